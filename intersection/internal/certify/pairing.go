package certify

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

// This file checks the answer to a question whose only rule is a degree. Its proofs are about the gadget's matchings.

// Pairing checks that a solution is best, and the size of the largest.
func Pairing(q *model.Question, set []int32, maxSize int, proof model.PairingProof) error {
	g := gadget.NewResidue(q).Build()
	switch bound, err := tutteBerge(g, proof.Barrier); {
	case err != nil:
		return err
	case bound != maxSize:
		return exact.Rejected("the barrier bounds the size by %d, not %d", bound, maxSize)
	}
	if err := hasSize(q, set, maxSize); err != nil {
		return err
	}
	return checkPriced(q, g, set, proof.Prices)
}

// PairingChange is [Pairing] for the question of a [model.Change], which claims no bound on the size.
func PairingChange(q *model.Question, set []int32, proof model.PairingProof) error {
	if len(proof.Barrier) > 0 {
		return errStray
	}
	return checkPriced(q, gadget.NewResidue(q).Build(), set, proof.Prices)
}

// NoPairing checks that there is no solution.
func NoPairing(q *model.Question, proof model.PairingProof) error {
	unproven, r := exact.Rejected("the proof does not show that there is no solution"), gadget.NewResidue(q)
	switch isPlain := r.IsPlainlyInfeasible(); {
	case len(proof.Prices) > 1, len(proof.Barrier) > 0 && (isPlain || len(proof.Prices) > 0):
		return errStray
	case isPlain && len(proof.Prices) == 0:
		return nil
	}
	g := r.Build()
	if len(proof.Prices) == 0 {
		bound, err := tutteBerge(g, proof.Barrier)
		if err == nil && (!q.Size.IsExact || q.Size.Count <= bound) {
			return unproven
		}
		return err
	}
	bound, err := pricedBound(g, wide.List{}, q.Size, proof.Prices[0])
	if err == nil && bound.Sign() >= 0 { // any solution would gain zero
		return unproven
	}
	return err
}

// tutteBerge returns the size that no solution exceeds. A pair has a vertex of the barrier, or else lies within one
// component of the rest, which has room for half its vertices, rounded down.
func tutteBerge(g *gadget.Gadget, barrier []int) (int, error) {
	removed, err := groundset.Range(g.Vertices()).Positions(barrier)
	if err != nil {
		return 0, exact.Rejected("the barrier repeats a vertex, or names one that there is not")
	}
	isRemoved, components := bitset.New(g.Vertices(), removed...), unionfind.New(g.Vertices())
	for ends := range slices.Chunk(g.Ends, 2) {
		if !isRemoved.Has(ends[0]) && !isRemoved.Has(ends[1]) {
			components.Union(ends[0], ends[1])
		}
	}
	pairs, sizes := len(removed), make([]int, g.Vertices())
	for v := range int32(len(sizes)) {
		sizes[components.Find(v)]++
	}
	for _, size := range sizes {
		pairs += size / 2
	}
	return g.Size(pairs), nil
}

// checkPriced checks a solution against the goals. Each worst element has prices of its own, and all goals the last.
func checkPriced(q *model.Question, g *gadget.Gadget, set []int32, prices []model.Prices) error {
	size := q.Size
	if size.IsLargest() {
		size = model.Exactly(len(set))
	}
	// excess returns the sign of the next prices' bound, less a gain.
	excess := func(gains wide.List, gain *big.Int) (int, error) {
		if len(prices) == 0 {
			return 0, exact.Rejected("it lacks some prices")
		}
		bound, err := pricedBound(g, gains, size, prices[0])
		if prices = prices[1:]; err != nil {
			return 0, err
		}
		return bound.Cmp(gain.Lsh(gain, model.PriceBits)), nil
	}
	for i, goal := range q.Goals {
		if worst, ok := goal.(model.Worst); ok && len(set) > 0 {
			// A rival that is as good by the earlier goals, and has no element as bad, would gain just so much.
			avoiding := worst.Avoiding(worst.Grade(set) - 1).Gains
			gains := model.Merge(q.Goals[:i], set).Then(avoiding).Gains
			if sign, err := excess(gains, new(big.Int).Sub(gains.Sum(set), avoiding.Sum(set))); err != nil || sign >= 0 {
				return cmp.Or(err, exact.Rejected("the prices do not show that the worst element cannot be better"))
			}
		}
	}
	if gains := q.MergeAll(set).Gains; gains.Len() > 0 {
		if sign, err := excess(gains, gains.Sum(set)); err != nil || sign != 0 {
			return cmp.Or(err, exact.Rejected("the prices do not add up to the gain of the set"))
		}
	}
	if len(prices) > 0 {
		return errStray
	}
	return nil
}

