package exchange

import (
	"slices"
	"sort"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/matroid"
)

// Oracle is the view of a matroid that offers only Independent. It holds the binary searches of
// Nguyen, "A note on Cunningham's algorithm for matroid intersection" (2019).
//
// They rest on one fact. If S is independent and S + x is not, then S + x holds exactly one
// circuit. So a part of S is dependent with x just when it holds all the members on that circuit.
// List S in any order: its prefixes accept x up to some member, and refuse x from there on. That
// member is on the circuit, and a binary search finds it in log r calls, where trying each member
// takes r. By choosing the order, a caller chooses which member it finds.
type Oracle struct {
	side    *Side
	members []int32 // in the order in which they were added
	query   []int32

	// The latest sweep of cocircuits leaves these for Parent.
	layered     []int32
	parentLayer map[int32]span
}

// span is a range of indices.
type span struct{ from, to int }

// Deferred stands for the start of an arc that only [Oracle.Parent] can name.
const Deferred = -2

// Accepts asks whether set stays independent with x, in one call.
func (o *Oracle) Accepts(set []int32, x int32) bool {
	o.side.Meter.SpendSlowOrAbort()
	o.query = append(o.query[:0], set...)
	o.query = append(o.query, x)
	return o.side.Independent(o.query)
}

// CanAdd makes one call.
func (o *Oracle) CanAdd(x int32) bool { return o.Accepts(o.members, x) }

// Add makes no call.
func (o *Oracle) Add(x int32) { o.members = append(o.members, x) }

// Remove makes no call.
func (o *Oracle) Remove(y int32) {
	o.members = slices.DeleteFunc(o.members, func(e int32) bool { return e == y })
}

// Circuit makes log r calls for each member that it finds.
func (o *Oracle) Circuit(x int32, out []int32) []int32 { return o.CircuitWithin(o.members, x, out) }

// CircuitWithin is Circuit for an independent set that refuses x.
func (o *Oracle) CircuitWithin(set []int32, x int32, out []int32) []int32 {
	order := slices.Clone(set)
	count := o.gatherCircuit(order, 0, x)
	return append(out, order[:count]...)
}

// LastOnCircuit is the binary search. It returns the index of the last member in order that is on
// the circuit of x, given that order refuses x and order[:from] accepts it.
func (o *Oracle) LastOnCircuit(order []int32, from int, x int32) int {
	refuses := func(i int) bool { return !o.Accepts(order[:from+i+1], x) }
	// The whole of order is known to refuse, so it is never asked.
	return from + sort.Search(len(order)-from-1, refuses)
}

// gatherCircuit moves the members on the circuit of x that are not in order[:front] to just behind
// it, and returns the new front. That takes one call, and log r more for each member moved.
func (o *Oracle) gatherCircuit(order []int32, front int, x int32) int {
	// Invariant: order[:end] holds the whole circuit. Once order[:front] does, it refuses x.
	end := len(order)
	for front < end && o.Accepts(order[:front], x) {
		last := o.LastOnCircuit(order[:end], front, x)
		order[front], order[last] = order[last], order[front]
		front, end = front+1, last+1
	}
	return front
}

// sweepCircuits finds the arcs from outsiders into S. It keeps the reached members in front, where
// every prefix holds them, so the binary search can only find new ones. A whole breadth-first
// search then costs one call per outsider and log r per member, however many arcs there are.
func (o *Oracle) sweepCircuits() matroid.Sweep {
	order, front := slices.Clone(o.members), 0
	return func(layer []int32, arcs []matroid.Arc) []matroid.Arc {
		// What joined the set since the last layer ends a path, so it counts as reached.
		joined := o.members[len(order):]
		order = slices.Insert(order, front, joined...)
		front += len(joined)
		for _, x := range layer {
			known := front
			front = o.gatherCircuit(order, front, x)
			for _, y := range order[known:front] {
				arcs = append(arcs, matroid.Arc{From: x, To: y})
			}
		}
		return arcs
	}
}

// sweepCocircuits finds the arcs from S out to outsiders. An outsider can replace some reached
// member just when S without the reached members accepts it, so a layer costs one call for each
// outsider not yet reached. Which member it replaces is left to Parent, since only the few
// elements on a path need to know.
func (o *Oracle) sweepCocircuits(reached bitset.Set) matroid.Sweep {
	// The order is: the members not yet reached, then the layers from the latest to the first.
	o.layered, o.parentLayer = slices.Clone(o.members), map[int32]span{}
	front := len(o.layered)
	unreached := o.side.Outsiders()
	return func(layer []int32, arcs []matroid.Arc) []matroid.Arc {
		end := front
		inLayer := bitset.New(o.side.Len(), layer...)
		front = len(slices.DeleteFunc(o.layered[:end], inLayer.Has))
		copy(o.layered[front:], layer)
		unreached = slices.DeleteFunc(unreached, reached.Has)
		for _, x := range unreached {
			if o.Accepts(o.layered[:front], x) {
				o.parentLayer[x] = span{front, end}
				arcs = append(arcs, matroid.Arc{From: Deferred, To: x})
			}
		}
		return arcs
	}
}

// Parent names the start of the deferred arc to x, in log r calls. What precedes the layer that
// reached x accepts x, and with the layer it refuses x, so the binary search ends in that layer.
func (o *Oracle) Parent(x int32) int32 {
	layer := o.parentLayer[x]
	return o.layered[o.LastOnCircuit(o.layered[:layer.to], layer.from, x)]
}
