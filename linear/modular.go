package linear

import (
	"fmt"
	"math/big"
	"math/bits"
)

type modularSpace struct {
	prime   uint64
	vectors [][]entry[uint64]
}

// residue returns a coordinate modulo p.
func residue(t term, p uint64) (uint64, error) {
	if t.exact == nil {
		r := t.small % int64(p)
		if r < 0 {
			r += int64(p)
		}
		return uint64(r), nil
	}
	modulus := new(big.Int).SetUint64(p)
	r := new(big.Int).ModInverse(t.exact.Denom(), modulus)
	if r == nil {
		return 0, fmt.Errorf("%s has no value modulo %d", t.exact.RatString(), p)
	}
	return r.Mod(r.Mul(r, t.exact.Num()), modulus).Uint64(), nil
}

func (s *modularSpace) append(vector []term) error {
	entries := make([]entry[uint64], len(vector))
	for i, t := range vector {
		value, err := residue(t, s.prime)
		if err != nil {
			return err
		}
		entries[i] = entry[uint64]{t.at, value}
	}
	s.vectors = append(s.vectors, entries)
	return nil
}

func (s *modularSpace) transposed(dimension int) space {
	return &modularSpace{s.prime, transpose(s.vectors, dimension)}
}

func (s *modularSpace) keep(coordinates []int32, dimension int) space {
	return &modularSpace{s.prime, project(s.vectors, coordinates, dimension)}
}

type modularTransform struct {
	prime   uint64
	vectors [][]entry[uint64]
	rows    [][]uint64
}

func (s *modularSpace) newTransform(dimension int) transform {
	rows := newMatrix[uint64](dimension, dimension)
	for i, row := range rows {
		row[i] = 1
	}
	return &modularTransform{s.prime, s.vectors, rows}
}

// dot sums in 192 bits, and divides only at the end.
func (t *modularTransform) dot(row, x int32) uint64 {
	var top, high, low uint64
	values := t.rows[row]
	for _, e := range t.vectors[x] {
		h, l := bits.Mul64(values[e.at], e.value)
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top += carry
	}
	return bits.Rem64(bits.Rem64(top, high, t.prime), low, t.prime)
}

func (t *modularTransform) nonzero(row, x int32) bool { return t.dot(row, x) != 0 }

func (t *modularTransform) pivot(row, x int32, tick func()) {
	p := t.prime
	inverse := new(big.Int).SetUint64(t.dot(row, x))
	inverse.ModInverse(inverse, new(big.Int).SetUint64(p))
	negated := p - inverse.Uint64()
	for other, values := range t.rows {
		tick()
		entry := t.dot(int32(other), x)
		if int32(other) == row || entry == 0 {
			continue
		}
		high, low := bits.Mul64(entry, negated)
		factor := bits.Rem64(high, low, p)
		// With factor/p precomputed, the quotient of each product is at most one short (Shoup).
		ratio, _ := bits.Div64(factor, 0, p)
		for i, value := range t.rows[row] {
			quotient, _ := bits.Mul64(value, ratio)
			product := value*factor - quotient*p
			// Subtracting p from less than p wraps round, so each min reduces without a branch.
			total := values[i] + min(product, product-p)
			values[i] = min(total, total-p)
		}
	}
}
