package model

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// The types in this file are those of package plan on positions. Their fields are explained there.

// Answer is what a method has found, in full or until it was stopped.
type Answer struct {
	Set     []int32 // ascending; nil if there is none yet
	MaxSize int
	Optimal bool
	// Bound is set only after a stop. No solution of the size sought gains more on the first goal.
	Bound *big.Int

	Sometimes []int32 // the ties
	Why       []Change
	Curve     *Curve

	Proof    Proof
	Fewest   *Split
	Search   *SearchProof
	Standing Standing
	Counts   work.Counts
}

// RunnersUp yields the solutions after the best, in order. An error is the last thing that it yields.
type RunnersUp = iter.Seq2[[]int32, error]

// ErrInfeasible is intersection.ErrInfeasible.
var ErrInfeasible = errors.New("infeasible")

// ErrNoSet is the error of a search that has shown that there is no solution.
var ErrNoSet = fmt.Errorf("%w: no set meets all the rules", ErrInfeasible)

// Infeasible is the error of a question of two sides, or of a degree alone, that has no solution.
type Infeasible struct {
	Proof Proof
	// Side is 1 or 2, the side that refuses the proof's Conflict. It is 0 if that is an element which is forbidden too.
	Side int
	// Largest is not nil if the size is what cannot be had, and a largest solution has been sought.
	Largest *Answer
}

func (*Infeasible) Error() string { return ErrInfeasible.Error() }

// Unwrap returns [ErrInfeasible].
func (*Infeasible) Unwrap() error { return ErrInfeasible }

// Change is the best solution that decides an element the other way. Its Set is nil if there is none.
type Change struct {
	Set    []int32
	Proof  Proof
	Search *SearchProof
}

// Proof is the certificate of a question of two sides, or of a degree alone.
type Proof struct {
	Cover              []int
	Splits             []Split
	Outward, Homeward  []int
	Conflict, Blocking []int
	Pairing            *PairingProof
}

// Split is the first shares of one total.
type Split struct {
	Shares []matroid.Price
	Long   []*big.Int
	Set    []int
}

// NewSplit writes shares as a proof has them.
func NewSplit(shares wide.List) (split Split) {
	split.Shares, split.Long = exact.ToPrices(shares)
	return split
}

// Ints returns positions as a proof lists them: nil if there are none.
func Ints(positions []int32) []int {
	if len(positions) == 0 {
		return nil
	}
	return lists.Convert[int](positions)
}

// Curve is the best gain for each size, from that of the required elements up.
type Curve struct {
	Gains   []*big.Int
	Steps   []CurveStep[int32]
	Swapped bool
}

// CurveStep is intersection.Step.
type CurveStep[E comparable] struct {
	Flipped, Toggled []E
	Drift            matroid.Price
	Moved            []E
	Amounts          []matroid.Price
	LongDrift        *big.Int
	LongAmounts      []*big.Int
}

// Renamed returns a step with other names for its elements.
func Renamed[E, F comparable](s CurveStep[E], names func([]E) []F) CurveStep[F] {
	rename := func(list []E) []F {
		if list == nil {
			return nil
		}
		return names(list)
	}
	flipped, toggled, moved := rename(s.Flipped), rename(s.Toggled), rename(s.Moved)
	return CurveStep[F]{flipped, toggled, s.Drift, moved, s.Amounts, s.LongDrift, s.LongAmounts}
}

// SearchProof is the certificate of a search.
type SearchProof struct {
	Exact [][]int
	Trees [][]TreeStep
}

// TreeStep is plan.Step.
type TreeStep struct {
	Branch      bool
	In, Out     []int
	Cut         []int
	Matroid     int
	Limits      []int
	Multipliers []int64
	Exponent    int
	Weights     []int64
}

// Standing says how far a search has come.
type Standing struct {
	Goal        int
	Best, Bound *big.Rat
	Nodes       int64
}

// Gap is that of plan.Standing.
func (s Standing) Gap() float64 {
	if s.Best == nil || s.Bound == nil {
		return math.Inf(1)
	}
	gap, whole := new(big.Rat).Sub(s.Best, s.Bound), new(big.Rat).Abs(s.Best)
	if bound := new(big.Rat).Abs(s.Bound); bound.Cmp(whole) > 0 {
		whole = bound
	}
	if gap.Sign() == 0 {
		return 0
	}
	share, _ := gap.Quo(gap.Abs(gap), whole).Float64()
	return share
}
