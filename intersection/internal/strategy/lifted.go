package strategy

import (
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/lift"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/weighted"
)

// maximizeByViews is cardinality.Maximize, among copies of the elements if a side offers those.
func maximizeByViews(sides [2]*exchange.Side, start []int32) (cardinality.Result, error) {
	problem, err := lift.New(sides)
	switch {
	case err != nil:
		return cardinality.Result{Set: start, Bound: sides[0].Len()}, err
	case problem == nil:
		return cardinality.Maximize(sides, start)
	}
	return largestAmongCopies(problem, sides[0].Len(), start, func(copies []int32) (cardinality.Result, error) {
		return maximizeByViews(problem.Sides, copies)
	})
}

func largestAmongCopies(
	problem *lift.Problem, n int, start []int32, search func(start []int32) (cardinality.Result, error),
) (cardinality.Result, error) {
	copies, err := problem.Start(start)
	if err != nil {
		return cardinality.Result{Set: start, Bound: n}, err
	}
	defer problem.Sides[0].Meter.Discount(problem.Taken)()
	found, err := search(copies)
	largest := problem.Largest(found)
	if len(largest.Set) < len(start) { // it was stopped
		largest.Set = start
	}
	return largest, err
}

// onCopies is the solver to which another hands its question.
type onCopies struct {
	problem *lift.Problem
	solver  *Solver
}

func (s *Solver) largestOnCopies(problem *lift.Problem, start []int32) (_ cardinality.Result, err error) {
	copies := &Solver{sides: problem.Sides, gains: problem.Gains(s.gains), sizes: s.sizes, plan: s.plan}
	s.copies = &onCopies{problem, copies}
	s.largest, err = largestAmongCopies(problem, s.gains.Len(), start, copies.Largest)
	s.opening, _ = problem.Elements(copies.opening)
	s.adoptFromCopies()
	return s.largest, err
}

func (s *Solver) bestOnCopies(size int) error {
	if size != weighted.AnySize {
		size += s.copies.problem.Taken
	}
	err := s.copies.solver.Best(size)
	s.adoptFromCopies()
	return err
}

// adoptFromCopies takes over what is known of the best set, which after a stop may be nothing.
func (s *Solver) adoptFromCopies() {
	problem, found := s.copies.problem, s.copies.solver.best
	set, ok := problem.Elements(found.Set)
	if !ok || found.Set == nil && !found.Common {
		return
	}
	s.best = stages.Result{Set: set, Excess: found.Excess, Common: found.Common}
	if found.Shares.Len() == problem.Sides[0].Len() {
		s.best.Shares = problem.Shares(s.gains, found.Shares)
	}
}
