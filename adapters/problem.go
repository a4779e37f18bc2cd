// Package adapters states everyday problems as matroid intersection, and words the solver's
// certificates in their terms: rainbow forests, matchings and assignments, arborescences, and
// packings of trees. [Pairing] goes one step beyond, to matching in a graph that has no two sides.
//
// A constructor such as [Rainbow] takes a slice of any edge type and returns a [Problem] in O(1);
// the slice must not change afterwards, and any error in the input is reported by the first solve.
// [Problem.Ask] makes it a [Question], which takes any rules and goals of package plan, written on that
// edge type. The example shows all there is to it.
//
// The textbook calls of package intersection are here too: [Problem.Largest], [Problem.AllLargest], [Best],
// [BestPerSize] and [Top]. Each costs O(n) for n edges, plus its namesake there, whose errors it returns.
// [Problem.Verify], [VerifyBest] and [VerifyCurve] check their answers.
//
// Edges need not be distinct or comparable, so options and certificates name them by their
// position in the slice. A constructor's trailing vertices are any that no edge touches.
package adapters

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// Options are the solver's options, on positions in the slice of edges.
type Options = intersection.Options[int]

// Problem is a choice among edges of type T, whose answers have explanations of type X.
// It is safe for concurrent use.
type Problem[T, X any] struct {
	edges []T
	model func(forbidden bitset.Set) (*model[X], error)
	// infinityForbids says that an edge with an infinitely bad weight is left out, and no error.
	infinityForbids bool
}

// model is a problem's pair of matroids, on the positions of its edges.
type model[X any] struct {
	m1, m2 matroid.Matroid[int] // nil in a pairing
	// complete is the size of a solution that leaves nothing out, or −1 if none can.
	complete int
	// findComplete, if not nil, takes the place of complete.
	findComplete func(context.Context) int
	// unmet is set if only a solution of the needed size counts. It words the failure.
	unmet   string
	needed  int
	explain func(ctx context.Context, s solution) (X, error)
	terms   terms
	// rules state the problem to package plan. If nil, they are the two matroids.
	rules func() ([]plan.Rule[int], error)
}

// builtOnce returns a problem whose model does not depend on what is forbidden.
func builtOnce[T, X any](edges []T, build func() (*model[X], error)) *Problem[T, X] {
	once := sync.OnceValues(build)
	return &Problem[T, X]{edges: edges, model: func(bitset.Set) (*model[X], error) { return once() }}
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", matroid.ErrArgument, fmt.Sprintf(format, args...))
}

// Choice is a solution in the problem's own terms.
type Choice[T, X any] struct {
	// Edges are the chosen edges, in their original order.
	Edges []T
	// Complete says that nothing is left out; each constructor says what that means.
	Complete bool

	explain func(context.Context) (X, error)
}

// Explain says why no solution is larger, and splits the solution into its trees if it has
// several. It costs about as much as finding a largest solution from this one.
func (c Choice[T, X]) Explain(ctx context.Context) (X, error) {
	if c.explain == nil {
		var none X
		return none, invalid("there is no answer to explain")
	}
	return c.explain(ctx)
}

// Answer is a largest solution, with its certificate.
type Answer[T, X any] struct {
	Choice[T, X]
	intersection.Result[int]
}

// WeightedAnswer is a best solution, with its certificate.
type WeightedAnswer[T, X any, W matroid.Weight] struct {
	Choice[T, X]
	intersection.WeightedResult[int, W]
}

// CurveAnswer is the best total for every size, with a best solution of the largest.
type CurveAnswer[T, X any, W matroid.Weight] struct {
	Choice[T, X]
	intersection.Curve[int, W]
}

// Reduction is a problem as the solver sees it, which is what a verifier needs.
type Reduction struct {
	// M1 and M2 are the matroids, on the positions of the edges.
	M1, M2 matroid.Matroid[int]
	// CompleteSize is the size of a complete solution, or −1 if none can be.
	CompleteSize int
	// NeededSize is the least size that counts as a solution. It is zero unless trees must span.
	NeededSize int
}

// Edges returns a copy of the problem's edges, by the positions that options and certificates use.
func (p *Problem[T, X]) Edges() []T {
	if p == nil {
		return nil
	}
	return slices.Clone(p.edges)
}

// Reduce returns what the problem reduces to under the options. It takes O(n).
func (p *Problem[T, X]) Reduce(options ...Options) (Reduction, error) {
	in, err := p.instantiate(context.Background(), options, intersection.Sizes{})
	if err != nil {
		return Reduction{}, err
	}
	return Reduction{in.model.m1, in.model.m2, in.complete, in.model.needed}, nil
}

