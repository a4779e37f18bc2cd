package intersection

import (
	"math/big"

	"example.com/matroidkit/intersection/internal/engine"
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

// The methods, from the most special to the most general. A question goes to the first that can answer it.
const (
	// NetworkFlow finds a largest set or the best total, if both rules are caps on disjoint classes: see
	// [matroid.Partitioned].
	NetworkFlow = engine.NetworkFlow
	// AugmentingPaths finds a largest set (Cunningham).
	AugmentingPaths = engine.AugmentingPaths
	// WeightSplitting finds the best total, by shortest paths and an auction (Frank, Bertsekas).
	WeightSplitting = engine.WeightSplitting
	// Lexicographic serves package plan's least counts, goals in order, ties and why.
	Lexicographic = engine.Lexicographic
	// Blossom serves package plan where the only rule is a degree: matching in any graph (Edmonds).
	Blossom = engine.Blossom
	// BranchAndBound serves package plan for any other rules that do not come down to two.
	BranchAndBound = engine.BranchAndBound
)

// Stats count a solver's work.
type Stats struct {
	Phases      int   // searches for augmenting paths that ignore weights
	OracleCalls int64 // calls to Independent, on both matroids
	Paths       int64 // searches for a cheapest path
	Bids        int64 // steps of the auction
	// Method is the one that answered, such as [AugmentingPaths]. Later versions may have more.
	Method string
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

// earlier is the answer to a like question. It need not be valid.
type earlier[E comparable] struct {
	set    []E
	split  []matroid.Price
	ground []E // the element of each share, or nil
}

// WarmStart returns, in O(1), the options with which [Best] and [Top] go on from this result after
// weights, requirements or elements have changed. It uses only Set and Split. If those are stale or
// wrong, that changes only the time, and which of several equally good sets is returned.
//
// The ground is that of the first matroid when this result was found; elements that are gone since
// are skipped. It may be nil if that matroid still lists the same elements.
func (r WeightedResult[E, W]) WarmStart(ground []E) Options[E] {
	if r.LongSplit != nil {
		return Options[E]{} // such shares take stages, which have no warm start
	}
	return Options[E]{earlier: &earlier[E]{set: r.Set, split: r.Split, ground: ground}}
}
