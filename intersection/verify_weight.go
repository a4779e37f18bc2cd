package intersection

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/matroid"
)

// shareBits is the most that a share may have, so that no sum in the verifier wraps.
const shareBits = 125

// VerifyBest returns nil if result best meets the goal, with a valid Cover, Split, Weight, Bound
// and Tolerance. Any other result gets an error that wraps [ErrRejected]; or [ErrOverflow], if
// all is well but the total does not fit. It costs [Verify], two sorts and two greedy runs.
func VerifyBest[E comparable, W matroid.Weight](
	m1, m2 matroid.Matroid[E], goal Goal[E, W], result WeightedResult[E, W], options ...Options[E],
) error {
	v, err := newVerifier(m1, m2, options)
	if err != nil {
		return err
	}
	g, err := exact.NewGains(v.ground, goal.Objective.Weight, goal.Objective.Maximize, v.forbidden)
	if err != nil {
		return err
	}
	chosen, err := v.checkCover(result.Result)
	if err != nil {
		return err
	}
	proven, err := g.Proven(result.Tolerance, result.MaxSize)
	if err != nil {
		return err
	}
	gains := proven
	switch {
	case goal.Sizes.free:
		gains = exact.PreferringFewer(gains)
	case !goal.Sizes.exact:
		err = v.checkLargest(result.Result)
	case len(result.Set) != goal.Sizes.size:
		err = exact.Rejected("the set has %d elements, not %d", len(result.Set), goal.Sizes.size)
	}
	if err != nil {
		return err
	}
	if len(result.Split) != gains.Len() {
		return exact.Rejected("the split has %d shares for %d elements", len(result.Split), gains.Len())
	}
	shares, err := exact.FromPrices(result.Split, result.LongSplit)
	if err != nil {
		return err
	}
	// If no element can be chosen, the cover has shown it all, and the split may be in any units.
	if result.MaxSize > 0 {
		if err := v.checkSplit(chosen, gains, shares, goal.Sizes.free); err != nil {
			return err
		}
	}
	total, err := g.Total(chosen.Members())
	if err != nil {
		return err
	}
	bound := total
	if result.Tolerance != 0 {
		bound = g.RoundedBound(proven.Sum(chosen.Members()), result.MaxSize)
	}
	if result.Weight != total || result.Bound != bound {
		return exact.Rejected("the weight and bound are %v and %v, not %v and %v", total, bound, result.Weight, result.Bound)
	}
	return nil
}

// checkSplit checks that the chosen set is best in each matroid under that matroid's shares. Any
// solution's gain is the sum of its two shares, so then none has more (Frank's weight splitting).
func (v *verifier[E]) checkSplit(chosen bitset.Set, gains, first wide.List, anySize bool) error {
	if !first.IsLong() && first.BitLen() > shareBits {
		return exact.Rejected("a share has more than %d bits", shareBits)
	}
	// A greedy run goes by nothing but the order and the signs of the shares.
	if err := v.checkGreedy(0, chosen, first.Keys(), anySize); err != nil {
		return err
	}
	return v.checkGreedy(1, chosen, gains.Minus(first).Keys(), anySize)
}

// checkGreedy runs the greedy algorithm, with ties in favor of the chosen set, down to the share at
// which an element is no longer worth having. It must keep nothing else.
func (v *verifier[E]) checkGreedy(index int, chosen bitset.Set, shares []wide.Int, anySize bool) error {
	share := func(e int32) wide.Int { return shares[e] }
	order := slices.DeleteFunc(chosen.Members(), v.decided) // first, so that the stable sort favors them
	floor := wide.Infinity
	for _, e := range order {
		floor = wide.Min(floor, share(e))
	}
	if anySize {
		if floor.Less(wide.Int{}) {
			return exact.Rejected("a chosen element has a negative share in matroid %d", index+1)
		}
		floor = wide.Int{}
	}
	for e := range int32(v.ground.Len()) {
		if floor.Less(share(e)) && !chosen.Has(e) && !v.decided(e) {
			order = append(order, e)
		}
	}
	wide.SortDescending(order, share)
	kept, err := matroid.Greedy(v.matroids[index], v.ground.Elements(append(v.required.Members(), order...)))
	for _, e := range kept {
		if position, _ := v.ground.Find(e); !chosen.Has(position) {
			return exact.Rejected("under its shares, matroid %d does better with %v", index+1, e)
		}
	}
	return err
}
