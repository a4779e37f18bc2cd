package plan

import (
	"errors"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/ordered"
	"example.com/matroidkit/intersection/internal/stated"
)

// This file answers the questions about an answer.

// finish chooses among the best solutions, and finds the ties.
func (s *solver[E]) finish() error {
	hasTieBreak := s.tieBreak.Gains.Len() > 0
	if !hasTieBreak && !s.asked.ties {
		return nil
	}
	neutral := ordered.Step{Gains: wide.NewList(s.asked.n(), 0)}
	if s.last == nil {
		s.last = new(s.face.Unbeaten(neutral))
	}
	witness, err := s.face.Narrow(*s.last)
	if err != nil {
		return err
	}
	sometimes := lists.Sorted(s.face.Open())
	if s.asked.ties {
		s.record(s.face.Unbeaten(tiesStep(s.asked.n(), s.face.Set(), sometimes)), nil)
	}
	if hasTieBreak {
		o, err := s.face.Best(s.tieBreak)
		if err != nil {
			return err
		}
		s.face.Move(o)
	}
	if !s.asked.ties {
		return nil
	}
	if hasTieBreak { // the witness is for the set as it was
		witness, err = s.face.Narrow(s.face.Unbeaten(neutral))
		if err != nil {
			return err
		}
	}
	outward, homeward := witness()
	s.result.Proof.Outward, s.result.Proof.Homeward = toInts(outward), toInts(homeward)
	ground := s.asked.ground
	s.result.Ties = &Ties[E]{ground.Elements(lists.Without(s.face.Set(), sometimes)), ground.Elements(sometimes)}
	return nil
}

func (s *solver[E]) answerWhy() error {
	ground := s.asked.ground
	for _, e := range s.asked.why {
		other := s.another(s.asked.otherWay(s.set, e))
		other.tieBreak.Gains = stated.Indicator(ground.Len(), 1, bitset.New(ground.Len(), s.set...).Has)
		err := other.run(other.findBest)
		if err != nil && !errors.Is(err, intersection.ErrInfeasible) {
			return err
		}
		change := Change[E]{Element: ground.At(e), Possible: err == nil, Proof: other.result.Proof}
		change.Proof.Cover = nil // the size is given
		if change.Possible {
			change.Added = ground.Elements(lists.Without(other.set, s.set))
			change.Dropped = ground.Elements(lists.Without(s.set, other.set))
			change.Values = s.asked.values(other.set)
		}
		s.result.Why = append(s.result.Why, change)
	}
	return nil
}

// tiesStep gains by deciding any element the other way than a set does, but for some.
func tiesStep(n int, set, sometimes []int32) ordered.Step {
	gains := wide.FromInts(lists.Filled(n, 1))
	for _, e := range set {
		gains.Short[e] = wide.From(-1)
	}
	for _, e := range sometimes {
		gains.Short[e] = wide.Int{}
	}
	return ordered.Step{Gains: gains}
}
