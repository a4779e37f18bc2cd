package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/reduce"
	"example.com/matroidkit/intersection/internal/weighted"
)

// pair is two matroids as the textbook methods take them: with the required elements contracted, the forbidden ones
// deleted, and the rest, which are open, numbered from 0. It also turns what they find into an answer.
type pair struct {
	q        *model.Question
	meter    *work.Meter
	required []int32
	// open has the position in the question of each open element. It is nil if all are open, and in their own order.
	open []int32

	sides [2]*exchange.Side
	start []int32
	gains wide.List // empty until the pair is weighed
	found weighted.Opened
}

func newPair(q *model.Question, meter *work.Meter) (*pair, error) {
	p := &pair{q: q, meter: meter, required: q.Required.Members()}
	return p, work.Catch(func() (err error) {
		if p.sides, err = q.HoldCaps(meter); err != nil {
			return err
		}
		if len(p.required)+len(q.Forbidden.Members()) > 0 {
			p.open = q.Open()
			caps, _ := q.Division.Caps()
			for i, m := range caps {
				if m, err = model.WrappedMinor(m, p.required, p.open); err != nil {
					return err
				}
				p.sides[i] = model.Hold(m, i+1, meter)
			}
		}
		return p.takeStartOrAbort()
	})
}

// CheckOptions returns the error that a question of two sides gets for its required elements or its start, if any.
func CheckOptions(ctx context.Context, q *model.Question) error {
	_, err := newPair(q, work.NewMeter(ctx, nil))
	return err
}

func (p *pair) takeStartOrAbort() error {
	start := p.q.Start
	if at := slices.IndexFunc(start, p.q.Forbidden.Has); at >= 0 {
		return model.Invalid("the warm start holds the forbidden element %v", p.q.Name(start[at]))
	}
	p.start = p.openAmong(start)
	for i, side := range p.sides {
		if len(p.start) > 0 && !side.AcceptsOrAbort(p.start) {
			return model.Invalid("the warm start %s is dependent in matroid %d", model.Abridge(lists.Map(start, p.q.Name)), i+1)
		}
	}
	return nil
}

// inWhole returns the positions in the question of open elements.
func (p *pair) inWhole(open []int32) []int32 {
	if p.open == nil {
		return open
	}
	return lists.Pick(p.open, open)
}

// openAmong undoes inWhole, and drops the elements that are decided.
func (p *pair) openAmong(positions []int32) (open []int32) {
	if len(positions) == 0 {
		return nil
	}
	marked := bitset.New(p.q.N, positions...)
	for e, position := range p.allOpen() {
		if marked.Has(position) {
			open = append(open, int32(e))
		}
	}
	return open
}

func (p *pair) allOpen() []int32 { return p.inWhole(lists.Range[int32](p.sides[0].Len())) }

// solution returns the required elements and some open ones, as an answer has them.
func (p *pair) solution(chosen []int32) []int32 {
	return bitset.New(p.q.N, slices.Concat(p.required, p.inWhole(chosen))...).Members()
}

// openGains returns those of the goal, or zeros if there is none.
func (p *pair) openGains() wide.List {
	switch first, ok := p.q.FirstTotal(); {
	case !ok:
		return wide.NewList(p.sides[0].Len(), 0)
	case p.open != nil:
		return first.Gains.Pick(p.open)
	default:
		return first.Gains
	}
}

// size returns how many open elements to choose, once the largest size is known. At any size, it is the most that
// could be.
func (p *pair) size() int {
	if p.q.Size.IsExact {
		return p.q.Size.Count - len(p.required)
	}
	return len(p.found.Largest.Set)
}

func (p *pair) hasSize() bool { return p.size() >= 0 && p.size() <= len(p.found.Largest.Set) }

// solvePair answers by a method that returns its set, and leaves in the pair what else it has found.
func solvePair(
	q *model.Question, meter *work.Meter, method func(*pair) ([]int32, error),
) (model.Answer, model.RunnersUp, error) {
	p, err := newPair(q, meter)
	if err != nil {
		return model.Answer{MaxSize: q.N}, nil, err
	}
	set, ended := method(p)
	if !p.hasSize() && (ended == nil || p.size() < 0 && meter.IsStop(ended)) {
		return model.Answer{}, nil, p.refuteSize(ended)
	}
	a, err := p.answer(set, ended)
	switch _, isTotal := q.FirstTotal(); {
	case isTotal && a.Optimal:
		p.addSplit(&a)
	case isTotal && meter.IsStop(err):
		a.Bound = p.bound()
	}
	return a, p.runnersUp(set), err
}

