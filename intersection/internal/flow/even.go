package flow

import (
	"cmp"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// Even loads, by raising a level: all rows that can are brought to a load of one, then to two, and so on.
//
// Source: the greedy algorithm for a separable convex cost on a polymatroid (Fujishige, 1980), which for a matching
// gives the optimal semi-matching of Harvey, Ladner, Lovász and Tamir (2006). A row that cannot rise has reached only
// full columns, and no path ever leads through those again. Complexity: a few phases for each level that the lookahead
// does not serve alone, each on the part that is still open.

// Loads says how the rows of a network are to be even.
type Loads struct {
	// Least has the fewest elements of each row. Some set of the size must allow for all.
	Least []int
	// Taken has what each row holds already, which counts towards its square; or Uncounted.
	Taken []int
	Size  int
}

// Uncounted marks a row whose load costs nothing.
const Uncounted = -1

// Even returns a set of the size with the least sum of squared loads, and each element's share in the rows that proves
// it. Its share in the columns is the negative. It may abort; see package work.
func (n *Network) Even(loads Loads) (set []int32, shares []int) {
	g := newGrower(n)
	g.limit = loads.Size
	// A column's price is the cost of one more element at the level at which it was cut off, or else at the last.
	prices, cost := lists.Filled(len(n.Columns.Of), none), 0
	raise := func(rows []int32) (stuck []int32) {
		if stuck = g.fill(rows, g.Meter.CheckOrAbort); g.size < g.limit {
			for _, column := range g.entered {
				prices[column] = cost
			}
			g.entered = g.entered[:0] // so they stay spent
		}
		return stuck
	}
	var least, free, counted []int32
	for i, most := range n.Rows.Of {
		row := []int32{int32(i)}
		least = append(least, slices.Repeat(row, loads.Least[i])...)
		if room := int(most) - loads.Least[i]; loads.Taken[i] == Uncounted {
			free = append(free, slices.Repeat(row, room)...)
		} else if room > 0 {
			counted = append(counted, row...)
		}
	}
	raise(least)
	raise(free)

	first := func(row int32) int { return loads.Taken[row] + loads.Least[row] + 1 }
	slices.SortStableFunc(counted, func(a, b int32) int { return cmp.Compare(first(a), first(b)) })
	var rising, wanting []int32
	isStuck := bitset.New(len(n.Rows.Of))
	for level := 0; g.size < g.limit && len(rising)+len(counted) > 0; level++ {
		if len(rising) == 0 {
			level = first(counted[0])
		}
		for ; len(counted) > 0 && first(counted[0]) == level; counted = counted[1:] {
			rising = append(rising, counted[0])
		}
		g.Meter.SpendOrAbort(len(rising))
		cost, wanting = 2*level-1, append(wanting[:0], rising...)
		for _, row := range raise(wanting) {
			isStuck.Add(row)
		}
		rising = slices.DeleteFunc(rising, func(row int32) bool {
			return isStuck.Has(row) || level == loads.Taken[row]+int(n.Rows.Of[row])
		})
	}
	for column, price := range prices {
		if price == none {
			prices[column] = cost
		}
	}
	return g.elements(), lists.Pick(prices, n.ColumnOf)
}
