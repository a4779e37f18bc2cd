package adapters

import (
	"context"
	"math"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// PairingProblem is a choice of pairs from one list. That is no intersection of two matroids, so of the calls of a
// [Problem] it has only Ask. It is safe for concurrent use.
type PairingProblem[T any, V comparable] struct {
	problem *Problem[T, plan.PairClasses[V]]
}

// Pairing is matching in any graph: the choice of edges that have each vertex as an end between the least and the most
// times that bounds gives. A nil function allows once. A loop is never chosen. It is complete if every vertex has its
// most, and is explained by [plan.GallaiEdmonds].
//
// Unlike in a [Matching], a name is the same vertex at either end.
func Pairing[T any, V comparable](
	edges []T, ends func(T) (V, V), bounds func(V) (least, most int), vertices ...V,
) *PairingProblem[T, V] {
	if bounds == nil {
		bounds = plan.Between[V](0, 1)
	}
	return &PairingProblem[T, V]{builtOnce(edges, func() (*model[plan.PairClasses[V]], error) {
		g, err := newNetwork(edges, ends, vertices)
		if err != nil {
			return nil, err
		}
		rule := plan.Pairs(func(e int) (V, V) { return ends(edges[e]) }, bounds, vertices...)
		explain := func(ctx context.Context, s solution) (plan.PairClasses[V], error) {
			fixed := s.fixed.options
			return plan.GallaiEdmonds[V](ctx, plan.Question[int]{
				Ground: g.positions, Rules: []plan.Rule[int]{rule}, Require: fixed.Require, Forbid: fixed.Forbid,
			})
		}
		room := capacity(lists.Map(g.names, func(v V) int {
			_, most := bounds(v)
			return max(0, most) // the solve reports one that is negative
		}))
		m := &model[plan.PairClasses[V]]{complete: room / 2, explain: explain, rules: stating(rule)}
		if room%2 == 1 || room == math.MaxInt {
			m.complete = -1
		}
		return m, nil
	})}
}

// Ask begins a question, as [Problem.Ask] does. Its one rule is from [plan.Pairs], so any further rule takes a search.
func (p *PairingProblem[T, V]) Ask(options ...Options) *Question[T, plan.PairClasses[V]] {
	var problem *Problem[T, plan.PairClasses[V]]
	if p != nil {
		problem = p.problem
	}
	return problem.Ask(options...)
}
