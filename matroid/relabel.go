package matroid

import (
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// Relabel returns m with each element e renamed to name(e); the names must be distinct.
// It takes O(n), and passes every capability through at no cost.
func Relabel[E, F comparable](m Matroid[E], name func(E) F) (Matroid[F], error) {
	old, err := groundset.Of(m)
	if err != nil {
		return nil, err
	}
	if name == nil {
		return nil, invalid("the name function is nil")
	}
	renamed, err := groundset.New(lists.Map(old.Ground(), name))
	if err != nil {
		return nil, err
	}
	return &relabelled[E, F]{renamed, old, m}, nil
}

type relabelled[E, F comparable] struct {
	*groundset.Set[F]
	old   *groundset.Set[E]
	inner Matroid[E]
}

func (m *relabelled[E, F]) Independent(set []F) bool {
	positions, err := m.Positions(set)
	return err == nil && m.inner.Independent(m.old.Elements(positions))
}

func (m *relabelled[E, F]) Rank(set []F) int {
	positions, _ := m.Positions(set)
	rank, _ := Rank(m.inner, m.old.Elements(positions))
	return rank
}

func (m *relabelled[E, F]) NewView() View { return viewOf(m.inner) }

func (m *relabelled[E, F]) Classes() *Classes { return classesOf(m.inner) }
