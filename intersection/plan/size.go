package plan

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/ordered"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/intersection/internal/weighted"
)

// findSize opens the face of all solutions of the size asked for, or shows that there is none. The gains are
// those of the first step, or empty.
func (s *solver[E]) findSize(first wide.List) error {
	r := s.asked
	if err := s.checkRequired(); err != nil {
		return err
	}
	if shortage := r.plainShortage(); shortage != nil {
		return shortage
	}
	required := r.required.Members()
	s.face = ordered.New(r.division.sides, r.n(), required, r.open(), s.meter)
	guide, sizes := first, strategy.AmongLargest
	if r.size.IsExact {
		sizes = strategy.OneSize
	} else if r.size.IsFree {
		guide = wide.List{}
	}
	cover, err := s.face.Largest(guide, sizes)
	largest := len(s.face.Set())
	switch {
	case err != nil:
	case largest > weighted.MaxSize/4: // which leaves room for seats
		return stated.Invalid("a solution is limited to %d elements", weighted.MaxSize/4)
	case r.size.IsFree:
		err = s.face.FreeSize(first)
	case r.size.Count > largest:
		err = &ordered.Blocked{Parts: [][]int32{cover}}
	case r.size.IsExact:
		err = s.face.Shrink(r.size.Count - len(required))
	}
	if blocked, ok := errors.AsType[*ordered.Blocked](err); ok {
		return s.proveShortage(blocked.Parts)
	}
	s.result.MaxSize, s.result.Proof.Cover, s.isSized = largest, toInts(cover), err == nil
	return err
}

// checkRequired has package intersection look for a conflict, on the required elements alone.
func (s *solver[E]) checkRequired() error {
	r := s.asked
	required := r.required.Members()
	if len(required) == 0 {
		return nil
	}
	first, err1 := r.division.sides[0].Caps()
	second, err2 := r.division.sides[1].Caps()
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	others := append(r.open(), r.forbidden.Members()...)
	only := intersection.Options[int]{Require: toInts(required), Forbid: toInts(others)}
	_, err := intersection.MaxCardinality(s.ctx, first, second, only)
	if conflict, ok := errors.AsType[*intersection.ConflictError[int]](err); ok {
		s.result.Proof.Conflict = conflict.Circuit
		if shortage := r.conflictIn(lists.Convert[int32](conflict.Circuit)); shortage != nil {
			return shortage
		}
		err = &intersection.AxiomError[int]{Reason: "this set is a circuit, yet has full rank", Witness: conflict.Circuit}
	}
	if fault, ok := errors.AsType[*intersection.AxiomError[int]](err); ok {
		witness := r.ground.Elements(lists.Convert[int32](fault.Witness))
		return &intersection.AxiomError[E]{Matroid: fault.Matroid, Reason: fault.Reason, Witness: witness}
	}
	return err
}

// proveShortage takes the part that names the fewest counts.
func (s *solver[E]) proveShortage(parts [][]int32) error {
	shortages := lists.Map(parts, s.asked.shortageIn)
	shortage := smallest(shortages)
	if shortage == nil {
		return exchange.BlameEither("no solution was found, yet the ranks allow one", nil)
	}
	s.result.Proof.Blocking = toInts(parts[slices.Index(shortages, shortage)])
	return shortage
}
