// Package weighted finds a common independent set of the greatest gain, and the split that proves it.
//
// Source: Frank's weight splitting (1981), which package split explains. Every way of solving here ends in that
// certificate, and they are tried from the cheapest to the most general:
//
//  1. The ascent answers if its searches stay local. It also shows the largest size. Otherwise it gives up within a
//     budget, and has cost a fraction of the rest. Two sides that only count have their own, in package flow.
//  2. The largest size is sought, starting from the elements that gain most. Where just one side only counts, step 4
//     first guesses that the lesser rank can be had, and if so has answered.
//  3. If the cover divides the problem, each part gets an ascent of its own, and else steps 4 and 5.
//  4. If a side only counts, its classes bid: package bidding. Step 5 goes on from wherever that has got.
//  5. Package stages answers any question, by shortest paths and an auction.
//
// Before that, package reduce may exchange the matroids for better ones. A warm start takes the place of all of it.
//
// Invariant: whatever is known after a stop is true. Complexity: that of step 5 at worst.
package weighted

import (
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/reduce"
	"example.com/matroidkit/intersection/internal/reduce/lift"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// Sizes says which solutions compete.
type Sizes int

// The kinds of sizes.
const (
	AmongLargest Sizes = iota
	OneSize
	AnySize
)

// Problem is two matroids, and a gain for each of their elements.
type Problem struct {
	Sides [2]*exchange.Side
	Gains wide.List
	Sizes Sizes
}

// IsNetwork reports whether package flow will solve a problem. That lays the elements out in its own way, so it gains
// nothing from package renumber.
func IsNetwork(sides [2]*exchange.Side, gains wide.List) bool {
	return flow.Applies(sides) && gains.BitLen() < flow.GainBits
}

// Opened is a solve halfway: it knows the largest size, and its caller can now choose the size to weigh. If it comes
// with an error, it has what was known by then, and must not go on.
type Opened struct {
	Largest cardinality.Result
	// Opening is the common set from which the search for size began. It may be small, but was chosen by the gains.
	Opening []int32
	Best    stages.Result // as far as it is known already
	// Weigh finds the best set of a size up to the largest, or of scaling.AnySize. It may be called once.
	Weigh func(size int) (stages.Result, error)
}

// Open finds a largest set. Unless there is a start, it chooses that with an eye to the gains, and so the set is worth
// having if the solve is stopped.
func (p Problem) Open(start []int32) (Opened, error) {
	if reduce.HasBare(p.Sides) && !flow.Applies(p.Sides) {
		return p.openBare(start)
	}
	return p.openByViews(start)
}

// Improve finds the best set that is as large as start.
func (p Problem) Improve(start []int32) (stages.Result, error) {
	opened, err := p.Open(start)
	if err != nil {
		return opened.Best, err
	}
	return opened.Weigh(len(start))
}

func (p Problem) openByViews(start []int32) (Opened, error) {
	lifted, err := lift.New(p.Sides)
	switch {
	case err != nil:
		return Opened{Largest: cardinality.Result{Set: start, Bound: p.Gains.Len()}}, err
	case lifted != nil:
		return p.openLifted(lifted, start)
	}
	s := &solver{Problem: p}
	err = s.findLargest(start)
	return s.opened(), err
}

// Solution is the result of [Solve].
type Solution struct {
	// Set is a best one, and Shares are those in the first matroid that prove it.
	Set    []int32
	Shares wide.List
	// Largest is the most elements that a set can have, as Cover proves. If that is below the size, there is no Set.
	Largest int
	Cover   []int32
}

// Solve is [Problem.Open] and Weigh in one, for a size that may be too large, or for scaling.AnySize. Of the given
// sizes the ascent serves only the largest, so it is tried only if the size may be that.
func Solve(sides [2]*exchange.Side, gains wide.List, size int, mayBeLargest bool) (Solution, error) {
	sizes := OneSize
	if size == scaling.AnySize {
		sizes = AnySize
	} else if mayBeLargest {
		sizes = AmongLargest
	}
	sides[0].Reset()
	sides[1].Reset()
	opened, err := Problem{Sides: sides, Gains: gains, Sizes: sizes}.Open(nil)
	largest := opened.Largest
	switch {
	case err != nil || size > len(largest.Set):
		return Solution{Largest: len(largest.Set), Cover: largest.Cover}, err
	case sizes == AmongLargest && size < len(largest.Set):
		return Solve(sides, gains, size, false) // since it may have gone straight to the best of the largest
	}
	best, err := opened.Weigh(size)
	return Solution{Set: best.Set, Shares: best.Shares, Largest: len(largest.Set)}, err
}

const (
	// A warm start is stale if the two sets disagree on more than fewChanges elements, and one in
	// staleShare of the solution.
	fewChanges = 16
	staleShare = 64

	// spareBits is room for a second share, which is the difference of a gain and a first share.
	spareBits = 2
)

// Resume is [Problem.Open] from an earlier set and its first shares, both of which may be wrong. It does nothing unless
// they are usable. Its Weigh may still find them stale, and then returns scaling.ErrStale.
func (p Problem) Resume(start, set []int32, shares []wide.Int) (_ Opened, isUsable bool, _ error) {
	gainBits := p.Gains.BitLen()
	// With a lifting, one search among the elements can cost more than a solve among the copies.
	if shares == nil || lift.Offered(p.Sides) || p.hasLargeClasses() ||
		max(gainBits, wide.List{Short: shares}.BitLen())+spareBits > scaling.GainBits(len(shares)) {
		return Opened{}, false, nil
	}
	s := &solver{Problem: p}
	err := s.grow(start, set)
	// The earlier gains are not known, so any may have changed by the whole range.
	earlier := scaling.Earlier{Set: set, Shares: shares, Change: wide.From(1).Lsh(uint(gainBits))}
	earlier.StaleAbove = fewChanges + len(s.largest.Set)/staleShare
	opened := s.opened()
	opened.Weigh = func(size int) (stages.Result, error) { return p.weighFrom(earlier, s.largest, size) }
	return opened, true, err
}

// hasLargeClasses reports whether the problem is a network in which a few searches among the elements cost more than a
// fresh solve among the classes.
func (p Problem) hasLargeClasses() bool {
	const large, fewElements = 32, 1 << 12
	return IsNetwork(p.Sides, p.Gains) && p.Gains.Len() > fewElements &&
		p.Gains.Len() > large*min(len(p.Sides[0].Classes().Caps), len(p.Sides[1].Classes().Caps))
}

// Continue is [Problem.Improve] from shares that are right but for a known change. It solves afresh where that serves
// better.
func (p Problem) Continue(start []int32, earlier scaling.Earlier) (stages.Result, error) {
	// Only what is new in the gains makes shares move, so the rest may take the room for that.
	n := p.Gains.Len()
	longest := max(p.Gains.BitLen(), wide.List{Short: earlier.Shares}.BitLen())
	longest = max(longest-scaling.SizeBits(n), earlier.Change.BitLen())
	if lift.Offered(p.Sides) || reduce.HasBare(p.Sides) || longest+spareBits > scaling.GainBits(n) {
		return p.Improve(start)
	}
	return p.weighFrom(earlier, cardinality.Result{Set: start, Bound: n}, len(start))
}

func (p Problem) weighFrom(earlier scaling.Earlier, largest cardinality.Result, size int) (stages.Result, error) {
	found, err := scaling.Solve(scaling.Question{
		Sides: p.Sides, Gains: scaling.PrepareAfter(earlier, p.Gains.Short), Largest: largest, Size: size,
	})
	return stages.Result{
		Set: found.Set, Common: found.Common, Excess: found.Excess.Big(), Shares: wide.List{Short: found.Shares},
	}, err
}
