package model

import (
	"iter"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// PairingProof is plan.PairingProof.
type PairingProof struct {
	Barrier []int
	Prices  []Prices
}

// Prices is plan.Prices.
type Prices struct {
	Vertices []*big.Int
	OddSets  []OddSet
	PerPair  *big.Int
}

// PriceBits says that prices count in quarters of a gain.
const PriceBits = 2

// OddSet is plan.OddSet.
type OddSet struct {
	Vertices, Sets []int
	Price          *big.Int
}

// OddSetsWorth returns what the odd sets add to the bound: each one's price, for each pair that fits inside it.
func (p Prices) OddSetsWorth() *big.Int {
	worth, sizes := new(big.Int), make([]int64, len(p.OddSets))
	for i := len(sizes) - 1; i >= 0; i-- {
		set := p.OddSets[i]
		sizes[i] = int64(len(set.Vertices))
		for _, inner := range set.Sets {
			sizes[i] += sizes[inner]
		}
		worth.Add(worth, new(big.Int).Mul(set.Price, big.NewInt(sizes[i]/2)))
	}
	return worth
}

// Slacks yields, for each edge, by how much its prices exceed its gain. The number is reused. The odd sets must nest.
// It takes O(log n) for each edge.
func (p Prices) Slacks(ends []int32, gains wide.List) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		var slack, gain big.Int
		sets := newNest(len(p.Vertices), p.OddSets)
		for i := range gains.Len() {
			u, v := ends[2*i], ends[2*i+1]
			slack.Sub(p.PerPair, gain.Lsh(gains.Read(i, &gain), PriceBits))
			slack.Add(&slack, p.Vertices[u]).Add(&slack, p.Vertices[v])
			if set := sets.innermost(u, v); set >= 0 {
				slack.Add(&slack, sets.total[set])
			}
			if !yield(i, &slack) {
				return
			}
		}
	}
}

// nest finds the innermost odd set that holds two vertices. It is a union-find without path compression, in which the
// sets are united from the inside out, and each link notes the set that made it.
type nest struct {
	parent []int32
	madeBy []int32 // or −1 at a root; along a path it falls
	// total has each set's price, with those of all that hold it.
	total []*big.Int
}

func newNest(vertices int, sets []OddSet) *nest {
	n := &nest{lists.Range[int32](vertices), lists.Filled(vertices, int32(-1)), wide.Zeros(len(sets))}
	roots, sizes := make([]int32, len(sets)), lists.Filled(vertices, 1)
	for i, set := range slices.Backward(sets) {
		parts := append(lists.Convert[int32](set.Vertices), lists.Pick(roots, set.Sets)...)
		roots[i] = slices.MaxFunc(parts, func(a, b int32) int { return sizes[a] - sizes[b] })
		for _, part := range parts {
			if part != roots[i] {
				n.parent[part], n.madeBy[part] = roots[i], int32(i)
				sizes[roots[i]] += sizes[part]
			}
		}
	}
	for i, set := range sets {
		n.total[i].Add(n.total[i], set.Price)
		for _, inner := range set.Sets {
			n.total[inner].Set(n.total[i])
		}
	}
	return n
}

// innermost returns −1 if no set holds both.
func (n *nest) innermost(u, v int32) (set int32) {
	for u != v && set >= 0 {
		if n.madeBy[u] < n.madeBy[v] { // so that the older link goes first
			u, v = v, u
		}
		set, u = n.madeBy[u], n.parent[u]
	}
	return set
}
