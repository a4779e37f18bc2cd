package rule

import (
	"errors"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// Sides returns the two sides of some rules. If they do not come down to two, those hold as many as fit in their
// order, and further sides the rest. A budget or a degree is on none.
func Sides(rows []int, rules []plan.Rule[int]) (sides []plan.Side[int], _ error) {
	pair, err := plan.Divide(rows, rules...)
	if !errors.Is(err, plan.ErrThirdRule) {
		return pair[:], err
	}
	for left := lists.Range[int](len(rules)); len(left) > 0; {
		var taken []int
		pair, _ = plan.Divide(rows)
		for _, i := range left {
			if wider, err := plan.Divide(rows, lists.Pick(rules, append(taken, i))...); err == nil {
				pair, taken = wider, append(taken, i)
			}
		}
		if taken == nil && sides != nil {
			break
		}
		for _, side := range pair {
			sides = append(sides, plan.Side[int]{Rules: lists.Pick(taken, side.Rules), Caps: side.Caps})
		}
		left = lists.Without(left, taken)
	}
	return sides, nil
}
