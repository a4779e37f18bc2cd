package intersection_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/linear"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
	"example.com/matroidkit/transversal"
)

// builder builds a matroid from data that has been drawn beforehand, so that only building is timed.
type builder = func() (sample.Matroid, error)

type (
	drawer      = func(r *rand.Rand, ground []int) builder
	graphFamily = func(edges []int, ends func(int) (int, int)) (sample.Matroid, error)
)

// usualRank is the rank of most families here, as a share of their elements. It is that of a random
// partition into usualClasses, so neither matroid is the easy one.
const usualRank, usualClasses = 0.37, 0.4

// scaledFamily is a family, and the random partition that it meets.
type scaledFamily struct {
	name    string
	n       int     // the larger size
	classes float64 // for each element, or their number if above 1
	draw    drawer
}

var (
	usualForests = edgesOf(usualRank, graphic.Forests[int, int])
	rigidity     = edgesOf(usualRank/2, sparsity(2, 3))
)

var scaledFamilies = []scaledFamily{
	{"partition", 100_000, usualClasses, partitionOf},
	{"laminar", 100_000, usualClasses, laminarOf},
	{"fair", 100_000, usualClasses, fairOf},
	{"forests", 100_000, usualClasses, usualForests},
	{"cographic", 100_000, 0.7, edgesOf(0.5, graphic.Cographic[int, int])},
	{"bicircular", 100_000, usualClasses, edgesOf(usualRank, sparsity(1, 0))},
	{"two-trees", 100_000, usualClasses, edgesOf(usualRank/2, sparsity(2, 2))},
	{"rigidity", 10_000, usualClasses, rigidity},
	{"transversal", 100_000, usualClasses, slotsOf},
	{"gammoid", 50_000, usualClasses, gammoidOf},
	{"deadlines", 100_000, usualClasses, deadlinesOf},
	{"binary", 20_000, 1000, vectorsOf(linear.GF(2), 1000, func(r *rand.Rand) int64 { return r.Int64N(2) })},
	{"binary-sparse", 20_000, 1000, vectorsOf(linear.GF(2), 1000, func(r *rand.Rand) int64 {
		return r.Int64N(500) / 499
	})},
	{"modular", 20_000, 300, vectorsOf(linear.GF(1<<61-1), 300, func(r *rand.Rand) int64 { return r.Int64N(1 << 60) })},
	{"rational", 20_000, 50, vectorsOf(linear.Rationals(), 50, func(r *rand.Rand) int64 { return r.Int64N(19) - 9 })},

	{"dual-rigidity", 3000, 1, derived(rigidity, matroid.Dual[int])},
	{"dual-transversal", 3000, 1, derived(slotsOf, matroid.Dual[int])},
	{"truncation", 100_000, usualClasses, derived(usualForests, func(m sample.Matroid) (sample.Matroid, error) {
		return matroid.Truncate(m, len(m.Ground())/3)
	})},
	{"contraction", 100_000, usualClasses, contractionOf(slotsOf)},
	{"sum", 100_000, usualClasses, sumOf(usualForests, laminarOf)},
	{"union", 100_000, usualClasses, unionOf(edgesOf(usualRank/2, graphic.Forests[int, int]))},
	{"view-only", 100_000, usualClasses, derived(partitionOf, func(m sample.Matroid) (sample.Matroid, error) {
		return sample.ViewOnly(m), nil
	})},
	{"two-methods", 10_000, usualClasses, derived(partitionOf, func(m sample.Matroid) (sample.Matroid, error) {
		return matroidtest.Hide(m), nil
	})},
}

func share(ground []int, part float64) int { return int(part * float64(len(ground))) }

func numbersBelow(r *rand.Rand, count, limit int) func(int) int {
	return sample.Table(count, func() int { return r.IntN(limit) })
}

func partitionOf(r *rand.Rand, ground []int) builder {
	class := numbersBelow(r, len(ground), share(ground, usualClasses))
	return func() (sample.Matroid, error) { return matroid.Partition(ground, class, nil) }
}

func laminarOf(r *rand.Rand, ground []int) builder {
	order := lists.Pick(ground, r.Perm(len(ground)))
	var quotas []matroid.Quota[int]
	for size, limit := 10, 5; size <= 10_000; size, limit = size*10, limit*9 {
		for at := 0; at+size <= len(order); at += size {
			quotas = append(quotas, matroid.Quota[int]{Members: order[at : at+size], Limit: limit})
		}
	}
	return func() (sample.Matroid, error) { return matroid.Laminar(ground, quotas) }
}

func fairOf(r *rand.Rand, ground []int) builder {
	order := r.Perm(len(ground))
	class, bounds := func(e int) int { return order[e] / 10 }, func(int) (int, int) { return 2, 5 }
	return func() (sample.Matroid, error) { return matroid.Fair(ground, class, bounds, share(ground, 0.35)) }
}

