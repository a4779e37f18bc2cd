package search

import (
	"errors"
	"math"
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model/program"
	"example.com/matroidkit/intersection/internal/search/bundle"
	"example.com/matroidkit/intersection/internal/weighted"
)

// node is the Lagrangian relaxation of a subproblem, in floats. It names elements by their index in the subproblem.
type node struct {
	tree *tree
	*subproblem
	sides    []*exchange.Side
	size     int     // what the chosen elements leave of the size
	constant float64 // their gain
	gains    []float64
	rows     []row
	dual     // nil if the node is infeasible

	isInfeasible bool // the exact matroids have no set of the size
	isLargest    bool // it is the largest that they have, as far as is known
	lagrangian   []float64
	has          []float64
	order        ordering
	// columns lists the entries of each element, once a primal heuristic has needed them.
	columns buckets.Index
	entries []entry
}

// row is a limit that has a multiplier. It is scaled to a norm of 1, so that one step size suits all rows.
type row struct {
	limit
	members []int32
	weights []float64
	most    float64
	norm    float64
	isCount bool    // all its weights are 1
	offset  float64 // is added to its multiplier; see [perturbedRow]
}

func (t *tree) newNode(p *subproblem) *node {
	n := &node{tree: t, subproblem: p, sides: t.hold(p.matroids), size: t.program.Size}
	if n.size != program.AnySize {
		n.size -= len(t.chosen)
	}
	n.constant = t.inFloats(p.gained)
	n.gains, n.isLargest = lists.Pick(t.gains, p.elements), true
	n.lagrangian, n.has = make([]float64, len(n.gains)), make([]float64, len(n.gains))
	for i, e := range p.elements {
		t.index[e] = int32(i)
	}
	n.rows = make([]row, 0, len(p.limits))
	for _, l := range p.limits {
		if l.number >= len(t.program.Limits) || !t.program.IsKept[l.number] {
			n.rows = append(n.rows, n.newRow(l))
		}
	}
	return n
}

func (n *node) newRow(l limit) row {
	r := row{limit: l, members: lists.Pick(n.tree.index, l.Members), weights: make([]float64, len(l.Members))}
	sum, squares := 0.0, 0.0
	for _, w := range l.Weights {
		sum, squares = sum+float64(w), squares+float64(w)*float64(w)
	}
	r.isCount = sum == squares && sum == float64(len(l.Weights))
	// At a given size, what all elements have in common tells no set from another.
	if n.size != program.AnySize {
		squares = max(1, squares-sum*sum/float64(len(n.gains)))
	}
	r.norm = math.Sqrt(squares)
	for i, w := range l.Weights {
		r.weights[i] = float64(w) / r.norm
	}
	if l.number == n.tree.perturbed.number {
		r.offset = n.tree.perturbed.multiplier * r.norm
	}
	r.most = float64(l.Most) / r.norm
	return r
}

// price sets the Lagrangian gains: each gain, less the multipliers times the element's weights.
func (n *node) price(multipliers []float64) {
	copy(n.lagrangian, n.gains)
	for j, multiplier := range multipliers {
		r := &n.rows[j]
		multiplier += r.offset
		if multiplier == 0 {
			continue
		}
		for i, e := range r.members {
			n.lagrangian[e] -= multiplier * r.weights[i]
		}
	}
}

// relaxOrAbort evaluates the dual function. It returns the cutting plane of the set that is best under some
// multipliers, in the exact matroids alone, or nil if those have no set of the size.
func (n *node) relaxOrAbort(multipliers []float64) *bundle.Plane {
	n.price(multipliers)
	set := n.bestOrAbort()
	if n.isInfeasible {
		return nil
	}
	p := n.plane(set)
	n.offer(p)
	return p
}

// bestOrAbort returns that set under the Lagrangian gains.
func (n *node) bestOrAbort() []int32 {
	n.tree.workOrAbort(len(n.gains))
	if n.tree.program.Exact == 2 {
		return n.solveOrAbort(rounded(n.lagrangian)).Set
	}
	order := n.order.descending(n.lagrangian)
	if n.size == program.AnySize {
		order = order[:lists.Count(n.lagrangian, func(gain float64) bool { return gain > 0 })]
	}
	return n.greedyOrAbort(order)
}

// greedyOrAbort serves a program with one exact matroid.
func (n *node) greedyOrAbort(order []int32) []int32 {
	n.sides[0].Reset()
	set := n.sides[0].Greedy(order, n.size)
	n.noteSizeOrAbort(set)
	return set
}

// noteSizeOrAbort learns from a best set whether the node is infeasible. No gains can change that.
func (n *node) noteSizeOrAbort(best []int32) {
	n.isInfeasible = len(best) < n.size
	if n.isInfeasible && n.dual != nil {
		work.Abort(n.blame(exchange.BlameEither("this set cannot be grown to the size of another", best)))
	}
}

// solveOrAbort asks the weighted solver.
func (n *node) solveOrAbort(gains wide.List) weighted.Solution {
	found, err := weighted.Solve([2]*exchange.Side(n.sides), gains, n.size, n.isLargest)
	if err != nil {
		work.Abort(n.blame(err))
	}
	n.isLargest = found.Largest == n.size
	n.noteSizeOrAbort(found.Set)
	return found
}

func (n *node) plane(set []int32) *bundle.Plane {
	p := &bundle.Plane{Set: set, Gain: n.constant, Slack: make([]float64, len(n.rows))}
	clear(n.has)
	for _, e := range set {
		n.has[e] = 1
		p.Gain += n.gains[e]
	}
	for j := range n.rows {
		p.Slack[j] = n.rows[j].slack(n.has)
		p.Gain += n.rows[j].offset * p.Slack[j]
	}
	return p
}

func (r *row) slack(amounts []float64) float64 {
	slack := r.most
	for i, e := range r.members {
		slack -= r.weights[i] * amounts[e]
	}
	return slack
}

// isBudget reports whether the row does more than count.
func (r row) isBudget() bool { return max(slices.Max(r.Weights), -slices.Min(r.Weights)) > 1 }

// isBroken allows for the rounding of floats, since a whole limit is violated by at least 1.
func (r *row) isViolated(slack float64) bool { return slack*r.norm < -0.5 }

// offer passes on a set that looks feasible, and better than the incumbent.
func (n *node) offer(p *bundle.Plane) {
	// A guess is glad of any set, since it serves a search for the largest.
	isTooSmall := n.chosen+len(p.Set) < n.tree.program.Size && n.tree.parent == nil
	if isTooSmall || !n.tree.seemsBetter(p.Gain) {
		return
	}
	for j, slack := range p.Slack {
		if n.rows[j].isViolated(slack) {
			return
		}
	}
	n.tree.offerOrAbort(n.inProgram(p.Set))
}

// inProgram returns a set with the elements that are in already.
func (n *node) inProgram(set []int32) []int32 {
	return append(lists.Pick(n.elements, set), n.tree.chosen[:n.chosen]...)
}

// blame names the witness of a fault by its elements in the program.
func (n *node) blame(err error) error {
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		return exchange.BlameEither(fault.Reason, lists.Sorted(n.inProgram(fault.Witness)))
	}
	return err
}