// pricedBound returns a gain, in the prices' units, that no solution of a size exceeds. Each pair of a matching gains
// no more than it is charged. In all, a matching is charged at most once for each vertex, surely for each needed one,
// and for an odd set at most as often as pairs fit inside it.
func pricedBound(g *gadget.Gadget, ofElements wide.List, size model.Size, p model.Prices) (*big.Int, error) {
	gains, constant := g.Gains(ofElements)
	if err := cmp.Or(checkPriceRanges(g, p, size, model.TotalBits(gains)), checkOddSets(g.Vertices(), p)); err != nil {
		return nil, err
	}
	for i, slack := range p.Slacks(g.Ends, gains) {
		if slack.Sign() < 0 {
			return nil, exact.Rejected("the edge between the vertices %v gains more than its prices", g.Ends[2*i:2*i+2])
		}
	}
	bound := new(big.Int).Mul(p.PerPair, big.NewInt(int64(g.Pairs(size.Count))))
	bound.Add(bound, p.OddSetsWorth()).Add(bound, constant.Lsh(constant, model.PriceBits))
	for _, price := range p.Vertices {
		bound.Add(bound, price)
	}
	return bound, nil
}

// checkPriceRanges also refuses a price that is far longer than any total, which could only serve to waste time.
func checkPriceRanges(g *gadget.Gadget, p model.Prices, size model.Size, totalBits int) error {
	const spareBits = 64
	isUnfit := func(price *big.Int) bool { return price == nil || price.BitLen() > totalBits+spareBits }
	ofSets := lists.Map(p.OddSets, func(set model.OddSet) *big.Int { return set.Price })
	switch {
	case len(p.Vertices) != g.Vertices():
		return exact.Rejected("it has %d prices for %d vertices", len(p.Vertices), g.Vertices())
	case isUnfit(p.PerPair) || slices.ContainsFunc(p.Vertices, isUnfit) || slices.ContainsFunc(ofSets, isUnfit):
		return exact.Rejected("a price is missing, or is too long")
	case !size.IsExact && p.PerPair.Sign() != 0:
		return exact.Rejected("it has a price for each pair, and no size")
	case slices.ContainsFunc(ofSets, func(price *big.Int) bool { return price.Sign() < 0 }):
		return exact.Rejected("an odd set has a negative price")
	}
	for v, price := range p.Vertices {
		if price.Sign() < 0 && !g.Needed.Has(int32(v)) {
			return exact.Rejected("the vertex %d has a negative price, and need not be matched", v)
		}
	}
	return nil
}

// checkOddSets checks that each is made of an odd number of parts, which belong to no other.
func checkOddSets(vertices int, p model.Prices) error {
	isTaken := bitset.New(vertices + len(p.OddSets))
	for i, set := range p.OddSets {
		isBadVertex := func(v int) bool { return v < 0 || v >= vertices || isTaken.AddNew(int32(v)) == 0 }
		isBadSet := func(s int) bool { return s <= i || s >= len(p.OddSets) || isTaken.AddNew(int32(vertices+s)) == 0 }
		isEven := (len(set.Vertices)+len(set.Sets))%2 == 0
		if isEven || slices.ContainsFunc(set.Vertices, isBadVertex) || slices.ContainsFunc(set.Sets, isBadSet) {
			return exact.Rejected("the odd sets do not nest, or one is not odd")
		}
	}
	return nil
}
