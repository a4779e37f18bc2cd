package graphic

import (
	"math/rand/v2"
	"testing"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// triangles returns the shuffled edges of a triangular grid, in which rigid parts of every size grow together.
func triangles(random *rand.Rand, side int32) *graph {
	var edges [][2]int32
	for v := range side * (side - 1) {
		if edges = append(edges, [2]int32{v, v + side}); v%side > 0 {
			edges = append(edges, [2]int32{v, v - 1}, [2]int32{v, v + side - 1})
		}
	}
	var ends []int32
	for _, edge := range lists.Pick(edges, random.Perm(len(edges))) {
		ends = append(ends, edge[:]...)
	}
	return graphOf(ends, int(side*side))
}

func TestShrinkingChangesNoVerdictAndSparesSearches(t *testing.T) {
	for seed, c := range []struct{ k, l int }{{2, 3}, {2, 3}, {2, 2}, {2, 1}, {3, 4}} {
		g := triangles(rand.New(rand.NewPCG(uint64(seed), 1)), 50)
		if c.k == 3 { // the grid itself is sparse, so each edge comes twice
			g = graphOf(append(g.ends, g.ends...), g.vertices)
		}
		plain, shrunk := newPebbleGame(g, c.k, c.l, nil), newPebbleGame(g, c.k, c.l, nil)
		for x := range int32(g.edges()) {
			fits := plain.admits(x)
			if shrunk.testEdge(x) != fits {
				t.Fatalf("%v: edge %d should get %v", c, x, fits)
			}
			if fits {
				plain.add(x)
				shrunk.add(x)
			}
		}
		if 3*shrunk.visits > plain.visits {
			t.Errorf("%v: %d visits, and %d without shrinking", c, shrunk.visits, plain.visits)
		}
	}
}

func TestASweepOfALargeRigidGraphReportsJustItsCircuits(t *testing.T) {
	g := triangles(rand.New(rand.NewPCG(1, 1)), 25)
	view := &sparseView{plain: newPebbleGame(g, 2, 3, nil)}
	var refused []int32
	for x := range int32(g.edges()) {
		if view.CanAdd(x) {
			view.Add(x)
		} else {
			refused = append(refused, x)
		}
	}
	sweep, reported := view.sweepCircuits(), bitset.New(g.edges())
	for _, x := range refused {
		fresh := 0
		for _, y := range view.Circuit(x, nil) {
			fresh += reported.AddNew(y)
		}
		arcs := sweep([]int32{x}, nil)
		for _, arc := range arcs {
			if !reported.Has(arc.To) {
				t.Fatalf("%d is not on the circuit of %d", arc.To, x)
			}
		}
		if len(arcs) != fresh {
			t.Fatalf("%d arcs from %d, want %d", len(arcs), x, fresh)
		}
	}
}
