package model

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// weightBits is the length of a limit's weights. It leaves room in 64 bits for a sum of them all.
const weightBits = 34

// Limit allows the weights of the chosen members to add up to at most Most.
type Limit struct {
	Members []int32
	Weights []int64
	Most    int64
}

// AtMost returns the limit that allows so many of the members.
func AtMost(members []int32, most int) Limit {
	return Limit{members, lists.Filled(len(members), int64(1)), int64(most)}
}

// Opposite returns the limit that allows no less than l allows at most.
func (l Limit) Opposite() Limit {
	return Limit{l.Members, lists.Map(l.Weights, func(w int64) int64 { return -w }), -l.Most}
}

// Budget is a limit whose weights may have any length.
type Budget struct {
	// Members has the element of each weight, in ascending order. If it is nil, those are the first elements.
	Members []int32
	Weights wide.List
	Most    *big.Int
	// Exact turns those numbers back into the user's own, which have the other sign in a budget from below.
	Exact func(*big.Int) *big.Rat
}

// Member returns the element of a weight.
func (b Budget) Member(i int) int32 {
	if b.Members == nil {
		return int32(i)
	}
	return b.Members[i]
}

// Of returns the weight of a set in ascending order.
func (b Budget) Of(set []int32) *big.Int {
	if b.Members == nil {
		end, _ := slices.BinarySearch(set, int32(b.Weights.Len()))
		return b.Weights.Sum(set[:end])
	}
	isOut := func(i int32) bool { return !lists.SortedHas(set, b.Members[i]) }
	return b.Weights.Sum(slices.DeleteFunc(lists.Range[int32](len(b.Members)), isOut))
}

// Allows reports whether such a set meets the limit.
func (b Budget) Allows(set []int32) bool { return b.Of(set).Cmp(b.Most) <= 0 }

// Shortened returns a limit that allows every set that the budget does. It allows no
// other, unless the weights are still too long once their common factor is gone. The divisor is what 1 in
// the limit stands for. Saved proofs go by these limits, so the rules for them must never change.
func (b Budget) Shortened() (_ Limit, divisor *big.Int) {
	most := b.Most
	all, lowest, highest := slices.Clone(b.Weights.Bigs()), new(big.Int), new(big.Int)
	for _, w := range all {
		if w.Sign() < 0 {
			lowest.Add(lowest, w)
		} else {
			highest.Add(highest, w)
		}
	}
	switch {
	case highest.Cmp(most) <= 0:
		return Limit{}, big.NewInt(1)
	case lowest.Cmp(most) > 0:
		return Limit{Most: -1}, big.NewInt(1)
	}
	// A weight that breaks the limit whatever else is chosen need be no greater than that takes. So a
	// sentinel costs the others no digits.
	room := new(big.Int).Sub(most, lowest)
	isFatal := func(w *big.Int) bool { return w.Cmp(room) > 0 }
	unit := Unit(wide.List{Long: slices.DeleteFunc(slices.Clone(all), isFatal)})
	standIn, length := new(big.Int).Add(room, unit), 0
	for e, w := range all {
		if isFatal(w) {
			w = standIn
		}
		all[e] = new(big.Int).Quo(w, unit)
		length = max(length, all[e].BitLen())
	}
	// Whole sums stay within a limit when every number in it is rounded down (Chvátal).
	shift := uint(max(0, length-weightBits))
	rounded := new(big.Int).Div(most, unit)
	l := Limit{Most: rounded.Rsh(rounded, shift).Int64()}
	for e, w := range all {
		if w.Rsh(w, shift).Sign() != 0 {
			l.Members, l.Weights = append(l.Members, b.Member(e)), append(l.Weights, w.Int64())
		}
	}
	return l, unit.Lsh(unit, shift)
}

// Unit returns the greatest common divisor of some numbers, or 1 if all are zero.
func Unit(numbers wide.List) *big.Int {
	unit, scratch, one := new(big.Int), new(big.Int), big.NewInt(1)
	for i := 0; i < numbers.Len() && unit.Cmp(one) != 0; i++ {
		unit.GCD(nil, nil, unit, numbers.Read(i, scratch))
	}
	if unit.Sign() == 0 {
		return one
	}
	return unit
}

// CanBreak reports whether any set breaks the limit.
func (l Limit) CanBreak() bool {
	highest := int64(0)
	for _, w := range l.Weights {
		highest += max(0, w)
	}
	return highest > l.Most
}

// Allows reports whether a set meets the limit.
func (l Limit) Allows(set bitset.Set) bool {
	total := int64(0)
	for i, e := range l.Members {
		if set.Has(e) {
			total += l.Weights[i]
		}
	}
	return total <= l.Most
}

// IsOpposite reports whether two limits bound the same total, one from each side.
func (l Limit) IsOpposite(other Limit) bool {
	return slices.Equal(l.Members, other.Members) &&
		slices.EqualFunc(l.Weights, other.Weights, func(a, b int64) bool { return a == -b })
}

// Shifted returns the limit with each member from one on numbered so much higher.
func (l Limit) Shifted(from, by int32) Limit {
	if by != 0 {
		l.Members = lists.Map(l.Members, func(e int32) int32 { return e + by*int32(branchless.OneIf(e >= from)) })
	}
	return l
}
