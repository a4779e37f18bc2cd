package wide

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// ShortBits is the length up to which [Narrow] keeps integers in 128 bits. It leaves room for sums.
const ShortBits = 120

// List is integers of any length: in Long if that is not nil, and else in Short, which is many times
// faster. Lists share their big integers, so those are never changed in place.
type List struct {
	Short []Int
	Long  []*big.Int
}

// Narrow returns the values as a short list, if none has more than [ShortBits].
func Narrow(values []*big.Int) List {
	if slices.ContainsFunc(values, func(n *big.Int) bool { return n.BitLen() > ShortBits }) {
		return List{Long: values}
	}
	return List{Short: lists.Map(values, func(n *big.Int) Int {
		short, _ := FromBig(n)
		return short
	})}
}

// Zeros returns n big zeros that each have room for 128 bits, in three allocations.
func Zeros(n int) []*big.Int {
	const room = 3 // words, with one for a carry
	pointers, values, words := make([]*big.Int, n), make([]big.Int, n), make([]big.Word, room*n)
	for i := range values {
		pointers[i] = values[i].SetBits(words[room*i : room*i : room*(i+1)])
	}
	return pointers
}

// NewList returns n zeros, in a list that can hold values of so many bits.
func NewList(n, bits int) List {
	if bits > ShortBits {
		return List{Long: Zeros(n)}
	}
	return List{Short: make([]Int, n)}
}

// Put writes values to the positions. They must fit the list.
func (l List) Put(positions []int32, values List) {
	for i, position := range positions {
		switch {
		case l.IsLong():
			l.Long[position] = values.Big(int32(i))
		case values.IsLong():
			l.Short[position], _ = FromBig(values.Long[i])
		default:
			l.Short[position] = values.Short[i]
		}
	}
}

// IsLong reports whether the values are in Long.
func (l List) IsLong() bool { return l.Long != nil }

// Len returns the number of values.
func (l List) Len() int { return len(l.Short) + len(l.Long) }

// Big returns a value, which must not be changed.
func (l List) Big(i int32) *big.Int {
	if l.IsLong() {
		return l.Long[i]
	}
	return l.Short[i].Big()
}

// Read is [List.Big] without allocating: a short value is written to scratch.
func (l List) Read(i int, scratch *big.Int) *big.Int {
	if l.IsLong() {
		return l.Long[i]
	}
	return l.Short[i].Into(scratch)
}

// Bigs returns all values, which must not be changed.
func (l List) Bigs() []*big.Int {
	if l.IsLong() {
		return l.Long
	}
	values := Zeros(len(l.Short))
	for i, short := range l.Short {
		short.Into(values[i])
	}
	return values
}

// BitLen returns the length of the longest value.
func (l List) BitLen() int {
	var all Int // the bits of every magnitude
	for _, n := range l.Short {
		sign := Int{n.Hi >> 63, uint64(n.Hi >> 63)} // to negate by this takes no branch
		n = Int{n.Hi ^ sign.Hi, n.Lo ^ sign.Lo}.Sub(sign)
		all = Int{all.Hi | n.Hi, all.Lo | n.Lo}
	}
	longest := all.BitLen()
	if all.Hi < 0 { // the least Int is its own negative
		longest = 128
	}
	for _, n := range l.Long {
		longest = max(longest, n.BitLen())
	}
	return longest
}

// AllEqual reports whether no two values differ.
func (l List) AllEqual() bool {
	return !slices.ContainsFunc(l.Short, func(n Int) bool { return n != l.Short[0] }) &&
		!slices.ContainsFunc(l.Long, func(n *big.Int) bool { return n.Cmp(l.Long[0]) != 0 })
}

// Positive reports whether a value is above zero.
func (l List) Positive(i int32) bool {
	if l.IsLong() {
		return l.Long[i].Sign() > 0
	}
	return l.Short[i].Positive()
}

// Compare compares two of the values.
func (l List) Compare(i, j int32) int {
	if l.IsLong() {
		return l.Long[i].Cmp(l.Long[j])
	}
	return Compare(l.Short[i], l.Short[j])
}

// Clone returns a list of the same values.
func (l List) Clone() List { return List{slices.Clone(l.Short), slices.Clone(l.Long)} }

// Pick returns the values at the positions.
func (l List) Pick(positions []int32) List {
	if l.IsLong() {
		return List{Long: lists.Pick(l.Long, positions)}
	}
	return List{Short: lists.Pick(l.Short, positions)}
}

