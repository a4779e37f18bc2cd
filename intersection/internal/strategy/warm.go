package strategy

import (
	"errors"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/lift"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/weighted"
)

const (
	// A warm start is stale if the two sets disagree on more than fewChanges elements, and one in
	// staleShare of the solution.
	fewChanges = 16
	staleShare = 64

	// spareBits is room for a second share, which is the difference of a gain and a first share.
	spareBits = 2
)

// Resume is [Solver.Largest] and [Solver.Best] from an earlier set and its first shares, both of which
// may be wrong. The size counts only for OneSize. If it has not resumed, the solver is of no more use.
func (s *Solver) Resume(
	start, set []int32, shares []wide.Int, size int,
) (_ cardinality.Result, resumed bool, err error) {
	if lift.Offered(s.sides) {
		return s.largest, false, nil // one search among the elements can cost more than a solve among the copies
	}
	gainBits := s.gains.BitLen()
	if max(gainBits, wide.List{Short: shares}.BitLen())+spareBits > weighted.GainBits(len(shares)) {
		return s.largest, false, nil
	}
	err = s.grow(start, set)
	most := len(s.largest.Set)
	if s.sizes != OneSize {
		size = most
	}
	if err != nil || size < 0 || size > min(most, weighted.MaxSize) {
		return s.largest, true, err // there is nothing to weigh
	}
	if s.sizes == AnySize {
		size = weighted.AnySize
	}
	// The earlier gains are not known, so any may have changed by the whole range.
	earlier := weighted.Earlier{
		Set: set, Shares: shares, Change: wide.From(1).Lsh(uint(gainBits)), StaleAbove: fewChanges + most/staleShare,
	}
	err = s.weighFrom(earlier, size)
	return s.largest, !errors.Is(err, weighted.ErrStale), err
}

// Continue finds the best set that is as large as start, from shares that are right but for a known change.
// If it is not done, it has not begun, and a fresh solve serves better.
func (s *Solver) Continue(start []int32, earlier weighted.Earlier) (done bool, err error) {
	// Only what is new in the gains makes shares move, so the rest may take the room for that.
	n := s.gains.Len()
	longest := max(s.gains.BitLen(), wide.List{Short: earlier.Shares}.BitLen())
	longest = max(longest-weighted.SizeBits(n), earlier.Change.BitLen())
	if lift.Offered(s.sides) || hasBare(s.sides) || longest+spareBits > weighted.GainBits(n) {
		return false, nil
	}
	s.largest = cardinality.Result{Set: start, Bound: n}
	return true, s.weighFrom(earlier, len(start))
}

func (s *Solver) weighFrom(earlier weighted.Earlier, size int) error {
	found, err := weighted.Solve(weighted.Question{
		Sides: s.sides, Gains: weighted.PrepareAfter(earlier, s.gains.Short), Largest: s.largest, Size: size,
	})
	s.best = stages.Result{
		Set: found.Set, Common: found.Common, Excess: found.Excess.Big(), Shares: wide.List{Short: found.Shares},
	}
	return err
}
