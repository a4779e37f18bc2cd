package stated

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/exact"
)

// CheckDecided checks that a set has the required elements and no forbidden one, and returns its positions in
// ascending order.
func CheckDecided[E comparable](
	ground *groundset.Set[E], required, forbidden bitset.Set, elements []E,
) ([]int32, error) {
	set, err := ground.Positions(elements)
	if err != nil {
		return nil, exact.Rejected("%v", err)
	}
	slices.Sort(set)
	if missing := lists.Without(required.Members(), set); len(missing) > 0 {
		return nil, exact.Rejected("the required element %v is missing", ground.At(missing[0]))
	}
	if at := slices.IndexFunc(set, forbidden.Has); at >= 0 {
		return nil, exact.Rejected("the element %v is forbidden", ground.At(set[at]))
	}
	return set, nil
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
