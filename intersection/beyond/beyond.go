// Package beyond has the earlier names for the search of package plan.
//
// Deprecated: Set Search in a [plan.Question]. Package plan has all these rules and types.
//
//nolint:revive // each name's notice is all the comment that it needs
package beyond

import (
	"cmp"
	"context"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// Deprecated: Use [plan.AtMost].
func AtMost[E comparable, W matroid.Weight](weight func(E) W, limit W) plan.Rule[E] {
	return plan.AtMost(weight, limit)
}

// Deprecated: Use [plan.AtLeast].
func AtLeast[E comparable, W matroid.Weight](weight func(E) W, limit W) plan.Rule[E] {
	return plan.AtLeast(weight, limit)
}

// Deprecated: Use [plan.Within].
func Within[E comparable, W matroid.Weight](weight func(E) W, least, most W) plan.Rule[E] {
	return plan.Within(weight, least, most)
}

// Deprecated: Use [plan.Degree].
func Degree[E, V comparable](ends func(E) (V, V), most func(V) int) plan.Rule[E] {
	return plan.Degree(ends, most)
}

// Deprecated: Use [plan.Standing].
type Standing plan.Standing

// Gap is [plan.Standing.Gap].
func (s Standing) Gap() float64 { return plan.Standing(s).Gap() }

// Deprecated: Use [plan.SearchProof].
type Proof struct {
	Exact [][]int `json:"exact,omitempty"`
	Trees []Tree  `json:"trees,omitempty"`
	// Pairing takes the place of both for a degree alone, which needs no search.
	Pairing *plan.PairingProof `json:"pairing,omitempty"`
}

// Deprecated: Use [plan.Tree].
type Tree []Step

// Deprecated: Use [plan.Step].
type Step plan.Step

// Deprecated: Use [plan.Result], which has the Standing and the Search.
type Result[E comparable] struct {
	plan.Result[E]
	Standing Standing
	Search   *Proof
}

// Deprecated: Use the Watch of a [plan.Question]. If several Options are passed, the last counts.
type Options struct{ Watch func(Standing) }

// Deprecated: Use [plan.Solve], with the question's Search set.
func Solve[E comparable](ctx context.Context, q plan.Question[E], options ...Options) (Result[E], error) {
	q.Search = true
	if last := len(options) - 1; last >= 0 && options[last].Watch != nil {
		q.Watch = func(s plan.Standing) { options[last].Watch(Standing(s)) }
	}
	found, err := plan.Solve(ctx, q)
	result := Result[E]{Result: found, Standing: Standing(found.Standing)}
	result.Result.Standing, result.Result.Search = plan.Standing{}, nil
	if proof := found.Search; proof != nil {
		result.Search = &Proof{Exact: proof.Exact, Trees: lists.Map(proof.Trees, func(tree plan.Tree) Tree {
			return lists.Map(tree, func(s plan.Step) Step { return Step(s) })
		})}
	}
	if found.Stats.Method == intersection.Blossom {
		result.asSearched(len(q.Goals))
		if q.Watch != nil {
			q.Watch(plan.Standing(result.Standing))
		}
	}
	return result, err
}

// asSearched gives the result of the blossom method the parts that this package's callers expect of a degree.
func (r *Result[E]) asSearched(goals int) {
	if r.Proof.Pairing != nil {
		r.Search, r.Proof.Pairing, r.Largest = &Proof{Pairing: r.Proof.Pairing}, nil, nil
	}
	if r.Optimal {
		best := big.NewRat(int64(len(r.Set)), 1)
		if goals > 0 {
			best = cmp.Or(r.Values[goals-1].Number, new(big.Rat))
		}
		r.Standing = Standing{Goal: goals - 1, Best: best, Bound: best}
	}
}

// Deprecated: Use [plan.VerifyContext], with the question's Search set.
func Verify[E comparable](ctx context.Context, q plan.Question[E], result Result[E]) error {
	q.Search = true
	if proof := result.Search; proof != nil && proof.Pairing != nil && proof.Exact == nil && proof.Trees == nil {
		result.Proof.Pairing = proof.Pairing
	} else if proof != nil {
		result.Result.Search = &plan.SearchProof{Exact: proof.Exact, Trees: lists.Map(proof.Trees, func(tree Tree) plan.Tree {
			return lists.Map(tree, func(s Step) plan.Step { return plan.Step(s) })
		})}
	}
	return plan.VerifyContext(ctx, q, result.Result)
}
