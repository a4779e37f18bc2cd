package matroid

import (
	"slices"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// DirectSum puts matroids side by side: a set is independent if its share of each one is.
// Their ground sets must be disjoint; [Relabel] can make them so. It takes O(n), and offers
// a view, and each shortcut for circuits or cocircuits, if all the parts do.
func DirectSum[E comparable](parts ...Matroid[E]) (Matroid[E], error) {
	var all []E
	layout := &sumLayout{}
	for _, part := range parts {
		ground, err := groundset.Of(part)
		if err != nil {
			return nil, err
		}
		layout.append(newViewFunc(func() View { return viewOf(part) }), ground.Len())
		all = append(all, ground.Ground()...)
	}
	set, err := groundset.New(all)
	if err != nil {
		return nil, err
	}
	return &sum[E]{set, layout, slices.Clone(parts)}, nil
}

type sum[E comparable] struct {
	*groundset.Set[E]
	layout *sumLayout
	parts  []Matroid[E]
}

// sumLayout is a direct sum on positions.
type sumLayout struct {
	parts          []Incremental
	partOf, offset []int32
}

func (l *sumLayout) append(part Incremental, size int) {
	l.offset = append(l.offset, int32(len(l.partOf)))
	l.partOf = append(l.partOf, lists.Filled(size, int32(len(l.parts)))...)
	l.parts = append(l.parts, part)
}

func (l *sumLayout) size(part int) int32 {
	if part+1 < len(l.offset) {
		return l.offset[part+1] - l.offset[part]
	}
	return int32(len(l.partOf)) - l.offset[part]
}

// find returns the part that holds e, and where that part starts.
func (l *sumLayout) find(e int32) (part, offset int32) { return l.partOf[e], l.offset[l.partOf[e]] }

func (m *sum[E]) shares(set []E) ([][]E, bool) {
	positions, err := m.Positions(set)
	shares := make([][]E, len(m.parts))
	for i, e := range positions {
		part := m.layout.partOf[e]
		shares[part] = append(shares[part], set[i])
	}
	return shares, err == nil
}

func (m *sum[E]) Independent(set []E) bool {
	shares, ok := m.shares(set)
	for i, share := range shares {
		if !ok || len(share) > 0 && !m.parts[i].Independent(share) {
			return false
		}
	}
	return ok
}

func (m *sum[E]) Rank(set []E) int {
	shares, _ := m.shares(set)
	total := 0
	for i, share := range shares {
		rank, _ := Rank(m.parts[i], share)
		total += rank
	}
	return total
}

func (m *sum[E]) NewView() View { return m.layout.NewView() }
