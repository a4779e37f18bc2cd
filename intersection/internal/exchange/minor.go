package exchange

import (
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// Divisible reports whether the side can give its sites and its minors.
func (s *Side) Divisible() bool {
	_, ok := s.view.(matroid.Divisible)
	return ok
}

// Sites is that of matroid.Divisible.
func (s *Side) Sites() (sites []int32, count int) { return s.view.(matroid.Divisible).Sites() }

// Minor returns the matroid that is left once the set is contracted and only keep remains, in that
// order.
func (s *Side) Minor(keep []int32) Matroid {
	minor := s.view.(matroid.Divisible).Minor(keep)
	independent := func(set []int32) bool { return groundset.TakesAll(minor.NewView(), set) }
	return Matroid{Number: s.matroid.Number, Len: len(keep), Independent: independent, NewView: minor.NewView}
}

// Renumbered returns both matroids with order[i] as their position i. Their own oracles still answer
// Independent, so a result is confirmed by more than the copies that found it.
func Renumbered(sides [2]*Side, order []int32) (renumbered [2]*Side) {
	for i, side := range sides {
		side.Reset() // so that the minor contracts nothing
		m, independent := side.Minor(order), side.matroid.Independent
		m.Independent = func(set []int32) bool { return independent(lists.Pick(order, set)) }
		renumbered[i] = NewSide(m, side.Meter)
	}
	return renumbered
}
