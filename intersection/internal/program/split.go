package program

import (
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Split is what the plain solver says of two matroids.
type Split struct {
	// Set is a best one, and Shares are those in the first matroid that prove it.
	Set    []int32
	Shares wide.List
	// IsShort says instead that no set has the size, as Cover proves.
	IsShort bool
	Cover   []int32
}

// Solve asks the plain solver, with sides that hold nothing. If the size is likely the largest, it is told so,
// which lets it try a faster method.
func Solve(sides [2]*exchange.Side, gains wide.List, size int, isLargest bool) (Split, error) {
	sizes := strategy.OneSize
	if size == AnySize {
		sizes, size = strategy.AnySize, weighted.AnySize
	} else if isLargest {
		sizes = strategy.AmongLargest
	}
	solver := strategy.New(sides, gains, sizes)
	largest, err := solver.Largest(nil)
	if err != nil || size > len(largest.Set) {
		return Split{IsShort: true, Cover: largest.Cover}, err
	}
	err = solver.Best(size)
	return Split{Set: solver.Known().Set, Shares: solver.Known().Shares}, err
}
