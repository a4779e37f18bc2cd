package plan

import (
	"cmp"
	"context"
	"reflect"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/pairing"
)

// PairClasses is the Gallai–Edmonds decomposition: it sorts the vertices by what becomes of them in all the largest
// solutions. A vertex is full if it has its most edges, or without a most, all of its own. Each list is in the order in
// which its vertices first appear.
type PairClasses[V comparable] struct {
	// Short has the vertices that are not full in some largest solution. Every other is full in all.
	Short []V
	// Barrier has those that the short ones compete for, and Rest the others. Where all bounds are 1, a vertex of the
	// barrier is always paired with a short one, and the rest among themselves.
	Barrier, Rest []V
	// Crowds divide the short vertices and the barrier into separate causes, with the smallest first.
	Crowds []Crowd[V]
	// OfLeasts says that the least counts cannot be met. The crowds then show that, with those in place of the most
	// counts of their groups, and need not be all that fall short.
	OfLeasts bool
}

// Crowd is one reason why some vertices are not full. The counts are what the required edges leave.
type Crowd[V comparable] struct {
	// The Groups cannot all be full without the Partners, who have too little room for that. Where all bounds are 1, each
	// group is an odd number of vertices with no other neighbor, so it needs one partner. Otherwise it is one vertex that
	// wants all its other edges, or several that are left with an odd number of ends to join among themselves.
	Groups   [][]V
	Partners []V
	// Wanted adds up the most counts of the groups. They are always short of that by at least Missing, and in a largest
	// solution by just so much.
	Wanted, Missing int
}

// GallaiEdmonds says who is left out of the largest solutions, and why. The question's only rule must be a degree on
// vertices of type V, with no loop that could be chosen; if not, the error wraps [matroid.ErrArgument]. If the required
// edges conflict, it wraps [intersection.ErrInfeasible].
//
// It leaves the size and the goals aside, and any least counts that can be met. It costs one solve without goals.
func GallaiEdmonds[V, E comparable](ctx context.Context, q Question[E]) (none PairClasses[V], _ error) {
	r, err := read(Question[E]{Ground: q.Ground, Rules: q.Rules, Require: q.Require, Forbid: q.Forbid})
	if err := cmp.Or(model.CheckContext(ctx), err); err != nil {
		return none, err
	}
	if !pairing.Applies(r.Question) {
		return none, model.Invalid("the question is not one for the blossom method")
	}
	vertices, err := lists.TryMap(lists.Range[int](len(r.OnlyDegree().Most)), func(v int) (V, error) {
		name := r.Rules[0].Class(v)
		own, ok := name.(V)
		if !ok && name != nil {
			return own, model.Invalid("the vertex %v is of type %T, not %v", name, name, reflect.TypeFor[V]())
		}
		return own, nil
	})
	if err != nil {
		return none, err
	}
	c, err := pairing.GallaiEdmonds(r.Question, work.NewMeter(ctx, nil))
	if err != nil {
		return none, err
	}
	named := func(list []int32) []V { return lists.Pick(vertices, list) }
	crowds := lists.Map(c.Crowds, func(c pairing.Crowd) Crowd[V] {
		return Crowd[V]{lists.Map(c.Groups, named), named(c.Partners), c.Wanted, c.Missing}
	})
	return PairClasses[V]{named(c.Short), named(c.Barrier), named(c.Rest), crowds, c.OfLeasts}, nil
}
