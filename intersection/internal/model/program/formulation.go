package program

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/model/exact"
)

// Formulation states each search of a question as a program. It starts as the solutions of the rules, and each goal
// narrows it to those that are best so far. Saved proofs number the matroids and the limits as it does, so their order
// must never change.
type Formulation struct {
	meter *work.Meter
	n     int
	rules []model.Rule

	matroids []model.Matroid // the exact sides, and then the other rules that are matroids
	exact    int
	limits   []model.Limit
	isKept   []bool
	budgets  []model.Budget // of which limits may say less

	size                int
	required, forbidden []int32
	leastLimits         [][]int // the numbers of each rule's least counts

	// See auxiliary.go.
	switches    [][]int32
	loadCosts   []loadCost
	auxiliaries int
}

// Formulate is given the rules of each side that is to stay exact.
func Formulate(q *model.Question, sides [][]int, meter *work.Meter) (*Formulation, error) {
	f := &Formulation{meter: meter, n: q.N, rules: q.Rules, size: AnySize, exact: max(1, len(sides))}
	f.required, f.forbidden = q.Required.Members(), q.Forbidden.Members()
	if q.Size.IsExact {
		f.size = q.Size.Count
	}
	if len(sides) > 2 {
		return nil, exact.Rejected("it keeps more than two sides exact")
	}
	for side, rules := range append(slices.Clip(sides), nil)[:f.exact] {
		matroid, err := ExactMatroid(q.Rules, f.n, side, rules)
		if err != nil {
			return nil, err
		}
		f.matroids = append(f.matroids, matroid)
	}
	for i, r := range q.Rules {
		f.addRule(r, lists.Count(sides, func(side []int) bool { return slices.Contains(side, i) }))
	}
	return f, nil
}

// addRule is told on how many exact sides the rule is.
func (f *Formulation) addRule(r model.Rule, sides int) {
	var leastLimits []int
	if r.Quota != nil {
		index := buckets.Sort(r.Quota.ClassOf, len(r.Quota.Most))
		for class, most := range r.Quota.Most {
			f.addLimit(model.AtMost(index.Of(int32(class)), most), sides > 0)
			if least := r.Quota.Least[class]; least > 0 {
				leastLimits = append(leastLimits, len(f.limits))
				f.addLimit(model.AtMost(index.Of(int32(class)), least).Opposite(), false)
			}
		}
	}
	if r.Matroid != nil && sides == 0 {
		f.matroids = append(f.matroids, r.Matroid)
	}
	if r.Limits != nil {
		f.addLimits(r, sides == 2 && r.TwoHalves() != nil)
	}
	f.budgets, f.leastLimits = append(f.budgets, r.Budgets...), append(f.leastLimits, leastLimits)
}

func (f *Formulation) addLimit(l model.Limit, isKept bool) {
	f.limits, f.isKept = append(f.limits, l), append(f.isKept, isKept)
}

// clone returns a formulation that can be narrowed by itself.
func (f *Formulation) clone() *Formulation {
	c := *f
	c.limits, c.isKept, c.forbidden = slices.Clip(f.limits), slices.Clip(f.isKept), slices.Clip(f.forbidden)
	return &c
}

// OfSize returns the formulation of the solutions of one size.
func (f *Formulation) OfSize(size int) *Formulation {
	sized := f.clone()
	sized.size = size
	return sized
}

// ProgramOrAbort returns the search for the greatest gain. Auxiliary elements that the gains leave out have none.
func (f *Formulation) ProgramOrAbort(gains wide.List) *Program {
	own, all := f.clone(), lists.Range[int32](f.n+f.auxiliaries)
	p := &Program{
		Gains: gains.Padded(len(all)), Exact: f.exact, Size: f.size, Required: f.required, Forbidden: f.forbidden,
	}
	p.IsLinear = !slices.ContainsFunc(f.rules, func(r model.Rule) bool { return r.Matroid != nil })
	for _, matroid := range f.matroids {
		extended, err := model.Side{Matroid: matroid}.Minor(nil, all[:f.n], f.auxiliaries, f.meter)
		if err != nil {
			work.Abort(err)
		}
		p.Matroids = append(p.Matroids, extended.Matroid)
	}
	p.FirstOfSize = len(f.limits)
	if f.size != AnySize {
		p.IsSizeImplied = slices.ContainsFunc(f.rules, func(r model.Rule) bool { return r.FixedSize() == f.size })
		// Each element has a segment for each goal of even loads. But any number of switches may be on, so beside
		// those the size is a limit like any other.
		counted, size := all, min(f.size, f.n+1)*(1+len(f.loadCosts))
		p.Size = size
		if f.switches != nil {
			counted, size, p.Size = all[:f.n], min(f.size, f.n+1), AnySize
		}
		own.addLimit(model.AtMost(counted, size), p.Size != AnySize)
		own.addLimit(model.AtMost(counted, size).Opposite(), p.Size != AnySize)
	}
	p.Limits, p.IsKept = own.limits, own.isKept
	p.IsSwitch, p.Admits = own.isSwitch, own.admitsOrAbort
	return p
}

