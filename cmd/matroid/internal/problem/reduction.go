package problem

import (
	"context"
	"encoding/json"
	"fmt"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// maxCurveWork limits the sizes of a curve times the rows.
const maxCurveWork int64 = 2_500_000_000

// reduction is an adapter's problem, whatever its type of explanation.
type reduction interface {
	matroids(options adapters.Options) (adapters.Reduction, error)
	// solve fills in the draft with what it finds, even if it ends with an error.
	solve(ctx context.Context, d *draft, options adapters.Options) error

	question(options adapters.Options) (plan.Question[int], error)
	// choose lets the draft explain rows that package plan has chosen.
	choose(d *draft, rows []int, options adapters.Options) error
}

// draft is an answer that is being worked out.
type draft struct {
	answer   *result.Answer
	listener Listener
	// explain is nil until a solution has been found. Calling it can cost as much as solving.
	explain func(context.Context) (result.Explanation, error)
	// seemsComplete is the adapter's verdict, which knows nothing of the table.
	seemsComplete bool
	shortage      *story.Shortage // nil unless package plan has found one
}

// reduceTo pairs an adapter's problem with what a result takes from its explanations. That is nil, unless the
// shape is grouped or must span.
func reduceTo[X any](problem *adapters.Problem[int, X], word func(X) result.Explanation) reduction {
	return adapted[X]{problem, word}
}

type adapted[X any] struct {
	problem *adapters.Problem[int, X]
	word    func(X) result.Explanation
}

func (a adapted[X]) matroids(options adapters.Options) (adapters.Reduction, error) {
	return a.problem.Reduce(options)
}

func (a adapted[X]) question(options adapters.Options) (plan.Question[int], error) {
	return a.problem.Question(options)
}

func (a adapted[X]) choose(d *draft, rows []int, options adapters.Options) error {
	choice, err := a.problem.Choose(rows, options)
	a.explainWith(d, choice)
	return err
}

func (a adapted[X]) solve(ctx context.Context, d *draft, options adapters.Options) error {
	in := d.answer.Input
	switch q := in.Question; {
	case in.Weights.AreFloats():
		return solveWeighted(ctx, a, d, options, in.Weights.Floats)
	case q.HasObjective():
		return solveWeighted(ctx, a, d, options, in.Weights.Exact)
	case q.Size != "" || q.Top > 0:
		// The library answers these for a goal, so they get one in which all solutions tie.
		return solveWeighted(ctx, a, d, options, make([]int64, len(in.Rows)))
	}
	found, err := a.problem.Largest(ctx, options)
	a.record(d, found.Choice, found.Result)
	return err
}

// record puts a solution and its cover into the draft.
func (a adapted[X]) record(d *draft, choice adapters.Choice[int, X], found intersection.Result[int]) {
	if found.Set == nil {
		return
	}
	d.answer.Chosen = found.Set
	r := &d.answer.Result
	r.Rows, r.Size, r.MaxSize = result.FromOne(found.Set), len(found.Set), found.MaxSize
	r.Weight = d.answer.Input.Total(found.Set)
	r.Stats = result.StatsOf(found.Stats)
	if found.Optimal {
		r.Certificate.Cover = result.FromOne(found.Cover)
	}
	a.explainWith(d, choice)
}

func (a adapted[X]) explainWith(d *draft, choice adapters.Choice[int, X]) {
	d.seemsComplete = choice.Complete
	d.explain = func(ctx context.Context) (result.Explanation, error) {
		why, err := choice.Explain(ctx)
		if err != nil {
			return result.Explanation{}, err
		}
		return a.word(why), nil
	}
}

// solveWeighted finds the best solution, then those of --top, then the curve.
func solveWeighted[X any, W result.Number](
	ctx context.Context, a adapted[X], d *draft, options adapters.Options, weights []W,
) error {
	in, r := d.answer.Input, &d.answer.Result
	q := in.Question
	goal := result.WeightedGoal(q, weights)
	if q.Top > 0 {
		r.Solutions = []result.Solution{}
	}
	for found, err := range adapters.Top(ctx, a.problem, goal, options) {
		if len(r.Solutions) == 0 {
			a.record(d, found.Choice, found.Result)
			recordWeightProof(d.answer, found.WeightedResult)
		}
		if result.IgnoreOverflow(err) != nil {
			return err
		}
		if q.Top > 0 {
			solution := result.Solution{Weight: in.Total(found.Set), Rows: result.FromOne(found.Set)}
			r.Solutions = append(r.Solutions, solution)
		}
		if len(r.Solutions) >= q.Top {
			break
		}
	}
	if !q.Curve {
		return nil
	}
	return addCurve(ctx, a.problem, d, options, weights)
}

func addCurve[X any, W result.Number](
	ctx context.Context, problem *adapters.Problem[int, X], d *draft, options adapters.Options, weights []W,
) error {
	in, r := d.answer.Input, &d.answer.Result
	if int64(r.MaxSize)*int64(len(in.Rows)) > maxCurveWork {
		return fmt.Errorf("--curve over %d sizes of %d rows is beyond the limit of %d for their product; "+
			"ask for single sizes with --size", r.MaxSize, len(in.Rows), maxCurveWork)
	}
	curve, err := adapters.BestPerSize(ctx, problem, result.WeightedGoal(in.Question, weights).Objective, options)
	r.Certificate.Steps, r.Certificate.Swapped = result.Renumber(curve.Steps, result.FromOne), curve.Swapped
	r.Curve = make([]*json.Number, len(in.Options.Require)) // no solution has fewer rows
	in.FollowCurve(curve.Steps, func(t *result.Tally) { r.Curve = append(r.Curve, new(t.Number())) })
	return result.IgnoreOverflow(err)
}

// recordWeightProof saves the split of a best solution, or the bound of a stopped solve.
func recordWeightProof[W result.Number](a *result.Answer, found intersection.WeightedResult[int, W]) {
	if !a.Input.Question.HasObjective() || found.Set == nil {
		return
	}
	r, weights := &a.Result, &a.Input.Weights
	r.Certificate.Split, r.Certificate.LongSplit = found.Split, found.LongSplit
	if weights.AreFloats() {
		r.Tolerance = new(0.0)
	}
	switch {
	case found.Split != nil && weights.AreFloats():
		r.Certificate.Rounding = &result.Rounding{Bound: weights.NewTally(found.Set).Finite()}
	case !found.Optimal:
		r.Bound = result.Bound(weights, found.Bound)
	}
}
