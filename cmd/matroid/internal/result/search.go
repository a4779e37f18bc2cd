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

// CheckMethod refuses the flags that only a question of two rules can have, if a method is for others.
func (q *Question) CheckMethod(method string) error {
	flag, advice := "--ties", "to see whether a row could go the other way, say --why"
	if !q.Ties {
		flag, advice = "--curve", "ask for single sizes with --size"
	}
	switch {
	case !q.Ties && !q.Curve:
	case method == intersection.BranchAndBound:
		return fmt.Errorf("%s needs rules that come down to two, and none that takes a search; %s", flag, advice)
	case method == intersection.Blossom:
		return fmt.Errorf("%s has a proof only for two sides, and pairs from one list have none; %s", flag, advice)
	}
	return nil
}

// Refutation shows that there is no solution. It has the fields of a [plan.SearchProof], or else Pairing.
type Refutation struct {
	Exact   [][]int            `json:"exact,omitempty"`
	Trees   []plan.Tree        `json:"trees,omitempty"`
	Pairing *plan.PairingProof `json:"pairing,omitempty"`
}

// RefutationOf takes the proof of a result that has no solution, and no shortage.
func RefutationOf(found plan.Result[int]) *Refutation {
	if found.Search == nil {
		return &Refutation{Pairing: found.Proof.Pairing}
	}
	return &Refutation{Exact: found.Search.Exact, Trees: found.Search.Trees}
}

func (c *checker) isSearch() bool {
	return c.claim.Certificate.Search != nil || c.claim.Certificate.Refutation != nil
}

func (c *checker) checkRefutation() error {
	r, proof := c.claim, c.claim.Certificate.Refutation
	if r.claimsSolution() {
		return errors.New("it has a refutation, and also claims a solution")
	}
	found := plan.Result[int]{Infeasible: true, Proof: plan.Proof{Pairing: proof.Pairing}}
	if proof.Pairing == nil || proof.Exact != nil || proof.Trees != nil {
		found.Search = &plan.SearchProof{Exact: proof.Exact, Trees: proof.Trees}
	}
	switch err := c.verify(found); {
	case !errors.Is(err, intersection.ErrInfeasible):
		return err
	case r.Reason != c.Plan.NoSolution:
		return errWrongReason
	}
	return nil
}

// verify hands a result to the library.
func (c *checker) verify(found plan.Result[int]) error {
	if found.Search != nil {
		if err := c.Input.Question.CheckMethod(intersection.BranchAndBound); err != nil {
			return err
		}
	}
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
