package plan

import (
	"cmp"
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// AtMost is the rule that the total weight is at most a limit: a budget, which takes a search. Weights may be
// negative. Every finite one counts exactly, and only a forbidden element may have one that is not finite.
func AtMost[E any, W matroid.Weight](weight func(E) W, limit W) Rule[E] {
	return single(weight, nil, &limit)
}

// AtLeast is [AtMost] from below.
func AtLeast[E any, W matroid.Weight](weight func(E) W, limit W) Rule[E] {
	return single(weight, &limit, nil)
}

// Within is [AtLeast] and [AtMost] in one rule.
func Within[E any, W matroid.Weight](weight func(E) W, least, most W) Rule[E] {
	return single(weight, &least, &most)
}

// AtMostEach is [AtMost] for each class, such as a van with its load. A limit of +Inf is none.
func AtMostEach[E any, C comparable, W matroid.Weight](class func(E) C, weight func(E) W, limit func(C) W) Rule[E] {
	return byClass(class, weight, nil, classLimit[C, W]{limit, false})
}

// AtLeastEach is [AtMostEach] from below. The trailing classes are any that may have no element, as in a [Quota].
func AtLeastEach[E any, C comparable, W matroid.Weight](
	class func(E) C, weight func(E) W, limit func(C) W, classes ...C,
) Rule[E] {
	return byClass(class, weight, classes, classLimit[C, W]{limit, true})
}

// WithinEach is [AtLeastEach] and [AtMostEach] in one rule.
func WithinEach[E any, C comparable, W matroid.Weight](
	class func(E) C, weight func(E) W, least, most func(C) W, classes ...C,
) Rule[E] {
	return byClass(class, weight, classes, classLimit[C, W]{most, false}, classLimit[C, W]{least, true})
}

func single[E any, W matroid.Weight](weight func(E) W, least, most *W) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (read model.Rule, _ error) {
		weights, err := finiteWeights(elements, weight, forbidden)
		if err != nil {
			return read, err
		}
		for i, limit := range []*W{most, least} {
			switch {
			case limit == nil:
			case !exact.IsFinite(*limit):
				return read, model.Invalid("the limit is %v", *limit)
			default:
				addBudget(&read, nil, weights, *limit, model.Part{IsLeast: i == 1})
			}
		}
		return withLimits(read), nil
	}}
}

type classLimit[C comparable, W matroid.Weight] struct {
	of      func(C) W
	isLeast bool
}

func byClass[E any, C comparable, W matroid.Weight](
	class func(E) C, weight func(E) W, classes []C, limits ...classLimit[C, W],
) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (read model.Rule, _ error) {
		if class == nil || slices.ContainsFunc(limits, func(l classLimit[C, W]) bool { return l.of == nil }) {
			return read, model.Invalid("the class function, or one for limits, is nil")
		}
		weights, err1 := finiteWeights(elements, weight, forbidden)
		classOf, names, err2 := numbering.Consume(append(lists.Map(elements, class), classes...))
		if err := cmp.Or(err1, err2); err != nil {
			return read, err
		}
		index := buckets.Sort(classOf[:len(elements)], len(names))
		for number, name := range names {
			members := append([]int32{}, index.Of(int32(number))...) // not nil, which would stand for all
			for _, l := range limits {
				switch limit, part := l.of(name), (model.Part{Class: int32(number), IsLeast: l.isLeast}); {
				case exact.IsFinite(limit):
					addBudget(&read, members, lists.Pick(weights, members), limit, part)
				case l.isLeast && limit < 0, !l.isLeast && limit > 0: // which is none
				default:
					return read, model.Invalid("class %v has the limit %v", name, limit)
				}
			}
		}
		read.Class = func(number int) any { return names[number] }
		return withLimits(read), nil
	}}
}

// finiteWeights takes that of a forbidden element for zero.
func finiteWeights[E any, W matroid.Weight](elements []E, weight func(E) W, forbidden bitset.Set) ([]W, error) {
	if weight == nil {
		return nil, model.Invalid("the weight function is nil")
	}
	weights := lists.Map(elements, weight)
	for e, w := range weights {
		if forbidden.Has(int32(e)) {
			weights[e] = 0
		} else if !exact.IsFinite(w) {
			return nil, model.Invalid("element %v has weight %v", elements[e], w)
		}
	}
	return weights, nil
}

// addBudget states a limit on finite weights in whole numbers. The limit joins the weights, and so gets their units.
func addBudget[W matroid.Weight](r *model.Rule, members []int32, weights []W, limit W, part model.Part) {
	whole, _ := exact.NewGains(append(slices.Clip(weights), limit), func(w W) W { return w }, !part.IsLeast, nil)
	r.Parts, r.Budgets = append(r.Parts, part), append(r.Budgets, model.Budget{
		Members: members, Weights: whole.Of.Prefix(len(weights)), Most: whole.Of.Big(int32(len(weights))), Exact: whole.Exact,
	})
}

// withLimits finishes a rule of budgets.
func withLimits(r model.Rule) model.Rule {
	r.Breach = "its total is outside the budget"
	r.Limits = sync.OnceValue(func() []model.Limit { // only a search needs them short
		return lists.Map(r.Budgets, func(b model.Budget) model.Limit {
			short, _ := b.Shortened()
			return short
		})
	})
	return r
}
