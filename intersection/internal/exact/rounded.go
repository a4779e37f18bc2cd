package exact

import (
	"math"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// No solver rounds, but a saved result may state a Tolerance. Its certificate is then for the floats
// rounded to their leading 64 bits, and proves its set best to within that tolerance.

// Proven returns the gains that a certificate with a tolerance is for. The size is the largest.
func (g *Gains[W]) Proven(tolerance float64, size int) (wide.List, error) {
	if tolerance == 0 {
		return g.Of, nil
	}
	if g.scale.isNarrow() {
		return wide.List{}, Rejected("the tolerance is 0, not %v", tolerance)
	}
	// Each element of two sets may be off by half a unit.
	if want := math.Ldexp(float64(size), g.roundedUnit()); tolerance != want {
		return wide.List{}, Rejected("the tolerance is 0 or %v, not %v", want, tolerance)
	}
	return g.directed(wide.List{Short: lists.Map(g.weights, func(w W) wide.Int {
		mantissa, exponent := unpack(float64(w))
		shift := exponent - g.roundedUnit()
		if shift >= 0 {
			return wide.From(mantissa).Lsh(uint(shift))
		}
		halves := mantissa >> (-shift - 1)
		return wide.From((halves + 1) >> 1) // to the nearest unit, with ties up
	})}), nil
}

func (g *Gains[W]) roundedUnit() int { return g.scale.highest - narrowBits }

// RoundedBound returns the Bound of a result whose rounded gains add up to total.
func (g *Gains[W]) RoundedBound(total *big.Int, size int) W {
	ceiling := new(big.Int).Add(total, big.NewInt(int64(size)))
	bound, _ := nearestFloat[W](timesPowerOfTwo(g.signed(ceiling), g.roundedUnit()))
	return bound
}
