package wide

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func draw(r *rand.Rand) Int { return Int{int64(r.Uint64()), r.Uint64()}.Rsh(2 + r.UintN(126)) }

func TestArithmeticMatchesBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		a, b, n := draw(r), draw(r), r.UintN(128)
		x, y := a.Big(), b.Big()
		for name, c := range map[string]struct {
			got  Int
			want *big.Int
		}{
			"Add": {a.Add(b), new(big.Int).Add(x, y)},
			"Sub": {a.Sub(b), new(big.Int).Sub(x, y)},
			"Neg": {a.Neg(), new(big.Int).Neg(x)},
			"Rsh": {a.Rsh(n), new(big.Int).Rsh(x, n)},
			"Lsh": {a.Lsh(n), new(big.Int).Lsh(x, n)},
			"Mul": {a.Mul(b.Lo), new(big.Int).Mul(x, new(big.Int).SetUint64(b.Lo))},
		} {
			if want, fits := FromBig(c.want); fits && c.got != want {
				t.Fatalf("%s of %v, %v, %d: got %v, want %v", name, x, y, n, c.got.Big(), c.want)
			}
		}
		if Compare(a, b) != x.Cmp(y) || a.BitLen() != x.BitLen() {
			t.Fatalf("Compare or BitLen of %v, %v", x, y)
		}
	}
}

func TestSortIsDescendingAndStable(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{0, 10, 3000} {
		keys, items := make([]Int, n), make([]int32, n)
		for i := range keys {
			keys[i], items[i] = draw(r), int32(i)
		}
		want := slices.SortedStableFunc(slices.Values(items), func(a, b int32) int { return Compare(keys[b], keys[a]) })
		SortDescending(items, func(i int32) Int { return keys[i] })
		if !slices.Equal(items, want) {
			t.Errorf("%d items are out of order", n)
		}
	}
}

func TestOnlyWhatFitsIsNarrowed(t *testing.T) {
	limit, one := new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1)
	least := new(big.Int).Neg(limit)
	for n, want := range map[*big.Int]bool{
		new(big.Int): true, least: true, new(big.Int).Sub(limit, one): true,
		limit: false, new(big.Int).Sub(least, one): false, new(big.Int).Lsh(limit, 1): false,
	} {
		if narrow, fits := FromBig(n); fits != want || fits && narrow.Big().Cmp(n) != 0 {
			t.Errorf("%v becomes %v, %v", n, narrow, fits)
		}
	}
}

func TestKeysKeepOrderTiesAndSigns(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	values := Zeros(60)
	for _, n := range values {
		n.Lsh(n.SetInt64(r.Int64N(7)-3), 100*r.UintN(4))
	}
	keys := Narrow(values).Keys()
	for i, a := range values {
		for j, b := range values {
			if Compare(keys[i], keys[j]) != a.Cmp(b) || Compare(keys[i], Int{}) != a.Sign() {
				t.Fatalf("%v and %v have the keys %v and %v", a, b, keys[i], keys[j])
			}
		}
	}
}
