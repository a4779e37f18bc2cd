package lift

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// Gains gives each copy the gain of its element. A taken element gains more than any two solutions can
// differ by, so a best set holds them all.
func (p *Problem) Gains(gains wide.List) wide.List {
	if n := gains.Len(); p.Taken > 0 {
		takenGain := new(big.Int).Lsh(big.NewInt(1), uint(gains.BitLen()+bits.Len(uint(n))+2))
		all := wide.NewList(n+p.Taken, takenGain.BitLen()).Plus(takenGain)
		all.Put(lists.Range[int32](n), gains)
		gains = all
	}
	return gains.Pick(p.copies.original)
}

// Shares turns the first shares that prove a set of copies best into those that prove the same of its elements.
func (p *Problem) Shares(gains, ofCopies wide.List) wide.List {
	if p.lifted == 1 {
		return p.dearest(ofCopies)
	}
	return gains.Minus(p.dearest(p.Gains(gains).Minus(ofCopies)))
}

// dearest gives each element the greatest share that a copy of it has in the parallel matroid.
//
// That is the share of the chosen copy, which any other could replace, so the set is as good there as
// the copies were. In the lifted matroid each element is left with the least share of any copy. So another
// set has no more than its copies had, and those had no more than the chosen ones.
func (p *Problem) dearest(shares wide.List) wide.List {
	// An element with no copy is a loop of the lifted matroid, where its share does not matter. Here it
	// gets one below zero and below all others.
	lowest := new(big.Int).Lsh(big.NewInt(-1), uint(shares.BitLen()))
	dearest := wide.NewList(int(p.copies.elements), lowest.BitLen()).Plus(lowest)
	var elements, best []int32
	for e := range p.copies.elements {
		if copies := p.copies.of.Of(e); len(copies) > 0 {
			elements, best = append(elements, e), append(best, slices.MaxFunc(copies, shares.Compare))
		}
	}
	dearest.Put(elements, shares.Pick(best))
	return dearest
}
