package plan

import (
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/stated"
)

// Remedies returns those of some limits that would help, each by itself, if its class were allowed so many more.
// To help is to give a solution that is larger than set or, if set is nil, to give one at all. The limits may be
// those of a [Shortfall] or a [ShortageError]; one that is not on a class never helps.
//
// It tries each. Without least counts that costs one phase of a solve, and else a solve without goals.
func Remedies[E comparable](
	ctx context.Context, q Question[E], set []E, limits []Count[E], more int,
) (helping []Count[E], _ error) {
	if ctx == nil || more < 0 {
		return nil, stated.Invalid("the context is nil, or the raise of %d is negative", more)
	}
	r, chosen, err := readSolution(q, set)
	if err != nil {
		return nil, err
	}
	if set != nil {
		r.size = stated.Sizing{}
	}
	for _, l := range limits {
		raised, ok := raise(r.division.rules, l, more)
		if !ok {
			continue
		}
		eased := *r
		eased.division, err = divide(r.n(), raised)
		if err != nil {
			return nil, err
		}
		size, err := eased.largestFrom(ctx, chosen)
		if err != nil && !errors.Is(err, intersection.ErrInfeasible) {
			return nil, err
		}
		if err == nil && (set == nil || size > len(set)) {
			helping = append(helping, l)
		}
	}
	return helping, nil
}

// raise returns a copy of the rules, in which the class of a limit is allowed more.
func raise[E comparable](rules []stated.Condition, l Count[E], more int) (raised []stated.Condition, ok bool) {
	if l.Rule < 0 || l.Rule >= len(rules) || rules[l.Rule].Quota == nil {
		return nil, false
	}
	quota := *rules[l.Rule].Quota
	for class, most := range quota.Most {
		if rules[l.Rule].Class(class) == l.Class {
			quota.Most = slices.Clone(quota.Most)
			quota.Most[class] += min(more, Unlimited-most)
			raised = slices.Clone(rules)
			raised[l.Rule].Quota = &quota
			return raised, true
		}
	}
	return nil, false
}

// largestFrom returns the size of a solution. It may start from a set that is one.
func (r *reading[E]) largestFrom(ctx context.Context, start []int) (int, error) {
	sides := r.division.sides
	if sides[0].HasLeast() || sides[1].HasLeast() || !r.size.IsLargest() {
		s := &solver[E]{ctx: ctx, meter: work.NewMeter(ctx, nil), asked: r}
		found, err := s.answer()
		return len(found.Set), err
	}
	first, err1 := sides[0].Caps()
	second, err2 := sides[1].Caps()
	if err := errors.Join(err1, err2); err != nil {
		return 0, err
	}
	found, err := intersection.MaxCardinality(ctx, first, second, r.options(), intersection.Options[int]{Start: start})
	return len(found.Set), err
}
