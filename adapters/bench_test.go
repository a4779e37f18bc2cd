package adapters_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

type row = sample.Row

const vertices = 100_000

// measure times the largest, the cheapest, and the dearest at any size.
func measure[X any](
	b *testing.B, name string, draw func(*rand.Rand) []row, problem func([]row) *adapters.Problem[row, X],
) {
	goals := map[string]intersection.Goal[row, int]{
		"weight": intersection.Minimize(row.Cost).AmongLargest(),
		"any":    intersection.Maximize(row.Cost).AtAnySize(),
	}
	for _, question := range []string{"size", "weight", "any"} {
		b.Run(name+"/"+question, func(b *testing.B) {
			rows := draw(sample.Seeded(1))
			for b.Loop() {
				var err error
				if goal, weighted := goals[question]; weighted {
					_, err = adapters.Best(b.Context(), problem(rows), goal)
				} else {
					_, err = problem(rows).Largest(b.Context())
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func rainbow(limit int) func([]row) *adapters.Problem[row, adapters.Blockage[int, int]] {
	return func(rows []row) *adapters.Problem[row, adapters.Blockage[int, int]] {
		return adapters.Rainbow(rows, row.Ends, row.Class, matroid.Each[int](limit))
	}
}

func matching(limit int) func([]row) *adapters.Problem[row, adapters.Crowding[int, int]] {
	return func(rows []row) *adapters.Problem[row, adapters.Crowding[int, int]] {
		return adapters.Matching(rows, row.Ends, matroid.Each[int](limit), matroid.Each[int](limit))
	}
}

func branching(rows []row) *adapters.Problem[row, adapters.Blockage[int, int]] {
	return adapters.Branching(rows, row.Ends, nil)
}

func twoForests(rows []row) *adapters.Problem[row, adapters.Packing[int]] {
	return adapters.Forests(rows, row.Ends, 2)
}

func sized(draw func(*rand.Rand, int) []row) func(*rand.Rand) []row {
	return func(r *rand.Rand) []row { return draw(r, vertices) }
}

func pairs(draw func(*rand.Rand) []row) func(*rand.Rand) []row {
	return func(r *rand.Rand) []row { return sample.Pairs(draw(r)) }
}

func BenchmarkTypical(b *testing.B) {
	measure(b, "rainbow-random", sized(sample.Random), rainbow(1))
	measure(b, "rainbow-grid", sized(sample.Grid), rainbow(1))
	measure(b, "rainbow-band", sized(sample.Band), rainbow(1))
	measure(b, "match-random", pairs(sized(sample.Random)), matching(1))
	measure(b, "match-band", pairs(sized(sample.Band)), matching(1))
	measure(b, "branching", sized(sample.Random), branching)
}

// listed returns n rows, in the order of their index.
func listed(n int, at func(r *rand.Rand, i int) row) func(*rand.Rand) []row {
	return func(r *rand.Rand) []row {
		rows := make([]row, n)
		for i := range rows {
			rows[i] = at(r, i)
		}
		return rows
	}
}

func changed(draw func(*rand.Rand) []row, change func(*rand.Rand, *row)) func(*rand.Rand) []row {
	return func(r *rand.Rand) []row {
		rows := draw(r)
		for i := range rows {
			change(r, &rows[i])
		}
		return rows
	}
}

func sorted(draw func(*rand.Rand) []row) func(*rand.Rand) []row {
	return func(r *rand.Rand) []row {
		return slices.SortedFunc(slices.Values(draw(r)), func(a, b row) int { return cmp.Or(a.U-b.U, a.V-b.V) })
	}
}

func square(side int, weight func(r *rand.Rand, i, j int) int) func(*rand.Rand) []row {
	return listed(side*side, func(r *rand.Rand, at int) row {
		return row{U: at / side, V: at % side, Color: r.IntN(side - 1), Weight: weight(r, at/side, at%side)}
	})
}

func anyWeight(r *rand.Rand, _, _ int) int { return r.IntN(1_000_000) }

// penalty returns a huge weight once in so many times, and else zero.
func penalty(r *rand.Rand, oneIn int) int {
	if r.IntN(oneIn) == oneIn-1 {
		return min(1<<44, math.MaxInt>>12)
	}
	return 0
}

// BenchmarkCliffs holds the shapes on which solvers of this kind tend to turn quadratic.
func BenchmarkCliffs(b *testing.B) {
	random := sized(sample.Random)
	path := listed(2*vertices-1, func(r *rand.Rand, i int) row { // greedy takes every wrong edge first
		return row{U: i%(vertices) + i/vertices, V: i % vertices, Weight: anyWeight(r, 0, 0)}
	})
	measure(b, "match-path", func(r *rand.Rand) []row { rows := path(r); slices.Reverse(rows); return rows }, matching(1))
	measure(b, "rainbow-path", listed(2*vertices, func(r *rand.Rand, i int) row {
		return row{U: i / 2, V: i/2 + 1, Color: (i + 3 - i%2*3) / 2, Weight: anyWeight(r, 0, 0)}
	}), rainbow(1))
	measure(b, "rainbow-chords", listed(2*vertices, func(r *rand.Rand, i int) row {
		if i < vertices {
			return row{U: i, V: i + 1, Color: r.IntN(vertices), Weight: r.IntN(1000)}
		}
		return row{U: r.IntN(vertices), V: r.IntN(vertices), Color: r.IntN(vertices), Weight: anyWeight(r, 0, 0)}
	}), rainbow(1))
	measure(b, "branching-two-way-path", listed(2*vertices, func(r *rand.Rand, i int) row {
		return row{U: i/2 + i%2, V: i/2 + 1 - i%2, Weight: anyWeight(r, 0, 0)}
	}), branching)
	stars := changed(random, func(r *rand.Rand, e *row) { e.U = r.IntN(3) })
	measure(b, "rainbow-stars", stars, rainbow(1))
	measure(b, "match-stars", stars, matching(vertices/4))
	measure(b, "rainbow-complete", square(1000, anyWeight), rainbow(1))
	measure(b, "branching-complete", square(1000, anyWeight), branching)
	measure(b, "match-dense-2000", square(2000, anyWeight), matching(1))
	measure(b, "match-products", square(1000, func(_ *rand.Rand, i, j int) int { return (i + 1) * (j + 1) }), matching(1))
	measure(b, "match-triangle", listed(500_500, func(r *rand.Rand, at int) row {
		i := int((math.Sqrt(float64(8*at+1)) - 1) / 2)
		return row{U: 999 - i, V: at - i*(i+1)/2, Weight: anyWeight(r, 0, 0)}
	}), matching(1))
	measure(b, "rainbow-few-colors", changed(random, func(r *rand.Rand, e *row) {
		e.Color = min(r.IntN(10), r.IntN(10))
	}), rainbow(vertices/10))
	measure(b, "rainbow-few-colors-sorted", sorted(changed(sized(sample.Grid), func(r *rand.Rand, e *row) {
		e.Color = (e.U*4/vertices + r.IntN(2)) % 4
		e.Weight += e.Color * 300_000
	})), rainbow(vertices/4))
	measure(b, "rainbow-sorted", sorted(random), rainbow(1))
	measure(b, "rainbow-grid-sorted", sorted(sized(sample.Grid)), rainbow(1))
	measure(b, "match-band-sorted", sorted(pairs(sized(sample.Band))), matching(1))
	measure(b, "rainbow-equal-weights", changed(random, func(_ *rand.Rand, e *row) { e.Weight = 7 }), rainbow(1))
	measure(b, "rainbow-two-weights", changed(random, func(r *rand.Rand, e *row) {
		e.Weight = 1 + r.IntN(2)
	}), rainbow(1))
	measure(b, "rainbow-huge-spread", changed(random, func(r *rand.Rand, e *row) {
		e.Weight = int(r.Int64N(1 << (1 + r.IntN(44))))
	}), rainbow(1))
	measure(b, "rainbow-penalties", changed(random, func(r *rand.Rand, e *row) {
		e.Weight += penalty(r, 50)
	}), rainbow(1))
	measure(b, "rainbow-many-penalties", changed(random, func(r *rand.Rand, e *row) {
		e.Weight += penalty(r, 3)
	}), rainbow(1))
	measure(b, "rainbow-products", changed(random, func(_ *rand.Rand, e *row) { e.Weight = e.U * e.V }), rainbow(1))
	measure(b, "match-lopsided", changed(random, func(r *rand.Rand, e *row) {
		e.U, e.V = e.U/2+r.IntN(1+e.U), r.IntN(1+e.Color)
	}), matching(1))
	measure(b, "two-forests-of-a-grid", sized(sample.Grid), twoForests)
}

// BenchmarkSplit times the division of an answer into its trees.
func BenchmarkSplit(b *testing.B) {
	b.Run("forests", func(b *testing.B) {
		measureSplit(b, adapters.Forests(sample.Random(sample.Seeded(1), vertices), row.Ends, 3))
	})
	b.Run("arborescences", func(b *testing.B) {
		random := sample.Seeded(1)
		arcs := slices.Concat(sample.Random(random, 10_000), sample.Random(random, 10_000))
		measureSplit(b, adapters.Arborescences(arcs, row.Ends, 0, 2))
	})
}

func measureSplit[X any](b *testing.B, p *adapters.Problem[row, X]) {
	for b.Loop() {
		if _, err := sample.Must(p.Largest(b.Context())).Explain(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}
