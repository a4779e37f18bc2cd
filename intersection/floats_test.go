package intersection_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

// floatKinds are ways to draw a weight, from ordinary to as wide as floats get.
var floatKinds = []struct {
	name string
	draw func(r *rand.Rand) float64
}{
	{"uniform", func(r *rand.Rand) float64 { return r.Float64() }},
	{"normal", func(r *rand.Rand) float64 { return r.NormFloat64() }},
	{"cents", cents},
	{"largest-float", func(r *rand.Rand) float64 { return sometimes(r, math.MaxFloat64, cents(r)) }},
	{"rare-1e300", func(r *rand.Rand) float64 { return sometimes(r, sometimes(r, 1e300, cents(r)), cents(r)) }},
	{"1e18", func(r *rand.Rand) float64 { return sometimes(r, 1e18, float64(r.IntN(1e6))/64) }},
	{"1e30-both-ways", func(r *rand.Rand) float64 { return sometimes(r, math.Copysign(1e30, r.NormFloat64()), cents(r)) }},
	{"two-sentinels", func(r *rand.Rand) float64 { return sometimes(r, 1e30, sometimes(r, 1e300, cents(r))) }},
	{"few-scales", func(r *rand.Rand) float64 { return float64(r.IntN(5)-2) * math.Pow10(300*(r.IntN(3)-1)) }},
	{"near-scales", func(r *rand.Rand) float64 { return r.NormFloat64() * math.Pow10(r.IntN(40)) }},
	{"all-scales", func(r *rand.Rand) float64 { return r.NormFloat64() * math.Pow10(r.IntN(601)-300) }},
	{"subnormal", func(r *rand.Rand) float64 { return sometimes(r, float64(r.IntN(5)-2)*5e-324, cents(r)) }},
}

func cents(r *rand.Rand) float64 { return float64(r.IntN(100_000)-20_000) / 100 }

func sometimes(r *rand.Rand, rare, usual float64) float64 {
	if r.IntN(4) == 0 {
		return rare
	}
	return usual
}

// floatTrial has float weights, and knows every solution's total as an exact fraction.
type floatTrial struct {
	*trial
	objective intersection.Objective[int, float64]
}

func forAllFloats(t *testing.T, n int, check func(floatTrial)) {
	forAllPairs(t, n, 1, func(c *trial) {
		kind := floatKinds[c.Random.IntN(len(floatKinds))]
		c.Label += ", " + kind.name
		weight := sample.Table(n, func() float64 { return kind.draw(c.Random) })
		check(floatTrial{c, intersection.Objective[int, float64]{Weight: weight, Maximize: c.objective.Maximize}})
	})
}

// gain returns the exact total of a set, negated to minimize.
func gain(o intersection.Objective[int, float64], set []int) *big.Rat {
	total := new(big.Rat)
	for _, e := range set {
		total.Add(total, exactly(o.Weight(e)))
	}
	if !o.Maximize {
		total.Neg(total)
	}
	return total
}

// ranked returns the gains of the solutions of a size, or of any if it is negative, best first.
func (c floatTrial) ranked(size int) (gains []*big.Rat) {
	for _, set := range c.Solutions {
		if size < 0 || len(set) == size {
			gains = append(gains, gain(c.objective, set))
		}
	}
	slices.SortFunc(gains, func(a, b *big.Rat) int { return b.Cmp(a) })
	return gains
}

func (c floatTrial) nearest(gain *big.Rat) float64 {
	total, _ := gain.Float64()
	if !c.objective.Maximize {
		return -total
	}
	return total
}

func (c floatTrial) goals() map[int]intersection.Goal[int, float64] {
	goals := map[int]intersection.Goal[int, float64]{}
	for size, goal := range c.trial.goals(sample.Largest(c.Solutions)) {
		goals[size] = intersection.Goal[int, float64]{Objective: c.objective, Sizes: goal.Sizes}
	}
	return goals
}

// succeed allows for totals beyond the largest float.
func (c floatTrial) succeed(errs ...error) {
	c.Helper()
	for _, err := range errs {
		c.Must(err == nil || errors.Is(err, intersection.ErrOverflow), "%v", err)
	}
}

