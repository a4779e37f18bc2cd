package transversal

import (
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// wishes are pairs of an element and a slot that it may have. As copies of the elements, they are
// independent if no slot has more than its room.
type wishes struct {
	owner, slot []int32
}

func (w *wishes) add(owner, slot int32) {
	w.owner = append(w.owner, owner)
	w.slot = append(w.slot, slot)
}

func (w *wishes) lifting(room func(slot int32) int, taken int) matroid.Lifting {
	// Nothing here is the user's, so there is no error.
	slots, _ := matroid.Partition(lists.Range[int](len(w.slot)), func(wish int) int32 { return w.slot[wish] }, room)
	return matroid.Lifting{Copies: slots.(matroid.Incremental), Original: w.owner, Taken: taken}
}

// successors calls visit for the end of each arc that leaves a node.
func (net *network) successors(node int32, visit func(to int32)) {
	for a := net.start[node]; a < net.start[node+1]; a++ {
		if net.forward.Has(a) {
			visit(net.arcs[a].to)
		}
	}
}

// liftSlots serves a network in which the elements lead straight to sinks.
func (net *network) liftSlots() matroid.Lifting {
	var w wishes
	for e := range net.elements {
		net.successors(e, func(slot int32) { w.add(e, slot) })
	}
	return w.lifting(func(slot int32) int { return int(net.sink[slot]) }, 0)
}

// liftPaths serves the network of a gammoid. Each entrance is a slot. Unless its vertex is a target, a
// taken element sits in it, and when pushed out moves on along an arc, where it may push out the next. So
// each element's path is a chain of pushes, which can end only at a target.
func (net *network) liftPaths() matroid.Lifting {
	var w wishes
	for e := range net.elements {
		net.successors(e, func(entrance int32) { w.add(e, entrance) })
	}
	sitter := net.elements
	for entrance := net.elements; int(entrance) < len(net.sink); entrance += 2 {
		if exit := entrance + 1; net.sink[exit] == 0 {
			w.add(sitter, entrance)
			net.successors(exit, func(next int32) { w.add(sitter, next) })
			sitter++
		}
	}
	return w.lifting(nil, int(sitter-net.elements))
}
