package engine

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/certify"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/search"
)

// solveBySearch makes one search for the answer, one for each why, and up to two for each runner-up.
func solveBySearch(q *model.Question, meter *work.Meter) (model.Answer, model.RunnersUp, error) {
	a, err := search.Answer(q, incumbent(q), meter)
	if err != nil {
		return a, nil, err
	}
	for _, e := range q.Why {
		other := q.OtherWay(a.Set, e)
		other.Near = a.Set
		changed, err := search.Answer(other, nil, meter)
		if err != nil && !errors.Is(err, model.ErrNoSet) {
			a.Optimal, a.Search, a.Standing = false, nil, model.Standing{Goal: a.Standing.Goal, Nodes: a.Standing.Nodes}
			if first, isTotal := q.FirstTotal(); isTotal {
				a.Bound = first.Gains.Sum(a.Set)
			}
			return a, nil, err
		}
		a.Why = append(a.Why, model.Change{Set: changed.Set, Search: changed.Search})
	}
	return a, enumerate.ByHalves(q, a.Set, func(region *model.Question, best []int32) ([]int32, error) {
		return searchOtherThan(*region, best, meter)
	}), nil
}

// searchOtherThan returns the best solution but one, or nil. That is one search, with one more limit. Lawler's
// partition would take a search for every element, and a limit for every solution so far would make each harder than
// the last.
func searchOtherThan(q model.Question, best []int32, meter *work.Meter) ([]int32, error) {
	q.Rules = append(slices.Clip(q.Rules), model.OtherThan(best, q.N, q.Size))
	found, err := search.Answer(&q, nil, meter)
	if errors.Is(err, model.ErrNoSet) {
		return nil, nil
	}
	return found.Set, err
}

// incumbent returns the set of the warm start, if that is still a solution.
func incumbent(q *model.Question) []int32 {
	e := q.Earlier
	if e == nil || q.Size.IsExact && len(e.Set) != q.Size.Count || certify.Solution(q, e.Set) != nil {
		return nil
	}
	return e.Set
}
