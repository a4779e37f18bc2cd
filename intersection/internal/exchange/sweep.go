package exchange

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/matroid"
)

// SweepCircuits starts a sweep from outsiders to the members on their circuits. The caller keeps
// reached up to date with what its search has seen.
func (s *Side) SweepCircuits(reached bitset.Set) matroid.Sweep {
	switch {
	case s.Bare():
		return s.oracle.sweepCircuits()
	case s.shortcuts.SweepCircuits != nil:
		return s.shortcuts.SweepCircuits()
	}
	return sweepByListing(s.Circuit, reached)
}

// SweepCocircuits starts a sweep from members to the outsiders of their cocircuits. The arcs of
// a bare matroid start at [Deferred].
func (s *Side) SweepCocircuits(reached bitset.Set) matroid.Sweep {
	switch {
	case s.Bare():
		return s.oracle.sweepCocircuits(reached)
	case s.shortcuts.SweepCocircuits != nil:
		return s.shortcuts.SweepCocircuits()
	case s.shortcuts.Cocircuit != nil:
		return sweepByListing(s.Cocircuit, reached)
	}
	return s.sweepByRemoving(reached)
}

// sweepByListing lists each circuit or cocircuit whole, and drops the repeats.
func sweepByListing(list func(e int32, buffer []int32) []int32, reached bitset.Set) matroid.Sweep {
	seen := slices.Clone(reached)
	repeated := func(target int32) bool { return seen.AddNew(target) == 0 }
	return matroid.SweepWith(func(e int32, out []int32) []int32 {
		return slices.DeleteFunc(list(e, out), repeated)
	})
}

// sweepByRemoving serves a view that lists only circuits. It takes a whole layer out of the set
// to see which outsiders that frees, so a layer costs one pass and not one for each member.
func (s *Side) sweepByRemoving(reached bitset.Set) matroid.Sweep {
	unreached := s.Outsiders()
	fromEnd := make([]int, s.Len()) // a member's place in the layer, counted back from 1; else 0
	var freed, circuit []int32
	return func(layer []int32, arcs []matroid.Arc) []matroid.Arc {
		unreached = slices.DeleteFunc(unreached, reached.Has)
		freed = s.freedBy(layer, unreached, freed[:0])
		for i, y := range layer {
			fromEnd[y] = len(layer) - i
		}
		for _, x := range freed {
			// The parent is the earliest member of the layer on the circuit, just as if the layer
			// had been taken one by one. matroid.Sweep says why that matters.
			earliest := 0
			circuit = s.Circuit(x, circuit)
			for _, y := range circuit {
				earliest = max(earliest, fromEnd[y])
			}
			if earliest == 0 {
				witness := append(s.set.Members(), x)
				work.Abort(s.Blame("the view's Circuit disagrees with its CanAdd for this set", witness))
			}
			arcs = append(arcs, matroid.Arc{From: layer[len(layer)-earliest], To: x})
		}
		for _, y := range layer {
			fromEnd[y] = 0
		}
		return arcs
	}
}
