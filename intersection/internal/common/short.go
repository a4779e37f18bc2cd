package common

import (
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/paths"
	"example.com/matroidkit/intersection/internal/split"
)

// shortFinder is a paths.Finder, which keeps the shares in the split.
type shortFinder struct {
	split   *split.Split
	paths   *paths.Finder
	nodes   []int32
	amounts []wide.Int
}

func newShortFinder(s *split.Split, shares [2]wide.List, hubModels [2]int32) *shortFinder {
	for side, model := range hubModels {
		for e, share := range shares[side].Short {
			s.Shares[e][side] = share
		}
		if model != atZero {
			s.Shares[s.Hub(side)][side] = s.Shares[model][side]
		}
	}
	return &shortFinder{split: s}
}

func (f *shortFinder) Restart() { f.paths = paths.NewFinder(f.split) }

func (f *shortFinder) Search(start, goal int32, limit *big.Int) bool {
	within := wide.Infinity
	if limit != nil {
		within, _ = wide.FromBig(limit) // it is the length of an earlier path, or one gain
	}
	return f.paths.Search(start, goal, within)
}

func (f *shortFinder) Length() *big.Int { return f.paths.Length().Big() }

func (f *shortFinder) Elements() []int32 { return f.paths.Elements() }

func (f *shortFinder) Shifts() ([]int32, wide.List) {
	f.nodes, f.amounts = f.nodes[:0], f.amounts[:0]
	for _, node := range f.paths.Settled() {
		if amount := f.paths.Shift(node); amount.Positive() {
			f.nodes, f.amounts = append(f.nodes, node), append(f.amounts, amount)
		}
	}
	return f.nodes, wide.List{Short: f.amounts}
}

func (f *shortFinder) Grow() { f.paths.Augment() }

func (f *shortFinder) Move(nodes []int32, amounts wide.List, back bool) {
	for i, amount := range amounts.Short {
		if back {
			amount = amount.Neg()
		}
		f.split.Shares[nodes[i]].Move(amount)
	}
}
