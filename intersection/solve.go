// Package intersection finds a largest, or best-weight, set that is independent in two
// matroids, and proves it.
//
// [MaxCardinality] answers the unweighted question. For weights, pick a direction with
// [Minimize] or [Maximize], pick what is being compared ([Objective.AmongLargest],
// [Objective.OfSize] or [Objective.AtAnySize]), and call [Best]. [BestPerSize] gives the total
// for every size; [Top] and [AllLargest] list solutions one after another. Results carry
// certificates that [Verify], [VerifyBest] and [VerifyCurve] check without solving. For least counts,
// several goals in order and ties, see package plan.
//
// Any two matroids on the same elements will do, in either order. The optional capabilities in
// package matroid change the speed, never the value of the answer. The same input always gives
// the same output. Costs are stated with n for the number of elements and r for the rank.
//
// When the context ends, a solver promptly returns the context's error together with the best
// set so far and a bound, marked as not optimal. The result is empty if by then a slow family has not
// let it check the required elements or the start.
package intersection

import (
	"cmp"
	"context"
	"iter"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/engine"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// MaxCardinality returns a largest set that is independent in both matroids.
//
// With bare oracles it makes O(nr log r) calls to Independent. With sweeps, each phase takes
// near-linear time; there are at most r phases, and usually a few dozen.
func MaxCardinality[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], options ...Options[E],
) (Result[E], error) {
	q, err := ask(ctx, m1, m2, Sizes{}, options)
	if err != nil {
		return Result[E]{}, err
	}
	return q.result(lists.First(engine.Solutions(ctx, q.Question)))
}

// Bottleneck returns the smallest Cover that proves set largest: the elements on which m1 is
// what limits every largest set. Swap the matroids to learn the same of m2. Pass the options
// that set was found with. It costs one phase of [MaxCardinality].
func Bottleneck[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], set []E, options ...Options[E],
) ([]E, error) {
	o := merge(options)
	q, err := ask(ctx, m1, m2, Sizes{}, []Options[E]{{Require: o.Require, Forbid: o.Forbid, Start: set}})
	if err != nil {
		return nil, err
	}
	cover, err := engine.SmallestCover(ctx, q.Question, 0)
	if err != nil {
		_, err = q.result(model.Answer{}, err)
		return nil, err
	}
	return q.ground.Elements(cover), nil
}

// Best returns the common independent set that best meets the goal, with a certificate.
//
// If the goal names a size that no solution has, the error wraps [ErrInfeasible], and the result
// holds a largest set and its proof. If the total does not fit W, the error wraps [ErrOverflow],
// and the result is complete but for Weight and Bound.
//
// Every finite weight counts exactly. Only a forbidden element may have one that is not finite.
//
// It follows shortest paths while they stay local, and otherwise runs [MaxCardinality] and holds an
// auction: with rankings, typically some dozens of steps per element. After a small change, pass the
// last result's [WeightedResult.WarmStart].
func Best[E comparable, W matroid.Weight](
	ctx context.Context, m1, m2 matroid.Matroid[E], goal Goal[E, W], options ...Options[E],
) (WeightedResult[E, W], error) {
	return lists.First(Top(ctx, m1, m2, goal, options...))
}

// Top yields the distinct solutions that the goal compares, best first, until they run out or
// the caller stops. The first is the result of [Best], with its certificate; the others have no
// Cover or Split, and their Bound is the total of the first. An error other than [ErrOverflow] is the
// last thing yielded; if it is the context's, and not the first, its result is empty.
//
// Each further solution is worked out only when asked for, from the split of an earlier one. It
// costs O(n) and up to 2r shortest-path searches, nearly all of them cut short. One matroid alone, and two
// that are [matroid.Partitioned], take a few passes.
func Top[E comparable, W matroid.Weight](
	ctx context.Context, m1, m2 matroid.Matroid[E], goal Goal[E, W], options ...Options[E],
) iter.Seq2[WeightedResult[E, W], error] {
	return func(yield func(WeightedResult[E, W], error) bool) {
		q, g, err := askWeighted(ctx, m1, m2, goal, options)
		if err != nil {
			yield(WeightedResult[E, W]{}, err)
			return
		}
		var best *W
		for a, err := range engine.Solutions(ctx, q.Question) {
			result, err := weighed(q, g, a, err)
			if best == nil {
				best = new(W)
				if result.Optimal && a.Set != nil {
					*best, _ = g.Weight(g.Of.Sum(a.Set)) // which is clamped, where the total overflows
				}
			} else if result.Optimal {
				result.Cover, result.Bound = nil, *best
			}
			if !yield(result, err) {
				return
			}
		}
	}
}

// weighed is question.result, with the total, the bound and the split.
func weighed[E comparable, W matroid.Weight](
	q question[E], g *exact.Gains[W], a model.Answer, ended error,
) (result WeightedResult[E, W], err error) {
	if result.Result, err = q.result(a, ended); a.Set == nil || result.Set == nil {
		return result, err
	}
	total, overflow := g.Total(a.Set)
	result.Weight, result.Bound = total, total
	if a.Bound != nil {
		result.Bound = g.Bound(a.Bound)
	}
	if len(a.Proof.Splits) > 0 {
		split := cmp.Or(a.Fewest, &a.Proof.Splits[0])
		result.Split, result.LongSplit = split.Shares, split.Long
	}
	return result, alongside(err, overflow)
}

// AllLargest yields every largest solution once, in the manner and at the cost of [Top].
func AllLargest[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], options ...Options[E],
) iter.Seq2[Result[E], error] {
	allTie := Maximize(func(E) int { return 0 }).AmongLargest()
	return func(yield func(Result[E], error) bool) {
		for result, err := range Top(ctx, m1, m2, allTie, options...) {
			if !yield(result.Result, err) {
				return
			}
		}
	}
}
