package search

import (
	"math"
	"slices"

	"example.com/matroidkit/intersection/internal/search/lp"
)

const (
	// So many nonzeros take as long as one element of a greedy run, which is the unit of work.
	nonzerosPerWork = 16
	// The root's runs go on until no more than this share of the gap is left to gain, or until one of more than stallSteps
	// has gained no more than that.
	linearRootShare, stallSteps = 0.002, 90
)

// linearDual finds the multipliers of all limits by a first-order method, those that the exact side keeps too. A bundle
// of a few sets cannot steer thousands. The exact side then still evaluates them, which can only lower their bound.
type linearDual struct {
	node  *node
	start *warmStart
	// center has the best multipliers of the node's rows, and lowest is their bound.
	center []float64
	lowest float64

	// These are set by the first step. Many a node is pruned before that.
	method   *lp.PDHG
	constant float64
	ranges   []limitRange // of each of the method's rows
	best     []float64    // their multipliers with the lowest bound in the latest run
	holds    []int        // the rows that hold earlier goals
	values   []float64
}

// limitRange is a limit, and the one that is its opposite but for the most, or else −1. The method takes them as one.
type limitRange struct{ upper, lower int }

// startLinearOrAbort gives the node its dual, unless it is infeasible. It must follow newNode at once.
func (n *node) startLinearOrAbort(w *warmStart) {
	d := &linearDual{node: n, start: w, center: n.centerOf(w), values: make([]float64, len(n.elements))}
	first := n.relaxOrAbort(d.center)
	if first == nil {
		return
	}
	for i, e := range w.support {
		if n.tree.decisions[e] == open {
			d.values[n.tree.index[e]] = w.values[i]
		}
	}
	d.lowest, n.dual = first.Height(d.center), d
}

// build states the subproblem as a linear program.
func (d *linearDual) build() {
	n, t := d.node, d.node.tree
	nonzeros := 0
	for i, e := range n.elements {
		t.index[e] = int32(i)
	}
	for _, l := range n.limits {
		nonzeros += len(l.Members)
	}
	n.price(make([]float64, len(n.rows))) // which leaves the perturbation
	d.constant = n.constant
	for _, r := range n.rows {
		d.constant += r.offset * r.most
	}
	p, earlier := lp.NewProgram(slices.Clone(n.lagrangian), len(n.limits), nonzeros), d.start.lookup()
	for i := 0; i < len(n.limits); i++ {
		l, least := n.limits[i], int64(math.MinInt64)
		if t.program.IsSizeImplied && l.number >= t.program.FirstOfSize && l.number < len(t.program.Limits) {
			continue // a row of all elements would only slow the method
		}
		both, multiplier := limitRange{l.number, -1}, earlier(l.number)
		if i+1 < len(n.limits) && l.IsOpposite(n.limits[i+1].Limit) {
			i++
			both.lower, least = n.limits[i].number, -n.limits[i].Most
			multiplier -= earlier(both.lower)
		}
		if slices.ContainsFunc(t.problem.Earlier, func(e Multipliers) bool { return e.hold() == l.number }) {
			d.holds = append(d.holds, p.Rows())
		}
		p.AddRow(l.Members, t.index, l.Weights, least, l.Most)
		d.ranges, d.best = append(d.ranges, both), append(d.best, multiplier)
	}
	p.Finish()
	weight := d.start.stepSize
	if weight == 0 {
		weight = max(deviation(p.Gains), t.resolution) // as multipliers are of that order, and values of 1
	}
	d.method = lp.NewPDHG(p, d.values, slices.Clone(d.best), weight)
}

func (d *linearDual) minimizeOrAbort(steps int, share float64) (isDone bool) {
	n, t := d.node, d.node.tree
	if steps == 0 || n.seemsPruned() {
		return steps > 0
	}
	if d.method == nil {
		d.build()
	}
	m, own := d.method, math.Inf(1)
	for step := 0; step < steps && !isDone; step++ {
		bound := d.constant + m.Step()
		t.spendOrAbort(1 + m.Work/nonzerosPerWork)
		m.Work = 0
		if bound < own {
			own = bound
			copy(d.best, m.Multipliers)
		}
		gain, worst := m.Estimate()
		isDone = t.isBelowTarget(bound) || worst < share && math.Abs(bound-d.constant-gain) < share*t.gapFrom(bound)
	}
	center := n.centerOf(d.multipliersByLimit())
	if bound := n.relaxOrAbort(center).Height(center); bound < d.lowest {
		d.center, d.lowest = center, bound
	}
	return isDone || n.seemsPruned()
}

func (d *linearDual) bound() float64         { return d.lowest }
func (d *linearDual) multipliers() []float64 { return d.center }
func (d *linearDual) fractional() []float64  { return d.values }

func (d *linearDual) multipliersByLimit() *warmStart {
	w := &warmStart{}
	for i, y := range d.best {
		if both := d.ranges[i]; y > 0 {
			w.numbers, w.multipliers = append(w.numbers, both.upper), append(w.multipliers, min(y, maxMultiplier))
		} else if y < 0 && both.lower >= 0 {
			w.numbers, w.multipliers = append(w.numbers, both.lower), append(w.multipliers, min(-y, maxMultiplier))
		}
	}
	return w
}

func (d *linearDual) warmStart() *warmStart {
	if d.method == nil {
		return d.start
	}
	w := d.multipliersByLimit()
	w.stepSize = d.method.Weight
	for i, value := range d.values {
		if value > 0 {
			w.support, w.values = append(w.support, d.node.elements[i]), append(w.values, value)
		}
	}
	return w
}

// solveRootOrAbort searches a face after each run, as far as that has its share of the work.
func (d *linearDual) solveRootOrAbort(isFirst bool) {
	n, t := d.node, d.node.tree
	for steps := firstSteps; steps <= rootSteps && !n.seemsPruned(); steps += steps / 2 {
		before, bound := t.cutoff, d.lowest
		isDone := d.minimizeOrAbort(steps, linearRootShare)
		t.publishBoundOrAbort(n)
		isDone = isDone || steps > stallSteps && bound-d.lowest < linearRootShare*n.gapToClose()
		if !n.seemsPruned() && isFirst && (isDone || steps > repairSteps && t.isFaceDue()) {
			d.repairOrAbort(false)
		}
		if isDone && t.cutoff == before { // a better incumbent narrows the gap, and so asks for more
			return
		}
	}
}
