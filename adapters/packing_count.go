package adapters

import (
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/internal/forests"
	"example.com/matroidkit/internal/lists"
)

// countQuestion asks for a best count of forests. Any division of the vertices bounds that count,
// and the best division meets it.
type countQuestion[V comparable] interface {
	// start returns the division that is known without solving.
	start(g *network[V], allowed []int) division
	// witness returns the count that a division allows, with the figures that show it.
	witness(g *network[V], d division, allowed []int) Packing[V]
	// neededSize returns the size of a packing that shows that the count can be had.
	neededSize(g *network[V], count int, allowed []int) int
}

// findCount moves to the count that each failed packing's witness allows (Dinkelbach's method).
// A failed packing's witness rules its own count out, so the counts move one way.
func findCount[T any, V comparable](
	ctx context.Context, edges []T, ends func(T) (V, V), forbidden []int, vertices []V, question countQuestion[V],
) (*Problem[T, Packing[V]], error) {
	g, err1 := newNetwork(edges, ends, vertices)
	fixed, err2 := newFixedEdges(len(edges), []Options{{Forbid: forbidden}})
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	allowed := slices.DeleteFunc(slices.Clone(g.positions), func(e int) bool { return !fixed.isOpen(e) || g.isLoop(e) })
	d := question.start(g, allowed)
	for {
		w := question.witness(g, d, allowed)
		m, err := g.packing(w.Count, &w)
		if err != nil {
			return nil, err
		}
		s := solution{m1: m.m1, m2: m.m2, fixed: fixed}
		largest, err := s.largest(ctx)
		if err != nil {
			return nil, err
		}
		if len(largest.Set) == question.neededSize(g, w.Count, allowed) {
			return builtOnce(edges, func() (*model[Packing[V]], error) { return m, nil }), nil
		}
		s.chosen, s.isLargest = largest.Set, true
		_, crowded, err := s.bottleneck(ctx)
		if err != nil {
			return nil, err
		}
		d = g.divide(among(len(edges), crowded))
	}
}

// mostTrees goes by Tutte and Nash-Williams: each tree needs p−1 of the edges between p parts.
type mostTrees[V comparable] struct{}

func (mostTrees[V]) start(g *network[V], _ []int) division {
	return g.divide(func(int) bool { return false })
}

func (mostTrees[V]) witness(g *network[V], d division, allowed []int) Packing[V] {
	w := Packing[V]{Parts: g.named(d), Crossing: g.crossing(d, allowed)}
	if d.count > 1 {
		w.Count = w.Crossing / (d.count - 1)
	}
	return w
}

func (mostTrees[V]) neededSize(g *network[V], count int, _ []int) int { return count * g.treeSize() }

// fewestForests goes by Nash-Williams: each forest holds at most v−1 of the edges among v vertices.
type fewestForests[V comparable] struct{}

// start keeps the densest part that peeling finds, which most often is as dense as any.
func (fewestForests[V]) start(g *network[V], allowed []int) division {
	ends, isAllowed := g.endsOfAll(allowed), among(len(g.positions), allowed)
	peeling := forests.Peel(ends, len(g.names))
	from := peeling.DensestFrom(ends)
	return g.divide(func(e int) bool { return isAllowed(e) && peeling.Place[peeling.First(g.endsOf(e))] >= from })
}

func (fewestForests[V]) witness(g *network[V], d division, allowed []int) (w Packing[V]) {
	within := make([]int, d.count)
	for _, e := range allowed {
		if from, _ := g.endsOf(e); !g.crosses(d, e) {
			within[d.partOf[from]]++
		}
	}
	for part, edges := range within {
		members := d.parts.Of(int32(part))
		perForest := len(members) - 1 // not zero where there are edges, since loops are not allowed
		if edges > w.Count*perForest {
			w = Packing[V]{Count: (edges + perForest - 1) / perForest, Dense: lists.Pick(g.names, members), Within: edges}
		}
	}
	return w
}

func (fewestForests[V]) neededSize(_ *network[V], _ int, allowed []int) int { return len(allowed) }
