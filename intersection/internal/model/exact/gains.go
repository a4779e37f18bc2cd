// Package exact turns weights of any type into whole numbers, and those into the prices of a certificate.
package exact

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/floats"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// Gains are weights as integers to be maximized, which order all sets exactly as the weights do.
// Saved certificates are written in them, so the rules for them must never change.
type Gains[W matroid.Weight] struct {
	Of wide.List
	// Blank lists the forbidden elements that have no finite weight. They count as zero.
	Blank []int32

	weights  []W
	maximize bool
	scale    floatScale // if W is a float
}

// IsFinite is false for NaN too.
func IsFinite[W matroid.Weight](w W) bool { return math.Abs(float64(w)) <= math.MaxFloat64 }

// NewGains calls weight once for each element.
func NewGains[E any, W matroid.Weight](
	elements []E, weight func(E) W, maximize bool, forbidden bitset.Set,
) (*Gains[W], error) {
	if weight == nil {
		return nil, fmt.Errorf("%w: the weight function is nil", matroid.ErrArgument)
	}
	g := &Gains[W]{weights: lists.Map(elements, weight), maximize: maximize}
	for i, w := range g.weights {
		if IsFinite(w) {
			continue
		}
		if !forbidden.Has(int32(i)) {
			return nil, fmt.Errorf("%w: element %v has weight %v", matroid.ErrArgument, elements[i], w)
		}
		g.weights[i] = 0
		g.Blank = append(g.Blank, int32(i))
	}
	if floats.Is[W]() {
		g.scale = scaleOf(g.weights)
		g.Of = g.directed(wholeNumbers(g.scale, g.weights))
	} else {
		g.Of = g.directed(wide.List{Short: lists.Map(g.weights, floats.Widen)})
	}
	return g, nil
}

// directed negates values in place, if the weights are to be minimized.
func (g *Gains[W]) directed(values wide.List) wide.List {
	if g.maximize {
		return values
	}
	for i, value := range values.Short {
		values.Short[i] = value.Neg()
	}
	for _, value := range values.Long {
		value.Neg(value)
	}
	return values
}

// Total returns the weight of a set: exact for integers, correctly rounded for floats.
func (g *Gains[W]) Total(set []int32) (W, error) { return g.TotalOf(g.Of.Sum(set), len(set)) }

// TotalOf is [Gains.Total] for the gain of so many elements.
func (g *Gains[W]) TotalOf(gain *big.Int, size int) (W, error) {
	total, fits := g.Weight(gain)
	if !fits {
		return 0, fmt.Errorf("%w: the sum of %d weights does not fit in %T", ErrOverflow, size, total)
	}
	return total, nil
}

// signed turns a gain into a weight in the same units.
func (g *Gains[W]) signed(gain *big.Int) *big.Int {
	if g.maximize {
		return gain
	}
	return new(big.Int).Neg(gain)
}

// Exact converts a gain back, with no rounding.
func (g *Gains[W]) Exact(gain *big.Int) *big.Rat {
	if floats.Is[W]() {
		exact, _ := g.scale.value(g.signed(gain)).Rat(nil)
		return exact
	}
	return new(big.Rat).SetInt(g.signed(gain))
}

// Weight converts a gain back, clamping it if it does not fit.
func (g *Gains[W]) Weight(gain *big.Int) (w W, fits bool) {
	if floats.Is[W]() {
		return floats.Nearest[W](g.scale.value(g.signed(gain)))
	}
	exact, _ := wide.FromBig(g.signed(gain))
	w = W(exact.Lo)
	if floats.Widen(w) == exact {
		return w, true
	}
	var largest W // gains one bit at a time, until the next would wrap
	for largest*2+1 > largest {
		largest = largest*2 + 1
	}
	if exact.Positive() {
		return largest, false
	}
	return largest + 1, false // wraps to the least value
}

