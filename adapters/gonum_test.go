package adapters_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

type endPairs = [][2]int64

func withEdges[G graph.Builder](g G, edges endPairs) G {
	for _, e := range edges {
		g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
	}
	return g
}

func TestEdgesKeepEveryArc(t *testing.T) {
	type undeclared struct{ graph.Graph }
	directed := func(edges endPairs) graph.Graph { return withEdges(simple.NewDirectedGraph(), edges) }
	path := withEdges(simple.NewUndirectedGraph(), endPairs{{1, 0}, {1, 2}})
	for name, c := range map[string]struct {
		g    graph.Graph
		want endPairs
	}{
		"complement": {
			graph.Complement{Graph: directed(endPairs{{0, 1}, {1, 2}})}, endPairs{{0, 2}, {1, 0}, {2, 0}, {2, 1}},
		},
		"two-way complement": {
			graph.Complement{Graph: directed(endPairs{{0, 1}, {1, 0}, {1, 2}, {2, 1}})}, endPairs{{0, 2}, {2, 0}},
		},
		"undirected complement": {graph.Complement{Graph: path}, endPairs{{0, 2}}},
		"wrapped arcs":          {undeclared{directed(endPairs{{0, 1}, {1, 0}, {2, 1}})}, endPairs{{0, 1}, {1, 0}, {2, 1}}},
		"wrapped edges":         {undeclared{path}, endPairs{{0, 1}, {1, 2}}},
		"undirected":            {path, endPairs{{0, 1}, {1, 2}}},
	} {
		got := lists.Map(adapters.Edges(c.g), func(e graph.Edge) [2]int64 { return [2]int64{e.From().ID(), e.To().ID()} })
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestLinksKeepTheCallersType(t *testing.T) {
	type road struct{ simple.WeightedEdge }
	type lane struct{ multi.Line }
	roads, lanes := simple.NewWeightedUndirectedGraph(0, 0), multi.NewUndirectedGraph()
	for i, e := range (endPairs{{0, 1}, {2, 1}}) {
		roads.SetWeightedEdge(road{simple.WeightedEdge{F: simple.Node(e[0]), T: simple.Node(e[1]), W: 1}})
		lanes.SetLine(lane{multi.Line{F: multi.Node(e[0]), T: multi.Node(e[1]), UID: int64(i)}})
	}
	edges, lines := adapters.Edges(roads), adapters.Lines(lanes)
	for i := range 2 {
		_, isRoad := edges[i].(road)
		_, isLane := lines[i].(lane)
		if !isRoad || !isLane {
			t.Errorf("got a %T and a %T", edges[i], lines[i])
		}
	}
}

func TestAnInfinitelyBadCellIsForbidden(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		costs := mat.NewDense(3, 3, []float64{19, 14, 17, 26, 25, 21, 3, math.Inf(1), math.Inf(1)})
		costs.Scale(sign, costs)
		problem := adapters.Assignment(costs, nil)
		objective := intersection.Objective[adapters.Cell, float64]{Weight: adapters.Cell.Weight, Maximize: sign < 0}
		best := sample.Must(adapters.Best(t.Context(), problem, objective.AmongLargest()))
		curve := sample.Must(adapters.BestPerSize(t.Context(), problem, objective))
		if best.Weight != sign*38 || !best.Complete || curve.Totals[3] != sign*38 {
			t.Errorf("got %v and %v", best.Edges, curve.Totals)
		}
		objective.Maximize = !objective.Maximize
		if _, err := adapters.Best(t.Context(), problem, objective.AmongLargest()); !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("an infinitely good cell: %v", err)
		}
	}
}

func TestANilMatrixIsAnError(t *testing.T) {
	for _, costs := range []mat.Matrix{nil, (*mat.Dense)(nil), (*mat.SymDense)(nil)} {
		if _, err := adapters.Assignment(costs, nil).Largest(t.Context()); !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("%T: %v", costs, err)
		}
	}
}
