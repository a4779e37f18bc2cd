package result

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// checkTop checks that the solutions of --top are valid, in order and distinct, and that none is
// missing from the count.
func (c *checker) checkTop() error {
	r, q := c.claim, c.Input.Question
	startsWithRows := len(r.Solutions) > 0 && slices.Equal(r.Solutions[0].Rows, r.Rows)
	if len(r.Solutions) > q.Top || q.Top > 0 && !startsWithRows {
		return errors.New("its solutions do not start with its rows, or are more than were asked for")
	}
	if q.Top == 0 {
		return nil
	}
	for i, s := range r.Solutions {
		if _, err := c.checkSolution(s.Rows, s.Weight); err != nil {
			return fmt.Errorf("solution %d: %w", i+1, err)
		}
		if len(s.Rows) != r.Size && !q.AnySize() {
			return fmt.Errorf("solution %d is of another size", i+1)
		}
	}
	if err := c.checkOrder(); err != nil {
		return err
	}
	sets := lists.Map(r.Solutions, func(s Solution) []int { return s.Rows })
	slices.SortFunc(sets, slices.Compare)
	if len(slices.CompactFunc(sets, slices.Equal)) < len(r.Solutions) {
		return errors.New("two of its solutions are the same")
	}
	if len(r.Solutions) < q.Top {
		return c.checkNoMore()
	}
	return nil
}

// checkOrder checks the solutions against all rules, and their order by the exact values of the goals.
func (c *checker) checkOrder() error {
	values, err := c.checkValues(c.claim.Solutions)
	for i := 1; i < len(values); i++ {
		order := 0
		for at, g := range c.Input.Goals {
			order = cmp.Or(order, g.compare(values[i][at], values[i-1][at]))
		}
		if order > 0 && !c.isTolerated(values[i][0], values[i-1][0]) {
			return fmt.Errorf("solution %d is better than the one before it", i+1)
		}
	}
	return err
}

// isTolerated reports whether the result states a tolerance, and two totals differ by no more.
func (c *checker) isTolerated(a, b plan.Value) bool {
	if c.claim.tolerance() == 0 {
		return false
	}
	gap := new(big.Rat).Sub(a.Number, b.Number)
	return gap.Abs(gap).Cmp(new(big.Rat).SetFloat64(c.claim.tolerance())) <= 0
}

// checkNoMore counts the solutions by listing them, up to one more than the result has. A proof of
// that count would need a cover for each row of each solution.
func (c *checker) checkNoMore() error {
	q, listed, count := c.Question, len(c.claim.Solutions), 0
	q.Goals, q.Ties, q.Why, q.Search = nil, false, nil, true
	for _, err := range plan.Top(context.Background(), q) {
		if err != nil {
			return err
		}
		if count++; count > listed {
			return fmt.Errorf("it lists %d of the %d solutions asked for, and there are more", listed, c.Input.Question.Top)
		}
	}
	return nil
}
