package exchange

import (
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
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
	return s.derived(len(keep), s.view.(matroid.Divisible).Minor(keep).NewView)
}

// NewView returns a fresh view of a matroid that is not bare.
func (s *Side) NewView() matroid.View { return s.matroid.NewView() }

// Derive returns a side for a matroid on n positions that has been made from this one.
func (s *Side) Derive(n int, newView func() matroid.View, meter *work.Meter) *Side {
	return NewSide(s.derived(n, newView), meter)
}

func (s *Side) derived(n int, newView func() matroid.View) Matroid {
	independent := func(set []int32) bool { return groundset.TakesAll(newView(), set) }
	return Matroid{Number: s.matroid.Number, Len: n, Independent: independent, NewView: newView}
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
