package intersection

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/matroid"
)

// The verifiers read the question as the solvers do, and share nothing else with them: they ask
// the matroids only about independence, rank and greedy runs. A family's view answers the last two.

// Verify returns nil if result is a largest common independent set, with a valid Cover. Any other
// result gets an error that wraps [ErrRejected]. It makes two calls to Independent and two rank
// computations.
//
// Like the other verifiers, it trusts a family's view. To rely on Independent alone, pass each
// matroid through matroidtest.Hide.
func Verify[E comparable](m1, m2 matroid.Matroid[E], result Result[E], options ...Options[E]) error {
	v, err := newVerifier(m1, m2, options)
	if err != nil {
		return err
	}
	if _, err := v.checkCover(result); err != nil {
		return err
	}
	return v.checkLargest(result)
}

// verifier is a question against which results are checked.
type verifier[E comparable] struct {
	matroids            [2]matroid.Matroid[E]
	ground              *groundset.Set[E]
	required, forbidden bitset.Set
}

func newVerifier[E comparable](m1, m2 matroid.Matroid[E], options []Options[E]) (*verifier[E], error) {
	ground, _, err := commonGround(m1, m2)
	if err != nil {
		return nil, err
	}
	v := &verifier[E]{matroids: [2]matroid.Matroid[E]{m1, m2}, ground: ground}
	o := merge(options)
	v.required, err = mark(ground, o.Require, "required")
	if err != nil {
		return nil, err
	}
	v.forbidden, err = mark(ground, o.Forbid, "forbidden")
	return v, err
}

func (v *verifier[E]) decided(e int32) bool { return v.required.Has(e) || v.forbidden.Has(e) }

// checkSolution checks that set is a solution, and returns its positions.
func (v *verifier[E]) checkSolution(set []E) (bitset.Set, error) {
	positions, err := v.ground.Positions(set)
	if err != nil {
		return nil, exact.Rejected("%v", err)
	}
	chosen := bitset.New(v.ground.Len(), positions...)
	for _, e := range v.required.Members() {
		if !chosen.Has(e) {
			return nil, exact.Rejected("the required element %v is missing", v.ground.At(e))
		}
	}
	if at := slices.IndexFunc(positions, v.forbidden.Has); at >= 0 {
		return nil, exact.Rejected("the element %v is forbidden", set[at])
	}
	for i, m := range v.matroids {
		if !m.Independent(slices.Clone(set)) {
			return nil, exact.Rejected("the set is dependent in matroid %d", i+1)
		}
	}
	return chosen, nil
}

// checkCover checks that the set is a solution, and that Cover allows none larger than MaxSize.
func (v *verifier[E]) checkCover(result Result[E]) (bitset.Set, error) {
	chosen, err := v.checkSolution(result.Set)
	if err != nil {
		return nil, err
	}
	if !result.Optimal {
		return nil, exact.Rejected("it was stopped early, and has no certificate")
	}
	positions, err := v.ground.Positions(result.Cover)
	if err != nil {
		return nil, exact.Rejected("in the cover: %v", err)
	}
	cover := bitset.New(v.ground.Len(), positions...)
	required := v.ground.Elements(v.required.Members())
	// A solution has at most the rank of the cover within it, and the rank of the rest outside it
	// (Edmonds). The required elements are in both parts, and so are taken off once.
	parts := [2][]E{slices.Clone(required), slices.Clone(required)}
	for e := range int32(v.ground.Len()) {
		switch {
		case v.decided(e):
		case cover.Has(e):
			parts[0] = append(parts[0], v.ground.At(e))
		default:
			parts[1] = append(parts[1], v.ground.At(e))
		}
	}
	bound := -len(required)
	for i, m := range v.matroids {
		rank, err := matroid.Rank(m, parts[i])
		if err != nil {
			return nil, err
		}
		bound += rank
	}
	if bound != result.MaxSize {
		return nil, exact.Rejected("the cover bounds the size by %d, not %d", bound, result.MaxSize)
	}
	return chosen, nil
}

func (v *verifier[E]) checkLargest(result Result[E]) error {
	if len(result.Set) != result.MaxSize {
		return exact.Rejected("the set has %d elements, but the cover allows %d", len(result.Set), result.MaxSize)
	}
	return nil
}
