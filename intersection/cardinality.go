package intersection

import (
	"context"
	"errors"
	"fmt"

	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/matroid"
)

// MaxCardinality returns a largest set that is independent in both matroids.
//
// With bare oracles it makes O(nr log r) calls to Independent. With sweeps, each phase takes
// near-linear time; there are at most r phases, and usually a few dozen.
func MaxCardinality[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], options ...Options[E],
) (Result[E], error) {
	in, err := newInstance(ctx, m1, m2, options)
	if err != nil {
		return Result[E]{}, err
	}
	largest, ended := strategy.Maximize(in.sides, in.start)
	return in.result(largest.Set, largest, ended)
}

// Bottleneck returns the smallest Cover that proves set largest: the elements on which m1 is
// what limits every largest set. Swap the matroids to learn the same of m2. Pass the options
// that set was found with. It costs one phase of [MaxCardinality].
func Bottleneck[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], set []E, options ...Options[E],
) ([]E, error) {
	o := merge(options)
	in, err := newInstance(ctx, m1, m2, []Options[E]{{Require: o.Require, Forbid: o.Forbid, Start: set}})
	if err != nil {
		return nil, err
	}
	cover, err := cardinality.SmallestCover(in.sides, in.start)
	if errors.Is(err, cardinality.ErrNotLargest) {
		return nil, fmt.Errorf("%w: %s", matroid.ErrArgument, err.Error())
	}
	if err != nil {
		return nil, in.userError(err)
	}
	return in.inOrder(cover), nil
}
