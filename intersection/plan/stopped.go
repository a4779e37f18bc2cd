package plan

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/stated"
)

// takeBestSoFar makes the result that of a stopped solve.
func (s *solver[E]) takeBestSoFar() {
	r := s.asked
	s.result.Proof, s.result.MaxSize = Proof{}, r.n()
	if s.face == nil {
		return
	}
	known := s.face.Stopped()
	s.result.MaxSize = known.MaxSize
	if s.set == nil {
		sets := lists.Map(append(known.Sets, s.face.Set()), s.trimmed)
		sets = slices.DeleteFunc(sets, func(set []int32) bool { return !r.meetsCounts(set) })
		if len(sets) > 0 {
			s.set = append([]int32{}, slices.MaxFunc(sets, func(a, b []int32) int { return r.compareBy(r.goals, a, b) })...)
		}
	}
	if len(r.goals) == 0 || !s.isSized {
		return
	}
	switch first, isTotal := r.goals[0].(stated.Total); {
	case !isTotal:
	case s.settled > 0:
		s.result.Bound = first.Value(s.set).Number
	case known.Ceiling != nil:
		s.result.Bound = first.Numbers.Exact(known.Ceiling)
	}
}

// trimmed cuts a set down to the size asked for, and keeps what the first goal likes best.
func (s *solver[E]) trimmed(set []int32) []int32 {
	r := s.asked
	if !r.size.IsExact || len(set) <= r.size.Count {
		return set
	}
	required := r.required.Members()
	rest := lists.Without(set, required)
	if gains := s.firstGains(); gains.Len() > 0 {
		slices.SortStableFunc(rest, func(a, b int32) int { return gains.Compare(b, a) })
	}
	return lists.Sorted(append(required, rest...)[:r.size.Count])
}
