package adapters

import (
	"context"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// Question states the problem to package plan, on the positions of the edges, with what the options require
// and forbid. Add least counts, further rules and goals to it. It takes O(n).
//
// Its rules are the problem's two matroids in their order, or for a packing, the one. Caps are quotas on the
// problem's own names, so that others can nest with them. Trees that must span have least counts.
func (p *Problem[T, X]) Question(options ...Options) (plan.Question[int], error) {
	in, err := p.instantiate(context.Background(), options, intersection.Sizes{})
	if err != nil {
		return plan.Question[int]{}, err
	}
	fixed := in.fixed.options
	q := plan.Question[int]{Ground: lists.Range[int](len(p.edges)), Require: fixed.Require, Forbid: fixed.Forbid}
	if in.model.rules == nil {
		q.Rules = []plan.Rule[int]{plan.Independent(in.model.m1), plan.Independent(in.model.m2)}
		return q, nil
	}
	q.Rules, err = in.model.rules()
	return q, err
}

// Choose returns a solution that was found elsewhere, such as by package plan, in the problem's own terms.
// Its explanation knows only of the problem's own rules. It takes O(n).
func (p *Problem[T, X]) Choose(positions []int, options ...Options) (Choice[T, X], error) {
	in, err := p.instantiate(context.Background(), options, intersection.Sizes{})
	if err != nil {
		return Choice[T, X]{}, err
	}
	set := append([]int{}, lists.Sorted(positions)...)
	for _, m := range [2]matroid.Matroid[int]{in.model.m1, in.model.m2} {
		if len(lists.Distinct(set)) < len(set) || !m.Independent(set) {
			return Choice[T, X]{}, invalid("the edges cannot be chosen together")
		}
	}
	return in.choice(intersection.Result[int]{Set: set}), nil
}

// stating returns the rules of a model that has them ready.
func stating(rules ...plan.Rule[int]) func() ([]plan.Rule[int], error) {
	return func() ([]plan.Rule[int], error) { return append([]plan.Rule[int]{}, rules...), nil }
}

func (q *quota[C]) rule() plan.Rule[int] {
	class := func(e int) C { return q.names[q.classOf[e]] }
	return plan.Quota(class, func(name C) (int, int) { return 0, q.limit(name) })
}

// rules demands count arcs into each vertex that the root reaches. The arcs from elsewhere become loops, so
// that the classes are just the heads.
func (r *rootedTrees[V]) rules() ([]plan.Rule[int], error) {
	usable := *r.graph
	usable.ends = append([]int32{}, usable.ends...)
	entering := map[V]int{}
	for e := range usable.positions {
		from, to := usable.endsOf(e)
		if !r.reached.Has(from) {
			usable.ends[2*e] = to
		}
		if r.reached.Has(to) && to != r.root {
			entering[usable.names[to]] = r.count
		}
	}
	head := func(e int) V { return usable.names[usable.ends[2*e+1]] }
	forests, err := usable.forests(r.count)
	heads := plan.Quota(head, func(v V) (int, int) { return entering[v], entering[v] })
	return []plan.Rule[int]{plan.Independent(forests), heads}, err
}
