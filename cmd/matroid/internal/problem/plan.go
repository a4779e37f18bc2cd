package problem

import (
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file serves the questions that go beyond the subcommand's adapter, and so to package plan.

// maxWhyWork limits the rows of --why times all rows, since each has a proof of its own.
const maxWhyWork = 25_000_000

// hasMoreRules reports whether some solutions of the adapter are none of the question.
func (p *Problem) hasMoreRules() bool {
	return len(p.rules) > len(p.shape.rules) || p.hasLeast() || p.command.leavesRules()
}

func (p *Problem) hasLeast() bool {
	return slices.ContainsFunc(p.rules, func(r rule.Stated) bool { return r.Quota != nil && r.Quota.HasLeast() })
}

func (p *Problem) needsPlan() bool {
	q := p.in.Question
	return p.hasMoreRules() || len(q.Goals) > 0 || q.Ties || len(q.Why) > 0
}

// planRules builds rules as the library takes them.
func planRules(in *result.Input, rules []rule.Stated) ([]plan.Rule[int], error) {
	return lists.TryMap(rules, func(r rule.Stated) (plan.Rule[int], error) { return r.Plan(in.Rows, in.Spare) })
}

// question states everything to the library. Its rules are p.rules, one for one.
func (p *Problem) question(r reduction) (plan.Question[int], error) {
	in, adopted := p.in, p.shape.adopted
	q, err := r.question(in.Options)
	if err != nil {
		return q, err
	}
	rest, err := planRules(in, p.rules[adopted:])
	q.Rules = append(q.Rules[:adopted], rest...)
	q.Goals = lists.Map(in.Goals, func(g result.Goal) plan.Goal[int] { return g.Plan })
	q.Ties, q.Why = in.Question.Ties, in.Why
	if in.Question.AnySize() {
		q.Size = plan.AnySize()
	} else if size := in.Question.ExactSize(); size >= 0 {
		q.Size = plan.Exactly(size)
	}
	return q, err
}

// solvePlan fills in the draft as reduction.solve does.
func (p *Problem) solvePlan(ctx context.Context, d *draft, r reduction, options adapters.Options) error {
	q, err := p.question(r)
	if err != nil {
		return err
	}
	q.Progress = options.Progress
	saved, top := &d.answer.Result, p.in.Question.Top
	for found, err := range plan.Top(ctx, q) {
		shortage, isShort := errors.AsType[*plan.ShortageError[int]](err)
		switch {
		case errors.Is(err, plan.ErrThirdRule):
			return p.search(ctx, d, r, q)
		case isShort && !p.hasMoreRules():
			return r.solve(ctx, d, options) // the goals play no part, and the adapter has the better words
		case isShort:
			p.recordShortage(d, shortage, found.Proof)
			return nil
		case len(saved.Solutions) == 0:
			if err := p.recordPlan(d, r, found); err != nil {
				return err
			}
		}
		if err != nil {
			return err
		}
		if top > 0 {
			saved.Solutions = append(saved.Solutions, p.in.SolutionOf(found.Set, found.Values))
		}
		if len(saved.Solutions) >= top {
			break
		}
	}
	return p.addPlanCurve(ctx, d, q, options)
}

func (p *Problem) recordPlan(d *draft, r reduction, found plan.Result[int]) error {
	d.answer.RecordPlan(found)
	if found.Set == nil {
		if p.hasLeast() || d.answer.IsSearched {
			d.answer.Result.Reason = "no solution was found in time"
		}
		return nil
	}
	return r.choose(d, found.Set, p.in.Options)
}

// addPlanCurve goes by the caps, since a question with a curve has no least count.
func (p *Problem) addPlanCurve(ctx context.Context, d *draft, q plan.Question[int], options adapters.Options) error {
	in := p.in
	if !in.Question.Curve {
		return nil
	}
	sides, err := plan.Divide(in.Rows, q.Rules...)
	if err != nil {
		return err
	}
	pair := adapters.Pair(sides[0].Caps, sides[1].Caps)
	if in.Weights.AreFloats() {
		return addCurve(ctx, pair, d, options, in.Weights.Floats)
	}
	return addCurve(ctx, pair, d, options, in.Weights.Exact)
}

// planFacts is what the verifier needs of a question for package plan.
func (p *Problem) planFacts(r reduction) (*result.PlanFacts, error) {
	q, err := p.question(r)
	return &result.PlanFacts{
		Question: q, AdapterMayRefuse: !p.hasMoreRules(), Name: p.nameShortage, NoSolution: wordNoSolution(p.in.Question),
	}, err
}
