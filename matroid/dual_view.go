package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
)

// dualView keeps a base of the inner matroid that avoids the held set. The other elements are spare, and
// can always be added. One of the base can be added only if a spare one can take its place.
type dualView struct {
	n           int
	held        bitset.Set
	base        bitset.Set // nil while a new one is due
	spares      int
	blocked     bitset.Marks // known not to be addable, until something is removed
	overlapping []int32      // held, but still in the base

	// What is known until anything changes.
	found    Arc        // from an element of the base to a substitute
	searches int        // for substitutes
	addable  bitset.Set // or nil

	inner    View
	offered  Shortcuts // by inner
	newInner func() View
	tick     func() // for inner views, or nil
	scratch  []int32
	steps    int // since the last overhead
}

// newDualView finds no base yet. That waits for its first use, by when it has been given its pace.
func newDualView(n int, offered Shortcuts, newInner func() View) *dualView {
	return &dualView{
		n: n, held: bitset.New(n), blocked: bitset.NewMarks(n), offered: offered, newInner: newInner,
	}
}

// freshInner returns an empty inner view.
func (v *dualView) freshInner() View {
	inner := v.newInner()
	if v.tick != nil {
		shortcutsOf(inner).Pace(v.tick)
	}
	return inner
}

// baseBeside fills an inner view with a base that avoids the held set. It draws on the elements of last
// only where it must, and then from the far end, so that a greedy run in order seldom meets the base.
func (v *dualView) baseBeside(inner View, last []int32) bitset.Set {
	late := slices.Clone(v.held)
	for _, e := range last {
		late.Add(e)
	}
	order := slices.Concat(last, late.Others(v.n))
	slices.Reverse(order)
	return bitset.New(v.n, fill(inner, order)...)
}

// greedy needs no substitutes: the first elements that can be deleted are those that the last base leaves.
func (v *dualView) greedy(order []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(order), v.baseBeside(v.freshInner(), order).Has)
}

func (v *dualView) forget() { v.found.From, v.searches, v.addable = -1, 0, nil }

func (v *dualView) isSpare(e int32) bool { return !v.held.Has(e) && !v.base.Has(e) }

// substitute returns a spare element that can take the place of x in the base, or −1. It prefers the far
// end, which a greedy run in order meets last.
func (v *dualView) substitute(x int32) int32 {
	if v.found.From == x {
		return v.found.To
	}
	v.found = Arc{x, -1}
	v.searches++
	if v.offered.Cocircuit != nil {
		v.scratch = v.offered.Cocircuit(x, v.scratch[:0])
		for _, z := range v.scratch {
			if v.isSpare(z) {
				v.found.To = max(v.found.To, z)
			}
		}
		return v.found.To
	}
	v.steps += v.n
	v.inner.Remove(x)
	for z := int32(v.n) - 1; z >= 0 && v.found.To < 0; z-- {
		if v.isSpare(z) && v.inner.CanAdd(z) {
			v.found.To = z
		}
	}
	v.inner.Add(x)
	return v.found.To
}

func (v *dualView) CanAdd(x int32) bool {
	v.settle()
	if !v.base.Has(x) {
		return true
	}
	if !v.blocked.Has(x) && !v.hasSubstitute(x) {
		v.blocked.Add(x)
	}
	return !v.blocked.Has(x)
}

// hasSubstitute turns from searches to one sweep, once those have cost about as much.
func (v *dualView) hasSubstitute(x int32) bool {
	searchesPerSweep := 32
	if v.offered.Cocircuit == nil {
		searchesPerSweep = 1
	}
	switch {
	case v.spares == 0:
		return false
	case v.addable != nil || v.searches >= searchesPerSweep && v.offered.SweepCircuits != nil:
		return v.allAddable().Has(x)
	}
	return v.substitute(x) >= 0
}

// allAddable returns the spare elements, and all on their circuits.
func (v *dualView) allAddable() bitset.Set {
	if v.addable == nil {
		v.steps += v.n
		spare := slices.DeleteFunc(v.base.Others(v.n), v.held.Has)
		v.addable = bitset.New(v.n, spare...)
		for _, arc := range v.offered.SweepCircuits()(spare, nil) {
			v.addable.Add(arc.To)
		}
		for _, e := range v.addable.Others(v.n) {
			v.blocked.Add(e) // which outlasts additions
		}
	}
	return v.addable
}

func (v *dualView) Add(x int32) {
	const fewSubstitutes = 64 // for more, a new base is cheaper
	switch {
	case v.base == nil || !v.base.Has(x):
		v.forget()
	case len(v.overlapping) < fewSubstitutes:
		v.overlapping = append(v.overlapping, x)
	default:
		v.base = nil
	}
	v.held.Add(x)
	v.spares--
}

func (v *dualView) Remove(y int32) {
	v.settle()
	v.held.Remove(y)
	v.spares++
	v.forget()
	v.blocked.Clear()
}

// settle makes sure that there is a base, and that it avoids the held set.
func (v *dualView) settle() {
	if v.base == nil {
		v.inner = v.freshInner()
		v.offered, v.base = shortcutsOf(v.inner), v.baseBeside(v.inner, nil)
		v.spares, v.overlapping = v.n-len(v.base.Members())-len(v.held.Members()), nil
		v.forget()
	}
	for _, x := range v.overlapping {
		z := v.substitute(x)
		v.inner.Remove(x)
		v.inner.Add(z)
		v.base.Remove(x)
		v.base.Add(z)
		v.forget()
	}
	v.overlapping = v.overlapping[:0]
}

// Circuit is the cocircuit of x in the base.
func (v *dualView) Circuit(x int32, out []int32) []int32 {
	v.settle()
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
