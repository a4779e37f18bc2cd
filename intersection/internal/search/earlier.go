package search

import (
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Multipliers are those at the root of a search. They serve the searches for later goals.
//
// A later search has one more limit, that the earlier gain stays optimal. With a multiplier of 1 on that, these give
// the earlier bound again, and the same reduced costs. Scaled up until the new gains hardly count, they still do.
// So they are a ray along which the dual function hardly rises, and either method would be slow to find that by itself.
type Multipliers struct {
	numbers     []int
	multipliers []float64
	scale       int
	// size has those of the size's two limits, which come last in a program of so many elements.
	size     [2]float64
	elements int
}

const (
	// dominance is by how much the least change of an earlier gain outweighs all the present ones.
	dominance = 16
	// A linear dual starts so far along the ray that this change outweighs so many typical present gains.
	headStart = 4
)

// HeldBy adds the multiplier of the limit that holds the gain, in which 1 stands for a gain of divisor.
func (p Multipliers) HeldBy(number int, divisor *big.Int) Multipliers {
	unit := max(toFloat(divisor, p.scale), minRange)
	p.multipliers = append(lists.Map(p.multipliers, func(m float64) float64 { return m / unit }), 1)
	p.numbers, p.size, p.scale = append(slices.Clip(p.numbers), number), [2]float64{p.size[0] / unit, p.size[1] / unit}, 0
	return p
}

// hold returns the number that HeldBy was given.
func (p Multipliers) hold() int { return p.numbers[len(p.numbers)-1] }

// rootMultipliers leaves out those of the cuts, whose numbers do not last.
func (t *tree) rootMultipliers(w *warmStart) Multipliers {
	first, multiplier := t.program.FirstOfSize, w.lookup()
	end, _ := slices.BinarySearch(w.numbers, first)
	p := Multipliers{numbers: w.numbers[:end], multipliers: w.multipliers[:end], scale: t.scale, elements: t.program.Len()}
	if first < len(t.program.Limits) {
		p.size = [2]float64{multiplier(first), multiplier(first + 1)}
	}
	return p
}

// scaled returns so many times the multipliers, as a start in a later program.
func (p Multipliers) scaled(later *program.Program, factor float64) *warmStart {
	numbers, multipliers := p.numbers, p.multipliers
	if first := later.FirstOfSize; first < len(later.Limits) && later.Len() == p.elements {
		numbers, multipliers = slices.Concat(numbers, []int{first, first + 1}), slices.Concat(multipliers, p.size[:])
	}
	scale := func(m float64) float64 { return min(m*factor, maxMultiplier) }
	return &warmStart{numbers: numbers, multipliers: lists.Map(multipliers, scale)}
}

// fixByEarlierGoalOrAbort is reduced-cost fixing under an earlier goal's multipliers. It returns what is left, and
// where its dual may start.
func (t *tree) fixByEarlierGoalOrAbort(base *subproblem, earlier Multipliers) (*subproblem, *warmStart) {
	all := t.unit
	for _, gain := range t.gains {
		all += math.Abs(gain)
	}
	n := t.solveNodeOrAbort(base, earlier.scaled(t.program, all*dominance), 0)
	if n.isInfeasible {
		return base, &warmStart{}
	}
	if exact := n.exactBoundOrAbort(all); exact.excess(t.target).Sign() >= 0 {
		t.fixByReducedCostOrAbort(n, exact)
	}
	if !t.isLinear {
		return n.subproblem, &warmStart{}
	}
	// Along the ray, the bound rises at the rate of the gap that the earlier root had left. So a wide gap allows less of
	// a head start.
	gap := (n.bound() - t.floatTarget) / (all * dominance)
	factor := headStart * max(t.unit, deviation(n.gains)) / max(1, gap)
	return n.subproblem, earlier.scaled(t.program, factor)
}
