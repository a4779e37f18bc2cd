package graphic

import (
	"math"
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
	links   []merge    // by vertex, and then one for Swap
	long    []wide.Int // of the links whose prices are not their own keys; nil while there is none
	scratch []int32
	climbs  []climb
	fetched int32 // keeps the compiler from dropping loads
}

// merge is a link. With a key in place of its price, four fit a line of the cache.
type merge struct {
	key          int64
	edge, parent int32
}

var noMerge = merge{key: math.MinInt64, edge: -1, parent: -1}

// exactBits is the length of the prices that are their own keys.
const exactBits = 61

func isExact(key int64) bool { return -1<<exactBits <= key && key < 1<<exactBits }

// keyOf never falls as the price rises. A longer price has its length in its key, and its leading bits.
func keyOf(price wide.Int) int64 {
	const leadingBits = exactBits - 7 // the rest can hold any length
	sign := price.Hi >> 63
	magnitude := wide.Int{Hi: price.Hi ^ sign, Lo: price.Lo ^ uint64(sign)}
	length := magnitude.BitLen()
	if length <= exactBits {
		return int64(price.Lo)
	}
	return (1<<exactBits + int64(length)<<leadingBits + int64(magnitude.Rsh(uint(length-leadingBits)).Lo)) ^ sign
}

func (t *mergeTree) price(v int32) wide.Int {
	if key := t.links[v].key; isExact(key) {
		return wide.From(key)
	}
	return t.long[v]
}

// dearer compares the links of two vertices.
func (t *mergeTree) dearer(u, v int32) bool {
	return t.links[u].key > t.links[v].key || t.links[u].key == t.links[v].key && t.winsTie(u, v)
}

// winsTie goes by the edge in the end, because the tree stands for the forest only under a strict order.
func (t *mergeTree) winsTie(u, v int32) bool {
	if !isExact(t.links[u].key) && t.long != nil && t.long[u] != t.long[v] {
		return t.long[v].Less(t.long[u])
	}
	return t.links[u].edge > t.links[v].edge
}

// priority is a hash that orders the vertices. The one of lower priority goes under the other.
func priority(v int32) uint32 {
	h := uint32(v) * 0x9e3779b1
	return (h ^ h>>15) * 0x85ebca6b
}

func (f *forestView) rankCircuits(price func(int32) matroid.Price) matroid.CircuitRanking {
	t := &mergeTree{graph: f.graph, links: lists.Filled(f.graph.vertices+1, noMerge)}
	for _, y := range f.held.Members() {
		t.Swap(y, noMerge.edge, price(y)) // y joins two trees, so nothing is left over
	}
	return t
}

// parent returns the vertex above v, skipping those that merge onward at a higher price.
func (t *mergeTree) parent(v int32) int32 {
	links := t.links
	own := &links[v]
	// This is dearer, which is too long to be inlined.
	for above := &links[own.parent]; above.key > own.key || above.key == own.key && t.winsTie(own.parent, v); {
		own.parent, above = above.parent, &links[above.parent]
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

// climb is the ends of an edge on their way up, with the least key so far, and the place of its price.
type climb struct {
	least       int64
	u, v, place int32
}

// Quote is Rival for many edges in step, and with no branch on what it loads, so that the cache misses overlap. It
// skips no links. Those that Rival skips are dearer than one that it takes, so the least price is the same.
func (t *mergeTree) Quote(elements []int32, prices []matroid.Price) []matroid.Price {
	first := len(prices)
	prices = slices.Grow(prices, len(elements))[:first+len(elements)]
	quoted, going := prices[first:], slices.Grow(t.climbs[:0], len(elements))[:len(elements)]
	for i, x := range elements {
		u, v := t.graph.endsOf(x)
		going[i], quoted[i] = climb{math.MaxInt64, u, v, int32(i)}, matroid.Price{Lo: math.MaxInt64}
	}
	t.climbs = going
	going = slices.DeleteFunc(going, func(c climb) bool { return c.u == c.v })
	for links, count := t.links, 0; len(going) > 0; going, count = going[:count], 0 {
		// The loads come first, since none can pass a store whose address is not yet known.
		fetched := t.fetched
		for _, c := range going {
			fetched += links[c.u].parent + links[c.v].parent
		}
		t.fetched = fetched
		for _, c := range going {
			swapped := (c.u ^ c.v) & -int32(branchless.OneIf(links[c.u].key < links[c.v].key))
			taken := links[c.u^swapped]
			c.least, c.u, c.v = min(c.least, taken.key), taken.parent, c.v^swapped
			going[count], quoted[c.place].Lo = c, uint64(c.least)
			count += branchless.OneIf(c.u != c.v)
		}
	}
	for i, x := range elements {
		if key := int64(quoted[i].Lo); isExact(key) {
			quoted[i] = matroid.Price(wide.From(key))
		} else if rival, price := t.Rival(x); rival >= 0 {
			quoted[i] = price
		} else {
			quoted[i] = matroid.Price(wide.Infinity)
		}
	}
	return prices
}

// Rival takes the links above both ends, dearest first, until the ends meet. The last is the cheapest.
func (t *mergeTree) Rival(x int32) (int32, matroid.Price) {
	u, v := t.graph.endsOf(x)
	if u == v {
		return noMerge.edge, matroid.Price{}
	}
	for links := t.links; ; {
		if links[v].key > links[u].key || links[v].key == links[u].key && t.winsTie(v, u) {
			u, v = v, u
		}
		above := t.parent(u)
		if above == v {
			return links[u].edge, matroid.Price(t.price(u))
		}
		u = above
	}
}

// Swap zips together the paths above both ends of x; the rival is the link left over.
func (t *mergeTree) Swap(x, rival int32, price matroid.Price) {
	u, v := t.graph.endsOf(x)
	// The loose edge joins the sets of u and v, and has no vertex yet.
	loose := int32(len(t.links) - 1)
	if t.links[loose] = (merge{key: keyOf(wide.Int(price)), edge: x}); t.long == nil && !isExact(t.links[loose].key) {
		t.long = make([]wide.Int, len(t.links))
	}
	if t.long != nil {
		t.long[loose] = wide.Int(price)
	}
	for {
		// Climb to the roots that Kruskal's algorithm would find when it came to the loose edge.
		for t.dearer(u, loose) {
			u = t.parent(u)
		}
		for t.dearer(v, loose) {
			v = t.parent(v)
		}
		if u == v { // dearer edges join them already, so the loose one is the rival
			return
		}
		if priority(u) > priority(v) {
			u, v = v, u
		}
		// The loose edge takes the link of u. The cheaper edge that had it comes loose in turn.
		t.links[loose].parent = v
		if t.links[loose], t.links[u] = t.links[u], t.links[loose]; t.long != nil {
			t.long[loose], t.long[u] = t.long[u], t.long[loose]
		}
		if t.links[loose].edge == rival {
			return
		}
		u = t.links[loose].parent
	}
}

func (t *mergeTree) Raise(y int32, price matroid.Price) { t.Swap(y, y, price) }
