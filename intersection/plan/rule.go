package plan

import (
	"fmt"
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// Rule is a condition on the chosen set. Making one takes O(1); what is wrong with it shows when it is used.
type Rule[E any] struct {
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
	r, err := readAnswerable(Question[E]{Ground: ground, Rules: rules})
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

// AtMost is the rule that the total weight is at most a limit: a budget, which takes a search. Weights may be
// negative. Every finite one counts exactly, and only a forbidden element may have one that is not finite.
func AtMost[E any, W matroid.Weight](weight func(E) W, limit W) Rule[E] {
	return linear(weight, nil, &limit)
}

// AtLeast is [AtMost] from below.
func AtLeast[E any, W matroid.Weight](weight func(E) W, limit W) Rule[E] {
	return linear(weight, &limit, nil)
}

// Within is [AtLeast] and [AtMost] in one rule.
func Within[E any, W matroid.Weight](weight func(E) W, least, most W) Rule[E] {
	return linear(weight, &least, &most)
}

func linear[E any, W matroid.Weight](weight func(E) W, least, most *W) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (read model.Rule, _ error) {
		if weight == nil {
			return read, model.Invalid("the weight function is nil")
		}
		weights := lists.Map(elements, weight)
		for e, w := range weights {
			if forbidden.Has(int32(e)) {
				weights[e] = 0
			} else if !exact.IsFinite(w) {
				return read, model.Invalid("element %v has weight %v", elements[e], w)
			}
		}
		for i, limit := range []*W{most, least} {
			switch {
			case limit == nil:
			case !exact.IsFinite(*limit):
				return read, model.Invalid("the limit is %v", *limit)
			default:
				read.Budgets = append(read.Budgets, budgetOf(weights, *limit, i == 0))
			}
		}
		budgets := read.Budgets
		read.Limits = sync.OnceValue(func() []model.Limit { // only a search needs them short
			return lists.Map(budgets, func(b model.Budget) model.Limit {
				short, _ := b.Shortened()
				return short
			})
		})
		return read, nil
	}}
}

// budgetOf returns a limit on finite weights in whole numbers. The limit joins the weights, and so gets their units.
func budgetOf[W matroid.Weight](weights []W, limit W, isMost bool) model.Budget {
	all := append(slices.Clip(weights), limit)
	whole, _ := exact.NewGains(all, func(w W) W { return w }, isMost, nil)
	return model.Budget{Weights: whole.Of.Prefix(len(weights)), Most: whole.Of.Big(int32(len(weights)))}
}

// Degree is the rule that each vertex is an end of at most so many chosen edges. A loop counts once. For one most
// everywhere, pass [matroid.Each]. It takes a search.
func Degree[E any, V comparable](ends func(E) (V, V), most func(V) int) Rule[E] {
	return Rule[E]{func(elements []E, _ bitset.Set) (none model.Rule, _ error) {
		if ends == nil || most == nil {
			return none, model.Invalid("the ends or the most function is nil")
		}
		numbers, vertices, err := numbering.Ends(elements, ends)
		if err != nil {
			return none, err
		}
		caps := lists.Map(vertices, func(v V) int { return min(most(v), counts.Unlimited) })
		if at := slices.IndexFunc(caps, func(most int) bool { return most < 0 }); at >= 0 {
			return none, model.Invalid("vertex %v cannot have at most %d edges", vertices[at], caps[at])
		}
		limits, index := make([]model.Limit, len(caps)), buckets.Sort(numbers, len(vertices))
		for v, most := range caps {
			edges := lists.Map(index.Of(int32(v)), func(end int32) int32 { return end / 2 })
			limits[v] = model.AtMost(slices.Compact(edges), most)
		}
		return model.Rule{Limits: func() []model.Limit { return limits }, Halves: halves(numbers, caps)}, nil
	}}
}

// halves returns a quota for each side of a graph, or nil if that is not bipartite.
func halves(ends []int32, caps []int) []*counts.Quota {
	// Vertex v stands for "v is on the left", and v+n for the opposite. An edge ties each to the other of its far end.
	n := int32(len(caps))
	ties := unionfind.New(2 * len(caps))
	for end := 0; end < len(ends); end += 2 {
		ties.Union(ends[end], ends[end+1]+n)
		ties.Union(ends[end]+n, ends[end+1])
	}
	left, right := &counts.Quota{Least: make([]int, n), Most: caps}, &counts.Quota{Least: make([]int, n), Most: caps}
	for end := 0; end < len(ends); end += 2 {
		u, v := ends[end], ends[end+1]
		if ties.Find(u) == ties.Find(v) {
			return nil
		}
		if ties.Find(u) > ties.Find(v) {
			u, v = v, u
		}
		left.ClassOf, right.ClassOf = append(left.ClassOf, u), append(right.ClassOf, v)
	}
	return []*counts.Quota{left, right}
}
