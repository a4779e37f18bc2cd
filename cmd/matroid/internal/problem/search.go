package problem

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/beyond"
	"example.com/matroidkit/intersection/plan"
)

// This file serves the questions whose rules do not come down to two, and so go to package beyond.

// search fills in the draft as reduction.solve does.
func (p *Problem) search(ctx context.Context, d *draft, r reduction, q plan.Question[int]) error {
	if err := p.in.Question.CheckSearchable(); err != nil {
		return err
	}
	q.Progress = nil
	var options beyond.Options
	if searching := d.listener.Searching; searching != nil {
		options.Watch = func(s beyond.Standing) { searching(p.wordGap(s), s.Gap()) }
	}
	found, ended := beyond.Solve(ctx, q, options)
	a, saved := d.answer, &d.answer.Result
	a.IsSearched = true
	if errors.Is(ended, intersection.ErrInfeasible) {
		saved.Status, saved.Reason = result.Infeasible, wordNoSolution(p.in.Question)
		saved.MaxSize, saved.Certificate.Refutation, saved.Stats.Nodes = 0, found.Search, found.Standing.Nodes
		return nil
	}
	if err := p.recordPlan(d, r, found.Result); err != nil {
		return err
	}
	saved.Certificate.Plan, saved.Certificate.Search, saved.Stats.Nodes = nil, found.Search, found.Standing.Nodes
	if gap := found.Standing.Gap(); ended != nil && !math.IsInf(gap, 0) {
		saved.Gap, a.Gap = &gap, p.wordGap(found.Standing)
	}
	return ended
}

// wordGap writes "a gap of 0.3% on total cost".
func (p *Problem) wordGap(s beyond.Standing) string {
	if math.IsInf(s.Gap(), 0) {
		return "no solution yet"
	}
	subject := "the size"
	if s.Goal != plan.BySize {
		subject = p.in.Goals[s.Goal].Text
	}
	return fmt.Sprintf("a gap of %s on %s", words.Percent(s.Gap()), subject)
}

// readBudgets comes after all else that forbids rows.
func (p *Problem) readBudgets() error {
	for _, r := range p.rules {
		if r.Budget == nil {
			continue
		}
		weights, err := readWeightsAt(p.in, r.Budget.Column, r.Budget.IsFromBelow())
		if err != nil {
			return fmt.Errorf("--rule %s: %w", r.Text, err)
		}
		if err := r.Budget.Read(p.in.Table, weights.Numbers); err != nil {
			return err
		}
		p.in.Budgets = append(p.in.Budgets, result.Budget{Text: r.Text, Weights: &weights})
	}
	return nil
}
