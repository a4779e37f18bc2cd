package recall

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/matroid"
)

// view holds a part of the table's base. So the set spans an element just if it holds all of its circuit.
type view struct {
	table *table
	held  bitset.Set
}

// vacancy returns a member of the base that is on the circuit of x and not held, or −1.
func (v *view) vacancy(x int32) int32 {
	for _, y := range v.table.lists[x] {
		if !v.held.Has(y) {
			return y
		}
	}
	return -1
}

func (v *view) CanAdd(x int32) bool { return v.table.base.Has(x) || v.vacancy(x) >= 0 }

func (v *view) Add(x int32) {
	if !v.table.base.Has(x) {
		y := v.vacancy(x)
		if y < 0 {
			work.Abort(ErrGivenUp) // in a matroid, the solver's exchanges would be valid
		}
		v.table.swap(x, y)
	}
	v.held.Add(x)
}

func (v *view) Remove(y int32) { v.held.Remove(y) }

func (v *view) Circuit(x int32, out []int32) []int32 {
	if v.CanAdd(x) {
		work.Abort(ErrGivenUp) // in a matroid, the solver would know what its set spans
	}
	return append(out, v.table.lists[x]...)
}

func (v *view) cocircuit(y int32, out []int32) []int32 {
	all := append(out, v.table.lists[y]...)
	return all[:len(out)+len(slices.DeleteFunc(all[len(out):], v.CanAdd))]
}

func (v *view) Shortcuts() matroid.Shortcuts { return matroid.Shortcuts{Cocircuit: v.cocircuit} }
