package program

import (
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// After a question's elements come auxiliary ones, which make linear what is not: first the rules' switches, and then
// segments for each goal of even loads.

// Links returns the linking constraints, which turn a switch on if any of its members is chosen.
//
// Where a quota allows only so many of the members, one limit says that for all of them. That is far stronger in
// fractions, and for a cap of 1 it is all that is needed.
func Links(rules []model.Rule, members []int32, own int32) (links []model.Limit) {
	most := len(members)
	for _, r := range rules {
		if q := r.Quota; q != nil && len(members) > 0 {
			class := q.ClassOf[members[0]]
			if !slices.ContainsFunc(members, func(e int32) bool { return q.ClassOf[e] != class }) {
				most = min(most, q.Most[class])
			}
		}
	}
	link := func(some []int32, most int) {
		l := model.AtMost(slices.Clip(some), 0)
		l.Members, l.Weights = append(l.Members, own), append(l.Weights, -int64(max(1, most)))
		links = append(links, l)
	}
	if most < len(members) || most == 1 {
		link(members, most)
	}
	if most == 1 { // the switch is then their sum, so that to branch on it decides something either way
		links = append(links, links[0].Opposite())
	}
	for i := 0; most > 1 && i < len(members); i++ {
		link(members[i:i+1], 1)
	}
	return links
}

// addLimits numbers a rule's switches after those so far, and links them. The limits from above may be kept.
func (f *Formulation) addLimits(r model.Rule, areKept bool) {
	for i, l := range r.Limits() {
		f.addLimit(l.Shifted(int32(f.n), int32(len(f.switches))), areKept && !r.Parts[i].IsLeast)
	}
	for _, members := range r.Switches {
		for _, l := range Links(f.rules, members, int32(f.n+len(f.switches))) {
			f.addLimit(l, false)
		}
		f.switches, f.auxiliaries = append(f.switches, members), f.auxiliaries+1
	}
}

func (f *Formulation) isSwitch(e int32) bool { return f.n <= int(e) && int(e) < f.n+len(f.switches) }

// loadCost makes the sum of squared loads linear, as a piecewise linear cost is. Each class takes as many of its
// segments as it has elements, and those cost 1, 3, 5 and so on, so the cheapest k cost k².
type loadCost struct {
	classOf []int32
	first   []int32 // segment, of each class
}

// addLoadCost returns the gains of the new segments.
func (f *Formulation) addLoadCost(classes *counts.Quota) wide.List {
	s, costs := loadCost{classOf: classes.ClassOf}, make([]int, f.n+f.auxiliaries)
	index := buckets.Sort(classes.ClassOf, len(classes.Most))
	for class := range int32(len(classes.Most)) {
		s.first = append(s.first, int32(len(costs)))
		l := model.AtMost(slices.Clone(index.Of(class)), 0)
		for segment := range index.Of(class) {
			if segment == f.size {
				break
			}
			l.Members, l.Weights = append(l.Members, int32(len(costs))), append(l.Weights, -1)
			costs = append(costs, -2*segment-1)
		}
		f.addLimit(l, false)
		f.addLimit(l.Opposite(), false)
	}
	f.loadCosts, f.auxiliaries = append(f.loadCosts, s), len(costs)-f.n
	return wide.FromInts(costs)
}

// Extended returns a set with the switches that it turns on and its cheapest segments, or nil for nil.
func (f *Formulation) Extended(set []int32) []int32 {
	if set == nil {
		return nil
	}
	extended := model.SwitchedOn(f.n, f.switches, set).Members()
	for _, s := range f.loadCosts {
		next := slices.Clone(s.first)
		for _, e := range set {
			extended = append(extended, next[s.classOf[e]])
			next[s.classOf[e]]++
		}
	}
	slices.Sort(extended)
	return extended
}

// WithoutAuxiliaries undoes [Formulation.Extended].
func (f *Formulation) WithoutAuxiliaries(extended []int32) []int32 {
	end, _ := slices.BinarySearch(extended, int32(f.n))
	return extended[:end]
}