// Sum adds up the values at the positions. In a short list the sum must fit 128 bits.
func (l List) Sum(positions []int32) *big.Int {
	if l.IsLong() {
		total := new(big.Int)
		for _, i := range positions {
			total.Add(total, l.Long[i])
		}
		return total
	}
	var total Int
	for _, i := range positions {
		total = total.Add(l.Short[i])
	}
	return total.Big()
}

// BestSum returns the greatest sum of between so many values, as far as there are that many. It takes a sort.
func (l List) BestSum(fewest, most int) *big.Int {
	order, keys := lists.Range[int32](l.Len()), l.Keys()
	SortDescending(order, func(i int32) Int { return keys[i] })
	positive := lists.Count(keys, Int.Positive)
	return l.Sum(order[:max(0, min(max(positive, fewest), most, len(order)))])
}

// Map applies one function, given in both forms, to each value.
func (l List) Map(short func(Int) Int, long func(*big.Int) *big.Int) List {
	if l.IsLong() {
		return List{Long: lists.Map(l.Long, long)}
	}
	return List{Short: lists.Map(l.Short, short)}
}

// Plus adds one amount to each value. The result is long if it has to be.
func (l List) Plus(amount *big.Int) List {
	if amount.BitLen() >= ShortBits {
		l = List{Long: l.Bigs()}
	}
	short, _ := FromBig(amount)
	return l.Map(short.Add, func(n *big.Int) *big.Int { return new(big.Int).Add(n, amount) })
}

// Minus subtracts another list, value by value. The result is long if either is.
func (l List) Minus(other List) List {
	if !l.IsLong() && !other.IsLong() {
		differences := make([]Int, len(l.Short))
		for i, value := range l.Short {
			differences[i] = value.Sub(other.Short[i])
		}
		return List{Short: differences}
	}
	differences, subtracted := Zeros(l.Len()), other.Bigs()
	for i, value := range l.Bigs() {
		differences[i].Sub(value, subtracted[i])
	}
	return List{Long: differences}
}

// Keys returns 128-bit stand-ins with the order, the ties and the signs of the values. For a long
// list that takes a sort.
func (l List) Keys() []Int {
	if !l.IsLong() {
		return l.Short
	}
	levels := append(slices.Clone(l.Long), new(big.Int))
	slices.SortFunc(levels, (*big.Int).Cmp)
	rank := func(n *big.Int) int {
		below, _ := slices.BinarySearchFunc(levels, n, (*big.Int).Cmp)
		return below
	}
	zero := rank(new(big.Int))
	return lists.Map(l.Long, func(n *big.Int) Int { return From(int64(rank(n) - zero)) })
}

// Descending lists the positions by falling value. In a long list only the leading 64 bits of a value
// count, which is all that a float has.
func (l List) Descending() []int32 {
	keys := l.Short
	if l.IsLong() {
		var leading big.Int
		keys = lists.Map(l.Long, func(n *big.Int) Int {
			dropped := max(0, n.BitLen()-64)
			key := Int{int64(dropped), leading.Rsh(leading.Abs(n), uint(dropped)).Uint64()}
			if n.Sign() < 0 {
				return key.Neg()
			}
			return key
		})
	}
	order := lists.Range[int32](len(keys))
	SortDescending(order, func(e int32) Int { return keys[e] })
	return order
}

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
	if !l.IsLong() && !other.IsLong() {
		sums := make([]Int, len(l.Short))
		for i, value := range l.Short {
			sums[i] = value.Add(other.Short[i])
		}
		return List{Short: sums}
	}
	return l.Minus(other.Map(Int.Neg, func(value *big.Int) *big.Int { return new(big.Int).Neg(value) }))
}

// AddShifted adds small integers, each times 2^n. The result is long unless a sum of all its values is short.
func (l List) AddShifted(values []int32, n int) List {
	if l.IsLong() || 32+n+bits.Len(uint(l.Len())) >= ShortBits {
		return l.Add(FromInts(values).Lsh(n))
	}
	sums := make([]Int, len(values))
	for i, value := range values {
		sums[i] = l.Short[i].Add(From(int64(value)).Lsh(uint(n)))
	}
	return List{Short: sums}
}

// Padded returns the list with zeros after it, up to a length. If that takes none, it is the list itself.
func (l List) Padded(length int) List {
	if length == l.Len() {
		return l
	}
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
