package intersection

import (
	"context"
	"fmt"
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/layout"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/matroid"
)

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
	q, err := newQuestion(ctx, m1, m2, goal, options)
	if err != nil {
		return WeightedResult[E, W]{}, err
	}
	return q.answer()
}

// question is an instance with a goal, and what has been found out about it.
type question[E comparable, W matroid.Weight] struct {
	instance  *instance[E]
	sizes     Sizes
	gains     *exact.Gains[W] // of all elements
	openGains wide.List       // of the open ones

	opening []int32 // the set from which the search for size began
	largest cardinality.Result
	best    stages.Result
}

func newQuestion[E comparable, W matroid.Weight](
	ctx context.Context, m1, m2 matroid.Matroid[E], goal Goal[E, W], options []Options[E],
) (*question[E, W], error) {
	if goal.Sizes.size < 0 {
		return nil, fmt.Errorf("%w: the size %d is negative", matroid.ErrArgument, goal.Sizes.size)
	}
	in, err := newInstance(ctx, m1, m2, options)
	if err != nil {
		return nil, err
	}
	g, err := exact.NewGains(in.whole, goal.Objective.Weight, goal.Objective.Maximize, in.forbidden)
	if err != nil {
		return nil, err
	}
	q := &question[E, W]{instance: in, sizes: goal.Sizes, gains: g, openGains: g.Of}
	if in.inWhole != nil {
		q.openGains = g.Of.Pick(in.inWhole)
	}
	return q, nil
}

// size returns how many open elements to choose, once the largest size is known. At any size, it
// is the most that could be.
func (q *question[E, W]) size() int {
	if q.sizes.exact {
		return q.sizes.size - len(q.instance.required)
	}
	return len(q.largest.Set)
}

// answer finds the largest size, and then the best set of the size that the goal asks for.
func (q *question[E, W]) answer() (WeightedResult[E, W], error) {
	in := q.instance
	solver, ended := q.findLargest()
	size := q.size()
	switch {
	case size < 0 && (ended == nil || in.stopped(ended)):
		result, _ := in.result(q.largest.Set, q.largest, ended)
		return WeightedResult[E, W]{Result: result}, fmt.Errorf(
			"%w: %d elements are required, more than the size %d", ErrInfeasible, len(in.required), q.sizes.size)
	case ended != nil:
		return q.result(q.bestSoFar(), ended)
	case size > len(q.largest.Set):
		result, err := in.result(q.largest.Set, q.largest, nil)
		if err == nil {
			err = fmt.Errorf("%w: no solution has %d elements; the largest has %d",
				ErrInfeasible, q.sizes.size, result.MaxSize)
		}
		return WeightedResult[E, W]{Result: result}, err
	case size > weighted.MaxSize:
		return WeightedResult[E, W]{}, fmt.Errorf(
			"%w: a weighted solution is limited to %d elements", matroid.ErrArgument, weighted.MaxSize)
	case q.sizes.free:
		size = weighted.AnySize
	}

	ended = solver.Best(size)
	q.best = solver.Known()
	if ended != nil {
		return q.result(q.bestSoFar(), ended)
	}
	result, err := q.result(q.best.Set, nil)
	if result.Optimal {
		result.Split, result.LongSplit = q.split()
	}
	return result, err
}

// findLargest takes the first half of the solve, and returns the solver for the second.
func (q *question[E, W]) findLargest() (_ *strategy.Solver, ended error) {
	in := q.instance
	if solver, ended := q.resume(); solver != nil {
		return solver, ended
	}
	if layout.Pays(in.sides) {
		if err := in.layOut(); err != nil {
			q.largest = cardinality.Result{Set: in.start, Bound: in.openLen()}
			return nil, err
		}
		q.openGains = q.gains.Of.Pick(in.inWhole)
	}
	values, sizes := q.values()
	solver := strategy.New(in.sides, values, sizes)
	q.largest, ended = solver.Largest(in.start)
	q.opening, q.best = solver.Opening(), solver.Known()
	return solver, ended
}

// values returns the gains and the sizes as the methods take them.
func (q *question[E, W]) values() (wide.List, strategy.Sizes) {
	switch {
	case q.sizes.free:
		return exact.PreferringFewer(q.openGains), strategy.AnySize
	case q.sizes.exact:
		return q.openGains, strategy.OneSize
	}
	return q.openGains, strategy.AmongLargest
}

// split returns the shares in the order of the whole ground set. Decided elements need none.
func (q *question[E, W]) split() ([]matroid.Price, []*big.Int) {
	in := q.instance
	prices, long := exact.ToPrices(q.best.Shares)
	if in.inWhole == nil {
		return prices, long
	}
	if long != nil {
		long = scatter(long, in.inWhole, wide.Zeros(in.whole.Len()))
	}
	return scatter(prices, in.inWhole, make([]matroid.Price, in.whole.Len())), long
}

func scatter[T any](values []T, positions []int32, into []T) []T {
	for i, position := range positions {
		into[position] = values[i]
	}
	return into
}

// result is instance.result, with the total and the bound.
func (q *question[E, W]) result(set []int32, ended error) (WeightedResult[E, W], error) {
	in := q.instance
	plain, err := in.result(set, q.largest, ended)
	if err != nil && !in.stopped(err) {
		return WeightedResult[E, W]{}, err
	}
	total, overflow := q.gains.Total(in.positions(set))
	result := WeightedResult[E, W]{Result: plain, Weight: total, Bound: total}
	if err != nil {
		ceiling := q.ceiling()
		result.Bound = q.gains.Bound(ceiling.Add(ceiling, q.gains.Of.Sum(in.required)))
	}
	return result, alongside(err, overflow)
}