func edgesOf(verticesPerEdge float64, family graphFamily) drawer {
	return func(r *rand.Rand, ground []int) builder {
		end := numbersBelow(r, 2*len(ground), share(ground, verticesPerEdge))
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

func slotsOf(r *rand.Rand, ground []int) builder {
	rank := share(ground, usualRank)
	slots := sample.Table(len(ground), func() []int { return []int{r.IntN(rank), r.IntN(rank), r.IntN(rank)} })
	return func() (sample.Matroid, error) { return transversal.Slots(ground, slots, nil) }
}

// gammoidOf has as many vertices again as elements, with the targets among those, and two arcs for each.
func gammoidOf(r *rand.Rand, ground []int) builder {
	n := len(ground)
	head, targets := numbersBelow(r, 4*n, 2*n), lists.Range[int](2 * n)[n:][:share(ground, usualRank)]
	ends := func(arc int) (int, int) { return arc / 2, head(arc) }
	return func() (sample.Matroid, error) {
		return transversal.Gammoid(ground, lists.Range[int](4*n), ends, targets)
	}
}

func deadlinesOf(r *rand.Rand, ground []int) builder {
	due := numbersBelow(r, len(ground), share(ground, usualRank))
	return func() (sample.Matroid, error) { return transversal.Deadlines(ground, due) }
}

func vectorsOf(field linear.Field, dimension int, entry func(*rand.Rand) int64) drawer {
	return func(r *rand.Rand, ground []int) builder {
		vector := sample.Table(len(ground), func() []int64 {
			return lists.Map(make([]int, dimension), func(int) int64 { return entry(r) })
		})
		return func() (sample.Matroid, error) { return linear.Dense(field, ground, vector) }
	}
}

func derived(draw drawer, construct func(sample.Matroid) (sample.Matroid, error)) drawer {
	return func(r *rand.Rand, ground []int) builder {
		build := draw(r, ground)
		return func() (sample.Matroid, error) { return construct(sample.Must(build())) }
	}
}

func contractionOf(draw drawer) drawer {
	return func(r *rand.Rand, ground []int) builder {
		more := lists.Range[int](share(ground, 1.05))
		return derived(draw, func(m sample.Matroid) (sample.Matroid, error) {
			return matroid.Contract(m, more[len(ground):])
		})(r, more)
	}
}

func sumOf(first, second drawer) drawer {
	return func(r *rand.Rand, ground []int) builder {
		half := len(ground) / 2
		a, b := first(r, ground[:half]), second(r, ground[half:])
		return func() (sample.Matroid, error) { return matroid.DirectSum(sample.Must(a()), sample.Must(b())) }
	}
}

func unionOf(draw drawer) drawer {
	return func(r *rand.Rand, ground []int) builder {
		a, b := draw(r, ground), draw(r, ground)
		return func() (sample.Matroid, error) { return adapters.Union(sample.Must(a()), sample.Must(b())) }
	}
}

// instance draws the family at a size, with its partition and its weights.
func (f scaledFamily) instance(n int) (build func() (m1, m2 sample.Matroid), cheapest intersection.Goal[int, int]) {
	r, ground := sample.Seeded(1), lists.Range[int](n)
	classes := int(f.classes)
	if f.classes <= 1 {
		classes = share(ground, f.classes)
	}
	first, class := f.draw(r, ground), numbersBelow(r, n, classes)
	return func() (m1, m2 sample.Matroid) {
		return sample.Must(first()), sample.Must(matroid.Partition(ground, class, nil))
	}, intersection.Minimize(numbersBelow(r, n, 1_000_000)).AmongLargest()
}

// BenchmarkFamilies builds each family and construction, and intersects it with a partition of about
// the same rank: at two sizes, with and without weights.
func BenchmarkFamilies(b *testing.B) {
	for _, family := range scaledFamilies {
		for _, question := range []string{"size", "weight"} {
			for _, n := range []int{family.n / 10, family.n} {
				b.Run(fmt.Sprint(family.name, "/", question, "/", n), func(b *testing.B) {
					build, cheapest := family.instance(n)
					for b.Loop() {
						if m1, m2 := build(); question == "size" {
							sample.Must(intersection.MaxCardinality(b.Context(), m1, m2))
						} else {
							sample.Must(intersection.Best(b.Context(), m1, m2, cheapest))
						}
					}
				})
			}
		}
	}
}

// BenchmarkCancel reports the longest wait for a solve to return, over cancellations that are spread across it.
// Each solve requires a third of a largest set.
func BenchmarkCancel(b *testing.B) {
	const moments = 12
	for _, family := range scaledFamilies {
		b.Run(family.name, func(b *testing.B) {
			build, cheapest := family.instance(family.n)
			m1, m2 := build()
			some := sample.Must(intersection.MaxCardinality(b.Context(), m1, m2)).Set
			var longest time.Duration
			for b.Loop() {
				for moment := range moments {
					after := time.Second * time.Duration(moment*moment) / (moments * moments)
					ctx, cancel := context.WithTimeout(b.Context(), after)
					began := time.Now()
					_, _ = intersection.Best(ctx, m1, m2, cheapest, options{Require: some[:len(some)/3]})
					longest = max(longest, time.Since(began)-after)
					cancel()
				}
			}
			b.ReportMetric(longest.Seconds(), "s-to-return")
		})
	}
}
