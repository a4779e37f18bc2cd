// Package certify has every check of an answer. It takes the question as it has been read, and shares no reasoning with
// the methods: it asks the matroids only about independence, ranks, circuits and greedy runs. A family's view answers
// the last three, and is trusted.
//
// The proof for a degree alone is about the graph of package gadget, which is part of the question as it is read.
//
// The proof of a search is the one exception, and a safe one. It may ask a method for a split, or to run the search
// again, and then checks what it is given as if the proof had held it.
//
// Sets are in ascending order. A refusal wraps exact.ErrRejected. docs/certificates.md explains the proofs.
package certify

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
)

// ErrStopped refuses a result that claims no proof.
var ErrStopped = exact.Rejected("it was stopped early, and has no certificate")

// SolutionOn is [Solution] for the user's elements, in any order. It returns their positions.
func SolutionOn[E comparable](q *model.Question, ground *groundset.Set[E], elements []E) ([]int32, error) {
	positions, err := ground.Positions(elements)
	if err != nil {
		return nil, exact.Rejected("%v", err)
	}
	set := bitset.New(q.N, positions...).Members()
	return set, Solution(q, set)
}

// Solution checks that a set meets the rules, and has the required elements and no forbidden one.
func Solution(q *model.Question, set []int32) error {
	if missing := lists.Without(q.Required.Members(), set); len(missing) > 0 {
		return exact.Rejected("the required element %v is missing", q.Name(missing[0]))
	}
	if at := slices.IndexFunc(set, q.Forbidden.Has); at >= 0 {
		return exact.Rejected("the element %v is forbidden", q.Name(set[at]))
	}
	for _, rule := range q.Rules {
		if breach := breach(rule, set, q.N); breach != "" {
			return exact.Rejected("the set breaks %s: %s", rule.Name, breach)
		}
	}
	return nil
}

// breach says how a set breaks the rule, or nothing if it does not.
func breach(r model.Rule, set []int32, n int) string {
	if r.Matroid != nil && !r.Matroid.Independent(lists.Convert[int](set)) {
		return "it is dependent"
	}
	if r.Quota != nil {
		if breach := quotaBreach(r, set); breach != "" {
			return breach
		}
	}
	at := slices.IndexFunc(r.Budgets, func(b model.Budget) bool { return !b.Allows(set) })
	if r.Budgets == nil && r.Limits != nil {
		marked := model.SwitchedOn(n, r.Switches, set)
		at = slices.IndexFunc(r.Limits(), func(l model.Limit) bool { return !l.Allows(marked) })
	}
	switch {
	case at < 0:
		return ""
	case r.Class == nil:
		return r.Breach
	}
	return fmt.Sprintf("%s, for %v", r.Breach, r.Class(int(r.Parts[at].Class)))
}

func quotaBreach(r model.Rule, set []int32) string {
	loads := make([]int, len(r.Quota.Most))
	for _, e := range set {
		loads[r.Quota.ClassOf[e]]++
	}
	for class, load := range loads {
		if least := r.Quota.Least[class]; load < least {
			return fmt.Sprintf("the class %v has %d, and needs at least %d", r.Class(class), load, least)
		}
		if most := r.Quota.Most[class]; load > most {
			return fmt.Sprintf("the class %v has %d, and may have at most %d", r.Class(class), load, most)
		}
	}
	return ""
}

// positions returns a list of a proof.
func positions(q *model.Question, list []int) ([]int32, error) {
	found, err := groundset.Range(q.N).Positions(list)
	if err != nil {
		return nil, exact.Rejected("the proof repeats an element, or names one that there is not")
	}
	return found, nil
}

// Size checks that a cover bounds the size by maxSize, and that a solution has the size asked for.
func Size(q *model.Question, set []int32, maxSize int, cover []int) error {
	part, err := positions(q, cover)
	if err != nil {
		return err
	}
	if bound := q.CoverBound(part); bound != maxSize {
		return exact.Rejected("the cover bounds the size by %d, not %d", bound, maxSize)
	}
	return hasSize(q, set, maxSize)
}

