// Package strategy puts the weighted methods in order, from the cheapest to the most general.
//
//  1. The ascent answers if its searches stay local. It also shows the largest size.
//  2. Otherwise the largest size is sought, starting from the elements that gain most.
//  3. If the cover then divides the problem, each part gets an ascent of its own, and else step 4.
//  4. Package stages answers any question.
//
// The ascent gives up within a budget, and then has cost a fraction of the rest. A warm start takes
// the place of all four steps: [Solver.Resume].
//
// Before all that, the matroids may be exchanged for better ones: a bare oracle for its remembered circuits,
// and a matroid with a lifting for its copies.
package strategy

import (
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/ascent"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/lift"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Sizes says which solutions compete.
type Sizes int

// The kinds of sizes.
const (
	AmongLargest Sizes = iota
	OneSize
	AnySize
)

// Solver answers one question: first for the size, and then for the gain.
type Solver struct {
	sides [2]*exchange.Side
	gains wide.List
	sizes Sizes
	plan  ascent.Schedule

	recalled *Solver        // nil unless circuits are remembered
	copies   *onCopies      // nil unless a side is lifted
	stages   *stages.Solver // nil until it is needed
	largest  cardinality.Result
	best     stages.Result // complete once it has shares
	opening  []int32
}

// New returns a solver that has done nothing yet.
func New(sides [2]*exchange.Side, gains wide.List, sizes Sizes) *Solver {
	return &Solver{sides: sides, gains: gains, sizes: sizes, plan: ascent.Tuned}
}

// Maximize finds a largest set as cardinality.Maximize does, by whatever way suits the sides.
func Maximize(sides [2]*exchange.Side, start []int32) (cardinality.Result, error) {
	if hasBare(sides) {
		return maximizeBare(sides, start)
	}
	return maximizeByViews(sides, start)
}

func hasBare(sides [2]*exchange.Side) bool { return sides[0].Bare() || sides[1].Bare() }

// Largest is [Maximize]. Unless it is given a start, its set is chosen with an eye to the
// gains, and so is worth having if the solve is stopped.
func (s *Solver) Largest(start []int32) (_ cardinality.Result, err error) {
	switch {
	case !hasBare(s.sides):
		return s.largestByViews(start)
	case s.gains.AllEqual():
		s.largest, err = maximizeBare(s.sides, start)
	default:
		err = s.largestBare(start)
	}
	return s.largest, err
}

func (s *Solver) largestByViews(start []int32) (cardinality.Result, error) {
	switch problem, err := lift.New(s.sides); {
	case err != nil:
		return cardinality.Result{Set: start, Bound: s.gains.Len()}, err
	case problem != nil:
		return s.largestOnCopies(problem, start)
	}
	found, err := s.ascend(false)
	s.opening = found.Set
	switch {
	case err != nil:
		s.largest = cardinality.Result{Set: found.Set, Bound: s.gains.Len()}
		return s.largest, err
	case found.Shares != nil && s.sizes == AmongLargest:
		// A base of one matroid is as large as can be, and that matroid's rank says so.
		s.largest = cardinality.Result{Set: found.Set, Bound: len(found.Set)}
		if found.Spanned == 0 {
			s.largest.Cover = lists.Range[int32](s.gains.Len())
		}
		return s.largest, nil
	case len(start) > 0:
		s.largest, err = cardinality.Maximize(s.sides, start)
		return s.largest, err
	case s.answered():
		s.largest, err = cardinality.Maximize(s.sides, s.opening)
		return s.largest, err
	}
	err = s.grow(s.opening, s.staged().Order())
	return s.largest, err
}

// open takes start, and what a greedy run takes of order.
func (s *Solver) open(start, order []int32) (err error) {
	s.opening, err = cardinality.Greedy(s.sides, start, order)
	s.largest = cardinality.Result{Set: s.opening, Bound: s.gains.Len()}
	return err
}

// grow opens, and finds a largest set from there.
func (s *Solver) grow(start, order []int32) error {
	err := s.open(start, order)
	if err == nil {
		s.largest, err = cardinality.Maximize(s.sides, s.opening)
	}
	return err
}

// Opening returns the common set from which the search for size began. It may be small, but its
// elements were chosen by their gains.
func (s *Solver) Opening() []int32 { return s.opening }

// Known returns what is known of the best set.
func (s *Solver) Known() stages.Result { return s.best }

// Best finds the best set of a size that [Solver.Largest] has shown possible, or of weighted.AnySize.
func (s *Solver) Best(size int) (err error) {
	if s.recalled != nil {
		if done, err := s.bestFromMemory(size); done {
			return err
		}
	}
	switch {
	case s.answered():
	case s.copies != nil:
		err = s.bestOnCopies(size)
	case size == len(s.largest.Set) && s.divides():
		s.stages = nil // the parts have their own
		s.best, err = s.solveParts()
	default:
		s.best, err = s.staged().Solve(s.sides, s.largest, size)
	}
	return err
}

func (s *Solver) answered() bool { return s.best.Shares.Len() > 0 }

func (s *Solver) staged() *stages.Solver {
	if s.stages == nil {
		s.stages = stages.Prepare(s.gains)
	}
	return s.stages
}

// ascend tries the ascent, and keeps what it proves. Gains that are too long for it have it solve
// their first stage.
func (s *Solver) ascend(weighing bool) (ascent.Result, error) {
	if s.sizes == OneSize || !ascent.Suits(s.sides) {
		return ascent.Result{}, nil
	}
	gains := s.gains.Short
	inStages := s.gains.IsLong() || s.gains.BitLen() > weighted.GainBits(len(gains))
	if inStages {
		gains = s.staged().FirstGains()
	}
	if (wide.List{Short: gains}).AllEqual() {
		return ascent.Result{}, nil // only the size counts, and phases find that sooner than paths
	}
	found, err := ascent.Solve(ascent.Question{
		Sides: s.sides, Gains: gains, AnySize: s.sizes == AnySize, Weighing: weighing, Plan: s.plan,
	})
	switch {
	case found.Shares == nil:
	case inStages:
		s.stages.AdoptFirst(weighted.Result{Set: found.Set, Common: true, Shares: found.Shares})
	default:
		s.best = stages.Result{Set: found.Set, Common: true, Excess: new(big.Int), Shares: wide.List{Short: found.Shares}}
	}
	return found, err
}
