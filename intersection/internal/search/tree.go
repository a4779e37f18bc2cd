package search

import (
	"math"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model"
)

const (
	// A node takes up to nodeSteps steps, while each is predicted to close nodeShare of its gap.
	nodeSteps, nodeShare = 60, 0.04
	// It is solved again after each of cutRounds, and whenever fixing leaves no more than againShare of its elements.
	cutRounds, againShare = 2, 0.8
	// One node in so many tries greedy rounding, and one in so many reports.
	roundingEvery, reportEvery = 8, 16
	// maxSavedWords caps the memory of the warm starts saved along the depth-first path.
	maxSavedWords = 1 << 22
	noLimit       = math.MaxInt64
)

// tree is one depth-first search for a solution that reaches a target. It holds only its current path.
type tree struct {
	*search
	// A node is pruned if its bound is below the target: the higher of the aspiration level and the cutoff.
	aspiration, target *big.Int
	floatTarget        float64

	decisions []decision
	trail     []int32 // the fixed elements, in order
	chosen    []int32 // those that are in
	cuts      []limit
	index     []int32 // of each element in the latest node

	record func(model.TreeStep)
	// At workLimit the tree gives up, and has then proven nothing.
	workLimit    int64
	hitWorkLimit bool
	savedWords   int // of the warm starts on the path
}

func (s *search) newTree(aspiration *big.Int) *tree {
	t := &tree{search: s, aspiration: aspiration, record: func(model.TreeStep) {}, workLimit: noLimit}
	t.decisions, t.index = make([]decision, s.program.Len()), make([]int32, s.program.Len())
	t.retarget()
	return t
}

func (t *tree) retarget() {
	t.target = t.aspiration
	if t.cutoff.Cmp(t.aspiration) > 0 {
		t.target = t.cutoff
	}
	t.floatTarget = t.inFloats(t.target)
}

// offerOrAbort keeps a set if it is a better solution.
func (t *tree) offerOrAbort(set []int32) {
	t.search.offerOrAbort(set)
	t.retarget()
}

func (t *tree) fix(e int32, d decision) {
	t.decisions[e], t.trail = d, append(t.trail, e)
	if d == in {
		t.chosen = append(t.chosen, e)
	}
}

// mark is a point on the path.
type mark struct{ trail, chosen, cuts int }

func (t *tree) mark() mark { return mark{len(t.trail), len(t.chosen), len(t.cuts)} }

func (t *tree) backtrack(m mark) {
	for _, e := range t.trail[m.trail:] {
		t.decisions[e] = open
	}
	t.trail, t.chosen, t.cuts = t.trail[:m.trail], t.chosen[:m.chosen], t.cuts[:m.cuts]
}

// fork is a node that has to be branched on.
type fork struct {
	base      *subproblem
	warmStart *warmStart
	branching branching
}

// exploreOrAbort searches what the fixings leave of a subproblem. It leaves its own for the caller to undo. The cause
// is the branching that has led here, if any.
func (t *tree) exploreOrAbort(base *subproblem, w *warmStart, cause *branching) {
	f := t.processNodeOrAbort(base, w, cause)
	if f == nil {
		return
	}
	step := model.TreeStep{Branch: true, In: []int{int(f.branching.element)}}
	if f.branching.decision == out {
		step.In, step.Out = nil, step.In
	}
	t.record(step)
	// The path may be as long as there are elements, so beyond a cap the second child starts cold.
	first, words := f.warmStart, f.warmStart.words()
	if t.savedWords+words > maxSavedWords {
		f.warmStart, words = &warmStart{}, 0
	}
	t.savedWords += words
	m := t.mark()
	t.fix(f.branching.element, f.branching.decision)
	t.exploreOrAbort(f.base, first, &f.branching)
	t.backtrack(m)
	t.savedWords -= words
	other := f.branching.opposite()
	t.fix(other.element, other.decision)
	t.exploreOrAbort(f.base, f.warmStart, &other)
}

// processNodeOrAbort solves a node's relaxation, with cuts and fixing for as long as they help. It returns nil for a
// leaf.
func (t *tree) processNodeOrAbort(base *subproblem, w *warmStart, cause *branching) *fork {
	t.visitOrAbort()
	for round := 0; ; round++ {
		if t.result.Work >= t.workLimit {
			t.hitWorkLimit = true
			return nil
		}
		t.retarget()
		n := t.solveNodeOrAbort(base, w, nodeSteps)
		if !n.isInfeasible {
			w = n.warmStart()
		}
		// A subproblem is kept only once it is half as large, so all on the path together are no larger than the first.
		if !n.isInfeasible && 2*len(n.elements) <= len(base.elements) {
			base = n.subproblem
		}
		if round == 0 && cause != nil {
			t.pseudocosts.learn(cause, n)
		}
		if round < cutRounds && t.isCutting() && !n.seemsPruned() && n.separateOrAbort() {
			continue
		}
		if t.pruneOrFixOrAbort(n) {
			return nil
		}
		left := lists.Count(n.elements, func(e int32) bool { return t.decisions[e] == open })
		if float64(left) <= againShare*float64(len(n.elements)) {
			continue
		}
		if c, ok := t.chooseBranching(n); ok {
			return &fork{base, w, c}
		}
	}
}

// pruneOrFixOrAbort records what a node's exact bound proves, and reports whether that prunes it.
func (t *tree) pruneOrFixOrAbort(n *node) bool {
	if n.isInfeasible {
		t.record(model.TreeStep{})
		return true
	}
	if !n.seemsPruned() && t.result.Nodes%roundingEvery == 0 {
		n.roundGreedilyOrAbort(n.fractional())
	}
	exact := n.exactBoundOrAbort(math.Abs(n.bound() - t.floatTarget))
	if exact.excess(t.target).Sign() < 0 {
		t.record(exact.step)
		return true
	}
	t.fixByReducedCostOrAbort(n, exact)
	return false
}

// fixByReducedCostOrAbort makes the fixings that an exact bound allows, and records them.
func (t *tree) fixByReducedCostOrAbort(n *node, exact *exactBound) {
	if !t.uses(reducedCostFixing) {
		return
	}
	n.findFixingsOrAbort(exact)
	if len(exact.step.In)+len(exact.step.Out) > 0 {
		t.record(exact.step)
	}
	for _, e := range exact.step.In {
		t.fix(int32(e), in)
	}
	for _, e := range exact.step.Out {
		t.fix(int32(e), out)
	}
}

// visitOrAbort counts a node, and gives large neighborhood search its turn, unless this tree is part of that.
func (t *tree) visitOrAbort() {
	t.result.Nodes++
	if t.result.Nodes%reportEvery == 0 {
		t.reportOrAbort()
	}
	if t.workLimit == noLimit {
		t.searchNeighborhoodsOrAbort()
	}
}
