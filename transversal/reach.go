package transversal

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/matroid"
)

// explore appends an arc to each element that the roots reach, or backwards that reaches them:
// members forwards, outsiders backwards. It goes only where enter allows, and marks where it has
// been. All roots advance together, so that each gets a share; since their shares have no node in
// common, their arcs can be exchanged at once.
func (f *flow) explore(
	roots []int32, backwards bool, marks *bitset.Marks, enter func(int32) bool, arcs []matroid.Arc,
) []matroid.Arc {
	f.walk = f.walk[:0]
	visit := func(root, node int32) {
		if !marks.Has(node) && enter(node) {
			marks.Add(node)
			found := matroid.Arc{From: root, To: node}
			f.walk = append(f.walk, found)
			if node < f.net.elements && f.held.Has(node) != backwards {
				arcs = append(arcs, found)
			}
		}
	}
	for _, root := range roots {
		visit(root, root)
	}
	for i := 0; i < len(f.walk); i++ {
		at := f.walk[i]
		for a := f.net.start[at.To]; a < f.net.start[at.To+1]; a++ {
			if f.residual.Has(a) != backwards { // exactly one of an arc and its reverse is residual
				visit(at.From, f.net.arcs[a].to)
			}
		}
	}
	return arcs
}

func anywhere(int32) bool { return true }

func (f *flow) isDead(node int32) bool { return !f.CanAdd(node) }

func (f *flow) list(e int32, backwards bool, enter func(int32) bool, out []int32) []int32 {
	f.listed.Clear()
	f.found = f.explore([]int32{e}, backwards, &f.listed, enter, f.found[:0])
	for _, arc := range f.found {
		out = append(out, arc.To)
	}
	return out
}

func (f *flow) Circuit(x int32, out []int32) []int32 { return f.list(x, false, anywhere, out) }

func (f *flow) Shortcuts() matroid.Shortcuts {
	sweep := func(backwards bool, enter func(int32) bool) matroid.Sweep {
		marks := bitset.NewMarks(len(f.net.sink))
		return func(layer []int32, arcs []matroid.Arc) []matroid.Arc {
			return f.explore(layer, backwards, &marks, enter, arcs)
		}
	}
	return matroid.Shortcuts{
		Cocircuit:       func(y int32, out []int32) []int32 { return f.list(y, true, f.isDead, out) },
		SweepCircuits:   func() matroid.Sweep { return sweep(false, anywhere) },
		SweepCocircuits: func() matroid.Sweep { return sweep(true, f.isDead) },
		Pace:            func(tick func()) { f.tick = tick },
		Lift:            func() matroid.Lifting { return f.net.lift(f.net) },
	}
}
