package graphic

import (
	"slices"
	"testing"

	"example.com/matroidkit/internal/wide"
)

func TestAKeyNeverFallsAsItsPriceRises(t *testing.T) {
	var prices []wide.Int
	for length := range uint(127) {
		for near := int64(-2); near <= 2; near++ {
			price := wide.From(1).Lsh(length).Add(wide.From(near))
			prices = append(prices, price, price.Neg())
		}
	}
	slices.SortFunc(prices, wide.Compare)
	last := noMerge.key + 1
	for _, price := range prices {
		key := keyOf(price)
		if key < last || isExact(key) && wide.From(key) != price {
			t.Fatalf("%v has the key %d, after %d", price.Big(), key, last)
		}
		last = key
	}
}
