package forests

import (
	"sort"

	"example.com/matroidkit/internal/lists"
)

// Core is a graph made ready for k forests. A vertex with at most k edges can put each in a forest of its
// own, whatever else those hold. What is left once all such are peeled off has more than k edges at each
// vertex, so k forests on it take O(n) memory.
type Core struct {
	// The vertices are numbered in the order of peeling, such that the core starts at zero.
	ends             []int32
	k                int32
	peeled, vertices int32 // outside the core, and in it
}

// NewCore takes O(n). Edge e joins ends[2e] and ends[2e+1], and k is positive.
func NewCore(ends []int32, vertices, k int) *Core {
	p := Peel(ends, vertices)
	k = min(k, len(ends)+1)
	from := sort.Search(vertices, func(place int) bool { return int(p.Level[p.Order[place]]) > k })
	number := func(v int32) int32 { return p.Place[v] - int32(from) }
	return &Core{lists.Map(ends, number), int32(k), int32(from), int32(vertices - from)}
}

func (c *Core) endsOf(e int32) (u, v int32) { return c.ends[2*e], c.ends[2*e+1] }