// Convert returns a number as a weight: exact for integers, correctly rounded for floats.
func Convert[W matroid.Weight](number *big.Rat) (w W, err error) {
	var fits bool
	if floats.Is[W]() {
		w, fits = floats.Nearest[W](new(big.Float).SetRat(number))
	} else if whole, isShort := wide.FromBig(number.Num()); isShort && number.IsInt() {
		w = W(whole.Lo)
		fits = floats.Widen(w) == whole
	}
	if !fits {
		return 0, fmt.Errorf("%w: %s does not fit in %T", ErrOverflow, new(big.Float).SetRat(number).Text('g', 20), w)
	}
	return w, nil
}

// Bound converts a gain that no solution exceeds. A float is rounded towards the better side.
func (g *Gains[W]) Bound(gain *big.Int) W {
	if floats.Is[W]() {
		return floatBeyond[W](g.scale.value(g.signed(gain)), g.maximize)
	}
	bound, _ := g.Weight(gain)
	return bound
}

// PreferringFewer returns 2·gain − 1 for each gain. The best total is concave in the size, with whole
// steps, so this changes nothing but to break ties towards the smaller set.
func PreferringFewer(gains wide.List) wide.List {
	one := big.NewInt(1)
	return gains.Map(
		func(gain wide.Int) wide.Int { return gain.Lsh(1).Sub(wide.From(1)) },
		func(gain *big.Int) *big.Int {
			twice := new(big.Int).Lsh(gain, 1)
			return twice.Sub(twice, one)
		})
}

// HalfUp returns n/2, rounded up.
func HalfUp(n *big.Int) *big.Int {
	half := new(big.Int).Add(n, big.NewInt(1))
	return half.Rsh(half, 1)
}

// Errors that package intersection exports.
var (
	ErrOverflow = errors.New("the total weight overflows")
	ErrRejected = errors.New("the result does not verify")
)

// Rejected returns a verifier's refusal.
func Rejected(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrRejected, fmt.Sprintf(format, args...))
}

// A certificate writes a number as a Price, plus a big integer if any in its list is too long for that.

// longBits is the most that such an integer may have. It is ample for any sum of floats.
const longBits = 4096

// ToPrices returns the two parts of each number. The long ones are nil if none is needed.
func ToPrices(numbers wide.List) (prices []matroid.Price, long []*big.Int) {
	if numbers.IsLong() {
		numbers = wide.Narrow(numbers.Long)
	}
	prices = make([]matroid.Price, numbers.Len())
	for i, n := range numbers.Short {
		prices[i] = matroid.Price(n)
	}
	return prices, numbers.Long
}

// FromPrices adds the parts up again.
func FromPrices(prices []matroid.Price, long []*big.Int) (wide.List, error) {
	numbers := wide.List{Short: lists.Map(prices, func(p matroid.Price) wide.Int { return wide.Int(p) })}
	if len(long) == 0 {
		return numbers, nil
	}
	unfit := func(n *big.Int) bool { return n == nil || n.BitLen() > longBits }
	if len(long) != len(prices) || slices.ContainsFunc(long, unfit) {
		return wide.List{}, Rejected("the long parts are not %d integers of up to %d bits", len(prices), longBits)
	}
	sums := numbers.Bigs()
	for i, sum := range sums {
		sum.Add(sum, long[i])
	}
	return wide.List{Long: sums}, nil
}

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
		mantissa, exponent := floats.Unpack(float64(w))
		shift := exponent - g.roundedUnit()
		if shift >= 0 {
			return wide.From(mantissa).Lsh(uint(shift))
		}
		halves := mantissa >> (-shift - 1)
		return wide.From((halves + 1) >> 1) // to the nearest unit, with ties up
	})}), nil
}

func (g *Gains[W]) roundedUnit() int { return g.scale.highest - floats.NarrowBits }

// RoundedBound returns the Bound of a result whose rounded gains add up to total.
func (g *Gains[W]) RoundedBound(total *big.Int, size int) W {
	ceiling := new(big.Int).Add(total, big.NewInt(int64(size)))
	bound, _ := floats.Nearest[W](floats.Scaled(g.signed(ceiling), g.roundedUnit()))
	return bound
}
