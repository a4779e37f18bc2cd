package wide

import (
	"math/bits"
	"slices"
)

const (
	digitBits = 11
	digitMask = 1<<digitBits - 1
	radixFrom = 256 // below this many items a comparison sort wins
)

// SortDescending orders items by falling key, and keeps the order of ties.
func SortDescending(items []int32, key func(item int32) Int) {
	if len(items) < radixFrom {
		slices.SortStableFunc(items, func(a, b int32) int { return Compare(key(b), key(a)) })
		return
	}
	first := key(items[0])
	low, high, lowBits := first, first, uint64(0)
	for _, item := range items {
		k := key(item)
		low, high, lowBits = Min(low, k), Max(high, k), lowBits|(k.Lo^first.Lo)
	}
	// Each pass sorts 32 bits of the distance from the top, packed above the item in one word. Scaled
	// keys end alike, and those bits need no pass.
	packed, spare := make([]uint64, len(items)), make([]uint64, len(items))
	for shift := bits.TrailingZeros64(lowBits); shift < high.Sub(low).BitLen(); shift += 32 {
		var differing uint64
		for i, item := range items {
			distance := high.Sub(key(item)).Rsh(uint(shift))
			packed[i] = distance.Lo<<32 | uint64(uint32(item))
			differing |= packed[i] ^ packed[0]
		}
		for digit := 32; digit < 64; digit += digitBits {
			if (differing>>digit)&digitMask != 0 { // a digit that all share needs no pass
				sortByDigit(spare, packed, uint(digit))
				packed, spare = spare, packed
			}
		}
		for i, word := range packed {
			items[i] = int32(word)
		}
	}
}

// sortByDigit is one stable counting pass of a radix sort.
func sortByDigit(to, from []uint64, shift uint) {
	var next [1 << digitBits]int
	for _, word := range from {
		next[(word>>shift)&digitMask]++
	}
	total := 0
	for digit, count := range next {
		next[digit] = total
		total += count
	}
	for _, word := range from {
		to[next[(word>>shift)&digitMask]] = word
		next[(word>>shift)&digitMask]++
	}
}
