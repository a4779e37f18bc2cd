package certify

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/model/program"
)

// This file checks the proof that no solution of a program reaches a target. It shares no code with the
// search. It asks the weighted solver for splits, and takes none on trust.

// treeCheck follows a proof step by step. The steps walk a tree in preorder, so the leaves cover every set just if
// no branch is still due at the end. Its methods may abort; see package work.
type treeCheck struct {
	program *program.Program
	target  *big.Int
	meter   *work.Meter

	here *node // nil once all branches are closed
	due  []sibling
	// The path to here, which a sibling cuts back.
	state   []int8
	decided []int32
	limits  []model.Limit // the program's, and then the cuts
}

// The states of an element.
const (
	open int8 = iota
	in
	out
)

// node is some open elements and the matroids on them, at a point on the path. Others may have been decided since.
type node struct {
	elements []int32
	matroids []model.Matroid
	isEmpty  bool // no solution is left
}

// sibling is the second half of a branch.
type sibling struct {
	node            *node
	element         int32
	state           int8
	decided, limits int
}

// newTreeCheck starts at the root.
func newTreeCheck(p *program.Program, target *big.Int, meter *work.Meter) *treeCheck {
	c := &treeCheck{program: p, target: target, meter: meter, state: make([]int8, p.Len()), limits: slices.Clip(p.Limits)}
	c.here = &node{elements: lists.Range[int32](p.Len()), matroids: p.Matroids}
	for _, e := range p.Required {
		c.decide(e, in)
	}
	for _, e := range p.Forbidden {
		c.decide(e, out)
	}
	return c
}

func (c *treeCheck) decide(e int32, state int8) {
	switch c.state[e] {
	case open:
		c.state[e], c.decided = state, append(c.decided, e)
	case state:
	default:
		c.here = &node{isEmpty: true}
	}
}

// finish returns an error unless the steps so far are a whole proof.
func (c *treeCheck) finish() error {
	if c.here != nil {
		return exact.Rejected("the leaves do not cover every solution")
	}
	return nil
}

// take checks the next step.
func (c *treeCheck) take(step model.TreeStep) error {
	isUnknown := func(e int) bool { return e < 0 || e >= c.program.Len() }
	named := slices.Concat(step.In, step.Out, step.Cut)
	isPriced := len(step.Limits)+len(step.Multipliers) > 0 || step.Exponent != 0
	switch {
	case c.here == nil:
		return exact.Rejected("the proof goes on after its last leaf")
	case slices.ContainsFunc(named, isUnknown) || len(lists.Distinct(named)) < len(named):
		return exact.Rejected("a step repeats an element, or names one that there is not")
	case len(step.Weights) > 0:
		return c.weightedCut(step)
	case len(step.Cut) > 0 && !step.Branch && !isPriced && len(named) == len(step.Cut):
		return c.cut(step)
	case len(step.Cut) > 0 || step.Matroid != 0 || step.Branch && (isPriced || len(named) != 1):
		return exact.Rejected("a step is no branch, cut or bound")
	case step.Branch:
		c.branch(int32(named[0]), len(step.In) > 0)
		return nil
	}
	if err := c.checkBound(step); err != nil {
		return err
	}
	for _, e := range step.In {
		c.decide(int32(e), in)
	}
	for _, e := range step.Out {
		c.decide(int32(e), out)
	}
	if len(named) == 0 {
		c.leave()
	}
	return nil
}

func (c *treeCheck) branch(e int32, isInFirst bool) {
	first, second := in, out
	if !isInFirst {
		first, second = out, in
	}
	c.due = append(c.due, sibling{c.here, e, second, len(c.decided), len(c.limits)})
	c.decide(e, first)
}

// leave goes on from a leaf to the next branch that is due.
func (c *treeCheck) leave() {
	c.here = nil
	if len(c.due) == 0 {
		return
	}
	next := c.due[len(c.due)-1]
	for _, e := range c.decided[next.decided:] {
		c.state[e] = open
	}
	c.here, c.due, c.decided, c.limits = next.node, c.due[:len(c.due)-1], c.decided[:next.decided], c.limits[:next.limits]
	c.decide(next.element, next.state)
}

// cut adds the limit that a matroid sets on some elements: with those that are in, a solution has no more of
// them than their rank.
func (c *treeCheck) cut(step model.TreeStep) error {
	if step.Matroid < 0 || step.Matroid >= len(c.program.Matroids) {
		return exact.Rejected("a cut names a matroid that there is not")
	}
	members, rank := lists.Convert[int32](step.Cut), 0
	if left := c.propagate(); !left.isEmpty {
		var indices []int32
		for _, e := range members {
			if at, ok := slices.BinarySearch(left.elements, e); ok {
				indices = append(indices, int32(at))
			} else if c.state[e] == in {
				rank++
			}
		}
		rank += len(c.hold(left.matroids[step.Matroid]).Greedy(indices, -1))
	}
	c.limits = append(c.limits, model.AtMost(members, rank))
	return nil
}

func (c *treeCheck) hold(m model.Matroid) *exchange.Side { return model.Hold(m, 0, c.meter) }

// propagate fixes all that any one limit or matroid forces, and returns what is left.
func (c *treeCheck) propagate() *node {
	here := c.here
	sides := lists.Map(here.matroids, c.hold)
	for before := -1; before < len(c.decided); {
		before = len(c.decided)
		isBroken := func(side *exchange.Side) bool { return !c.propagateMatroid(side) }
		if here.isEmpty || slices.ContainsFunc(c.limits, c.breaks) || slices.ContainsFunc(sides, isBroken) {
			return &node{isEmpty: true}
		}
	}
	keep := slices.DeleteFunc(lists.Range[int32](len(here.elements)), func(i int32) bool {
		return c.state[here.elements[i]] != open
	})
	left := &node{elements: lists.Pick(here.elements, keep)}
	for i, side := range sides {
		minor, err := model.MinorOfHeld(here.matroids[i], side, keep)
		if err != nil {
			work.Abort(err)
		}
		left.matroids = append(left.matroids, minor)
	}
	if len(left.elements) <= len(here.elements)/2 { // so the nodes on the path take O(n) together
		c.here = left
	}
	return left
}

// breaks reports whether a limit cannot be met. If it can, it decides each member whose other state would break it.
func (c *treeCheck) breaks(l model.Limit) bool {
	least := int64(0)
	for i, e := range l.Members {
		if c.state[e] == in || c.state[e] == open && l.Weights[i] < 0 {
			least += l.Weights[i]
		}
	}
	for i, e := range l.Members {
		if w := l.Weights[i]; c.state[e] == open && least+w > l.Most {
			c.decide(e, out)
		} else if c.state[e] == open && least-w > l.Most {
			c.decide(e, in)
		}
	}
	return least > l.Most
}

// propagateMatroid reports whether the elements that are in are independent, and puts out those that they span.
func (c *treeCheck) propagateMatroid(side *exchange.Side) bool {
	var fresh []int32
	for i, e := range c.here.elements {
		if c.state[e] == in && !side.Set().Has(int32(i)) {
			fresh = append(fresh, int32(i))
		}
	}
	if len(side.Greedy(fresh, -1)) < len(fresh) {
		return false
	}
	for i, e := range c.here.elements {
		if c.state[e] == open && !side.CanAdd(int32(i)) {
			c.decide(e, out)
		}
	}
	return true
}
