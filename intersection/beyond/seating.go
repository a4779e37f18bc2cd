package beyond

import (
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/program"
)

// seating makes the sum of squared loads a total. Each class takes as many of its seats as it has elements, and
// those cost 1, 3, 5 and so on, so the cheapest k cost k².
type seating struct {
	classOf []int32
	first   []int32 // seat, of each class
}

// addSeating returns the gains of the new seats.
func (m *model) addSeating(classes *counts.Quota) wide.List {
	s, costs := seating{classOf: classes.ClassOf}, make([]int, m.n+m.seats)
	index := buckets.Sort(classes.ClassOf, len(classes.Most))
	for class := range int32(len(classes.Most)) {
		s.first = append(s.first, int32(len(costs)))
		l := program.Count(slices.Clone(index.Of(class)), 0)
		for seat := range index.Of(class) {
			if seat == m.size {
				break
			}
			l.Members, l.Weights = append(l.Members, int32(len(costs))), append(l.Weights, -1)
			costs = append(costs, -2*seat-1)
		}
		m.addLimit(l, false)
		m.addLimit(l.Opposite(), false)
	}
	m.seatings, m.seats = append(m.seatings, s), len(costs)-m.n
	return wide.FromInts(costs)
}

// seated returns a set with its cheapest seats, or nil for nil.
func (m *model) seated(set []int32) []int32 {
	seated := slices.Clone(set)
	for _, s := range m.seatings {
		next := slices.Clone(s.first)
		for _, e := range set {
			seated = append(seated, next[s.classOf[e]])
			next[s.classOf[e]]++
		}
	}
	slices.Sort(seated)
	return seated
}

func (m *model) unseated(seated []int32) []int32 {
	end, _ := slices.BinarySearch(seated, int32(m.n))
	return seated[:end]
}
