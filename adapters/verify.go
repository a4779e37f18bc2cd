package adapters

import (
	"context"
	"fmt"
	"reflect"

	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// Verify returns nil if the answer is a largest solution under the options, as [intersection.Verify]
// does. Its Edges must be deeply equal to the problem's own at the positions in Set. A true proof that the
// trees asked for do not exist gets the solve's error, which wraps [intersection.ErrInfeasible].
func (p *Problem[T, X]) Verify(answer Answer[T, X], options ...Options) error {
	in, err := p.instantiate(context.Background(), options, intersection.Sizes{})
	if err != nil {
		return err
	}
	if err := intersection.Verify(in.model.m1, in.model.m2, answer.Result, options...); err != nil {
		return err
	}
	return in.checkNeededSize(answer.Result, in.checkChoice(answer.Choice, answer.Set))
}

// VerifyBest is [Problem.Verify] for an answer of [Best], with the goal and the options that solved it.
// It costs as [intersection.VerifyBest] does.
func VerifyBest[T, X any, W matroid.Weight](
	p *Problem[T, X], goal intersection.Goal[T, W], answer WeightedAnswer[T, X, W], options ...Options,
) error {
	objective, options := onPositions(p, goal.Objective, options)
	in, err := p.instantiate(context.Background(), options, goal.Sizes)
	if err != nil {
		return err
	}
	byPosition := intersection.Goal[int, W]{Objective: objective, Sizes: goal.Sizes}
	err = intersection.VerifyBest(in.model.m1, in.model.m2, byPosition, answer.WeightedResult, options...)
	if err != nil {
		return err
	}
	return in.checkNeededSize(answer.Result, in.checkChoice(answer.Choice, answer.Set))
}

// VerifyCurve is [VerifyBest] for an answer of [BestPerSize]. It costs as [intersection.VerifyCurve] does.
func VerifyCurve[T, X any, W matroid.Weight](
	p *Problem[T, X], objective intersection.Objective[T, W], answer CurveAnswer[T, X, W], options ...Options,
) error {
	byPosition, options := onPositions(p, objective, options)
	in, err := p.instantiate(context.Background(), options, objective.AtAnySize().Sizes)
	if err != nil {
		return err
	}
	if err := intersection.VerifyCurve(in.model.m1, in.model.m2, byPosition, answer.Curve, options...); err != nil {
		return err
	}
	return in.checkChoice(answer.Choice, answer.Set)
}

func (in *instance[T, X]) checkChoice(c Choice[T, X], set []int) error {
	switch {
	case len(c.Edges) != len(set):
		return fmt.Errorf("%w: it has %d edges, but %d positions", intersection.ErrRejected, len(c.Edges), len(set))
	case c.Complete != (len(set) == in.complete):
		return fmt.Errorf("%w: Complete is wrongly %v", intersection.ErrRejected, c.Complete)
	}
	for i, position := range set {
		if !isCopy(c.Edges[i], in.edges[position]) {
			return fmt.Errorf("%w: Edges[%d] is not the edge at position %d", intersection.ErrRejected, i, position)
		}
	}
	return nil
}

// isCopy compares edges of any type. One that holds a NaN or a function is not deeply equal even to itself, so
// there the printed values decide.
func isCopy[T any](edge, original T) bool {
	return reflect.DeepEqual(edge, original) ||
		!reflect.DeepEqual(original, original) && fmt.Sprintf("%#v", edge) == fmt.Sprintf("%#v", original)
}
