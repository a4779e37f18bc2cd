package plan_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// These tests are too large for exhaustive search. They go by the verifier, and by matroids that hide what they offer.

// spread returns weights of a kind: with many ties, ordinary, at the edges of 64 bits, or with a sentinel.
func spread(random *rand.Rand, n int, kind uint64) func(int) int64 {
	return sample.Table(n, func() int64 {
		small := random.Int64N(1000) - 300
		return []int64{
			small % 3, small, int64(random.Uint64()), []int64{math.MaxInt64 - 700, math.MinInt64 + 300}[random.IntN(2)] + small,
			small << (random.IntN(5) / 4 * 45), small<<44 + random.Int64N(3),
		}[kind%6]
	})
}

// hidden is a matroid that offers its view, but does not say that it only counts.
type hidden struct{ sample.Matroid }

func (m hidden) NewView() matroid.View { return m.Matroid.(matroid.Incremental).NewView() }

func firstValues(t *testing.T, q plan.Question[int], count int) (values []string) {
	seen := map[string]bool{}
	for found, err := range plan.Top(t.Context(), q) {
		if len(values) == 0 && fmt.Sprint(plan.Verify(q, found)) != fmt.Sprint(err) {
			t.Errorf("it gives %v, and verifying %v", err, plan.Verify(q, found))
		}
		if err != nil && len(values) > 0 || seen[fmt.Sprint(found.Set)] {
			t.Errorf("%v comes again, or with %v", found.Set, err)
		}
		seen[fmt.Sprint(found.Set)] = true
		if values = append(values, fmt.Sprint(found.Values, found.Ties)); len(values) == count {
			break
		}
	}
	return values
}

