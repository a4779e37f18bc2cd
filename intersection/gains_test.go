package intersection_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func TestPenaltyWeightsAreExact(t *testing.T) {
	for seed := range uint64(30) {
		random := sample.Seeded(seed)
		m1, m2, cost := rainbowOf(sample.Random(random, 300))
		penalty := sample.Table(1500, func() int64 { return int64(random.IntN(10)) / 7 << 50 })
		objective := intersection.Maximize(func(e int) int64 { return int64(cost(e)) + penalty(e) })
		for _, goal := range []intersection.Goal[int, int64]{objective.AmongLargest(), objective.AtAnySize()} {
			result, err := intersection.Best(t.Context(), m1, m2, goal)
			err = errors.Join(err, intersection.VerifyBest(m1, m2, goal, result))
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func exactly[W matroid.Weight](w W) *big.Rat {
	if W(1)/2 != 0 {
		return new(big.Rat).SetFloat64(float64(w))
	}
	exact, _ := new(big.Rat).SetString(fmt.Sprint(w))
	return exact
}

// checkWholeRange compares with exhaustive search in exact arithmetic.
func checkWholeRange[W matroid.Weight](t *testing.T, weight *rapid.Generator[W], least, most W) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 9
		random, weights := sample.Seeded(rapid.Uint64().Draw(t, "seed")), rapid.SliceOfN(weight, n, n).Draw(t, "weights")
		m1, m2 := sample.Forests(random, n), sample.Partition(random, n)
		total := func(set []int) *big.Rat {
			sum := new(big.Rat)
			for _, e := range set {
				sum.Add(sum, exactly(weights[e]))
			}
			return sum
		}
		sets := sample.Common(m1, m2)
		largest := sample.Largest(sets)
		sets = slices.DeleteFunc(sets, func(set []int) bool { return len(set) < largest })
		want := slices.MinFunc(lists.Map(sets, total), (*big.Rat).Cmp)

		goal := intersection.Minimize(func(e int) W { return weights[e] }).AmongLargest()
		result, err := intersection.Best(t.Context(), m1, m2, goal)
		got := total(result.Set)
		if got.Cmp(want) != 0 || result.Tolerance != 0 {
			t.Fatalf("%v weighs %v, want %v within %v", result.Set, got, want, result.Tolerance)
		}
		verdict := intersection.VerifyBest(m1, m2, goal, result)
		fits := got.Cmp(exactly(least)) >= 0 && got.Cmp(exactly(most)) <= 0
		overflows := errors.Is(err, intersection.ErrOverflow) && errors.Is(verdict, intersection.ErrOverflow)
		if fits && (err != nil || verdict != nil) || err != nil && !overflows {
			t.Fatalf("total %v: %v, verdict %v", got, err, verdict)
		}
		double, _ := got.Float64()
		single, _ := got.Float32()
		_, isSingle := any(least).(float32)
		if isSingle {
			double = float64(single)
		}
		roundedWell := W(1)/2 != 0 && W(double) == result.Weight
		if err == nil && exactly(result.Weight).Cmp(got) != 0 && !roundedWell {
			t.Fatalf("weight %v, want %v", result.Weight, got)
		}
	})
}

func TestWeightsOverTheirWholeRange(t *testing.T) {
	extreme := rapid.OneOf(rapid.Int64(), rapid.Int64Range(math.MaxInt64-3, math.MaxInt64),
		rapid.Int64Range(math.MinInt64, math.MinInt64+3))
	checkWholeRange(t, extreme, math.MinInt64, math.MaxInt64)
	checkWholeRange(t, rapid.Uint64(), 0, math.MaxUint64)
	checkWholeRange(t, rapid.Int8(), math.MinInt8, math.MaxInt8)
	checkWholeRange(t, rapid.Float64(), -math.MaxFloat64, math.MaxFloat64)
	checkWholeRange(t, rapid.Float32(), -math.MaxFloat32, math.MaxFloat32)
	checkWholeRange(t, rapid.Float64Range(-1, 1), -math.MaxFloat64, math.MaxFloat64)
}

func TestFloatsOfOneScaleAreExact(t *testing.T) {
	weights := []float64{0.1, 0.30000000000000004, 0.3, 17.5}
	result, err := intersection.Best(t.Context(), free(4), matroidtest.U24(),
		intersection.Minimize(func(e int) float64 { return weights[e] }).AmongLargest())
	if err != nil || result.Tolerance != 0 || !slices.Equal(result.Set, []int{0, 2}) || result.Weight != 0.4 {
		t.Errorf("got %+v, %v", result, err)
	}
}
