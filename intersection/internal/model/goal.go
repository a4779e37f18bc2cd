package model

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// Step is a total to maximize: the gains of a set, less the squared loads of the even nodes on each side. Every goal
// comes down to steps. Saved proofs have a split for each, so a goal's steps must never change.
type Step struct {
	Gains wide.List
	Even  [2]bitset.Set // either may be nil
}

// HasLoads reports whether the step is more than its gains.
func (s Step) HasLoads() bool { return s.Even[0] != nil || s.Even[1] != nil }

// TiesStep gains by deciding any element the other way than a set does, but for those that are sometimes chosen. If the
// set is still best, no other element ever changes.
func TiesStep(n int, set, sometimes []int32) Step {
	gains := wide.FromInts(lists.Filled(n, 1))
	for _, e := range set {
		gains.Short[e] = wide.From(-1)
	}
	for _, e := range sometimes {
		gains.Short[e] = wide.Int{}
	}
	return Step{Gains: gains}
}

// Value is plan.Value.
type Value struct {
	Number *big.Rat
	Counts []int
}

// Numbers are a goal's weights.
type Numbers struct {
	Gains wide.List
	// Exact turns a total of gains back into one of weights.
	Exact func(gain *big.Int) *big.Rat
	// Blank lists the forbidden elements that have no finite weight.
	Blank []int32
}

// AsItIs is the [Numbers.Exact] of gains that count elements.
func AsItIs(gain *big.Int) *big.Rat { return new(big.Rat).SetInt(gain) }

// Indicator returns gains that are the amount on some elements, and otherwise zero.
func Indicator(n int, amount int64, has func(e int32) bool) wide.List {
	gains := wide.NewList(n, 0)
	for e := range gains.Short {
		if has(int32(e)) {
			gains.Short[e] = wide.From(amount)
		}
	}
	return gains
}

// Goal is a goal on positions.
type Goal interface {
	// Steps returns totals under which, in their order, the best solutions are those of the goal. It is given
	// one of those.
	Steps(best []int32) iter.Seq[Step]
	Value(set []int32) Value
	// Compare is positive if the first set is the better.
	Compare(a, b []int32) int
}

func oneStep(s Step) iter.Seq[Step] { return slices.Values([]Step{s}) }

// Total is the goal of the greatest sum of gains.
type Total struct{ Numbers }

// NewTotal never fails.
func NewTotal(n Numbers) (Goal, error) { return Total{n}, nil }

// Steps is that of [Goal].
func (g Total) Steps([]int32) iter.Seq[Step] {
	return oneStep(Step{Gains: g.Gains})
}

// Value is that of [Goal].
func (g Total) Value(set []int32) Value {
	return Value{Number: g.Exact(g.Gains.Sum(set))}
}

// Compare is that of [Goal].
func (g Total) Compare(a, b []int32) int { return g.Gains.Sum(a).Cmp(g.Gains.Sum(b)) }

// grades numbers the distinct weights from 0, best first.
func grades(n Numbers) []int32 {
	keys := lists.Map(n.Gains.Keys(), wide.Int.Neg)
	// An element without a weight must not bring a grade of its own.
	if weighed := bitset.New(len(keys), n.Blank...).Others(len(keys)); len(weighed) > 0 {
		for _, e := range n.Blank {
			keys[e] = keys[weighed[0]]
		}
	}
	return wide.Refine(nil, keys)
}

// Worst is the goal of the best worst element.
type Worst struct {
	Numbers
	Grades []int32
}

// NewWorst never fails.
func NewWorst(n Numbers) (Goal, error) { return Worst{n, grades(n)}, nil }

// Grade returns that of a set's worst element, or −1 if it is empty.
func (g Worst) Grade(set []int32) int32 { return slices.Max(append(lists.Pick(g.Grades, set), -1)) }

// Avoiding is the step that counts against each element beyond a grade.
func (g Worst) Avoiding(grade int32) Step {
	return Step{Gains: Indicator(len(g.Grades), -1, func(e int32) bool { return g.Grades[e] > grade })}
}

// Steps is that of [Goal].
func (g Worst) Steps(best []int32) iter.Seq[Step] { return oneStep(g.Avoiding(g.Grade(best))) }

// Value is that of [Goal].
func (g Worst) Value(set []int32) Value {
	if len(set) == 0 {
		return Value{}
	}
	return Value{Number: g.Exact(g.Gains.Big(slices.MinFunc(set, g.Gains.Compare)))}
}

// Compare is that of [Goal].
func (g Worst) Compare(a, b []int32) int { return cmp.Compare(g.Grade(b), g.Grade(a)) }

// Ranks is the goal of the most elements of each grade in turn.
type Ranks struct {
	Grades []int32
	count  int
}

// maxRankWork limits the ranks times the elements, which is the size of the proof.
const maxRankWork = 25_000_000

// NewRanks fails if there are too many.
func NewRanks(n Numbers) (Goal, error) {
	g := Ranks{Grades: grades(n)}
	g.count = int(slices.Max(append(slices.Clip(g.Grades), -1))) + 1
	if g.count > maxRankWork/max(1, len(g.Grades)) {
		return nil, Invalid("%d distinct ranks among %d elements are beyond the limit of %d for their product",
			g.count, len(g.Grades), maxRankWork)
	}
	return g, nil
}

// Count returns the number of grades.
func (g Ranks) Count() int { return g.count }

// Steps is that of [Goal].
func (g Ranks) Steps([]int32) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for grade := range int32(g.count) {
			if !yield(Step{Gains: Indicator(len(g.Grades), 1, func(e int32) bool { return g.Grades[e] == grade })}) {
				return
			}
		}
	}
}

// Value is that of [Goal].
func (g Ranks) Value(set []int32) Value {
	held := make([]int, g.count)
	for _, e := range set {
		held[g.Grades[e]]++
	}
	return Value{Counts: held}
}

// Compare is that of [Goal].
func (g Ranks) Compare(a, b []int32) int { return slices.Compare(g.Value(a).Counts, g.Value(b).Counts) }

// Even is the goal of the least sum of squared loads. Nodes has its classes on the side that counts them.
type Even struct {
	Classes Rule
	Nodes   [2]bitset.Set
}

// Steps is that of [Goal].
func (g Even) Steps([]int32) iter.Seq[Step] {
	return oneStep(Step{Gains: wide.NewList(len(g.Classes.Quota.ClassOf), 0), Even: g.Nodes})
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

// Value is that of [Goal].
func (g Even) Value(set []int32) Value { return Value{Number: big.NewRat(g.squares(set), 1)} }

// Compare is that of [Goal].
func (g Even) Compare(a, b []int32) int { return cmp.Compare(g.squares(b), g.squares(a)) }
