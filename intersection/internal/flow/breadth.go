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

// forest is the memory of the phases that go breadth first.
type forest struct {
	branches []branch
	reached  bitset.Set       // rows
	served   bitset.Set       // trees, by their index among the rows that want an element
	wanted   []branch         // with a column in place of the seat, and no row yet
	firsts   [chunkSize]int32 // arcs
	fetched  int32            // keeps the compiler from dropping loads
}

// growForest is one phase. It returns the rows that still want an element.
func (g *grower) growForest(wanting []int32) []int32 {
	f := &g.forest
	f.reached, f.served = bitset.New(len(g.cursors)), bitset.New(len(wanting))
	f.branches = slices.Grow(f.branches[:0], len(g.cursors))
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
	firsts := &f.firsts
	for i, b := range f.branches[from:end] {
		firsts[i] = g.cursors[b.row].start
	}
	fetched := f.fetched
	for _, arc := range firsts[:end-from] {
		fetched += g.Arcs[arc].Column + g.Arcs[min(int(arc)+4, len(g.Arcs)-1)].Column
	}
	wanted := f.wanted[:0]
	for i, b := range f.branches[from:end] {
		if f.served.Has(b.tree) {
			continue
		}
		if g.takeFree(b.row) {
			for f.served.Add(b.tree); b.parent != none; b = f.branches[b.parent] {
				g.replace(b.seat, f.branches[b.parent].row, b.arc)
			}
			continue
		}
		// Every arc is written, and the count moves past those that lead to a new column.
		c, count := g.cursors[b.row], len(wanted)
		wanted = slices.Grow(wanted, int(c.end-c.start))[:count+int(c.end-c.start)]
		for arc := c.start; arc < c.end; arc++ {
			if !g.hasSingleSeats && g.held.Has(arc) { // else its column is the one that led here
				continue
			}
			column := g.Arcs[arc].Column
			wanted[count] = branch{seat: column, arc: arc, parent: int32(from + i), tree: b.tree}
			count += g.spent.AddNew(column)
		}
		wanted = wanted[:count]
	}
	for _, b := range wanted {
		fetched += g.seats[b.seat].row
	}
	for _, b := range wanted {
		g.entered = append(g.entered, b.seat)
		for b.seat = g.firstSeat(b.seat); b.seat != none; b.seat = g.seats[b.seat].next {
			if b.row = g.seats[b.seat].row; f.reached.AddNew(b.row) > 0 {
				f.branches = append(f.branches, b)
			}
		}
	}
	f.wanted, f.fetched = wanted, fetched
}
