package report

import (
	"regexp"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// grid is an answer with two sides, as a workbook and a picture show it.
type grid struct {
	sides  [2]*result.Loads // down, and across
	chosen map[place][]int  // rows
	// A cell shows the first of these that is set: the names or the shifts of its rows, their number, or the weight of
	// its one row.
	nameRow func(row int) string
	counts  bool
	weights *result.Weights
	shift   string // the title of the shifts
}

// place is a name of each side.
type place [2]int32

// newGrid returns nil unless the answer has two sides.
func newGrid(a *result.Answer) *grid {
	if a.Story.Grid[0] == nil {
		return nil
	}
	g := &grid{sides: a.Story.Grid, chosen: map[place][]int{}}
	rota, t := a.Story.Rota, a.Input.Table
	if rota != nil {
		g.sides = [2]*result.Loads{rota.People, rota.Days}
	}
	for _, row := range a.Chosen {
		at := g.placeOf(row)
		g.chosen[at] = append(g.chosen[at], row)
		g.counts = g.counts || len(g.chosen[at]) > 1
	}
	const mostColumnsOfNames = 8
	switch {
	case rota != nil && rota.Shift != nil:
		g.nameRow = func(row int) string { return words.Short(table.KeyName(t.KeyCells(row, rota.Shift))) }
		g.shift = words.Short(t.KeyTitle(rota.Shift))
	case a.Story.CellsHaveNames && len(g.sides[1].Names) <= mostColumnsOfNames:
		g.nameRow = a.Story.NameRow
	case !g.counts:
		g.weights = shownWeights(a.Input)
	}
	return g
}

func (g *grid) placeOf(row int) place { return place{g.sides[0].Class(row), g.sides[1].Class(row)} }

// shownWeights returns the column of the first goal that has one, or nil.
func shownWeights(in *result.Input) *result.Weights {
	if at := slices.IndexFunc(in.Goals, func(g result.Goal) bool { return g.Weights != nil }); at >= 0 {
		return in.Goals[at].Weights
	}
	return nil
}

// numbered matches a name such as R12, and not a date such as 01/06/2026, which its numbers do not put in order.
var numbered = regexp.MustCompile(`^[\pL _-]*\d+$`)

// order returns the names of a side as a reader expects them: by the calendar; else by their numbers, if all are
// numbered; else in the order that the file keeps, if it keeps one; else as they first appear.
func (g *grid) order(side int, rows []int) []int32 {
	if order := g.sides[side].CalendarOrder(); order != nil {
		return order
	}
	names := g.sides[side].Names
	order := lists.Range[int32](len(names))
	if !slices.ContainsFunc(names, func(name string) bool { return !numbered.MatchString(name) }) {
		byNumber := collate.New(language.Und, collate.Numeric)
		slices.SortStableFunc(order, func(a, b int32) int { return byNumber.CompareString(names[a], names[b]) })
	} else if kept := g.keptOrder(side, rows); kept != nil {
		return kept
	}
	return order
}

// keptOrder puts each name after those that it follows in the rows of any one partner, or returns nil if those
// disagree. The first person's rows may lack a day, so the order of appearance would put that day last.
func (g *grid) keptOrder(side int, rows []int) (order []int32) {
	n := len(g.sides[side].Names)
	later, waitsFor := make([][]int32, n), make([]int, n)
	for i := 1; i < len(rows); i++ {
		before, after := g.placeOf(rows[i-1]), g.placeOf(rows[i])
		if before[1-side] == after[1-side] && before != after && min(slices.Min(before[:]), slices.Min(after[:])) >= 0 {
			later[before[side]] = append(later[before[side]], after[side])
			waitsFor[after[side]]++
		}
	}
	const placed = -1
	for range n {
		next := slices.Index(waitsFor, 0)
		if next < 0 {
			return nil
		}
		order, waitsFor[next] = append(order, int32(next)), placed
		for _, name := range later[next] {
			waitsFor[name]--
		}
	}
	return order
}
