package certify

import (
	"errors"
	"fmt"
	"math/big"
	"sync"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/model/program"
	"example.com/matroidkit/intersection/internal/search"
)

// Search checks that a solution is best, and the bound on the size. If the set is nil, it checks that there is none.
func Search(q *model.Question, set []int32, maxSize int, proof model.SearchProof, meter *work.Meter) error {
	return checkSearch(q, set, &maxSize, proof, meter)
}

// SearchedChange is [Search] for the question of a [model.Change], which claims no bound on the size.
func SearchedChange(q *model.Question, set []int32, proof model.SearchProof, meter *work.Meter) error {
	return checkSearch(q, set, nil, proof, meter)
}

func checkSearch(q *model.Question, set []int32, maxSize *int, proof model.SearchProof, meter *work.Meter) error {
	formulation, err := program.Formulate(q, proof.Exact, meter)
	if err != nil {
		return err
	}
	v := &verifier{formulation: formulation, n: q.N, meter: meter, trees: proof.Trees}
	err = work.Catch(func() error { return v.checkOrAbort(q, set, maxSize) })
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		return exact.Rejected("a rule is no matroid: %s", fault.Reason)
	}
	if err == nil && len(v.trees) > 0 {
		return exact.Rejected("the proof has more trees than the question")
	}
	return err
}

// verifier takes the trees in turn.
type verifier struct {
	formulation *program.Formulation
	n           int
	meter       *work.Meter
	trees       [][]model.TreeStep
	// earlier gives, for each goal so far, the multipliers that a search for a later one would start from.
	earlier []func() search.Multipliers
}

func (v *verifier) checkOrAbort(q *model.Question, set []int32, maxSize *int) error {
	first := v.formulation.Opening(q)
	if set == nil {
		p := v.formulation.ProgramOrAbort(first)
		if q.Size.IsLargest() {
			return v.checkTreeOrAbort(p, v.formulation.LeastSize())
		}
		return v.checkTreeOrAbort(p, p.Floor())
	}
	if err := hasSize(q, set, len(set)); err != nil {
		return err
	}
	bound := len(set)
	if q.Size.IsLargest() {
		if _, err := v.checkBestOrAbort(first, set); err != nil {
			return fmt.Errorf("the size: %w", err)
		}
		v.formulation = v.formulation.OfSize(len(set))
	} else {
		bound = v.formulation.RankOrAbort()
	}
	if maxSize != nil && *maxSize != bound {
		return exact.Rejected("the size is bounded by %d, not %d", bound, *maxSize)
	}
	for i, g := range q.Goals {
		if err := v.checkGoalOrAbort(g, set); err != nil {
			return fmt.Errorf("goal %d: %w", i+1, err)
		}
	}
	return nil
}

func (v *verifier) checkGoalOrAbort(g model.Goal, set []int32) error {
	if g, ok := g.(model.Worst); ok {
		better := v.formulation.Within(g, g.Grade(set)-1)
		v.formulation = v.formulation.Within(g, g.Grade(set))
		if len(set) == 0 {
			return nil
		}
		return v.checkTreeOrAbort(better.ProgramOrAbort(wide.NewList(v.n, 0)), new(big.Int))
	}
	for _, step := range v.formulation.StepsOf(g) {
		gains, _ := v.formulation.Centered(step)
		q, err := v.checkBestOrAbort(gains, set)
		if err != nil {
			return err
		}
		number, divisor := v.formulation.Hold(gains, set)
		earlier := v.earlier
		v.earlier = append(v.earlier, sync.OnceValue(func() search.Multipliers {
			q.Earlier = multipliersOrAbort(earlier)
			return search.RootOf(q).HeldBy(number, divisor)
		}))
	}
	return nil
}

func multipliersOrAbort(earlier []func() search.Multipliers) []search.Multipliers {
	return lists.Map(earlier, func(multipliers func() search.Multipliers) search.Multipliers { return multipliers() })
}

// checkBestOrAbort also returns the search for a better set.
func (v *verifier) checkBestOrAbort(gains wide.List, set []int32) (search.Problem, error) {
	p := v.formulation.ProgramOrAbort(gains)
	above := p.Above(v.formulation.Extended(set))
	return search.Problem{Program: p, Cutoff: above, Meter: v.meter}, v.checkTreeOrAbort(p, above)
}

// checkTreeOrAbort checks that, by the next tree, no solution of a program reaches a target.
func (v *verifier) checkTreeOrAbort(p *program.Program, target *big.Int) error {
	if len(v.trees) == 0 {
		return exact.Rejected("the proof lacks a tree")
	}
	tree, c := v.trees[0], newTreeCheck(p, target, v.meter)
	v.trees = v.trees[1:]
	take := func(step model.TreeStep) {
		if err := c.take(step); err != nil {
			work.Abort(err)
		}
	}
	for _, step := range tree {
		take(step)
	}
	if len(tree) == 0 {
		q := search.Problem{Program: p, Cutoff: target, Earlier: multipliersOrAbort(v.earlier), Check: take, Meter: v.meter}
		if _, err := search.Solve(q); err != nil {
			return err
		}
	}
	return c.finish()
}
