package ties

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/digraph"
	"example.com/matroidkit/internal/parallel"
)

// Nothing stands for no element: an exchange with it adds or drops the other.
const Nothing = -1

// Witness returns arcs that show every element of [Graph.OnCycles] to lie on a cycle, as pairs of ends.
// The outward ones lead from the first element of each component to all the others, and the homeward ones
// back. Each comes after the arc that joins its nearer end to that first element.
func (g *Graph) Witness() (outward, homeward []int32) {
	roots, inner := g.OnCycles(), make([]int32, 0, len(g.ends))
	for arc := range slices.Chunk(g.ends, 2) {
		if g.component[arc[0]] == g.component[arc[1]] {
			inner = append(inner, arc[0], arc[1])
		}
	}
	parallel.Both(len(inner), func() { outward = g.span(roots, inner, 0) }, func() { homeward = g.span(roots, inner, 1) })
	return outward, homeward
}

// span searches each component from its first element, leaving each vertex by one end of its arcs.
func (g *Graph) span(roots, ends []int32, end int) (arcs []int32) {
	neighbors, reached := digraph.Neighbors(ends, int(g.vertices), end), bitset.New(int(g.vertices))
	named := func(v int32) int32 {
		if v == g.nothing {
			return Nothing
		}
		return v
	}
	type visit struct{ vertex, via int32 } // via is the last vertex on the way that is no helper
	var layer, next []visit
	arcs = make([]int32, 0, 2*len(roots))
	for _, root := range roots {
		if reached.AddNew(root) == 0 {
			continue
		}
		for layer = append(layer[:0], visit{root, root}); len(layer) > 0; {
			// The lookups have passes of their own, so that the cache misses overlap.
			next = next[:0]
			for _, from := range layer {
				for at := neighbors.Start[from.vertex]; at < neighbors.Start[from.vertex+1]; at++ {
					next = append(next, visit{at, from.via})
				}
			}
			for i, to := range next {
				next[i].vertex = neighbors.Members[to.vertex]
			}
			layer = layer[:0]
			for _, to := range next {
				if reached.AddNew(to.vertex) == 0 {
					continue
				}
				if to.vertex <= g.nothing {
					var arc [2]int32
					arc[end], arc[1-end] = named(to.via), named(to.vertex)
					arcs, to.via = append(arcs, arc[0], arc[1]), to.vertex
				}
				layer = append(layer, to)
			}
		}
	}
	return arcs
}
