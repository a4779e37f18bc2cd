package search

import (
	"slices"

	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/model/program"
)

// To relax a second side of quotas gives the same bound as to keep it exact, and leaves a greedy run where there was
// a whole solve. But each multiplier takes more of those runs, and multipliers seldom fill many classes just right.
const (
	// Beside a matroid, the side stays exact if it has pairRatio times as many limits as the other rules, or more than
	// fewLimits and is tight.
	pairRatio, fewLimits = 4, 64
	// A side is tight if its rank is within one part in so many of the least.
	tightness = 32
	// Beside other quotas, it must also leave no more than so many multipliers, as one budget on a matching does. A bundle
	// then needs a few dozen solves, where a [linearDual] would need all the digits of thousands of multipliers.
	fewMultipliers = 8
)

// candidateSide is rules that could stay exact together.
type candidateSide struct {
	rules     []int
	isMatroid bool
	limits    int // that would need a multiplier
	rank      int
}

// chooseExactOrAbort returns the rules for each exact side. Matroids go first, since only cuts could relax them.
// Then come the quotas that are tight, and those that spare the most limits.
func chooseExactOrAbort(rules []model.Rule, n int, meter *work.Meter) [][]int {
	sides, leastRank := candidateSides(rules), n
	for i := range sides {
		// The two halves of a degree come one after the other.
		half := 0
		if i > 0 && slices.Equal(sides[i].rules, sides[i-1].rules) {
			half = 1
		}
		m, err := program.ExactMatroid(rules, n, half, sides[i].rules)
		if err != nil {
			work.Abort(err)
		}
		sides[i].rank = model.Hold(m, 0, meter).Fill()
		leastRank = min(leastRank, sides[i].rank)
	}
	isTight := func(s candidateSide) bool { return s.rank <= leastRank+leastRank/tightness }
	merit := func(s candidateSide) []int {
		return []int{branchless.OneIf(s.isMatroid), branchless.OneIf(isTight(s)), s.limits, -s.rank}
	}
	sides = slices.DeleteFunc(sides, func(s candidateSide) bool { return s.rank == n })
	slices.SortStableFunc(sides, func(a, b candidateSide) int { return slices.Compare(merit(b), merit(a)) })
	sides = sides[:min(2, len(sides))]
	others := 0
	for _, r := range rules {
		others += bindingLimits(r)
	}
	for _, s := range sides {
		others -= s.limits
	}
	if len(sides) == 2 {
		second := sides[1]
		isCheap := second.limits <= pairRatio*others && (second.limits <= fewLimits || !isTight(second))
		if !second.isMatroid && isCheap || !sides[0].isMatroid && others+leastCounts(rules) > fewMultipliers {
			sides = sides[:1]
		}
	}
	return lists.Map(sides, func(s candidateSide) []int { return s.rules })
}

// candidateSides puts each quota on the first side with which it nests.
func candidateSides(rules []model.Rule) (sides []candidateSide) {
	for i, r := range rules {
		for _, half := range r.TwoHalves() {
			sides = append(sides, candidateSide{rules: []int{i}, limits: binding(half)})
		}
		if r.Matroid != nil {
			sides = append(sides, candidateSide{rules: []int{i}, isMatroid: true})
		}
		if r.Quota == nil {
			continue
		}
		crosses := func(j int) bool { return rules[j].Quota == nil || !counts.Nest(r.Quota, rules[j].Quota) }
		at := slices.IndexFunc(sides, func(s candidateSide) bool { return !slices.ContainsFunc(s.rules, crosses) })
		if at < 0 {
			at, sides = len(sides), append(sides, candidateSide{})
		}
		sides[at].rules, sides[at].limits = append(sides[at].rules, i), sides[at].limits+binding(r.Quota)
	}
	return sides
}

// binding counts the classes that have more elements than they may hold.
func binding(q *counts.Quota) (classes int) {
	sizes := make([]int, len(q.Most))
	for _, class := range q.ClassOf {
		sizes[class]++
		if sizes[class]-1 == q.Most[class] {
			classes++
		}
	}
	return classes
}

func bindingLimits(r model.Rule) (limits int) {
	if r.Quota != nil {
		limits = binding(r.Quota)
	}
	if r.Limits != nil {
		limits += lists.Count(r.Limits(), model.Limit.CanBreak) + len(r.Switches)
	}
	return limits
}

func leastCounts(rules []model.Rule) (classes int) {
	for _, r := range rules {
		if r.Quota != nil {
			classes += lists.Count(r.Quota.Least, func(least int) bool { return least > 0 })
		}
	}
	return classes
}
