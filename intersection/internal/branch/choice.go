package branch

import (
	"cmp"
	"slices"
)

const (
	// An element is in doubt if the mixture has at least minDoubt of it, and lacks as much.
	minDoubt = 0.05
	// minDistance keeps a fall after a tiny change from counting as a huge rate.
	minDistance = 0.05
	// scoreFloor is the share of the way to the target that every choice is taken to bring.
	scoreFloor = 0.002
	// Of the so many likeliest elements, each that has been decided fewer than reliableAfter times is tried both ways
	// for probeSteps.
	probes, reliableAfter, probeSteps = 6, 4, 16
	// That stops once firstProbes have brought, on average, less than tellingShare of what is missing.
	firstProbes, tellingShare = 8, 0.005
	// An element is first tried in, unless the mixture lacks more than inFirst of it.
	inFirst = 0.7
)

// choice is one way to decide an element.
type choice struct {
	element  int32
	decision decision
	// distance is how far that is from the mixture, whose bound was so high.
	distance, bound float64
}

func (c choice) opposite() choice {
	c.decision, c.distance = in+out-c.decision, 1-c.distance
	return c
}

// history holds pseudocosts: how far the bound has fallen, for each unit of distance, when an element was decided.
type history struct {
	falls   map[outcome]mean
	overall [out + 1]mean
}

type outcome struct {
	element  int32
	decision decision
}

type mean struct{ sum, count float64 }

func (m mean) with(value float64) mean { return mean{m.sum + value, m.count + 1} }

func (h *history) learn(c *choice, n *node) (fall float64) {
	fall = c.bound - n.tree.roughTarget
	if !n.isShort {
		fall = min(fall, c.bound-n.bundle.Bound)
	}
	fall = max(0, fall)
	key, rate := outcome{c.element, c.decision}, fall/max(c.distance, minDistance)
	h.falls[key], h.overall[c.decision] = h.falls[key].with(rate), h.overall[c.decision].with(rate)
	return fall
}

// isTelling reports whether decisions move the bound enough to be worth probing.
func (h *history) isTelling(missing float64) bool {
	all := h.overall[in]
	return all.count < firstProbes || all.sum/all.count > tellingShare*missing
}

// expect returns the fall that a choice is likely to bring.
func (h *history) expect(c choice) float64 {
	known := h.falls[outcome{c.element, c.decision}]
	if known.count == 0 {
		known = h.overall[c.decision]
	}
	return c.distance * known.sum / max(1, known.count)
}

// chooseOrAbort returns the element to branch on, with the decision to try first. It fails if fixing has decided
// all that the mixture leaves in doubt.
func (t *tree) chooseOrAbort(n *node, base *part, w *warmth) (best choice, ok bool) {
	type candidate struct {
		choice
		score float64
	}
	floor := max(t.grain*hair, (n.bundle.Bound-t.roughTarget)*scoreFloor)
	score := func(a, b float64) float64 { return (a/floor + 1) * (b/floor + 1) }
	var candidates []candidate
	mixed := n.bundle.Mixed(len(n.elements))
	for i, amount := range mixed {
		c := choice{n.elements[i], in, 1 - amount, n.bundle.Bound}
		if amount > minDoubt && amount < 1-minDoubt && t.decisions[c.element] == open {
			expected := score(t.history.expect(c), t.history.expect(c.opposite()))
			candidates = append(candidates, candidate{c, expected + amount*(1-amount)})
		}
	}
	if len(candidates) == 0 {
		return t.chooseAny(n, mixed)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	top := candidates[0]
	if t.patience == noLimit && t.history.isTelling(n.missing()) {
		top.score = 0
		for _, c := range candidates[:min(len(candidates), probes)] {
			if t.history.falls[outcome{c.element, in}].count < reliableAfter {
				c.score = score(t.probeOrAbort(base, w, c.choice), t.probeOrAbort(base, w, c.opposite()))
			}
			if c.score > top.score {
				top = c
			}
		}
	}
	if top.distance > inFirst {
		return top.opposite(), true
	}
	return top.choice, true
}

// probeOrAbort returns how far the bound falls in a few steps after a choice.
func (t *tree) probeOrAbort(base *part, w *warmth, c choice) (fall float64) {
	defer t.backTo(t.mark())
	t.decide(c.element, c.decision)
	return t.history.learn(&c, t.descendedOrAbort(base, w, probeSteps))
}

// chooseAny serves a mixture that is one set. If fixing has decided nothing, something else must be: a member
// of a limit that the set breaks, or one of the set, or else any element.
func (t *tree) chooseAny(n *node, mixed []float64) (_ choice, ok bool) {
	if slices.ContainsFunc(n.elements, func(e int32) bool { return t.decisions[e] != open }) {
		return choice{}, false
	}
	c := choice{n.elements[slices.Index(mixed, slices.Max(mixed))], in, 0, n.bundle.Bound}
	for _, r := range n.rows {
		isToBlame := func(e int32) bool { return (mixed[e] > 0.5) == (r.most >= 0) }
		if at := slices.IndexFunc(r.members, isToBlame); at >= 0 && r.isBroken(r.slack(mixed)) {
			c.element = r.Members[at]
			break
		}
	}
	return c, true
}
