package flow

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// A phase by breadth-first search, from all rows with room at once.
//
// A depth-first search waits for main memory at every step. This one knows a whole layer in advance, and looks up many
// rows in each pass, which is several times faster on a large network. But it gives each row and column to one tree,
// and takes one path from each tree, so it suits only small caps.

const (
	// smallCap is the greatest for which a phase goes breadth first.
	smallCap = 4
	// chunkSize is how many rows are looked up together.
	chunkSize = 256
)

// branch is a row that a tree has reached, because its parent's row wants its seat.
type branch struct {
	row, seat, arc int32 // the arc is the parent's
	parent, tree   int32
}

// wish is a column that a branch has an arc to.
type wish struct{ column, arc, branch int32 }

// forest is the memory of the phases that go breadth first.
type forest struct {
	branches []branch
	reached  bitset.Set // rows
	served   bitset.Set // trees, by their index among the rows that want an element
	wanted   []wish
	fetched  int32 // keeps the compiler from dropping loads
}

// growForest is one phase. It returns the rows that still want an element.
func (g *grower) growForest(wanting []int32) []int32 {
	f := &g.forest
	f.reached, f.served = bitset.New(len(g.Rows.Of)), bitset.New(len(wanting))
	f.branches = slices.Grow(f.branches[:0], len(g.Rows.Of))
	for tree, row := range wanting {
		if f.reached.AddNew(row) > 0 {
			f.branches = append(f.branches, branch{row: row, parent: none, tree: int32(tree)})
		}
	}
	for from := 0; from < len(f.branches); {
		end := min(from+chunkSize, len(f.branches))
		g.Meter.SpendOrAbort(end - from)
		g.expand(from, end)
		from = end
	}
	return lists.Pick(wanting, f.served.Others(len(wanting)))
}

// expand grows some branches. Each kind of lookup has a pass of its own, so that the cache misses overlap.
func (g *grower) expand(from, end int) {
	f := &g.forest
	fetched, wanted := f.fetched, f.wanted[:0]
	for _, b := range f.branches[from:end] {
		fetched += g.Arcs[g.Start[b.row]].Column + g.Arcs[g.Start[b.row+1]-1].Column
	}
	for i, b := range f.branches[from:end] {
		if f.served.Has(b.tree) {
			continue
		}
		// Every arc is written, and the count moves past those that lead to a new column.
		first, count := g.Start[b.row], len(wanted)
		arcs := g.Arcs[first:g.Start[b.row+1]]
		wanted = slices.Grow(wanted, len(arcs))[:count+len(arcs)]
		for at, arc := range arcs {
			if g.hasSingleSeats || !g.held.Has(first+int32(at)) { // the column of a single is the one that led here
				wanted[count] = wish{arc.Column, first + int32(at), int32(from + i)}
				count += g.spent.AddNew(arc.Column)
			}
		}
		wanted = wanted[:count]
	}
	for _, w := range wanted {
		fetched += g.seats[w.column].row
	}
	for _, w := range wanted {
		parent := f.branches[w.branch]
		if !g.full.Has(w.column) {
			g.spent.Remove(w.column)
			g.serve(parent, w.arc)
			continue
		}
		g.entered = append(g.entered, w.column)
		for at := g.firstSeat(w.column); at != none; at = g.seats[at].next {
			if row := g.seats[at].row; f.reached.AddNew(row) > 0 {
				f.branches = append(f.branches, branch{row, at, w.arc, w.branch, parent.tree})
			}
		}
	}
	f.wanted, f.fetched = wanted, fetched
}

// serve has a branch take a free seat, and each row on the way to it the seat of the next, unless its tree has a path.
func (g *grower) serve(b branch, arc int32) {
	f := &g.forest
	if g.size == g.limit || f.served.AddNew(b.tree) == 0 {
		return
	}
	for g.add(b.row, arc); b.parent != none; b = f.branches[b.parent] {
		g.replace(b.seat, f.branches[b.parent].row, b.arc)
	}
}
