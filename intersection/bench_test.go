package intersection_test

import (
	"iter"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
)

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
