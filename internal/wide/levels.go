package wide

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// Refine breaks the ties of levels by keys, and returns new levels that count from 0 with no gaps. Nil
// levels all tie. It takes two sorts.
func Refine(levels []int32, keys []Int) []int32 {
	order := lists.Range[int32](len(keys))
	SortDescending(order, func(e int32) Int { return keys[e] })
	if levels != nil {
		SortDescending(order, func(e int32) Int { return From(int64(levels[e])) })
	}
	slices.Reverse(order)
	refined := make([]int32, len(keys))
	for i := 1; i < len(order); i++ {
		e, below := order[i], order[i-1]
		refined[e] = refined[below]
		if keys[e] != keys[below] || levels != nil && levels[e] != levels[below] {
			refined[e]++
		}
	}
	return refined
}

// FromInts returns small integers as a list.
func FromInts[I int | int32](values []I) List {
	return List{Short: lists.Map(values, func(value I) Int { return From(int64(value)) })}
}

// Lsh returns each value times 2^n. The result is long unless a sum of all its values is short.
func (l List) Lsh(n int) List {
	if l.BitLen()+n+bits.Len(uint(l.Len())) >= ShortBits {
		l = List{Long: l.Bigs()}
	}
	return l.Map(
		func(value Int) Int { return value.Lsh(uint(n)) },
		func(value *big.Int) *big.Int { return new(big.Int).Lsh(value, uint(n)) })
}

// Add adds another list, value by value. The result is long if either is.
func (l List) Add(other List) List {
	return l.Minus(other.Map(Int.Neg, func(value *big.Int) *big.Int { return new(big.Int).Neg(value) }))
}

// Padded returns the list with zeros after it, up to a length.
func (l List) Padded(length int) List {
	if l.IsLong() {
		return List{Long: slices.Concat(l.Long, Zeros(length-l.Len()))}
	}
	return List{Short: slices.Concat(l.Short, make([]Int, length-l.Len()))}
}

// Prefix returns the first values, in the same memory.
func (l List) Prefix(length int) List {
	if l.IsLong() {
		return List{Long: l.Long[:length]}
	}
	return List{Short: l.Short[:length]}
}
