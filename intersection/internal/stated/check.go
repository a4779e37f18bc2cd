package stated

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/program"
)

// CheckSolution checks that a set meets the rules, has the required elements and no forbidden one. It returns its
// positions in ascending order.
func (q *Question[E]) CheckSolution(elements []E) ([]int32, error) {
	set, err := q.Ground.Positions(elements)
	if err != nil {
		return nil, exact.Rejected("%v", err)
	}
	slices.Sort(set)
	if missing := lists.Without(q.Required.Members(), set); len(missing) > 0 {
		return nil, exact.Rejected("the required element %v is missing", q.Ground.At(missing[0]))
	}
	if at := slices.IndexFunc(set, q.Forbidden.Has); at >= 0 {
		return nil, exact.Rejected("the element %v is forbidden", q.Ground.At(set[at]))
	}
	marked := bitset.New(q.Ground.Len(), set...)
	for i, rule := range q.Rules {
		if breach := rule.breach(set, marked); breach != "" {
			return nil, exact.Rejected("the set breaks Rules[%d]: %s", i, breach)
		}
	}
	return set, nil
}

// breach says how a set breaks the rule, or nothing if it does not.
func (c Condition) breach(set []int32, marked bitset.Set) string {
	switch {
	case c.Matroid != nil:
		if !c.Matroid.Independent(lists.Convert[int](set)) {
			return "it is dependent"
		}
	case c.Quota != nil:
		return c.quotaBreach(set)
	case c.Totals != nil:
		if slices.ContainsFunc(c.Totals, func(t program.Total) bool { return !t.Allows(set) }) {
			return "its total is outside the budget"
		}
	case slices.ContainsFunc(c.Limits, func(l program.Limit) bool { return !l.Allows(marked) }):
		return "a vertex is above its degree"
	}
	return ""
}

func (c Condition) quotaBreach(set []int32) string {
	loads := make([]int, len(c.Quota.Most))
	for _, e := range set {
		loads[c.Quota.ClassOf[e]]++
	}
	for class, load := range loads {
		if least := c.Quota.Least[class]; load < least {
			return fmt.Sprintf("the class %v has %d, and needs at least %d", c.Class(class), load, least)
		}
		if most := c.Quota.Most[class]; load > most {
			return fmt.Sprintf("the class %v has %d, and may have at most %d", c.Class(class), load, most)
		}
	}
	return ""
}

// anyValue is [Value] or plan.Value.
type anyValue interface {
	~struct {
		Number *big.Rat
		Counts []int
	}
}

// Values returns what a set achieves on each goal.
func Values[V anyValue](goals []Aim, set []int32) []V {
	return lists.Map(goals, func(g Aim) V { return V(g.Value(set)) })
}

// CheckValues checks that a result claims the values that it has.
func CheckValues[V anyValue](actual, claimed []V) error {
	same := func(first, second V) bool {
		a, b := Value(first), Value(second)
		if a.Number == nil || b.Number == nil {
			return a.Number == b.Number && slices.Equal(a.Counts, b.Counts)
		}
		return a.Number.Cmp(b.Number) == 0 && slices.Equal(a.Counts, b.Counts)
	}
	if !slices.EqualFunc(actual, claimed, same) {
		return exact.Rejected("the values are %v, not %v", actual, claimed)
	}
	return nil
}
