package graphic

import (
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// mostForests keeps the copies of a lifting to a small multiple of the edges.
const mostForests = 8

// lift serves l ≤ k. Such a sparse graph divides into l forests, and a rest in which each edge is charged to
// one of its ends, at most k−l to a vertex (Whiteley). So an edge has a copy in each forest, and one at each end.
func (g *graph) lift(k, l int) matroid.Lifting {
	var original, ends []int32
	for e := range int32(g.edges()) {
		u, v := g.endsOf(e)
		for forest := range int32(l) {
			original, ends = append(original, e), append(ends, u*int32(l)+forest, v*int32(l)+forest)
		}
	}
	layers := forestMinor{graphOf(ends, l*g.vertices)}
	if k == l {
		return matroid.Lifting{Copies: layers, Original: original}
	}
	// Nothing here is the user's, so there are no errors.
	inForests := len(original)
	copies := lists.Range[int](inForests + len(g.ends))
	charged := func(c int) int32 { return g.ends[c-inForests] }
	all, _ := matroid.Partition(copies[inForests:], charged, matroid.Each[int32](k-l))
	if l > 0 {
		first, _ := Forests(copies[:inForests], func(c int) (int32, int32) { return layers.graph.endsOf(int32(c)) })
		all, _ = matroid.DirectSum(first, all)
	}
	for half := range int32(len(g.ends)) {
		original = append(original, half/2)
	}
	return matroid.Lifting{Copies: all.(matroid.Incremental), Original: original}
}
