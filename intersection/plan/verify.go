package plan

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/stated"
)

// The verifier reads the question as the solver does, and knows nothing of its seats, faces or searches.

// Verify returns nil if the result is a best solution, and all else in it is true but for Stats. A true proof
// that there is no solution gets the solve's own [*ShortageError]. Any other result gets an error that wraps
// [intersection.ErrRejected].
//
// Each split costs two sorts on each side, and each solution a greedy run. The ties cost two independence
// tests for each element that is only sometimes chosen. Like the other verifiers, it trusts a family's view.
func Verify[E comparable](q Question[E], result Result[E]) error {
	r, err := read(q)
	switch {
	case err != nil:
		return err
	case result.Infeasible:
		if !reflect.DeepEqual(result, Result[E]{Infeasible: true, Proof: result.Proof, Stats: result.Stats}) {
			return exact.Rejected("it has no solution, yet tells of one")
		}
		return r.checkShortage(result.Proof)
	case !result.Optimal || result.Bound != nil:
		return exact.Rejected("it was stopped early, and has no certificate")
	}
	set, err := r.checkSolution(result.Set)
	if err != nil {
		return err
	}
	if err := cmp.Or(r.checkSize(set, result), r.checkValues(set, result.Values)); err != nil {
		return err
	}
	if err := r.checkBest(set, result.Ties, result.Proof); err != nil {
		return err
	}
	if len(result.Why) != len(r.why) {
		return exact.Rejected("it answers why for %d elements, not %d", len(result.Why), len(r.why))
	}
	for i, change := range result.Why {
		if err := r.checkChange(set, r.why[i], change); err != nil {
			return fmt.Errorf("with %v decided the other way: %w", r.ground.At(r.why[i]), err)
		}
	}
	return nil
}

// Evaluate returns what each set achieves on the goals, whatever its size. If one breaks a rule, lacks a
// required element or has a forbidden one, the error names the first such rule or element, and wraps
// [intersection.ErrRejected]. It takes O(n) for each, and allows any number of rules.
func Evaluate[E comparable](q Question[E], sets ...[]E) ([][]Value, error) {
	r, err := stated.Read(q.Ground, q.Rules, q.Goals, q.Require, q.Forbid)
	if err != nil {
		return nil, err
	}
	values := make([][]Value, len(sets))
	for i, elements := range sets {
		set, err := r.CheckSolution(elements)
		if err != nil {
			return nil, err
		}
		values[i] = stated.Values[Value](r.Goals, set)
	}
	return values, nil
}

// checkSolution checks that a set meets the rules, and returns its positions in ascending order.
func (r *reading[E]) checkSolution(elements []E) ([]int32, error) {
	q := stated.Question[E]{Ground: r.ground, Rules: r.division.rules, Required: r.required, Forbidden: r.forbidden}
	return q.CheckSolution(elements)
}

// checkPositions returns a list of a proof.
func (r *reading[E]) checkPositions(list []int) ([]int32, error) {
	isUnknown := func(e int) bool { return e < 0 || e >= r.n() }
	if slices.ContainsFunc(list, isUnknown) || len(lists.Distinct(list)) < len(list) {
		return nil, exact.Rejected("the proof repeats an element, or names one that there is not")
	}
	return lists.Convert[int32](list), nil
}

func (r *reading[E]) checkSize(set []int32, result Result[E]) error {
	cover, err := r.checkPositions(result.Proof.Cover)
	if err != nil {
		return err
	}
	marked := bitset.New(r.n(), cover...)
	_, within := r.spans(0, marked, counts.Inside)
	_, outside := r.spans(1, marked, counts.Outside)
	bound, size := len(r.required.Members())+within.count+outside.count, result.MaxSize
	if r.size.IsExact {
		size = r.size.Count
	}
	switch {
	case bound != result.MaxSize:
		return exact.Rejected("the cover bounds the size by %d, not %d", bound, result.MaxSize)
	case !r.size.IsFree && len(set) != size:
		return exact.Rejected("the set has %d elements, not %d", len(set), size)
	}
	return nil
}

func (r *reading[E]) checkValues(set []int32, claimed []Value) error {
	return stated.CheckValues(r.values(set), claimed)
}

