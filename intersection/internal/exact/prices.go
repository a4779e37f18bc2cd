package exact

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// A certificate writes a number as a Price, plus a big integer if any in its list is too long for that.

// longBits is the most that such an integer may have. It is ample for any sum of floats.
const longBits = 4096

// ToPrices returns the two parts of each number. The long ones are nil if none is needed.
func ToPrices(numbers wide.List) (prices []matroid.Price, long []*big.Int) {
	if numbers.IsLong() {
		numbers = wide.Narrow(numbers.Long)
	}
	prices = make([]matroid.Price, numbers.Len())
	for i, n := range numbers.Short {
		prices[i] = matroid.Price(n)
	}
	return prices, numbers.Long
}

// FromPrices adds the parts up again.
func FromPrices(prices []matroid.Price, long []*big.Int) (wide.List, error) {
	numbers := wide.List{Short: lists.Map(prices, func(p matroid.Price) wide.Int { return wide.Int(p) })}
	if len(long) == 0 {
		return numbers, nil
	}
	unfit := func(n *big.Int) bool { return n == nil || n.BitLen() > longBits }
	if len(long) != len(prices) || slices.ContainsFunc(long, unfit) {
		return wide.List{}, Rejected("the long parts are not %d integers of up to %d bits", len(prices), longBits)
	}
	sums := numbers.Bigs()
	for i, sum := range sums {
		sum.Add(sum, long[i])
	}
	return wide.List{Long: sums}, nil
}
