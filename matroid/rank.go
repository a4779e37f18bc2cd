package matroid

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// Weight is any type that weights can have.
type Weight interface {
	constraints.Integer | constraints.Float
}

// Rank returns the size of a largest independent subset of set. Without capabilities it makes
// one call to Independent per element of set.
func Rank[E comparable](m Matroid[E], set []E) (int, error) {
	ground, positions, err := locate(m, set)
	if err != nil {
		return 0, err
	}
	if ranker, ok := m.(Ranker[E]); ok {
		return ranker.Rank(set), nil
	}
	return len(runGreedy(m, ground, positions).members), nil
}

// Greedy goes through order and keeps each element that leaves the kept ones independent.
// The result is a largest independent subset of order, in that order. If order is sorted by
// weight, the first k kept are a best independent set of k elements, for every k.
// It makes one independence test per element.
func Greedy[E comparable](m Matroid[E], order []E) ([]E, error) {
	ground, positions, err := locate(m, order)
	if err != nil {
		return nil, err
	}
	return ground.Elements(runGreedy(m, ground, positions).members), nil
}

// LightestBase returns a base of least total weight, lightest element first; ties go to the
// earlier element. It sorts, then makes n independence tests.
func LightestBase[E comparable, W Weight](m Matroid[E], weight func(E) W) ([]E, error) {
	return bestBase(m, weight, 1)
}

// HeaviestBase is [LightestBase] for the greatest total weight, heaviest element first.
func HeaviestBase[E comparable, W Weight](m Matroid[E], weight func(E) W) ([]E, error) {
	return bestBase(m, weight, -1)
}

func bestBase[E comparable, W Weight](m Matroid[E], weight func(E) W, direction int) ([]E, error) {
	ground, err := groundset.Of(m)
	if err != nil {
		return nil, err
	}
	if weight == nil {
		return nil, invalid("the weight function is nil")
	}
	weights := lists.Map(ground.Ground(), weight)
	for i, w := range weights {
		if value := float64(w); math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, invalid("element %v has weight %v", ground.At(int32(i)), w)
		}
	}
	order := lists.Range[int32](ground.Len())
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(direction*cmp.Compare(weights[a], weights[b]), cmp.Compare(a, b))
	})
	return ground.Elements(runGreedy(m, ground, order).members), nil
}

// Closure returns the elements that do not raise the rank of set, in the order of Ground.
// It makes at most n independence tests.
func Closure[E comparable](m Matroid[E], set []E) ([]E, error) {
	ground, positions, err := locate(m, set)
	if err != nil {
		return nil, err
	}
	base := runGreedy(m, ground, positions)
	closure := bitset.New(ground.Len(), positions...)
	for _, x := range closure.Others(ground.Len()) {
		if !base.canAdd(x) {
			closure.Add(x)
		}
	}
	return ground.Elements(closure.Members()), nil
}

// Circuit returns the fundamental circuit that x closes with an independent set: x and the
// members that it can replace, in the order of Ground. It returns nil if the set can take x.
// Without capabilities it makes two calls to Independent per member.
func Circuit[E comparable](m Matroid[E], independent []E, x E) ([]E, error) {
	ground, positions, err := locate(m, append(slices.Clip(independent), x))
	if err != nil {
		return nil, err
	}
	members, added := positions[:len(independent)], positions[len(independent)]
	held := runGreedy(m, ground, members)
	if len(held.members) < len(members) {
		return nil, invalid("the set is dependent")
	}
	if held.canAdd(added) {
		return nil, nil
	}
	circuit := []int32{added}
	if held.view != nil {
		circuit = held.view.Circuit(added, circuit)
	} else {
		for i, y := range members {
			swapped := slices.Clone(independent)
			swapped[i] = x
			if m.Independent(swapped) {
				circuit = append(circuit, y)
			}
		}
	}
	slices.Sort(circuit)
	return ground.Elements(circuit), nil
}

// Cocircuit returns the fundamental cocircuit of y in a base: y and the elements that can
// replace it, in the order of Ground. It makes at most 2n independence tests.
func Cocircuit[E comparable](m Matroid[E], base []E, y E) ([]E, error) {
	ground, members, err := locate(m, base)
	if err != nil {
		return nil, err
	}
	at := slices.Index(base, y)
	if at < 0 {
		return nil, invalid("%v is not in the base", y)
	}
	outside := bitset.New(ground.Len(), members...).Others(ground.Len())
	if !slices.Equal(runGreedy(m, ground, slices.Concat(members, outside)).members, members) {
		return nil, invalid("the set is not a base")
	}
	cocircuit := []int32{members[at]}
	rest := runGreedy(m, ground, slices.Delete(members, at, at+1))
	for _, x := range outside {
		if rest.canAdd(x) {
			cocircuit = append(cocircuit, x)
		}
	}
	slices.Sort(cocircuit)
	return ground.Elements(cocircuit), nil
}

// greedySet is an independent set of any matroid, with or without a view.
type greedySet[E comparable] struct {
	matroid Matroid[E]
	ground  *groundset.Set[E]
	view    View
	members []int32
}

// runGreedy runs the greedy algorithm over order.
func runGreedy[E comparable](m Matroid[E], ground *groundset.Set[E], order []int32) *greedySet[E] {
	g := &greedySet[E]{matroid: m, ground: ground, view: viewOf(m)}
	if g.view != nil {
		g.members = fill(g.view, order)
		return g
	}
	for _, x := range order {
		if g.canAdd(x) {
			g.members = append(g.members, x)
		}
	}
	return g
}

// fill adds what a view can take of some outsiders, in turn, and returns those.
func fill(view View, order []int32) (added []int32) {
	if greedy := shortcutsOf(view).Greedy; greedy != nil {
		added = greedy(order)
		for _, x := range added {
			view.Add(x)
		}
		return added
	}
	for _, x := range order {
		if view.CanAdd(x) {
			view.Add(x)
			added = append(added, x)
		}
	}
	return added
}

func (g *greedySet[E]) canAdd(x int32) bool {
	if g.view != nil {
		return g.view.CanAdd(x)
	}
	return g.matroid.Independent(g.ground.Elements(append(g.members, x)))
}
