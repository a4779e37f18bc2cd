package matroid

import (
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// Restrict returns m on the elements of keep alone, in that order. It takes O(n), and passes
// every capability through.
func Restrict[E comparable](m Matroid[E], keep []E) (Matroid[E], error) {
	ground, kept, err := locate(m, keep)
	if err != nil {
		return nil, err
	}
	return newMinor(m, ground, kept, nil), nil
}

// Delete returns m without the elements of drop. It takes O(n), and passes every capability
// through.
func Delete[E comparable](m Matroid[E], drop []E) (Matroid[E], error) {
	ground, dropped, err := locate(m, drop)
	if err != nil {
		return nil, err
	}
	return newMinor(m, ground, bitset.New(ground.Len(), dropped...).Others(ground.Len()), nil), nil
}

// Contract returns what is left of m once set is taken: a set of the other elements is
// independent if it raises the rank of set by its size. It takes O(n) and passes every capability through.
// Its first use, and each view, tests the elements of set.
func Contract[E comparable](m Matroid[E], set []E) (Matroid[E], error) {
	ground, taken, err := locate(m, set)
	if err != nil {
		return nil, err
	}
	rest := bitset.New(ground.Len(), taken...).Others(ground.Len())
	return newMinor(m, ground, rest, taken), nil
}

type minor[E comparable] struct {
	*groundset.Set[E]
	numbers *renumbering
	inner   Matroid[E]
	taken   func() []E // a largest independent subset of what is contracted
}

// renumbering relates a minor's positions to those of the matroid that it came from.
type renumbering struct {
	toInner    []int32
	toOuter    []int32 // −1 for an element that is gone
	contracted []int32
}

func newMinor[E comparable](m Matroid[E], ground *groundset.Set[E], kept, contracted []int32) Matroid[E] {
	taken := sync.OnceValue(func() []E {
		if len(contracted) == 0 || m.Independent(ground.Elements(contracted)) {
			return ground.Elements(contracted)
		}
		return ground.Elements(runGreedy(m, ground, contracted).members)
	})
	numbers := newRenumbering(ground.Len(), kept, contracted)
	return &minor[E]{ground.Subset(kept, numbers.toOuter), numbers, m, taken}
}

func newRenumbering(n int, kept, contracted []int32) *renumbering {
	toOuter := lists.Filled(n, int32(-1))
	for outer, inner := range kept {
		toOuter[inner] = int32(outer)
	}
	return &renumbering{kept, toOuter, contracted}
}

func (m *minor[E]) Independent(set []E) bool {
	return m.Holds(set) && m.inner.Independent(slices.Concat(m.taken(), set))
}

func (m *minor[E]) Rank(set []E) int {
	rank, _ := Rank(m.inner, slices.Concat(m.taken(), set))
	return rank - len(m.taken())
}

func (m *minor[E]) NewView() View { return m.numbers.view(viewOf(m.inner)) }
