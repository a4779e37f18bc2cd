package hungarian

import (
	"math"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/floats"
)

// This file reads the costs as whole numbers, digit by digit.

// scale says how: a cost is base + x·2^lowest, or base − x·2^lowest to maximize, where x has so many bits.
type scale[W floats.Number] struct {
	Question[W]
	base         W
	lowest, bits int
	// An infinite cost counts as 2^infinite, if there is one and no limit.
	infinite    int
	hasInfinite bool
}

// capped returns a cost as it is to be minimized, and no more than the limit.
func (s *scale[W]) capped(w W) W {
	if s.Limit != nil {
		return min(w, *s.Limit)
	}
	if s.Maximize && floats.Is[W]() {
		return -w
	}
	return w
}

// floatsOf returns a row of capped costs, in memory that the next call may reuse.
func (s *Solver[W]) floatsOf(row []W) []float64 {
	if same, ok := any(&row).(*[]float64); ok && s.Limit == nil && !s.Maximize {
		return *same
	}
	values := s.buffer[:len(row)]
	for j, w := range row {
		values[j] = float64(s.capped(w))
	}
	return values
}

// measureFloats finds the bits that the costs use.
func (s *Solver[W]) measureFloats() error {
	for i, row := range s.Costs {
		values := s.floatsOf(row)
		if s.Span.Add(values) {
			continue
		}
		if j := slices.IndexFunc(values, func(w float64) bool { return math.IsNaN(w) || math.IsInf(w, -1) }); j >= 0 {
			return &CellError{i, j}
		}
		s.hasInfinite = true
	}
	lowest, highest := s.Span.Bits()
	if s.hasInfinite {
		s.infinite = highest + bits.Len(uint(s.rows)) + 1
		highest = s.infinite + 1
	}
	s.lowest, s.bits = lowest, highest-lowest
	return nil
}

func (s *Solver[W]) measureIntegers() {
	least, most := s.Costs[0][0], s.Costs[0][0]
	for _, row := range s.Costs {
		least, most = min(least, slices.Min(row)), max(most, slices.Max(row))
	}
	least, most = s.capped(least), s.capped(most)
	// As unsigned numbers, the differences are right for every type.
	if s.base, s.bits = least, bits.Len64(uint64(most)-uint64(least)); s.Maximize {
		s.base = most
	}
}

// above returns the last 64 bits of a cost's x/2^unit, rounded down.
func (s *scale[W]) above(w W, unit int) int64 {
	switch w = s.capped(w); {
	case floats.Is[W]():
	case s.Maximize:
		return int64((uint64(s.base) - uint64(w)) >> unit)
	default:
		return int64((uint64(w) - uint64(s.base)) >> unit)
	}
	mantissa, exponent := int64(1), s.infinite
	if !math.IsInf(float64(w), 1) {
		mantissa, exponent = floats.Unpack(float64(w))
	}
	shift := exponent - s.lowest - unit
	return mantissa << uint(max(0, shift)) >> uint(max(0, -shift))
}

// takeFirstDigit fills in the costs of paths, with their bits from a unit up.
func (s *Solver[W]) takeFirstDigit(unit int) {
	// To multiply by a power of two is exact, and much faster, unless the product or the factor leaves the usual range.
	const usual = 900
	multiplies := floats.Is[W]() && s.bits < usual && -usual < s.lowest && s.lowest+s.bits < usual
	factor, infinite := math.Ldexp(1, -s.lowest-unit), math.Ldexp(1, s.infinite-s.lowest-unit)
	for i, row := range s.Costs {
		digits := s.distances[:0]
		if s.isTurned {
			digits = digits[:len(row)]
		} else {
			digits = s.row(i)
		}
		if multiplies {
			multiply(digits, s.floatsOf(row), factor, infinite)
		} else {
			for j, w := range row {
				digits[j] = 2 * s.above(w, unit)
			}
		}
		for j := 0; s.isTurned && j < len(row); j++ {
			s.costs[j*s.columns+i] = digits[j]
		}
	}
}

func multiply(digits []int64, values []float64, factor, infinite float64) {
	digits = digits[:len(values)]
	for j, w := range values {
		if w *= factor; w > math.MaxFloat64 {
			w = infinite
		}
		digits[j] = 2 * int64(math.Floor(w))
	}
}

// takeNextDigit replaces each cost by what it exceeds its prices by, as far as that matters, and appends a digit of
// some width. Where columns may stay free, each keeps its price in its costs, again as far as that matters.
func (s *Solver[W]) takeNextDigit(unit, width int) {
	enough, kept := 2*int64(s.rows), s.distances
	columnDigits := s.digits[len(s.digits)-s.columns:]
	for j, price := range s.prices {
		if kept[j] = max(price, -enough); s.rows == s.columns {
			kept[j] = 0
		}
		columnDigits[j] -= kept[j] / 2
		kept[j] <<= width
	}
	far, mask := enough<<width, int64(1)<<width-1
	for i := range s.rows {
		row, price := s.row(i), s.rowPrice(i)
		prices, kept := s.prices[:len(row)], kept[:len(row)]
		for j, cost := range row {
			excess := cost - price - prices[j]
			if row[j] = far + kept[j]; excess >= enough { // as nearly all are
				continue
			}
			down, across := i, j
			if s.isTurned {
				down, across = j, i
			}
			row[j] = excess<<width + kept[j] + 2*(s.above(s.Costs[down][across], unit)&mask)
		}
	}
}
