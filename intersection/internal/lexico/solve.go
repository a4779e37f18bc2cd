package lexico

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Solve answers a question of two sides. If it is stopped, the answer has the best solution so far, if any.
func Solve(q *model.Question, meter *work.Meter) (model.Answer, model.RunnersUp, error) {
	s := &solver{q: q, meter: meter}
	if q.Size.IsFree {
		s.tieBreak.Gains = wide.FromInts(lists.Filled(q.N, -1))
	}
	err := s.run(s.findBest)
	if err == nil {
		err = s.answerWhy()
	}
	s.answer.Optimal = err == nil
	if meter.IsStop(err) {
		s.takeBestSoFar()
	}
	return s.answer, runnersUp(q, s.answer.Set, meter), err
}

// solver narrows a face by one goal after another.
type solver struct {
	q     *model.Question
	meter *work.Meter
	// tieBreak chooses among the best solutions, and needs no proof. Its gains may be empty.
	tieBreak model.Step

	face    *Face
	last    *outcome // of the latest step, if the face has not been narrowed to it yet
	isSized bool
	settled int // goals
	answer  model.Answer
}

// run catches what f aborts with, and restores the decided elements to the witness of a fault.
func (s *solver) run(f func() error) error {
	err := work.Catch(f)
	if fault, ok := errors.AsType[*exchange.Fault](err); ok && s.face != nil {
		fault.Witness = s.face.solution(fault.Witness)
	}
	return err
}

// findBest finds the set and the ties.
func (s *solver) findBest() error {
	first, _ := s.q.FirstTotal()
	if err := s.findSize(first.Gains); err != nil {
		return err
	}
	for _, g := range s.q.Goals {
		if err := s.meet(g); err != nil {
			return err
		}
		s.settled++
	}
	if err := s.finish(); err != nil {
		return err
	}
	// The face works on copies and minors, so the user's own matroids get the last word.
	set := s.face.Set()
	for i, side := range s.q.Division.Sides {
		if side.Matroid == nil {
			continue
		}
		if err := model.Hold(side.Matroid, i+1, s.meter).Confirm(set); err != nil {
			s.face = nil // the witness is whole already
			return err
		}
	}
	s.answer.Set = append([]int32{}, set...)
	return nil
}

// findSize opens the face of all solutions of the size asked for, or shows that there is none. The gains are
// those of the first step, or empty.
func (s *solver) findSize(first wide.List) error {
	q, required := s.q, s.q.Required.Members()
	if len(required) > 0 {
		if _, err := q.HoldCaps(s.meter); err != nil {
			return err
		}
	}
	if q.PlainShortage() != nil {
		return &model.Infeasible{}
	}
	s.face = New(q.Division.Sides, q.N, required, q.Open(), s.meter)
	guide, sizes := first, weighted.AmongLargest
	if q.Size.IsExact {
		sizes = weighted.OneSize
	} else if q.Size.IsFree {
		guide = wide.List{}
	}
	cover, err := s.face.Largest(guide, sizes, q.Earlier)
	largest := model.Answer{Set: s.face.Set(), Optimal: err == nil, Proof: model.Proof{Cover: model.Ints(cover)}}
	largest.MaxSize = len(largest.Set)
	switch {
	case err != nil:
	case q.Size.IsFree:
		err = s.face.FreeSize(first)
	case q.Size.Count > largest.MaxSize:
		err = &blockedError{Parts: [][]int32{cover}}
	case q.Size.IsExact:
		err = s.face.Shrink(q.Size.Count - len(required))
	}
	if blocked, ok := errors.AsType[*blockedError](err); ok {
		return s.refute(blocked.Parts, &largest)
	}
	s.answer.MaxSize, s.answer.Proof.Cover, s.isSized = largest.MaxSize, largest.Proof.Cover, err == nil
	return err
}

// refute takes the part whose shortage names the fewest counts.
func (s *solver) refute(parts [][]int32, largest *model.Answer) error {
	shortages := lists.Map(parts, s.q.ShortageIn)
	shortage := model.Smallest(shortages)
	if shortage == nil {
		return exchange.BlameEither("no solution was found, yet the ranks allow one", nil)
	}
	infeasible := &model.Infeasible{Proof: model.Proof{Blocking: model.Ints(parts[slices.Index(shortages, shortage)])}}
	if largest.Optimal {
		infeasible.Largest = largest
	}
	return infeasible
}

