package intersection

import (
	"context"
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/curve"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/matroid"
)

// Curve is the best total for every size, and its proof.
type Curve[E comparable, W matroid.Weight] struct {
	// Result holds a best set of the last size in Totals.
	Result[E]
	// MinSize is the number of required elements.
	MinSize int
	// Totals[i] is the best total of MinSize+i elements.
	Totals []W
	// Tolerance is as in [WeightedResult], and holds for every size.
	Tolerance float64
	// Steps is the certificate: Steps[i] leads from the set and split of Totals[i] to the next.
	// At first the set holds the required elements, and the first matroid has all of each gain,
	// or none of it if Swapped.
	Steps []Step[E]
	// Swapped says that the steps move share from the second matroid to the first.
	Swapped bool
}

// Step is the change from one size of a [Curve] to the next. Most elements that move any share
// move the same amount, step after step, so those are listed only as they start and stop.
type Step[E comparable] struct {
	// Flipped lists the elements that join or leave the set.
	Flipped []E `json:"flipped"`
	// Toggled lists the elements that start or stop drifting. Then each drifting element moves
	// Drift from one matroid to the other.
	Toggled []E           `json:"toggled,omitempty"`
	Drift   matroid.Price `json:"drift,omitzero"`
	// Moved[i] also moves Amounts[i].
	Moved   []E             `json:"moved,omitempty"`
	Amounts []matroid.Price `json:"amounts,omitempty"`
	// LongDrift and LongAmounts, if not nil, add to Drift and Amounts what is too long for a Price.
	LongDrift   *big.Int   `json:"long_drift,omitempty"`
	LongAmounts []*big.Int `json:"long_amounts,omitempty"`
}

// BestPerSize returns the best total for every size up to the largest. If the context ends, the
// totals so far are still exact. If a total does not fit W, it is left zero, and the error wraps
// [ErrOverflow], beside any error of the context.
//
// It makes one shortest-path search per size, each of which may visit every element, so it suits
// ranks of some thousands. For one size, [Best] is much faster.
func BestPerSize[E comparable, W matroid.Weight](
	ctx context.Context, m1, m2 matroid.Matroid[E], objective Objective[E, W], options ...Options[E],
) (Curve[E, W], error) {
	q, err := newQuestion(ctx, m1, m2, objective.AmongLargest(), options)
	if err != nil {
		return Curve[E, W]{}, err
	}
	in := q.instance
	c := Curve[E, W]{MinSize: len(in.required)}
	var last []int32
	var overflow error
	record := func(set []int32) {
		total, err := q.gains.Total(in.positions(set))
		if err != nil {
			overflow = err
		}
		c.Totals = append(c.Totals, total)
		last = set
	}
	record(nil)

	largest, ended := strategy.Maximize(in.sides, in.start)
	if ended == nil {
		first, _ := exchange.Orient(in.sides)
		c.Swapped = first != in.sides[0]
		ended = curve.Walk(in.sides, q.openGains, len(largest.Set), func(set []int32, step curve.Step) {
			c.Steps = append(c.Steps, in.newStep(step))
			record(set)
		})
	}
	c.Result, err = in.result(last, largest, ended)
	if err != nil && !in.stopped(err) {
		return Curve[E, W]{}, err
	}
	return c, alongside(err, overflow)
}

// newStep names the positions of a step as elements.
func (in *instance[E]) newStep(step curve.Step) Step[E] {
	named := Step[E]{Flipped: in.elements(step.Flipped)}
	if step.Drift.Sign() <= 0 {
		return named
	}
	named.Toggled = in.elements(step.Toggled)
	if drift, long := exact.ToPrices(wide.List{Long: []*big.Int{step.Drift}}); long != nil {
		named.LongDrift = long[0]
	} else {
		named.Drift = drift[0]
	}
	if len(step.Moved) > 0 {
		named.Moved = in.elements(step.Moved)
		named.Amounts, named.LongAmounts = exact.ToPrices(step.Amounts)
	}
	return named
}
