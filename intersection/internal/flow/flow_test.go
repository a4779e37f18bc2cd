package flow_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/weighted/ascent"
	"example.com/matroidkit/matroid"
)

func TestMaximizeFindsALargestSetAndItsCover(t *testing.T) {
	t.Parallel()
	for seed := range uint64(sample.ByEffort(200, 1000, 20000)) {
		n := []int{9, 9, 60, 500}[seed/16%4]
		if seed%100 == 0 {
			n = 6000 // so that the greedy start counts offers
		}
		m1, m2 := fixture.Network(seed, n)
		sides := fixture.Sides(m1, m2)
		start := sample.Must(cardinality.Greedy(sides, nil, lists.Range[int32](int(seed%3)*n/4)))
		found := sample.Must(sample.Must(flow.New(sides)).Maximize(start))
		set, cover := lists.Convert[int](found.Set), lists.Convert[int](found.Cover)
		bound := sample.Must(matroid.Rank(m1, cover)) + sample.Must(matroid.Rank(m2, lists.Without(m1.Ground(), cover)))
		if !m1.Independent(set) || !m2.Independent(set) || len(set) != bound || found.Bound != bound {
			t.Fatalf("seed %d: %v is no solution, or falls short of the cover's %d", seed, set, bound)
		}
		if n == 9 && len(set) != sample.Largest(sample.Common(m1, m2)) {
			t.Fatalf("seed %d: %v is not largest", seed, set)
		}
	}
}

func TestAscendProvesABestSetUpToTheEdgeOf64Bits(t *testing.T) {
	t.Parallel()
	answered := map[int]int{}
	for seed := range uint64(sample.ByEffort(400, 2000, 40000)) {
		n, bits := []int{9, 9, 9, 60}[seed/16%4], []int{2, 20, flow.GainBits - 1, flow.GainBits, 64}[seed%5]
		m1, m2 := fixture.Network(seed, n)
		sides, gains, anySize := fixture.Sides(m1, m2), fixture.GainsOfBits(sample.Seeded(seed), n, bits), seed%3 == 0
		network := sample.Must(flow.New(sides))
		if network.Weigh(gains, anySize); network.Dropped > 0 {
			if bits < flow.GainBits {
				t.Fatalf("seed %d: gains of %d bits do not fit", seed, bits)
			}
			continue
		}
		found := sample.Must(network.Ascend(ascent.Question{Gains: gains, AnySize: anySize}))
		if !sides[0].Independent(found.Set) || !sides[1].Independent(found.Set) {
			t.Fatalf("seed %d: %v is no solution", seed, found.Set)
		}
		if found.Shares == nil {
			largest := sample.Must(network.Maximize(nil))
			if n == 9 && bits <= 20 && (anySize || largest.Bound == network.Rows.Rank) {
				t.Fatalf("seed %d: it gives up for no reason", seed)
			}
			continue
		}
		answered[bits]++
		if err := fixture.CheckProof(sides, gains, found.Shares, found.Set, anySize); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if n > 9 {
			continue
		}
		common := sample.Common(m1, m2)
		size := sample.Largest(common)
		if anySize {
			size = -1
		}
		if got, want := (wide.List{Short: gains}).Sum(found.Set), fixture.BestOf(common, gains, size); got.Cmp(want) != 0 {
			t.Fatalf("seed %d: the total is %v, not %v", seed, got, want)
		}
	}
	if answered[2] == 0 || answered[flow.GainBits-1] == 0 {
		t.Errorf("it has answered only %v", answered)
	}
}

func TestEvenHasTheLeastSumOfSquares(t *testing.T) {
	t.Parallel()
	const n = 10
	for seed := range uint64(sample.ByEffort(200, 800, 10000)) {
		m1, m2 := fixture.Network(seed, n)
		sides, random, common := fixture.Sides(m1, m2), sample.Seeded(seed), sample.Common(m1, m2)
		rows := sides[0].Classes()
		loadsOf := func(set []int) []int {
			loads := make([]int, len(rows.Caps))
			for _, e := range set {
				loads[rows.Of[e]]++
			}
			return loads
		}
		some := common[random.IntN(len(common))]
		q := flow.Loads{Size: len(some)}
		q.Least = lists.Map(loadsOf(some), func(load int) int { return load * random.IntN(4) / 3 })
		q.Taken = lists.Map(q.Least, func(int) int { return random.IntN(4) - 1 }) // which may be Uncounted
		squares := func(set []int) (sum int) {
			for row, load := range loadsOf(set) {
				if load < q.Least[row] || len(set) != q.Size {
					return math.MaxInt
				} else if q.Taken[row] != flow.Uncounted {
					sum += (q.Taken[row] + load) * (q.Taken[row] + load)
				}
			}
			return sum
		}
		found, _ := flow.Between(rows, sides[1].Classes(), sides[0].Meter).Even(q)
		set := lists.Convert[int](found)
		want := slices.Min(lists.Map(common, squares))
		if squares(set) != want || !m1.Independent(set) || !m2.Independent(set) {
			t.Fatalf("seed %d: %v has %d, and the best %d", seed, set, squares(set), want)
		}
	}
}

// described is a matroid that says what it likes about its classes.
type described struct {
	sample.Matroid
	classes matroid.Classes
}

func (m described) Classes() *matroid.Classes { return &m.classes }

func TestClassesThatCannotBeRightAreAFault(t *testing.T) {
	pair := sample.Must(matroid.Uniform([]int{0, 1}, 1))
	for _, classes := range []matroid.Classes{
		{Of: []int32{0}, Caps: []int32{1}}, {Of: []int32{0, 1}, Caps: []int32{1}},
		{Of: []int32{0, -1}, Caps: []int32{1}}, {Of: []int32{0, 0}, Caps: []int32{-1}},
	} {
		_, err := flow.New(fixture.Sides(pair, described{pair, classes}))
		if fault, ok := errors.AsType[*exchange.Fault](err); !ok || fault.Matroid != 2 {
			t.Errorf("%v gives %v", classes, err)
		}
	}
}