func TestTopOfFloatsMatchesExactFractions(t *testing.T) {
	const listed = 12
	forAllFloats(t, 8, func(c floatTrial) {
		for size, goal := range c.goals() {
			want, seen := c.ranked(size), map[string]bool{}
			for result, err := range intersection.Top(c.Context(), c.M1, c.M2, goal, c.options) {
				c.succeed(err)
				if len(seen) == 0 {
					c.succeed(intersection.VerifyBest(c.M1, c.M2, goal, result, c.options))
				}
				got := gain(c.objective, result.Set)
				c.Must(got.Cmp(want[len(seen)]) == 0 && !seen[fmt.Sprint(result.Set)] && result.Tolerance == 0,
					"size %d: solution %d is %v", size, len(seen), result.Set)
				c.Must(err != nil || result.Weight == c.nearest(got) && result.Bound == c.nearest(want[0]),
					"size %d: solution %d has weight %v and bound %v", size, len(seen), result.Weight, result.Bound)
				seen[fmt.Sprint(result.Set)] = true
				if len(seen) == listed {
					break
				}
			}
			c.Must(len(seen) == min(listed, len(want)), "size %d: %d of %d solutions", size, len(seen), len(want))
		}
	})
}

func TestVerifierRejectsEveryWorseSetOfFloats(t *testing.T) {
	forAllFloats(t, 6, func(c floatTrial) {
		for size, goal := range c.goals() {
			best, err := intersection.Best(c.Context(), c.M1, c.M2, goal, c.options)
			c.succeed(err)
			for _, set := range c.Solutions {
				loss := gain(c.objective, best.Set).Cmp(gain(c.objective, set))
				c.Must(size >= 0 || loss > 0 || len(set) >= len(best.Set), "%v ties with fewer than %v", set, best.Set)
				if loss != 0 {
					forged := best
					forged.Set, forged.Weight = set, c.nearest(gain(c.objective, set))
					forged.Bound = forged.Weight
					err := intersection.VerifyBest(c.M1, c.M2, goal, forged, c.options)
					c.Must(errors.Is(err, intersection.ErrRejected), "size %d: %v passes for %v: %v", size, set, best.Set, err)
				}
			}
		}
	})
}

func TestCurveOfFloatsMatchesExactFractions(t *testing.T) {
	forAllFloats(t, 9, func(c floatTrial) {
		curve, err := intersection.BestPerSize(c.Context(), c.M1, c.M2, c.objective, c.options)
		c.succeed(err, intersection.VerifyCurve(c.M1, c.M2, c.objective, curve, c.options))
		c.Must(curve.Tolerance == 0 && curve.MaxSize == sample.Largest(c.Solutions), "%+v", curve)
		set := slices.Clone(c.options.Require)
		for i, step := range curve.Steps {
			for _, e := range step.Flipped {
				if at := slices.Index(set, e); at >= 0 {
					set = slices.Delete(set, at, at+1)
				} else {
					set = append(set, e)
				}
			}
			want := c.ranked(curve.MinSize + i + 1)[0]
			c.Must(gain(c.objective, set).Cmp(want) == 0, "%v is not the best of its size", set)
			c.Must(err != nil || curve.Totals[i+1] == c.nearest(want), "the totals are %v", curve.Totals)
		}
	})
}

// Here the auction runs, in many stages. The curve comes from another method, and both have proofs.
func TestBestOfFloatsLiesOnTheCurveOfLargerInputs(t *testing.T) {
	for seed, kind := range floatKinds {
		random := sample.Seeded(uint64(seed))
		m1, m2, _ := rainbowOf(sample.Random(random, 120))
		objective := intersection.Minimize(sample.Table(600, func() float64 { return kind.draw(random) / 1024 }))
		curve := sample.Must(intersection.BestPerSize(t.Context(), m1, m2, objective))
		if err := intersection.VerifyCurve(m1, m2, objective, curve); err != nil {
			t.Errorf("%s: %v", kind.name, err)
		}
		goals := []intersection.Goal[int, float64]{objective.AmongLargest(), objective.OfSize(70), objective.AtAnySize()}
		for _, goal := range goals {
			best := sample.Must(intersection.Best(t.Context(), m1, m2, goal))
			if err := intersection.VerifyBest(m1, m2, goal, best); err != nil || best.Weight != curve.Totals[len(best.Set)] {
				t.Errorf("%s: %d elements weigh %v: %v", kind.name, len(best.Set), best.Weight, err)
			}
		}
	}
}

