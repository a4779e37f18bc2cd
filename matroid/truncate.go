package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
)

// Truncate returns m with independent sets limited to k elements. It takes O(n), and passes
// on the view and its shortcuts. To ask for the best set of k elements, the solver's own
// OfSize goal is faster.
func Truncate[E comparable](m Matroid[E], k int) (Matroid[E], error) {
	ground, err := groundset.Of(m)
	if err != nil {
		return nil, err
	}
	if k < 0 {
		return nil, invalid("the rank %d is negative", k)
	}
	return &truncated[E]{ground, m, k}, nil
}

type truncated[E comparable] struct {
	*groundset.Set[E]
	inner Matroid[E]
	limit int
}

func (m *truncated[E]) Independent(set []E) bool {
	return len(set) <= m.limit && m.inner.Independent(set)
}

func (m *truncated[E]) Rank(set []E) int {
	rank, _ := Rank(m.inner, set)
	return min(rank, m.limit)
}

func (m *truncated[E]) NewView() View {
	inner := viewOf(m.inner)
	if inner == nil {
		return nil
	}
	return newTruncatedView(inner, m.Len(), m.limit)
}

func newTruncatedView(inner View, n, limit int) *truncatedView {
	return &truncatedView{inner: inner, held: bitset.New(n), n: n, limit: limit, room: limit}
}

type truncatedView struct {
	inner          View
	held           bitset.Set
	n, limit, room int
	cut            []int32 // what cutOff has listed for this set, or nil
}

func (v *truncatedView) CanAdd(x int32) bool { return v.room > 0 && v.inner.CanAdd(x) }

func (v *truncatedView) Add(x int32) {
	v.inner.Add(x)
	v.held.Add(x)
	v.room, v.cut = v.room-1, nil
}

func (v *truncatedView) Remove(y int32) {
	v.inner.Remove(y)
	v.held.Remove(y)
	v.room, v.cut = v.room+1, nil
}

func (v *truncatedView) Circuit(x int32, out []int32) []int32 {
	if v.inner.CanAdd(x) { // only the limit keeps x out, so it can replace any member
		return append(out, v.held.Members()...)
	}
	return v.inner.Circuit(x, out)
}

// cutOff lists the elements that only the limit keeps out; any member can make way for them. A search asks
// once for each member that it reaches, so the list is kept. The caller must not change it.
func (v *truncatedView) cutOff() []int32 {
	if v.room == 0 && v.cut == nil {
		v.cut = slices.DeleteFunc(v.held.Others(v.n), func(x int32) bool { return !v.inner.CanAdd(x) })
	}
	return v.cut
}

func (v *truncatedView) Shortcuts() Shortcuts {
	inner := shortcutsOf(v.inner)
	s := Shortcuts{Overhead: inner.Overhead, Pace: inner.Pace}
	if inner.Cocircuit != nil {
		s.Cocircuit = func(y int32, out []int32) []int32 { return append(inner.Cocircuit(y, out), v.cutOff()...) }
	}
	if inner.SweepCircuits != nil {
		s.SweepCircuits = func() Sweep { return v.sweepCircuits(inner.SweepCircuits()) }
	}
	if inner.SweepCocircuits != nil {
		s.SweepCocircuits = func() Sweep { return v.sweepCocircuits(inner.SweepCocircuits()) }
	}
	if inner.RankCircuits != nil {
		s.RankCircuits = func(price func(int32) Price) CircuitRanking { return v.rankCircuits(inner, price) }
	}
	if inner.RankCocircuits != nil {
		s.RankCocircuits = func(price func(int32) Price) Ranking { return v.rankCocircuits(inner, price) }
	}
	if inner.Greedy != nil {
		s.Greedy = func(order []int32) []int32 {
			kept := inner.Greedy(order)
			return kept[:min(v.room, len(kept))]
		}
	}
	if inner.Lift != nil {
		s.Lift = func() Lifting { return truncateLifting(inner.Lift(), v.limit) }
	}
	return s
}

func (v *truncatedView) sweepCircuits(inner Sweep) Sweep {
	wasFull, unreported := v.room == 0, slices.Clone(v.held)
	finished := false
	return func(layer []int32, arcs []Arc) []Arc {
		if finished {
			return arcs
		}
		// The first element that only the limit keeps out takes every member that is left.
		free := slices.IndexFunc(layer, v.inner.CanAdd)
		from := len(arcs)
		arcs = inner(slices.DeleteFunc(slices.Clone(layer), v.inner.CanAdd), arcs)
		for _, arc := range arcs[from:] {
			unreported.Remove(arc.To)
		}
		if wasFull && free >= 0 {
			finished = true
			for _, y := range unreported.Members() {
				arcs = append(arcs, Arc{layer[free], y})
			}
		}
		return arcs
	}
}

func (v *truncatedView) sweepCocircuits(inner Sweep) Sweep {
	waiting := v.cutOff() // in every cocircuit, so the first member to ask takes them all
	return func(layer []int32, arcs []Arc) []Arc {
		if len(layer) > 0 {
			for _, x := range waiting {
				arcs = append(arcs, Arc{layer[0], x})
			}
			waiting = nil
		}
		return inner(layer, arcs)
	}
}
