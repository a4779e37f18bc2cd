package exact

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/floats"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// floatScale turns floats into whole numbers: each is a multiple of 2^lowest, and below 2^highest.
//
// People mark what they do not want with one huge value, a sentinel. If that outweighs all other
// weights together, sets compare first by their sentinels and then by the rest, however large it is.
// So a small power of two that does the same stands in for it, which keeps the numbers short.
// Package stages could do without, but the curve and the runners-up would then need big integers.
type floatScale struct {
	lowest, highest int
	sentinel        float64 // a magnitude, or zero if there is none
	standIn         int     // an exponent
}

func scaleOf[W matroid.Weight](weights []W) (s floatScale) {
	var span floats.Span
	var buffer [256]float64
	for chunk := range slices.Chunk(weights, len(buffer)) {
		for i, w := range chunk {
			buffer[i] = float64(w)
		}
		span.Add(buffer[:len(chunk)])
	}
	s.lowest, s.highest = span.Bits()
	s.sentinel, s.standIn = span.Sentinel(len(weights))
	return s
}

func (s floatScale) isNarrow() bool { return s.highest-s.lowest <= floats.NarrowBits }

// parts returns the whole number for w, as mantissa·2^shift.
func (s floatScale) parts(w float64) (mantissa int64, shift uint) {
	if w == 0 {
		return 0, 0
	}
	if math.Abs(w) == s.sentinel {
		return int64(math.Copysign(1, w)), uint(s.standIn - s.lowest)
	}
	mantissa, exponent := floats.Unpack(w)
	below := max(0, s.lowest-exponent) // these bits are zero
	return mantissa >> below, uint(exponent + below - s.lowest)
}

// wholeNumbers gives a short list if a sum of all the numbers would fit one, as shares then do.
func wholeNumbers[W matroid.Weight](s floatScale, weights []W) wide.List {
	top := s.highest
	if s.sentinel != 0 {
		top = s.standIn + 1
	}
	if top-s.lowest+bits.Len(uint(len(weights))) <= wide.ShortBits {
		return wide.List{Short: lists.Map(weights, func(w W) wide.Int {
			mantissa, shift := s.parts(float64(w))
			return wide.From(mantissa).Lsh(shift)
		})}
	}
	numbers := wide.Zeros(len(weights))
	for i, n := range numbers {
		mantissa, shift := s.parts(float64(weights[i]))
		n.Lsh(n.SetInt64(mantissa), shift)
	}
	return wide.List{Long: numbers}
}

// value turns a total of whole numbers back. It rises with n, so it turns bounds into bounds.
func (s floatScale) value(n *big.Int) *big.Float {
	if s.sentinel != 0 {
		shift := uint(s.standIn - s.lowest)
		count := HalfUp(new(big.Int).Rsh(n, shift-1)) // of stand-ins, to the nearest
		exact := big.NewFloat(s.sentinel)
		excess, _ := exact.SetMantExp(exact, -s.lowest).Int(nil)
		excess.Sub(excess, new(big.Int).Lsh(big.NewInt(1), shift))
		n = excess.Add(n, excess.Mul(excess, count))
	}
	return floats.Scaled(n, s.lowest)
}

// floatBeyond rounds up, or down.
func floatBeyond[W matroid.Weight](exact *big.Float, up bool) W {
	nearest, _ := floats.Nearest[W](exact)
	direction := -1
	if up {
		direction = 1
	}
	switch {
	case exact.Cmp(big.NewFloat(float64(nearest))) != direction:
		return nearest
	case floats.Is32[W]():
		return W(math.Nextafter32(float32(nearest), float32(math.Inf(direction))))
	}
	return W(math.Nextafter(float64(nearest), math.Inf(direction)))
}
