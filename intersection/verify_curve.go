package intersection

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/matroid"
)

// VerifyCurve returns nil if every total of curve is the best for its size, and the last size is
// the largest. Its errors are those of [VerifyBest], and it costs as much for every size.
func VerifyCurve[E comparable, W matroid.Weight](
	m1, m2 matroid.Matroid[E], objective Objective[E, W], curve Curve[E, W], options ...Options[E],
) error {
	v, err := newVerifier(m1, m2, options)
	if err != nil {
		return err
	}
	g, err := exact.NewGains(v.ground, objective.Weight, objective.Maximize, v.forbidden)
	if err != nil {
		return err
	}
	last, err := v.checkCover(curve.Result)
	if err != nil {
		return err
	}
	sizes := curve.MaxSize - curve.MinSize
	if curve.MinSize != len(v.required.Members()) || len(curve.Steps) != sizes || len(curve.Totals) != sizes+1 {
		return exact.Rejected("the curve does not have one total and one step for each size")
	}
	gains, err := g.Proven(curve.Tolerance, curve.MaxSize)
	if err != nil {
		return err
	}
	r := replay[E]{
		ground: v.ground, chosen: slices.Clone(v.required), drifting: bitset.New(v.ground.Len()),
		moved: wide.List{Short: make([]wide.Int, gains.Len())},
	}
	if gains.IsLong() || slices.ContainsFunc(curve.Steps, Step[E].isLong) {
		r.moved = wide.List{Long: wide.Zeros(gains.Len())}
	}
	var overflow error
	for i, claimed := range curve.Totals {
		if i > 0 {
			if err := r.take(curve.Steps[i-1]); err != nil {
				return err
			}
		}
		members := r.chosen.Members()
		if len(members) != curve.MinSize+i {
			return exact.Rejected("the set for size %d has %d elements", curve.MinSize+i, len(members))
		}
		if _, err := v.checkSolution(v.ground.Elements(members)); err != nil {
			return err
		}
		first := r.moved
		if !curve.Swapped {
			first = gains.Minus(r.moved)
		}
		if err := v.checkSplit(r.chosen, gains, first, false); err != nil {
			return err
		}
		if total, err := g.Total(members); err != nil {
			overflow = err
		} else if total != claimed {
			return exact.Rejected("the total for size %d is %v, not %v", len(members), total, claimed)
		}
	}
	if !slices.Equal(r.chosen, last) {
		return exact.Rejected("the steps do not end at the set")
	}
	return overflow
}

// replay follows the steps of a curve.
type replay[E comparable] struct {
	ground           *groundset.Set[E]
	chosen, drifting bitset.Set
	moved            wide.List // the shares in the matroid that began with none
}

func (s Step[E]) isLong() bool { return s.LongDrift != nil || len(s.LongAmounts) > 0 }

func (r *replay[E]) take(step Step[E]) error {
	flipped, err1 := r.ground.Positions(step.Flipped)
	toggled, err2 := r.ground.Positions(step.Toggled)
	moved, err3 := r.ground.Positions(step.Moved)
	if err := cmp.Or(err1, err2, err3); err != nil {
		return exact.Rejected("in a step: %v", err)
	}
	if len(moved) != len(step.Amounts) {
		return exact.Rejected("a step has %d amounts for %d elements", len(step.Amounts), len(moved))
	}
	var longDrift []*big.Int
	if step.LongDrift != nil {
		longDrift = append(longDrift, step.LongDrift)
	}
	drift, err1 := exact.FromPrices([]matroid.Price{step.Drift}, longDrift)
	amounts, err2 := exact.FromPrices(step.Amounts, step.LongAmounts)
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	for _, e := range flipped {
		r.chosen.Toggle(e)
	}
	for _, e := range toggled {
		r.drifting.Toggle(e)
	}
	for _, e := range r.drifting.Members() {
		r.move(e, drift, 0)
	}
	for i, e := range moved {
		r.move(e, amounts, int32(i))
	}
	return nil
}

// move may wrap: any shares will do, so long as the set is best under them.
func (r *replay[E]) move(e int32, amounts wide.List, i int32) {
	if r.moved.IsLong() {
		r.moved.Long[e] = new(big.Int).Add(r.moved.Long[e], amounts.Big(i))
	} else {
		r.moved.Short[e] = r.moved.Short[e].Add(amounts.Short[i])
	}
}
