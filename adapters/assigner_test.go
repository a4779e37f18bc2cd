package adapters_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

func exactly[W matroid.Weight](w W) *big.Rat {
	if W(1)/2 != 0 {
		return new(big.Rat).SetFloat64(float64(w))
	}
	value, _ := new(big.Rat).SetString(fmt.Sprint(w))
	return value
}

func isBarred[W matroid.Weight](w W) bool { return math.IsInf(float64(w), 1) }

// cheapestFrom tries every assignment of the rows. Without a limit it prefers more pairs.
func cheapestFrom[W matroid.Weight](rows [][]W, taken uint, limit *W) (pairs int, total *big.Rat) {
	if len(rows) == 0 {
		return 0, new(big.Rat)
	}
	if pairs, total = cheapestFrom(rows[1:], taken, limit); limit != nil {
		total.Add(total, exactly(*limit))
	}
	for j, cost := range rows[0] {
		if taken>>j&1 == 1 || isBarred(cost) {
			continue
		}
		count, sum := cheapestFrom(rows[1:], taken|1<<j, limit)
		if count++; limit != nil {
			count = 0
		}
		if sum.Add(sum, exactly(cost)); count > pairs || count == pairs && sum.Cmp(total) < 0 {
			pairs, total = count, sum
		}
	}
	return pairs, total
}

// checkAssigned holds the prices to what their documentation says, and small matrices to exhaustive search.
func checkAssigned[W matroid.Weight](a *adapters.Assigner[W], costs [][]W, chosen []int) error {
	rows, columns := a.Prices()
	total, pairs, isTaken := new(big.Rat), 0, map[int]bool{}
	for i, row := range costs {
		top := slices.MaxFunc(rows, (*big.Rat).Cmp)
		if a.Limit != nil {
			top = exactly(*a.Limit)
		}
		switch j := chosen[i]; {
		case rows[i].Cmp(top) > 0 || j < 0 && rows[i].Cmp(top) != 0:
			return fmt.Errorf("row %d has the price %v", i, rows[i])
		case j >= 0 && (isTaken[j] || isBarred(row[j]) || a.Limit != nil && row[j] > *a.Limit):
			return fmt.Errorf("row %d cannot have column %d", i, j)
		case j >= 0:
			isTaken[j], pairs = true, pairs+1
			total.Add(total, exactly(row[j]))
		case a.Limit != nil:
			total.Add(total, top)
		}
		for j, cost := range row {
			if !isBarred(cost) {
				if order := exactly(cost).Cmp(new(big.Rat).Add(rows[i], columns[j])); order < 0 || order > 0 && chosen[i] == j {
					return fmt.Errorf("cell %d, %d does not fit its prices", i, j)
				}
			}
		}
	}
	for j, price := range columns {
		if price.Sign() > 0 || !isTaken[j] && price.Sign() != 0 {
			return fmt.Errorf("column %d has the price %v", j, price)
		}
	}
	if len(rows) > 5 || len(columns) > 5 {
		return nil
	}
	if most, least := cheapestFrom(costs, 0, a.Limit); total.Cmp(least) != 0 || a.Limit == nil && pairs != most {
		return fmt.Errorf("%d pairs cost %v, and the best %d cost %v", pairs, total, most, least)
	}
	return nil
}

func checkAssigning[W matroid.Weight](t *testing.T, draw func(*rand.Rand) W) {
	t.Helper()
	var a adapters.Assigner[W]
	for seed := range uint64(sample.ByEffort(60, 200, 5000)) {
		random := sample.Seeded(seed)
		side := []int{5, 5, 5, 24}[seed%4]
		costs, width := make([][]W, random.IntN(side+1)), random.IntN(side+1)
		if seed%3 == 0 {
			width = len(costs)
		}
		for i := range costs {
			costs[i] = lists.Map(make([]int, width), func(int) W { return draw(random) })
		}
		if a.Limit = new(draw(random)); seed%5 < 3 || isBarred(*a.Limit) {
			a.Limit = nil
		}
		chosen, err := a.Assign(t.Context(), costs)
		if err := cmp.Or(err, checkAssigned(&a, costs, chosen)); err != nil {
			t.Fatalf("%T, seed %d: %v", a.Limit, seed, err)
		}
		for _, err := range []error{checkAsBest(t, costs, false), checkAsBest(t, costs, true)} {
			if err != nil {
				t.Fatalf("%T, seed %d: %v", a.Limit, seed, err)
			}
		}
	}
}

// checkAsBest compares the direct way with the general one, which an option asks for.
func checkAsBest[W matroid.Weight](t *testing.T, costs [][]W, maximize bool) error {
	assign, objective := adapters.MinAssignment[W], intersection.Minimize(adapters.Entry[W].Weight)
	if maximize {
		assign, objective.Maximize = adapters.MaxAssignment[W], true
	}
	got, err := assign(t.Context(), costs)
	want, wantErr := assign(t.Context(), costs, adapters.Options{})
	if err != nil || wantErr != nil {
		if fmt.Sprint(err) != fmt.Sprint(wantErr) {
			return fmt.Errorf("it gives %w, not %w", err, wantErr)
		}
		return nil
	}
	why, err := got.Explain(t.Context())
	covering := len(why.CoverLeft) + len(why.CoverRight)
	if got.Weight != want.Weight || got.Complete != want.Complete || covering != len(got.Set) {
		return fmt.Errorf("it gives %v and %+v, not %v", got.Weight, why, want.Weight)
	}
	problem := adapters.AssignmentOfRows(costs, nil)
	return cmp.Or(err, adapters.VerifyBest(problem, objective.AmongLargest(), got.WeightedAnswer))
}

