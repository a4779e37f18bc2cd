package flow

import (
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
)

// A largest set, by depth-first searches for augmenting paths.
//
// Source: Pothen and Fan (1990), with the fairness of Duff, Kaya and Uçar (2011): rows are read forwards and backwards
// in alternate phases. It departs from them in allowing any caps, and in the phases of breadth.go where those are
// small. Complexity: a phase reads each arc at most twice, and finds many disjoint paths. There are at most r + 1
// phases, and usually under two dozen.

// cursor is how far the depth-first searches have read a row.
type cursor struct {
	phase  int32 // in which unread was set; negated while the row is on the path
	unread int32
}

// step is a row on the path of a search, with the arc that it is to take and the seat that it wants.
type step struct{ row, arc, seat int32 }

// grower adds one element at a time to a matching.
type grower struct {
	matching
	// No arc of a row before its lookahead leads to a column with room. Columns never regain any, so it only moves on.
	lookahead []int32
	cursors   []cursor
	phase     int32
	path      []step
	limit     int // of the size
	forest    forest

	hasSmallCaps, hasSingleSeats bool

	// A phase enters each seat at most once. A column is spent if it has no seat left to enter.
	entered  []int32 // columns
	spent    bitset.Set
	nextSeat []int32 // of a column with several, plus one; zero until it is entered
}

func newGrower(n *Network) *grower {
	g := &grower{
		matching: newMatching(n), limit: math.MaxInt, lookahead: slices.Clone(n.Start), spent: bitset.New(len(n.Columns.Of)),
	}
	if most := max(n.Rows.most, n.Columns.most); most > smallCap {
		g.cursors, g.nextSeat = make([]cursor, len(n.Rows.Of)), make([]int32, len(n.Columns.Of))
	} else {
		g.hasSmallCaps, g.hasSingleSeats = true, most == 1
	}
	return g
}

// Maximize is cardinality.Maximize on a network.
func (n *Network) Maximize(start []int32) (cardinality.Result, error) {
	g := newGrower(n)
	wanting := g.take(start)
	err := work.Catch(func() error {
		g.fill(g.takeScarcest(wanting), func() { g.Meter.ReportOrAbort(work.Progress{Done: g.size, Total: g.Rows.Rank}) })
		return nil
	})
	if err != nil {
		return cardinality.Result{Set: g.elements(), Bound: g.Rows.Rank}, err
	}
	return cardinality.Result{Set: g.elements(), Bound: g.size, Cover: g.cover()}, nil
}

// take starts from a set, and lists each row once for each element that it still has room for.
func (g *grower) take(start []int32) (wanting []int32) {
	given := bitset.New(len(g.Arcs), start...)
	wanting = make([]int32, 0, max(0, g.Rows.Rank-len(start)))
	for i, room := range g.Rows.Of {
		row := int32(i)
		for arc := g.Start[row]; len(start) > 0 && arc < g.Start[row+1]; arc++ {
			if given.Has(g.Arcs[arc].Element) {
				g.add(row, arc)
				room--
			}
		}
		for range room {
			wanting = append(wanting, row)
		}
	}
	return wanting
}

// takeScarcest is a greedy start, in which each row takes the column that the fewest later rows could. It returns the
// rows that found none with room.
func (g *grower) takeScarcest(wanting []int32) []int32 {
	if !g.hasSingleSeats || g.size > 0 || len(g.Arcs) < fewArcs {
		return wanting
	}
	offers := slices.Clone(g.Columns.sizes)
	return slices.DeleteFunc(wanting, func(row int32) bool {
		best := int64(math.MaxInt64) // the offers, and then the arc
		for arc := g.Start[row]; arc < g.Start[row+1]; arc++ {
			column := g.Arcs[arc].Column
			offers[column]--
			isTaken := int64(branchless.OneIf(g.full.Has(column)))
			best = min(best, int64(offers[column])<<32+int64(arc)+isTaken<<62)
		}
		if best >= 1<<61 {
			return false
		}
		g.add(row, int32(best))
		return true
	})
}

