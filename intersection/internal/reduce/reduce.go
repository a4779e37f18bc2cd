// Package reduce restates a problem on matroids that are cheaper to ask, with the same answer.
//
// Package cache gives a bare oracle a view, by caching its fundamental circuits. Package lift puts copies of the
// elements in the place of a family whose circuits are long. Package renumber renumbers the elements to suit the
// processor's cache. This package says when the first two apply, and finds a largest set through them.
package reduce

import (
	"cmp"
	"errors"

	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/reduce/cache"
	"example.com/matroidkit/intersection/internal/reduce/lift"
)

// HasBare reports whether either side offers nothing but Independent.
func HasBare(sides [2]*exchange.Side) bool { return sides[0].Bare() || sides[1].Bare() }

// Maximize is cardinality.Maximize, by whatever way suits the sides.
func Maximize(sides [2]*exchange.Side, start []int32) (cardinality.Result, error) {
	if !HasBare(sides) || flow.Applies(sides) {
		return maximizeByViews(sides, start)
	}
	// One phase often suffices, and costs the oracles less than their circuits do.
	known, err := cardinality.MaximizeWithin(sides, start, 1)
	if !errors.Is(err, cardinality.ErrOutOfPhases) {
		return known, err
	}
	found, err := maximizeCached(sides, known)
	if CacheFailed(err) {
		return cardinality.Maximize(sides, known.Set)
	}
	return found, err
}

func maximizeCached(sides [2]*exchange.Side, known cardinality.Result) (cardinality.Result, error) {
	// For size there are only a few phases to save, and the bound on calls to keep.
	cached, err := Cached(sides, cache.Limits{Mean: 2, FewCalls: true})
	if err != nil {
		return known, err
	}
	found, err := maximizeByViews(cached, known.Set)
	found.Bound = min(found.Bound, known.Bound)
	if err != nil {
		return found, err
	}
	return found, cardinality.Check(sides, found)
}

// Cached returns the sides, each bare one with its circuits cached if they are within some limits. Any limits but the
// first are tried only while neither side gives cocircuits. Whatever is found must be checked against the oracles.
func Cached(sides [2]*exchange.Side, tries ...cache.Limits) (cached [2]*exchange.Side, err error) {
	cached = sides
	err = work.Catch(func() error {
		if sides[0].IsFree() || sides[1].IsFree() { // then a greedy run answers
			return cache.ErrGivenUp
		}
		for try, limits := range tries {
			for i, side := range cached {
				if side.Bare() && (try == 0 || cached[1-i].Shortcuts().Cocircuit == nil) {
					cached[i] = cmp.Or(cache.New(side, limits), side)
				}
			}
		}
		if cached == sides {
			return cache.ErrGivenUp
		}
		return nil
	})
	return cached, err
}

// CacheFailed reports whether the oracles must start again alone: their circuits are too long, or a check has failed.
// Only their own answers can show how they are no matroids.
func CacheFailed(err error) bool {
	_, isFault := errors.AsType[*exchange.Fault](err)
	return isFault || errors.Is(err, cache.ErrGivenUp)
}

func maximizeByViews(sides [2]*exchange.Side, start []int32) (cardinality.Result, error) {
	if flow.Applies(sides) {
		network, err := flow.New(sides)
		if err != nil {
			return cardinality.Result{}, err
		}
		return network.Maximize(start)
	}
	lifted, err := lift.New(sides)
	switch {
	case err != nil:
		return cardinality.Result{Set: start, Bound: sides[0].Len()}, err
	case lifted == nil:
		return cardinality.Maximize(sides, start)
	}
	return AmongCopies(lifted, sides[0].Len(), start, func(copies []int32) (cardinality.Result, error) {
		return maximizeByViews(lifted.Sides, copies)
	})
}

// AmongCopies has a search find a largest set of copies, and returns it as one of the n elements.
func AmongCopies(
	lifted *lift.Problem, n int, start []int32, search func(start []int32) (cardinality.Result, error),
) (cardinality.Result, error) {
	copies, err := lifted.Start(start)
	if err != nil {
		return cardinality.Result{Set: start, Bound: n}, err
	}
	defer lifted.Sides[0].Meter.Discount(lifted.Taken)()
	found, err := search(copies)
	largest := lifted.Largest(found)
	if len(largest.Set) < len(start) { // it was stopped
		largest.Set = start
	}
	return largest, err
}
