package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// Dual returns the matroid whose bases are the complements of the bases of m: a set is
// independent if deleting it leaves the rank of m as it was. Building it, and each call to
// Independent, finds one base of m. Its view trades the circuits and cocircuits of m's view.
func Dual[E comparable](m Matroid[E]) (Matroid[E], error) {
	if twice, ok := m.(*dual[E]); ok {
		return twice.inner, nil
	}
	ground, err := groundset.Of(m)
	if err != nil {
		return nil, err
	}
	// The base is drawn from the far end, so that a greedy run in order seldom meets it.
	order := lists.Range[int32](ground.Len())
	slices.Reverse(order)
	return &dual[E]{ground, m, runGreedy(m, ground, order).members}, nil
}

type dual[E comparable] struct {
	*groundset.Set[E]
	inner Matroid[E]
	base  []int32
}

func (m *dual[E]) Independent(set []E) bool { return m.Holds(set) && m.Rank(set) == len(set) }

func (m *dual[E]) Rank(set []E) int {
	positions, _ := m.Positions(set)
	rest, _ := Rank(m.inner, m.Elements(bitset.New(m.Len(), positions...).Others(m.Len())))
	return len(positions) + rest - len(m.base) // r*(S) = |S| + r(E − S) − r(E)
}

func (m *dual[E]) NewView() View {
	v := &dualView{
		n: m.Len(), held: bitset.New(m.Len()), base: bitset.New(m.Len(), m.base...), blocked: bitset.NewMarks(m.Len()),
	}
	v.viewOfBase = func() View {
		inner := viewOf(m.inner)
		if inner != nil {
			for _, e := range v.base.Members() {
				inner.Add(e)
			}
		}
		return inner
	}
	v.inner = v.viewOfBase()
	if v.inner == nil {
		return nil
	}
	v.offered = shortcutsOf(v.inner)
	return v
}

// dualView keeps a base of the inner matroid that avoids the held set. An element outside that base
// can always be added; one inside, only if another can take its place.
type dualView struct {
	n          int
	held, base bitset.Set
	blocked    bitset.Marks // known not to be addable, until something is removed
	inner      View
	offered    Shortcuts // by inner
	viewOfBase func() View
	scratch    []int32
}

// substitute returns an element that is not held and can take the place of x in the base, or −1.
func (v *dualView) substitute(x int32) int32 {
	v.scratch = v.Circuit(x, v.scratch[:0])
	best := int32(-1)
	for _, z := range v.scratch {
		if !v.held.Has(z) {
			best = max(best, z)
		}
	}
	return best
}

func (v *dualView) CanAdd(x int32) bool {
	if v.base.Has(x) && !v.blocked.Has(x) && v.substitute(x) < 0 {
		v.blocked.Add(x)
	}
	return !v.blocked.Has(x)
}

func (v *dualView) Add(x int32) {
	if v.base.Has(x) {
		z := v.substitute(x)
		v.inner.Remove(x)
		v.inner.Add(z)
		v.base.Remove(x)
		v.base.Add(z)
	}
	v.held.Add(x)
}

func (v *dualView) Remove(y int32) {
	v.held.Remove(y)
	v.blocked.Clear()
}

// Circuit is the cocircuit of x in the base.
func (v *dualView) Circuit(x int32, out []int32) []int32 {
	if v.offered.Cocircuit != nil {
		return v.offered.Cocircuit(x, out)
	}
	v.inner.Remove(x)
	for _, z := range v.base.Others(v.n) {
		if v.inner.CanAdd(z) {
			out = append(out, z)
		}
	}
	v.inner.Add(x)
	return out
}

// cocircuit is the circuit of y in the base, without the elements that can be added anyway.
func (v *dualView) cocircuit(y int32, out []int32) []int32 {
	all := v.inner.Circuit(y, out)
	kept := slices.DeleteFunc(all[len(out):], v.CanAdd)
	return all[:len(out)+len(kept)]
}

func (v *dualView) Shortcuts() Shortcuts {
	s := Shortcuts{Cocircuit: v.cocircuit, Overhead: v.offered.Overhead}
	if v.offered.SweepCircuits != nil {
		s.SweepCocircuits = v.sweepCocircuits
		if v.offered.SweepCocircuits != nil {
			s.SweepCircuits = v.sweepCircuits
		}
	}
	return s
}

// snapshot copies the base, which moves as the set grows, and finds what can be added now.
func (v *dualView) snapshot() (copied Shortcuts, addable func(int32) bool) {
	copied = shortcutsOf(v.viewOfBase())
	// A spare element is neither held nor in the base. It frees every element on its circuit.
	spare := slices.DeleteFunc(v.base.Others(v.n), v.held.Has)
	free := bitset.New(v.n, spare...)
	for _, arc := range copied.SweepCircuits()(spare, nil) {
		free.Add(arc.To)
	}
	return copied, free.Has
}

func (v *dualView) sweepCircuits() Sweep {
	copied, addable := v.snapshot()
	sweep := copied.SweepCocircuits()
	return func(layer []int32, arcs []Arc) []Arc {
		return sweep(slices.DeleteFunc(slices.Clone(layer), addable), arcs)
	}
}

func (v *dualView) sweepCocircuits() Sweep {
	copied, addable := v.snapshot()
	sweep := copied.SweepCircuits()
	return func(layer []int32, arcs []Arc) []Arc {
		layer = slices.DeleteFunc(slices.Clone(layer), addable)
		found := slices.DeleteFunc(sweep(layer, nil), func(arc Arc) bool { return addable(arc.To) })
		return append(arcs, found...)
	}
}
