package search

import (
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Nothing is pruned or fixed but by this file. Once the multipliers have been rounded, it has integers only.

const (
	// multiplierBits is the length of a multiplier, which any reader of JSON keeps whole.
	multiplierBits = 52
	// roundingShare is how much of the distance to the target the rounding of the multipliers may cost. Coarse
	// ones keep the proof short.
	roundingShare = 1.0 / 4
	// circuitWork limits the members of circuits that are listed for each element.
	circuitWork = 256
)

// exactBound is the dual bound of some rounded multipliers.
type exactBound struct {
	step model.TreeStep
	// The bound and the shares are in units of 2^−shift.
	bound  *big.Int
	shift  uint
	shares []wide.List // for each exact matroid
	set    []int32
}

// excess returns by how much the bound is above a target.
func (exact *exactBound) excess(target *big.Int) *big.Int {
	excess := new(big.Int).Lsh(target, exact.shift)
	return excess.Sub(exact.bound, excess)
}

// exactBoundOrAbort rounds the best multipliers so far, by less than would move the bound by a margin, and evaluates
// them in integers. The node must be feasible.
func (n *node) exactBoundOrAbort(margin float64) *exactBound {
	t := n.tree
	exact := &exactBound{}
	var charged []*row
	exact.step, charged = n.roundMultipliers(margin)
	charges, refund := wide.NewList(len(n.elements), 0), new(big.Int)
	var multiplier, most big.Int
	for j, r := range charged {
		for i, e := range r.members {
			charges.Short[e] = charges.Short[e].Add(wide.From(r.Weights[i]).Mul(uint64(exact.step.Multipliers[j])))
		}
		refund.Add(refund, most.Mul(most.SetInt64(r.Most), multiplier.SetInt64(exact.step.Multipliers[j])))
	}
	up := max(0, exact.step.Exponent)
	exact.shift = uint(up - exact.step.Exponent)
	gains := t.program.Gains.Pick(n.elements).Lsh(int(exact.shift)).Minus(charges.Lsh(up))
	if t.program.Exact == 1 {
		exact.set, exact.shares = n.greedyOrAbort(greedyOrder(gains, n.size)), []wide.List{gains}
	} else {
		found := n.solveOrAbort(gains)
		exact.set, exact.shares = found.Set, []wide.List{found.Shares, gains.Minus(found.Shares)}
	}
	exact.bound = new(big.Int).Lsh(n.gained, exact.shift)
	exact.bound.Add(exact.bound, refund.Lsh(refund, uint(up))).Add(exact.bound, gains.Sum(exact.set))
	n.offer(n.plane(exact.set))
	return exact
}

func (n *node) roundMultipliers(margin float64) (step model.TreeStep, charged []*row) {
	largest, norms, multipliers := 0.0, 0.0, make([]float64, len(n.rows))
	for j, multiplier := range n.multipliers() {
		r := &n.rows[j]
		multipliers[j] = (multiplier + r.offset) / r.norm
		if multipliers[j] > 0 {
			largest, norms = max(largest, multipliers[j]), norms+r.norm
		}
	}
	if largest == 0 {
		return step, nil
	}
	_, exponent := math.Frexp(max(roundingShare*margin/norms, math.Ldexp(largest, 1-multiplierBits)))
	exponent--
	for j, multiplier := range multipliers {
		if whole := int64(math.Round(math.Ldexp(multiplier, -exponent))); whole > 0 {
			step.Limits, step.Multipliers = append(step.Limits, n.rows[j].number), append(step.Multipliers, whole)
			charged = append(charged, &n.rows[j])
		}
	}
	if charged != nil {
		step.Exponent = exponent + n.tree.scale
	}
	return step, charged
}

// greedyOrder lists the elements by falling gain. At any size, it leaves out those that gain nothing.
func greedyOrder(gains wide.List, size int) []int32 {
	keys, order := gains.Keys(), lists.Range[int32](gains.Len())
	if size == program.AnySize {
		order = slices.DeleteFunc(order, func(e int32) bool { return !keys[e].Positive() })
	}
	wide.SortDescending(order, func(e int32) wide.Int { return keys[e] })
	return order
}

// findFixingsOrAbort is reduced-cost fixing. It adds to the bound's step each element whose reduced cost exceeds the
// gap, since a solution that reaches the target must agree with the relaxation's set on that one.
func (n *node) findFixingsOrAbort(exact *exactBound) {
	members := bitset.New(len(n.elements), exact.set...)
	reducedCosts, isForced := n.reducedCostsOrAbort(exact)
	reducedCosts = reducedCosts.Plus(new(big.Int).Neg(exact.excess(n.tree.target)))
	for i, e := range n.elements {
		switch {
		case !isForced.Has(int32(i)) && !reducedCosts.Positive(int32(i)):
		case members.Has(int32(i)):
			exact.step.In = append(exact.step.In, int(e))
		default:
			exact.step.Out = append(exact.step.Out, int(e))
		}
	}
}

// reducedCostsOrAbort returns the least that the bound falls if each element is fixed against the relaxation's set,
// and the elements for which that is infeasible. In a matroid the best such set is one exchange away, on a fundamental
// circuit or cocircuit.
func (n *node) reducedCostsOrAbort(exact *exactBound) (reducedCosts wide.List, isForced bitset.Set) {
	count := len(n.elements)
	reducedCosts, isForced = wide.NewList(count, 0), bitset.New(count)
	for i, shares := range exact.shares {
		n.sides[i].Hold(exact.set)
		shares = shares.Padded(count + 1) // the last stands for no element
		leaving, entering := n.cheapestExchanges(n.sides[i], shares.Keys())
		for e := range int32(count) {
			if leaving[e] == noExchange || entering[e] == noExchange {
				isForced.Add(e)
				leaving[e], entering[e] = e, e
			}
		}
		reducedCosts = reducedCosts.Add(shares.Pick(leaving).Minus(shares.Pick(entering)))
	}
	return reducedCosts, isForced
}

const noExchange = -1

// cheapestExchanges returns, for each element, the exchange that fixes it against the side's set at the least
// loss. Where that would take too long to find, the element is exchanged for itself, which loses nothing.
func (n *node) cheapestExchanges(side *exchange.Side, keys []wide.Int) (leaving, entering []int32) {
	count := len(n.elements)
	leaving, entering = lists.Range[int32](count), lists.Range[int32](count)
	members := side.Set().Members()
	// An element that the side can take replaces any member at a given size, and else none. A member can
	// always give way to the best of those, or at any size to none.
	anyMember, anyOutsider := int32(count), int32(count)
	cheaper := func(a, b int32) int { return wide.Compare(keys[a], keys[b]) }
	if n.size != program.AnySize {
		anyMember, anyOutsider = slices.MinFunc(members, cheaper), noExchange
	}
	isBetter := func(x, than int32) bool { return than == noExchange || keys[than].Less(keys[x]) }
	replacers := lists.Filled(count, int32(noExchange))
	var circuit []int32
	budget := circuitWork * count
	for _, x := range side.Outsiders() {
		if budget < 0 {
			return leaving, entering
		}
		if side.CanAdd(x) {
			leaving[x] = anyMember
			if isBetter(x, anyOutsider) {
				anyOutsider = x
			}
			continue
		}
		circuit = side.Circuit(x, circuit)
		budget -= len(circuit)
		leaving[x] = noExchange
		for _, y := range circuit {
			if leaving[x] == noExchange || keys[y].Less(keys[leaving[x]]) {
				leaving[x] = y
			}
			if isBetter(x, replacers[y]) {
				replacers[y] = x
			}
		}
	}
	for _, y := range members {
		entering[y] = replacers[y]
		if anyOutsider != noExchange && isBetter(anyOutsider, entering[y]) {
			entering[y] = anyOutsider
		}
	}
	return leaving, entering
}
