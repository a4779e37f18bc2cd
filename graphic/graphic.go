// Package graphic provides the matroids whose elements are the edges of a multigraph: forests,
// their dual, and the sparsity matroids.
//
// Each constructor takes the edges, which must be distinct values, and a function that returns
// an edge's two ends. Loops and parallel edges are ordinary. Construction takes O(n) for n
// edges; v stands for the number of vertices.
package graphic

import (
	"fmt"
	"sync"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/matroid"
)

// Forests returns the graphic matroid: a set of edges is independent if it has no cycle.
// A call to Independent takes O(v) and a whole sweep O(n log v); a rival on a circuit is found
// in expected O(log v).
func Forests[E, V comparable](edges []E, ends func(E) (V, V)) (matroid.Matroid[E], error) {
	set, g, err := newGraph(edges, ends)
	if err != nil {
		return nil, err
	}
	return &forestMatroid[E]{set, g}, nil
}

// Cographic returns the dual of [Forests]: a set of edges is independent if deleting it
// disconnects nothing. A call to Independent takes O(n).
func Cographic[E, V comparable](edges []E, ends func(E) (V, V)) (matroid.Matroid[E], error) {
	m, err := Forests(edges, ends)
	if err != nil {
		return nil, err
	}
	return matroid.Dual(m)
}

// graph is a multigraph on dense integers. Edge e joins ends[2e] and ends[2e+1].
type graph struct {
	ends      []int32
	vertices  int
	adjacency func() *adjacency // built on first use: circuits do not need it
}

type adjacency struct {
	start []int32
	links []link
}

// link is an edge as seen from one of its ends.
type link struct{ edge, far int32 }

// noLink is the link above a root.
var noLink = link{-1, -1}

func (a *adjacency) of(v int32) []link { return a.links[a.start[v]:a.start[v+1]] }

func newGraph[E, V comparable](edges []E, endsOf func(E) (V, V)) (*groundset.Set[E], *graph, error) {
	if endsOf == nil {
		return nil, nil, fmt.Errorf("%w: the ends function is nil", matroid.ErrArgument)
	}
	set, err := groundset.New(edges)
	if err != nil {
		return nil, nil, err
	}
	ends, vertices, err := numbering.Ends(edges, endsOf)
	if err != nil {
		return nil, nil, err
	}
	return set, graphOf(ends, len(vertices)), nil
}

func graphOf(ends []int32, vertices int) *graph {
	g := &graph{ends: ends, vertices: vertices}
	g.adjacency = sync.OnceValue(func() *adjacency {
		halves := buckets.Sort(ends, g.vertices) // a half is an index into ends
		linkOf := func(half int32) link { return link{edge: half >> 1, far: ends[half^1]} }
		return &adjacency{halves.Start, lists.Map(halves.Members, linkOf)}
	})
	return g
}

// inSearchOrder numbers the vertices as a breadth-first search meets them, so that near ones lie together.
func (g *graph) inSearchOrder() *graph {
	adjacent, number := g.adjacency(), lists.Filled(g.vertices, int32(-1))
	queue := make([]int32, 0, g.vertices)
	meet := func(v int32) {
		if number[v] < 0 {
			number[v] = int32(len(queue))
			queue = append(queue, v)
		}
	}
	next := 0
	for start := range int32(g.vertices) {
		meet(start)
		for ; next < len(queue); next++ {
			for _, l := range adjacent.of(queue[next]) {
				meet(l.far)
			}
		}
	}
	return graphOf(lists.Pick(number, g.ends), g.vertices)
}

func (g *graph) edges() int { return len(g.ends) / 2 }

func (g *graph) endsOf(e int32) (u, v int32) { return g.ends[2*e], g.ends[2*e+1] }

type forestMatroid[E comparable] struct {
	*groundset.Set[E]
	graph *graph
}

func (m *forestMatroid[E]) Independent(set []E) bool { return m.Rank(set) == len(set) }

func (m *forestMatroid[E]) Rank(set []E) int {
	positions, _ := m.Positions(set)
	components := unionfind.New(m.graph.vertices)
	rank := 0
	for _, e := range positions {
		if components.Union(m.graph.endsOf(e)) {
			rank++
		}
	}
	return rank
}

func (m *forestMatroid[E]) NewView() matroid.View { return newForestView(m.graph) }

// forestMinor is the forests of a graph, on positions.
type forestMinor struct{ graph *graph }

func (m forestMinor) NewView() matroid.View { return newForestView(m.graph) }
