package search

import (
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/search/cover"
)

const (
	// minViolation is by how much the fractional solution must exceed a rank for a cut to be worth having.
	minViolation = 0.05
	// cutRoom limits the members of all cuts in force, for each element of the program.
	cutRoom = 32
	// A budget of up to maxLifted open elements has cover cuts. One must cut so deep to be worth having.
	maxLifted, minDepth = 256, 0.02
)

// separateOrAbort adds cuts x(F) ≤ rank(F) that the fractional solution x violates, for the matroids that are not
// exact, and under a linear dual, cover inequalities for the budgets. It reports whether it has found any.
func (n *node) separateOrAbort() bool {
	t, fractional := n.tree, n.fractional()
	room := cutRoom * t.program.Len()
	for _, cut := range t.cuts {
		room -= len(cut.Members)
	}
	before := len(t.cuts)
	add := func(cut model.Limit, source model.TreeStep) {
		room, source.Cut = room-len(cut.Members), lists.Convert[int](cut.Members)
		t.cuts = append(t.cuts, limit{cut, len(t.program.Limits) + len(t.cuts)})
		t.record(source)
	}
	for number := t.program.Exact; number < len(n.sides) && room > 0 && t.uses(cuttingPlanes); number++ {
		for _, flat := range n.violatedFlats(n.sides[number], fractional) {
			members := lists.Pick(n.elements, flat.members)
			isSame := func(cut limit) bool { return cut.Most == int64(flat.rank) && slices.Equal(cut.Members, members) }
			if room >= len(members) && !slices.ContainsFunc(n.limits, isSame) {
				add(model.AtMost(members, flat.rank), model.TreeStep{Matroid: number})
			}
		}
	}
	for _, r := range n.rows {
		isLiftable := r.number < len(t.program.Limits) && len(r.members) <= maxLifted && r.isBudget()
		if !t.isLinear || !isLiftable || !t.uses(coverCuts) {
			continue
		}
		if cut, ok := violatedCover(r, fractional); ok && room >= len(cut.Members) {
			add(cut, model.TreeStep{Weights: cut.Weights, Limits: []int{r.number}})
		}
	}
	return len(t.cuts) > before
}

// violatedCover returns a lifted cover inequality of a budget.
func violatedCover(r row, fractional []float64) (l model.Limit, ok bool) {
	values := lists.Pick(fractional, r.members)
	cut, ok := cover.Separate(r.Weights, r.Most, values)
	if !ok || cut.Violation(values) < minDepth {
		return l, false
	}
	for i, coefficient := range cut.Coefficients {
		if coefficient != 0 {
			l.Members, l.Weights = append(l.Members, r.Members[i]), append(l.Weights, coefficient)
		}
	}
	l.Most = cut.Most
	return l, true
}

// withoutIdleCuts returns the node's subproblem without the cuts that have no multiplier. They would slow every step.
func (n *node) withoutIdleCuts() *subproblem {
	p, multiplier := *n.subproblem, n.warmStart().lookup()
	p.limits = slices.DeleteFunc(slices.Clone(p.limits), func(l limit) bool {
		return l.number >= len(n.tree.program.Limits) && multiplier(l.number) == 0
	})
	return &p
}

type flat struct {
	members []int32
	rank    int
}

// violatedFlats is a separation heuristic. It takes a greedy base, by falling fractional value. The fundamental
// circuits of the other elements tie that base into ever larger groups. A group is kept at the moment that its
// violation is greatest, and its closure is the flat.
func (n *node) violatedFlats(side *exchange.Side, fractional []float64) (flats []flat) {
	order := slices.Clone(n.order.descending(fractional))
	order = order[:lists.Count(fractional, func(amount float64) bool { return amount > 0 })]
	side.Reset()
	side.Greedy(order, -1)
	groups, violation := unionfind.New(len(fractional)), lists.Map(fractional, func(x float64) float64 { return x - 1 })
	var circuit []int32
	for _, x := range order {
		if side.Set().Has(x) {
			continue
		}
		circuit = side.Circuit(x, circuit)
		roots := lists.Distinct(lists.Map(circuit, groups.Find))
		joined, worst := fractional[x], minViolation
		for _, root := range roots {
			joined, worst = joined+violation[root], max(worst, violation[root])
		}
		if len(roots) == 0 || worst > minViolation && joined < worst {
			continue // to grow would weaken a cut
		}
		for _, root := range roots {
			groups.Union(roots[0], root)
		}
		violation[groups.Find(roots[0])] = joined
	}
	none := int32(len(fractional))
	groupOf := lists.Filled(len(fractional), none)
	for e := range none {
		spanning := append(circuit[:0], e)
		if !side.Set().Has(e) {
			if side.CanAdd(e) {
				continue
			}
			spanning = side.Circuit(e, circuit)
		}
		circuit = spanning
		isOutside := func(y int32) bool { return groups.Find(y) != groups.Find(spanning[0]) }
		if len(spanning) > 0 && !slices.ContainsFunc(spanning, isOutside) {
			groupOf[e] = groups.Find(spanning[0])
		}
	}
	index := buckets.Sort(groupOf, len(fractional)+1)
	for group := range none {
		f := flat{index.Of(group), lists.Count(index.Of(group), side.Set().Has)}
		load := 0.0
		for _, e := range f.members {
			load += fractional[e]
		}
		if load > float64(f.rank)+minViolation {
			flats = append(flats, f)
		}
	}
	return flats
}

// isCutting reports whether nodes below the root look for cuts. Those of a budget are dense, and often do little.
func (t *tree) isCutting() bool {
	return !t.isLinear || t.cutGain > coverWorth*t.gapFrom(t.uncut)
}