// checkShortage returns the shortage that a proof shows, or else its refusal.
func (r *reading[E]) checkShortage(proof Proof) error {
	conflict, err1 := r.checkPositions(proof.Conflict)
	part, err2 := r.checkPositions(proof.Blocking)
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	var shortage *ShortageError[E]
	switch plain := r.plainShortage(); {
	case len(proof.Cover)+len(proof.Splits)+len(proof.Outward)+len(proof.Homeward) > 0:
	case len(conflict) > 0:
		if len(part) == 0 && len(lists.Without(conflict, r.required.Members())) == 0 {
			shortage = r.conflictIn(conflict)
		}
	case plain == nil:
		shortage = r.shortageIn(part)
	case len(part) == 0:
		shortage = plain
	}
	// Required elements that break a rule leave a negative limit, which explains nothing. Their proof is a conflict.
	isNegative := func(c Count[E]) bool { return c.Count < 0 }
	if shortage == nil || len(shortage.Needs) == 0 || slices.ContainsFunc(shortage.Limits, isNegative) {
		return exact.Rejected("the proof does not show that there is no solution")
	}
	return shortage
}

// checkBest checks the splits and the ties of a solution.
func (r *reading[E]) checkBest(set []int32, ties *Ties[E], proof Proof) error {
	if (ties != nil) != r.ties || len(proof.Conflict)+len(proof.Blocking) > 0 {
		return exact.Rejected("it lacks the ties, or has parts that do not belong to the question")
	}
	splits, order := proof.Splits, r.newOrder()
	for i, g := range r.goals {
		var err error
		if g, ok := g.(stated.Worst); ok && len(set) > 0 {
			splits, err = r.checkNoBetterWorst(g, set, order, splits)
		}
		for step := range g.Steps(set) {
			if err == nil {
				order, splits, err = order.extended(step, splits, false)
			}
		}
		if err != nil {
			return fmt.Errorf("goal %d: %w", i+1, err)
		}
	}
	var sometimes []int32
	if r.ties {
		var err error
		sometimes, err = r.checkTies(set, ties, order, proof)
		if err != nil {
			return err
		}
		order, splits, err = order.extended(tiesStep(r.n(), set, sometimes), splits, false)
		if err != nil {
			return fmt.Errorf("the ties: %w", err)
		}
	}
	if len(splits) > 0 || !r.ties && len(proof.Outward)+len(proof.Homeward) > 0 {
		return exact.Rejected("the proof has parts that do not belong to the question")
	}
	return order.check(set)
}

// checkNoBetterWorst checks a rival that is best by the goals so far, and then has as few elements as can be
// that are as bad as the set's worst. If even that one has any, all do.
func (r *reading[E]) checkNoBetterWorst(g stated.Worst, set []int32, before *order, splits []Split) ([]Split, error) {
	order, rest, err := before.extended(g.Avoiding(g.Grade(set)-1), splits, true)
	if err != nil {
		return nil, err
	}
	positions, err := r.checkPositions(splits[0].Set)
	if err != nil {
		return nil, err
	}
	rival, err := r.checkSolution(r.ground.Elements(positions))
	if err != nil {
		return nil, err
	}
	if g.Compare(rival, set) > 0 || !r.size.IsFree && len(rival) != len(set) {
		return nil, exact.Rejected("the proof does not show that the worst element cannot be better")
	}
	return rest, order.check(rival)
}

func (r *reading[E]) checkChange(set []int32, e int32, change Change[E]) error {
	other := r.otherWay(set, e)
	if change.Element != r.ground.At(e) || len(change.Proof.Cover) > 0 {
		return exact.Rejected("it is about another element, or has a cover")
	}
	if !change.Possible {
		err := other.checkShortage(change.Proof)
		if errors.Is(err, intersection.ErrInfeasible) && len(change.Added)+len(change.Dropped)+len(change.Values) == 0 {
			return nil
		}
		return exact.Rejected("the proof does not show that there is no solution")
	}
	dropped, err := r.ground.Positions(change.Dropped)
	if err != nil || len(dropped) != len(change.Added) || len(lists.Without(dropped, set)) > 0 {
		return exact.Rejected("it does not drop as many of the chosen elements as it adds")
	}
	slices.Sort(dropped)
	changed, err := other.checkSolution(append(r.ground.Elements(lists.Without(set, dropped)), change.Added...))
	if err != nil {
		return err
	}
	if len(lists.Without(changed, set)) != len(dropped) {
		return exact.Rejected("it adds an element that it drops")
	}
	return cmp.Or(other.checkValues(changed, change.Values), other.checkBest(changed, nil, change.Proof))
}
