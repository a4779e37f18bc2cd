package report

import (
	"cmp"
	"math"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

const (
	// gridNames is the most that are drawn on a side. Beyond manyColumns, the eye cannot follow a column, so each
	// row also names its partners. Beyond manyNames, those that play no part are left out.
	gridNames, manyColumns, manyNames = 300, 24, 40
	// hugeSide is the most names that are worth putting in order.
	hugeSide = 5000
)

// gridPicture is the part of a grid that is drawn.
type gridPicture struct {
	*grid
	answer *result.Answer
	names  [2][]int32
	at     [2]map[int32]int // each name's place in those
	note   string
	// isTimeline says of each side that its order and its gaps have a meaning, as those of days have.
	isTimeline [2]bool
}

// newGridPicture returns nil if there are too many names to draw, and none stands out.
func newGridPicture(a *result.Answer, g *grid) *gridPicture {
	p := &gridPicture{grid: g, answer: a}
	for side, l := range g.sides {
		if len(l.Names) > hugeSide {
			p.names[side] = l.Order()
		} else {
			p.names[side] = g.order(side, a.Input.Rows)
		}
		p.isTimeline[side] = l.CalendarOrder() != nil || side == 1 && a.Story.Rota != nil
		if len(l.Names) > manyNames && len(a.Chosen) > 0 && (!p.isTimeline[side] || len(l.Names) > gridNames) {
			p.names[side] = slices.DeleteFunc(p.names[side], func(name int32) bool {
				return l.Has[name] == 0 && !standsOut(l, name)
			})
		}
	}
	if max(len(p.names[0]), len(p.names[1])) > gridNames {
		p.focus()
	}
	if max(len(p.names[0]), len(p.names[1])) > gridNames || len(p.names[0])+len(p.names[1]) == 0 {
		return nil
	}
	p.number()
	if p.namesPartners() && slices.Max(g.sides[1].Has) == 1 {
		p.makeDiagonal()
	}
	return p
}

// namesPartners reports whether the columns are too many to follow. Days can be followed by their order.
func (p *gridPicture) namesPartners() bool { return len(p.names[1]) > manyColumns && !p.isTimeline[1] }

func standsOut(l *result.Loads, name int32) bool { return l.IsShort(int(name)) || l.Cause.Has(name) }

// focus keeps the names that fall short or are the cause, and their partners.
func (p *gridPicture) focus() {
	kept := [2]bitset.Set{bitset.New(len(p.sides[0].Names)), bitset.New(len(p.sides[1].Names))}
	in, rows := p.answer.Input, p.answer.Chosen
	if p.answer.Result.HasNoRows() { // then a partner is any that is possible
		rows = in.RowsWithout(in.Options.Forbid)
	}
	for _, at := range lists.Map(rows, p.placeOf) {
		if at[1] < 0 {
			continue
		}
		if standsOut(p.sides[0], at[0]) || standsOut(p.sides[1], at[1]) {
			kept[0].Add(at[0])
			kept[1].Add(at[1])
		}
	}
	for side, l := range p.sides {
		p.names[side] = slices.DeleteFunc(p.names[side], func(name int32) bool {
			return !kept[side].Has(name) && !standsOut(l, name)
		})
	}
	p.note = "There are too many names to draw, so only those that fall short, the cause and their partners are shown."
}

func (p *gridPicture) number() {
	for side, names := range p.names {
		p.at[side] = map[int32]int{}
		for i, name := range names {
			p.at[side][name] = i
		}
	}
}

// makeDiagonal sorts the columns, which have one partner each, by the row of that.
func (p *gridPicture) makeDiagonal() {
	rowOf := lists.Filled(len(p.sides[1].Names), math.MaxInt)
	for at := range p.chosen {
		rowOf[at[1]] = p.at[0][at[0]]
	}
	slices.SortStableFunc(p.names[1], func(a, b int32) int { return cmp.Compare(rowOf[a], rowOf[b]) })
	p.number()
}
