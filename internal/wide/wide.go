// Package wide is 128-bit integer arithmetic, for prices that outgrow int64, and lists that can
// also hold the few that outgrow that.
package wide

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// Int is Hi·2⁶⁴ + Lo. Its operations wrap; callers keep their values in range.
type Int struct {
	Hi int64
	Lo uint64
}

// Infinity exceeds every price, and still leaves room to add one.
var Infinity = Int{Hi: 1 << 62}

// From widens n.
func From(n int64) Int { return Int{Hi: n >> 63, Lo: uint64(n)} }

// Add returns a + b.
func (a Int) Add(b Int) Int {
	lo, carry := bits.Add64(a.Lo, b.Lo, 0)
	hi, _ := bits.Add64(uint64(a.Hi), uint64(b.Hi), carry)
	return Int{int64(hi), lo}
}

// Sub returns a − b.
func (a Int) Sub(b Int) Int {
	lo, borrow := bits.Sub64(a.Lo, b.Lo, 0)
	hi, _ := bits.Sub64(uint64(a.Hi), uint64(b.Hi), borrow)
	return Int{int64(hi), lo}
}

// Neg returns −a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Less reports whether a < b.
func (a Int) Less(b Int) bool {
	// Flipping the sign bits turns the signed order into the unsigned one, which needs no branch.
	const sign = 1 << 63
	_, borrow := bits.Sub64(a.Lo, b.Lo, 0)
	_, borrow = bits.Sub64(uint64(a.Hi)^sign, uint64(b.Hi)^sign, borrow)
	return borrow != 0
}

// Positive reports whether a > 0.
func (a Int) Positive() bool { return Int{}.Less(a) }

// Compare returns −1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(a, b Int) int {
	switch {
	case a == b:
		return 0
	case a.Less(b):
		return -1
	}
	return 1
}

// Min returns the lesser of a and b.
func Min(a, b Int) Int {
	if b.Less(a) {
		return b
	}
	return a
}

// Max returns the greater of a and b.
func Max(a, b Int) Int {
	if a.Less(b) {
		return b
	}
	return a
}

// Mul returns a·n.
func (a Int) Mul(n uint64) Int {
	hi, lo := bits.Mul64(a.Lo, n)
	return Int{a.Hi*int64(n) + int64(hi), lo}
}

// Lsh returns a·2ⁿ.
func (a Int) Lsh(n uint) Int {
	if n >= 64 {
		return Int{Hi: int64(a.Lo << (n - 64))}
	}
	return Int{a.Hi<<n | int64(a.Lo>>(64-n)), a.Lo << n}
}

// Rsh returns a/2ⁿ, rounded down.
func (a Int) Rsh(n uint) Int {
	if n >= 64 {
		return From(a.Hi >> (n - 64))
	}
	return Int{a.Hi >> n, a.Lo>>n | uint64(a.Hi)<<(64-n)}
}

// BitLen returns the length of |a| in bits.
func (a Int) BitLen() int {
	if a.Hi < 0 {
		a = a.Neg()
	}
	if a.Hi != 0 {
		return 64 + bits.Len64(uint64(a.Hi))
	}
	return bits.Len64(a.Lo)
}

// Big returns a as a big.Int.
func (a Int) Big() *big.Int { return a.Into(new(big.Int)) }

// Into sets n to a, and returns it. It allocates only if n has no room.
func (a Int) Into(n *big.Int) *big.Int {
	if a.Hi < 0 {
		return n.Neg(a.Neg().magnitudeInto(n))
	}
	return a.magnitudeInto(n)
}

func (a Int) magnitudeInto(n *big.Int) *big.Int {
	var bytes [16]byte
	binary.BigEndian.PutUint64(bytes[:8], uint64(a.Hi))
	binary.BigEndian.PutUint64(bytes[8:], a.Lo)
	return n.SetBytes(bytes[:])
}

// FromBig narrows n, and reports whether it fits.
func FromBig(n *big.Int) (Int, bool) {
	var a Int
	for _, word := range slices.Backward(n.Bits()) {
		a = a.Lsh(bits.UintSize).Add(Int{Lo: uint64(word)})
	}
	if n.Sign() < 0 {
		a = a.Neg()
	}
	return a, n.BitLen() <= 128 && (a.Hi < 0) == (n.Sign() < 0)
}
