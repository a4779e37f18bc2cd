// Package union is the view of a union of matroids: Edmonds' matroid partition, one element at a time.
//
// It works on copies, one of each element for each matroid that has it, and holds one copy of each member.
// An element that no matroid can simply take can push out any member on the circuit of one of its copies,
// which must then go elsewhere in turn. If no chain of pushes ends well, those members are its circuit.
package union

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// none stands for no copy, or no push.
const none = -1

// View is a matroid.View.
type View struct {
	lifting  matroid.Lifting
	copiesOf buckets.Index
	copies   matroid.View
	holder   []int32      // the copy of each member
	stuck    bitset.Marks // no chain from these ends well, until something is removed

	// The latest search.
	pushes  []push
	vacancy int32 // the copy that the last of the pushes can have, or none
	reached bitset.Marks
	circuit []int32
}

// push is an element that a search has reached.
type push struct {
	element int32
	by      int32 // the copy that takes its place
	from    int32 // the index of the push of that copy's element
}

// NewView returns an empty view, given one of the lifting's copies.
func NewView(lifting matroid.Lifting, copiesOf buckets.Index, copies matroid.View) *View {
	n := len(copiesOf.Start) - 1
	return &View{
		lifting: lifting, copiesOf: copiesOf, copies: copies, holder: lists.Filled(n, int32(none)),
		stuck: bitset.NewMarks(n), vacancy: none, reached: bitset.NewMarks(n),
	}
}

// reach records a push, and reports whether it ends a chain.
func (v *View) reach(p push) bool {
	v.pushes = append(v.pushes, p)
	for _, c := range v.copiesOf.Of(p.element) {
		if c != v.holder[p.element] && v.copies.CanAdd(c) {
			v.vacancy = c
			return true
		}
	}
	return false
}

// search goes breadth first through the members that enter lets in, and reports whether a chain ends well.
func (v *View) search(x int32, enter func(y int32) bool) bool {
	v.pushes, v.vacancy = v.pushes[:0], none
	if v.reach(push{x, none, none}) {
		return true
	}
	thinning, thins := v.copies.(matroid.Thinnable)
	if thins {
		defer thinning.Restore()
	}
	for i := 0; i < len(v.pushes); i++ {
		e := v.pushes[i].element
		for _, c := range v.copiesOf.Of(e) {
			if c == v.holder[e] {
				continue
			}
			v.circuit = v.copies.Circuit(c, v.circuit[:0])
			for _, held := range v.circuit {
				if thins {
					thinning.Omit(held)
				}
				if y := v.lifting.Original[held]; enter(y) && v.reach(push{y, c, int32(i)}) {
					return true
				}
			}
		}
	}
	return false
}

// once returns a test that lets each element in once.
func once(marks *bitset.Marks) func(int32) bool {
	return func(y int32) bool {
		isNew := !marks.Has(y)
		marks.Add(y)
		return isNew
	}
}

// CanAdd never searches a member in vain twice, until something is removed.
func (v *View) CanAdd(x int32) bool {
	if v.stuck.Has(x) {
		return false
	}
	v.reached.Clear()
	isNew := once(&v.reached)
	if v.search(x, func(y int32) bool { return !v.stuck.Has(y) && isNew(y) }) {
		return true
	}
	for _, p := range v.pushes {
		v.stuck.Add(p.element)
	}
	return false
}

// Add makes all the pushes of a chain at once. Each member was reached by the first copy that could, so
// the chain has no shortcut, and every matroid's set stays independent.
func (v *View) Add(x int32) {
	if v.vacancy == none || v.pushes[0].element != x {
		v.CanAdd(x)
	}
	last, entering := v.pushes[len(v.pushes)-1], v.circuit[:0]
	for p := last; p.by != none; p = v.pushes[p.from] {
		v.copies.Remove(v.holder[p.element])
		entering = append(entering, p.by)
	}
	for _, c := range append(entering, v.vacancy) {
		v.copies.Add(c)
		v.holder[v.lifting.Original[c]] = c
	}
	v.vacancy = none
}

// Remove takes no search.
func (v *View) Remove(y int32) {
	v.copies.Remove(v.holder[y])
	v.holder[y], v.vacancy = none, none
	v.stuck.Clear()
}

// Circuit takes a whole search.
func (v *View) Circuit(x int32, out []int32) []int32 {
	v.reached.Clear()
	return v.unmarked(x, &v.reached, out)
}

// unmarked appends and marks the members on the circuit of x that have no mark. All that a marked member
// can push out is marked too, so the search need not pass it.
func (v *View) unmarked(x int32, marks *bitset.Marks, out []int32) []int32 {
	v.search(x, once(marks))
	for _, p := range v.pushes[1:] {
		out = append(out, p.element)
	}
	return out
}

// Shortcuts are a sweep of circuits, and the copies.
func (v *View) Shortcuts() matroid.Shortcuts {
	return matroid.Shortcuts{
		Pace: capability.Shortcuts(v.copies).Pace,
		SweepCircuits: func() matroid.Sweep {
			reported := bitset.NewMarks(len(v.holder))
			return matroid.SweepWith(func(x int32, out []int32) []int32 {
				if v.CanAdd(x) {
					return out
				}
				return v.unmarked(x, &reported, out)
			})
		},
		Lift: func() matroid.Lifting { return v.lifting },
	}
}
