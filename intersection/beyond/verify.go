package beyond

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"sync"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/audit"
	"example.com/matroidkit/intersection/internal/branch"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/program"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/intersection/plan"
)

// Verify returns nil if the result is a best solution, and all else in it is true but for Stats and Standing. A
// true proof that there is no solution gets the solve's own error, which wraps [intersection.ErrInfeasible]. Any
// other result gets an error that wraps [intersection.ErrRejected]. Without a Search, it is [plan.Verify].
//
// It checks that the leaves cover every set, and works out each bound in whole numbers, by a greedy run on each
// exact side. Where there are two, it asks the plain solver how to split the gains; a wrong split could only make
// the bound fail. An empty [Tree] takes about as long as its search did, which is why there is a context.
func Verify[E comparable](ctx context.Context, q plan.Question[E], result Result[E]) error {
	if ctx == nil {
		return stated.Invalid("the context is nil")
	}
	if !result.Optimal && !result.Infeasible || result.Bound != nil {
		return exact.Rejected("it was stopped early, and has no certificate")
	}
	if result.Search == nil {
		err := plan.Verify(q, result.Result)
		if errors.Is(err, plan.ErrThirdRule) {
			return exact.Rejected("it lacks the proof of a search")
		}
		return err
	}
	asked, err := read(q)
	if err != nil {
		return err
	}
	m, err := newModel(asked, result.Search.Exact, work.NewMeter(ctx, nil))
	if err != nil {
		return err
	}
	v := &verifier{model: m, trees: result.Search.Trees}
	err = work.Catch(func() error { return checkOrAbort(v, asked, result.Result) })
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		return exact.Rejected("a rule is no matroid: %s", fault.Reason)
	}
	switch {
	case err != nil:
		return err
	case len(v.trees) > 0:
		return exact.Rejected("the proof has more trees than the question")
	case result.Infeasible:
		return errNone
	}
	return nil
}

// verifier takes the trees in turn.
type verifier struct {
	model *model
	trees []Tree
	// earlier gives, for each goal so far, the prices that a search for a later one would start from.
	earlier []func() branch.Prices
}

func checkOrAbort[E comparable](v *verifier, q reading[E], result plan.Result[E]) error {
	expected := plan.Result[E]{Infeasible: true, Stats: result.Stats}
	if !result.Infeasible {
		expected = plan.Result[E]{Set: result.Set, Values: result.Values, MaxSize: result.MaxSize, Optimal: true}
		expected.Stats = result.Stats
	}
	if !reflect.DeepEqual(result, expected) {
		return exact.Rejected("it has parts that do not belong to a search")
	}
	size, first := q.size, v.model.opening(q.size, q.Goals)
	if result.Infeasible {
		p := v.model.programOrAbort(first)
		if size.IsLargest() {
			return v.checkTreeOrAbort(p, v.model.leastSize())
		}
		return v.checkTreeOrAbort(p, p.Floor())
	}
	set, err := q.CheckSolution(result.Set)
	if err != nil {
		return err
	}
	if size.IsExact && len(set) != size.Count {
		return exact.Rejected("the set has %d elements, not %d", len(set), size.Count)
	}
	if err := stated.CheckValues(stated.Values[plan.Value](q.Goals, set), result.Values); err != nil {
		return err
	}
	maxSize := len(set)
	if size.IsLargest() {
		if _, err := v.checkBestOrAbort(first, set); err != nil {
			return fmt.Errorf("the size: %w", err)
		}
		v.model.size = len(set)
	} else {
		maxSize = v.model.rankOrAbort()
	}
	if result.MaxSize != maxSize {
		return exact.Rejected("the size is bounded by %d, not %d", maxSize, result.MaxSize)
	}
	for i, g := range q.Goals {
		if err := v.checkGoalOrAbort(g, set); err != nil {
			return fmt.Errorf("goal %d: %w", i+1, err)
		}
	}
	return nil
}

func (v *verifier) checkGoalOrAbort(g stated.Aim, set []int32) error {
	if g, ok := g.(stated.Worst); ok {
		better := v.model.within(g, g.Grade(set)-1)
		v.model = v.model.within(g, g.Grade(set))
		if len(set) == 0 {
			return nil
		}
		return v.checkTreeOrAbort(better.programOrAbort(wide.NewList(better.n, 0)), new(big.Int))
	}
	for _, step := range v.model.stepsOf(g) {
		gains, _ := v.model.centered(step)
		q, err := v.checkBestOrAbort(gains, set)
		if err != nil {
			return err
		}
		number, divisor := v.model.hold(gains, set)
		earlier := v.earlier
		v.earlier = append(v.earlier, sync.OnceValue(func() branch.Prices {
			q.Earlier = pricesOrAbort(earlier)
			return branch.RootOf(q).HeldBy(number, divisor)
		}))
	}
	return nil
}

func pricesOrAbort(earlier []func() branch.Prices) []branch.Prices {
	return lists.Map(earlier, func(prices func() branch.Prices) branch.Prices { return prices() })
}

// checkBestOrAbort also returns the search for a better set.
func (v *verifier) checkBestOrAbort(gains wide.List, set []int32) (branch.Question, error) {
	p := v.model.programOrAbort(gains)
	above := p.Above(v.model.seated(set))
	return branch.Question{Program: p, Wanted: above, Meter: v.model.meter}, v.checkTreeOrAbort(p, above)
}

// checkTreeOrAbort checks that, by the next tree, no solution of a program reaches a target.
func (v *verifier) checkTreeOrAbort(p *program.Program, target *big.Int) error {
	if len(v.trees) == 0 {
		return exact.Rejected("the proof lacks a tree")
	}
	tree, a := v.trees[0], audit.New(p, target, v.model.meter)
	v.trees = v.trees[1:]
	take := func(step program.Step) {
		if err := a.Take(step); err != nil {
			work.Abort(err)
		}
	}
	for _, step := range tree {
		take(program.Step(step))
	}
	if len(tree) == 0 {
		q := branch.Question{Program: p, Wanted: target, Earlier: pricesOrAbort(v.earlier), Check: take, Meter: v.model.meter}
		if _, err := branch.Solve(q); err != nil {
			return err
		}
	}
	return a.Finish()
}