// fill gives one more element to as many of the rows as it can, and returns the others. It leaves the columns that
// those reach as entered. It calls report before each phase.
func (g *grower) fill(wanting []int32, report func()) []int32 {
	wanting = slices.DeleteFunc(wanting, g.takeFree)
	for before := -1; len(wanting) != before && g.size < g.limit; {
		g.forgetEntered()
		if before = len(wanting); before > 0 {
			report()
			g.phase++
			g.Meter.Counts.Phases++
			if g.hasSmallCaps {
				wanting = g.growForest(wanting)
			} else {
				wanting = slices.DeleteFunc(wanting, g.augment)
			}
		}
	}
	return wanting
}

func (g *grower) forgetEntered() {
	for _, column := range g.entered {
		g.spent.Remove(column)
		if !g.hasSmallCaps {
			g.nextSeat[column] = 0
		}
	}
	g.entered = g.entered[:0]
}

// takeFree is the lookahead: it gives a row an arc to a column with room, if it has one.
func (g *grower) takeFree(row int32) bool {
	if g.size == g.limit {
		return false
	}
	end := g.Start[row+1]
	for arc := g.lookahead[row]; arc < end; arc++ {
		if !g.full.Has(g.Arcs[arc].Column) && !g.held.Has(arc) {
			g.lookahead[row] = arc + 1
			g.add(row, arc)
			return true
		}
	}
	g.lookahead[row] = end
	return false
}

// augment searches from a row for one that can take a free seat. Each row on the way then takes the seat of the next.
func (g *grower) augment(row int32) bool {
	g.path = g.path[:0]
	for ; !g.takeFree(row); row = g.advance() {
		g.Meter.SpendOrAbort(1)
		c := &g.cursors[row]
		if c.phase != g.phase {
			c.unread = g.Start[row+1] - g.Start[row]
		}
		c.phase, g.path = -g.phase, append(g.path, step{row: row})
		if !g.backtrack() {
			return false
		}
	}
	for _, s := range g.path {
		g.cursors[s.row].phase = g.phase
		g.replace(s.seat, s.row, s.arc)
	}
	return true
}

// advance returns the row that holds the seat at the end of the path.
func (g *grower) advance() int32 { return g.seats[g.path[len(g.path)-1].seat].row }

// backtrack shortens the path until its last row finds a seat to enter, and reports whether any of it is left.
func (g *grower) backtrack() bool {
	for ; len(g.path) > 0; g.path = g.path[:len(g.path)-1] {
		last := &g.path[len(g.path)-1]
		c := &g.cursors[last.row]
		for ; c.unread > 0; c.unread-- {
			arc := g.Start[last.row+1] - c.unread
			if g.phase%2 == 0 {
				arc = g.Start[last.row] + c.unread - 1
			}
			if column := g.Arcs[arc].Column; !g.spent.Has(column) && !g.held.Has(arc) {
				if last.arc, last.seat = arc, g.enter(column); last.seat != none {
					return true
				}
			}
		}
		c.phase = g.phase
	}
	return false
}

// enter returns the next seat of a full column whose row is not on the path, or none.
func (g *grower) enter(column int32) int32 {
	for !g.spent.Has(column) {
		at := column
		if g.seats[column].next != none && g.nextSeat[column] != 0 {
			at = g.nextSeat[column] - 1
		} else {
			g.entered = append(g.entered, column)
		}
		s := g.seats[at]
		if s.next == none {
			g.spent.Add(column)
		} else {
			g.nextSeat[column] = s.next + 1
		}
		if s.row != none && g.cursors[s.row].phase != -g.phase {
			return at
		}
	}
	return none
}

// cover returns the elements that the first side limits, after a phase that has found nothing (Kőnig). The columns that
// it entered are full, and limit their elements. Any other element is held, or is in a row that was not reached. Such a
// row is full, and has nothing in those columns.
func (g *grower) cover() (cover []int32) {
	wanted := g.Side == 1
	if g.size == g.Rows.Rank && g.spanned() == 0 {
		return lists.Range[int32](len(g.Arcs))
	}
	for e, column := range g.ColumnOf {
		if g.spent.Has(column) == wanted {
			cover = append(cover, int32(e))
		}
	}
	return cover
}
