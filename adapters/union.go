package adapters

import (
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/union"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// Partitioning is as many elements as can be divided among some matroids.
type Partitioning[E comparable] struct {
	// Parts[i] is independent in matroid i, and no element is in two parts.
	Parts [][]E
	// Left lists the elements in no part.
	Left []E
	// Blocking is the certificate. It holds Left, and its ranks in all the matroids add up to
	// len(Left) less than its size, so no fewer elements can be left out (Edmonds).
	Blocking []E
}

// Partition divides the most elements into one independent set of each matroid. The ground sets
// may differ. It is one intersection, of the matroids side by side with the rule that only one
// copy of each element is used. If the context ends, it returns the parts so far and the error.
func Partition[E comparable](ctx context.Context, matroids ...matroid.Matroid[E]) (Partitioning[E], error) {
	u, err := newUnion(matroids)
	if err != nil {
		return Partitioning[E]{}, err
	}
	result, err := intersection.MaxCardinality(ctx, u.sum, u.once)
	if result.Set == nil {
		return Partitioning[E]{}, err
	}
	p := Partitioning[E]{Parts: make([][]E, len(matroids))}
	placed := bitset.New(u.Len())
	for _, c := range result.Set {
		placed.Add(u.original[c])
		p.Parts[u.owner[c]] = append(p.Parts[u.owner[c]], u.At(u.original[c]))
	}
	p.Left = u.Elements(placed.Others(u.Len()))
	if err != nil || len(p.Left) == 0 {
		return p, err
	}
	copies, err := intersection.Bottleneck(ctx, u.sum, u.once, result.Set)
	p.Blocking = u.Elements(bitset.New(u.Len(), lists.Pick(u.original, copies)...).Members())
	return p, err
}

// Union returns the matroid whose independent sets are those that [Partition] can divide whole.
// Each call to Independent or Rank solves one intersection. It has a view if all the matroids do, and
// weights then cost about as much as on one copy of each element for each of them. For many copies of a
// graphic matroid, graphic.Sparse with l = k is the same and faster.
func Union[E comparable](matroids ...matroid.Matroid[E]) (matroid.Matroid[E], error) {
	u, err := newUnion(matroids)
	if err != nil {
		return nil, err
	}
	return u, nil
}

// matroidUnion has a numbered copy of each element for each matroid that holds it.
type matroidUnion[E comparable] struct {
	*groundset.Set[E]
	original, owner []int32 // of each copy: its element, and its matroid
	copiesOf        buckets.Index
	sum             matroid.Matroid[int] // the matroids side by side
	once            matroid.Matroid[int] // one copy of each element
}

func newUnion[E comparable](matroids []matroid.Matroid[E]) (*matroidUnion[E], error) {
	u := &matroidUnion[E]{}
	var all []E
	copies := make([]matroid.Matroid[int], len(matroids))
	for i, m := range matroids {
		ground, err := groundset.Of(m)
		if err != nil {
			return nil, err
		}
		copies[i], err = onPositionsOf(m, ground, len(all))
		if err != nil {
			return nil, err
		}
		all = append(all, ground.Ground()...)
		u.owner = append(u.owner, lists.Filled(ground.Len(), int32(i))...)
	}
	var errs [4]error
	u.original, all, errs[0] = numbering.Keys(all)
	u.copiesOf = buckets.Sort(u.original, len(all))
	u.Set, errs[1] = groundset.New(all)
	u.sum, errs[2] = matroid.DirectSum(copies...)
	u.once, errs[3] = matroid.Partition(lists.Range[int](len(u.original)), func(c int) int32 { return u.original[c] }, nil)
	return u, errors.Join(errs[:]...)
}

// onPositionsOf renames the elements of m to their positions in ground, plus an offset.
func onPositionsOf[E comparable](
	m matroid.Matroid[E], ground *groundset.Set[E], offset int,
) (matroid.Matroid[int], error) {
	return matroid.Relabel(m, func(e E) int {
		position, _ := ground.Find(e)
		return offset + int(position)
	})
}

func (u *matroidUnion[E]) NewView() matroid.View {
	copies := u.sum.(matroid.Incremental)
	view := copies.NewView()
	if view == nil {
		return nil
	}
	return union.NewView(matroid.Lifting{Copies: copies, Original: u.original}, u.copiesOf, view)
}

func (u *matroidUnion[E]) Independent(set []E) bool { return u.Rank(set) == len(set) }

func (u *matroidUnion[E]) Rank(set []E) int {
	positions, _ := u.Positions(set)
	allowed := bitset.New(u.Len(), positions...)
	barred := slices.DeleteFunc(lists.Range[int](len(u.original)), func(c int) bool { return allowed.Has(u.original[c]) })
	result, _ := intersection.MaxCardinality(context.Background(), u.sum, u.once, Options{Forbid: barred})
	return len(result.Set)
}
