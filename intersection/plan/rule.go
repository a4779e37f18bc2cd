package plan

import (
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/matroid"
)

// Rule is a condition on the chosen set. Making one takes O(1); what is wrong with it shows when it is used.
type Rule[E comparable] struct {
	read func(ground *groundset.Set[E]) (rule, error)
}

// rule is a rule on positions. It has a matroid or a quota.
type rule struct {
	matroid seats.Matroid
	quota   *counts.Quota
	class   func(number int) any // the user's own value
}

// Unlimited is a most count that never binds.
const Unlimited = counts.Unlimited

// Independent is the rule that the set is independent in a matroid on the question's elements.
func Independent[E comparable](m matroid.Matroid[E]) Rule[E] {
	return Rule[E]{func(ground *groundset.Set[E]) (rule, error) {
		own, err := groundset.Of(m)
		if err != nil {
			return rule{}, err
		}
		aligned := m
		if !own.SameOrder(ground) {
			if own.Len() != ground.Len() || !own.Holds(ground.Ground()) {
				return rule{}, fmt.Errorf("%w: the matroid must have the question's elements", intersection.ErrGround)
			}
			aligned, _ = matroid.Restrict(m, ground.Ground())
		}
		onPositions, err := matroid.Relabel(aligned, func(e E) int {
			position, _ := ground.Find(e)
			return int(position)
		})
		return rule{matroid: onPositions}, err
	}}
}

// Quota is the rule that the set holds, of each class, between the least and the most that bounds gives.
// The trailing classes are any that may have no element; a least count holds for those too.
func Quota[E, C comparable](class func(E) C, bounds func(C) (least, most int), classes ...C) Rule[E] {
	return Rule[E]{func(ground *groundset.Set[E]) (rule, error) {
		if class == nil || bounds == nil {
			return rule{}, invalid("the class or the bounds function is nil")
		}
		classOf, names, err := numbering.Keys(append(groundset.Map(ground, class), classes...))
		if err != nil {
			return rule{}, err
		}
		q := &counts.Quota{ClassOf: classOf[:ground.Len()]}
		for _, name := range names {
			least, most := bounds(name)
			if least < 0 || least > most {
				return rule{}, invalid("class %v cannot have at least %d and at most %d", name, least, most)
			}
			q.Least, q.Most = append(q.Least, min(least, Unlimited)), append(q.Most, min(most, Unlimited))
		}
		return rule{quota: q, class: func(number int) any { return names[number] }}, nil
	}}
}

// Between returns the bounds function that gives every class the same counts.
func Between[C any](least, most int) func(C) (int, int) {
	return func(C) (int, int) { return least, most }
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", matroid.ErrArgument, fmt.Sprintf(format, args...))
}

func readRules[E comparable](ground *groundset.Set[E], rules []Rule[E]) (read []rule, err error) {
	read = make([]rule, len(rules))
	for i, r := range rules {
		if r.read == nil {
			return nil, invalid("Rules[%d] did not come from a constructor", i)
		}
		read[i], err = r.read(ground)
		if err != nil {
			return nil, fmt.Errorf("in Rules[%d]: %w", i, err)
		}
	}
	return read, nil
}

// ErrThirdRule says that the rules, with the classes of each [Even] goal, do not come down to two.
var ErrThirdRule = errors.New("the rules do not come down to two, and choosing under three is NP-hard in general")

// division is rules on two sides.
type division struct {
	rules  []rule
	onSide [2][]int // indices in rules
	sides  [2]seats.Side
	nodeOf [][]int32 // for each quota, by class
}

// divide gives each rule a side. Two rules can share one only if both are quotas that nest, so this is a
// two-coloring of the pairs that cannot.
func divide(n int, rules []rule) (*division, error) {
	const unplaced = -1
	sideOf := lists.Filled(len(rules), unplaced)
	canShare := func(a, b rule) bool { return a.quota != nil && b.quota != nil && counts.Nest(a.quota, b.quota) }
	var place func(i, side int) bool
	place = func(i, side int) bool {
		if sideOf[i] != unplaced {
			return sideOf[i] == side
		}
		sideOf[i] = side
		for j, other := range rules {
			if j != i && sideOf[j] != 1-side && !canShare(rules[i], other) && !place(j, 1-side) {
				return false
			}
		}
		return true
	}
	d := &division{rules: rules, nodeOf: make([][]int32, len(rules))}
	for i := range rules {
		if sideOf[i] == unplaced && !place(i, 0) {
			return nil, ErrThirdRule
		}
		d.onSide[sideOf[i]] = append(d.onSide[sideOf[i]], i)
	}
	for side, indices := range d.onSide {
		if len(indices) > 0 && rules[indices[0]].matroid != nil {
			d.sides[side].Matroid = rules[indices[0]].matroid
			continue
		}
		tree, nodeOf := counts.Build(n, lists.Map(indices, func(i int) *counts.Quota { return rules[i].quota }))
		d.sides[side].Tree = tree
		for at, i := range indices {
			d.nodeOf[i] = nodeOf[at]
		}
	}
	return d, nil
}

func (d *division) sideOf(rule int) int {
	if slices.Contains(d.onSide[0], rule) {
		return 0
	}
	return 1
}

// Side is rules that count as one.
type Side[E comparable] struct {
	// Rules has their indices. The first rule is on the first side.
	Rules []int
	// Caps is their matroid, which leaves any least counts aside. With no rule, it allows every set.
	Caps matroid.Matroid[E]
}

// Divide puts rules on two sides, or returns [ErrThirdRule]. Where no rule has a least count, package
// intersection can then answer its own questions about them. It takes O(n) for each pair of rules.
func Divide[E comparable](ground []E, rules ...Rule[E]) (sides [2]Side[E], err error) {
	set, err := groundset.New(ground)
	if err != nil {
		return sides, err
	}
	read, err := readRules(set, rules)
	if err != nil {
		return sides, err
	}
	d, err := divide(set.Len(), read)
	if err != nil {
		return sides, err
	}
	for i, side := range d.sides {
		caps, err := side.Caps()
		if err != nil {
			return sides, err
		}
		sides[i].Rules = d.onSide[i]
		sides[i].Caps, _ = matroid.Relabel(caps, func(position int) E { return set.At(int32(position)) })
	}
	return sides, nil
}
