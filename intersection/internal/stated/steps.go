package stated

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/ordered"
)

// This file turns each kind of goal into totals, or steps. Saved proofs have a split for each step, so the
// steps must never change.

// Aim is a goal on positions.
type Aim interface {
	// Steps returns totals under which, in their order, the best solutions are those of the goal. It is given
	// one of those.
	Steps(best []int32) iter.Seq[ordered.Step]
	Value(set []int32) Value
	// Compare is positive if the first set is the better.
	Compare(a, b []int32) int
}

func oneStep(s ordered.Step) iter.Seq[ordered.Step] { return slices.Values([]ordered.Step{s}) }

// Total is the goal of the greatest sum of gains.
type Total struct{ Numbers Numbers }

// NewTotal never fails.
func NewTotal(n Numbers) (Aim, error) { return Total{n}, nil }

// Steps is that of [Aim].
func (g Total) Steps([]int32) iter.Seq[ordered.Step] {
	return oneStep(ordered.Step{Gains: g.Numbers.Gains})
}

// Value is that of [Aim].
func (g Total) Value(set []int32) Value {
	return Value{Number: g.Numbers.Exact(g.Numbers.Gains.Sum(set))}
}

// Compare is that of [Aim].
func (g Total) Compare(a, b []int32) int { return g.Numbers.Gains.Sum(a).Cmp(g.Numbers.Gains.Sum(b)) }

// grades numbers the distinct weights from 0, best first.
func grades(n Numbers) []int32 {
	keys := lists.Map(n.Gains.Keys(), wide.Int.Neg)
	// An element without a weight must not bring a grade of its own.
	if weighed := bitset.New(len(keys), n.blank...).Others(len(keys)); len(weighed) > 0 {
		for _, e := range n.blank {
			keys[e] = keys[weighed[0]]
		}
	}
	return wide.Refine(nil, keys)
}

// Worst is the goal of the best worst element.
type Worst struct {
	Numbers Numbers
	Grades  []int32
}

// NewWorst never fails.
func NewWorst(n Numbers) (Aim, error) { return Worst{n, grades(n)}, nil }

// Grade returns that of a set's worst element, or −1 if it is empty.
func (g Worst) Grade(set []int32) int32 { return slices.Max(append(lists.Pick(g.Grades, set), -1)) }

// Avoiding is the step that counts against each element beyond a grade.
func (g Worst) Avoiding(grade int32) ordered.Step {
	return ordered.Step{Gains: Indicator(len(g.Grades), -1, func(e int32) bool { return g.Grades[e] > grade })}
}

// Steps is that of [Aim].
func (g Worst) Steps(best []int32) iter.Seq[ordered.Step] { return oneStep(g.Avoiding(g.Grade(best))) }

// Value is that of [Aim].
func (g Worst) Value(set []int32) Value {
	if len(set) == 0 {
		return Value{}
	}
	return Value{Number: g.Numbers.Exact(g.Numbers.Gains.Big(slices.MinFunc(set, g.Numbers.Gains.Compare)))}
}

// Compare is that of [Aim].
func (g Worst) Compare(a, b []int32) int { return cmp.Compare(g.Grade(b), g.Grade(a)) }

// Ranks is the goal of the most elements of each grade in turn.
type Ranks struct {
	Grades []int32
	count  int
}

// maxRankWork limits the ranks times the elements, which is the size of the proof.
const maxRankWork = 25_000_000

// NewRanks fails if there are too many.
func NewRanks(n Numbers) (Aim, error) {
	g := Ranks{Grades: grades(n)}
	g.count = int(slices.Max(append(slices.Clip(g.Grades), -1))) + 1
	if g.count > maxRankWork/max(1, len(g.Grades)) {
		return nil, Invalid("%d distinct ranks among %d elements are beyond the limit of %d for their product",
			g.count, len(g.Grades), maxRankWork)
	}
	return g, nil
}

// Steps is that of [Aim].
func (g Ranks) Steps([]int32) iter.Seq[ordered.Step] {
	return func(yield func(ordered.Step) bool) {
		for grade := range int32(g.count) {
			if !yield(ordered.Step{Gains: Indicator(len(g.Grades), 1, func(e int32) bool { return g.Grades[e] == grade })}) {
				return
			}
		}
	}
}

// Value is that of [Aim].
func (g Ranks) Value(set []int32) Value {
	held := make([]int, g.count)
	for _, e := range set {
		held[g.Grades[e]]++
	}
	return Value{Counts: held}
}

// Compare is that of [Aim].
func (g Ranks) Compare(a, b []int32) int { return slices.Compare(g.Value(a).Counts, g.Value(b).Counts) }

// Even is the goal of the least sum of squared loads. Nodes has its classes on the side that counts them.
type Even struct {
	Classes Condition
	Nodes   [2]bitset.Set
}

// Steps is that of [Aim].
func (g Even) Steps([]int32) iter.Seq[ordered.Step] {
	return oneStep(ordered.Step{Gains: wide.NewList(len(g.Classes.Quota.ClassOf), 0), Even: g.Nodes})
}

func (g Even) squares(set []int32) (sum int64) {
	loads := make([]int64, len(g.Classes.Quota.Most))
	for _, e := range set {
		class := g.Classes.Quota.ClassOf[e]
		sum += 2*loads[class] + 1
		loads[class]++
	}
	return sum
}

// Value is that of [Aim].
func (g Even) Value(set []int32) Value { return Value{Number: big.NewRat(g.squares(set), 1)} }

// Compare is that of [Aim].
func (g Even) Compare(a, b []int32) int { return cmp.Compare(g.squares(b), g.squares(a)) }
