// Package enumerate goes from one optimal solution to the next: to the next size on the curve, or to the next best
// solution. Both search the exchange graph of one set that both matroids hold, which package paths describes.
//
// Invariant: that set is optimal under the split, among those of its size that agree with it on the fixed elements.
//
// The next solution may be worse by any amount, so these searches cannot take long gains in stages. Gains that fit 128
// bits get the Dijkstra search of package paths. Longer ones get a plainer one in big integers, since one search that
// served both would lose the inlined arithmetic that makes the first fast.
//
// Runners-up have shorter ways in one matroid alone, and between two sides that only count: alone.go and network.go.
// Where there are no two matroids, halves.go lists them.
package enumerate

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/paths"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// searcher finds shortest paths and cycles. Its methods may abort; see package work.
type searcher interface {
	// Restart must come before the first search, and after any change that Grow did not make. Each
	// side must hold the set. Fixing more elements needs no restart.
	Restart(willGrow bool)
	// Search reports whether a path shorter than limit leads from start to goal, which may be start
	// itself. A nil limit is none.
	Search(start, goal int32, limit *big.Int) bool
	// Length returns the length of the path.
	Length() *big.Int
	// Elements lists the elements on the path.
	Elements() []int32
	// Shifts lists the nodes that are nearer than the end of the path, and by how much. If there are
	// any, the first is the start. The next search reuses both lists.
	Shifts() (nodes []int32, amounts wide.List)
	// Grow moves the shifts, and flips a path that leads from the first hub to the second.
	Grow()
	// Move moves amounts of share to the second matroid, or back. They came from Shifts.
	Move(nodes []int32, amounts wide.List, back bool)
}

// newSearcher returns the split of a set that is best under the shares in sides[0], and a searcher on it. Only
// the searcher knows the shares.
func newSearcher(sides [2]*exchange.Side, gains, shares wide.List, set []int32, anySize bool) (*split.Split, searcher) {
	first, second := exchange.Orient(sides)
	both := [2]wide.List{shares, gains.Minus(shares)}
	if first != sides[0] {
		slices.Reverse(both[:])
	}
	s := split.New(first, second, split.AllToFirst(make([]wide.Int, gains.Len()), 0), anySize)
	var hubModels [2]int32
	for side, shares := range both {
		for _, e := range set {
			s.Sets[side].Add(e)
		}
		hubModels[side] = hubModel(shares, set, anySize)
	}
	if gains.IsLong() || shares.IsLong() {
		return s, newLongSearcher(s, both, hubModels)
	}
	return s, newShortSearcher(s, both, hubModels)
}

// atZero stands for a hub whose share is zero.
const atZero = -1

// hubModel returns an element whose share suits a side's hub. The hub's share may not lie above that
// of a member, nor below that of an element which the set could take.
func hubModel(shares wide.List, set []int32, anySize bool) int32 {
	switch {
	case anySize || shares.Len() == 0:
		return atZero
	case len(set) > 0:
		return slices.MinFunc(set, shares.Compare)
	}
	return slices.MaxFunc(lists.Range[int32](shares.Len()), shares.Compare)
}

// shortSearcher is a paths.Finder, which keeps the shares in the split.
type shortSearcher struct {
	split   *split.Split
	paths   *paths.Finder
	nodes   []int32
	amounts []wide.Int
}

func newShortSearcher(s *split.Split, shares [2]wide.List, hubModels [2]int32) *shortSearcher {
	for side, model := range hubModels {
		for e, share := range shares[side].Short {
			s.Shares[e][side] = share
		}
		if model != atZero {
			s.Shares[s.Hub(side)][side] = s.Shares[model][side]
		}
	}
	return &shortSearcher{split: s}
}

func (f *shortSearcher) Restart(willGrow bool) {
	if f.paths = paths.NewFinder(f.split); !willGrow {
		f.paths.SortClasses()
	}
}

func (f *shortSearcher) Search(start, goal int32, limit *big.Int) bool {
	within := wide.Infinity
	if limit != nil {
		within, _ = wide.FromBig(limit) // it is the length of an earlier path, or one gain
	}
	return f.paths.Search(start, goal, within)
}

func (f *shortSearcher) Length() *big.Int { return f.paths.Length().Big() }

func (f *shortSearcher) Elements() []int32 { return f.paths.Elements() }

func (f *shortSearcher) Shifts() ([]int32, wide.List) {
	f.nodes, f.amounts = f.nodes[:0], f.amounts[:0]
	for _, node := range f.paths.Settled() {
		if amount := f.paths.Shift(node); amount.Positive() {
			f.nodes, f.amounts = append(f.nodes, node), append(f.amounts, amount)
		}
	}
	return f.nodes, wide.List{Short: f.amounts}
}

func (f *shortSearcher) Grow() { f.paths.Augment() }

func (f *shortSearcher) Move(nodes []int32, amounts wide.List, back bool) {
	for i, amount := range amounts.Short {
		if back {
			amount = amount.Neg()
		}
		f.split.Shares[nodes[i]].Move(amount)
	}
}
