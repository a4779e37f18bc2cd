package plan

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/ordered"
)

// This file turns each kind of goal into totals, or steps. Saved proofs have a split for each step, so the
// steps must never change.

// goal is a goal on positions.
type goal interface {
	// steps returns totals under which, in their order, the best solutions are those of the goal. It is given
	// one of those.
	steps(best []int32) iter.Seq[ordered.Step]
	value(set []int32) Value
	// compare is positive if the first set is the better.
	compare(a, b []int32) int
}

func oneStep(s ordered.Step) iter.Seq[ordered.Step] { return slices.Values([]ordered.Step{s}) }

type total struct{ numbers numbers }

func newTotal(n numbers) (goal, error) { return total{n}, nil }

func (g total) steps([]int32) iter.Seq[ordered.Step] {
	return oneStep(ordered.Step{Gains: g.numbers.gains})
}

func (g total) value(set []int32) Value {
	return Value{Number: g.numbers.exact(g.numbers.gains.Sum(set))}
}

func (g total) compare(a, b []int32) int { return g.numbers.gains.Sum(a).Cmp(g.numbers.gains.Sum(b)) }

// grades numbers the distinct weights from 0, best first.
func grades(n numbers) []int32 {
	keys := lists.Map(n.gains.Keys(), wide.Int.Neg)
	// An element without a weight must not bring a grade of its own.
	if weighed := bitset.New(len(keys), n.blank...).Others(len(keys)); len(weighed) > 0 {
		for _, e := range n.blank {
			keys[e] = keys[weighed[0]]
		}
	}
	return wide.Refine(nil, keys)
}

type worst struct {
	numbers numbers
	grades  []int32
}

func newWorst(n numbers) (goal, error) { return worst{n, grades(n)}, nil }

// grade returns that of a set's worst element, or −1 if it is empty.
func (g worst) grade(set []int32) int32 { return slices.Max(append(lists.Pick(g.grades, set), -1)) }

// avoiding is the step that counts against each element beyond a grade.
func (g worst) avoiding(grade int32) ordered.Step {
	return ordered.Step{Gains: indicator(len(g.grades), -1, func(e int32) bool { return g.grades[e] > grade })}
}

func (g worst) steps(best []int32) iter.Seq[ordered.Step] { return oneStep(g.avoiding(g.grade(best))) }

func (g worst) value(set []int32) Value {
	if len(set) == 0 {
		return Value{}
	}
	return Value{Number: g.numbers.exact(g.numbers.gains.Big(slices.MinFunc(set, g.numbers.gains.Compare)))}
}

func (g worst) compare(a, b []int32) int { return cmp.Compare(g.grade(b), g.grade(a)) }

type ranks struct {
	grades []int32
	count  int
}

// maxRankWork limits the ranks times the elements, which is the size of the proof.
const maxRankWork = 25_000_000

func newRanks(n numbers) (goal, error) {
	g := ranks{grades: grades(n)}
	g.count = int(slices.Max(append(slices.Clip(g.grades), -1))) + 1
	if g.count > maxRankWork/max(1, len(g.grades)) {
		return nil, invalid("%d distinct ranks among %d elements are beyond the limit of %d for their product",
			g.count, len(g.grades), maxRankWork)
	}
	return g, nil
}

func (g ranks) steps([]int32) iter.Seq[ordered.Step] {
	return func(yield func(ordered.Step) bool) {
		for grade := range int32(g.count) {
			if !yield(ordered.Step{Gains: indicator(len(g.grades), 1, func(e int32) bool { return g.grades[e] == grade })}) {
				return
			}
		}
	}
}

func (g ranks) value(set []int32) Value {
	held := make([]int, g.count)
	for _, e := range set {
		held[g.grades[e]]++
	}
	return Value{Counts: held}
}

func (g ranks) compare(a, b []int32) int { return slices.Compare(g.value(a).Counts, g.value(b).Counts) }

type even struct {
	classes *counts.Quota
	nodes   [2]bitset.Set
}

func (g even) steps([]int32) iter.Seq[ordered.Step] {
	return oneStep(ordered.Step{Gains: wide.NewList(len(g.classes.ClassOf), 0), Even: g.nodes})
}

func (g even) squares(set []int32) (sum int64) {
	loads := make([]int64, len(g.classes.Most))
	for _, e := range set {
		class := g.classes.ClassOf[e]
		sum += 2*loads[class] + 1
		loads[class]++
	}
	return sum
}

func (g even) value(set []int32) Value { return Value{Number: big.NewRat(g.squares(set), 1)} }

func (g even) compare(a, b []int32) int { return cmp.Compare(g.squares(b), g.squares(a)) }

// tiesStep gains by deciding any element the other way than a set does, but for some.
func tiesStep(n int, set, sometimes []int32) ordered.Step {
	gains := wide.FromInts(lists.Filled(n, 1))
	for _, e := range set {
		gains.Short[e] = wide.From(-1)
	}
	for _, e := range sometimes {
		gains.Short[e] = wide.Int{}
	}
	return ordered.Step{Gains: gains}
}
