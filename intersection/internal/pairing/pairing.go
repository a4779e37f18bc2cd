// Package pairing answers a question whose only rule is a degree.
//
// Package gadget makes that a matching, and package blossom finds the largest and the best. Goals that are totals are
// merged into one. The best worst element is found by bisection, with a solve for each try.
package pairing

import (
	"errors"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

const (
	// maxRankBits limits the length of a merged gain. Each rank has as many bits as the number of elements.
	maxRankBits = 4096
	// A gadget may have so many edges for each element, and spareEdges more.
	edgesPerElement, spareEdges = 64, 1 << 22
)

// Applies reports whether the method takes a question. It leaves to the search an [model.Even] goal, too many ranks,
// and a gadget that is too large. That grows with the product of each vertex's degree and its bound.
func Applies(q *model.Question) bool {
	d := q.OnlyDegree()
	isTaken := func(g model.Goal) bool {
		ranks, isRanks := g.(model.Ranks)
		_, isEven := g.(model.Even)
		return !isEven && (!isRanks || ranks.Count() <= maxRankBits/(1+bits.Len(uint(q.N))))
	}
	if d == nil || lists.Count(q.Goals, isTaken) < len(q.Goals) {
		return false
	}
	// An element has at most one edge to each copy of its two ends, so small bounds need no count.
	isLarge := func(most int) bool { return most > edgesPerElement/2 }
	return !slices.ContainsFunc(d.Most, isLarge) || gadget.NewResidue(q).Edges() <= edgesPerElement*int64(q.N)+spareEdges
}

// Solve answers a question that [Applies] accepts, with one more solve for each why. If there is no solution, the error
// is a [*model.Infeasible].
func Solve(q *model.Question, meter *work.Meter) (model.Answer, model.RunnersUp, error) {
	s := newSolver(q, meter)
	s.proves = true
	if err := s.solve(); err != nil {
		return s.stopped(err), nil, err
	}
	a := model.Answer{Set: s.set, MaxSize: s.maxSize, Optimal: true, Proof: s.proof()}
	for _, e := range q.Why {
		change, err := decideOtherWay(q, a.Set, e, meter)
		if err != nil {
			return s.stopped(err), nil, err
		}
		a.Why = append(a.Why, change)
	}
	return a, s.runnersUp(), nil
}

func decideOtherWay(q *model.Question, set []int32, e int32, meter *work.Meter) (model.Change, error) {
	other := q.OtherWay(set, e)
	other.Near = set
	s := newSolver(other, meter)
	s.proves = true
	err := s.solve()
	if infeasible, ok := errors.AsType[*model.Infeasible](err); ok {
		return model.Change{Proof: infeasible.Proof}, nil
	}
	return model.Change{Set: s.set, Proof: model.Proof{Pairing: &model.PairingProof{Prices: s.prices}}}, err
}

// solve leaves the best solution in the solver's set.
func (s *solver) solve() error {
	if err := s.open(); err != nil {
		return err
	}
	for i, g := range s.q.Goals {
		if worst, ok := g.(model.Worst); ok {
			if err := s.meetWorst(i, worst); err != nil {
				return err
			}
		}
	}
	merged := s.q.MergeAll(s.set)
	if merged.Gains.Len() == 0 {
		return nil
	}
	prices, err := s.improve(merged)
	if err == nil {
		s.prices, s.settled = append(s.prices, prices), len(s.q.Goals)
	}
	return err
}

// meetWorst halves the grades that the worst element may have. A try succeeds if it does as well by the earlier goals.
func (s *solver) meetWorst(goal int, g model.Worst) error {
	earlier := s.q.Goals[:goal]
	merged := model.Merge(earlier, s.set)
	if s.settled < goal {
		if _, err := s.improve(merged); err != nil {
			return err
		}
		s.settled = goal
	}
	for low := int32(-1); low < g.Grade(s.set); {
		middle := low + (g.Grade(s.set)-low)/2
		beyond := slices.DeleteFunc(lists.Range[int32](s.q.N), func(e int32) bool { return g.Grades[e] <= middle })
		switch found, err := s.bestWithout(beyond, merged); {
		case err == nil && s.q.Compare(earlier, found, s.set) == 0:
			s.set = found
		case err == nil || errors.Is(err, model.ErrInfeasible):
			low = middle + 1
		default:
			return err
		}
	}
	if s.settled = goal + 1; !s.proves || len(s.set) == 0 {
		return nil
	}
	// The proof is the prices of a solve that counts against the elements as bad as the worst, and still takes one.
	best, err := s.weigh(merged.Then(g.Avoiding(g.Grade(s.set) - 1).Gains).Gains)
	s.prices = append(s.prices, best.Prices)
	return err
}

// bestWithout returns a solution of the set's size that lacks some elements, and gains most.
func (s *solver) bestWithout(forbidden []int32, merged model.Merged) ([]int32, error) {
	narrower := s.q.Deciding(nil, forbidden)
	if narrower.Size.IsLargest() {
		narrower.Size = model.Exactly(len(s.set))
	}
	try := newSolver(narrower, s.meter)
	err := try.open()
	if err == nil && merged.Gains.Len() > 0 {
		_, err = try.improve(merged)
	}
	return try.set, err
}
