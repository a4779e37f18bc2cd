package intersection

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/layout"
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
	// inWhole has the position in whole of each open element, one that is still to be decided. It is
	// nil if all are open, and in their own order.
	inWhole []int32

	sides   [2]*exchange.Side // on the open elements
	start   []int32
	earlier *earlier[E]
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
		whole: whole, required: required.Members(), forbidden: forbidden, earlier: o.earlier,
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
	}
	for i, m := range [2]matroid.Matroid[E]{m1, m2} {
		in.sides[i], err = in.newSide(m, i+1, i == 0 || aligned)
		if err != nil {
			return nil, err
		}
	}
	if err := in.setStart(start, o.Start); err != nil {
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

// newSide returns m on the open elements. It is aligned if it lists its elements as whole does.
func (in *instance[E]) newSide(m matroid.Matroid[E], number int, aligned bool) (_ *exchange.Side, err error) {
	ground := in.whole
	if !aligned {
		ground, _ = groundset.Of(m) // it has been read once already
	}
	side := exchange.NewSide(exchange.OnPositions(m, ground, number), in.meter)
	if err := in.checkRequired(m, ground, side, number); err != nil {
		return nil, err
	}
	if in.inWhole == nil && aligned {
		return side, nil
	}
	if len(in.required) > 0 {
		m, err = matroid.Contract(m, in.whole.Elements(in.required))
		if err != nil {
			return nil, err
		}
	}
	// A view names elements by position, so the ground set must be exactly the open one.
	m, err = matroid.Restrict(m, in.elements(lists.Range[int32](in.openLen())))
	if err != nil {
		return nil, err
	}
	open, _ := groundset.Of(m) // a minor has its index ready
	return exchange.NewSide(exchange.OnPositions(m, open, number), in.meter), nil
}

func (in *instance[E]) openLen() int {
	if in.inWhole == nil {
		return in.whole.Len()
	}
	return len(in.inWhole)
}

// inWholeOf returns the positions in whole of open elements.
func (in *instance[E]) inWholeOf(open []int32) []int32 {
	if in.inWhole == nil {
		return open
	}
	return lists.Pick(in.inWhole, open)
}

// elements names open elements.
func (in *instance[E]) elements(open []int32) []E { return in.whole.Elements(in.inWholeOf(open)) }

// inOrder is elements, in the order of whole.
func (in *instance[E]) inOrder(open []int32) []E {
	if in.inWhole == nil {
		return in.whole.Elements(open)
	}
	return in.whole.Elements(bitset.New(in.whole.Len(), in.inWholeOf(open)...).Members())
}

// openAmong lists the open elements whose positions in whole are marked.
func (in *instance[E]) openAmong(marked bitset.Set) (open []int32) {
	if in.inWhole == nil {
		return marked.Members()
	}
	for e, position := range in.inWhole {
		if marked.Has(position) {
			open = append(open, int32(e))
		}
	}
	return open
}

// layOut numbers the open elements anew, as package layout suggests, and the start with them.
func (in *instance[E]) layOut() error {
	return work.Catch(func() error {
		order := layout.Order(in.sides)
		in.sides = exchange.Renumbered(in.sides, order)
		start := in.inWholeOf(in.start)
		in.inWhole = in.inWholeOf(order)
		if len(start) > 0 {
			in.start = in.openAmong(bitset.New(in.whole.Len(), start...))
		}
		return nil
	})
}

// setStart checks the warm start, which the user listed as given.
func (in *instance[E]) setStart(start bitset.Set, given []E) error {
	if len(given) == 0 {
		return nil
	}
	for _, e := range start.Members() {
		if in.forbidden.Has(e) {
			return fmt.Errorf("%w: the warm start holds the forbidden element %v", matroid.ErrArgument, in.whole.At(e))
		}
	}
	in.start = in.openAmong(start)
	return work.Catch(func() error {
		for i, side := range in.sides {
			if len(in.start) > 0 && !side.AcceptsOrAbort(in.start) {
				return fmt.Errorf("%w: the warm start %s is dependent in matroid %d",
					matroid.ErrArgument, abridge(given), i+1)
			}
		}
		return nil
	})
}

// positions returns the required elements and the chosen open ones, as sorted positions in whole.
func (in *instance[E]) positions(chosen []int32) []int32 {
	return bitset.New(in.whole.Len(), slices.Concat(in.required, in.inWholeOf(chosen))...).Members()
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
		switch err := work.Catch(func() error { return side.Confirm(set) }); {
		case in.stopped(err):
			ended = err
		case err != nil:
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
		result.Cover = in.inOrder(largest.Cover)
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
