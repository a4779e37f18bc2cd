package ties

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
)

// Nothing stands for no element: an exchange with it adds or drops the other.
const Nothing = -1

// Witness returns arcs that show every element of [Graph.OnCycles] to lie on a cycle, as pairs of ends.
// The outward ones lead from the first element of each component to all the others, and the homeward ones
// back. Each comes after the arc that joins its nearer end to that first element.
func (g *Graph) Witness() (outward, homeward []int32) {
	halves := buckets.Sort(g.ends, int(g.vertices))
	return g.span(halves, 0), g.span(halves, 1)
}

// span searches each component from its first element, leaving each vertex by one end of its arcs.
func (g *Graph) span(halves buckets.Index, end int32) (arcs []int32) {
	reached := bitset.New(int(g.vertices))
	via := make([]int32, g.vertices) // the last vertex on the way that is no helper
	named := func(v int32) int32 {
		if v == g.nothing {
			return Nothing
		}
		return v
	}
	var queue []int32
	for _, root := range g.OnCycles() {
		if reached.AddNew(root) == 0 {
			continue
		}
		queue, via[root] = append(queue[:0], root), root
		for i := 0; i < len(queue); i++ {
			for _, half := range halves.Of(queue[i]) {
				next := g.ends[half^1]
				if half%2 != end || g.component[next] != g.component[root] || reached.AddNew(next) == 0 {
					continue
				}
				queue, via[next] = append(queue, next), via[queue[i]]
				if next <= g.nothing {
					var arc [2]int32
					arc[end], arc[1-end] = named(via[next]), named(next)
					arcs, via[next] = append(arcs, arc[:]...), next
				}
			}
		}
	}
	return arcs
}
