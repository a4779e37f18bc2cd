package search

import (
	"math"
	"math/big"
	"slices"
)

const (
	// The root's dual is solved in runs of steps. They grow from firstSteps to rootSteps, or in a guess to
	// guessSteps. Primal heuristics follow the run of repairSteps, and the one eight times as long.
	firstSteps, repairSteps, rootSteps, guessSteps = 4, 16, 1024, 16
	// A run goes on while a step is predicted to close rootShare of the gap. The runs, and the rounds of cuts, have
	// stalled if one closes less than rootStall.
	rootShare, rootStall = 0.001, 0.01
	rootCutRounds        = 30
	// Rounds of cover cuts are cheap, and stall later. Other nodes have them only if the root's closed coverWorth.
	coverStall, coverWorth = 0.002, 0.15
)

// rootOrAbort fixes the required and the forbidden elements, and processes the root. The subproblem is nil if it is
// infeasible.
func (t *tree) rootOrAbort() (*subproblem, *warmStart) {
	for _, e := range t.program.Required {
		t.fix(e, in)
	}
	for _, e := range t.program.Forbidden {
		if t.decisions[e] == in {
			return nil, nil
		}
		t.fix(e, out)
	}
	base := whole(t.program)
	start := &warmStart{}
	for _, earlier := range t.problem.Earlier {
		if t.uses(earlierMultipliers) {
			base, start = t.fixByEarlierGoalOrAbort(base, earlier)
		}
	}
	base, w := t.processRootOrAbort(base, start)
	t.result.Root = t.rootMultipliers(w)
	return base, w
}

// processRootOrAbort spends far more than any other node gets: on rounds of cuts, a tight dual bound and a good
// incumbent.
func (t *tree) processRootOrAbort(base *subproblem, w *warmStart) (*subproblem, *warmStart) {
	stall := rootStall
	if t.isLinear {
		stall = coverStall
	}
	for round := 0; ; round++ {
		n := t.solveNodeOrAbort(base, w, 0)
		if n.isInfeasible {
			return t.propagateOrAbort(base), w
		}
		t.publishBoundOrAbort(n)
		if round == 0 {
			t.findFirstOrAbort(n)
		}
		before := n.bound()
		n.solveRootOrAbort(round == 0)
		if round == 0 {
			t.uncut = n.bound()
		}
		t.cutGain = t.uncut - n.bound()
		base, w = n.subproblem, n.warmStart()
		if n.seemsPruned() {
			return base, w
		}
		if t.isLinear {
			base = n.withoutIdleCuts()
		}
		isStalled := round > 1 && (before-n.bound() < stall*n.gapToClose() || t.parent != nil)
		if round < rootCutRounds && !isStalled && n.separateOrAbort() {
			continue
		}
		t.guessOrAbort()
		n.roundAndRepairOrAbort()
		t.diveOrAbort(base, w)
		if !t.perturb(n) {
			return base, w
		}
		w = &warmStart{}
	}
}

// findFirstOrAbort tries the quickest primal heuristics, before any step of the dual.
func (t *tree) findFirstOrAbort(n *node) {
	preference := make([]float64, len(n.elements))
	if hint := t.problem.Hint; hint.Len() > 0 {
		gains, _ := floats(hint.Pick(n.elements))
		preference = normalized(gains)
	}
	n.roundGreedilyOrAbort(preference)
	if !slices.ContainsFunc(n.rows, row.isBudget) { // which may well lower the bound, and so spoil the guess
		t.guessOrAbort()
	}
	if t.result.Incumbent == nil && (t.problem.Guess == nil || t.isLinear) {
		n.repairOrAbort(true)
	}
}

func (t *tree) publishBoundOrAbort(n *node) {
	exact := n.exactBoundOrAbort(t.unit / 16)
	beyond := new(big.Int).Rsh(exact.bound, exact.shift)
	t.tightenBound(beyond.Add(beyond, big.NewInt(1)))
}

func (n *node) roundAndRepairOrAbort() {
	t := n.tree
	if n.seemsPruned() {
		return
	}
	n.roundGreedilyOrAbort(n.fractional())
	if t.problem.Guess == nil && !t.isLinear {
		n.repairOrAbort(false)
	}
}

// perturbedRow is a limit whose multiplier is kept above zero. That is a cost perturbation against dual degeneracy.
//
// Once the cutoff equals the dual bound, all that is left is a question of feasibility. The best multipliers are then
// zero, and no reduced cost fixes anything. With a small multiplier on the tightest budget, the bound tells how much
// of that is left to spare, and the search goes as if that were the objective.
type perturbedRow struct {
	number     int
	multiplier float64
}

// perturbationShare is the most that the perturbation adds to any bound, in units of gain.
const perturbationShare = 1.0 / 16

// perturb reports whether the root is so degenerate, and has a budget. It takes the one with the least slack.
func (t *tree) perturb(n *node) bool {
	hasHeadStart := t.isLinear && len(t.problem.Earlier) > 0 // which to start again would lose
	if !t.uses(perturbation) || t.perturbed.multiplier > 0 || n.seemsPruned() || hasHeadStart ||
		n.bound()-t.inFloats(t.result.Bound) > t.unit*tolerance {
		return false
	}
	fractional, least := n.fractional(), math.Inf(1)
	for _, r := range n.rows {
		room := r.Most
		for _, w := range r.Weights {
			room -= min(0, w)
		}
		if slack := r.slack(fractional); r.isBudget() && slack < least {
			least, t.perturbed = slack, perturbedRow{r.number, perturbationShare * t.unit / float64(room)}
			t.resolution = t.perturbed.multiplier
		}
	}
	return t.perturbed.multiplier > 0
}
