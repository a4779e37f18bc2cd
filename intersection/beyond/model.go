package beyond

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/program"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/intersection/plan"
)

// This file states each search as a program, for the solver and the verifier alike. Saved proofs number the
// matroids and the limits as it does, so their order must never change.

// reading is a question on positions.
type reading[E comparable] struct {
	*stated.Question[E]
	size stated.Sizing
}

func read[E comparable](q plan.Question[E]) (r reading[E], err error) {
	if q.Ties || len(q.Why) > 0 {
		return r, stated.Invalid("Ties and Why are not answered beyond two rules; " +
			"to see what an element costs, solve again with it required or forbidden")
	}
	r.size, err = stated.ReadSize(q.Size)
	if err != nil {
		return r, err
	}
	r.Question, err = stated.Read(q.Ground, q.Rules, q.Goals, q.Require, q.Forbid)
	if err != nil {
		return r, err
	}
	for i, rule := range r.Rules {
		for _, total := range rule.Totals {
			short, _ := total.Shortened()
			r.Rules[i].Limits = append(r.Rules[i].Limits, short)
		}
	}
	return r, nil
}

// model is the solutions that are best so far. It starts as those of the rules, and each goal narrows it.
type model struct {
	meter *work.Meter
	n     int
	rules []stated.Condition

	matroids []seats.Matroid // the exact sides, and then the other rules that are matroids
	exact    int
	limits   []program.Limit
	isKept   []bool
	totals   []program.Total // of which limits may say less

	size                int
	required, forbidden []int32
	// After the elements come seats, for each goal of even loads.
	seatings []seating
	seats    int
}

func newModel[E comparable](q reading[E], sides [][]int, meter *work.Meter) (*model, error) {
	m := &model{meter: meter, n: q.Ground.Len(), rules: q.Rules, size: program.AnySize, exact: max(1, len(sides))}
	m.required, m.forbidden = q.Required.Members(), q.Forbidden.Members()
	if q.size.IsExact {
		m.size = q.size.Count
	}
	if len(sides) > 2 {
		return nil, exact.Rejected("it keeps more than two sides exact")
	}
	for side, rules := range append(slices.Clip(sides), nil)[:m.exact] {
		matroid, err := exactMatroid(q.Rules, m.n, side, rules)
		if err != nil {
			return nil, err
		}
		m.matroids = append(m.matroids, matroid)
	}
	for i, r := range q.Rules {
		m.addRule(r, lists.Count(sides, func(side []int) bool { return slices.Contains(side, i) }))
	}
	return m, nil
}

// addRule is told on how many exact sides the rule is.
func (m *model) addRule(r stated.Condition, sides int) {
	switch {
	case r.Quota != nil:
		index := buckets.Sort(r.Quota.ClassOf, len(r.Quota.Most))
		for class, most := range r.Quota.Most {
			m.addLimit(program.Count(index.Of(int32(class)), most), sides > 0)
			if least := r.Quota.Least[class]; least > 0 {
				m.addLimit(program.Count(index.Of(int32(class)), least).Opposite(), false)
			}
		}
	case r.Matroid != nil && sides == 0:
		m.matroids = append(m.matroids, r.Matroid)
	}
	m.totals = append(m.totals, r.Totals...)
	for _, l := range r.Limits {
		m.addLimit(l, sides == 2)
	}
}

func (m *model) addLimit(l program.Limit, isKept bool) {
	m.limits, m.isKept = append(m.limits, l), append(m.isKept, isKept)
}

// clone returns a model that can be narrowed by itself.
func (m *model) clone() *model {
	c := *m
	c.limits, c.isKept, c.forbidden = slices.Clip(m.limits), slices.Clip(m.isKept), slices.Clip(m.forbidden)
	return &c
}

// programOrAbort returns the search for the greatest gain. Seats that the gains leave out have none.
func (m *model) programOrAbort(gains wide.List) *program.Program {
	own, all := m.clone(), lists.Range[int32](m.n+m.seats)
	p := &program.Program{
		Gains: gains.Padded(len(all)), Exact: m.exact, Size: m.size, Required: m.required, Forbidden: m.forbidden,
	}
	for _, matroid := range m.matroids {
		seated, err := seats.Side{Matroid: matroid}.Minor(nil, all[:m.n], m.seats, m.meter)
		if err != nil {
			work.Abort(err)
		}
		p.Matroids = append(p.Matroids, seated.Matroid)
	}
	if m.size != program.AnySize {
		p.Size = min(m.size, m.n+1) * (1 + len(m.seatings)) // each element has a seat in each seating
		own.addLimit(program.Count(all, p.Size), true)
		own.addLimit(program.Count(all, p.Size).Opposite(), true)
	}
	p.Limits, p.IsKept = own.limits, own.isKept
	p.Admits = own.admitsOrAbort
	return p
}

