package intersection

import (
	"cmp"
	"math/big"
	"slices"
	"sort"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exact"
)

// bestSoFar returns the best valid set that is known after an early stop. An early round of the auction
// may well do worse than the search for size, which starts from the elements that gain most.
func (q *question[E, W]) bestSoFar() []int32 {
	known := [][]int32{q.mostGainful(q.largest.Set), q.mostGainful(q.opening)}
	if q.best.Common {
		known = append(known, q.best.Set)
	}
	return slices.MaxFunc(known, func(a, b []int32) int {
		if len(a) != len(b) && !q.sizes.free {
			return cmp.Compare(len(a), len(b))
		}
		return q.openGains.Sum(a).Cmp(q.openGains.Sum(b))
	})
}

// mostGainful returns the best part of a common set that the goal allows.
func (q *question[E, W]) mostGainful(set []int32) []int32 {
	set = slices.Clone(set)
	if q.sizes.free {
		return slices.DeleteFunc(set, func(e int32) bool { return !q.openGains.Positive(e) })
	}
	size := max(0, q.size())
	if len(set) <= size {
		return set
	}
	q.sortByGain(set)
	return set[:size]
}

func (q *question[E, W]) sortByGain(elements []int32) {
	keys := q.openGains.Keys()
	wide.SortDescending(elements, func(e int32) wide.Int { return keys[e] })
}

// ceiling bounds the gain of the open elements in any solution, after an early stop.
func (q *question[E, W]) ceiling() *big.Int {
	if q.best.Set == nil {
		return q.ceilingBySize()
	}
	excess := q.best.Excess
	if q.sizes.free {
		// The excess is of 2·gain − 1, and a better set may have more elements.
		more := q.largest.Bound - len(q.best.Set)
		excess = exact.HalfUp(new(big.Int).Add(excess, big.NewInt(int64(more))))
	}
	return new(big.Int).Add(q.openGains.Sum(q.best.Set), excess)
}

// ceilingBySize ignores the matroids, and adds up as many of the best gains as a solution may have.
func (q *question[E, W]) ceilingBySize() *big.Int {
	fewest, most := q.size(), q.largest.Bound
	if q.sizes.free {
		fewest = 0
	} else if q.sizes.exact {
		most = fewest
	}
	order := lists.Range[int32](q.openGains.Len())
	q.sortByGain(order)
	positive := sort.Search(len(order), func(i int) bool { return !q.openGains.Positive(order[i]) })
	return q.openGains.Sum(order[:min(max(positive, fewest), most, len(order))])
}
