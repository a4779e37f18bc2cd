package blossom

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
)

// Largest augments a matching until it has the most pairs, and so keeps its vertices matched. The report is told their
// number now and then. After a stop, it returns the matching so far.
//
// The barrier is the proof, by the Tutte–Berge formula: without those vertices the graph has more odd components than
// they could serve, by just the number that are exposed.
func (g *Graph) Largest(start []int32, meter *work.Meter, report func(pairs int)) (mate, barrier []int32, _ error) {
	f := newForest(g, start, meter)
	f.matchGreedily()
	err := work.Catch(func() error {
		// One exposed vertex has nobody to meet, and its component is odd without any barrier.
		for report(Pairs(f.mate)); f.hasTwoRoots(); report(Pairs(f.mate)) {
			if !f.phaseOrAbort() {
				barrier = slices.DeleteFunc(lists.Range[int32](len(start)), func(v int32) bool { return f.nodes[v].label != odd })
				break
			}
		}
		return nil
	})
	return f.mate, barrier, err
}

// Avoidable returns the vertices that some largest matching leaves exposed. It is given one. They are those that its
// trees make even, and their other neighbors are the barrier (Gallai and Edmonds).
func (g *Graph) Avoidable(largest []int32, meter *work.Meter) (bitset.Set, error) {
	f := newForest(g, largest, meter)
	err := work.Catch(func() error {
		f.phaseOrAbort()
		return nil
	})
	return bitset.New(len(largest), f.queue...), err
}

// Pairs counts those of a matching.
func Pairs(mate []int32) int { return lists.Count(mate, func(v int32) bool { return v != None }) / 2 }

// forest is the alternating trees of one phase. Without prices no blossom is ever expanded, so a union-find is all that
// they need (Gabow, 1976).
type forest struct {
	*Graph
	meter *work.Meter
	mate  []int32
	nodes []node
	queue []int32 // the even vertices, in the order in which they are scanned
	seen  bitset.Marks
}

type node struct {
	label label
	root  int32
	// base leads, in any number of steps, to that of the outermost blossom. There it is the vertex itself.
	base int32
	// parent is the even vertex that took this one in as odd.
	parent int32
	// bridge is the edge whose blossom has made this vertex even, if it was odd before.
	bridge link
}

func newForest(g *Graph, mate []int32, meter *work.Meter) *forest {
	return &forest{Graph: g, meter: meter, mate: slices.Clone(mate)}
}

// hasTwoRoots reports whether two exposed vertices have any edge.
func (f *forest) hasTwoRoots() bool {
	roots := 0
	for v := range f.order() {
		if f.mate[v] == None && len(f.Neighbors(v)) > 0 {
			roots++
		}
	}
	return roots > 1
}

// matchGreedily is Karp and Sipser's start. A vertex with one exposed neighbor left takes it, which is never a mistake.
// Next come those with few, and each takes the neighbor that has the fewest other choices. On a map that works inwards
// from the edge, and leaves hardly a gap.
func (f *forest) matchGreedily() {
	const few = 4
	choices := make([]int32, f.order())
	var scarce [few + 1][]int32 // the vertices by their choices when they were put there
	note := func(v int32) {
		if c := choices[v]; c <= few && c > 0 && f.mate[v] == None {
			scarce[c] = append(scarce[c], v)
		}
	}
	withdraw := func(v int32) {
		for _, u := range f.Neighbors(v) {
			choices[u]--
			note(u)
		}
	}
	for v := range f.order() {
		choices[v] = int32(len(f.Neighbors(v)))
		note(v)
	}
	for v := range f.order() {
		if f.mate[v] != None {
			withdraw(v)
		}
	}
	for next := int32(0); next < f.order(); {
		v := next
		if c := slices.IndexFunc(scarce[:], func(list []int32) bool { return len(list) > 0 }); c >= 0 {
			last := len(scarce[c]) - 1
			v, scarce[c] = scarce[c][last], scarce[c][:last]
		} else {
			next++
		}
		if f.mate[v] != None {
			continue
		}
		best := int32(None)
		for _, u := range f.Neighbors(v) {
			if f.mate[u] == None && (best == None || choices[u] < choices[best]) {
				best = u
			}
		}
		if best != None {
			f.mate[v], f.mate[best] = best, v
			withdraw(v)
			withdraw(best)
		}
	}
}