// admitsOrAbort reports whether an extended set meets every rule and limit.
func (f *Formulation) admitsOrAbort(extended []int32) bool {
	marked, set := bitset.New(f.n+f.auxiliaries, extended...), f.WithoutAuxiliaries(extended)
	isBroken := func(r model.Rule) bool {
		return r.Matroid != nil && !model.Hold(r.Matroid, 0, f.meter).AcceptsOrAbort(set)
	}
	return !slices.ContainsFunc(f.limits, func(l model.Limit) bool { return !l.Allows(marked) }) &&
		!slices.ContainsFunc(f.budgets, func(t model.Budget) bool { return !t.Allows(extended) }) &&
		!slices.ContainsFunc(f.rules, isBroken)
}

// Hold keeps to the solutions that gain as much as one does. It returns the number of that limit, and its divisor.
func (f *Formulation) Hold(gains wide.List, set []int32) (number int, divisor *big.Int) {
	loss := model.Budget{Weights: wide.NewList(gains.Len(), 0).Minus(gains)}
	loss.Most = loss.Of(f.Extended(set))
	short, divisor := loss.Shortened()
	f.addLimit(short, false)
	f.budgets = append(f.budgets, loss)
	return len(f.limits) - 1, divisor
}

// Within returns the formulation without the elements that are worse than a grade.
func (f *Formulation) Within(g model.Worst, grade int32) *Formulation {
	c := f.clone()
	for e, own := range g.Grades {
		if own > grade {
			c.forbidden = append(c.forbidden, int32(e))
		}
	}
	c.forbidden = lists.Distinct(c.forbidden)
	return c
}

// StepsOf returns the gains of a goal that is a total, or several in order.
func (f *Formulation) StepsOf(g model.Goal) (steps []wide.List) {
	if loads, ok := g.(model.Even); ok {
		return []wide.List{f.addLoadCost(loads.Classes.Quota)}
	}
	for step := range g.Steps(nil) {
		steps = append(steps, step.Gains)
	}
	return steps
}

// Centered takes from gains that lie close together, as times do, what they have in common, and returns that for a
// whole solution. At a given size it tells none from another, and would drown the rest in the floats that advise.
func (f *Formulation) Centered(gains wide.List) (_ wide.List, common *big.Int) {
	const closeBits = 4
	allowed := bitset.New(f.n, f.forbidden...).Others(f.n)
	if f.size == AnySize || gains.Len() != f.n || len(allowed) == 0 {
		return gains, new(big.Int)
	}
	low, high := gains.Big(slices.MinFunc(allowed, gains.Compare)), gains.Big(slices.MaxFunc(allowed, gains.Compare))
	if new(big.Int).Sub(high, low).BitLen()+closeBits >= high.BitLen() {
		return gains, new(big.Int)
	}
	return gains.Plus(new(big.Int).Neg(high)), new(big.Int).Mul(high, big.NewInt(int64(f.size)))
}

// RankOrAbort returns the size that no set exceeds in the matroids one by one.
func (f *Formulation) RankOrAbort() int {
	allowed := bitset.New(f.n, f.forbidden...).Others(f.n)
	return slices.Min(lists.Map(f.matroids, func(matroid model.Matroid) int {
		return len(model.Hold(matroid, 0, f.meter).Greedy(allowed, -1))
	}))
}

// LeastSize returns the most that the least counts of one quota add up to.
func (f *Formulation) LeastSize() *big.Int {
	return big.NewInt(int64(slices.Max(append(lists.Map(f.rules, model.Rule.LeastSize), 0))))
}

// RefuteSize returns the proof that there is no solution, if the least counts of one quota exceed the size. It is one
// leaf, which prices those counts and the size so highly that no gains make up for the one element too many.
func (f *Formulation) RefuteSize(gains wide.List) (leaf model.TreeStep, ok bool) {
	at := slices.IndexFunc(f.rules, func(r model.Rule) bool { return f.size != AnySize && r.LeastSize() > f.size })
	if at < 0 {
		return leaf, false
	}
	leaf.Limits = append(slices.Clip(f.leastLimits[at]), len(f.limits))
	leaf.Multipliers, leaf.Exponent = lists.Filled(len(leaf.Limits), int64(1)), gains.BitLen()+bits.Len(uint(f.n))+1
	return leaf, true
}

// Opening returns the gains of the first search, which is the one to show that there is no solution.
func (f *Formulation) Opening(q *model.Question) wide.List {
	if q.Size.IsLargest() {
		return wide.FromInts(lists.Filled(f.n, 1))
	}
	if total, ok := q.FirstTotal(); ok {
		gains, _ := f.Centered(total.Gains)
		return gains
	}
	return wide.NewList(f.n, 0)
}

// ExactMatroid returns the matroid of some rules on the first or the second side, which leaves any least counts
// aside. With no rule it allows every set.
func ExactMatroid(rules []model.Rule, n, side int, indices []int) (model.Matroid, error) {
	var quotas []*counts.Quota
	for _, i := range indices {
		if i < 0 || i >= len(rules) {
			return nil, exact.Rejected("it keeps a rule exact that there is not")
		}
		quota := rules[i].Quota
		if halves := rules[i].TwoHalves(); halves != nil {
			quota = halves[side]
		}
		crosses := func(other *counts.Quota) bool { return !counts.Nest(quota, other) }
		switch {
		case rules[i].Matroid != nil && len(indices) == 1:
			return rules[i].Matroid, nil
		case quota == nil || slices.ContainsFunc(quotas, crosses):
			return nil, exact.Rejected("the rules %v are no matroid together", indices)
		}
		quotas = append(quotas, quota)
	}
	tree, _ := counts.Build(n, quotas)
	return tree.Caps()
}
