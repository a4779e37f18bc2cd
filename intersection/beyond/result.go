package beyond

import (
	"math"
	"math/big"

	"example.com/matroidkit/intersection/plan"
)

// Result is the answer to a question.
//
// After a search, MaxSize is only a bound unless the largest size was asked for, and the embedded Proof is empty.
type Result[E comparable] struct {
	plan.Result[E]
	// Standing is where the search stood at the end. It is zero if the plain solver has answered.
	Standing Standing
	// Search is the proof, if a search has ended. It is nil after a stop, and if the plain solver has answered.
	Search *Proof
}

// Standing says how far a search has come.
type Standing struct {
	// Goal is the index of the goal that is being worked on, or [plan.BySize]. Those before it are settled.
	Goal int
	// Best is what the best solution so far achieves on it, or nil if there is none yet. No solution does better
	// than Bound, which is nil until something is known. For [plan.Ranks] both count the elements of one rank.
	Best, Bound *big.Rat
	// Nodes counts the branches that have been looked at.
	Nodes int64
}

// Gap returns how far Best is from Bound, as a share of whichever is further from zero. It is infinite while one
// is missing.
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

// Proof is the certificate of a search, which docs/certificates.md explains. It names elements by their position
// in Ground, from 0.
type Proof struct {
	// Exact lists, for each of up to two sides, the rules that it keeps exact.
	Exact [][]int `json:"exact,omitempty"`
	// Trees show that no solution is better: one for the size if that is the largest, and then some for each goal.
	// If there is no solution at all, one shows that.
	Trees []Tree `json:"trees,omitempty"`
}

// Tree is the steps of one search, in preorder. It is empty if they came to more than about a megabyte. The
// verifier then has the search run again, and checks each step as it comes.
type Tree []Step

// Step is a branch, a cut, or else a bound.
type Step struct {
	// A Branch has one element, in In or in Out. The steps for deciding it so come next, and then those for
	// deciding it the other way.
	Branch bool `json:"branch,omitempty"`
	// A bound with In or Out shows that a better solution would have all of the one, and none of the other.
	// Without them it is a leaf, and shows that there is none.
	In  []int `json:"in,omitempty"`
	Out []int `json:"out,omitempty"`
	// A Cut adds a limit, until its branch ends: no more of these elements than their rank in that Matroid.
	Cut     []int `json:"cut,omitempty"`
	Matroid int   `json:"matroid,omitempty"`
	// A bound prices Limits[i] at Multipliers[i]·2^Exponent.
	Limits      []int   `json:"limits,omitempty"`
	Multipliers []int64 `json:"multipliers,omitempty"`
	Exponent    int     `json:"exponent,omitempty"`
}
