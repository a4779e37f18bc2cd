package forests_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/forests"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/matroid"
)

// lumpy draws edges that crowd at the low vertices, or within short reach, so that parts fill up one by one.
func lumpy(random *rand.Rand, vertices, edges int) (ends []int32) {
	reach := 1 + random.IntN(vertices)
	for range edges {
		u := random.IntN(1 + random.IntN(vertices))
		ends = append(ends, int32(u), int32((u+random.IntN(reach+1))%vertices))
	}
	return ends
}

func TestAStackKeepsWhatThePebbleGameDoesAndDividesIt(t *testing.T) {
	for seed := range uint64(600) {
		random := sample.Seeded(seed)
		k, vertices := 1+random.IntN(6), 1+random.IntN(60)
		n := random.IntN(2 * k * vertices)
		ends := lumpy(random, vertices, n)
		endsOf := func(e int32) (int32, int32) { return ends[2*e], ends[2*e+1] }
		edges := lists.Range[int32](n)
		want := sample.Must(matroid.Greedy(sample.Must(graphic.Sparse(edges, endsOf, k, k)), edges))

		stack := forests.NewCore(ends, vertices, k).NewStack()
		for _, e := range edges {
			fits := lists.SortedHas(want, e)
			if e%3 > 0 && stack.CanAdd(e) != fits { // the rest are added without asking
				t.Fatalf("seed %d: CanAdd(%d) should be %v", seed, e, fits)
			}
			if fits {
				stack.Add(e)
			}
		}
		divided := stack.Forests()
		for _, forest := range divided {
			trees := unionfind.New(vertices)
			if len(forest) == 0 || slices.ContainsFunc(forest, func(e int32) bool { return !trees.Union(endsOf(e)) }) {
				t.Fatalf("seed %d: %v is empty, or has a cycle", seed, forest)
			}
		}
		if len(divided) > k || !slices.Equal(lists.Sorted(slices.Concat(divided...)), want) {
			t.Fatalf("seed %d: %v are not %d forests of %v", seed, divided, k, want)
		}
	}
}

func TestPeelingFindsEachCore(t *testing.T) {
	for seed := range uint64(200) {
		random := sample.Seeded(seed)
		vertices := 1 + random.IntN(30)
		ends := lumpy(random, vertices, random.IntN(5*vertices))
		p := forests.Peel(ends, vertices)
		for place, v := range p.Order {
			goes, inCore := int32(0), int32(0)
			for half, end := range ends {
				if far := ends[half^1]; end == v && far != v {
					goes += int32(lists.Count([]int32{far}, func(w int32) bool { return p.First(v, w) == v }))
					inCore += int32(lists.Count([]int32{far}, func(w int32) bool { return p.Level[w] >= p.Level[v] }))
				}
			}
			rises := place == 0 || p.Level[p.Order[place-1]] <= p.Level[v]
			if !rises || goes > p.Level[v] || inCore < p.Level[v] {
				t.Fatalf("seed %d: %d has level %d, takes %d edges, and has %d in its core", seed, v, p.Level[v], goes, inCore)
			}
		}
	}
}

func TestTheDensestPartOfALollipopIsItsHead(t *testing.T) {
	ends := []int32{0, 1, 1, 2, 2, 3, 3, 4, 3, 5, 3, 6, 4, 5, 4, 6, 5, 6}
	p := forests.Peel(ends, 7)
	if head := lists.Sorted(p.Order[p.DensestFrom(ends):]); !slices.Equal(head, []int32{3, 4, 5, 6}) {
		t.Errorf("got %v", head)
	}
}
