package plan

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/certify"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
)

// Verify returns nil if the result is a best solution, and all else in it is true but for Stats and Standing. A true
// proof that there is no solution gets the solve's own error, which wraps [intersection.ErrInfeasible]. Any other
// result gets an error that wraps [intersection.ErrRejected].
//
// Each split costs two sorts on each side, and each solution a greedy run. The ties cost two independence
// tests for each element that is only sometimes chosen. Like the other verifiers, it trusts a family's view.
//
// Of a pairing, it checks each set of prices against every edge, in O(n log n).
//
// Of a search, it checks that the leaves cover every set, and works out each bound in whole numbers, by a greedy run on
// each exact side. Where there are two, it asks the solver how to split the gains; a wrong split could only make the
// bound fail. An empty [Tree] takes about as long as its search did.
func Verify[E comparable](q Question[E], result Result[E]) error {
	return VerifyContext(context.Background(), q, result)
}

// VerifyContext is [Verify] that stops checking a search, with the context's error, when that ends.
func VerifyContext[E comparable](ctx context.Context, q Question[E], result Result[E]) error {
	q.Search = q.Search || result.Search != nil
	r, err := readAnswerable(q)
	switch err := cmp.Or(model.CheckContext(ctx), err); {
	case err != nil:
		return err
	case !result.Optimal && !result.Infeasible || result.Bound != nil:
		return certify.ErrStopped
	case result.Search != nil:
		return r.checkSearch(ctx, result)
	case result.Proof.Pairing != nil:
		return r.checkPairing(result)
	case r.Division == nil:
		return exact.Rejected("it lacks the proof of a search, or of a pairing")
	case result.Infeasible:
		return r.checkRefutation(result)
	}
	return r.checkAnswer(result)
}

// Evaluate returns what each set achieves on the goals, whatever its size. If one breaks a rule, lacks a
// required element or has a forbidden one, the error names the first such rule or element, and wraps
// [intersection.ErrRejected]. It takes O(n) for each, and allows any number of rules.
func Evaluate[E comparable](q Question[E], sets ...[]E) ([][]Value, error) {
	q.Size, q.Why = Size{}, nil
	r, err := read(q)
	if err != nil {
		return nil, err
	}
	values := make([][]Value, len(sets))
	for i, elements := range sets {
		set, err := certify.SolutionOn(r.Question, r.ground, elements)
		if err != nil {
			return nil, err
		}
		values[i] = r.values(set)
	}
	return values, nil
}

// checkSolution checks that a set meets the rules and has its values. It returns its positions, in ascending order.
func (r *reading[E]) checkSolution(elements []E, claimed []Value) ([]int32, error) {
	set, err := certify.SolutionOn(r.Question, r.ground, elements)
	if err != nil {
		return nil, err
	}
	if actual := r.values(set); !slices.EqualFunc(actual, claimed, Value.equals) {
		return nil, exact.Rejected("the values are %v, not %v", actual, claimed)
	}
	return set, nil
}

func (r *reading[E]) checkSearch(ctx context.Context, result Result[E]) (err error) {
	if r.Ties {
		return errNoTies
	}
	expected := Result[E]{Infeasible: true}
	if !result.Infeasible {
		expected = Result[E]{Set: result.Set, Values: result.Values, MaxSize: result.MaxSize, Optimal: true}
		expected.Why = result.Why
	}
	expected.Stats, expected.Search, expected.Standing = result.Stats, result.Search, result.Standing
	if r.Curve || !reflect.DeepEqual(result, expected) {
		return exact.Rejected("it has parts that do not belong to a search")
	}
	var set []int32
	if !result.Infeasible {
		if set, err = r.checkSolution(result.Set, result.Values); err != nil {
			return err
		}
	}
	meter := work.NewMeter(ctx, nil)
	switch err := certify.Search(r.Question, set, result.MaxSize, result.Search.inModel(), meter); {
	case err != nil:
		return err
	case result.Infeasible:
		return model.ErrNoSet
	}
	return r.checkChanges(set, result.Why, func(other *model.Question, changed []int32, change Change[E]) error {
		if change.Search == nil || !reflect.DeepEqual(change.Proof, Proof{}) {
			return exact.Rejected("it lacks the proof of a search, or has another")
		}
		return certify.SearchedChange(other, changed, change.Search.inModel(), meter)
	})
}

func (r *reading[E]) checkRefutation(result Result[E]) error {
	expected := Result[E]{Infeasible: true, Proof: result.Proof, Stats: result.Stats, Largest: result.Largest}
	if !reflect.DeepEqual(result, expected) {
		return exact.Rejected("it has no solution, yet tells of one")
	}
	if err := r.checkLargest(result.Largest, (*reading[E]).checkAnswer); err != nil {
		return err
	}
	shortage, err := certify.Infeasible(r.Question, result.Proof.inModel())
	if err != nil {
		return err
	}
	return r.shortageError(shortage)
}

// checkLargest checks the one that goes with a refutation, if any, as the answer to the question of the size alone.
func (r *reading[E]) checkLargest(largest *Result[E], check func(*reading[E], Result[E]) error) error {
	if largest == nil {
		return nil
	}
	bySize := &reading[E]{r.Deciding(nil, nil), r.ground}
	bySize.Size, bySize.Goals = model.Size{}, nil
	if !largest.Optimal {
		return exact.Rejected("its largest solution is none")
	}
	if err := check(bySize, *largest); err != nil {
		return fmt.Errorf("its largest solution: %w", err)
	}
	return nil
}

