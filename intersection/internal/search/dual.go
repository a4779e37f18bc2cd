package search

import (
	"math"
	"slices"
)

// dual is a method that looks for the multipliers with the lowest bound. There are two: [bundleDual] and [linearDual].
type dual interface {
	// minimizeOrAbort takes up to so many steps. It is done sooner if the node seems pruned, or if no more than a share
	// of the gap is left to gain.
	minimizeOrAbort(steps int, share float64) (isDone bool)
	// bound is that of the best multipliers, of which there is one for each of the node's rows.
	bound() float64
	multipliers() []float64
	// fractional returns each element's value in a nearly feasible fractional solution.
	fractional() []float64
	// repairOrAbort is the primal heuristic that goes with the method. A hasty one aims at any solution.
	repairOrAbort(isHasty bool)
	// solveRootOrAbort takes ever longer runs, with an exact bound after each, so that a stop finds one. In the first
	// round of cuts it also tries primal heuristics in between.
	solveRootOrAbort(isFirst bool)
	warmStart() *warmStart
}

// maxGap is the relative gap beyond which the incumbent says nothing of where the optimum is.
const maxGap = 0.05

// warmStart is what a node's dual hands to its children. It may be stale or empty, which changes only the time.
type warmStart struct {
	numbers     []int // of limits, ascending
	multipliers []float64
	stepSize    float64 // a bundle's, or the primal weight of PDHG
	// sets are those of a bundle's cutting planes. They leave out the elements that were fixed in, whose number is chosen.
	sets   [][]int32
	chosen int
	// The elements of a linear relaxation that have a value above zero, and those values.
	support []int32
	values  []float64
}

// words returns about how much memory it takes.
func (w *warmStart) words() int {
	words := 2 * (len(w.numbers) + len(w.support))
	for _, set := range w.sets {
		words += len(set) / 2
	}
	return words
}

// lookup returns a function that gives the multiplier of each limit, when asked in ascending order.
func (w *warmStart) lookup() func(number int) float64 {
	at := 0
	return func(number int) float64 {
		for at < len(w.numbers) && w.numbers[at] < number {
			at++
		}
		if at < len(w.numbers) && w.numbers[at] == number {
			return w.multipliers[at]
		}
		return 0
	}
}

// solveNodeOrAbort propagates the fixings so far, and takes so many steps. A node with no open element counts
// as infeasible, once its one set has been offered.
func (t *tree) solveNodeOrAbort(base *subproblem, w *warmStart, steps int) *node {
	p := t.propagateOrAbort(base)
	if p != nil && len(p.elements) == 0 {
		t.offerOrAbort(slices.Clone(t.chosen))
	}
	if p == nil || len(p.elements) == 0 {
		return &node{tree: t, isInfeasible: true}
	}
	n := t.newNode(p)
	if t.isLinear {
		n.startLinearOrAbort(w)
	} else {
		n.startBundleOrAbort(w)
	}
	if !n.isInfeasible {
		n.minimizeOrAbort(steps, nodeShare)
	}
	return n
}

// centerOf returns the multipliers of the node's rows.
func (n *node) centerOf(w *warmStart) []float64 {
	center, earlier := make([]float64, len(n.rows)), w.lookup()
	for j := range n.rows {
		center[j] = earlier(n.rows[j].number) * n.rows[j].norm
	}
	return center
}

// gapFrom returns a dual bound less the target, capped at maxGap of the bound.
func (t *tree) gapFrom(bound float64) float64 {
	return max(t.resolution/4, min(bound-t.floatTarget, max(t.unit, math.Abs(bound)*maxGap)))
}

// isBelowTarget reports whether a bound would likely be so in whole numbers too.
func (t *tree) isBelowTarget(bound float64) bool {
	return bound < t.floatTarget-epsilon*math.Abs(bound)-t.resolution*tolerance
}

func (n *node) gapToClose() float64 { return n.tree.gapFrom(n.bound()) }
func (n *node) seemsPruned() bool   { return n.isInfeasible || n.tree.isBelowTarget(n.bound()) }
