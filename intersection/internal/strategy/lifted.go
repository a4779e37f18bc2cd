package strategy

import (
	"example.com/matroidkit/intersection/internal/lift"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/intersection/internal/work"
)

// solveOnCopies finds the best set of a size among copies of the elements, if a side offers those.
func (s *Solver) solveOnCopies(size int) (tried bool, err error) {
	var problem *lift.Problem
	err = work.Catch(func() error {
		problem = lift.New(s.sides, s.gains)
		return nil
	})
	if problem == nil {
		return err != nil, err
	}
	if size != weighted.AnySize {
		size += problem.Taken
	}
	s.stages = nil
	copies := &Solver{sides: problem.Sides, gains: problem.Gains, sizes: s.sizes, plan: s.plan}
	s.sides[0].Meter.BeginWeighing()
	if _, err = copies.Largest(nil); err == nil {
		err = copies.Best(size)
	}
	s.best = problem.Project(copies.best)
	return true, err
}
