package intersection_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// wrongStarts are of every kind that a program could pass.
func wrongStarts(p *sample.Pair, n int) (starts []options) {
	var wrong intersection.WeightedResult[int, int]
	wrong.Set = p.Random.Perm(n + 2)[:p.Random.IntN(n)]
	starts = append(starts, wrong.WarmStart(wrong.Set)) // a ground with no split
	for _, high := range []int64{0, 1 << 30, math.MaxInt64} {
		split := make([]matroid.Price, n)
		for e := range split {
			split[e] = matroid.Price{Hi: high * (p.Random.Int64N(3) - 1), Lo: p.Random.Uint64N(2000)}
		}
		wrong.Split = split
		starts = append(starts, wrong.WarmStart(nil))
	}
	return starts
}

func TestAnyWarmStartMatchesExhaustiveSearch(t *testing.T) {
	const n = 9
	sample.ForAllPairs(t, n, 1, func(p *sample.Pair) {
		changed, kind := p.Random.IntN(n), p.Random.IntN(3)
		weight := func(e int) int {
			if e == changed {
				return 5 - 2*p.Weight(e)
			}
			return p.Weight(e)
		}
		ask := func(o intersection.Objective[int, int]) goal {
			return []goal{o.AmongLargest(), o.OfSize(sample.Largest(p.Solutions) / 2), o.AtAnySize()}[kind]
		}
		before := sample.Must(intersection.Best(p.Context(), p.M1, p.M2, ask(intersection.Maximize(p.Weight))))
		now := ask(intersection.Maximize(weight))
		for _, start := range append(wrongStarts(p, n), before.WarmStart(nil), before.WarmStart(p.M1.Ground())) {
			got, err := intersection.Best(p.Context(), p.M1, p.M2, now, start)
			p.Succeed(err)
			p.Succeed(intersection.VerifyBest(p.M1, p.M2, now, got))
			for _, other := range p.Solutions {
				competes := kind == 2 || len(other) == len(got.Set)
				p.Must(!competes || sample.Total(other, weight) <= got.Weight, "%v beats %v", other, got.Set)
			}
		}
	})
}

func TestAWarmStartSparesWorkAfterEachKindOfChange(t *testing.T) {
	sample.NeedLongInts(t)
	rows := sample.Random(sample.Seeded(3), 4000)
	m1, m2, cost := rainbowOf(rows)
	objective := intersection.Minimize(cost)
	before := sample.Must(intersection.Best(t.Context(), m1, m2, objective.AmongLargest()))
	ground := m1.Ground()
	outsider := slices.IndexFunc(ground, func(e int) bool { return !slices.Contains(before.Set, e) })
	work := func(s intersection.Stats) int64 { return s.Bids + s.Paths }
	check := func(change string, fixed options, stale bool) {
		p, goal := sample.Pair{T: t, Label: change}, objective.AmongLargest()
		fresh := sample.Must(intersection.Best(t.Context(), m1, m2, goal, fixed))
		warm, err := intersection.Best(t.Context(), m1, m2, goal, fixed, before.WarmStart(ground))
		p.Succeed(err)
		p.Succeed(intersection.VerifyBest(m1, m2, goal, warm, fixed))
		p.Must(warm.Weight == fresh.Weight, "%d, want %d", warm.Weight, fresh.Weight)
		p.Must(stale || 2*work(warm.Stats) < work(fresh.Stats), "%+v is not far below %+v", warm.Stats, fresh.Stats)
	}
	check("requirements", options{Require: []int{outsider}, Forbid: before.Set[:2]}, false)
	rows[before.Set[5]].Weight, rows[outsider].Weight = 999_999, 1
	check("weights", options{}, false)

	rows = append(rows, sample.Row{U: 1, V: 2, Color: 3, Weight: 1})
	m1, m2, cost = rainbowOf(rows)
	kept := slices.DeleteFunc(lists.Range[int](len(rows)), func(e int) bool { return e == before.Set[9] })
	slices.Reverse(kept)
	m1, m2 = sample.Must(matroid.Restrict(m1, kept)), sample.Must(matroid.Restrict(m2, kept))
	objective = intersection.Minimize(cost)
	check("elements", options{}, false)
	objective = intersection.Maximize(cost)
	check("direction", options{}, true)
}

// At this size the searches run from both ends, and with gains of many magnitudes so does a fresh solve.
func TestAChainOfWarmStartsStaysBest(t *testing.T) {
	sample.NeedLongInts(t)
	random := sample.Seeded(4)
	rows := sample.Random(random, 6000)
	redraw := func(e int) { rows[e].Weight = int(random.Int64N(1 << (1 + random.IntN(44)))) }
	for e := range rows {
		redraw(e)
	}
	m1, m2, cost := rainbowOf(rows)
	cheapest, p := intersection.Minimize(cost), sample.Pair{T: t}
	for _, goal := range []goal{cheapest.AmongLargest(), cheapest.OfSize(5000), intersection.Maximize(cost).AtAnySize()} {
		best := sample.Must(intersection.Best(t.Context(), m1, m2, goal))
		p.Succeed(intersection.VerifyBest(m1, m2, goal, best))
		for range 4 {
			redraw(best.Set[random.IntN(len(best.Set))])
			redraw(random.IntN(len(rows)))
			best = sample.Must(intersection.Best(t.Context(), m1, m2, goal, best.WarmStart(nil)))
			p.Succeed(intersection.VerifyBest(m1, m2, goal, best))
			p.Must(best.Stats.Bids == 0, "it took an auction: %+v", best.Stats)
		}
	}
}

// BenchmarkWarmStart changes ten weights of a million, half of them in the best set, and reports the
// time of the warm solve as a share of the fresh one.
func BenchmarkWarmStart(b *testing.B) {
	for name, rows := range map[string][]sample.Row{
		"random": sample.Random(sample.Seeded(1), 200_000), "band": sample.Band(sample.Seeded(1), 333_334),
	} {
		b.Run(name, func(b *testing.B) {
			m1, m2, cost := rainbowOf(rows)
			goal, random := intersection.Minimize(cost).AmongLargest(), sample.Seeded(2)
			began := time.Now()
			best := sample.Must(intersection.Best(b.Context(), m1, m2, goal))
			fresh := time.Since(began)
			for b.Loop() {
				for range 5 {
					rows[best.Set[random.IntN(len(best.Set))]].Weight = 1 + random.IntN(1_000_000)
					rows[random.IntN(len(rows))].Weight = 1 + random.IntN(1_000_000)
				}
				best = sample.Must(intersection.Best(b.Context(), m1, m2, goal, best.WarmStart(nil)))
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/fresh.Seconds(), "of-fresh")
		})
	}
}
