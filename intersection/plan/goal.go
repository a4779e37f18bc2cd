package plan

import (
	"fmt"
	"math/big"

	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/matroid"
)

// Goal is a way to compare solutions. Making one takes O(1). Every finite weight counts exactly, and only a
// forbidden element may have one that is not finite.
type Goal[E comparable] = stated.Goal[E]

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

// Minimize prefers a lower total weight, which is its value. It costs one solve.
func Minimize[E comparable, W matroid.Weight](weight func(E) W) Goal[E] {
	return stated.Weighed(weight, false, stated.NewTotal)
}

// Maximize prefers a higher total weight, which is its value. It costs one solve.
func Maximize[E comparable, W matroid.Weight](weight func(E) W) Goal[E] {
	return stated.Weighed(weight, true, stated.NewTotal)
}

// MinMax prefers a lower greatest weight, which is its value. It costs one solve for each halving of the
// distinct weights.
func MinMax[E comparable, W matroid.Weight](weight func(E) W) Goal[E] {
	return stated.Weighed(weight, false, stated.NewWorst)
}

// MaxMin prefers a higher least weight, which is its value. It costs as [MinMax] does.
func MaxMin[E comparable, W matroid.Weight](weight func(E) W) Goal[E] {
	return stated.Weighed(weight, true, stated.NewWorst)
}

// Ranks prefers more elements of the lowest rank, then more of the next, and so on. Its value is the count
// for each rank that any element has, in ascending order. It costs up to one solve for each of those, and
// their number times that of the elements is limited to 25 million.
func Ranks[E comparable, W matroid.Weight](rank func(E) W) Goal[E] {
	return stated.Weighed(rank, false, stated.NewRanks)
}

// Even prefers more even loads on the classes. Its value is the sum of the squared loads. The classes count
// as a [Quota], and so must nest with those of one side. As the first goal it costs several solves' time.
func Even[E, C comparable](class func(E) C) Goal[E] {
	return stated.EvenOn(Quota(class, Between[C](0, Unlimited)))
}

// Keep prefers more elements in common with an earlier answer, and that number is its value. Elements that
// are gone since are skipped. It costs one solve.
func Keep[E comparable](earlier []E) Goal[E] {
	return stated.Keeping(earlier)
}
