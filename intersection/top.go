package intersection

import (
	"context"
	"errors"
	"iter"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/kbest"
	"example.com/matroidkit/matroid"
)

// Top yields the distinct solutions that the goal compares, best first, until they run out or
// the caller stops. The first is the result of [Best], with its certificate; the others have no
// Cover or Split, and their Bound is the total of the first. An error other than [ErrOverflow] is the
// last thing yielded; if it is the context's, and not the first, its result is empty.
//
// Each further solution is worked out only when asked for, from the split of an earlier one. It
// costs O(n) and up to 2r shortest-path searches, nearly all of them cut short.
func Top[E comparable, W matroid.Weight](
	ctx context.Context, m1, m2 matroid.Matroid[E], goal Goal[E, W], options ...Options[E],
) iter.Seq2[WeightedResult[E, W], error] {
	return func(yield func(WeightedResult[E, W], error) bool) {
		q, err := newQuestion(ctx, m1, m2, goal, options)
		if err != nil {
			yield(WeightedResult[E, W]{}, err)
			return
		}
		yieldAndGoOn := func(result WeightedResult[E, W], err error) bool {
			return yield(result, err) && result.Optimal && (err == nil || errors.Is(err, ErrOverflow))
		}
		if !yieldAndGoOn(q.answer()) {
			return
		}
		list := q.runnersUp()
		bound, _ := q.gains.Weight(q.gains.Of.Sum(q.instance.positions(q.best.Set)))
		q.largest.Cover = nil // saves naming its elements for every result
		for {
			set, found, err := list.Next()
			if err != nil {
				yield(WeightedResult[E, W]{}, q.instance.userError(err))
			}
			if !found {
				return
			}
			result, err := q.result(set, nil)
			if !result.Optimal {
				yield(WeightedResult[E, W]{}, err)
				return
			}
			result.Cover, result.Bound = nil, bound
			if !yieldAndGoOn(result, err) {
				return
			}
		}
	}
}

// runnersUp starts the list of the solutions that follow the best.
func (q *question[E, W]) runnersUp() *kbest.List {
	shares := q.best.Shares
	if q.sizes.free {
		// The split is of exact.PreferringFewer. Of two shares that add up to 2·gain − 1, the halves
		// rounded up add up to the gain.
		shares = shares.Map(func(share wide.Int) wide.Int { return share.Add(wide.From(1)).Rsh(1) }, exact.HalfUp)
	}
	return kbest.After(q.instance.sides, q.openGains, q.best.Set, shares, q.sizes.free)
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
