package branch

import (
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

const (
	// noise is the share of a float that rounding may have spoiled.
	noise = 1e-13
	// hair is a share of a unit of gain that is too small to matter, and still far above that rounding.
	hair = 1.0 / 1024
	// These keep all products finite. Gains are scaled down to maxFloatBits, a divisor is at least minRange, and a
	// multiplier or a stride stops growing at maxPrice.
	maxFloatBits = 100
	minRange     = 0x1p-800
	maxPrice     = 1e80
	// pricedBits is how many bits of a priced gain the plain solver is given, while it only advises.
	pricedBits = 40
)

// floats returns numbers in units of 2^scale.
func floats(numbers wide.List) (rough []float64, scale int) {
	scale = max(0, numbers.BitLen()-maxFloatBits)
	scratch := new(big.Int)
	rough = make([]float64, numbers.Len())
	for i := range rough {
		rough[i] = toFloat(numbers.Read(i, scratch), scale)
	}
	return rough, scale
}

func toFloat(n *big.Int, scale int) float64 {
	if n.IsInt64() {
		return math.Ldexp(float64(n.Int64()), -scale)
	}
	exact := new(big.Float).SetInt(n)
	nearest, _ := exact.SetMantExp(exact, -scale).Float64()
	return nearest
}

func (s *search) rough(gain *big.Int) float64 { return toFloat(gain, s.scale) }

// normalized moves and scales values to lie between 0 and 1.
func normalized(values []float64) []float64 {
	low := slices.Min(values)
	spread := max(slices.Max(values)-low, minRange)
	return lists.Map(values, func(value float64) float64 { return (value - low) / spread })
}

// rounded returns whole numbers in about the proportions of the gains.
func rounded(gains []float64) wide.List {
	largest := max(slices.Max(gains), -slices.Min(gains), minRange)
	_, exponent := math.Frexp(largest)
	scale := math.Ldexp(1, pricedBits-exponent)
	return wide.List{Short: lists.Map(gains, func(gain float64) wide.Int { return wide.From(int64(gain * scale)) })}
}
