package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// reading is a question on positions, for the solver and the verifier alike.
type reading[E comparable] struct {
	ground              *groundset.Set[E]
	division            *division
	goals               []goal
	size                Size
	required, forbidden bitset.Set
	why                 []int32
	ties                bool
}

func read[E comparable](q Question[E]) (*reading[E], error) {
	if q.Size.count < 0 {
		return nil, invalid("the size %d is negative", q.Size.count)
	}
	ground, err := groundset.New(q.Ground)
	if err != nil {
		return nil, err
	}
	r := &reading[E]{ground: ground, size: q.Size, ties: q.Ties}
	required, err1 := r.positions(q.Require, "required")
	forbidden, err2 := r.positions(q.Forbid, "forbidden")
	why, err3 := r.positions(q.Why, "questioned")
	rules, err4 := readRules(ground, q.Rules)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return nil, err
	}
	r.required, r.forbidden, r.why = bitset.New(r.n(), required...), bitset.New(r.n(), forbidden...), why
	return r, r.readGoals(q.Goals, rules)
}

func (r *reading[E]) n() int { return r.ground.Len() }

// positions allows repeats.
func (r *reading[E]) positions(list []E, role string) ([]int32, error) {
	positions := make([]int32, len(list))
	for i, e := range list {
		var ok bool
		positions[i], ok = r.ground.Find(e)
		if !ok {
			return nil, fmt.Errorf("%w: the %s element %v is not in the ground set", matroid.ErrElement, role, e)
		}
	}
	return positions, nil
}

// readGoals also divides the rules, after which come the classes that are to be even.
func (r *reading[E]) readGoals(goals []Goal[E], rules []rule) (err error) {
	r.goals = make([]goal, len(goals))
	ruleOf := make([]int, len(goals))
	for i, g := range goals {
		switch {
		case g.read != nil:
			r.goals[i], err = g.read(r.ground, r.forbidden)
		case g.classes != nil:
			ruleOf[i], rules = len(rules), append(rules, rule{})
			rules[ruleOf[i]], err = g.classes.read(r.ground)
		default:
			err = invalid("it did not come from a constructor")
		}
		if err != nil {
			return fmt.Errorf("in Goals[%d]: %w", i, err)
		}
	}
	r.division, err = divide(r.n(), rules)
	if err != nil {
		return err
	}
	for i, g := range goals {
		if g.classes != nil {
			loads, side := even{classes: rules[ruleOf[i]].quota}, r.division.sideOf(ruleOf[i])
			loads.nodes[side] = bitset.New(int(r.division.sides[side].Tree.Nodes()), r.division.nodeOf[ruleOf[i]]...)
			r.goals[i] = loads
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
	changed.size = Exactly(len(set))
	return changed
}

// meetsCounts reports whether a set meets every quota.
func (r *reading[E]) meetsCounts(set []int32) bool {
	return r.division.sides[0].Admits(set) && r.division.sides[1].Admits(set)
}

func (r *reading[E]) values(set []int32) []Value {
	return lists.Map(r.goals, func(g goal) Value { return g.value(set) })
}

// compareBy is positive if the first solution is the better by the size and some goals.
func (r *reading[E]) compareBy(goals []goal, a, b []int32) int {
	order := 0
	if !r.size.isFree {
		order = cmp.Compare(len(a), len(b))
	}
	for i := 0; order == 0 && i < len(goals); i++ {
		order = goals[i].compare(a, b)
	}
	return order
}

func toInts(positions []int32) []int {
	if len(positions) == 0 {
		return nil
	}
	return lists.Map(positions, func(e int32) int { return int(e) })
}
