package branch

import (
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// Prices are the best multipliers at the root of a search. They serve the searches for later goals.
//
// Those have one more limit, that the gain stays the best. With that priced at 1, these multipliers give the same
// bound again, and fix all that they did. Scaled up until the new gains hardly count, they still do. The search
// would be slow to find such a steep and narrow valley by itself.
type Prices struct {
	numbers     []int
	multipliers []float64
	scale       int
}

// dominance is by how much the least change of an earlier gain outweighs all the present ones.
const dominance = 16

// HeldBy returns the prices with the limit that holds the gain, in which 1 stands for a gain of divisor.
func (p Prices) HeldBy(number int, divisor *big.Int) Prices {
	unit := max(toFloat(divisor, p.scale), minRange)
	multipliers := lists.Map(p.multipliers, func(m float64) float64 { return m / unit })
	return Prices{numbers: append(slices.Clip(p.numbers), number), multipliers: append(multipliers, 1)}
}

// prices leaves out the cuts, whose numbers do not last.
func (t *tree) prices(w *warmth) Prices {
	end, _ := slices.BinarySearch(w.numbers, len(t.program.Limits))
	return Prices{w.numbers[:end], w.multipliers[:end], t.scale}
}

// recallOrAbort fixes what some earlier prices do, and returns what that leaves of a part.
func (t *tree) recallOrAbort(base *part, earlier Prices) *part {
	all := t.unit
	for _, gain := range t.gains {
		all += math.Abs(gain)
	}
	scaled := lists.Map(earlier.multipliers, func(m float64) float64 { return min(m*all*dominance, maxPrice) })
	n := t.descendedOrAbort(base, &warmth{numbers: earlier.numbers, multipliers: scaled}, 0)
	if n.isShort {
		return base
	}
	if v := n.judgeOrAbort(all); v.excess(t.target).Sign() >= 0 {
		t.fixOrAbort(n, v)
	}
	return n.part
}