func TestANetworkAnswersAsItsMatroidsDo(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(600)) {
		n, random := 40+int(seed%7)*40, sample.Seeded(seed)
		m1, m2 := fixture.Network(seed, n)
		if seed%5 == 0 {
			m2 = sample.Forests(random, n)
		}
		q := plan.Question[int]{
			Ground: m1.Ground(), Goals: []plan.Goal[int]{plan.Maximize(spread(random, n, seed/16))}, Ties: seed%11 == 0,
			Size:    []plan.Size{{}, plan.AnySize(), plan.Exactly(n / 16)}[seed%3],
			Require: []int{0}[:seed%2], Forbid: []int{1, 2}[:seed%3],
		}
		q.Rules = []plan.Rule[int]{plan.Independent(m1), plan.Independent(m2)}
		got := firstValues(t, q, 4)
		q.Rules = []plan.Rule[int]{plan.Independent[int](hidden{m1}), plan.Independent[int](hidden{m2})}
		if want := firstValues(t, q, 4); t.Failed() || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestLeastCountsAndEvenLoadsOnANetworkAnswerAsBesideAMatroid(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(300)) {
		n, random := 60+int(seed%5)*30, sample.Seeded(seed)
		_, other := fixture.Network(seed, n)
		classes := 2 + int(seed%3)*5
		class, caps := sample.Table(n, func() int { return random.IntN(classes) }), other.(matroid.Partitioned).Classes()
		total := plan.Minimize(spread(random, n, seed/16))
		q := plan.Question[int]{
			Ground: other.Ground(), Size: []plan.Size{{}, plan.AnySize(), plan.Exactly(n / 8)}[random.IntN(3)],
			Require: []int{0}[:seed%2],
			Goals:   [][]plan.Goal[int]{{plan.Even(class), total}, {total, plan.Even(class)}, {total}}[random.IntN(3)],
		}
		counts := plan.Quota(class, plan.Between[int](random.IntN(2), 2+random.IntN(n/2)))
		q.Rules = []plan.Rule[int]{counts, plan.Independent[int](hidden{other})}
		want := firstValues(t, q, 3)
		bounds := func(c int32) (int, int) { return 0, int(caps.Caps[c]) }
		q.Rules[1] = plan.Quota(func(e int) int32 { return caps.Of[e] }, bounds)
		if got := firstValues(t, q, 3); t.Failed() || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// With each element dearer than the last by one, and any size, the k-th best set is known, and its size moves away.
func TestRunnersUpGoOnBeyondTheFirstWindow(t *testing.T) {
	t.Parallel()
	const n, listed = 60, 300
	q := plan.Question[int]{
		Ground: lists.Range[int](n), Size: plan.AnySize(),
		Goals: []plan.Goal[int]{plan.Minimize(func(e int) int { return e + 1 })},
		Rules: []plan.Rule[int]{plan.Quota(func(int) int { return 0 }, plan.Between[int](1, n))},
	}
	ways := make([]int, n) // to write each total as a sum of distinct weights
	ways[0] = 1
	for weight := 1; weight < n; weight++ {
		for total := n - 1; total >= weight; total-- {
			ways[total] += ways[total-weight]
		}
	}
	var want []string
	for total := 1; len(want) < listed; total++ {
		value := fmt.Sprint([]plan.Value{{Number: big.NewRat(int64(total), 1)}}, (*plan.Ties[int])(nil))
		want = append(want, slices.Repeat([]string{value}, ways[total])...)
	}
	if got := firstValues(t, q, listed); !slices.Equal(got, want[:listed]) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTiesOfLargeLevelsAreProven(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(16)) {
		random := sample.Seeded(seed)
		shape := []func(*rand.Rand, int) []sample.Row{sample.Random, sample.Grid, sample.Band}[seed%3]
		g := graph(sample.Mixed(random, shape(random, 700)))
		few := func(e int) int { return g[e].Weight % 2 }
		q := plan.Question[int]{
			Ground: g.ground(), Ties: true, Rules: []plan.Rule[int]{plan.Independent(g.forests())},
			Goals: []plan.Goal[int]{plan.Minimize(few), plan.Maximize(func(e int) int { return g[e].Weight % 3 })}[:seed/3%3],
		}
		if seed%2 == 0 {
			q.Rules = append(q.Rules, plan.Quota(g.color, plan.Between[int](0, 1)))
		} else if seed%4 == 1 {
			q.Rules[0] = plan.Independent(sample.Must(graphic.Sparse(g.ground(), g.ends, 2, 2)))
		}
		found, err := plan.Solve(t.Context(), q)
		if err := errors.Join(err, plan.Verify(q, found)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestRunnersUpAmongFewLargeColorsAreThoseOfAnyMatroid(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(60)) {
		const n = 300
		random := sample.Seeded(seed)
		forests, colors := sample.Forests(random, n), fixture.Caps(random, n, 4, n/6)
		q := plan.Question[int]{
			Ground: forests.Ground(), Size: []plan.Size{{}, plan.AnySize(), plan.Exactly(9)}[seed%3],
			Rules: []plan.Rule[int]{plan.Independent(forests), plan.Independent(colors)},
			Goals: []plan.Goal[int]{plan.Maximize(spread(random, n, seed/3%3))},
		}
		got := firstValues(t, q, 6)
		q.Rules[1] = plan.Independent[int](hidden{colors})
		if want := firstValues(t, q, 6); t.Failed() || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestTheLargestSetForASizeThatCannotBeHadHeedsTheWeights(t *testing.T) {
	parity, own := func(e int) int { return e % 2 }, func(e int) int { return e }
	found, _ := plan.Solve(t.Context(), plan.Question[int]{
		Ground: lists.Range[int](6), Size: plan.Exactly(3),
		Rules: []plan.Rule[int]{plan.Quota(parity, plan.Between[int](0, 1))}, Goals: []plan.Goal[int]{plan.Maximize(own)},
	})
	if found.Largest == nil || !slices.Equal(found.Largest.Set, []int{4, 5}) {
		t.Errorf("got %+v", found.Largest)
	}
}
