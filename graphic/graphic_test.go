package graphic_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func Example() {
	bars := []string{"ab", "bc", "cd", "da", "ac", "bd"}
	ends := func(bar string) (byte, byte) { return bar[0], bar[1] }
	forests, _ := graphic.Forests(bars, ends)
	rigidity, _ := graphic.Sparse(bars, ends, 2, 3)
	fmt.Println(matroid.Greedy(forests, bars))
	fmt.Println(matroid.Greedy(rigidity, bars)) // one diagonal makes a square rigid
	// Output:
	// [ab bc cd] <nil>
	// [ab bc cd da ac] <nil>
}

func randomEnds(r *rand.Rand, edges, vertices int) func(int) (int, int) {
	end := sample.Table(2*edges, func() int { return r.IntN(vertices) })
	return func(e int) (int, int) { return end(2 * e), end(2*e + 1) }
}

func isSparse(ends func(int) (int, int), k, l int) func([]int) bool {
	return func(set []int) bool {
		return sample.EverySubset(set, func(edges []int) bool {
			var touched []int
			for _, e := range edges {
				u, v := ends(e)
				touched = append(touched, u, v)
			}
			slices.Sort(touched)
			return len(edges) <= k*len(slices.Compact(touched))-l
		})
	}
}

func TestFamiliesConform(t *testing.T) {
	sample.Conforms(t, sample.Graphic())
}

func TestSparseCountsEdges(t *testing.T) {
	sample.MatchesDefinition(t, 7, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		k := 1 + r.IntN(3)
		l, ends := r.IntN(2*k), randomEnds(r, 7, 6-k)
		return sample.Must(graphic.Sparse(ground, ends, k, l)), isSparse(ends, k, l)
	})
}

func TestBicircularAllowsOneCyclePerComponent(t *testing.T) {
	sample.MatchesDefinition(t, 6, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		ends := randomEnds(r, 6, 5)
		return sample.Must(graphic.Bicircular(ground, ends)), isSparse(ends, 1, 0)
	})
}

func TestCographicKeepsComponentsWhole(t *testing.T) {
	sample.MatchesDefinition(t, 7, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		ends := randomEnds(r, 7, 5)
		components := func(deleted []int) (label [5]int) {
			label = [5]int{0, 1, 2, 3, 4}
			for step := range 5 * 7 {
				if u, v := ends(step % 7); !slices.Contains(deleted, step%7) {
					label[u], label[v] = min(label[u], label[v]), min(label[u], label[v])
				}
			}
			return label
		}
		return sample.Must(graphic.Cographic(ground, ends)), func(set []int) bool {
			return components(set) == components(nil)
		}
	})
}

func TestLargerViewsTellTheTruth(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, kl := range [][2]int{{1, 1}, {1, 0}, {2, 1}, {2, 2}, {2, 3}, {16, 16}} {
		m := sample.Must(graphic.Sparse(r.Perm(90), randomEnds(r, 90, 2+60/kl[0]), kl[0], kl[1]))
		if err := matroidtest.Check(m); err != nil {
			t.Errorf("%v: %v", kl, err)
		}
	}
}

func TestBadSparsity(t *testing.T) {
	for _, kl := range [][2]int{{0, 0}, {2, 4}, {1, -1}} {
		_, err := graphic.Sparse([]int{0}, func(int) (int, int) { return 0, 1 }, kl[0], kl[1])
		if !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("%v: %v", kl, err)
		}
	}
}

func TestACocircuitTellsWhatItCost(t *testing.T) {
	const n = 400
	path := sample.Must(graphic.Forests(lists.Range[int](n), func(e int) (int, int) { return e, e + 1 }))
	for name, m := range map[string]sample.Matroid{
		"whole": path, "minor": sample.Must(matroid.Delete(path, nil)),
		"sum": sample.Must(matroid.DirectSum(path)), "truncated": sample.Must(matroid.Truncate(path, n+1)),
	} {
		view := m.(matroid.Incremental).NewView()
		for e := range int32(n) {
			view.Add(e)
		}
		offered := view.(matroid.Accelerated).Shortcuts()
		cocircuit := offered.Cocircuit(n/2, nil)
		if first, again := offered.Overhead(), offered.Overhead(); len(cocircuit) > 0 || first < n/4 || again != 0 {
			t.Errorf("%s: %v cost %d, and then %d", name, cocircuit, first, again)
		}
	}
}
