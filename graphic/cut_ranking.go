package graphic

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// cutRanking finds the dearest edge across the cut of a tree edge. Each vertex knows the dearest outsider
// that touches its subtree. So the outsiders at the subtree below the cut can be tried from the dearest down,
// until one leaves it. In a well-mixed graph that is among the first few; on a map, many stay inside.
type cutRanking struct {
	forest   *forestView
	adjacent *adjacency
	keys     []wide.Int // of each outsider, its negated price
	subtrees []subtree

	// The latest search.
	queue  minheap.Heap // of vertices, and of ^index for a link of adjacent
	inside bitset.Marks
	climb  []int32
}

type subtree struct {
	least  wide.Int // of the keys
	height int32
}

func (f *forestView) rankCocircuits(price func(int32) matroid.Price) matroid.Ranking {
	r := &cutRanking{
		forest: f, adjacent: f.graph.adjacency(), inside: bitset.NewMarks(f.graph.vertices),
		keys: make([]wide.Int, f.graph.edges()), subtrees: make([]subtree, f.graph.vertices),
	}
	for x := range int32(len(r.keys)) {
		r.keys[x] = wide.Infinity
		if u, v := f.graph.endsOf(x); !f.held.Has(x) && u != v && !f.CanAdd(x) {
			r.keys[x] = wide.Int(price(x)).Neg()
		}
	}
	r.plant()
	return r
}

// plant hangs each tree from its center.
func (r *cutRanking) plant() {
	f := r.forest
	forest := f.graph.root(f.held)
	f.up = forest.links()
	for _, v := range forest.order {
		r.subtrees[v] = r.survey(v)
	}
}

// survey works out the subtree of a vertex from those of its children.
func (r *cutRanking) survey(v int32) subtree {
	s, up := subtree{least: wide.Infinity}, r.forest.up
	for _, l := range r.adjacent.of(v) {
		if !r.forest.held.Has(l.edge) {
			s.least = wide.Min(s.least, r.keys[l.edge])
		} else if l.edge != up[v].edge {
			child := &r.subtrees[l.far]
			s = subtree{wide.Min(s.least, child.least), max(s.height, child.height+1)}
		}
	}
	return s
}

// refresh surveys v and its ancestors, for as long as that changes anything. No cut has a root below it.
func (r *cutRanking) refresh(v int32) {
	for up := r.forest.up; up[v].far >= 0; v = up[v].far {
		s := r.survey(v)
		if s == r.subtrees[v] {
			return
		}
		r.subtrees[v] = s
	}
}

func (r *cutRanking) Rival(y int32) (int32, matroid.Price) {
	top := r.forest.below(y)
	r.inside.Clear()
	r.inside.Add(top)
	r.queue = append(r.queue[:0], minheap.Entry{Key: r.subtrees[top].least, Item: top})
	for len(r.queue) > 0 {
		next := r.queue.Pop()
		if next.Item >= 0 {
			r.open(next.Item)
		} else if l := r.adjacent.links[^next.Item]; !r.isInside(l.far, r.subtrees[top].height) {
			return l.edge, matroid.Price(next.Key.Neg())
		}
	}
	return -1, matroid.Price{}
}

// open queues the outsiders at a vertex, and its children.
func (r *cutRanking) open(v int32) {
	f := r.forest
	for at := r.adjacent.start[v]; at < r.adjacent.start[v+1]; at++ {
		l := r.adjacent.links[at]
		key, item := r.keys[l.edge], ^at
		if f.held.Has(l.edge) && l.edge != f.up[v].edge {
			r.inside.Add(l.far)
			key, item = r.subtrees[l.far].least, l.far
		}
		if key != wide.Infinity {
			r.queue.Push(key, item)
		}
	}
}

// isInside climbs from v. Within a subtree of that height, it would by then have met the top.
func (r *cutRanking) isInside(v, height int32) bool {
	r.climb = r.climb[:0]
	for ; v >= 0 && len(r.climb) <= int(height); v = r.forest.up[v].far {
		if r.inside.Has(v) {
			for _, passed := range r.climb {
				r.inside.Add(passed)
			}
			return true
		}
		r.climb = append(r.climb, v)
	}
	return false
}

// Swap turns the subtree below y over, so that it hangs from its end of the rival.
func (r *cutRanking) Swap(y, rival int32, price matroid.Price) {
	f := r.forest
	top := f.below(y)
	oldParent := f.up[top].far
	inner, outer := f.graph.endsOf(rival)
	if !r.inside.Has(inner) {
		inner, outer = outer, inner
	}
	f.held.Remove(y)
	f.held.Add(rival)
	r.keys[y], r.keys[rival] = wide.Int(price).Neg(), wide.Infinity
	f.up[top] = noLink
	f.turnOver(inner, link{rival, outer})
	for v := top; v != outer; v = f.up[v].far {
		r.subtrees[v] = r.survey(v)
	}
	r.refresh(oldParent)
	r.refresh(outer)
}
