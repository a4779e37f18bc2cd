package plan

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/certify"
	"example.com/matroidkit/intersection/internal/engine"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/matroid"
)

// Solve returns the best solution, with its proof and all else that the question asks for. The goals say what
// they cost; one that follows a goal with few ties costs far less. Least counts add up to one solve's time to
// each goal, and much less if the best solution within the caps nearly meets them. A search makes one tree for the
// size, if that is to be the largest, and one or more for each goal.
//
// If there is no solution, the error wraps [intersection.ErrInfeasible], and the result holds its proof. For two
// rules it is a [*ShortageError]; otherwise [FindClash] says why. If the context ends, the error is
// the context's, and the result has the best solution so far, if any.
func Solve[E comparable](ctx context.Context, q Question[E]) (Result[E], error) {
	return lists.First(Top(ctx, q))
}

// Top yields the distinct solutions of the size asked for, best first, until they run out or the caller stops.
// The first is the result of [Solve]. The others have only Set, Values, MaxSize and Optimal. An error is the
// last thing yielded; unless it comes first, its result is empty.
//
// With one total and no least counts, they cost as in [intersection.Top]. Otherwise the second costs one more solve for
// each goal. But once the value of a [MinMax] or [MaxMin] goal has to get worse, or that of a goal before one, each
// costs as much as the first for every element that it has, or at any size, for every element. Under a search, each
// takes up to two more. For a degree alone, each takes some dozens of solves of a small part; but one for each
// element once a worst one, or a goal before it, has to get worse.
func Top[E comparable](ctx context.Context, q Question[E]) iter.Seq2[Result[E], error] {
	return solutions(ctx, q, engine.Solutions)
}

// Method returns the one that [Solve] would answer by if a search is allowed, such as [intersection.BranchAndBound]. It
// only reads the question, in O(n) for each goal and each pair of rules.
func Method[E comparable](q Question[E]) (string, error) {
	r, err := read(q)
	if err != nil {
		return "", err
	}
	r.Divide()
	return engine.Choose(r.Question), nil
}

// solutions takes the engine as a function, so that a test can force a method.
func solutions[E comparable](
	ctx context.Context, q Question[E], solve func(context.Context, *model.Question) iter.Seq2[model.Answer, error],
) iter.Seq2[Result[E], error] {
	return func(yield func(Result[E], error) bool) {
		r, err := readAnswerable(q)
		if err := cmp.Or(model.CheckContext(ctx), err); err != nil {
			yield(Result[E]{}, err)
			return
		}
		r.steer(q)
		isFirst := true
		for a, err := range solve(ctx, r.Question) {
			result, err := r.result(a, err)
			if err != nil && !result.Infeasible && (!isFirst || !errors.Is(err, ctx.Err())) {
				result = Result[E]{}
			} else if isFirst {
				result.Stats = intersection.Stats(a.Counts)
			}
			if isFirst = false; !yield(result, err) {
				return
			}
		}
	}
}

// steer passes on the parts of a question that do not decide its answer.
func (r *reading[E]) steer(q Question[E]) {
	if q.Progress != nil {
		r.Progress = func(p work.Progress) { q.Progress(intersection.Progress(p)) }
	}
	if q.Watch != nil {
		r.Watch = func(s model.Standing) { q.Watch(Standing(s)) }
	}
	if e := q.Earlier; e != nil && e.Set != nil {
		var shares []matroid.Price
		if e.Fewest != nil && e.Fewest.Long == nil {
			shares = e.Fewest.Shares
		} else if splits := e.Proof.Splits; len(splits) > 0 && splits[0].Long == nil {
			shares = splits[0].Shares
		}
		r.Earlier = model.ReadEarlier(r.ground, e.Set, shares, q.EarlierGround)
	}
}

// result names the elements of an answer and of its error.
func (r *reading[E]) result(a model.Answer, err error) (Result[E], error) {
	if fault, ok := errors.AsType[*exchange.Fault](err); ok {
		witness := r.ground.Elements(fault.Witness)
		return Result[E]{}, &intersection.AxiomError[E]{Matroid: fault.Matroid, Reason: fault.Reason, Witness: witness}
	}
	if infeasible, ok := errors.AsType[*model.Infeasible](err); ok {
		return r.refutation(infeasible)
	}
	result := Result[E]{
		MaxSize: a.MaxSize, Optimal: a.Optimal, Infeasible: errors.Is(err, intersection.ErrInfeasible),
		Proof: proofOf(a.Proof), Fewest: (*Split)(a.Fewest), Search: searchProofOf(a.Search), Standing: Standing(a.Standing),
	}
	if a.Set != nil {
		result.Set, result.Values = r.ground.Elements(a.Set), r.values(a.Set)
	}
	first, _ := r.FirstTotal()
	if a.Bound != nil {
		result.Bound = first.Exact(a.Bound)
	}
	if a.Sometimes != nil && a.Set != nil {
		result.Ties = &Ties[E]{r.ground.Elements(lists.Without(a.Set, a.Sometimes)), r.ground.Elements(a.Sometimes)}
	}
	for i, other := range a.Why {
		change := Change[E]{Element: r.ground.At(r.Why[i]), Possible: other.Set != nil, Proof: proofOf(other.Proof)}
		change.Search = searchProofOf(other.Search)
		if change.Possible {
			change.Added = r.ground.Elements(lists.Without(other.Set, a.Set))
			change.Dropped = r.ground.Elements(lists.Without(a.Set, other.Set))
			change.Values = r.values(other.Set)
		}
		result.Why = append(result.Why, change)
	}
	if c := a.Curve; c != nil {
		result.Curve = &Curve{MinSize: len(r.Required.Members()), Swapped: c.Swapped}
		result.Curve.Totals = lists.Map(c.Gains, func(gain *big.Int) Value { return Value{Number: first.Exact(gain)} })
		for _, step := range c.Steps {
			result.Curve.Steps = append(result.Curve.Steps, intersection.Step[int](model.Renamed(step, lists.Convert[int])))
		}
	}
	return result, err
}

// refutation words the proof that there is no solution as the verifier does.
func (r *reading[E]) refutation(infeasible *model.Infeasible) (Result[E], error) {
	result := Result[E]{Infeasible: true, Proof: proofOf(infeasible.Proof)}
	if a := infeasible.Largest; a != nil && a.Optimal {
		result.Largest = &Result[E]{Set: r.ground.Elements(a.Set), MaxSize: a.MaxSize, Optimal: true, Proof: proofOf(a.Proof)}
	}
	if infeasible.Proof.Pairing != nil {
		return result, model.ErrNoSet
	}
	shortage, err := certify.Infeasible(r.Question, infeasible.Proof)
	if err != nil {
		const reason = "no solution was found, yet the ranks allow one"
		witness := r.ground.Elements(lists.Convert[int32](infeasible.Proof.Conflict))
		return Result[E]{}, &intersection.AxiomError[E]{Reason: reason, Witness: witness}
	}
	return result, r.shortageError(shortage)
}

func (r *reading[E]) values(set []int32) []Value {
	return lists.Map(r.Goals, func(g model.Goal) Value { return Value(g.Value(set)) })
}
