package enumerate

import (
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/digraph"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/weighted/paths"
)

// cycleFinder searches some arcs of a residual network, by Dijkstra's algorithm.
//
// A cycle counts only if it changes an element that tells solutions apart, its pivot. So a search has two states for
// each node: before such an arc, and after. What it finds may pass a node twice, but then holds a cycle through the
// pivot that is no longer.
type cycleFinder struct {
	meter   *work.Meter
	arcs    []residual
	out     buckets.Index // of arcs, by their tails
	telling int32

	// A search stays within the component of its start, unless that is nil. A node that is done has none.
	component []int32
	reached   bitset.Marks // states: twice the node, plus one after the pivot
	labels    []mark
	settled   []int32
	frontier  minheap.Frontier
}

// mark is how a search has come to a state.
type mark struct {
	distance   wide.Int
	arc, pivot int32
}

func newCycleFinder(arcs []residual, nodes int, telling int32, meter *work.Meter) *cycleFinder {
	ends := make([]int32, 0, 2*len(arcs))
	for _, arc := range arcs {
		ends = append(ends, arc.tail, arc.head)
	}
	return &cycleFinder{
		meter: meter, arcs: arcs, telling: telling, component: digraph.Components(ends, nodes),
		out:     buckets.Sort(lists.Map(arcs, func(arc residual) int32 { return arc.tail }), nodes),
		reached: bitset.NewMarks(2 * nodes), labels: make([]mark, 2*nodes),
	}
}

// shortestCycle returns its pivot and its length, or paths.None.
//
// Every cycle through a start has been seen, so later searches leave it out. The busiest nodes go first, and the others
// in a scattered order, which soon cuts up any long path.
func (g *cycleFinder) shortestCycle() (pivot int32, length wide.Int) {
	degrees := make([]uint32, len(g.component))
	for _, arc := range g.arcs {
		if g.component[arc.tail] == g.component[arc.head] {
			degrees[arc.tail]++
		}
	}
	var turns []uint64
	for node, degree := range degrees {
		if degree > 0 {
			const scatter = 0x9e3779b1
			turns = append(turns, uint64(bits.LeadingZeros32(degree)/2)<<59|uint64(uint32(node)*scatter>>5)<<32|uint64(node))
		}
	}
	slices.Sort(turns)
	pivot, length = paths.None, wide.Infinity
	for _, turn := range turns {
		if start := int32(turn); length.Positive() {
			if goal := 2*start + 1; g.search(2*start, goal, length) {
				pivot, length = g.labels[goal].pivot, g.labels[goal].distance
			}
			g.component[start] = paths.None
		}
	}
	return pivot, length
}

// search reports whether a path shorter than limit leads from one state to another.
func (g *cycleFinder) search(start, goal int32, limit wide.Int) bool {
	g.meter.Counts.Paths++
	g.reached.Clear()
	g.reached.Add(start)
	g.frontier.Reset()
	g.frontier.Push(wide.Int{}, start)
	g.labels[start], g.settled = mark{}, g.settled[:0]
	for {
		state, now := g.frontier.Pop()
		if !now.Less(limit) {
			return g.reached.Has(goal)
		}
		if g.labels[state].distance != now { // a shorter path has replaced the entry
			continue
		}
		g.settled = append(g.settled, state)
		g.meter.SpendOrAbort(1)
		for _, index := range g.out.Of(state / 2) {
			arc := &g.arcs[index]
			next, to := mark{now.Add(arc.length), index, g.labels[state].pivot}, 2*arc.head+state%2
			if to%2 == 0 && arc.element != paths.None && arc.element < g.telling {
				next.pivot, to = arc.element, to+1
			}
			if !next.distance.Less(limit) || g.component != nil && g.component[arc.head] != g.component[start/2] ||
				g.reached.Has(to) && !next.distance.Less(g.labels[to].distance) {
				continue
			}
			g.reached.Add(to)
			if g.labels[to] = next; to == goal {
				limit = next.distance
			} else {
				g.frontier.Push(next.distance, to)
			}
		}
	}
}

// close returns the change by a shortest cycle through an arc. It searches again with no node left out, so that the
// moved heights suit every arc but the pivot's, which is fixed from here on.
func (g *cycleFinder) close(pivot residual) *branch {
	start, goal := 2*pivot.head+1, 2*pivot.tail+1
	g.component = nil
	g.search(start, goal, wide.Infinity)
	length := g.labels[goal].distance
	b := &branch{loss: length.Add(pivot.length).Big(), fixed: []int32{pivot.element}, flipped: []int32{pivot.element}}
	for state := goal; state != start; {
		arc := g.arcs[g.labels[state].arc]
		if state = 2*arc.tail + 1; arc.element != paths.None {
			b.flipped = append(b.flipped, arc.element)
		}
	}
	for _, state := range g.settled {
		if amount := length.Sub(g.labels[state].distance); amount.Positive() {
			b.moved, b.amounts.Short = append(b.moved, state/2), append(b.amounts.Short, amount)
		}
	}
	return b
}
