package strategy

import (
	"cmp"
	"errors"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/recall"
	"example.com/matroidkit/intersection/internal/stages"
)

// This file puts remembered circuits in the place of bare oracles. Whatever is found that way is held against
// the oracles. If it fails, or the circuits grow too long, the oracles start again alone: only their own answers
// can show how they are no matroids.

var (
	// For size there are only a few phases to save, and the bound on calls to keep.
	forSize = []recall.Limits{{Mean: 2, FewCalls: true}}
	// A binary search finds the rival on a long circuit at least as fast as memory does. But one side must
	// give cocircuits, which take an oracle a pass over all elements, so for that longer circuits still pay.
	forWeights = []recall.Limits{{Mean: 8}, {Mean: 64}}
)

func isRecallFailure(err error) bool {
	_, isFault := errors.AsType[*exchange.Fault](err)
	return isFault || errors.Is(err, recall.ErrGivenUp)
}

// remember returns the sides, each bare one with its circuits remembered if they are short enough. Any
// try but the first is only for want of cocircuits.
func remember(sides [2]*exchange.Side, tries []recall.Limits) (remembered [2]*exchange.Side, err error) {
	remembered = sides
	err = work.Catch(func() error {
		if sides[0].IsFree() || sides[1].IsFree() { // then a greedy run answers
			return recall.ErrGivenUp
		}
		for try, limits := range tries {
			for i, side := range remembered {
				if side.Bare() && (try == 0 || remembered[1-i].Shortcuts().Cocircuit == nil) {
					remembered[i] = cmp.Or(recall.Remember(side, limits), side)
				}
			}
		}
		if remembered == sides {
			return recall.ErrGivenUp
		}
		return nil
	})
	return remembered, err
}

// maximizeBare first gives the oracles one phase. That often suffices, and costs less than their circuits.
func maximizeBare(sides [2]*exchange.Side, start []int32) (cardinality.Result, error) {
	known, err := cardinality.MaximizeWithin(sides, start, 1)
	if !errors.Is(err, cardinality.ErrOutOfPhases) {
		return known, err
	}
	found, err := maximizeFromMemory(sides, known)
	if isRecallFailure(err) {
		return cardinality.Maximize(sides, known.Set)
	}
	return found, err
}

func maximizeFromMemory(sides [2]*exchange.Side, known cardinality.Result) (cardinality.Result, error) {
	remembered, err := remember(sides, forSize)
	if err != nil {
		return known, err
	}
	found, err := maximizeByViews(remembered, known.Set)
	found.Bound = min(found.Bound, known.Bound)
	if err != nil {
		return found, err
	}
	return found, cardinality.Check(sides, found)
}

// largestBare opens with a greedy run, so that a solve which is stopped while it learns the circuits has a set.
func (s *Solver) largestBare(start []int32) error {
	if err := s.open(start, s.staged().Order()); err != nil {
		return err
	}
	err := s.largestFromMemory()
	if isRecallFailure(err) {
		s.recalled = nil
		s.largest, err = cardinality.Maximize(s.sides, s.opening)
	}
	return err
}

func (s *Solver) largestFromMemory() error {
	remembered, err := remember(s.sides, forWeights)
	if err != nil {
		return err
	}
	s.recalled = &Solver{sides: remembered, gains: s.gains, sizes: s.sizes, plan: s.plan}
	s.largest, err = s.recalled.largestByViews(s.opening)
	if err != nil {
		return err
	}
	return cardinality.Check(s.sides, s.largest)
}

func (s *Solver) bestFromMemory(size int) (done bool, err error) {
	err = s.recalled.Best(size)
	s.best = s.recalled.best
	if err == nil {
		err = work.Catch(s.checkBest)
	}
	if isRecallFailure(err) {
		s.best = stages.Result{}
		return false, nil
	}
	return true, err
}

func (s *Solver) checkBest() (err error) {
	for i, shares := range [2]wide.List{s.best.Shares, s.gains.Minus(s.best.Shares)} {
		if side := s.sides[i]; side.Bare() && err == nil {
			keys := shares.Keys()
			err = cmp.Or(side.Confirm(s.best.Set), side.CheckBest(s.best.Set, func(e int32) wide.Int { return keys[e] }))
		}
	}
	return err
}
