package model

import (
	"math/bits"

	"example.com/matroidkit/internal/wide"
)

// Degree is a rule on a graph: each vertex is an end of so many chosen edges. A loop counts once.
type Degree struct {
	Ends        []int32 // of element e, at 2e and 2e+1
	Least, Most []int
}

// IsLoop reports whether both ends of an edge are one vertex.
func (d *Degree) IsLoop(e int32) bool { return d.Ends[2*e] == d.Ends[2*e+1] }

// Loads counts the edges of a set at each vertex.
func (d *Degree) Loads(set []int32) []int {
	loads := make([]int, len(d.Most))
	for _, e := range set {
		u, v := d.Ends[2*e], d.Ends[2*e+1]
		if loads[u]++; u != v {
			loads[v]++
		}
	}
	return loads
}

// Admits reports whether a set meets the rule.
func (d *Degree) Admits(set []int32) bool {
	for v, load := range d.Loads(set) {
		if load < d.Least[v] || load > d.Most[v] {
			return false
		}
	}
	return true
}

// OnlyDegree returns the question's rule, if it has just one and that is a degree. Otherwise it returns nil.
func (q *Question) OnlyDegree() *Degree {
	if len(q.Rules) != 1 {
		return nil
	}
	return q.Rules[0].Degree
}

// Merged is one gain for each element, under which sets compare as they do by several totals in their order. Saved
// proofs go by these numbers, so the rules for them must never change.
type Merged struct {
	Gains wide.List // empty if there is no total
	// Shift is how many of the low bits belong to the totals after the first.
	Shift int
}

// Merge takes the steps of some goals, of which none is [Even]. It is given a solution that is best by them.
func Merge(goals []Goal, best []int32) (m Merged) {
	for _, g := range goals {
		for step := range g.Steps(best) {
			m = m.Then(step.Gains)
		}
	}
	return m
}

// Then adds a total, which decides only where all before it tie.
func (m Merged) Then(gains wide.List) Merged {
	if m.Gains.Len() == 0 {
		return Merged{Gains: gains}
	}
	return Merged{m.Gains.Lsh(TotalBits(gains)).Add(gains), m.Shift + TotalBits(gains)}
}

// TotalBits returns a length that the totals of any two sets differ by less than.
func TotalBits(gains wide.List) int { return gains.BitLen() + bits.Len(uint(gains.Len())) }

// MergeAll merges all the goals, and then the [Question.TieBreak].
func (q *Question) MergeAll(best []int32) Merged {
	m := Merge(q.Goals, best)
	if gains, ok := q.TieBreak(); ok {
		return m.Then(gains)
	}
	return m
}