func TestStoppingAnywhereGivesTrueBoundsForFloats(t *testing.T) {
	for seed, kind := range floatKinds {
		random := sample.Seeded(uint64(seed))
		m1, m2, _ := rainbowOf(sample.Random(random, 60))
		objective := intersection.Maximize(sample.Table(300, func() float64 { return kind.draw(random) / 1024 }))
		for _, goal := range []intersection.Goal[int, float64]{objective.AmongLargest(), objective.AtAnySize()} {
			best := gain(objective, sample.Must(intersection.Best(t.Context(), m1, m2, goal)).Set)
			for left := 0; ; left += 1 + left/8 {
				got, err := intersection.Best(fixture.Fuse(t.Context(), left), m1, m2, goal)
				if err == nil {
					break
				}
				valid := m1.Independent(got.Set) && m2.Independent(got.Set)
				if !valid || !errors.Is(err, context.Canceled) || exactly(got.Bound).Cmp(best) < 0 {
					t.Fatalf("%s after %d checks: %v with the bound %v: %v", kind.name, left, got.Set, got.Bound, err)
				}
			}
		}
	}
}

func TestLongFloatsEndOnInputsThatAreNoMatroids(t *testing.T) {
	for seed := range uint64(400) {
		m1, m2 := sample.WithImpostor(seed, 8)
		random := sample.Seeded(seed)
		objective := intersection.Maximize(sample.Table(8, func() float64 { return math.Pow10(random.IntN(200)) }))
		curve, err := intersection.BestPerSize(t.Context(), m1, m2, objective)
		best, bestErr := intersection.Best(t.Context(), m1, m2, objective.AmongLargest())
		sets := map[error][]int{err: curve.Set, bestErr: best.Set}
		for result, err := range intersection.Top(t.Context(), m1, m2, objective.AtAnySize()) {
			sets[err] = result.Set
		}
		for err, set := range sets {
			_, blamed := errors.AsType[*intersection.AxiomError[int]](err)
			if !blamed && (err != nil || !m1.Independent(set) || !m2.Independent(set)) {
				t.Fatalf("seed %d: %v, %v", seed, set, err)
			}
		}
	}
}

func TestForbiddenElementsNeedNoWeight(t *testing.T) {
	weights := []float64{2, math.NaN(), 1, math.Inf(-1)}
	goal := intersection.Minimize(func(e int) float64 { return weights[e] }).AmongLargest()
	o := options{Forbid: []int{1, 3}}
	result, err := intersection.Best(t.Context(), free(4), matroidtest.U24(), goal, o)
	err = errors.Join(err, intersection.VerifyBest(free(4), matroidtest.U24(), goal, result, o))
	if err != nil || result.Weight != 3 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestARoundedResultVerifiesOnlyWithItsTolerance(t *testing.T) {
	weights := []float64{0x1p70, 3, 2, 1}
	goal := intersection.Minimize(func(e int) float64 { return weights[e] }).AmongLargest()
	// In units of 2^7 the small weights all round to zero, so that {1, 2} passes for {2, 3}.
	rounded := intersection.WeightedResult[int, float64]{
		Result: intersection.Result[int]{Set: []int{1, 2}, Optimal: true, MaxSize: 2},
		Weight: 5, Bound: -256, Tolerance: 256, Split: make([]matroid.Price, 4),
	}
	if err := intersection.VerifyBest(free(4), matroidtest.U24(), goal, rounded); err != nil {
		t.Error(err)
	}
	for _, tolerance := range []float64{0, 1, 512, math.NaN()} {
		rounded.Tolerance, rounded.Bound = tolerance, 5-tolerance
		err := intersection.VerifyBest(free(4), matroidtest.U24(), goal, rounded)
		if !errors.Is(err, intersection.ErrRejected) {
			t.Errorf("with a tolerance of %v: %v", tolerance, err)
		}
	}
}

func TestMalformedLongSplitsAreRejected(t *testing.T) {
	weights := []float64{1e300, 1e200, 1e-300, 1}
	goal := intersection.Maximize(func(e int) float64 { return weights[e] }).AmongLargest()
	best := sample.Must(intersection.Best(t.Context(), matroidtest.U24(), free(4), goal))
	tooLong := new(big.Int).Lsh(big.NewInt(1), 5000)
	for i, long := range [][]*big.Int{best.LongSplit[:3], make([]*big.Int, 4), lists.Filled(4, tooLong)} {
		best.LongSplit = long
		if err := intersection.VerifyBest(matroidtest.U24(), free(4), goal, best); !errors.Is(err, intersection.ErrRejected) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}
