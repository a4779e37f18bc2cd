package blossom

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
)

// Largest is a matching with the most pairs, and the trees that could not augment it.
//
// Their labels are the Gallai–Edmonds decomposition. The even vertices are those that some largest matching leaves
// exposed. The odd ones are the barrier of the Tutte–Berge formula: without them the graph has one odd component for
// each outermost blossom or single even vertex, and those outnumber them by just the number of roots.
type Largest struct {
	Mate   []int32
	Labels []Label // nil after a stop
}

// Largest augments a matching, and so keeps its vertices matched. The report is told the number of pairs now and then.
// After a stop, it returns the matching so far.
func (g *Graph) Largest(start []int32, meter *work.Meter, report func(pairs int)) (Largest, error) {
	n := int(g.order())
	f := &forest{Graph: g, meter: meter, mate: slices.Clone(start), nodes: make([]node, n), seen: bitset.NewMarks(n)}
	f.matchGreedily()
	err := work.Catch(func() error {
		for isAugmented := true; isAugmented; isAugmented = f.phaseOrAbort() {
			report(Pairs(f.mate))
		}
		return nil
	})
	if err != nil {
		return Largest{Mate: f.mate}, err
	}
	return Largest{f.mate, lists.Map(f.nodes, func(v node) Label { return v.label })}, nil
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
	label Label
	root  int32
	// base leads, in any number of steps, to that of the outermost blossom. There it is the vertex itself.
	base int32
	// parent is the even vertex that took this one in as odd.
	parent int32
	// bridge is the edge whose blossom has made this vertex even, if it was odd before.
	bridge link
}

// matchGreedily is Karp and Sipser's start. A vertex with one exposed neighbor left takes it, which is never a mistake.
// If there is none such, the next vertex takes the neighbor that has the fewest other choices.
func (f *forest) matchGreedily() {
	choices, forced := make([]int32, f.order()), []int32(nil)
	for v := range f.order() {
		if choices[v] = int32(len(f.Neighbors(v))); choices[v] == 1 {
			forced = append(forced, v)
		}
	}
	withdraw := func(v int32) {
		for _, u := range f.Neighbors(v) {
			if choices[u]--; choices[u] == 1 {
				forced = append(forced, u)
			}
		}
	}
	for v, mate := range f.mate {
		if mate != None {
			withdraw(int32(v))
		}
	}
	for next := int32(0); next < f.order() || len(forced) > 0; {
		v := next
		if last := len(forced) - 1; last >= 0 {
			v, forced = forced[last], forced[:last]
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
	f.meter.Counts.Phases++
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
			case other.label == Free:
				other.label, other.root, other.parent = Odd, root, v
				f.makeEven(f.mate[u], root)
			case other.label == Odd:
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
	f.nodes[v].label, f.nodes[v].root = Even, root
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
			odd := f.mate[b]
			f.nodes[b].base, f.nodes[odd].base, f.nodes[odd].bridge = base, base, bridge
			f.makeEven(odd, f.nodes[b].root)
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