// narrow keeps to the solutions that are as good as the latest outcome.
func (s *solver) narrow() (err error) {
	if s.last != nil {
		_, err = s.face.Narrow(*s.last)
		s.last = nil
	}
	return err
}

func (s *solver) meet(g model.Goal) error {
	if g, ok := g.(model.Worst); ok {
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

func (s *solver) take(o outcome) {
	s.record(o, nil)
	s.face.Move(o)
	s.last = &o
}

// record adds an outcome's split to the proof. The set is nil if it is to be the answer.
func (s *solver) record(o outcome, set []int32) {
	var split model.Split
	if shares := s.face.Split(o); shares.Len() > 0 {
		split = model.NewSplit(shares)
	}
	split.Set = model.Ints(set)
	s.answer.Proof.Splits = append(s.answer.Proof.Splits, split)
}

// meetWorst halves the grades that the worst element may have. A try asks for the fewest elements beyond
// a grade. The last that cannot do without any is the proof that no better grade can be had.
func (s *solver) meetWorst(g model.Worst) error {
	if err := s.narrow(); err != nil {
		return err
	}
	var failed outcome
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

// finish chooses among the best solutions, and finds the ties.
func (s *solver) finish() error {
	hasTieBreak := s.tieBreak.Gains.Len() > 0
	if !hasTieBreak && !s.q.Ties {
		return nil
	}
	neutral := func() outcome { return s.face.Unbeaten(model.Step{Gains: wide.NewList(s.q.N, 0)}) }
	if s.last == nil {
		s.last = new(neutral())
	}
	witness, err := s.face.Narrow(*s.last)
	if err != nil {
		return err
	}
	sometimes := lists.Sorted(s.face.Open())
	if s.q.Ties {
		s.record(s.face.Unbeaten(model.TiesStep(s.q.N, s.face.Set(), sometimes)), nil)
	}
	if hasTieBreak {
		o, err := s.face.Best(s.tieBreak)
		if err != nil {
			return err
		}
		s.face.Move(o)
	}
	if !s.q.Ties {
		return nil
	}
	if hasTieBreak { // the witness is for the set as it was
		witness, err = s.face.Narrow(neutral())
		if err != nil {
			return err
		}
	}
	outward, homeward := witness()
	s.answer.Proof.Outward, s.answer.Proof.Homeward = model.Ints(outward), model.Ints(homeward)
	s.answer.Sometimes = append([]int32{}, sometimes...)
	return nil
}

func (s *solver) answerWhy() error {
	set := s.answer.Set
	for _, e := range s.q.Why {
		other := &solver{q: s.q.OtherWay(set, e), meter: s.meter}
		other.tieBreak.Gains = model.Indicator(s.q.N, 1, bitset.New(s.q.N, set...).Has)
		err := other.run(other.findBest)
		change := model.Change{Set: other.answer.Set, Proof: other.answer.Proof}
		change.Proof.Cover = nil // the size is given
		if infeasible, ok := errors.AsType[*model.Infeasible](err); ok {
			change.Proof = infeasible.Proof
		} else if err != nil {
			return err
		}
		s.answer.Why = append(s.answer.Why, change)
	}
	return nil
}

// takeBestSoFar makes the answer that of a stopped solve.
func (s *solver) takeBestSoFar() {
	q, a := s.q, &s.answer
	a.Proof, a.MaxSize = model.Proof{}, q.N
	if s.face == nil {
		return
	}
	known := s.face.stopped
	a.MaxSize = known.MaxSize
	if a.Set == nil {
		a.Set = q.BestOf(append(known.Sets, s.face.Set()))
	}
	switch first, isTotal := q.FirstTotal(); {
	case !isTotal || !s.isSized:
	case s.settled > 0:
		a.Bound = first.Gains.Sum(a.Set)
	default:
		a.Bound = known.Ceiling
	}
}
