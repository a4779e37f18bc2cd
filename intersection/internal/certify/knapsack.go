package certify

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
)

// maxCutWeight limits the weights of a cut, and so the table that it takes to check one.
const maxCutWeight = 1024

// weightedCut adds the limit that another one sets on a total of small weights. The step does not say how high that
// total can be: this works it out, as a knapsack problem.
func (c *treeCheck) weightedCut(step model.TreeStep) error {
	isLarge := func(w int64) bool { return w < -maxCutWeight || w > maxCutWeight }
	isMixed := step.Branch || len(step.In)+len(step.Out)+len(step.Multipliers) > 0 ||
		step.Matroid != 0 || step.Exponent != 0
	if isMixed || len(step.Weights) != len(step.Cut) || slices.ContainsFunc(step.Weights, isLarge) ||
		len(step.Limits) != 1 || step.Limits[0] < 0 || step.Limits[0] >= len(c.limits) {
		return exact.Rejected("a cut with weights needs one limit, and a small weight for each of its elements")
	}
	cut := model.Limit{Members: lists.Convert[int32](step.Cut), Weights: step.Weights}
	if !c.propagate().isEmpty {
		cut.Most = c.greatestTotal(cut, c.limits[step.Limits[0]])
	}
	c.limits = append(c.limits, cut)
	return nil
}

// greatestTotal returns that of a cut's weights, over the sets that agree with the path and meet a limit. There is one.
func (c *treeCheck) greatestTotal(cut, l model.Limit) (total int64) {
	sizes := make(map[int32]int64, len(cut.Members))
	for _, e := range cut.Members {
		sizes[e] = 0
	}
	// It starts from the set that leaves the most room. Any open element may then be decided the other way.
	isTaken := func(e int32, size int64) bool { return c.state[e] == in || c.state[e] == open && size < 0 }
	room := l.Most
	for i, e := range l.Members {
		if _, isInCut := sizes[e]; isInCut {
			sizes[e] = l.Weights[i]
		}
		if isTaken(e, l.Weights[i]) {
			room -= l.Weights[i]
		}
	}
	least := []int64{0} // room that it takes to gain each amount, of those that fit; or −1
	for i, e := range cut.Members {
		size, gain := sizes[e], cut.Weights[i]
		if isTaken(e, size) {
			total, size, gain = total+gain, -size, -gain
		}
		if c.state[e] != open || gain <= 0 {
			continue
		}
		c.meter.SpendOrAbort(len(least))
		top := len(least) - 1
		for from := top; from >= 0; from-- {
			to, used := from+int(gain), least[from]+size
			if least[from] < 0 || used > room {
				continue
			}
			for len(least) <= to {
				least = append(least, -1)
			}
			if least[to] < 0 || used < least[to] {
				least[to] = used
			}
		}
	}
	return total + int64(len(least)-1)
}
