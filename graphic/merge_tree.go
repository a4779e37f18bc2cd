package graphic

import (
	"slices"

	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// mergeTree finds the cheapest edge on a path of a forest whose edges only get dearer.
//
// It is the union-find structure that Kruskal's algorithm would build from the dearest edge
// down, with a fixed pseudo-random order deciding which root goes under which. Each link keeps
// the edge that made it. The cheapest link between two vertices is then the cheapest edge
// between them in the forest, and the tree is O(log v) deep whatever the forest's shape.
type mergeTree struct {
	graph   *graph
	links   []merge // by vertex
	scratch []int32
	climbs  []climb
	fetched int32 // keeps the compiler from dropping loads
}

type merge struct {
	price  wide.Int
	edge   int32
	parent int32
}

var noMerge = merge{price: wide.Infinity.Neg(), edge: -1, parent: -1}

// dearer breaks ties by edge, because the tree stands for the forest only under a strict order.
func (m *merge) dearer(other *merge) bool {
	if m.price == other.price {
		return m.edge > other.edge
	}
	return other.price.Less(m.price)
}

// priority is a hash that orders the vertices. The one of lower priority goes under the other.
func priority(v int32) uint32 {
	h := uint32(v) * 0x9e3779b1
	return (h ^ h>>15) * 0x85ebca6b
}

func (f *forestView) rankCircuits(price func(int32) matroid.Price) matroid.CircuitRanking {
	t := &mergeTree{graph: f.graph, links: lists.Filled(f.graph.vertices, noMerge)}
	for _, y := range f.held.Members() {
		t.Swap(y, noMerge.edge, price(y)) // y joins two trees, so nothing is left over
	}
	return t
}

// parent returns the vertex above v, skipping those that merge onward at a higher price.
func (t *mergeTree) parent(v int32) int32 {
	own := &t.links[v]
	above := &t.links[own.parent]
	for above.dearer(own) {
		own.parent = above.parent
		above = &t.links[own.parent]
	}
	return own.parent
}

// Prefetch climbs from all the ends in step. Links near the roots are in the cache anyway.
func (t *mergeTree) Prefetch(elements []int32) {
	const levels = 5
	t.scratch = t.scratch[:0]
	for _, x := range elements {
		u, v := t.graph.endsOf(x)
		t.scratch = append(t.scratch, u, v)
	}
	for range levels {
		for i, v := range t.scratch {
			t.scratch[i] = max(0, t.links[v].parent)
		}
	}
}

// climb is the ends of an edge on their way up, and the place of its price.
type climb struct{ u, v, place int32 }

// Quote is Rival for many edges in step, and with no branch on what it loads, so that the cache misses overlap. It skips
// no links. Those that Rival skips are dearer than one that it takes, so the least price is the same.
func (t *mergeTree) Quote(elements []int32, prices []matroid.Price) []matroid.Price {
	climbs, count := slices.Grow(t.climbs[:0], len(elements))[:len(elements)], 0
	for i, x := range elements {
		u, v := t.graph.endsOf(x)
		climbs[i], prices = climb{u, v, int32(len(prices))}, append(prices, matroid.Price(wide.Infinity))
	}
	for _, c := range climbs {
		climbs[count] = c
		count += branchless.OneIf(c.u != c.v)
	}
	for links := t.links; count > 0; {
		going := climbs[:count]
		count = 0
		// The loads come first, since none can pass a store whose address is not yet known.
		fetched := t.fetched
		for _, c := range going {
			fetched += int32(links[c.u].price.Hi) + links[c.u].parent + int32(links[c.v].price.Hi) + links[c.v].parent
		}
		t.fetched = fetched
		for _, c := range going {
			swapped := (c.u ^ c.v) & -int32(branchless.OneIf(links[c.u].price.Less(links[c.v].price)))
			taken, least := &links[c.u^swapped], &prices[c.place]
			kept := int64(branchless.OneIf(taken.price.Less(wide.Int(*least)))) - 1
			least.Hi, least.Lo = least.Hi&kept|taken.price.Hi&^kept, least.Lo&uint64(kept)|taken.price.Lo&^uint64(kept)
			c.u, c.v = taken.parent, c.v^swapped
			climbs[count] = c
			count += branchless.OneIf(c.u != c.v)
		}
	}
	t.climbs = climbs
	return prices
}

// Rival takes the links above both ends, dearest first, until the ends meet. The last is the cheapest.
func (t *mergeTree) Rival(x int32) (int32, matroid.Price) {
	last := &noMerge
	for u, v := t.graph.endsOf(x); u != v; u = t.parent(u) {
		if t.links[v].dearer(&t.links[u]) {
			u, v = v, u
		}
		last = &t.links[u]
	}
	return last.edge, matroid.Price(last.price)
}

// Swap zips together the paths above both ends of x; the rival is the link left over.
func (t *mergeTree) Swap(x, rival int32, price matroid.Price) {
	u, v := t.graph.endsOf(x)
	// The loose edge joins the sets of u and v, and has no link yet.
	loose := merge{price: wide.Int(price), edge: x}
	for {
		// Climb to the roots that Kruskal's algorithm would find when it came to the loose edge.
		for t.links[u].dearer(&loose) {
			u = t.parent(u)
		}
		for t.links[v].dearer(&loose) {
			v = t.parent(v)
		}
		if u == v { // dearer edges join them already, so the loose one is the rival
			return
		}
		if priority(u) > priority(v) {
			u, v = v, u
		}
		// The loose edge takes the link of u. The cheaper edge that had it comes loose in turn.
		loose.parent = v
		loose, t.links[u] = t.links[u], loose
		if loose.edge == rival {
			return
		}
		u = loose.parent
	}
}

func (t *mergeTree) Raise(y int32, price matroid.Price) { t.Swap(y, y, price) }
