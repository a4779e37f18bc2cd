package intersection

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/work"
	"example.com/matroidkit/matroid"
)

// instance is a question as the methods see it: required elements contracted, forbidden ones
// deleted, and the rest numbered from 0 in both matroids alike. It also turns what the methods
// find back into the user's elements.
type instance[E comparable] struct {
	ctx   context.Context
	meter *work.Meter

	whole     *groundset.Set[E]
	required  []int32 // positions in whole
	forbidden bitset.Set
	open      *groundset.Set[E] // the elements still to be decided
	inWhole   []int32           // the position in whole of each open element; nil if all are open

	sides [2]*exchange.Side // on the positions in open
	start []int32
}

func newInstance[E comparable](
	ctx context.Context, m1, m2 matroid.Matroid[E], options []Options[E],
) (*instance[E], error) {
	if ctx == nil {
		return nil, fmt.Errorf("%w: the context is nil", matroid.ErrArgument)
	}
	o := merge(options)
	whole, aligned, err := commonGround(m1, m2)
	if err != nil {
		return nil, err
	}
	required, err1 := mark(whole, o.Require, "required")
	forbidden, err2 := mark(whole, o.Forbid, "forbidden")
	start, err3 := mark(whole, o.Start, "starting")
	if err := errors.Join(err1, err2, err3); err != nil {
		return nil, err
	}
	in := &instance[E]{
		ctx: ctx, meter: newMeter(ctx, o.Progress),
		whole: whole, open: whole, required: required.Members(), forbidden: forbidden,
	}
	decided := slices.Clone(forbidden)
	for _, e := range in.required {
		if decided.Has(e) {
			return nil, &ConflictError[E]{Circuit: []E{whole.At(e)}}
		}
		decided.Add(e)
	}
	if len(o.Require)+len(o.Forbid) > 0 {
		in.inWhole = decided.Others(whole.Len())
		in.open, err = groundset.New(whole.Elements(in.inWhole))
		if err != nil {
			return nil, err
		}
	}
	for i, m := range [2]matroid.Matroid[E]{m1, m2} {
		// A view names elements by position, so each ground set must be exactly the open one.
		renumber := in.inWhole != nil || i == 1 && !aligned
		in.sides[i], err = in.newSide(m, i+1, renumber)
		if err != nil {
			return nil, err
		}
	}
	if err := in.setStart(start, required, o.Start); err != nil {
		return nil, err
	}
	return in, nil
}

func newMeter(ctx context.Context, progress func(Progress)) *work.Meter {
	if progress == nil {
		return work.NewMeter(ctx, nil)
	}
	return work.NewMeter(ctx, func(p work.Progress) { progress(Progress(p)) })
}

// newSide returns m on the open elements.
func (in *instance[E]) newSide(m matroid.Matroid[E], number int, renumber bool) (_ *exchange.Side, err error) {
	required := in.whole.Elements(in.required)
	in.meter.Counts.OracleCalls++
	if !m.Independent(slices.Clone(required)) {
		return nil, conflict(m, number, required)
	}
	if len(required) > 0 {
		m, err = matroid.Contract(m, required)
		if err != nil {
			return nil, err
		}
	}
	if renumber {
		m, err = matroid.Restrict(m, in.open.Ground())
		if err != nil {
			return nil, err
		}
	}
	return exchange.NewSide(exchange.OnPositions(m, in.open, number), in.meter), nil
}

// setStart checks the warm start, which the user listed as given.
func (in *instance[E]) setStart(start, required bitset.Set, given []E) error {
	for _, e := range start.Members() {
		if position, ok := in.open.Find(in.whole.At(e)); ok {
			in.start = append(in.start, position)
		} else if !required.Has(e) {
			return fmt.Errorf("%w: the warm start holds the forbidden element %v", matroid.ErrArgument, in.whole.At(e))
		}
	}
	for i, side := range in.sides {
		if len(in.start) > 0 && !side.Independent(in.start) {
			return fmt.Errorf("%w: the warm start %s is dependent in matroid %d",
				matroid.ErrArgument, abridge(given), i+1)
		}
	}
	return nil
}

// conflict finds a circuit among required elements that are dependent.
func conflict[E comparable](m matroid.Matroid[E], number int, required []E) error {
	kept, err := matroid.Greedy(m, required)
	if err != nil {
		return err
	}
	for i, e := range required {
		// The first element that greedy refused closes a circuit with those before it.
		if i == len(kept) || kept[i] != e {
			circuit, err := matroid.Circuit(m, kept[:i], e)
			if err != nil || circuit == nil {
				break
			}
			return &ConflictError[E]{Matroid: number, Circuit: circuit}
		}
	}
	return &AxiomError[E]{Matroid: number, Reason: "this set is dependent, yet holds no circuit", Witness: required}
}

// positions returns the required elements and the chosen open ones, as sorted positions in whole.
func (in *instance[E]) positions(chosen []int32) []int32 {
	if in.inWhole != nil {
		chosen = lists.Pick(in.inWhole, chosen)
	}
	return bitset.New(in.whole.Len(), slices.Concat(in.required, chosen)...).Members()
}

func (in *instance[E]) solution(chosen []int32) []E { return in.whole.Elements(in.positions(chosen)) }

// result checks a set of open elements, and returns it with what is known of the largest size.
// It passes on the error that ended the solve, and gives a result only if that was a stop.
func (in *instance[E]) result(set []int32, largest cardinality.Result, ended error) (Result[E], error) {
	if ended != nil && !in.stopped(ended) {
		return Result[E]{}, in.userError(ended)
	}
	for _, side := range in.sides {
		// A stop must be prompt, and a view has vouched for each step.
		if ended != nil && !side.Bare() {
			continue
		}
		if err := side.Confirm(set); err != nil {
			return Result[E]{}, in.userError(err)
		}
	}
	result := Result[E]{
		Set:     in.solution(set),
		Optimal: ended == nil,
		MaxSize: largest.Bound + len(in.required),
		Stats:   Stats(in.meter.Counts),
	}
	if result.Optimal {
		result.Cover = in.open.Elements(largest.Cover)
	}
	return result, ended
}

// userError names the witness of a fault in the user's elements. Any other error passes through.
func (in *instance[E]) userError(err error) error {
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		return &AxiomError[E]{Matroid: fault.Matroid, Reason: fault.Reason, Witness: in.solution(fault.Witness)}
	}
	return err
}

// stopped reports whether err is the end of the context, after which a result is still of use.
func (in *instance[E]) stopped(err error) bool { return err != nil && errors.Is(err, in.ctx.Err()) }
