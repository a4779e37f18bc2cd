package plan

import (
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/matroid"
)

// Result is the answer to a question. Its lists of elements are in the order of Ground.
type Result[E comparable] struct {
	// Set is the solution. It is nil if there is none, or if none was found before a stop.
	Set []E
	// Values has what Set achieves on each goal.
	Values []Value
	// MaxSize is the size of a largest solution. It is only a bound on that after a stop, or after a search for another
	// size.
	MaxSize int
	// Optimal says that Set is best, and that all else that was asked for is here. Infeasible says that
	// there is no solution. If neither is true, the solve was stopped, and there is no proof.
	Optimal, Infeasible bool
	// Bound is set only after a stop, and only if the first goal is a total and something is known of it.
	// No solution of the size sought has a better one.
	Bound *big.Rat

	Ties *Ties[E]
	Why  []Change[E]

	// Proof is the certificate, unless a search has answered.
	Proof Proof
	Stats intersection.Stats

	Curve *Curve `json:",omitempty"`
	// Largest is a largest solution, with no goals. It is set only if no solution has the size asked for, and the
	// solver has come upon one.
	Largest *Result[E] `json:",omitempty"`
	// Fewest is set if one total is asked for at any size. It is a split of twice each gain, less one, and proves that no
	// best solution has fewer elements.
	Fewest *Split `json:",omitempty"`
	// Search is the certificate of a search that has ended. Standing is where a search stood at its end, or its stop;
	// the blossom method sets it only at a stop.
	Search   *SearchProof `json:",omitempty"`
	Standing Standing     `json:",omitzero"`
}

// Curve is the best total for every size. After a stop it has those so far.
type Curve struct {
	// Totals[i] is the best total of MinSize+i elements. MinSize is the number of required ones.
	MinSize int
	Totals  []Value
	// Steps and Swapped are the certificate, as in [intersection.Curve]. They name elements by their position in Ground.
	Steps   []intersection.Step[int]
	Swapped bool
}

// Ties sorts the elements by the best solutions, those that no goal tells from the answer. An element in
// neither list is in none.
type Ties[E comparable] struct {
	Always, Sometimes []E
}

// Change is the best solution of the answer's size that decides one element the other way. Of several, it
// is one that differs least from the answer; in a search, as far as a further one of the same length finds.
type Change[E comparable] struct {
	Element E
	// Possible is false if there is no such solution. Only the proof is then set.
	Possible       bool
	Added, Dropped []E
	Values         []Value
	Proof          Proof
	// Search takes the place of Proof if a search has answered.
	Search *SearchProof `json:",omitempty"`
}

// Proof is a certificate, which docs/certificates.md explains. It names elements by their position in
// Ground, from 0.
type Proof struct {
	// Cover proves MaxSize: the first side allows only so many elements in it, and the second outside it.
	Cover []int `json:"cover,omitempty"`
	// Splits prove the goals, in their order, and then the ties. A goal may have several.
	Splits []Split `json:"splits,omitempty"`
	// Outward and Homeward list exchanges that lose nothing, each as two elements, with −1 for none.
	// Together they put each element that is only sometimes chosen on a cycle.
	Outward  []int `json:"outward,omitempty"`
	Homeward []int `json:"homeward,omitempty"`

	// If there is no solution, Conflict lists required elements that cannot be chosen together. Or else
	// the two sides cannot agree on how many elements to have within Blocking, and how many outside it.
	Conflict []int `json:"conflict,omitempty"`
	Blocking []int `json:"blocking,omitempty"`

	// Pairing takes the place of all these if the blossom method has answered.
	Pairing *PairingProof `json:"pairing,omitempty"`
}

// Split divides the gains of one total between the two sides.
type Split struct {
	// Shares has each element's share on the first side, or is empty if all are zero. Long is as
	// LongSplit in [intersection.WeightedResult].
	Shares []matroid.Price `json:"shares,omitempty"`
	Long   []*big.Int      `json:"long,omitempty"`
	// Set is the solution that the split is for, if that is not the answer.
	Set []int `json:"set,omitempty"`
}

func (p Proof) inModel() model.Proof {
	splits := lists.Map(p.Splits, func(s Split) model.Split { return model.Split(s) })
	return model.Proof{
		Cover: p.Cover, Splits: splits, Outward: p.Outward, Homeward: p.Homeward, Conflict: p.Conflict, Blocking: p.Blocking,
		Pairing: p.Pairing.inModel(),
	}
}

func proofOf(p model.Proof) Proof {
	proof := Proof{Cover: p.Cover, Outward: p.Outward, Homeward: p.Homeward, Conflict: p.Conflict, Blocking: p.Blocking}
	proof.Pairing = pairingProofOf(p.Pairing)
	for _, s := range p.Splits {
		proof.Splits = append(proof.Splits, Split(s))
	}
	return proof
}

// Standing says how far a search has come.
type Standing struct {
	// Goal is the index of the goal that is being worked on, or [BySize]. Those before it are settled.
	Goal int
	// Best is what the best solution so far achieves on it, or nil if there is none yet. No solution does better
	// than Bound, which is nil until something is known. For [Ranks] both count the elements of one rank.
	Best, Bound *big.Rat
	// Nodes counts the branches that have been looked at.
	Nodes int64
}

// Gap returns how far Best is from Bound, as a share of whichever is further from zero. It is infinite while one
// is missing.
func (s Standing) Gap() float64 { return model.Standing(s).Gap() }

// SearchProof is the certificate of a search, which docs/certificates.md explains. It names elements by their position
// in Ground, from 0.
type SearchProof struct {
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
	// A Cut with Weights, one for each of its elements, comes from the one limit in Limits and from no matroid: their
	// total is no more than that limit lets it be.
	Weights []int64 `json:"weights,omitempty"`
}

func (p *SearchProof) inModel() model.SearchProof {
	return model.SearchProof{Exact: p.Exact, Trees: lists.Map(p.Trees, func(tree Tree) []model.TreeStep {
		return lists.Map(tree, func(s Step) model.TreeStep { return model.TreeStep(s) })
	})}
}

func searchProofOf(p *model.SearchProof) *SearchProof {
	if p == nil {
		return nil
	}
	proof := &SearchProof{Exact: p.Exact}
	for _, tree := range p.Trees {
		proof.Trees = append(proof.Trees, lists.Map(tree, func(s model.TreeStep) Step { return Step(s) }))
	}
	return proof
}
