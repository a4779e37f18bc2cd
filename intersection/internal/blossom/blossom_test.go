package blossom

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
)

type instance struct {
	n     int
	ends  []int32
	gains []int
}

// draw gives some graphs gains that fall with the higher end, so that each blossom lies within the next.
func draw(random *rand.Rand) (in instance) {
	in.n = 2 + random.IntN(12)
	spread, slope := []int{1, 2, 4, 100}[random.IntN(4)], random.IntN(2)*random.IntN(9)
	for range random.IntN(4 * in.n) {
		if u, v := random.IntN(in.n), random.IntN(in.n); u != v {
			in.ends = append(in.ends, int32(u), int32(v))
			in.gains = append(in.gains, random.IntN(spread)-spread/4+slope*(in.n-max(u, v)))
		}
	}
	return in
}

const impossible = math.MinInt32

// bestByVertices returns, for each set of vertices as a mask, the most gain of a matching that has just those.
func (in instance) bestByVertices() []int {
	best := lists.Filled(1<<in.n, impossible)
	best[0] = 0
	for mask := range best {
		for e, gain := range in.gains {
			if both := 1<<in.ends[2*e] | 1<<in.ends[2*e+1]; mask&both == both && best[mask^both] != impossible {
				best[mask] = max(best[mask], best[mask^both]+gain)
			}
		}
	}
	return best
}

// worth returns the vertices of a matching as a mask, and its gain.
func (in instance) worth(t *testing.T, mate []int32) (mask, total int) {
	for v, u := range mate {
		if u == None {
			continue
		}
		best := impossible
		for e, gain := range in.gains {
			if ends := [2]int32(in.ends[2*e:]); ends == [2]int32{u, int32(v)} || ends == [2]int32{int32(v), u} {
				best = max(best, gain)
			}
		}
		if best == impossible || mate[u] != int32(v) {
			t.Fatalf("%v is no matching of %v", mate, in)
		}
		mask, total = mask|1<<v, total+best
	}
	return mask, total / 2
}

func pairsIn(mask int) int { return bits.OnesCount(uint(mask)) / 2 }

func (in instance) largest(t *testing.T, start []int32) []int32 {
	mate, _, err := NewGraph(in.n, in.ends).Largest(start, work.NewMeter(t.Context(), nil), func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	return mate
}

// anyMatching is maximal, so that the greedy start leaves all the work to the trees.
func (in instance) anyMatching() []int32 {
	mate := lists.Filled(in.n, int32(None))
	for ends := range slices.Chunk(in.ends, 2) {
		if u, v := ends[0], ends[1]; mate[u] == None && mate[v] == None {
			mate[u], mate[v] = v, u
		}
	}
	return mate
}

func TestTheLargestMatchingAndItsEvenVerticesAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range uint64(sample.ByEffort(300, 1500, 30000)) {
		in := draw(sample.Seeded(seed))
		got := in.largest(t, [][]int32{lists.Filled(in.n, int32(None)), in.anyMatching()}[seed%2])
		mask, _ := in.worth(t, got)
		avoidable := 0
		for other, gain := range in.bestByVertices() {
			if gain != impossible && pairsIn(other) > pairsIn(mask) {
				t.Fatalf("seed %d: %v is not largest", seed, got)
			} else if gain != impossible && pairsIn(other) == pairsIn(mask) {
				avoidable |= ^other
			}
		}
		even := sample.Must(NewGraph(in.n, in.ends).Avoidable(got, work.NewMeter(t.Context(), nil)))
		if want := uint64(avoidable & (1<<in.n - 1)); even[0] != want {
			t.Fatalf("seed %d: the vertices %b are avoidable, not %b", seed, want, even[0])
		}
	}
}

func depthOf(sets []model.OddSet) int {
	depths := lists.Filled(len(sets), 1)
	for i, set := range sets {
		for _, inner := range set.Sets {
			depths[inner] = depths[i] + 1
		}
	}
	return slices.Max(append(depths, 0))
}

func TestTheBestMatchingAgreesWithExhaustiveSearchInEachTypeOfNumber(t *testing.T) {
	t.Parallel()
	deepest := 0
	for seed := range uint64(sample.ByEffort(600, 4000, 100000)) {
		random := sample.Seeded(seed)
		in := draw(random)
		most, best := Pairs(in.largest(t, in.anyMatching())), in.bestByVertices()
		p := Problem{Needed: bitset.New(in.n), Gains: wide.FromInts(in.gains).Lsh([]int{0, 70, 200}[seed%3])}
		p.Size = []model.Size{{}, {IsFree: true}, model.Exactly(random.IntN(most + 1))}[random.IntN(3)]
		if random.IntN(3) == 0 {
			p.Needed[0] = random.Uint64N(1<<in.n) & random.Uint64()
		}
		// A matching is better for its size, then for its needed vertices, and then for its gain.
		score := func(mask, gain int) []int {
			hasSize := p.Size.IsFree || pairsIn(mask) == most && !p.Size.IsExact || p.Size == model.Exactly(pairsIn(mask))
			if !hasSize || gain == impossible {
				return nil
			}
			return []int{bits.OnesCount64(uint64(mask) & p.Needed[0]), gain}
		}
		got := sample.Must(NewGraph(in.n, in.ends).Best(p, work.NewMeter(t.Context(), nil)))
		own := score(in.worth(t, got.Mate))
		for mask, gain := range best {
			if slices.Compare(score(mask, gain), own) > 0 {
				t.Fatalf("seed %d: %v scores %v, and the vertices %b score %v", seed, got.Mate, own, mask, score(mask, gain))
			}
		}
		deepest = max(deepest, depthOf(got.Prices.OddSets))
	}
	if deepest < 4 {
		t.Errorf("blossoms with a price were nested only %d deep", deepest)
	}
}

// Each layer of a nest adds two vertices, which make a triangle with all that came before. One poor edge joins two such
// nests at their last layers, and to take it turns every blossom in both.
func TestBlossomsNestedVeryDeepNeedNoStack(t *testing.T) {
	const layers, nest, poor = 30_000, 2*30_000 + 1, -1_000_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	in, start := instance{n: 2 * nest}, lists.Filled(2*nest, int32(None))
	for _, first := range []int32{0, nest} {
		for layer := range int32(layers) {
			a, b := first+2*layer+1, first+2*layer+2
			in.ends = append(in.ends, a, b, a, max(first, a-2), b, max(first, b-2))
			in.gains = append(in.gains, lists.Filled(3, 2*(layers-int(layer)))...)
			start[a], start[b] = b, a
		}
	}
	in.ends, in.gains = append(in.ends, nest-1, 2*nest-1), append(in.gains, poor)
	g, meter := NewGraph(in.n, in.ends), work.NewMeter(t.Context(), nil)
	if pairs := Pairs(in.largest(t, start)); pairs != nest {
		t.Errorf("the largest has %d pairs", pairs)
	}
	got := sample.Must(g.Best(Problem{Needed: bitset.New(in.n), Gains: wide.FromInts(in.gains)}, meter))
	bound := new(big.Int).Mul(got.Prices.PerPair, big.NewInt(nest))
	bound.Add(bound, got.Prices.OddSetsWorth()).Add(bound, wide.Narrow(got.Prices.Vertices).Sum(lists.Range[int32](in.n)))
	const want = 2*layers*(layers+1) + poor
	if Pairs(got.Mate) != nest || bound.Int64() != want<<model.PriceBits || depthOf(got.Prices.OddSets) < layers/2 {
		t.Errorf("%d pairs, a bound of %v quarters, a depth of %d", Pairs(got.Mate), bound, depthOf(got.Prices.OddSets))
	}
}