// flow answers for two sides that only count. Packages reduce and weighted turn to the network once they see that.
func (p *pair) flow() ([]int32, error) {
	if len(p.q.Goals) == 0 {
		return p.maximize()
	}
	return p.weigh()
}

// asMatroids keeps a method from the network, which it would otherwise take if it is forced on two sides that count.
func asMatroids(method func(*pair) ([]int32, error)) func(*pair) ([]int32, error) {
	return func(p *pair) ([]int32, error) {
		if flow.Applies(p.sides) {
			p.sides[0].HideClasses()
			p.sides[1].HideClasses()
		}
		return method(p)
	}
}

// maximize finds a largest set, and drops what the size has no room for.
func (p *pair) maximize() (set []int32, err error) {
	p.found.Largest, err = reduce.Maximize(p.sides, p.start)
	if set = p.found.Largest.Set; p.q.Size.IsFree {
		return nil, err // with no goal, the fewest elements are best
	}
	return set[:max(0, min(p.size(), len(set)))], err
}

// refuteSize returns the error for a size that cannot be had. If that is too large, the cover is the proof.
func (p *pair) refuteSize(ended error) error {
	largest, err := p.answer(p.found.Largest.Set, ended)
	if err != nil && !p.meter.IsStop(err) {
		return err
	}
	infeasible := &model.Infeasible{Largest: &largest}
	if p.size() >= 0 {
		infeasible.Proof.Blocking = p.cover()
	}
	return infeasible
}

// answer checks a set of open elements, and returns it with what is known of the largest size. It passes on the error
// that ended the solve, and gives an answer only if that was a stop.
func (p *pair) answer(set []int32, ended error) (model.Answer, error) {
	if ended == nil || p.meter.IsStop(ended) {
		ended = cmp.Or(p.confirm(set, ended != nil), ended)
	}
	if ended != nil && !p.meter.IsStop(ended) {
		return model.Answer{}, p.restored(ended)
	}
	a := model.Answer{Set: p.solution(set), Optimal: ended == nil, MaxSize: p.found.Largest.Bound + len(p.required)}
	if a.Optimal {
		a.Proof.Cover = p.cover()
	}
	return a, ended
}

func (p *pair) cover() []int {
	cover := p.inWhole(p.found.Largest.Cover)
	if !slices.IsSorted(cover) {
		cover = bitset.New(p.q.N, cover...).Members()
	}
	return model.Ints(cover)
}

// confirm asks the matroids themselves. A stop must be prompt, and then spares a view, which has vouched for each step.
func (p *pair) confirm(set []int32, isStopped bool) error {
	return work.Catch(func() (err error) {
		for _, side := range p.sides {
			if err == nil && (!isStopped || side.Bare()) {
				err = side.Confirm(set)
			}
		}
		return err
	})
}

// restored puts the witness of a fault in the question's terms. Any other error passes through.
func (p *pair) restored(err error) error {
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		fault.Witness = p.solution(fault.Witness)
	}
	return err
}

// runnersUp lists the solutions that follow the best set.
func (p *pair) runnersUp(best []int32) model.RunnersUp {
	return func(yield func([]int32, error) bool) {
		gains, shares := p.openGains(), p.shares()
		if shares.Len() == 0 {
			shares = gains // which are zeros
		}
		list := enumerate.After(p.sides, gains, best, shares, p.q.Size.IsFree)
		for {
			set, found, err := list.Next()
			if found {
				err = p.confirm(set, false)
			}
			if err != nil {
				yield(nil, p.restored(err))
			}
			if err != nil || !found || !yield(p.solution(set), nil) {
				return
			}
		}
	}
}

// SmallestCover returns the fewest elements on which one side limits the question's Start, which must be largest. The
// other side limits it on the rest.
func SmallestCover(ctx context.Context, q *model.Question, side int) ([]int32, error) {
	p, err := newPair(q, work.NewMeter(ctx, nil))
	if err != nil {
		return nil, err
	}
	cover, err := cardinality.SmallestCover([2]*exchange.Side{p.sides[side], p.sides[1-side]}, p.start)
	if errors.Is(err, cardinality.ErrNotLargest) {
		return nil, model.Invalid("%s", err.Error())
	}
	return p.inWhole(cover), p.restored(err)
}
