package intersection

import (
	"math/big"

	"example.com/matroidkit/matroid"
)

// Options adjust a question. If several are passed, their lists are joined and the last
// Progress and [WeightedResult.WarmStart] are used. A verifier must be given the same Require and
// Forbid as the solver was.
type Options[E comparable] struct {
	// Require lists elements that every solution must hold.
	Require []E
	// Forbid lists elements that no solution may hold.
	Forbid []E
	// Start is a warm start for the search for a largest set. It must be independent in both
	// matroids together with Require, and avoid Forbid.
	Start []E
	// Progress is called now and then, on the calling goroutine.
	Progress func(Progress)

	earlier *earlier[E] // set by WarmStart
}

// Progress says how far a solver has come.
type Progress struct {
	// Weighing is false while a largest set is sought: Done is then the size so far, and Total
	// a bound on it. Afterwards it is true, and they count the steps of the weighted method.
	Weighing    bool
	Done, Total int
}

// Stats count a solver's work.
type Stats struct {
	Phases      int   // searches for augmenting paths that ignore weights
	OracleCalls int64 // calls to Independent, on both matroids
	Paths       int64 // searches for a cheapest path
	Bids        int64 // steps of the auction
}

// Result is a common independent set, and the proof of how large one can be.
type Result[E comparable] struct {
	// Set is independent in both matroids, and in the order of the first one's Ground.
	Set []E
	// Optimal is false if the solver was stopped early.
	Optimal bool
	// MaxSize bounds the size of every solution. It is exact if Optimal.
	MaxSize int
	// Cover is the certificate of MaxSize, if Optimal: the rank of Cover in the first matroid,
	// plus the rank of all other elements in the second, is MaxSize. No common independent set
	// can be larger, since it has at most that many elements in each part.
	Cover []E
	// Stats count the work done.
	Stats Stats
}

// WeightedResult is a common independent set, and the proof that none is better.
type WeightedResult[E comparable, W matroid.Weight] struct {
	Result[E]
	// Weight is the total weight of Set.
	Weight W
	// Bound is a total that no solution beats, clamped to the range of W.
	Bound W
	// Tolerance is zero, since floats too are solved exactly. A saved result may state one: how much
	// better than Set a solution could be, because its Split is for rounded weights.
	Tolerance float64
	// Split is the certificate of Weight, if Optimal: each element's share of its gain in the
	// first matroid, in the order of Ground. The rest of the gain is its share in the second,
	// and Set is best in each matroid alone under its shares. The gain is the weight as an
	// integer, negated to minimize; docs/certificates.md has the details.
	Split []matroid.Price
	// LongSplit is nil, unless floats of very different magnitudes need shares that are too long for
	// a Price. Each share is then Split[i] + LongSplit[i].
	LongSplit []*big.Int `json:",omitempty"`
}