func oneOf[W matroid.Weight](draws ...func(*rand.Rand) W) func(*rand.Rand) W {
	return func(random *rand.Rand) W { return draws[random.IntN(len(draws))](random) }
}

func TestAnAssignerIsExactAndProvesIt(t *testing.T) {
	t.Parallel()
	always := func(w float64) func(*rand.Rand) float64 { return func(*rand.Rand) float64 { return w } }
	tenths := func(r *rand.Rand) float64 { return float64(r.IntN(9)-2) / 10 }
	lastBits := func(r *rand.Rand) float64 { return math.Ldexp(float64(r.IntN(7)-3), -60*r.IntN(3)) }
	checkAssigning(t, (*rand.Rand).Float64)
	checkAssigning(t, (*rand.Rand).NormFloat64)
	checkAssigning(t, lastBits)
	checkAssigning(t, oneOf(tenths, always(math.Inf(1))))
	checkAssigning(t, oneOf(tenths, tenths, tenths, always(1e18), always(math.Inf(1))))
	checkAssigning(t, oneOf(lastBits, always(math.MaxFloat64), always(-math.SmallestNonzeroFloat64), always(math.Inf(1))))
	checkAssigning(t, func(r *rand.Rand) float32 { return float32(r.NormFloat64()) })
	checkAssigning(t, func(r *rand.Rand) int8 { return int8(r.Uint32()) })
	checkAssigning(t, func(r *rand.Rand) int { return r.IntN(3) })
	checkAssigning(t, (*rand.Rand).Uint64)
	checkAssigning(t, func(r *rand.Rand) int64 {
		return []int64{math.MinInt64, -2, math.MaxInt64 - 3}[r.IntN(3)] + r.Int64N(4)
	})
}

func TestAnAssignerPairsAtTheLimit(t *testing.T) {
	a := adapters.Assigner[int]{Limit: new(5)}
	for _, c := range []struct {
		costs [][]int
		want  []int
	}{{[][]int{{9, 5}}, []int{1}}, {[][]int{{9}, {5}}, []int{-1, 0}}, {[][]int{{6, 5}, {5, 6}}, []int{1, 0}}} {
		if got, err := a.Assign(t.Context(), c.costs); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%v gives %v and %v", c.costs, got, err)
		}
	}
}

func TestAnAssignerAllocatesNothingAfterItsFirstCall(t *testing.T) {
	random, ctx := sample.Seeded(1), t.Context()
	frame := func(rows, columns int, draw func() float64) [][]float64 {
		return lists.Map(make([]int, rows), func(int) []float64 {
			return lists.Map(make([]int, columns), func(int) float64 { return draw() })
		})
	}
	wild := func() float64 {
		return []float64{math.MaxFloat64, math.Inf(1), 1e-300, random.Float64()}[random.IntN(4)]
	}
	frames := [][][]float64{frame(60, 50, random.NormFloat64), frame(50, 60, wild), frame(3, 60, random.Float64), nil}
	for _, limit := range []*float64{nil, new(0.5)} {
		a, next := adapters.Assigner[float64]{Limit: limit}, 0
		sample.Must(a.Assign(ctx, frame(60, 60, func() float64 { return 1 })))
		// The count is of the whole process, so the collector must have no work left in the background.
		debug.FreeOSMemory()
		// The count begins with a run of its own, which must take no frame, or it would hide their allocations.
		if count := testing.AllocsPerRun(1, func() {
			for _, costs := range frames[:next*len(frames)] {
				sample.Must(a.Assign(ctx, costs))
			}
			next++
		}); count != 0 {
			t.Errorf("it allocates %v times", count)
		}
	}
}

func TestAnAssignerNamesWhatIsWrong(t *testing.T) {
	var a adapters.Assigner[float64]
	for want, c := range map[string]struct {
		costs [][]float64
		limit *float64
	}{
		"row 1 has 1 columns":            {costs: [][]float64{{1, 2}, {3}}},
		"cost in row 1, column 0 is NaN": {costs: [][]float64{{1}, {math.NaN()}}, limit: new(0.5)},
		"row 0, column 1 is -Inf":        {costs: [][]float64{{1, math.Inf(-1)}}},
		"the limit is NaN":               {limit: new(math.NaN())},
	} {
		a.Limit = c.limit
		_, err := a.Assign(t.Context(), c.costs)
		rows, _ := a.Prices()
		if !errors.Is(err, matroid.ErrArgument) || !strings.Contains(err.Error(), want) || rows != nil {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := new(adapters.Assigner[int]).Assign(ctx, [][]int{{1}}); !errors.Is(err, context.Canceled) {
		t.Errorf("a context that has ended gives %v", err)
	}
}
