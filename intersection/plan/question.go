package plan

import (
	"math/big"

	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/matroid"
)

// Question is a choice among elements.
type Question[E comparable] struct {
	// Ground lists the elements, each once.
	Ground []E
	Rules  []Rule[E]
	// Size comes before all goals. The zero value asks for the most elements.
	Size Size
	// Each of the Goals decides among the solutions that are best by those before it.
	Goals []Goal[E]
	// Require lists elements that every solution must hold, and Forbid those that none may.
	Require, Forbid []E

	// Ties asks for [Result.Ties]. That takes a pass over the elements, in which a rule from [Independent]
	// lists one or two circuits for each.
	Ties bool
	// Why asks for a [Change] for each of these elements. Each costs as much as the answer itself.
	Why []E
	// Progress is called now and then, on the calling goroutine. It starts over for each solve.
	Progress func(intersection.Progress)
}

// Size says which solutions compete. The zero value is the largest.
type Size = stated.Size

// Exactly asks for so many elements, required ones included.
func Exactly(count int) Size { return stated.NewSize(stated.Sizing{IsExact: true, Count: count}) }

// AnySize leaves the size to the goals. Of the best solutions, the answer is one with the fewest elements.
func AnySize() Size { return stated.NewSize(stated.Sizing{IsFree: true}) }

// Result is the answer to a question. Its lists of elements are in the order of Ground.
type Result[E comparable] struct {
	// Set is the solution. It is nil if there is none, or if none was found before a stop.
	Set []E
	// Values has what Set achieves on each goal.
	Values []Value
	// MaxSize is the size of a largest solution or, after a stop, a bound on it.
	MaxSize int
	// Optimal says that Set is best, and that all else that was asked for is here. Infeasible says that
	// there is no solution. If neither is true, the solve was stopped, and there is no proof.
	Optimal, Infeasible bool
	// Bound is set only after a stop, and only if the first goal is a total and something is known of it.
	// No solution of the size sought has a better one.
	Bound *big.Rat

	Ties *Ties[E]
	Why  []Change[E]

	Proof Proof
	Stats intersection.Stats
}

// Ties sorts the elements by the best solutions, those that no goal tells from the answer. An element in
// neither list is in none.
type Ties[E comparable] struct {
	Always, Sometimes []E
}

// Change is the best solution of the answer's size that decides one element the other way. Of several, it
// is one that differs least from the answer.
type Change[E comparable] struct {
	Element E
	// Possible is false if there is no such solution. Only Proof is then set.
	Possible       bool
	Added, Dropped []E
	Values         []Value
	Proof          Proof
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
