package result

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// This file has the parts of a result that a search answers, and their checks.

// Budget is a rule that limits a column's total.
type Budget struct {
	Text    string
	Weights *Weights
	// Class is nil unless the budget is for each of some Names.
	Class func(row int) int32
	Names []string
}

// Totals returns what some rows use of the budget: for each of its names, or else in all.
func (b Budget) Totals(rows []int) []json.Number {
	if b.Class == nil {
		return []json.Number{b.Weights.NewTally(rows).Number()}
	}
	own := make([][]int, len(b.Names))
	for _, row := range rows {
		own[b.Class(row)] = append(own[b.Class(row)], row)
	}
	return lists.Map(own, func(rows []int) json.Number { return b.Weights.NewTally(rows).Number() })
}

// Spending is the total that an answer has on a budget.
type Spending struct {
	Rule  string      `json:"rule"`
	Value string      `json:"value,omitempty"`
	Used  json.Number `json:"used"`
}

// Spent returns what some rows use of each budget, or nil if there is none.
func (in *Input) Spent(rows []int) (spent []Spending) {
	for _, b := range in.Budgets {
		for class, used := range b.Totals(rows) {
			s := Spending{Rule: b.Text, Used: used}
			if b.Class != nil {
				s.Value = b.Names[class]
			}
			spent = append(spent, s)
		}
	}
	return spent
}

// CheckSearchable refuses the flags that only a question of two rules can have.
func (q *Question) CheckSearchable() error {
	refuse := func(flag, advice string) error {
		return fmt.Errorf("%s needs rules that come down to two, and none that takes a search; %s", flag, advice)
	}
	switch {
	case q.Ties:
		return refuse("--ties", "to see whether a row could go the other way, say --why")
	case q.Curve:
		return refuse("--curve", "ask for single sizes with --size")
	}
	return nil
}

func (c *checker) isSearch() bool {
	return c.claim.Certificate.Search != nil || c.claim.Certificate.Refutation != nil
}

func (c *checker) checkRefutation() error {
	r := c.claim
	if r.claimsSolution() {
		return errors.New("it has a refutation, and also claims a solution")
	}
	err := c.verifySearch(plan.Result[int]{Infeasible: true}, r.Certificate.Refutation)
	switch {
	case !errors.Is(err, intersection.ErrInfeasible):
		return err
	case r.Reason != c.Plan.NoSolution:
		return errWrongReason
	}
	return nil
}

func (c *checker) verifySearch(found plan.Result[int], proof *plan.SearchProof) error {
	if err := c.Input.Question.CheckSearchable(); err != nil {
		return err
	}
	found.Search = proof
	return plan.Verify(c.Question, found)
}

func (c *checker) checkBudgets(rows []int) error {
	isSame := slices.EqualFunc(c.claim.Budgets, c.Input.Spent(rows), func(claimed, actual Spending) bool {
		own := c.Input.Budgets[slices.IndexFunc(c.Input.Budgets, func(b Budget) bool { return b.Text == actual.Rule })]
		return claimed.Rule == actual.Rule && claimed.Value == actual.Value && own.Weights.same(claimed.Used, actual.Used)
	})
	if !isSame {
		return errors.New(`its "budgets" are not what its rows use`)
	}
	return nil
}
