// Package flow has the methods for two sides that only count. Their classes are the nodes of a bipartite network,
// called rows and columns, and each element is an arc from its row to its column. A solution is a flow, or b-matching.
//
// The exchange graph has an arc for each pair of elements in a class. The residual network has one for each element,
// and its prices belong to classes, so a class of 50,000 costs no more than one of 5.
//
// Each method's file opens with its source and its complexity: size.go and breadth.go for a largest set, even.go for
// even loads, and paths.go for the greatest gain. The auction on a network is package bidding.
package flow

import (
	"cmp"
	"slices"

	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// Arc is an element, in the list of its row.
type Arc struct{ Column, Element int32 }

// Network is compressed rows: the arcs of a row lie together.
type Network struct {
	Start []int32 // the arcs of row r are Arcs[Start[r]:Start[r+1]]
	Arcs  []Arc
	// RowOf and ColumnOf are by element.
	RowOf, ColumnOf []int32
	// Rows and Columns are the caps.
	Rows, Columns Caps
	// Side is the index of the side whose classes are the rows.
	Side  int
	Meter *work.Meter

	// Gains are by arc, once it is weighed: less a base, and without so many Dropped bits. Spread is no less than any
	// difference of two.
	Gains   []int64
	Dropped int
	Spread  int64
}

// Caps are those of one side's classes, each lowered to the size of its class.
type Caps struct {
	Of   []int32
	Rank int

	sizes []int32
	most  int32
	// scans is the arcs that are read if each class is read once for each element that it may hold.
	scans int64
}

// AreSingle reports whether no class may hold more than one element.
func (c Caps) AreSingle() bool { return c.most <= 1 }

// Applies reports whether both sides only count.
func Applies(sides [2]*exchange.Side) bool {
	return sides[0].Classes() != nil && sides[1].Classes() != nil
}

// measure counts the classes. It fails if they do not fit so many elements.
func measure(classes *matroid.Classes, elements int) (caps Caps, isSound bool) {
	caps.Of, caps.sizes = make([]int32, len(classes.Caps)), make([]int32, len(classes.Caps))
	for _, class := range classes.Of {
		if uint(class) >= uint(len(caps.sizes)) {
			return caps, false
		}
		caps.sizes[class]++
	}
	for class, size := range caps.sizes {
		most := min(size, classes.Caps[class])
		if most < 0 {
			return caps, false
		}
		caps.Of[class], caps.Rank, caps.most = most, caps.Rank+int(most), max(caps.most, most)
		caps.scans += int64(most) * int64(size)
	}
	return caps, len(classes.Of) == elements
}

// New lists the elements by the classes of a side that only counts, in O(n). If the other does more, there are no
// columns. Otherwise the rows are those of the lesser rank, since every search starts from a row that has room; and on
// a tie, the smaller classes.
func New(sides [2]*exchange.Side) (*Network, error) {
	var caps [2]Caps
	for i, side := range sides {
		isSound := true
		if side.Classes() != nil {
			caps[i], isSound = measure(side.Classes(), side.Len())
		}
		if !isSound {
			return nil, side.Blame("its Classes do not give each element a class, and each class a cap", nil)
		}
	}
	side := branchless.OneIf(sides[0].Classes() == nil)
	if Applies(sides) {
		order := cmp.Or(cmp.Compare(caps[1].Rank, caps[0].Rank), cmp.Compare(caps[1].scans, caps[0].scans))
		side = branchless.OneIf(order < 0)
	}
	n := &Network{Rows: caps[side], Columns: caps[1-side], Side: side, Meter: sides[0].Meter}
	n.compress(sides[side].Classes(), cmp.Or(sides[1-side].Classes(), sides[side].Classes()))
	return n, nil
}

// Between is [New] for rows and columns that are given, and sound.
func Between(rows, columns *matroid.Classes, meter *work.Meter) *Network {
	n := &Network{Meter: meter}
	n.Rows, _ = measure(rows, len(rows.Of))
	n.Columns, _ = measure(columns, len(rows.Of))
	n.compress(rows, columns)
	return n
}

// compress is a counting sort.
func (n *Network) compress(rows, columns *matroid.Classes) {
	n.RowOf, n.ColumnOf, n.Start = rows.Of, columns.Of, make([]int32, len(rows.Caps)+1)
	for row, size := range n.Rows.sizes {
		n.Start[row+1] = n.Start[row] + size
	}
	next, arcs := slices.Clone(n.Start), make([]Arc, len(rows.Of))
	for e, row := range rows.Of {
		arcs[next[row]] = Arc{columns.Of[e], int32(e)}
		next[row]++
	}
	n.Arcs = arcs
}

// spanned returns the first side of which a set that fills the rows is a base.
func (n *Network) spanned() int { return n.Side * branchless.OneIf(n.Rows.Rank < n.Columns.Rank) }

// HasShortRows reports whether it is cheap to read a whole row for each element that it takes.
func (n *Network) HasShortRows() bool {
	const readings = 16
	return n.Rows.scans <= readings*int64(len(n.Arcs))
}

// GainBits is the length of the gains of a network.
const GainBits = 58

// Weigh gives each arc its gain. Among sets of one size only differences count, so those are less the greatest.
func (n *Network) Weigh(gains []wide.Int, anySize bool) {
	var most, least wide.Int
	if !anySize {
		most, least = gains[0], gains[0]
	}
	for _, gain := range gains {
		if most.Less(gain) {
			most = gain
		} else if gain.Less(least) {
			least = gain
		}
	}
	var base wide.Int
	if !anySize {
		base = most
	}
	n.Dropped = max(0, most.Sub(least).BitLen()-GainBits)
	n.Spread = int64(most.Sub(least).Rsh(uint(n.Dropped)).Lo) + 1
	// To read in order and write out of order is several times faster than the reverse.
	next, short := slices.Clone(n.Start), make([]int64, len(gains))
	for e, row := range n.RowOf {
		short[next[row]] = int64(gains[e].Sub(base).Rsh(uint(n.Dropped)).Lo)
		next[row]++
	}
	n.Gains = short
}
