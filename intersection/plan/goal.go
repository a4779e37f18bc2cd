package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// Goal is a way to compare solutions. Making one takes O(1). Every finite weight counts exactly, and only a
// forbidden element may have one that is not finite.
type Goal[E any] struct {
	read func(elements []E, forbidden bitset.Set) (model.Goal, error)
}

// ByPosition returns the goal on the positions in a list, as [Rule.ByPosition] does.
func (g Goal[E]) ByPosition(list []E) Goal[int] { return Goal[int]{byPosition(list, g.read)} }

// Value is what a solution achieves on a goal.
type Value struct {
	// Number is exact. It is nil for [Ranks], and for the worst element of the empty set.
	Number *big.Rat
	// Counts is the value of [Ranks].
	Counts []int
}

// String writes a number that is not whole as the nearest float.
func (v Value) String() string {
	switch {
	case v.Counts != nil:
		return fmt.Sprint(v.Counts)
	case v.Number == nil:
		return "none"
	case v.Number.IsInt():
		return v.Number.RatString()
	}
	nearest, _ := v.Number.Float64()
	return fmt.Sprint(nearest)
}

func (v Value) equals(other Value) bool {
	if v.Number == nil || other.Number == nil {
		return v.Number == other.Number && slices.Equal(v.Counts, other.Counts)
	}
	return v.Number.Cmp(other.Number) == 0 && slices.Equal(v.Counts, other.Counts)
}

// As returns a value in the type of its weights: exact for integers, and correctly rounded for floats. If it does not
// fit, the error wraps [intersection.ErrOverflow].
func As[W matroid.Weight](v Value) (W, error) {
	if v.Number == nil {
		return 0, model.Invalid("the value is %v, and no number", v)
	}
	return exact.Convert[W](v.Number)
}

// weighed returns a kind of goal on some weights.
func weighed[E any, W matroid.Weight](
	weight func(E) W, maximize bool, kind func(model.Numbers) (model.Goal, error),
) Goal[E] {
	return Goal[E]{func(elements []E, forbidden bitset.Set) (model.Goal, error) {
		g, err := exact.NewGains(elements, weight, maximize, forbidden)
		if err != nil {
			return nil, err
		}
		return kind(model.Numbers{Gains: g.Of, Exact: g.Exact, Blank: g.Blank})
	}}
}

// Minimize prefers a lower total weight, which is its value. It costs one solve.
func Minimize[E any, W matroid.Weight](weight func(E) W) Goal[E] {
	return weighed(weight, false, model.NewTotal)
}

// Maximize prefers a higher total weight, which is its value. It costs one solve.
func Maximize[E any, W matroid.Weight](weight func(E) W) Goal[E] {
	return weighed(weight, true, model.NewTotal)
}

// MinMax prefers a lower greatest weight, which is its value. It costs one solve for each halving of the
// distinct weights.
func MinMax[E any, W matroid.Weight](weight func(E) W) Goal[E] {
	return weighed(weight, false, model.NewWorst)
}

// MaxMin prefers a higher least weight, which is its value. It costs as [MinMax] does.
func MaxMin[E any, W matroid.Weight](weight func(E) W) Goal[E] {
	return weighed(weight, true, model.NewWorst)
}

// Ranks prefers more elements of the lowest rank, then more of the next, and so on. Its value is the count
// for each rank that any element has, in ascending order. It costs up to one solve for each of those, and
// their number times that of the elements is limited to 25 million.
func Ranks[E any, W matroid.Weight](rank func(E) W) Goal[E] {
	return weighed(rank, false, model.NewRanks)
}

// Even prefers more even loads on the classes. Its value is the sum of the squared loads. The classes count
// as a [Quota], and so must nest with those of one side. As the first goal it costs several solves' time.
func Even[E any, C comparable](class func(E) C) Goal[E] {
	return Goal[E]{func(elements []E, forbidden bitset.Set) (model.Goal, error) {
		classes, err := Quota(class, Between[C](0, Unlimited)).read(elements, forbidden)
		return model.Even{Classes: classes}, err
	}}
}

// Keep prefers more elements in common with an earlier answer, and that number is its value. Elements that
// are gone since are skipped. It costs one solve.
func Keep[E comparable](earlier []E) Goal[E] {
	return Goal[E]{func(elements []E, _ bitset.Set) (model.Goal, error) {
		numbers, _, err := numbering.Keys(slices.Concat(earlier, elements))
		if err != nil {
			return nil, err
		}
		kept := bitset.New(len(numbers), numbers[:len(earlier)]...)
		isKept := func(e int32) bool { return kept.Has(numbers[len(earlier)+int(e)]) }
		return model.NewTotal(model.Numbers{Gains: model.Indicator(len(elements), 1, isKept), Exact: model.AsItIs})
	}}
}

// Draw breaks ties by lot. Each element gets a number below 2³⁰ that follows from the seed and its key alone, and the
// lower total wins, which is the value. So an element's place in Ground gives it no advantage, and anyone who knows
// the seed can repeat the draw. It costs one solve.
//
// It is no uniform draw among the best solutions: one that differs much from the others wins more often.
func Draw[E any](seed string, key func(E) string) Goal[E] {
	if key == nil {
		return Minimize[E, uint32](nil)
	}
	// Saved results go by these numbers, so they must never change.
	return Minimize(func(e E) uint32 {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d:%s%s", len(seed), seed, key(e)))
		return binary.BigEndian.Uint32(sum[:]) >> 2
	})
}
