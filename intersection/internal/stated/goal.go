package stated

import (
	"math/big"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/matroid"
)

// Goal is plan.Goal.
type Goal[E comparable] struct {
	read func(ground *groundset.Set[E], forbidden bitset.Set) (Aim, error)
}

// Value has the fields of plan.Value, which explains them.
type Value struct {
	Number *big.Rat
	Counts []int
}

// Numbers are a goal's weights.
type Numbers struct {
	Gains wide.List
	// Exact turns a total of gains back into one of weights.
	Exact func(gain *big.Int) *big.Rat
	blank []int32
}

// Weighed returns a kind of goal on some weights.
func Weighed[E comparable, W matroid.Weight](
	weight func(E) W, maximize bool, kind func(Numbers) (Aim, error),
) Goal[E] {
	return Goal[E]{func(ground *groundset.Set[E], forbidden bitset.Set) (Aim, error) {
		g, err := exact.NewGains(ground, weight, maximize, forbidden)
		if err != nil {
			return nil, err
		}
		return kind(Numbers{g.Of, g.Exact, g.Blank})
	}}
}

// EvenOn returns the goal of even loads on the classes of a quota.
func EvenOn[E comparable](classes Rule[E]) Goal[E] {
	return Goal[E]{func(ground *groundset.Set[E], forbidden bitset.Set) (Aim, error) {
		read, err := classes.read(ground, forbidden)
		return Even{Classes: read}, err
	}}
}

// Keeping is plan.Keep.
func Keeping[E comparable](earlier []E) Goal[E] {
	return Goal[E]{func(ground *groundset.Set[E], _ bitset.Set) (Aim, error) {
		kept := bitset.New(ground.Len())
		for _, e := range earlier {
			if position, ok := ground.Find(e); ok {
				kept.Add(position)
			}
		}
		return NewTotal(Numbers{Gains: Indicator(ground.Len(), 1, kept.Has), Exact: AsItIs})
	}}
}

// AsItIs is the [Numbers.Exact] of gains that count elements.
func AsItIs(gain *big.Int) *big.Rat { return new(big.Rat).SetInt(gain) }

// Indicator returns gains that are the amount on some elements, and otherwise zero.
func Indicator(n int, amount int64, has func(e int32) bool) wide.List {
	gains := wide.NewList(n, 0)
	for e := range gains.Short {
		if has(int32(e)) {
			gains.Short[e] = wide.From(amount)
		}
	}
	return gains
}