func hasSize(q *model.Question, set []int32, maxSize int) error {
	size := maxSize
	if q.Size.IsExact {
		size = q.Size.Count
	}
	if !q.Size.IsFree && len(set) != size {
		return exact.Rejected("the set has %d elements, not %d", len(set), size)
	}
	return nil
}

// Infeasible returns the shortage by which a proof shows that there is no solution.
func Infeasible(q *model.Question, proof model.Proof) (shortage *model.Shortage, _ error) {
	conflict, err1 := positions(q, proof.Conflict)
	part, err2 := positions(q, proof.Blocking)
	if err := cmp.Or(err1, err2); err != nil {
		return nil, err
	}
	switch plain := q.PlainShortage(); {
	case len(proof.Cover)+len(proof.Splits)+len(proof.Outward)+len(proof.Homeward) > 0, proof.Pairing != nil:
	case len(conflict) > 0:
		if len(part) == 0 && len(lists.Without(conflict, q.Required.Members())) == 0 {
			shortage = q.ConflictIn(conflict)
		}
	case plain == nil:
		shortage = q.ShortageIn(part)
	case len(part) == 0:
		shortage = plain
	}
	// Required elements that break a rule leave a negative limit, which explains nothing. Their proof is a conflict.
	isNegative := func(c model.Count) bool { return c.Count < 0 }
	if shortage == nil || len(shortage.Needs) == 0 || slices.ContainsFunc(shortage.Limits, isNegative) {
		return nil, exact.Rejected("the proof does not show that there is no solution")
	}
	return shortage, nil
}

// Best checks that a solution is best by the goals. If the question asks for the ties, sometimes lists them.
func Best(q *model.Question, set, sometimes []int32, proof model.Proof) (err error) {
	hasTies := len(proof.Outward)+len(proof.Homeward) > 0
	if len(proof.Conflict)+len(proof.Blocking) > 0 || hasTies && !q.Ties || proof.Pairing != nil {
		return errStray
	}
	splits, order := proof.Splits, newOrder(q)
	for i, g := range q.Goals {
		if g, ok := g.(model.Worst); ok && len(set) > 0 {
			splits, err = checkNoBetterWorst(q, g, set, order, splits)
		}
		for step := range g.Steps(set) {
			if err == nil {
				order, splits, err = order.withNext(step, splits, false)
			}
		}
		if err != nil {
			return fmt.Errorf("goal %d: %w", i+1, err)
		}
	}
	if q.Ties {
		if err := order.checkTies(set, sometimes, proof); err != nil {
			return err
		}
		if order, splits, err = order.withNext(model.TiesStep(q.N, set, sometimes), splits, false); err != nil {
			return fmt.Errorf("the ties: %w", err)
		}
	}
	if len(splits) > 0 {
		return errStray
	}
	return order.check(set)
}

var errStray = exact.Rejected("the proof has parts that do not belong to the question")

// Split checks that a solution is best under some gains, whatever the goals.
func Split(q *model.Question, set []int32, gains wide.List, split model.Split) error {
	order, _, err := newOrder(q).withNext(model.Step{Gains: gains}, []model.Split{split}, false)
	if err != nil {
		return err
	}
	return order.check(set)
}

// checkNoBetterWorst checks a rival that is best by the goals so far, and then has as few elements as can be
// that are as bad as the set's worst. If even that one has any, all do.
func checkNoBetterWorst(
	q *model.Question, g model.Worst, set []int32, before *order, splits []model.Split,
) ([]model.Split, error) {
	order, rest, err := before.withNext(g.Avoiding(g.Grade(set)-1), splits, true)
	if err != nil {
		return nil, err
	}
	rival, err := positions(q, splits[0].Set)
	slices.Sort(rival)
	if err := cmp.Or(err, Solution(q, rival)); err != nil {
		return nil, err
	}
	if g.Compare(rival, set) > 0 || !q.Size.IsFree && len(rival) != len(set) {
		return nil, exact.Rejected("the proof does not show that the worst element cannot be better")
	}
	return rest, order.check(rival)
}
