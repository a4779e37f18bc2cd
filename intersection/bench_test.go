package intersection_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/linear"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/transversal"
)

// builder builds a matroid from data that has been drawn beforehand, so that only building is timed.
type builder = func() (sample.Matroid, error)

type (
	drawer      = func(r *rand.Rand, ground []int) builder
	graphFamily = func(edges []int, ends func(int) (int, int)) (sample.Matroid, error)
)

func vectorsOf(field linear.Field, dimension int, entry func(*rand.Rand) int64) drawer {
	return func(r *rand.Rand, ground []int) builder {
		vector := sample.Table(len(ground), func() []int64 {
			return lists.Map(make([]int, dimension), func(int) int64 { return entry(r) })
		})
		return func() (sample.Matroid, error) { return linear.Dense(field, ground, vector) }
	}
}

func edgesOf(verticesPerEdge float64, family graphFamily) drawer {
	return func(r *rand.Rand, ground []int) builder {
		end := sample.Table(2*len(ground), func() int { return r.IntN(int(verticesPerEdge * float64(len(ground)))) })
		return func() (sample.Matroid, error) {
			return family(ground, func(e int) (int, int) { return end(2 * e), end(2*e + 1) })
		}
	}
}

func sparsity(k, l int) graphFamily {
	return func(edges []int, ends func(int) (int, int)) (sample.Matroid, error) {
		return graphic.Sparse(edges, ends, k, l)
	}
}

// BenchmarkFamilies builds each family and intersects it with a partition of about the same rank.
func BenchmarkFamilies(b *testing.B) {
	const prime = 1<<61 - 1
	for _, c := range []struct {
		name       string
		n, classes int
		draw       drawer
	}{
		{"binary", 20_000, 1000, vectorsOf(linear.GF(2), 1000, func(r *rand.Rand) int64 { return r.Int64N(2) })},
		{"binary-sparse", 20_000, 1000, vectorsOf(linear.GF(2), 1000, func(r *rand.Rand) int64 {
			return r.Int64N(500) / 499
		})},
		{"modular", 5000, 300, vectorsOf(linear.GF(prime), 300, func(r *rand.Rand) int64 { return r.Int64N(prime) })},
		{"rational", 2000, 50, vectorsOf(linear.Rationals(), 50, func(r *rand.Rand) int64 { return r.Int64N(19) - 9 })},
		{"transversal", 100_000, 40_000, func(r *rand.Rand, ground []int) builder {
			rank := len(ground) * 37 / 100
			slots := sample.Table(len(ground), func() []int { return []int{r.IntN(rank), r.IntN(rank), r.IntN(rank)} })
			return func() (sample.Matroid, error) { return transversal.Slots(ground, slots, nil) }
		}},
		{"deadlines", 100_000, 40_000, func(r *rand.Rand, ground []int) builder {
			rank := len(ground) * 37 / 100
			due := sample.Table(len(ground), func() int { return 1 + max(r.IntN(rank), r.IntN(rank)) })
			return func() (sample.Matroid, error) { return transversal.Deadlines(ground, due) }
		}},
		{"laminar", 100_000, 40_000, func(r *rand.Rand, ground []int) builder {
			order := r.Perm(len(ground))
			var quotas []matroid.Quota[int]
			for size, limit := 10, 5; size <= len(ground)/10; size, limit = size*10, limit*9 {
				for at := 0; at < len(order); at += size {
					quotas = append(quotas, matroid.Quota[int]{Members: order[at : at+size], Limit: limit})
				}
			}
			return func() (sample.Matroid, error) { return matroid.Laminar(ground, quotas) }
		}},
		{"cographic", 100_000, 70_000, edgesOf(0.5, graphic.Cographic[int, int])},
		{"bicircular", 100_000, 40_000, edgesOf(0.37, sparsity(1, 0))},
		{"two-trees", 10_000, 4000, edgesOf(0.185, sparsity(2, 2))},
		{"rigidity", 10_000, 4000, edgesOf(0.185, sparsity(2, 3))},
	} {
		for _, question := range []string{"size", "weight"} {
			if question == "weight" && c.classes > 1000 { // without rankings, each bid scans a circuit
				c.n, c.classes = c.n/10, c.classes/10
			}
			b.Run(fmt.Sprint(c.name, "/", question, "/", c.n), func(b *testing.B) {
				r, ground := rand.New(rand.NewPCG(1, 1)), lists.Range[int](c.n)
				build := c.draw(r, ground)
				class := sample.Table(c.n, func() int { return r.IntN(c.classes) })
				cheapest := intersection.Minimize(sample.Table(c.n, func() int { return r.Int() % 1_000_000 })).AmongLargest()
				for b.Loop() {
					m1, m2 := sample.Must(build()), sample.Must(matroid.Partition(ground, class, nil))
					if question == "size" {
						sample.Must(intersection.MaxCardinality(b.Context(), m1, m2))
					} else {
						sample.Must(intersection.Best(b.Context(), m1, m2, cheapest))
					}
				}
			})
		}
	}
}

// BenchmarkFloats asks each question of one graph, with each kind of float as its weights.
func BenchmarkFloats(b *testing.B) {
	type objective = intersection.Objective[int, float64]
	for _, question := range []struct {
		name     string
		vertices int
		ask      func(m1, m2 sample.Matroid, o objective)
	}{
		{"best", 20_000, func(m1, m2 sample.Matroid, o objective) {
			sample.Must(intersection.Best(b.Context(), m1, m2, o.AmongLargest()))
		}},
		{"top-5", 2000, func(m1, m2 sample.Matroid, o objective) {
			next, stop := iter.Pull2(intersection.Top(b.Context(), m1, m2, o.AmongLargest()))
			defer stop()
			for range 5 {
				result, err, _ := next()
				sample.Must(result, err)
			}
		}},
		{"curve", 2000, func(m1, m2 sample.Matroid, o objective) {
			sample.Must(intersection.BestPerSize(b.Context(), m1, m2, o))
		}},
	} {
		for _, kind := range floatKinds {
			b.Run(question.name+"/"+kind.name, func(b *testing.B) {
				random := sample.Seeded(1)
				m1, m2, _ := rainbowOf(sample.Random(random, question.vertices))
				// Dividing by a power of two keeps the total of many largest floats finite.
				weight := sample.Table(5*question.vertices, func() float64 { return kind.draw(random) / (1 << 20) })
				for b.Loop() {
					question.ask(m1, m2, intersection.Minimize(weight))
				}
			})
		}
	}
}
