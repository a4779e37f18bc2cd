package gadget

import (
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
)

// ReducedCosts say, by the prices of a best solution, what any other loses at least. Each is a length in bits.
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
		case (g.roles[i] == skipping) == isBest.Has(e):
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

// Fix narrows a question to the solutions that may lose less than 2 to some power. That decides most of the elements.
func (c ReducedCosts) Fix(q *model.Question, power int) *model.Question {
	dear := slices.DeleteFunc(q.Open(), func(e int32) bool { return c.ofElements[e] <= power })
	unchosen := lists.Without(dear, c.best)
	q = q.Deciding(lists.Without(dear, unchosen), unchosen)

	d := *q.OnlyDegree()
	loads := d.Loads(c.best)
	if slices.Equal(loads, d.Most) && !q.Size.IsFree { // then the size keeps all vertices full
		return q
	}
	d.Least = slices.Clone(d.Least)
	for v, cost := range c.ofVertices {
		if cost > power {
			d.Least[v] = loads[v]
		}
	}
	q.Rules = []model.Rule{{Degree: &d}}
	return q
}
