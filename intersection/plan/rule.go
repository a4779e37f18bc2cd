package plan

import (
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/matroid"
)

// Rule is a condition on the chosen set. Making one takes O(1); what is wrong with it shows when it is used.
type Rule[E any] struct {
	// read may forbid more elements.
	read func(elements []E, forbidden bitset.Set) (model.Rule, error)
}

// ByPosition returns the rule on the positions in a list. That serves elements which are not comparable or not
// distinct, and so cannot be a question's Ground themselves. The list must not change afterwards.
func (r Rule[E]) ByPosition(list []E) Rule[int] { return Rule[int]{byPosition(list, r.read)} }

func byPosition[E, R any](list []E, read func([]E, bitset.Set) (R, error)) func([]int, bitset.Set) (R, error) {
	if read == nil {
		return nil
	}
	return func(positions []int, forbidden bitset.Set) (none R, _ error) {
		if groundset.Range(len(list)).Lists(positions) {
			return read(list, forbidden)
		}
		if at := slices.IndexFunc(positions, func(i int) bool { return i < 0 || i >= len(list) }); at >= 0 {
			return none, fmt.Errorf("%w: %d is no position in a list of %d", matroid.ErrElement, positions[at], len(list))
		}
		return read(lists.Pick(list, positions), forbidden)
	}
}

// Unlimited is a most count that never binds.
const Unlimited = counts.Unlimited

// Independent is the rule that the set is independent in a matroid on the question's elements.
func Independent[E comparable](m matroid.Matroid[E]) Rule[E] {
	return Rule[E]{func(elements []E, _ bitset.Set) (rule model.Rule, _ error) {
		switch own, err := groundset.Of(m); {
		case err != nil:
			return rule, err
		case own.Lists(elements):
			return model.Rule{Matroid: model.Numbered(m, own)}, nil
		case own.Len() != len(elements) || !own.Holds(elements):
			return rule, fmt.Errorf("%w: the matroid must have the question's elements", intersection.ErrGround)
		}
		aligned, err := model.OnPositions(m, elements)
		return model.Rule{Matroid: aligned}, err
	}}
}

// Quota is the rule that the set holds, of each class, between the least and the most that bounds gives.
// The trailing classes are any that may have no element; a least count holds for those too.
func Quota[E any, C comparable](class func(E) C, bounds func(C) (least, most int), classes ...C) Rule[E] {
	return Rule[E]{func(elements []E, _ bitset.Set) (none model.Rule, _ error) {
		if class == nil || bounds == nil {
			return none, model.Invalid("the class or the bounds function is nil")
		}
		classOf, names, err := numbering.Consume(append(lists.Map(elements, class), classes...))
		if err != nil {
			return none, err
		}
		q := &counts.Quota{ClassOf: classOf[:len(elements)]}
		for _, name := range names {
			least, most := bounds(name)
			if least < 0 || least > most {
				return none, model.Invalid("class %v cannot have at least %d and at most %d", name, least, most)
			}
			q.Least, q.Most = append(q.Least, min(least, Unlimited)), append(q.Most, min(most, Unlimited))
		}
		return model.Rule{Quota: q, Class: func(number int) any { return names[number] }}, nil
	}}
}

// QuotaOrNone is [Quota] with classes that may stay closed: each has none, or else between its least and its most. If a
// least is above 1, it takes a search.
func QuotaOrNone[E any, C comparable](class func(E) C, bounds func(C) (least, most int)) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (model.Rule, error) {
		read, err := Quota(class, bounds).read(elements, forbidden)
		if err != nil {
			return read, err
		}
		index := buckets.Sort(read.Quota.ClassOf, len(read.Quota.Least))
		limits := addSwitches(&read, len(elements), read.Quota.Least, index.Of)
		clear(read.Quota.Least)
		if limits != nil {
			read.Limits, read.Breach = func() []model.Limit { return limits }, "an open class has too few"
		}
		return read, nil
	}}
}

// addSwitches gives a rule on n elements one for each class whose least is above 1. It returns their limits: the class
// has at least so many times its switch.
func addSwitches(r *model.Rule, n int, leasts []int, membersOf func(class int32) []int32) (limits []model.Limit) {
	for class, least := range leasts {
		if least > 1 {
			members := membersOf(int32(class))
			l := model.AtMost(slices.Clip(members), 0).Opposite()
			l.Members = append(l.Members, int32(n+len(limits)))
			l.Weights = append(l.Weights, int64(min(least, len(members)+1)))
			limits, r.Switches = append(limits, l), append(r.Switches, members)
			r.Parts = append(r.Parts, model.Part{Class: int32(class), IsLeast: true})
		}
	}
	return limits
}

// Between returns the bounds function that gives every class the same counts.
func Between[C any](least, most int) func(C) (int, int) {
	return func(C) (int, int) { return least, most }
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
	r, err := readDivided(Question[E]{Ground: ground, Rules: rules})
	if err != nil {
		return sides, err
	}
	caps, err := r.Division.Caps()
	for i := 0; err == nil && i < len(sides); i++ {
		sides[i].Rules = r.Division.OnSide[i]
		sides[i].Caps, err = matroid.Relabel(caps[i], func(position int) E { return r.ground.At(int32(position)) })
	}
	return sides, err
}
