package recall

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/exchange"
)

// shelf is a base, in an order that keeps the members of the circuits found so far together.
//
// A call takes time for each element that it passes, and a binary search over prefixes passes r·log r. If a
// circuit lies within half of the shelf, the other half need never be passed again, which leaves O(r).
type shelf struct {
	oracle *exchange.Oracle
	order  []int32
}

// circuit lists the members that x can replace.
func (s *shelf) circuit(x int32) []int32 {
	const fewMembers = 64 // among which the prefixes are short, and take fewer calls
	part := s.order
	for len(part) > fewMembers {
		if half := len(part) / 2; !s.oracle.Accepts(part[:half], x) {
			part = part[:half]
		} else if !s.oracle.Accepts(part[half:], x) {
			part = part[half:]
		} else {
			break
		}
	}
	circuit := s.oracle.CircuitWithin(part, x, nil)
	if len(circuit) > 1 {
		slices.Sort(circuit)
		onCircuit := func(e int32) bool { return lists.SortedHas(circuit, e) }
		from := slices.IndexFunc(part, onCircuit)
		rest := slices.DeleteFunc(slices.Clone(part[from:]), onCircuit)
		copy(part[from:], slices.Concat(circuit, rest))
	}
	return circuit
}
