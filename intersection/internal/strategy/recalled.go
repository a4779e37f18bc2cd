package strategy

import (
	"cmp"
	"errors"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/recall"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/work"
)

// solveFromMemory finds the best set with remembered circuits in the place of bare oracles. If it is not
// done, the oracles must serve: their circuits are too long, or they are no matroids, and only their own
// answers can show how.
func (s *Solver) solveFromMemory(size int) (done bool, err error) {
	if !s.sides[0].Bare() && !s.sides[1].Bare() || size == 0 || s.gains.AllEqual() {
		return false, nil
	}
	err = work.Catch(func() error {
		sides := s.sides
		if sides[0].IsFree() || sides[1].IsFree() { // then a greedy run answers
			return recall.ErrGivenUp
		}
		for i, side := range sides {
			if side.Bare() {
				sides[i] = cmp.Or(recall.Remember(side), side)
			}
		}
		if sides == s.sides {
			return recall.ErrGivenUp
		}
		return s.solveOn(sides, size)
	})
	if _, isFault := errors.AsType[*exchange.Fault](err); isFault || errors.Is(err, recall.ErrGivenUp) {
		s.best = stages.Result{}
		return false, nil
	}
	return true, err
}

// solveOn hands the question to a solver on other sides, and holds its answer against the oracles. It may abort.
func (s *Solver) solveOn(sides [2]*exchange.Side, size int) error {
	other := &Solver{sides: sides, gains: s.gains, sizes: s.sizes, plan: s.plan}
	largest, err := other.Largest(s.largest.Set)
	if err == nil && len(largest.Set) != len(s.largest.Set) {
		return recall.ErrGivenUp
	}
	if err == nil {
		err = other.bestAsItIs(size)
	}
	s.best = other.best
	if err != nil {
		return err
	}
	for i, shares := range [2]wide.List{s.best.Shares, s.gains.Minus(s.best.Shares)} {
		if side := s.sides[i]; side.Bare() {
			keys := shares.Keys()
			err = cmp.Or(err, side.Confirm(s.best.Set), side.CheckBest(s.best.Set, func(e int32) wide.Int { return keys[e] }))
		}
	}
	return err
}
