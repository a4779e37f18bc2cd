package intersection

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/matroid"
)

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

// resume takes the solve as far as the warm start leads. The solver is nil if there is none of use.
func (q *question[E, W]) resume() (_ *strategy.Solver, ended error) {
	in := q.instance
	if in.earlier == nil {
		return nil, nil
	}
	values, sizes := q.values()
	shares := in.earlierShares(values)
	if shares == nil {
		return nil, nil
	}
	solver := strategy.New(in.sides, values, sizes)
	largest, resumed, ended := solver.Resume(in.start, in.earlierSet(), shares, q.sizes.size-len(in.required))
	if !resumed {
		return nil, nil
	}
	q.largest, q.opening, q.best = largest, solver.Opening(), solver.Known()
	return solver, ended
}

// earlierSet lists the members of the earlier set that are still open.
func (in *instance[E]) earlierSet() []int32 {
	members := bitset.New(in.whole.Len())
	for _, e := range in.earlier.set {
		if position, ok := in.whole.Find(e); ok {
			members.Add(position)
		}
	}
	return in.openAmong(members)
}

// earlierShares returns the first share of each open element, or nil if the split does not fit. A new
// element has all its gain there, as in a fresh solve.
func (in *instance[E]) earlierShares(gains wide.List) []wide.Int {
	split, ground := in.earlier.split, in.earlier.ground
	if gains.IsLong() || ground == nil && len(split) != in.whole.Len() || ground != nil && len(split) != len(ground) {
		return nil
	}
	var shareAt []int32 // for each position in whole, one more than its index in split
	if ground != nil {
		shareAt = make([]int32, in.whole.Len())
		for i, e := range ground {
			if position, ok := in.whole.Find(e); ok {
				shareAt[position] = int32(i + 1)
			}
		}
	}
	shares := slices.Clone(gains.Short)
	for e := range shares {
		at := int32(e)
		if in.inWhole != nil {
			at = in.inWhole[e]
		}
		if shareAt != nil {
			at = shareAt[at] - 1
		}
		if at >= 0 {
			shares[e] = wide.Int(split[at])
		}
	}
	return shares
}
