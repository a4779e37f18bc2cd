package weighted

import (
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/reduce"
	"example.com/matroidkit/intersection/internal/weighted/bidding"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// solver takes the five steps on the matroids as they are.
type solver struct {
	Problem
	stages     *stages.Solver // nil until it is needed, since it takes a sort
	network    *flow.Network  // likewise
	opening    []int32
	largest    cardinality.Result
	best       stages.Result // complete once it has shares
	isAdopted  bool          // the stages have the answer to their first
	wrongGuess int           // the size at which an auction has given up, or zero
}

func (s *solver) opened() Opened { return Opened{s.largest, s.opening, s.best, s.weigh} }

// findLargest takes steps 1 and 2.
func (s *solver) findLargest(start []int32) error {
	found, err := s.ascend(false)
	s.opening, s.largest = found.Set, cardinality.Result{Set: found.Set, Bound: s.Gains.Len()}
	if s.network != nil {
		s.largest.Bound = s.network.Rows.Rank
	}
	if err != nil {
		return err
	}
	if found.Shares != nil && s.Sizes == AmongLargest {
		s.takeBase(found.Set, found.Spanned)
		return nil
	}
	// Between two sides that count, the search for size costs less than a wrong guess.
	if s.Sizes == AmongLargest && len(start) == 0 && !found.IsBlocked && !flow.Applies(s.Sides) {
		if isRight, err := s.guessSize(); isRight || err != nil {
			return err
		}
	}
	switch {
	case len(start) > 0:
		err = s.maximize(start)
	case s.answered() || flow.Applies(s.Sides) && (s.Sizes != OneSize || reduce.HasBare(s.Sides)):
		err = s.maximize(s.opening)
	default: // which heeds the gains, since this set is the answer to a stop, or to a size that cannot be had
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

// weigh takes steps 3 to 5.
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
	if size != s.wrongGuess {
		found, err := s.bid(bidding.Question{Size: size})
		if err := s.settle(found, size, err); err != nil || s.answered() {
			return s.best, err
		}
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
