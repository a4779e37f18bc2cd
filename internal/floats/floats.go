// Package floats reads floats as whole numbers times a power of two, and writes those back.
package floats

import (
	"math"
	"math/big"
	"math/bits"

	"golang.org/x/exp/constraints"

	"example.com/matroidkit/internal/wide"
)

// Number is matroid.Weight.
type Number interface {
	constraints.Integer | constraints.Float
}

// Is goes by whether a division leaves a fraction, which also serves named types.
func Is[W Number]() bool { return W(1)/2 != 0 }

// Is32 goes by whether the type loses digits of a float64.
func Is32[W Number]() bool {
	third := 1.0 / 3
	return Is[W]() && float64(W(third)) != third
}

// Widen serves a number that is no float, whether it is signed or not.
func Widen[W Number](w W) wide.Int {
	if w < 0 {
		return wide.From(int64(w))
	}
	return wide.Int{Lo: uint64(w)}
}

const (
	fractionBits = 52
	exponentMask = 1<<11 - 1
	bias         = 1023 + fractionBits

	// NarrowBits is the span of bits within which floats are simply scaled.
	NarrowBits = 64
	// spareBits is how far the stand-in for a sentinel lies above any sum of other weights.
	spareBits = 2
)

// Unpack returns a finite w as mantissa·2^exponent. It reads the bits, as math.Frexp is slow.
func Unpack(w float64) (mantissa int64, exponent int) {
	raw := math.Float64bits(w)
	biased, sign := int(raw>>fractionBits&exponentMask), int64(raw)>>63
	// A subnormal has no hidden bit, and the exponent of the least normal number.
	mantissa = int64(raw&(1<<fractionBits-1)) | int64(min(biased, 1))<<fractionBits
	return mantissa ^ sign - sign, max(biased, 1) - bias
}

// bitsAbove returns the least b for which 2^b is above a magnitude.
func bitsAbove(raw uint64) int {
	_, top := math.Frexp(math.Float64frombits(raw))
	return top
}

// Span follows the bits that some floats use. The zero value has seen none.
type Span struct {
	depth int // of the lowest bit, below 2^deepest
	// The two greatest finite magnitudes, as their bits, which have the same order.
	greatest, next uint64
}

const deepest = 1 << 11

// Add takes more floats into account, but for any that are not finite. It reports whether all were.
func (s *Span) Add(values []float64) (areFinite bool) {
	const infinity = exponentMask << fractionBits
	depth, greatest, next, areFinite := s.depth, s.greatest, s.next, true
	for _, w := range values {
		raw := math.Float64bits(w) << 1 >> 1
		if raw > next { // which is seldom
			if raw >= infinity {
				areFinite = false
				continue
			}
			if raw != greatest {
				greatest, next = max(greatest, raw), min(greatest, raw)
			}
		}
		if raw != 0 {
			depth = max(depth, deepest+bias-max(int(raw>>fractionBits), 1)-bits.TrailingZeros64(raw|1<<fractionBits))
		}
	}
	*s = Span{depth, greatest, next}
	return areFinite
}

// Bits returns two exponents: each float is a multiple of 2^lowest, and its magnitude is below 2^highest.
func (s *Span) Bits() (lowest, highest int) {
	if s.greatest == 0 {
		return 0, 0
	}
	return deepest - s.depth, bitsAbove(s.greatest)
}

// Sentinel returns the greatest of so many magnitudes, if the span is wide and it outweighs all the lesser together.
// Otherwise it returns zero. A power of two with the exponent standIn does the same.
func (s *Span) Sentinel(count int) (magnitude float64, standIn int) {
	lowest, highest := s.Bits()
	// The stand-in is far above any sum of other weights, so a total shows how many it holds.
	standIn = bitsAbove(s.next) + bits.Len(uint(count)) + spareBits
	if highest-lowest <= NarrowBits || standIn >= highest {
		return 0, 0
	}
	return math.Float64frombits(s.greatest), standIn
}

// Scaled returns n·2^exponent.
func Scaled(n *big.Int, exponent int) *big.Float {
	exact := new(big.Float).SetInt(n)
	return exact.SetMantExp(exact, exponent)
}

// Nearest rounds correctly.
func Nearest[W Number](exact *big.Float) (w W, fits bool) {
	double, _ := exact.Float64()
	if Is32[W]() { // rounding by way of float64 would round twice
		single, _ := exact.Float32()
		double = float64(single)
	}
	return W(double), !math.IsInf(double, 0)
}