// admitsOrAbort reports whether a set with its seats meets every rule and limit.
func (m *model) admitsOrAbort(seated []int32) bool {
	marked, set := bitset.New(m.n+m.seats, seated...), m.unseated(seated)
	isBroken := func(r stated.Condition) bool {
		return r.Matroid != nil && !seats.Hold(r.Matroid, 0, m.meter).AcceptsOrAbort(set)
	}
	return !slices.ContainsFunc(m.limits, func(l program.Limit) bool { return !l.Allows(marked) }) &&
		!slices.ContainsFunc(m.totals, func(t program.Total) bool { return !t.Allows(seated) }) &&
		!slices.ContainsFunc(m.rules, isBroken)
}

// hold keeps to the solutions that gain as much as one does. It returns the number of that limit, and its divisor.
func (m *model) hold(gains wide.List, set []int32) (number int, divisor *big.Int) {
	loss := program.Total{Weights: wide.NewList(gains.Len(), 0).Minus(gains)}
	loss.Most = loss.Of(m.seated(set))
	short, divisor := loss.Shortened()
	m.addLimit(short, false)
	m.totals = append(m.totals, loss)
	return len(m.limits) - 1, divisor
}

// within returns the model without the elements that are worse than a grade.
func (m *model) within(g stated.Worst, grade int32) *model {
	c := m.clone()
	for e, own := range g.Grades {
		if own > grade {
			c.forbidden = append(c.forbidden, int32(e))
		}
	}
	c.forbidden = lists.Distinct(c.forbidden)
	return c
}

// stepsOf returns the gains of a goal that is a total, or several in order.
func (m *model) stepsOf(g stated.Aim) (steps []wide.List) {
	if loads, ok := g.(stated.Even); ok {
		return []wide.List{m.addSeating(loads.Classes.Quota)}
	}
	for step := range g.Steps(nil) {
		steps = append(steps, step.Gains)
	}
	return steps
}

// centered takes from gains that lie close together, as times do, what they have in common, and returns that for a
// whole solution. At a given size it tells none from another, and would drown the rest in the floats that advise.
func (m *model) centered(gains wide.List) (_ wide.List, common *big.Int) {
	const closeBits = 4
	allowed := bitset.New(m.n, m.forbidden...).Others(m.n)
	if m.size == program.AnySize || gains.Len() != m.n || len(allowed) == 0 {
		return gains, new(big.Int)
	}
	low, high := gains.Big(slices.MinFunc(allowed, gains.Compare)), gains.Big(slices.MaxFunc(allowed, gains.Compare))
	if new(big.Int).Sub(high, low).BitLen()+closeBits >= high.BitLen() {
		return gains, new(big.Int)
	}
	return gains.Plus(new(big.Int).Neg(high)), new(big.Int).Mul(high, big.NewInt(int64(m.size)))
}

// rankOrAbort returns the size that no set exceeds in the matroids one by one.
func (m *model) rankOrAbort() int {
	allowed := bitset.New(m.n, m.forbidden...).Others(m.n)
	return slices.Min(lists.Map(m.matroids, func(matroid seats.Matroid) int {
		return len(seats.Hold(matroid, 0, m.meter).Greedy(allowed, -1))
	}))
}

// leastSize returns the most that the least counts of one quota add up to.
func (m *model) leastSize() *big.Int {
	var size int64
	for _, r := range m.rules {
		sum := int64(0)
		for i := 0; r.Quota != nil && i < len(r.Quota.Least); i++ {
			sum += int64(r.Quota.Least[i])
		}
		size = max(size, sum)
	}
	return big.NewInt(size)
}

// opening returns the gains of the first search, which is the one to show that there is no solution.
func (m *model) opening(size stated.Sizing, goals []stated.Aim) wide.List {
	if size.IsLargest() {
		return wide.FromInts(lists.Filled(m.n, 1))
	}
	if total, ok := firstTotal(goals); ok {
		gains, _ := m.centered(total.Numbers.Gains)
		return gains
	}
	return wide.NewList(m.n, 0)
}

func firstTotal(goals []stated.Aim) (total stated.Total, ok bool) {
	if len(goals) > 0 {
		total, ok = goals[0].(stated.Total)
	}
	return total, ok
}
