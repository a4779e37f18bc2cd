package adapters

import (
	"cmp"
	"errors"
	"slices"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/parallel"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/matroid"
)

// network is the user's graph with its vertices numbered.
type network[V comparable] struct {
	positions []int
	ends      []int32 // edge e joins ends[2e] and ends[2e+1]
	names     []V
}

func newNetwork[T any, V comparable](edges []T, ends func(T) (V, V), more []V) (*network[V], error) {
	if ends == nil {
		return nil, invalid("the ends function is nil")
	}
	numbers, names, err := numbering.Ends(edges, ends, more...)
	return &network[V]{lists.Range[int](len(edges)), numbers, names}, err
}

func (g *network[V]) endsOf(e int) (int32, int32) { return g.ends[2*e], g.ends[2*e+1] }

// endsOfAll lists both ends of each of some edges.
func (g *network[V]) endsOfAll(edges []int) []int32 {
	ends := make([]int32, 0, 2*len(edges))
	for _, e := range edges {
		ends = append(ends, g.ends[2*e], g.ends[2*e+1])
	}
	return ends
}

func (g *network[V]) isLoop(e int) bool { return g.ends[2*e] == g.ends[2*e+1] }

// treeSize is the number of edges in a spanning tree.
func (g *network[V]) treeSize() int { return max(0, len(g.names)-1) }

// forests returns the matroid of the unions of k forests.
func (g *network[V]) forests(k int) (matroid.Matroid[int], error) {
	if k == 0 {
		return matroid.Uniform(g.positions, 0)
	}
	return graphic.Sparse(g.positions, g.endsOf, k, k)
}

func (g *network[V]) forest() (matroid.Matroid[int], error) { return g.forests(1) }

// division is the vertices, grouped by what some edges connect.
type division struct {
	partOf []int32
	parts  buckets.Index
	count  int
}

func (g *network[V]) divide(joined func(e int) bool) division {
	sets := unionfind.New(len(g.names))
	for e := range g.positions {
		if joined(e) {
			sets.Union(g.endsOf(e))
		}
	}
	partOf, roots, _ := numbering.Keys(lists.Map(lists.Range[int32](len(g.names)), sets.Find))
	return division{partOf, buckets.Sort(partOf, len(roots)), len(roots)}
}

func (g *network[V]) crosses(d division, e int) bool {
	u, v := g.endsOf(e)
	return d.partOf[u] != d.partOf[v]
}

// named lists the parts, smallest first.
func (g *network[V]) named(d division) [][]V {
	parts := make([][]V, d.count)
	for part := range parts {
		parts[part] = lists.Pick(g.names, d.parts.Of(int32(part)))
	}
	slices.SortStableFunc(parts, func(a, b []V) int { return cmp.Compare(len(a), len(b)) })
	return parts
}

// buildBoth builds two matroids on n edges at once. Neither function may call the user's code.
func buildBoth(n int, first, second func() (matroid.Matroid[int], error)) (m1, m2 matroid.Matroid[int], _ error) {
	var err1, err2 error
	parallel.Both(n, func() { m1, err1 = first() }, func() { m2, err2 = second() })
	return m1, m2, errors.Join(err1, err2)
}

// among returns the test for membership in a list of the n positions.
func among(n int, list []int) func(int) bool {
	members := bitset.FromInts(n, list)
	return func(e int) bool { return members.Has(int32(e)) }
}
