package plan

import (
	"context"
	"errors"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/ordered"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/intersection/internal/stated"
)

// Solve returns the best solution, with its proof and all else that the question asks for. The goals say what
// they cost; one that follows a goal with few ties costs far less. Least counts add up to one solve's time to
// each goal, and much less if the best solution within the caps nearly meets them.
//
// If there is no solution, the error is a [*ShortageError], and the result holds its proof. If the context
// ends, the error is the context's, and the result has the best solution so far, if any.
func Solve[E comparable](ctx context.Context, q Question[E]) (Result[E], error) {
	s, err := newSolver(ctx, q)
	if err != nil {
		return Result[E]{}, err
	}
	return s.answer()
}

// solver answers one question.
type solver[E comparable] struct {
	ctx   context.Context
	meter *work.Meter
	asked *reading[E]
	// tieBreak chooses among the best solutions, and needs no proof. Its gains may be empty.
	tieBreak ordered.Step

	face    *ordered.Face
	last    *ordered.Outcome // of the latest step, if the face has not been narrowed to it yet
	isSized bool
	settled int // goals
	set     []int32
	result  Result[E]
}

func newSolver[E comparable](ctx context.Context, q Question[E]) (*solver[E], error) {
	if ctx == nil {
		return nil, stated.Invalid("the context is nil")
	}
	asked, err := read(q)
	if err != nil {
		return nil, err
	}
	s := &solver[E]{ctx: ctx, meter: work.NewMeter(ctx, nil), asked: asked}
	if q.Progress != nil {
		s.meter = work.NewMeter(ctx, func(p work.Progress) { q.Progress(intersection.Progress(p)) })
	}
	if asked.size.IsFree {
		s.tieBreak.Gains = wide.FromInts(lists.Filled(asked.n(), -1))
	}
	return s, nil
}

// another returns a solver for a like question, whose work counts as this one's.
func (s *solver[E]) another(asked *reading[E]) *solver[E] {
	return &solver[E]{ctx: s.ctx, meter: s.meter, asked: asked}
}

func (s *solver[E]) answer() (Result[E], error) {
	err := s.run(func() error {
		if err := s.findBest(); err != nil {
			return err
		}
		return s.answerWhy()
	})
	_, isShortage := errors.AsType[*ShortageError[E]](err)
	switch {
	case err == nil:
		s.result.Optimal = true
	case isShortage:
		s.result = Result[E]{Infeasible: true, Proof: s.result.Proof}
	case errors.Is(err, s.ctx.Err()):
		s.takeBestSoFar()
	default:
		return Result[E]{}, err
	}
	if s.set != nil {
		s.result.Set, s.result.Values = s.asked.ground.Elements(s.set), s.asked.values(s.set)
	}
	s.result.Stats = intersection.Stats(s.meter.Counts)
	return s.result, err
}

// run catches what f aborts with, and names the witness of a fault in the user's elements.
func (s *solver[E]) run(f func() error) error {
	err := work.Catch(f)
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		witness := s.asked.ground.Elements(s.face.Witness(fault))
		return &intersection.AxiomError[E]{Matroid: fault.Matroid, Reason: fault.Reason, Witness: witness}
	}
	return err
}

// findBest finds the set and the ties.
func (s *solver[E]) findBest() error {
	if err := s.findSize(s.firstGains()); err != nil {
		return err
	}
	for _, g := range s.asked.goals {
		if err := s.meet(g); err != nil {
			return err
		}
		s.settled++
	}
	if err := s.finish(); err != nil {
		return err
	}
	set := s.face.Set()
	if err := s.confirm(set); err != nil {
		return err
	}
	s.set = set
	return nil
}

// firstGains returns those of the first goal, if that is a total.
func (s *solver[E]) firstGains() wide.List {
	if len(s.asked.goals) > 0 {
		if g, ok := s.asked.goals[0].(stated.Total); ok {
			return g.Numbers.Gains
		}
	}
	return wide.List{}
}

// confirm holds a set that exchanges have made against the user's own matroids.
func (s *solver[E]) confirm(set []int32) error {
	for i, side := range s.asked.division.sides {
		if side.Matroid != nil && !seats.Hold(side.Matroid, i+1, s.meter).AcceptsOrAbort(set) {
			const reason = "the exchange axiom makes this set independent, but Independent rejects it"
			return &intersection.AxiomError[E]{Matroid: i + 1, Reason: reason, Witness: s.asked.ground.Elements(set)}
		}
	}
	return nil
}

// narrow keeps to the solutions that are as good as the latest outcome.
func (s *solver[E]) narrow() (err error) {
	if s.last != nil {
		_, err = s.face.Narrow(*s.last)
		s.last = nil
	}
	return err
}

func (s *solver[E]) meet(g stated.Aim) error {
	if g, ok := g.(stated.Worst); ok {
		return s.meetWorst(g)
	}
	for step := range g.Steps(nil) {
		s.meter.CheckOrAbort()
		if err := s.narrow(); err != nil {
			return err
		}
		o, err := s.face.Best(step)
		if err != nil {
			return err
		}
		s.take(o)
	}
	return nil
}

func (s *solver[E]) take(o ordered.Outcome) {
	s.record(o, nil)
	s.face.Move(o)
	s.last = &o
}

// record adds an outcome's split to the proof. The set is nil if it is to be the answer.
func (s *solver[E]) record(o ordered.Outcome, set []int32) {
	split := Split{Set: toInts(set)}
	if shares := s.face.Split(o); shares.Len() > 0 {
		split.Shares, split.Long = exact.ToPrices(shares)
	}
	s.result.Proof.Splits = append(s.result.Proof.Splits, split)
}

// meetWorst halves the grades that the worst element may have. A try asks for the fewest elements beyond
// a grade. The last that cannot do without any is the proof that no better grade can be had.
func (s *solver[E]) meetWorst(g stated.Worst) error {
	if err := s.narrow(); err != nil {
		return err
	}
	var failed ordered.Outcome
	low, high := int32(-1), g.Grade(s.face.Set())
	for low < high {
		middle := low + (high-low)/2
		o, err := s.face.Best(g.Avoiding(middle))
		if err != nil {
			return err
		}
		if reached := g.Grade(s.face.SetOf(o)); reached <= middle {
			s.face.Move(o)
			high = reached
		} else {
			failed, low = o, middle+1
		}
	}
	if high >= 0 {
		s.record(failed, s.face.SetOf(failed))
	}
	s.take(s.face.Unbeaten(g.Avoiding(high)))
	return nil
}
