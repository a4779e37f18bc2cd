package search

import (
	"math"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/search/bundle"
)

// firstShare is about how much of a typical gain the first step takes from the members of a violated limit.
const firstShare = 0.05

// bundleDual leaves the exact matroids to the greedy algorithm or the weighted solver, and finds the multipliers of the
// other limits by a bundle method.
type bundleDual struct {
	node   *node
	bundle *bundle.Bundle
}

// startBundleOrAbort gives the node its dual, unless it is infeasible. It must follow newNode at once.
func (n *node) startBundleOrAbort(w *warmStart) {
	center := n.centerOf(w)
	first := n.relaxOrAbort(center)
	if first == nil {
		return
	}
	stepSize := w.stepSize
	if stepSize == 0 {
		stepSize = n.firstStepSize(first)
	}
	b := bundle.New(center, stepSize, first)
	for _, earlier := range w.sets {
		if set, ok := n.inherit(earlier, w.chosen); ok && n.tree.uses(planeInheritance) {
			b.Add(n.plane(set))
		}
	}
	n.dual = bundleDual{n, b}
}

// inherit returns an earlier set in the node's terms, if it agrees with all fixings since.
func (n *node) inherit(earlier []int32, chosen int) (set []int32, ok bool) {
	set = make([]int32, 0, len(earlier))
	for _, e := range earlier {
		switch n.tree.decisions[e] {
		case out:
			return nil, false
		case in:
			chosen++
		case open:
			set = append(set, n.tree.index[e])
		}
	}
	return set, chosen == n.chosen
}

// typicalGain returns the magnitude of the mean gain in a set.
func (n *node) typicalGain(p *bundle.Plane) float64 {
	return max(math.Abs(p.Gain-n.constant)/float64(max(1, len(p.Set))), n.tree.unit)
}

func (n *node) firstStepSize(p *bundle.Plane) float64 {
	moved, violated := 0.0, 0.0
	for j, slack := range p.Slack {
		if r := &n.rows[j]; r.isViolated(slack) {
			moved, violated = moved-slack/math.Sqrt(float64(len(r.members))), violated+1
		}
	}
	typical := n.typicalGain(p)
	if n.tree.perturbed.multiplier > 0 {
		typical *= perturbationShare / float64(max(1, len(p.Set)))
	}
	if violated == 0 {
		return typical
	}
	return firstShare * typical * violated / moved
}

func (d bundleDual) minimizeOrAbort(steps int, share float64) (isDone bool) {
	n, b := d.node, d.bundle
	for range steps {
		if n.seemsPruned() {
			return true
		}
		trial := b.Propose(share * n.gapToClose())
		if trial == nil || b.StepSize > maxMultiplier {
			return true
		}
		b.Learn(n.relaxOrAbort(trial))
	}
	return false
}

func (d bundleDual) bound() float64         { return d.bundle.Bound }
func (d bundleDual) multipliers() []float64 { return d.bundle.Center }
func (d bundleDual) fractional() []float64  { return d.bundle.Fractional(len(d.node.elements)) }

func (d bundleDual) warmStart() *warmStart {
	n := d.node
	w := &warmStart{stepSize: d.bundle.StepSize, chosen: n.chosen}
	for j, multiplier := range d.bundle.Center {
		if multiplier > 0 {
			w.numbers = append(w.numbers, n.rows[j].number)
			w.multipliers = append(w.multipliers, multiplier/n.rows[j].norm)
		}
	}
	for _, p := range d.bundle.Planes {
		w.sets = append(w.sets, lists.Pick(n.elements, p.Set))
	}
	return w
}

func (d bundleDual) solveRootOrAbort(isFirst bool) {
	n, t := d.node, d.node.tree
	most := rootSteps
	if t.parent != nil {
		most = guessSteps
	}
	for steps := firstSteps; steps <= most && !n.seemsPruned(); steps *= 2 {
		before := n.bound()
		isDone := n.minimizeOrAbort(steps, rootShare)
		t.publishBoundOrAbort(n)
		decrease := before - n.bound()
		if steps == firstSteps && decrease < t.unit {
			t.guessOrAbort()
		}
		if isDone || steps > repairSteps && decrease < rootStall*n.gapToClose() {
			return
		}
		if isFirst && t.parent == nil && (steps == repairSteps || steps == 8*repairSteps) {
			n.roundAndRepairOrAbort()
			t.restartNeighborhoodsOrAbort(n.subproblem, n.warmStart())
		}
	}
}
