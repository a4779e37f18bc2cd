package gadget

import (
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
)

// ReducedCosts bound from below what a change to a best solution loses. Each is kept as its length in bits, so one that
// is above k stands for a loss of at least 2ᵏ.
type ReducedCosts struct {
	best       []int32
	ofElements []int // for deciding it the other way
	ofVertices []int // for giving it fewer edges
}

// ReducedCosts takes the gains of the elements, and the prices under which a set is best.
func (g *Gadget) ReducedCosts(best []int32, ofElements wide.List, p model.Prices) ReducedCosts {
	n := len(g.rule.Ends) / 2
	c := ReducedCosts{best, make([]int, n), lists.Filled(len(g.Room), math.MaxInt)}
	isBest, ofPorts := bitset.New(n, best...), lists.Filled(g.Vertices(), math.MaxInt)
	gains, _ := g.Gains(ofElements)
	for i, slack := range p.Slacks(g.Ends, gains) {
		length := slack.BitLen() - model.PriceBits
		switch e, port := g.elements[i], g.Ends[2*i]; {
		case g.roles[i] == plugging:
			ofPorts[port] = min(ofPorts[port], length)
		case (g.roles[i] == skipping) == isBest.Has(e): // to match this edge would decide the element the other way
			c.ofElements[e] = length
		}
	}
	for i, e := range g.elements {
		if g.roles[i] == skipping && !isBest.Has(e) { // then both its ports must find a copy
			c.ofElements[e] = max(ofPorts[g.Ends[2*i]], ofPorts[g.Ends[2*i+1]])
		}
	}
	for v, owner := range g.Owner { // a copy that is left exposed loses its price
		if price := p.Vertices[v]; owner != None {
			c.ofVertices[owner] = min(c.ofVertices[owner], price.Sign()*price.BitLen()-model.PriceBits)
		}
	}
	return c
}

// Fix is reduced-cost fixing: it narrows a question to the solutions that may lose less than 2^exponent. That decides
// most of the elements.
func (c ReducedCosts) Fix(q *model.Question, exponent int) *model.Question {
	dear := slices.DeleteFunc(q.Open(), func(e int32) bool { return c.ofElements[e] <= exponent })
	unchosen := lists.Without(dear, c.best)
	q = q.Deciding(lists.Without(dear, unchosen), unchosen)

	d := *q.OnlyDegree()
	loads := d.Loads(c.best)
	if slices.Equal(loads, d.Most) && !q.Size.IsFree { // then the size keeps all vertices full
		return q
	}
	d.Least = slices.Clone(d.Least)
	for v, cost := range c.ofVertices {
		if cost > exponent {
			d.Least[v] = loads[v]
		}
	}
	q.Rules = []model.Rule{{Degree: &d}}
	return q
}