// phaseOrAbort grows a tree from each exposed vertex, breadth first, and reports whether any two have met. Those that
// have are spent: they keep their vertices to the end of the phase, so that no other tree goes by their stale paths.
func (f *forest) phaseOrAbort() (isAugmented bool) {
	if f.meter.Counts.Phases++; f.nodes == nil {
		f.nodes, f.seen = make([]node, f.order()), bitset.NewMarks(len(f.mate))
	}
	f.queue = f.queue[:0]
	for v := range f.order() {
		f.nodes[v] = node{base: v, bridge: link{None, None}}
		if f.mate[v] == None {
			f.makeEven(v, v)
		}
	}
	isSpent := func(v int32) bool { return f.mate[f.nodes[v].root] != None }
	for i := 0; i < len(f.queue); i++ {
		v := f.queue[i]
		if isSpent(v) {
			continue
		}
		f.meter.SpendOrAbort(1)
	scan:
		for _, u := range f.Neighbors(v) {
			switch root, other := f.nodes[v].root, &f.nodes[u]; {
			case other.label == free:
				other.label, other.root, other.parent = odd, root, v
				f.makeEven(f.mate[u], root)
			case other.label == odd:
			case other.root == root:
				f.shrink(link{v, u})
			case !isSpent(u):
				f.flip(link{v, u})
				f.flip(link{u, v})
				isAugmented = true
				break scan
			}
		}
	}
	return isAugmented
}

func (f *forest) makeEven(v, root int32) {
	f.nodes[v].label, f.nodes[v].root = even, root
	f.queue = append(f.queue, v)
}

func (f *forest) baseOf(v int32) int32 {
	for f.nodes[v].base != v {
		f.nodes[v].base = f.nodes[f.nodes[v].base].base // path halving
		v = f.nodes[v].base
	}
	return v
}

// above returns the base of the next even blossom towards the root, or None.
func (f *forest) above(base int32) int32 {
	if f.mate[base] == None {
		return None
	}
	return f.baseOf(f.nodes[f.mate[base]].parent)
}

// shrink makes one blossom of the cycle that an edge closes within a tree.
func (f *forest) shrink(bridge link) {
	ends := [2]int32{f.baseOf(bridge.from), f.baseOf(bridge.to)}
	if ends[0] == ends[1] {
		return
	}
	base := commonAncestor(ends, f.above, &f.seen)
	for _, b := range ends {
		for ; b != base; b = f.above(b) {
			inner := f.mate[b]
			f.nodes[b].base, f.nodes[inner].base, f.nodes[inner].bridge = base, base, bridge
			f.makeEven(inner, f.nodes[b].root)
		}
	}
}

// commonAncestor returns the lowest one of two nodes of a tree. They climb by turns, so that the cost is by the length
// of the cycle, and not by the depth of the tree.
func commonAncestor(nodes [2]int32, above func(int32) int32, seen *bitset.Marks) int32 {
	seen.Clear()
	for turn := 0; ; turn = 1 - turn {
		switch v := nodes[turn]; {
		case v == None:
		case seen.Has(v):
			return v
		default:
			seen.Add(v)
			nodes[turn] = above(v)
		}
	}
}

// flip gives an even vertex a new mate, and flips the path from it to its root.
func (f *forest) flip(first link) {
	for pending := []link{first}; len(pending) > 0; {
		l := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		jilted := f.mate[l.from]
		f.mate[l.from] = l.to
		switch bridge := f.nodes[l.from].bridge; {
		case jilted == None || f.mate[jilted] != l.from:
			// This is the root, or the place where a detour through a blossom began.
		case bridge.from == None:
			// The vertex came in behind its mate, which now goes to its parent.
			parent := f.nodes[jilted].parent
			f.mate[jilted] = parent
			pending = append(pending, link{parent, jilted})
		default:
			// The vertex was odd, so its path goes round its blossom, over the bridge. From one end of that, the flipping
			// comes back to this vertex, and from the other it goes on to the root.
			pending = append(pending, bridge, bridge.reversed())
		}
	}
}
