// Package stated holds what a question is made of, for packages plan and beyond alike: rules, goals and
// sizes on the user's elements, and the same once they have been read onto positions.
package stated

import (
	"errors"
	"fmt"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/program"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/matroid"
)

// Rule is plan.Rule.
type Rule[E comparable] struct {
	read func(ground *groundset.Set[E], forbidden bitset.Set) (Condition, error)
}

// NewRule returns the rule that a function reads.
func NewRule[E comparable](read func(ground *groundset.Set[E], forbidden bitset.Set) (Condition, error)) Rule[E] {
	return Rule[E]{read}
}

// Condition is a rule on positions. It has a matroid, a quota, or else linear limits.
type Condition struct {
	Matroid seats.Matroid

	Quota *counts.Quota
	Class func(number int) any // the user's own value

	Limits []program.Limit
	// Totals are limits as they were given. Only a search needs them short, and adds those to Limits.
	Totals []program.Total
	// Halves are two quotas that together say what the limits do, if there are such.
	Halves []*counts.Quota
}

// IsLinear reports whether the rule is neither a matroid nor a quota.
func (c Condition) IsLinear() bool { return c.Matroid == nil && c.Quota == nil }

// Size is plan.Size. Like [Rule] and [Goal] it has no method, since any would be part of that package's API.
type Size struct{ sizing Sizing }

// Sizing is a size that has been read. The zero value is the largest.
type Sizing struct {
	IsExact, IsFree bool
	Count           int
}

// IsLargest reports whether the size comes before the goals, and is to be found.
func (s Sizing) IsLargest() bool { return s == Sizing{} }

// NewSize returns the size that reads so.
func NewSize(s Sizing) Size { return Size{s} }

// ReadSize refuses one that is negative.
func ReadSize(size Size) (Sizing, error) {
	if size.sizing.Count < 0 {
		return Sizing{}, Invalid("the size %d is negative", size.sizing.Count)
	}
	return size.sizing, nil
}

// Invalid returns an error that wraps [matroid.ErrArgument].
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", matroid.ErrArgument, fmt.Sprintf(format, args...))
}

// Question is a question on positions.
type Question[E comparable] struct {
	Ground              *groundset.Set[E]
	Rules               []Condition
	Goals               []Aim
	Required, Forbidden bitset.Set
}

// Read calls the user's functions once for each element.
func Read[E comparable](ground []E, rules []Rule[E], goals []Goal[E], require, forbid []E) (*Question[E], error) {
	set, err := groundset.New(ground)
	if err != nil {
		return nil, err
	}
	q := &Question[E]{Ground: set, Rules: make([]Condition, len(rules)), Goals: make([]Aim, len(goals))}
	required, err1 := Positions(set, require, "required")
	forbidden, err2 := Positions(set, forbid, "forbidden")
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	q.Required, q.Forbidden = bitset.New(set.Len(), required...), bitset.New(set.Len(), forbidden...)
	for i, r := range rules {
		if r.read == nil {
			return nil, Invalid("Rules[%d] did not come from a constructor", i)
		}
		q.Rules[i], err = r.read(set, q.Forbidden)
		if err != nil {
			return nil, fmt.Errorf("in Rules[%d]: %w", i, err)
		}
	}
	for i, g := range goals {
		if g.read == nil {
			return nil, fmt.Errorf("in Goals[%d]: %w", i, Invalid("it did not come from a constructor"))
		}
		q.Goals[i], err = g.read(set, q.Forbidden)
		if err != nil {
			return nil, fmt.Errorf("in Goals[%d]: %w", i, err)
		}
	}
	return q, nil
}

// Positions finds some elements, which may repeat. The role is for the error.
func Positions[E comparable](ground *groundset.Set[E], list []E, role string) ([]int32, error) {
	positions := make([]int32, len(list))
	for i, e := range list {
		var ok bool
		positions[i], ok = ground.Find(e)
		if !ok {
			return nil, fmt.Errorf("%w: the %s element %v is not in the ground set", matroid.ErrElement, role, e)
		}
	}
	return positions, nil
}
