// Package engine chooses the method for a question, and runs it.
//
// [Choose] takes the first method that can answer. A later one that takes the question is slower, but if it is
// forced on the question it finds the same values. To add a method, give it a case in [Choose], and one in [By].
package engine

import (
	"context"
	"iter"
	"math/big"

	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/lexico"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/pairing"
	"example.com/matroidkit/intersection/internal/reduce"
)

// The methods, by the names that Stats gives them.
const (
	NetworkFlow     = "network-flow"
	AugmentingPaths = "augmenting-paths"
	WeightSplitting = "weight-splitting"
	Lexicographic   = "lexicographic"
	Blossom         = "blossom"
	BranchAndBound  = "branch-and-bound"
)

// Choose returns the most special method that can answer a question.
func Choose(q *model.Question) string {
	_, isTotal := q.FirstTotal()
	switch {
	case pairing.Applies(q):
		return Blossom
	case q.Division == nil:
		return BranchAndBound
	case q.Division.HasLeast() || q.Ties || len(q.Why) > 0 || len(q.Goals) > 1 || len(q.Goals) == 1 && !isTotal:
		return Lexicographic
	case q.Division.Sides[0].Classes() != nil && q.Division.Sides[1].Classes() != nil:
		return NetworkFlow
	case len(q.Goals) == 0:
		return AugmentingPaths
	}
	return WeightSplitting
}

// Solutions yields the answer, and then the runners-up, which have no proof. An error is the last thing that it yields.
// If that is the context's, and comes first, the answer has the best solution so far, if any.
func Solutions(ctx context.Context, q *model.Question) iter.Seq2[model.Answer, error] {
	return By(ctx, Choose(q), q)
}

// By is [Solutions] by a given method, which must be that of [Choose] or a later one that takes the goals.
func By(ctx context.Context, method string, q *model.Question) iter.Seq2[model.Answer, error] {
	return func(yield func(model.Answer, error) bool) {
		meter := work.NewMeter(ctx, q.Progress)
		meter.Counts.Method = method
		var a model.Answer
		var runnersUp model.RunnersUp
		var err error
		switch method {
		case NetworkFlow:
			a, runnersUp, err = solvePair(q, meter, (*pair).flow)
		case AugmentingPaths:
			a, runnersUp, err = solvePair(q, meter, asMatroids((*pair).maximize))
		case WeightSplitting:
			a, runnersUp, err = solvePair(q, meter, asMatroids((*pair).weigh))
		case Lexicographic:
			a, runnersUp, err = lexico.Solve(q, meter)
		case Blossom:
			a, runnersUp, err = pairing.Solve(q, meter)
		case BranchAndBound:
			a, runnersUp, err = solveBySearch(q, meter)
		}
		if err == nil && q.Curve {
			err = addCurve(&a, q, meter)
		}
		a.Counts = meter.Counts
		if !yield(a, err) || err != nil {
			return
		}
		for set, err := range runnersUp {
			if !yield(model.Answer{Set: set, MaxSize: a.MaxSize, Optimal: err == nil, Counts: meter.Counts}, err) {
				return
			}
		}
	}
}

// addCurve leaves the answer that of a stopped solve, if the curve is cut short.
func addCurve(a *model.Answer, q *model.Question, meter *work.Meter) error {
	walked, err := walkCurve(q, meter)
	a.Curve = walked.Curve
	if err != nil {
		first, _ := q.FirstTotal()
		a.Optimal, a.Proof, a.Fewest, a.Bound = false, model.Proof{}, nil, first.Gains.Sum(a.Set)
	}
	return err
}

// Curve finds the best gain for every size, and no more. The answer's set is the best of the last size that it reaches.
// The question must have two sides, no least count, and one goal, which is a total.
func Curve(ctx context.Context, q *model.Question) (model.Answer, error) {
	meter := work.NewMeter(ctx, q.Progress)
	meter.Counts.Method = WeightSplitting
	a, err := walkCurve(q, meter)
	a.Counts = meter.Counts
	return a, err
}

func walkCurve(q *model.Question, meter *work.Meter) (model.Answer, error) {
	p, err := newPair(q, meter)
	if err != nil {
		return model.Answer{}, err
	}
	first, _ := q.FirstTotal()
	c := &model.Curve{Gains: []*big.Int{first.Gains.Sum(p.required)}}
	var last []int32
	p.found.Largest, err = reduce.Maximize(p.sides, p.start)
	if err == nil {
		leading, _ := exchange.Orient(p.sides)
		c.Swapped = leading != p.sides[0]
		err = enumerate.Curve(p.sides, p.openGains(), len(p.found.Largest.Set), func(set []int32, step enumerate.Step) {
			c.Steps = append(c.Steps, model.Renamed(step, p.inWhole))
			c.Gains, last = append(c.Gains, first.Gains.Sum(p.solution(set))), set
		})
	}
	a, err := p.answer(last, err)
	a.Curve = c
	return a, err
}
