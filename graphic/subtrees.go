package graphic

import (
	"math/bits"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
)

// subtrees finds the dearest edge across the cut of a tree edge, without listing the cut. Each vertex knows
// the dearest outsider that touches its subtree. So the outsiders at the subtree below the cut can be tried
// from the dearest down, until one leaves it. In a well-mixed graph that is among the first few; on a map,
// many stay inside.
type subtrees struct {
	forest   *forestView
	adjacent *adjacency
	keys     []wide.Int // of each outsider, its negated price
	linkKeys []wide.Int // the same for each link of adjacent, so that those of a vertex lie together
	of       []subtree  // by vertex
	steps    int        // links looked at, each weighed by its cost beside a scan's

	// The latest search.
	queue  minheap.Heap // of vertices, and of ^index for a link of adjacent
	inside bitset.Marks
	climb  []int32
}

// firstBudget is the steps of a search that cost about as much as hanging a large tree anew.
const firstBudget = 1 << 13

// toChild is the key of a link that leads down the tree.
var toChild = wide.Infinity.Add(wide.From(1))

type subtree struct {
	least  wide.Int // of the keys
	height int32
}

func newSubtrees(f *forestView, keys []wide.Int) *subtrees {
	return &subtrees{
		forest: f, adjacent: f.graph.adjacency(), keys: keys, linkKeys: make([]wide.Int, 2*len(keys)),
		of: make([]subtree, f.graph.vertices), inside: bitset.NewMarks(f.graph.vertices),
	}
}

// plant hangs each tree from its center.
func (t *subtrees) plant() {
	f := t.forest
	forest := f.graph.root(f.held)
	f.up = forest.links()
	for v := range int32(len(t.of)) {
		t.copyKeys(v)
	}
	for _, v := range forest.order {
		t.of[v] = t.survey(v)
	}
	t.steps = 0
}

// copyKeys brings the keys of the links of a vertex up to date.
func (t *subtrees) copyKeys(v int32) {
	f := t.forest
	t.steps += len(t.adjacent.of(v))
	for at := t.adjacent.start[v]; at < t.adjacent.start[v+1]; at++ {
		if e := t.adjacent.links[at].edge; !f.held.Has(e) {
			t.linkKeys[at] = t.keys[e]
		} else if e == f.up[v].edge {
			t.linkKeys[at] = wide.Infinity
		} else {
			t.linkKeys[at] = toChild
		}
	}
}

// survey works out the subtree of a vertex from those of its children.
func (t *subtrees) survey(v int32) subtree {
	s := subtree{least: wide.Infinity}
	t.steps += len(t.adjacent.of(v))
	for at := t.adjacent.start[v]; at < t.adjacent.start[v+1]; at++ {
		if key := t.linkKeys[at]; key != toChild {
			s.least = wide.Min(s.least, key)
		} else {
			child := &t.of[t.adjacent.links[at].far]
			s = subtree{wide.Min(s.least, child.least), max(s.height, child.height+1)}
		}
	}
	return s
}

// refresh surveys v and its ancestors, for as long as that changes anything. No cut has a root below it.
func (t *subtrees) refresh(v int32) {
	for up := t.forest.up; up[v].far >= 0; v = up[v].far {
		s := t.survey(v)
		if s == t.of[v] {
			return
		}
		t.of[v] = s
	}
}

// dearestAcross returns the dearest edge of the cocircuit of y, or −1.
// The subtree below y may be nearly the whole tree, which few edges leave. So if a search takes long, the
// tree is hung from the other side, and that gets twice as long.
func (t *subtrees) dearestAcross(y int32) int32 {
	for budget := firstBudget; ; budget *= 2 {
		top := t.forest.below(y)
		if dearest, ok := t.dearestLeaving(top, t.steps+budget); ok {
			return dearest
		}
		t.makeRoot(top)
	}
}

func (t *subtrees) makeRoot(v int32) {
	f, root := t.forest, v
	for f.up[root].far >= 0 {
		root = f.up[root].far
	}
	f.turnOver(v, noLink)
	t.resurvey(root, noLink.far)
}

// resurvey goes up a path that has been turned over, until it comes to end.
func (t *subtrees) resurvey(v, end int32) {
	for ; v != end; v = t.forest.up[v].far {
		t.copyKeys(v)
		t.of[v] = t.survey(v)
	}
}

func (t *subtrees) dearestLeaving(top int32, until int) (dearest int32, ok bool) {
	t.inside.Clear()
	t.inside.Add(top)
	t.queue = append(t.queue[:0], minheap.Entry{Key: t.of[top].least, Item: top})
	for len(t.queue) > 0 {
		if t.steps > until {
			return -1, false
		}
		next := t.queue.Pop()
		if next.Item >= 0 {
			t.open(next.Item)
		} else if l := t.adjacent.links[^next.Item]; !t.isInside(l.far, t.of[top].height) {
			return l.edge, true
		}
	}
	return -1, true
}

// open queues the outsiders at a vertex, and its children.
func (t *subtrees) open(v int32) {
	degree := len(t.adjacent.of(v))
	t.steps += degree * bits.Len(uint(len(t.queue)+degree))
	for at := t.adjacent.start[v]; at < t.adjacent.start[v+1]; at++ {
		key, item := t.linkKeys[at], ^at
		if key == toChild {
			l := t.adjacent.links[at]
			t.inside.Add(l.far)
			key, item = t.of[l.far].least, l.far
		}
		if key != wide.Infinity {
			t.queue.Push(key, item)
		}
	}
}

// isInside climbs from v. Within a subtree of that height, it would by then have met the top.
func (t *subtrees) isInside(v, height int32) bool {
	t.climb = t.climb[:0]
	for ; v >= 0 && len(t.climb) <= int(height); v = t.forest.up[v].far {
		if t.inside.Has(v) {
			for _, passed := range t.climb {
				t.inside.Add(passed)
			}
			return true
		}
		t.climb = append(t.climb, v)
		t.steps++
	}
	return false
}

// swap turns the subtree below y over, so that it hangs from its end of the rival that was just found. The
// forest already holds that in the place of y.
func (t *subtrees) swap(y, rival int32) {
	f := t.forest
	top := f.below(y)
	oldParent := f.up[top].far
	inner, outer := f.graph.endsOf(rival)
	if !t.inside.Has(inner) {
		inner, outer = outer, inner
	}
	f.up[top] = noLink
	f.turnOver(inner, link{rival, outer})
	t.resurvey(top, outer)
	t.copyKeys(oldParent)
	t.copyKeys(outer)
	t.refresh(oldParent)
	t.refresh(outer)
}
