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
)

// entry is an element's weight in a row.
type entry struct {
	row    int32
	weight int64
}

// greedySet is a set that grows within some of a node's rules.
type greedySet struct {
	node  *node
	sides []*exchange.Side
	room  []int64 // in each row
}

// newGreedySet heeds some sides, and the rows that pass a test.
func (n *node) newGreedySet(sides []*exchange.Side, isHeeded func(*row) bool) *greedySet {
	if n.columns.Start == nil {
		var members []int32
		for j, r := range n.rows {
			members = append(members, r.members...)
			for _, w := range r.Weights {
				n.entries = append(n.entries, entry{int32(j), w})
			}
		}
		n.columns = buckets.Sort(members, len(n.elements))
	}
	g := &greedySet{n, sides, lists.Filled(len(n.rows), int64(math.MaxInt64/2))}
	for j := range n.rows {
		if isHeeded(&n.rows[j]) {
			g.room[j] = n.rows[j].Most
		}
	}
	for _, side := range sides {
		side.Reset()
	}
	n.tree.result.Work += int64(len(n.elements))
	return g
}

func (g *greedySet) fits(e int32) bool {
	g.node.tree.meter.SpendOrAbort(1)
	for _, at := range g.node.columns.Of(e) {
		if entry := g.node.entries[at]; entry.weight > max(0, g.room[entry.row]) {
			return false
		}
	}
	return !slices.ContainsFunc(g.sides, func(side *exchange.Side) bool { return !side.CanAdd(e) })
}

// helpsViolatedRow reports whether an element helps a row that is still violated, such as a least count.
func (g *greedySet) helpsViolatedRow(e int32) bool {
	return slices.ContainsFunc(g.node.columns.Of(e), func(at int32) bool {
		entry := g.node.entries[at]
		return entry.weight < 0 && g.room[entry.row] < 0
	})
}

func (g *greedySet) add(e int32) {
	for _, side := range g.sides {
		side.Add(e)
	}
	for _, at := range g.node.columns.Of(e) {
		g.room[g.node.entries[at].row] -= g.node.entries[at].weight
	}
}

// roundGreedilyOrAbort offers the set that a greedy run under all the rules makes. It goes by a preference between −1
// and 1, such as the fractional values, and in a tie by the Lagrangian gains.
func (n *node) roundGreedilyOrAbort(preference []float64) {
	if !n.tree.uses(greedyRounding) {
		return
	}
	const tieBreak = 1.0 / 16
	keys := normalized(n.lagrangian)
	for e := range keys {
		keys[e] = preference[e] + tieBreak*keys[e]
	}
	chosen := n.newGreedySet(n.sides, func(*row) bool { return true })
	var set []int32
	for _, e := range n.order.descending(keys) {
		if len(set) == n.size {
			break
		}
		if (n.size != program.AnySize || n.gains[e] > 0 || chosen.helpsViolatedRow(e)) && chosen.fits(e) {
			chosen.add(e)
			set = append(set, e)
		}
	}
	n.offer(n.plane(set))
}

const (
	// A dive fixes half of the elements whose fractional value is above sureAmount at a time.
	sureAmount = 0.9
	// It ends after so many dead ends, or once it has doubled the work so far, and had at least leastDive.
	diveFailures = 10
	leastDive    = 1 << 20
)

// diveOrAbort is fractional diving: it fixes in the elements nearest to 1, and solves again. Where that is infeasible
// or pruned, it fixes fewer, and at last fixes the one out.
func (t *tree) diveOrAbort(p *subproblem, w *warmStart) {
	if !t.hasGap() || !t.uses(diving) {
		return
	}
	defer t.backtrack(t.mark())
	n := t.solveNodeOrAbort(p, w, nodeSteps)
	workLimit := 2*t.result.Work + leastDive
	cutoff, path := t.cutoff, []*node{n} // each node on it is a third smaller than the last
	for failures := 0; !n.seemsPruned() && failures < diveFailures && t.result.Work < workLimit; {
		fractional := n.fractional()
		n.roundGreedilyOrAbort(fractional)
		order, before := lists.Pick(n.elements, n.order.descending(fractional)), t.mark()
		p, w = n.subproblem, n.warmStart()
		if t.isLinear && 3*len(n.elements) < 2*len(path[len(path)-1].elements) {
			path = append(path, n)
		}
		sure := lists.Count(fractional, func(amount float64) bool { return amount > sureAmount })
		for taken := sure/2 + 1; ; taken /= 4 {
			for _, e := range order[:min(taken, len(order))] {
				t.fix(e, in)
			}
			if taken == 0 {
				t.fix(order[0], out)
			}
			n = t.solveNodeOrAbort(p, w, nodeSteps)
			if !n.seemsPruned() || taken == 0 {
				break
			}
			t.backtrack(before)
			failures++
		}
	}
	// A dive that has come to a dead end was on a good way until shortly before, and a local search can go on from there.
	for i := len(path) - 1; i > 0 && t.hasGap() && t.cutoff == cutoff; i-- {
		path[i].repairOrAbort(false)
	}
}

var errEnough = errors.New("the search has done what it was for")

// guessOrAbort serves the search for size, in which all elements tie, so that the relaxation says little. It guesses
// that the dual bound can be met, and processes the root of that subproblem under the hint. Every set that it comes
// upon is offered to this search, so even a guess that fails leaves a good incumbent.
func (t *tree) guessOrAbort() {
	if t.problem.Guess == nil || t.isLinear || !t.uses(boundGuessing) || !t.hasGap() || t.guessed == t.result.Bound {
		return
	}
	t.guessed = t.result.Bound
	p := t.problem.Guess(t.result.Bound)
	p.Gains = t.problem.Hint
	if p.Gains.AllEqual() { // ties would leave the multipliers nothing to hold on to
		p.Gains = wide.FromInts(t.random.Perm(t.program.Len()))
	}
	guess := newSearch(Problem{Program: p, Cutoff: p.Floor(), Meter: t.meter, without: t.problem.without})
	guess.parent = t
	err := work.Catch(func() error {
		guess.newTree(guess.cutoff).rootOrAbort()
		return nil
	})
	if err != nil && !errors.Is(err, errEnough) {
		work.Abort(err)
	}
}
