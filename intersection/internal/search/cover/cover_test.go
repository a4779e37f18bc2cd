package cover

import (
	"reflect"
	"testing"

	"example.com/matroidkit/internal/sample"
)

func TestCutsHoldForEverySetThatFits(t *testing.T) {
	violated := 0
	for seed := range uint64(2000) {
		random := sample.Seeded(seed)
		n := 2 + random.IntN(8)
		weights, values, most := make([]int64, n), make([]float64, n), random.Int64N(60)
		for i := range weights {
			weights[i], values[i] = 1+random.Int64N(25), []float64{0, 1, random.Float64()}[random.IntN(3)]
			if random.IntN(5) == 0 {
				weights[i] *= -1
			}
		}
		cut, ok := Separate(weights, most, values)
		if !ok {
			continue
		}
		if cut.Violation(values) > 0 {
			violated++
		}
		for _, set := range sample.AllSubsets(n) {
			var weight, total int64
			for _, i := range set {
				weight, total = weight+weights[i], total+cut.Coefficients[i]
			}
			if weight <= most && total > cut.Most {
				t.Fatalf("%v fits %v within %d, and breaks %+v", set, weights, most, cut)
			}
		}
	}
	if violated < 100 {
		t.Errorf("only %d cuts were violated", violated)
	}
}

func TestLiftingStrengthensACover(t *testing.T) {
	// No three of the first fit, and the last takes the room of two.
	got, _ := Separate([]int64{5, 5, 5, 6, 11}, 14, []float64{0.9, 0.9, 0.9, 0, 0})
	if want := (Cut{[]int64{1, 1, 1, 1, 2}, 2}); !reflect.DeepEqual(got, want) {
		t.Errorf("it has %+v, not %+v", got, want)
	}
}
