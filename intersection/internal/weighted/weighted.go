// Package weighted finds a common independent set of the greatest gain, and the split that proves it.
//
// Source: Frank's weight splitting (1981), which package split explains. Every way of solving here ends in that
// certificate, and they are tried from the cheapest to the most general:
//
//  1. The ascent answers if its searches stay local. It also shows the largest size. Otherwise it gives up within a
//     budget, and has cost a fraction of the rest.
//  2. The largest size is sought, starting from the elements that gain most.
//  3. If the cover divides the problem, each part gets an ascent of its own, and else step 4.
//  4. Package stages answers any question, by shortest paths and an auction.
//
// Before that, package reduce may exchange the matroids for better ones. A warm start takes the place of all of it.
//
// Invariant: whatever is known after a stop is true. Complexity: that of step 4 at worst.
package weighted

import (
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/reduce"
	"example.com/matroidkit/intersection/internal/reduce/lift"
	"example.com/matroidkit/intersection/internal/weighted/ascent"
	"example.com/matroidkit/intersection/internal/weighted/bidding"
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

// IsNetwork reports whether package flow will solve the problem. That lays the elements out in its own way, so it gains
// nothing from package renumber.
func (p Problem) IsNetwork() bool { return flow.Applies(p.Sides) && p.Gains.BitLen() < flow.GainBits }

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

// solver takes the four steps on the matroids as they are.
type solver struct {
	Problem
	stages    *stages.Solver // nil until it is needed, since it takes a sort
	network   *flow.Network  // likewise
	opening   []int32
	largest   cardinality.Result
	best      stages.Result // complete once it has shares
	isAdopted bool          // the stages have the answer to their first
	guessed   int           // the size at which an auction has given up
	hasBid    bool          // an auction has found a solution
}

func (s *solver) opened() Opened { return Opened{s.largest, s.opening, s.best, s.weigh} }

// findLargest takes steps 1 and 2.
func (s *solver) findLargest(start []int32) error {
	found, err := s.ascend(false)
	s.opening, s.largest = found.Set, cardinality.Result{Set: found.Set, Bound: s.Gains.Len()}
	if err != nil {
		return err
	}
	if found.Shares != nil && s.Sizes == AmongLargest {
		s.takeBase(found.Set, found.Spanned)
		return nil
	}
	if s.Sizes == AmongLargest && len(start) == 0 && !found.IsBlocked && !flow.Applies(s.Sides) {
		// Between two sides that count, the search for size costs less than a wrong guess.
		if err := s.bid(guess); err != nil || s.hasBid {
			return err
		}
	}
	switch {
	case len(start) > 0:
		err = s.maximize(start)
	case s.answered() || flow.Applies(s.Sides):
		err = s.maximize(s.opening)
	default:
		err = s.grow(s.opening, s.staged().Order())
	}
	return err
}

// takeBase takes a common set that is a base of one matroid. It is as large as can be, and that matroid's rank says so.
func (s *solver) takeBase(set []int32, spanned int) {
	s.largest = cardinality.Result{Set: set, Bound: len(set)}
	if spanned == 0 {
		s.largest.Cover = lists.Range[int32](s.Gains.Len())
	}
}

// startGreedily takes start, and what a greedy run takes of order.
func (s *solver) startGreedily(start, order []int32) (err error) {
	s.opening, err = cardinality.Greedy(s.Sides, start, order)
	s.largest = cardinality.Result{Set: s.opening, Bound: s.Gains.Len()}
	return err
}

// grow starts greedily, and finds a largest set from there.
func (s *solver) grow(start, order []int32) error {
	err := s.startGreedily(start, order)
	if err == nil {
		err = s.maximize(s.opening)
	}
	return err
}

// weigh takes steps 3 and 4.
func (s *solver) weigh(size int) (stages.Result, error) {
	switch {
	case s.answered():
		return s.best, nil
	case size == len(s.largest.Set) && s.divides():
		s.stages, s.network = nil, nil // the parts have their own
		return s.solveParts()
	}
	return s.solveWhole(size)
}

// solveWhole takes steps 4 and 5.
func (s *solver) solveWhole(size int) (stages.Result, error) {
	if err := s.bid(size); err != nil || s.answered() {
		return s.best, err
	}
	return s.staged().Solve(s.Sides, s.largest, size)
}

func (s *solver) answered() bool { return s.best.Shares.Len() > 0 }

func (s *solver) staged() *stages.Solver {
	if s.stages == nil {
		s.stages = stages.Prepare(s.Gains)
	}
	return s.stages
}

// firstGains returns the gains, or their first stage if they are too long for one solve.
func (s *solver) firstGains() (gains []wide.Int, inStages bool) {
	if s.Gains.IsLong() || s.Gains.BitLen() > scaling.GainBits(s.Gains.Len()) {
		return s.staged().FirstGains(), true
	}
	return s.Gains.Short, false
}

func (s *solver) buildNetwork(gains []wide.Int) (err error) {
	if s.network == nil {
		if s.network, err = flow.New(s.Sides); err == nil {
			s.network.Weigh(gains, s.Sizes == AnySize)
		}
	}
	return err
}

// maximize grows a set to a largest one.
func (s *solver) maximize(start []int32) (err error) {
	switch {
	case s.network != nil:
		s.largest, err = s.network.Maximize(start)
	case flow.Applies(s.Sides):
		s.largest, err = reduce.Maximize(s.Sides, start)
	default:
		s.largest, err = cardinality.Maximize(s.Sides, start)
	}
	return err
}

// keep takes a set that is best under the first gains, as its shares prove.
func (s *solver) keep(set []int32, shares []wide.Int, inStages bool) {
	if inStages {
		s.stages.AdoptFirst(scaling.Result{Set: set, Common: true, Shares: shares})
		s.isAdopted = true
	} else {
		s.best = stages.Result{Set: set, Common: true, Excess: new(big.Int), Shares: wide.List{Short: shares}}
	}
}

// ascend tries shortest paths, and keeps what they prove.
func (s *solver) ascend(weighing bool) (found ascent.Result, err error) {
	if s.Sizes == OneSize || !ascent.Suits(s.Sides) && !flow.Applies(s.Sides) {
		return found, nil
	}
	gains, inStages := s.firstGains()
	if (wide.List{Short: gains}).AllEqual() {
		return found, nil // only the size counts, and phases find that sooner than paths
	}
	q := ascent.Question{Sides: s.Sides, Gains: gains, AnySize: s.Sizes == AnySize, Weighing: weighing, Plan: ascent.Tuned}
	solve := ascent.Solve
	if flow.Applies(s.Sides) {
		if err := s.buildNetwork(gains); err != nil {
			return found, err
		}
		switch network := s.network; {
		case network.Dropped == 0 && network.HasShortRows() && network.HasSmallColumns():
			solve = network.Ascend
		case network.Dropped == 0 && network.HasShortRows() || !ascent.Suits(s.Sides):
			return found, nil
		}
	}
	found, err = solve(q)
	if found.Shares != nil {
		s.keep(found.Set, found.Shares, inStages)
	}
	return found, err
}

// guess stands for a size that is not yet known.
const guess = -2

// bid has the classes of one side bid, if it only counts, and keeps what that proves. If they get near to a proof,
// package scaling goes the rest of the way.
func (s *solver) bid(size int) error {
	if s.isAdopted || size == s.guessed && size > 0 || !bidding.Suits(s.Sides) {
		return nil
	}
	gains, inStages := s.firstGains()
	if (wide.List{Short: gains}).AllEqual() {
		return nil
	}
	if err := s.buildNetwork(gains); err != nil {
		return err
	}
	q := bidding.Question{Sides: s.Sides, Gains: gains, Network: s.network, Size: size, IsGuess: size == guess}
	s.network = nil
	found, err := bidding.Solve(q)
	if found.Set == nil {
		if size == guess {
			s.guessed = found.Guess
		}
		if size == guess && len(found.Part) > len(s.opening) {
			s.opening = found.Part
		}
		return err
	}
	if s.hasBid = true; size == guess {
		s.takeBase(found.Set, found.Spanned)
		size = len(found.Set)
	}
	if !inStages {
		s.best = stages.Result{Set: found.Set, Common: true, Excess: found.Excess.Big()}
	}
	if err != nil {
		return err
	}
	if !found.IsExact() {
		earlier := scaling.Earlier{Set: found.Set, Shares: found.Shares, Change: found.Error}
		rest, err := Problem{Sides: s.Sides, Gains: wide.List{Short: gains}}.weighFrom(earlier, s.largest, size)
		if err != nil {
			return err
		}
		found.Set, found.Shares = rest.Set, rest.Shares.Short
	}
	s.keep(found.Set, found.Shares, inStages)
	return nil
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
	if shares == nil || lift.Offered(p.Sides) ||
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
