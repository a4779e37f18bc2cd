package search

import (
	"slices"
)

const (
	// An element is fractional if its value lies further than this from both 0 and 1.
	integrality = 0.05
	// minDistance keeps a decrease after a tiny change from counting as a huge pseudocost.
	minDistance = 0.05
	// scoreFloor is the share of the gap that every branching is taken to close.
	scoreFloor = 0.002
	// The child with the element fixed in comes first, unless that is further than this from its fractional value.
	inFirst = 0.7
)

// branching is one child of a node.
type branching struct {
	element  int32
	decision decision
	// distance is how far it moves the element from its fractional value, and bound is the parent's.
	distance, bound float64
}

func (child branching) opposite() branching {
	child.decision, child.distance = in+out-child.decision, 1-child.distance
	return child
}

// pseudocosts are the mean decrease of the bound, for each unit of distance, when an element has been fixed either way
// (Bénichou and others, 1971). One that has never been gets the mean of all.
type pseudocosts struct {
	decreases map[outcome]mean
	overall   [out + 1]mean
}

type outcome struct {
	element  int32
	decision decision
}

type mean struct{ sum, count float64 }

func (m mean) with(value float64) mean { return mean{m.sum + value, m.count + 1} }

func (p *pseudocosts) learn(child *branching, n *node) {
	decrease := child.bound - n.tree.floatTarget
	if !n.isInfeasible {
		decrease = min(decrease, child.bound-n.bound())
	}
	decrease = max(0, decrease)
	key, rate := outcome{child.element, child.decision}, decrease/max(child.distance, minDistance)
	p.decreases[key], p.overall[child.decision] = p.decreases[key].with(rate), p.overall[child.decision].with(rate)
}

// expect returns the decrease that a branching is likely to bring.
func (p *pseudocosts) expect(child branching) float64 {
	known := p.decreases[outcome{child.element, child.decision}]
	if known.count == 0 {
		known = p.overall[child.decision]
	}
	return child.distance * known.sum / max(1, known.count)
}

// chooseBranching returns the child to visit first. It fails if reduced costs have fixed every fractional element.
//
// A switch has priority. It decides a whole class, while the place of a member that is fixed out is just taken by the
// next, and the bound stays where it was.
func (t *tree) chooseBranching(n *node) (best branching, ok bool) {
	floor := max(t.resolution*tolerance, (n.bound()-t.floatTarget)*scoreFloor)
	fractional, bestScore, bestIsSwitch := n.fractional(), 0.0, false
	for i, value := range fractional {
		child := branching{n.elements[i], in, 1 - value, n.bound()}
		if value <= integrality || value >= 1-integrality || t.decisions[child.element] != open {
			continue
		}
		// The product rule favors an element that lowers the bound both ways. The most fractional breaks a tie.
		score := value * (1 - value)
		if t.uses(pseudocostBranching) {
			score += (t.pseudocosts.expect(child)/floor + 1) * (t.pseudocosts.expect(child.opposite())/floor + 1)
		}
		isSwitch := t.uses(switchPriority) && t.program.IsSwitch(child.element)
		if isSwitch && !bestIsSwitch || isSwitch == bestIsSwitch && score > bestScore {
			best, bestScore, bestIsSwitch = child, score, isSwitch
		}
	}
	switch {
	case bestScore == 0:
		return t.chooseIntegral(n, fractional)
	case best.distance > inFirst:
		return best.opposite(), true
	}
	return best, true
}

// chooseIntegral serves a relaxation with no fractional element. If nothing has been fixed, it must branch all the
// same: on a member of a violated limit, or else on one of the set.
func (t *tree) chooseIntegral(n *node, fractional []float64) (_ branching, ok bool) {
	if slices.ContainsFunc(n.elements, func(e int32) bool { return t.decisions[e] != open }) {
		return branching{}, false
	}
	child := branching{n.elements[slices.Index(fractional, slices.Max(fractional))], in, 0, n.bound()}
	for _, r := range n.rows {
		isToBlame := func(e int32) bool { return (fractional[e] > 0.5) == (r.most >= 0) }
		if at := slices.IndexFunc(r.members, isToBlame); at >= 0 && r.isViolated(r.slack(fractional)) {
			child.element = r.Members[at]
			break
		}
	}
	return child, true
}
