package blossom

import (
	"math/big"

	"example.com/matroidkit/internal/wide"
)

// number is an exact integer, whose zero value is 0. A solve takes the shortest type that holds its prices.
type number[N any] interface {
	plus(N) N
	minus(N) N
	less(N) bool
	// half rounds down.
	half() N
	// from returns a value of a list, whatever the receiver, and into sets a big integer.
	from(values wide.List, i int32) N
	into(*big.Int)
}

type short int64

func (a short) plus(b short) short            { return a + b }
func (a short) minus(b short) short           { return a - b }
func (a short) less(b short) bool             { return a < b }
func (a short) half() short                   { return a >> 1 }
func (short) from(l wide.List, i int32) short { return short(l.Short[i].Lo) }
func (a short) into(n *big.Int)               { n.SetInt64(int64(a)) }

type double wide.Int

func (a double) plus(b double) double           { return double(wide.Int(a).Add(wide.Int(b))) }
func (a double) minus(b double) double          { return double(wide.Int(a).Sub(wide.Int(b))) }
func (a double) less(b double) bool             { return wide.Int(a).Less(wide.Int(b)) }
func (a double) half() double                   { return double(wide.Int(a).Rsh(1)) }
func (double) from(l wide.List, i int32) double { return double(l.Short[i]) }
func (a double) into(n *big.Int)                { wide.Int(a).Into(n) }

// long shares its digits with its copies, so they are never changed in place.
type long struct{ big.Int }

func (a long) plus(b long) (sum long) {
	sum.Add(&a.Int, &b.Int)
	return sum
}

func (a long) minus(b long) (difference long) {
	difference.Sub(&a.Int, &b.Int)
	return difference
}

func (a long) half() (half long) {
	half.Rsh(&a.Int, 1)
	return half
}

func (a long) less(b long) bool             { return a.Cmp(&b.Int) < 0 }
func (long) from(l wide.List, i int32) long { return long{*l.Big(i)} }
func (a long) into(n *big.Int)              { n.Set(&a.Int) }

func twice[N number[N]](a N) N { return a.plus(a) }

func quarters[N number[N]](gain N) N { return twice(twice(gain)) }

func greater[N number[N]](a, b N) N {
	if a.less(b) {
		return b
	}
	return a
}
