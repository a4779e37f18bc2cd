// Package transversal provides the matroids of assignment: a set is independent if its elements
// can each be given a slot, a time step, or a path of their own.
package transversal

import (
	"fmt"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/matroid"
)

// System is a transversal matroid, which can also say who gets which slot. The zero value has no elements.
type System[E, S comparable] struct {
	ground  *groundset.Set[E]
	network *network
	slots   []S
}

// Slots returns the matroid in which a set is independent if each element can have one of its
// slots, and no slot more elements than its capacity. A nil capacity allows one in each. With m
// pairs of element and slot, it takes O(m), and so does a test, a circuit or a sweep at worst.
func Slots[E, S comparable](ground []E, slots func(E) []S, capacity func(S) int) (*System[E, S], error) {
	if slots == nil {
		return nil, fmt.Errorf("%w: the slots function is nil", matroid.ErrArgument)
	}
	set, err := groundset.New(ground)
	if err != nil {
		return nil, err
	}
	var owners []int32
	var wanted []S
	for i, e := range ground {
		for _, slot := range slots(e) {
			owners = append(owners, int32(i))
			wanted = append(wanted, slot)
		}
	}
	numbers, names, err := numbering.Keys(wanted)
	if err != nil {
		return nil, err
	}
	if capacity == nil {
		capacity = matroid.Each[S](1)
	}
	// The nodes are the elements, and then the slots.
	n := int32(len(ground))
	sink := make([]int32, n, len(ground)+len(names))
	for _, name := range names {
		room := capacity(name)
		if room < 0 {
			return nil, fmt.Errorf("%w: slot %v has the negative capacity %d", matroid.ErrArgument, name, room)
		}
		sink = append(sink, int32(min(room, len(ground))))
	}
	ends := make([]int32, 0, 2*len(owners))
	for i, owner := range owners {
		ends = append(ends, owner, n+numbers[i])
	}
	return &System[E, S]{set, newNetwork(n, ends, sink, (*network).liftSlots), names}, nil
}

// orEmpty stands in for a system that did not come from [Slots].
func (m *System[E, S]) orEmpty() *System[E, S] {
	if m == nil || m.ground == nil {
		m, _ = Slots(nil, func(E) []S { return nil }, nil) // which cannot fail
	}
	return m
}

// Ground returns a copy of the elements, in O(n).
func (m *System[E, S]) Ground() []E { return m.orEmpty().ground.Ground() }

// Independent reports whether the set can be assigned, with one search per element.
func (m *System[E, S]) Independent(set []E) bool { return m.orEmpty().ground.Accepts(m.NewView(), set) }

// NewView returns a view that keeps an assignment and mends it. It takes O(m).
func (m *System[E, S]) NewView() matroid.View { return m.orEmpty().network.newFlow() }

// Assign returns a slot for each element of an independent set, in the order of set. It costs
// as much as Independent.
func (m *System[E, S]) Assign(set []E) ([]S, error) {
	m = m.orEmpty()
	positions, err := m.ground.Positions(set)
	if err != nil {
		return nil, err
	}
	f := m.network.newFlow()
	for i, x := range positions {
		if !f.CanAdd(x) {
			return nil, fmt.Errorf("%w: the set is dependent: no slot can be freed for %v", matroid.ErrArgument, set[i])
		}
		f.Add(x)
	}
	return lists.Map(positions, func(x int32) S {
		node := m.network.arcs[f.outflow(x)].to
		return m.slots[node-m.network.elements]
	}), nil
}

// Gammoid returns the matroid in which a set of vertices from ground is independent if directed
// paths that share no vertex lead from them to as many targets. A target is such a path by
// itself. With m arcs, it takes O(m), and so does a test, a circuit or a sweep at worst.
func Gammoid[V comparable, A any](
	ground []V, arcs []A, ends func(A) (from, to V), targets []V,
) (matroid.Matroid[V], error) {
	if ends == nil {
		return nil, fmt.Errorf("%w: the ends function is nil", matroid.ErrArgument)
	}
	set, err := groundset.New(ground)
	if err != nil {
		return nil, err
	}
	named := set.Ground()
	for _, arc := range arcs {
		from, to := ends(arc)
		named = append(named, from, to)
	}
	numbers, vertices, err := numbering.Keys(append(named, targets...))
	if err != nil {
		return nil, err
	}
	// Each vertex is an entrance and an exit, with one arc between, so that one path can use it.
	n := int32(len(ground))
	entrance := func(v int32) int32 { return n + 2*v }
	exit := func(v int32) int32 { return n + 2*v + 1 }
	var links []int32
	for v := range int32(len(vertices)) {
		links = append(links, entrance(v), exit(v))
		if v < n { // the ground set was numbered first
			links = append(links, v, entrance(v))
		}
	}
	for i := len(ground); i < len(named); i += 2 {
		links = append(links, exit(numbers[i]), entrance(numbers[i+1]))
	}
	sink := make([]int32, len(ground)+2*len(vertices))
	for _, v := range numbers[len(named):] {
		sink[exit(v)] = 1
	}
	return &gammoid[V]{set, newNetwork(n, links, sink, (*network).liftPaths)}, nil
}

type gammoid[V comparable] struct {
	*groundset.Set[V]
	network *network
}

func (m *gammoid[V]) Independent(set []V) bool { return m.Accepts(m.NewView(), set) }
func (m *gammoid[V]) NewView() matroid.View    { return m.network.newFlow() }
