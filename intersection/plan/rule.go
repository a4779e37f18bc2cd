package plan

import (
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/matroid"
)

// Rule is a condition on the chosen set. Making one takes O(1); what is wrong with it shows when it is used.
type Rule[E comparable] = stated.Rule[E]

// Unlimited is a most count that never binds.
const Unlimited = counts.Unlimited

// Independent is the rule that the set is independent in a matroid on the question's elements.
func Independent[E comparable](m matroid.Matroid[E]) Rule[E] {
	return stated.NewRule(func(ground *groundset.Set[E], _ bitset.Set) (none stated.Condition, _ error) {
		own, err := groundset.Of(m)
		if err != nil {
			return none, err
		}
		aligned := m
		if !own.SameOrder(ground) {
			if own.Len() != ground.Len() || !own.Holds(ground.Ground()) {
				return none, fmt.Errorf("%w: the matroid must have the question's elements", intersection.ErrGround)
			}
			aligned, _ = matroid.Restrict(m, ground.Ground())
		}
		onPositions, err := matroid.Relabel(aligned, func(e E) int {
			position, _ := ground.Find(e)
			return int(position)
		})
		return stated.Condition{Matroid: onPositions}, err
	})
}

// Quota is the rule that the set holds, of each class, between the least and the most that bounds gives.
// The trailing classes are any that may have no element; a least count holds for those too.
func Quota[E, C comparable](class func(E) C, bounds func(C) (least, most int), classes ...C) Rule[E] {
	return stated.NewRule(func(ground *groundset.Set[E], _ bitset.Set) (none stated.Condition, _ error) {
		if class == nil || bounds == nil {
			return none, stated.Invalid("the class or the bounds function is nil")
		}
		classOf, names, err := numbering.Keys(append(groundset.Map(ground, class), classes...))
		if err != nil {
			return none, err
		}
		q := &counts.Quota{ClassOf: classOf[:ground.Len()]}
		for _, name := range names {
			least, most := bounds(name)
			if least < 0 || least > most {
				return none, stated.Invalid("class %v cannot have at least %d and at most %d", name, least, most)
			}
			q.Least, q.Most = append(q.Least, min(least, Unlimited)), append(q.Most, min(most, Unlimited))
		}
		return stated.Condition{Quota: q, Class: func(number int) any { return names[number] }}, nil
	})
}

// Between returns the bounds function that gives every class the same counts.
func Between[C any](least, most int) func(C) (int, int) {
	return func(C) (int, int) { return least, most }
}

// ErrThirdRule says that the rules, with the classes of each [Even] goal, do not come down to two. Package
// beyond answers such questions.
var ErrThirdRule = errors.New("the rules do not come down to two, and choosing under three is NP-hard in general")

// division is rules on two sides.
type division struct {
	rules  []stated.Condition
	onSide [2][]int // indices in rules
	sides  [2]seats.Side
	nodeOf [][]int32 // for each quota, by class
}

// divide gives each rule a side. Two rules can share one only if both are quotas that nest, so this is a
// two-coloring of the pairs that cannot.
func divide(n int, rules []stated.Condition) (*division, error) {
	const unplaced = -1
	sideOf := lists.Filled(len(rules), unplaced)
	canShare := func(a, b stated.Condition) bool {
		return a.Quota != nil && b.Quota != nil && counts.Nest(a.Quota, b.Quota)
	}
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
		if rules[i].IsLinear() || sideOf[i] == unplaced && !place(i, 0) {
			return nil, ErrThirdRule
		}
		d.onSide[sideOf[i]] = append(d.onSide[sideOf[i]], i)
	}
	for side, indices := range d.onSide {
		if len(indices) > 0 && rules[indices[0]].Matroid != nil {
			d.sides[side].Matroid = rules[indices[0]].Matroid
			continue
		}
		tree, nodeOf := counts.Build(n, lists.Map(indices, func(i int) *counts.Quota { return rules[i].Quota }))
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
	read, err := stated.Read(ground, rules, nil, nil, nil)
	if err != nil {
		return sides, err
	}
	d, err := divide(len(ground), read.Rules)
	if err != nil {
		return sides, err
	}
	for i, side := range d.sides {
		caps, err := side.Caps()
		if err != nil {
			return sides, err
		}
		sides[i].Rules = d.onSide[i]
		sides[i].Caps, _ = matroid.Relabel(caps, func(position int) E { return read.Ground.At(int32(position)) })
	}
	return sides, nil
}
