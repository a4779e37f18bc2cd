package plan

import (
	"cmp"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/stated"
)

// reading is a question on positions, for the solver and the verifier alike.
type reading[E comparable] struct {
	ground              *groundset.Set[E]
	division            *division
	goals               []stated.Aim
	size                stated.Sizing
	required, forbidden bitset.Set
	why                 []int32
	ties                bool
}

func read[E comparable](q Question[E]) (*reading[E], error) {
	size, err := stated.ReadSize(q.Size)
	if err != nil {
		return nil, err
	}
	asked, err := stated.Read(q.Ground, q.Rules, q.Goals, q.Require, q.Forbid)
	if err != nil {
		return nil, err
	}
	r := &reading[E]{
		ground: asked.Ground, goals: asked.Goals, size: size,
		required: asked.Required, forbidden: asked.Forbidden, ties: q.Ties,
	}
	r.why, err = stated.Positions(r.ground, q.Why, "questioned")
	if err != nil {
		return nil, err
	}
	return r, r.divide(asked.Rules)
}

func (r *reading[E]) n() int { return r.ground.Len() }

// divide puts the rules on their sides, and after them the classes that are to be even.
func (r *reading[E]) divide(rules []stated.Condition) (err error) {
	next := len(rules)
	for _, g := range r.goals {
		if loads, ok := g.(stated.Even); ok {
			rules = append(rules, loads.Classes)
		}
	}
	r.division, err = divide(r.n(), rules)
	if err != nil {
		return err
	}
	for i, g := range r.goals {
		if loads, ok := g.(stated.Even); ok {
			side := r.division.sideOf(next)
			loads.Nodes[side] = bitset.New(int(r.division.sides[side].Tree.Nodes()), r.division.nodeOf[next]...)
			r.goals[i] = loads
			next++
		}
	}
	return nil
}

// open lists the elements that are neither required nor forbidden.
func (r *reading[E]) open() []int32 {
	return slices.DeleteFunc(r.required.Others(r.n()), r.forbidden.Has)
}

// deciding returns the question about the best solution alone, with more elements required or forbidden.
func (r *reading[E]) deciding(required, forbidden []int32) *reading[E] {
	narrower := *r
	narrower.required = bitset.New(r.n(), append(r.required.Members(), required...)...)
	narrower.forbidden = bitset.New(r.n(), append(r.forbidden.Members(), forbidden...)...)
	narrower.why, narrower.ties = nil, false
	return &narrower
}

// otherWay returns the question of a [Change].
func (r *reading[E]) otherWay(set []int32, e int32) *reading[E] {
	changed := r.deciding([]int32{e}, nil)
	if lists.SortedHas(set, e) {
		changed = r.deciding(nil, []int32{e})
	}
	changed.size = stated.Sizing{IsExact: true, Count: len(set)}
	return changed
}

// meetsCounts reports whether a set meets every quota.
func (r *reading[E]) meetsCounts(set []int32) bool {
	return r.division.sides[0].Admits(set) && r.division.sides[1].Admits(set)
}

func (r *reading[E]) values(set []int32) []Value {
	return stated.Values[Value](r.goals, set)
}

// compareBy is positive if the first solution is the better by the size and some goals.
func (r *reading[E]) compareBy(goals []stated.Aim, a, b []int32) int {
	order := 0
	if !r.size.IsFree {
		order = cmp.Compare(len(a), len(b))
	}
	for i := 0; order == 0 && i < len(goals); i++ {
		order = goals[i].Compare(a, b)
	}
	return order
}

func toInts(positions []int32) []int {
	if len(positions) == 0 {
		return nil
	}
	return lists.Convert[int](positions)
}
