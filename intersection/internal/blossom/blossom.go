// Package blossom finds a largest or a best matching in any graph.
//
// Source: Edmonds, "Paths, trees, and flowers" for the size, and "Maximum matching and a polyhedron with 0,1-vertices"
// for the weight (both 1965). Complexity: O(nm) for the size, but for the factor of a union-find. For the weight there
// are at most n augmentations, and O(n) other events between two. An event can have every edge scanned again, but in
// practice scans a few, and the time on sparse graphs grows little faster than their size. Nothing recurses.
//
// # Trees
//
// A vertex without a mate is exposed. An augmenting path joins two exposed vertices, and every other edge on it is
// matched. To flip its edges gives one more pair, and a matching that has no such path is largest (Berge).
//
// To find one, grow an alternating tree from each exposed vertex. The root is even. An even vertex takes in a free
// neighbor, which becomes odd, together with that one's mate, which becomes even. Below, = is a matched edge:
//
//	r ─── a ═══ b ─── c ═══ d        r, b and d are even
//	                                 a and c are odd
//
// So each even vertex could be exposed in place of its root, by flipping the path between them. An edge between even
// vertices of two trees therefore completes an augmenting path.
//
// # Blossoms
//
// That is all there is to a bipartite graph. In any other, an edge may join two even vertices of one tree:
//
//	              c ═══ d
//	             ╱      │
//	r ─── a ═══ b       │            the edge d─f closes the odd cycle b, c, d, f, e
//	             ╲      │
//	              e ═══ f
//
// Now c could be exposed too, by going round the other way: r, a, b, e, f, d, c. So could e. Such a cycle is a blossom,
// and b, its one vertex without a mate inside it, is its base. Whichever of its vertices is matched to the outside, the
// others can pair up around the cycle. So the blossom acts as one even vertex, and is shrunk to one. It may then lie on
// a further odd cycle, and blossoms nest.
//
// # Prices
//
// For the weight, each vertex has a price, and so has each blossom. An edge's slack is the prices of its ends, and of
// the blossoms that hold both, less its gain. Three invariants hold throughout:
//
//  1. No slack is negative, no blossom's price is, and no vertex is priced below its floor.
//  2. Matched edges are tight: they have no slack. So are those of the trees and of the blossoms' cycles.
//  3. A blossom has all its vertices but one matched inside it.
//
// A vertex's floor is what it is worth when exposed. Once each exposed vertex is at its floor, the prices add up to the
// matching's worth, and by the first invariant they bound that of every other. So it is best.
//
// The method therefore lowers the prices of the roots. To keep the trees tight, all even vertices fall at the same rate
// and all odd ones rise. An even blossom rises twice as fast, and an odd one falls so, which leaves the slack inside
// them as it is. Think of that as time passing, until one of these events:
//
//	an edge from even to free turns tight      grow the tree; or augment, if that end is exposed
//	an edge between two trees turns tight      augment
//	an edge within one tree turns tight        shrink a blossom
//	an odd blossom's price reaches zero        expand it
//	an even vertex reaches its floor           expose it in place of the root
//
// # Where it departs from the textbook
//
//   - All trees grow at once, and an augmentation dissolves only its own two (Mehlhorn and Schäfer, 2002).
//   - Prices are kept as functions of the time, and events wait in a heap, so time passes in O(1).
//   - It starts from a best fractional matching, which takes no nested blossom to find (Derigs and Metz, 1986).
//   - An augmentation does not go inside a blossom. Only when that is expanded do its parts get their mates.
//
// Read size.go first, which has trees and blossoms without prices. Then weight.go for the outline, events.go for the
// table above, and trees.go and blossoms.go for what each event does. The other files can wait.
package blossom

import (
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
)

// None is the mate of an exposed vertex.
const None = -1

// label is a vertex's place in the alternating trees.
type label int8

// The labels. A vertex in a blossom has that of the blossom.
const (
	free label = iota // in no tree
	even
	odd
)

// Graph lists the edges at each vertex, as arcs that lead away from it.
type Graph struct {
	// ends has, for each arc, 2e or 2e+1 as it leaves the first or the second end of the edge e.
	ends  buckets.Index
	heads []int32
}

// NewGraph is given the ends of edge e at 2e and 2e+1. There may be parallel edges, but no loop.
func NewGraph(vertices int, ends []int32) *Graph {
	index := buckets.Sort(ends, vertices)
	return &Graph{index, lists.Map(index.Members, func(end int32) int32 { return ends[end^1] })}
}

// order is the number of vertices.
func (g *Graph) order() int32 { return int32(len(g.ends.Start) - 1) }

// Neighbors returns the far end of each arc of a vertex. The slice is shared.
func (g *Graph) Neighbors(v int32) []int32 { return g.heads[g.ends.Start[v]:g.ends.Start[v+1]] }

// link is an edge in one direction. Of parallel edges only the best can be tight, so its ends say all.
type link struct{ from, to int32 }

func (l link) reversed() link { return link{l.to, l.from} }
