package model

import (
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// Rule is a matroid, or else a quota, linear limits, or both.
type Rule struct {
	// Name is what a message calls the rule, and Breach what it says of a set that breaks a limit.
	Name, Breach string

	Matroid Matroid

	Quota *counts.Quota
	// Class returns the user's own value for a class of the quota, or of a part. It is nil for a single budget.
	Class func(number int) any

	// Limits returns the inequalities that a search prices. If there are Budgets, one for each, those are the exact ones.
	// Parts has one for each too.
	Limits  func() []Limit
	Budgets []Budget
	Parts   []Part
	// A switch is an indicator variable: it is on just if one of its members is chosen. The limits name the k-th as the
	// element N+k. A search may turn one on without need, so that must never help a set to meet them.
	Switches [][]int32
	// Degree is not nil if the limits are those of one.
	Degree *Degree
	// Halves, if not nil, returns two quotas that together say what the limits from above do, or nil.
	Halves func() []*counts.Quota
}

// TwoHalves returns the rule's Halves, or nil if it has none.
func (r Rule) TwoHalves() []*counts.Quota {
	if r.Halves == nil {
		return nil
	}
	return r.Halves()
}

// Part is one bound of one class. A clash keeps or drops each part of a rule whole.
type Part struct {
	Class   int32
	IsLeast bool
}

// FixedSize returns the size of every solution, if the rule is a quota that leaves no class a choice. Otherwise it is
// −1.
func (r Rule) FixedSize() int {
	if r.Quota == nil || !slices.Equal(r.Quota.Least, r.Quota.Most) {
		return -1
	}
	return r.LeastSize()
}

// LeastSize returns what the least counts of a quota add up to.
func (r Rule) LeastSize() (size int) {
	for i := 0; r.Quota != nil && i < len(r.Quota.Least); i++ {
		size = min(size, math.MaxInt-r.Quota.Least[i]) + r.Quota.Least[i]
	}
	return size
}

// SwitchedOn returns a set of the n elements together with the switches that it turns on.
func SwitchedOn(n int, switches [][]int32, set []int32) bitset.Set {
	marked := bitset.New(n+len(switches), set...)
	for k, members := range switches {
		if slices.ContainsFunc(members, marked.Has) {
			marked.Add(int32(n + k))
		}
	}
	return marked
}

// BindingParts lists those that some set breaks, each once.
func (r Rule) BindingParts() (parts []Part) {
	if q := r.Quota; q != nil {
		sizes := make([]int, len(q.Most))
		for _, class := range q.ClassOf {
			sizes[class]++
		}
		for class, size := range sizes {
			if q.Least[class] > 0 {
				parts = append(parts, Part{int32(class), true})
			}
			if q.Most[class] < size {
				parts = append(parts, Part{int32(class), false})
			}
		}
	}
	isListed := map[Part]bool{}
	for i, part := range r.Parts {
		if !isListed[part] && (r.Budgets != nil || r.Limits()[i].CanBreak()) {
			parts, isListed[part] = append(parts, part), true
		}
	}
	return parts
}

// Keeping returns the rule with only some of its parts. A matroid has none, and stays whole.
func (r Rule) Keeping(isKept func(Part) bool) Rule {
	if q := r.Quota; q != nil {
		r.Quota = &counts.Quota{ClassOf: q.ClassOf}
		r.Quota.Least, r.Quota.Most = keptCounts(q.Least, q.Most, isKept)
	}
	if d := r.Degree; d != nil {
		r.Degree = &Degree{Ends: d.Ends}
		r.Degree.Least, r.Degree.Most = keptCounts(d.Least, d.Most, isKept)
	}
	if r.Limits != nil {
		kept := slices.DeleteFunc(lists.Range[int](len(r.Parts)), func(i int) bool { return !isKept(r.Parts[i]) })
		limits := lists.Pick(r.Limits(), kept)
		r.Limits, r.Parts, r.Halves = func() []Limit { return limits }, lists.Pick(r.Parts, kept), nil
		if r.Budgets != nil {
			r.Budgets = lists.Pick(r.Budgets, kept)
		}
	}
	return r
}

func keptCounts(least, most []int, isKept func(Part) bool) (keptLeast, keptMost []int) {
	keptLeast, keptMost = slices.Clone(least), slices.Clone(most)
	for class := range int32(len(most)) {
		if !isKept(Part{class, true}) {
			keptLeast[class] = 0
		}
		if !isKept(Part{class, false}) {
			keptMost[class] = counts.Unlimited
		}
	}
	return keptLeast, keptMost
}

// OtherThan returns a no-good cut: the rule that a set, of the n elements, is not chosen again. At a given size, it is
// enough to lack one of its members.
func OtherThan(set []int32, n int, size Size) Rule {
	l := AtMost(set, len(set)-1)
	if size.IsFree {
		l.Members, l.Weights = lists.Range[int32](n), lists.Filled(n, int64(-1))
		for _, e := range set {
			l.Weights[e] = 1
		}
	}
	return Rule{Limits: func() []Limit { return []Limit{l} }, Parts: []Part{{}}}
}