// Largest returns a solution with the most edges, as [intersection.MaxCardinality] does.
func (p *Problem[T, X]) Largest(ctx context.Context, options ...Options) (Answer[T, X], error) {
	in, err := p.instantiate(ctx, options, intersection.Sizes{})
	if err != nil {
		return Answer[T, X]{}, err
	}
	result, err := intersection.MaxCardinality(ctx, in.model.m1, in.model.m2, options...)
	return Answer[T, X]{in.choice(result), result}, in.checkNeededSize(result, in.inOwnTerms(ctx, err))
}

// AllLargest yields every largest solution, as [intersection.AllLargest] does.
func (p *Problem[T, X]) AllLargest(ctx context.Context, options ...Options) iter.Seq2[Answer[T, X], error] {
	return func(yield func(Answer[T, X], error) bool) {
		allTie := intersection.Maximize(func(T) int { return 0 }).AmongLargest()
		for answer, err := range Top(ctx, p, allTie, options...) {
			if !yield(Answer[T, X]{answer.Choice, answer.Result}, err) {
				return
			}
		}
	}
}

// Best returns the solution that best meets the goal, as [intersection.Best] does.
func Best[T, X any, W matroid.Weight](
	ctx context.Context, p *Problem[T, X], goal intersection.Goal[T, W], options ...Options,
) (WeightedAnswer[T, X, W], error) {
	return lists.First(Top(ctx, p, goal, options...))
}

// Top yields the solutions in order of the goal, as [intersection.Top] does.
func Top[T, X any, W matroid.Weight](
	ctx context.Context, p *Problem[T, X], goal intersection.Goal[T, W], options ...Options,
) iter.Seq2[WeightedAnswer[T, X, W], error] {
	return func(yield func(WeightedAnswer[T, X, W], error) bool) {
		objective, options := onPositions(p, goal.Objective, options)
		in, err := p.instantiate(ctx, options, goal.Sizes)
		if err != nil {
			yield(WeightedAnswer[T, X, W]{}, err)
			return
		}
		byPosition := intersection.Goal[int, W]{Objective: objective, Sizes: goal.Sizes}
		for result, err := range intersection.Top(ctx, in.model.m1, in.model.m2, byPosition, options...) {
			err = in.checkNeededSize(result.Result, weighedInOwnTerms(ctx, in, objective.Weight, err))
			answer := WeightedAnswer[T, X, W]{in.choice(result.Result), result}
			if !yield(answer, err) || errors.Is(err, intersection.ErrInfeasible) {
				return
			}
		}
	}
}

// BestPerSize returns the best total for every size, as [intersection.BestPerSize] does.
func BestPerSize[T, X any, W matroid.Weight](
	ctx context.Context, p *Problem[T, X], objective intersection.Objective[T, W], options ...Options,
) (CurveAnswer[T, X, W], error) {
	byPosition, options := onPositions(p, objective, options)
	in, err := p.instantiate(ctx, options, objective.AtAnySize().Sizes)
	if err != nil {
		return CurveAnswer[T, X, W]{}, err
	}
	curve, err := intersection.BestPerSize(ctx, in.model.m1, in.model.m2, byPosition, options...)
	return CurveAnswer[T, X, W]{in.choice(curve.Result), curve}, weighedInOwnTerms(ctx, in, byPosition.Weight, err)
}

// onPositions returns the objective as the solver takes it, and the options with what it forbids.
func onPositions[T, X any, W matroid.Weight](
	p *Problem[T, X], o intersection.Objective[T, W], options []Options,
) (intersection.Objective[int, W], []Options) {
	moved := intersection.Objective[int, W]{Maximize: o.Maximize}
	if p == nil || o.Weight == nil {
		return moved, options // the solve reports either
	}
	if !p.infinityForbids {
		moved.Weight = func(i int) W { return o.Weight(p.edges[i]) }
		return moved, options
	}
	weights, worst := lists.Map(p.edges, o.Weight), math.Inf(1)
	if o.Maximize {
		worst = -worst
	}
	var barred Options
	for i, weight := range weights {
		if float64(weight) == worst {
			barred.Forbid = append(barred.Forbid, i)
		}
	}
	moved.Weight = func(i int) W { return weights[i] }
	return moved, append(slices.Clip(options), barred)
}
