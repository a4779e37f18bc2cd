package enumerate

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/paths"
)

// network finds runners-up between two sides that only count, as shortest cycles of the residual network. Its nodes are
// the classes and a hub for each side, so a large class is passed in one step, not once for each of its elements.
//
// A runner-up seldom loses much. So it first searches only the shortest arcs, and among those only within the strong
// components, which are few and small. It takes more arcs until none that it has left out is shorter than its best
// cycle.
type network struct {
	*state
	meter *work.Meter
	// The nodes are the classes of the first side, then those of the second, and then the two hubs.
	of    [2][]int32
	first [2]int32 // node of each side
	caps  []int32
	hubs  [2]int32
	// An arc is as long as the fall in height along it, plus the gain that it gives up. None is negative.
	heights []wide.Int
}

// residual is an arc. If it takes or gives up no element, it leads to or from a hub.
type residual struct {
	tail, head, element int32
	length              wide.Int
}

// newNetwork prices each full class at its least share among the members, and any other as its hub.
func newNetwork(s *state, sides [2]*exchange.Side, shares wide.List) *network {
	n := &network{state: s, meter: sides[0].Meter}
	for i, side := range sides {
		n.of[i], n.first[i] = side.Classes().Of, int32(len(n.caps))
		n.caps = append(n.caps, side.Classes().Caps...)
	}
	n.hubs = [2]int32{int32(len(n.caps)), int32(len(n.caps) + 1)}
	n.heights = lists.Filled(len(n.caps)+2, wide.Infinity)
	members := s.set.Members()
	loads := n.loads(members)
	for i, hub := range n.hubs {
		share := func(e int32) wide.Int {
			if i == 0 {
				return shares.Short[e]
			}
			return s.gains.Short[e].Sub(shares.Short[e])
		}
		for _, y := range members {
			class := n.node(i, y)
			n.heights[class], n.heights[hub] = wide.Min(n.heights[class], share(y)), wide.Min(n.heights[hub], share(y))
		}
		if s.anySize || len(members) == 0 {
			n.heights[hub] = wide.Int{}
		}
		for class := n.first[i]; class < n.first[i]+int32(len(sides[i].Classes().Caps)); class++ {
			if loads[class] < n.caps[class] || loads[class] == 0 {
				n.heights[class] = n.heights[hub]
			}
		}
	}
	for node := n.first[1]; node < n.hubs[0]; node++ {
		n.heights[node] = n.heights[node].Neg()
	}
	n.heights[n.hubs[1]] = n.heights[n.hubs[1]].Neg()
	return n
}

func (n *network) node(side int, e int32) int32 { return n.first[side] + n.of[side][e] }

func (n *network) loads(members []int32) []int32 {
	loads := make([]int32, len(n.caps))
	for _, y := range members {
		loads[n.node(0, y)]++
		loads[n.node(1, y)]++
	}
	return loads
}

func (n *network) Move(nodes []int32, amounts wide.List, back bool) {
	for i, amount := range amounts.Short {
		if back {
			amount = amount.Neg()
		}
		n.heights[nodes[i]] = n.heights[nodes[i]].Sub(amount)
	}
}

// arcOf returns an element's arc, and whether the element can change at all.
func (n *network) arcOf(e int32) (_ residual, isOpen bool) {
	row, column := n.node(0, e), n.node(1, e)
	length := n.heights[row].Sub(n.heights[column]).Sub(n.gains.Short[e])
	if n.set.Has(e) {
		return residual{column, row, e, length.Neg()}, !n.fixed.Has(e)
	}
	return residual{row, column, e, length}, !n.fixed.Has(e) && n.caps[row] > 0 && n.caps[column] > 0
}

// arcsWithin lists those up to a length.
func (n *network) arcsWithin(most wide.Int, loads []int32) (arcs []residual) {
	short, count := bitset.New(n.gains.Len()), 0
	for e := range int32(n.gains.Len()) {
		if arc, isOpen := n.arcOf(e); !most.Less(arc.length) && isOpen {
			count += short.AddNew(e)
		}
	}
	arcs = make([]residual, 0, count+len(n.heights)+len(n.heights)/2)
	for _, e := range short.Members() {
		arc, _ := n.arcOf(e)
		arcs = append(arcs, arc)
	}
	link := func(tail, head int32, side int) {
		if side == 1 {
			tail, head = head, tail
		}
		if length := n.heights[tail].Sub(n.heights[head]); !most.Less(length) {
			arcs = append(arcs, residual{tail, head, paths.None, length})
		}
	}
	for i, load := range loads {
		class, side := int32(i), branchless.OneIf(int32(i) >= n.first[1])
		if load < n.caps[class] {
			link(n.hubs[side], class, side)
		}
		if load > 0 {
			link(class, n.hubs[side], side)
		}
	}
	if n.anySize {
		link(n.hubs[0], n.hubs[1], 0)
		link(n.hubs[0], n.hubs[1], 1)
	}
	return arcs
}

// thresholds returns rising lengths, each of which takes in some eight times as many arcs as the last.
func (n *network) thresholds() []wide.Int {
	const samples, growth = 2048, 8
	var lengths []wide.Int
	for e := 0; e < n.gains.Len(); e += 1 + n.gains.Len()/samples {
		if arc, isOpen := n.arcOf(int32(e)); isOpen && arc.length.Positive() {
			lengths = append(lengths, arc.length)
		}
	}
	slices.SortFunc(lengths, wide.Compare)
	var thresholds []wide.Int
	for at := growth; at < len(lengths); at *= growth {
		thresholds = append(thresholds, lengths[at])
	}
	return append(slices.Compact(thresholds), wide.Infinity)
}

func (n *network) runnerUp(*branch) *branch {
	members := n.set.Members()
	if len(members) == 0 && !n.anySize {
		return nil
	}
	loads, thresholds := n.loads(members), n.thresholds()
	for most := thresholds[0]; ; most = thresholds[0] {
		n.meter.CheckOrAbort()
		g := newCycleFinder(n.arcsWithin(most, loads), len(n.heights), n.telling, n.meter)
		pivot, loss := g.shortestCycle()
		switch thresholds = thresholds[1:]; {
		case pivot != paths.None && !most.Less(loss):
			arc, _ := n.arcOf(pivot)
			return g.close(arc)
		case pivot != paths.None:
			thresholds = []wide.Int{loss}
		case len(thresholds) == 0:
			return nil
		}
	}
}
