package matroid

import (
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
)

// Dual returns the matroid whose bases are the complements of the bases of m: a set is
// independent if deleting it leaves the rank of m as it was. Building it takes O(n), and each
// call to Independent finds one base of m. Its view trades the circuits and cocircuits of m's view.
func Dual[E comparable](m Matroid[E]) (Matroid[E], error) {
	if twice, ok := m.(*dual[E]); ok {
		return twice.inner, nil
	}
	ground, err := groundset.Of(m)
	if err != nil {
		return nil, err
	}
	rank := sync.OnceValue(func() int {
		rank, _ := Rank(m, ground.Ground())
		return rank
	})
	return &dual[E]{ground, m, rank}, nil
}

type dual[E comparable] struct {
	*groundset.Set[E]
	inner     Matroid[E]
	innerRank func() int
}

func (m *dual[E]) Independent(set []E) bool { return m.Holds(set) && m.Rank(set) == len(set) }

func (m *dual[E]) Rank(set []E) int {
	positions, _ := m.Positions(set)
	rest, _ := Rank(m.inner, m.Elements(bitset.New(m.Len(), positions...).Others(m.Len())))
	return len(positions) + rest - m.innerRank() // r*(S) = |S| + r(E − S) − r(E)
}

func (m *dual[E]) NewView() View {
	newInner := func() View { return viewOf(m.inner) }
	if inner := newInner(); inner != nil {
		return newDualView(m.Len(), shortcutsOf(inner), newInner)
	}
	return nil
}
