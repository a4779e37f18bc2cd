package adapters

import (
	"context"
	"errors"
	"math"

	"example.com/matroidkit/internal/lists"
)

// Crowding explains the size of a matching. Required and forbidden pairs are set aside, and
// capacities are what the required ones leave.
type Crowding[L, R comparable] struct {
	// CoverLeft and CoverRight touch every pair but those at the positions in Uncovered, which
	// is empty when all capacities are one. Their capacities and the uncovered pairs add up to
	// the size of a largest matching, so none is larger (Kőnig).
	CoverLeft  []L
	CoverRight []R
	Uncovered  []int
	// LeftShort shows that the left side cannot be filled, and RightShort the right. Each is nil
	// if that side can be. Each is one small crowd, and its Elsewhere counts what the side lacks besides.
	LeftShort  *Shortage[L, R]
	RightShort *Shortage[R, L]
}

// Shortage is a set that violates Hall's condition: the Crowd has room for Wanted pairs, but can
// get only Possible. Those fill all the Partners, except for Direct pairs, which are all that the
// crowd has with anyone else. Direct is zero when all capacities are one.
type Shortage[A, B comparable] struct {
	Crowd                    []A
	Partners                 []B
	Wanted, Possible, Direct int
	// Elsewhere is the room that a largest matching leaves unfilled outside the crowd. If it is zero, the crowd
	// accounts for the side's whole shortage, of Wanted − Possible + Elsewhere.
	Elsewhere int
}

// Matching is the choice of pairs that use each left and each right name at most as often as its
// capacity; a nil function allows once. The sides are separate, even where names coincide. It is
// complete if it fills the side with less capacity.
func Matching[T any, L, R comparable](
	pairs []T, ends func(T) (L, R), leftCapacity func(L) int, rightCapacity func(R) int,
) *Problem[T, Crowding[L, R]] {
	return matching(pairs, ends, side[L]{"left", leftCapacity, nil}, side[R]{"right", rightCapacity, nil})
}

// side is one side of a matching.
type side[N comparable] struct {
	noun     string // for errors
	capacity func(N) int
	more     []N // names that may be in no pair
}

func matching[T any, L, R comparable](
	pairs []T, ends func(T) (L, R), l side[L], r side[R],
) *Problem[T, Crowding[L, R]] {
	return builtOnce(pairs, func() (*model[Crowding[L, R]], error) {
		if ends == nil {
			return nil, invalid("the ends function is nil")
		}
		// There is room for the further names, which newQuota appends.
		lefts := make([]L, len(pairs), len(pairs)+len(l.more))
		rights := make([]R, len(pairs), len(pairs)+len(r.more))
		for i, pair := range pairs {
			lefts[i], rights[i] = ends(pair)
		}
		left, err1 := newQuota(lefts, l.capacity, l.more...)
		right, err2 := newQuota(rights, r.capacity, r.more...)
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		positions := lists.Range[int](len(pairs))
		m1, m2, err := buildBoth(len(pairs), left.on(positions), right.on(positions))
		explain := func(ctx context.Context, s solution) (Crowding[L, R], error) { return crowding(ctx, left, right, s) }
		complete := min(capacity(left.caps), capacity(right.caps))
		words := pairTerms([2]string{l.noun, r.noun}, left, right)
		return &model[Crowding[L, R]]{
			m1: m1, m2: m2, complete: complete, explain: explain, terms: words, rules: stating(left.rule(), right.rule()),
		}, err
	})
}

// capacity adds up caps, stopping at the largest int.
func capacity(caps []int) (total int) {
	for _, c := range caps {
		total += min(c, math.MaxInt-total)
	}
	return total
}