func (r *reading[E]) checkAnswer(result Result[E]) error {
	isWhole := (result.Ties != nil) == r.Ties && (result.Curve != nil) == r.Curve && len(result.Why) == len(r.Why)
	isStray := result.Infeasible || result.Bound != nil || result.Search != nil || result.Largest != nil
	if !isWhole || !result.Optimal || isStray {
		return exact.Rejected("it lacks the ties, the curve or a why, or has parts that do not belong to the question")
	}
	set, err := r.checkSolution(result.Set, result.Values)
	if err != nil {
		return err
	}
	if err := certify.Size(r.Question, set, result.MaxSize, result.Proof.Cover); err != nil {
		return err
	}
	var sometimes []int32
	if r.Ties {
		sometimes, err = r.ground.Positions(result.Ties.Sometimes)
		always := r.ground.Elements(lists.Without(set, sometimes))
		if err != nil || !slices.IsSorted(sometimes) || !slices.Equal(result.Ties.Always, always) {
			return exact.Rejected("the ties do not divide the set")
		}
	}
	if err := certify.Best(r.Question, set, sometimes, result.Proof.inModel()); err != nil {
		return err
	}
	if err := r.checkChanges(set, result.Why, checkSplitChange); err != nil {
		return err
	}
	return cmp.Or(r.checkFewest(set, result.Fewest), r.checkCurve(result.Curve, result.MaxSize))
}

func (r *reading[E]) checkFewest(set []int32, split *Split) error {
	switch first, isTotal := r.FirstTotal(); {
	case split == nil:
		return nil
	case !isTotal || !r.Size.IsFree:
		return exact.Rejected("it proves the fewest elements, where no total is asked for at any size")
	default:
		return certify.Split(r.Question, set, exact.PreferringFewer(first.Gains), model.Split(*split))
	}
}

func (r *reading[E]) checkCurve(c *Curve, maxSize int) error {
	if c == nil {
		return nil
	}
	claimed := certify.CurveClaim[int]{MinSize: c.MinSize, MaxSize: maxSize, Totals: len(c.Totals), Swapped: c.Swapped}
	for _, step := range c.Steps {
		claimed.Steps = append(claimed.Steps, model.CurveStep[int](step))
	}
	first, _ := r.FirstTotal()
	_, err := certify.Curve(r.Question, groundset.Range(r.N), first.Gains, claimed, func(set []int32) error {
		if total, claimed := Value(first.Value(set)), c.Totals[len(set)-c.MinSize]; !total.equals(claimed) {
			return exact.Rejected("the total for size %d is %v, not %v", len(set), total, claimed)
		}
		return nil
	})
	return err
}

// checkChanges checks what each says, and leaves its proof to a function. That is given the question with the element
// decided the other way, and the solution claimed for it, or nil.
func (r *reading[E]) checkChanges(
	set []int32, changes []Change[E], checkProof func(*model.Question, []int32, Change[E]) error,
) error {
	if len(changes) != len(r.Why) {
		return exact.Rejected("it has %d changes for the %d elements of Why", len(changes), len(r.Why))
	}
	for i, e := range r.Why {
		other := reading[E]{r.OtherWay(set, e), r.ground}
		changed, err := other.checkChange(set, e, changes[i])
		if err == nil {
			err = checkProof(other.Question, changed, changes[i])
		}
		if err != nil {
			return fmt.Errorf("with %v decided the other way: %w", r.ground.At(e), err)
		}
	}
	return nil
}

func checkSplitChange[E comparable](other *model.Question, changed []int32, change Change[E]) error {
	switch {
	case change.Search != nil:
		return exact.Rejected("it has the proof of a search")
	case change.Possible:
		return certify.Best(other, changed, nil, change.Proof.inModel())
	}
	_, err := certify.Infeasible(other, change.Proof.inModel())
	return err
}

// checkChange returns the solution that a change makes of a set, or nil if it says that there is none.
func (r *reading[E]) checkChange(set []int32, e int32, change Change[E]) ([]int32, error) {
	if change.Element != r.ground.At(e) || len(change.Proof.Cover) > 0 {
		return nil, exact.Rejected("it is about another element, or has a cover")
	}
	if !change.Possible {
		if len(change.Added)+len(change.Dropped)+len(change.Values) > 0 {
			return nil, exact.Rejected("it has no solution, yet tells of one")
		}
		return nil, nil
	}
	dropped, err := r.ground.Positions(change.Dropped)
	if err != nil || len(dropped) != len(change.Added) || len(lists.Without(dropped, set)) > 0 {
		return nil, exact.Rejected("it does not drop as many of the chosen elements as it adds")
	}
	slices.Sort(dropped)
	kept := r.ground.Elements(lists.Without(set, dropped))
	changed, err := r.checkSolution(append(kept, change.Added...), change.Values)
	if err == nil && len(lists.Without(changed, set)) != len(dropped) {
		return nil, exact.Rejected("it adds an element that it drops")
	}
	return changed, err
}
