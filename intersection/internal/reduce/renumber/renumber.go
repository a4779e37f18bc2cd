// Package renumber numbers the elements so that related ones lie together in memory.
//
// A search goes from an element to those that share a class or a vertex with it. In the user's order
// each such step may wait for main memory. In the order of a breadth-first search over the sites of
// both matroids, a map or a mesh is walked a few neighboring stretches at a time.
package renumber

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/parallel"
	"example.com/matroidkit/intersection/internal/exchange"
)

// sites are those of one matroid, and the state of the search among them.
type sites struct {
	of      []int32 // each element's, in turn
	each    int32
	holders buckets.Index // the elements at each site
	seen    bitset.Set
	layer   []int32 // seen, and not yet expanded
}

func newSites(side *exchange.Side) *sites {
	of, count := side.Sites()
	s := &sites{of: of, each: int32(len(of) / side.Len()), holders: buckets.Sort(of, count), seen: bitset.New(count)}
	if s.each > 1 {
		for i, at := range s.holders.Members {
			s.holders.Members[i] = int32(uint32(at) / uint32(s.each))
		}
	}
	return s
}

const (
	// cachedElements is how many elements the processor's cache holds in any order, and cachedSites
	// how many sites.
	cachedElements = 1 << 14
	cachedSites    = 1 << 13
	// The search ends at a layer that has one in widestLayer of the elements.
	widestLayer = 32
)

// Pays reports whether the sides can be renumbered, and may gain by it.
func Pays(sides [2]*exchange.Side) bool {
	first, second := exchange.Orient(sides)
	if first.Len() < cachedElements || !first.Divisible() || !second.Divisible() {
		return false
	}
	leading, count := first.Sites()
	_, otherCount := second.Sites()
	// A dense matrix, row by row, is as good as it gets.
	return count+otherCount > cachedSites || !slices.IsSorted(leading)
}

// Order lists all elements, with those of each site of the first side together. Both sides must be
// divisible. It takes O(n).
func Order(sides [2]*exchange.Side) []int32 {
	first, second := exchange.Orient(sides)
	n := first.Len()
	var leading, other *sites
	parallel.Both(n, func() { leading = newSites(first) }, func() { other = newSites(second) })
	order, listed := make([]int32, 0, n), bitset.New(n)
	var elements, scratch []int32
	for start := range int32(n) {
		if listed.Has(start) {
			continue
		}
		elements = append(elements[:0], start)
		for len(elements) > 0 {
			if len(elements) > max(cachedElements, n/widestLayer) {
				// The graph is like a random one, on which no order keeps neighbors together.
				rest := slices.DeleteFunc(leading.holders.Members, func(e int32) bool { return listed.AddNew(e) == 0 })
				return append(order, rest...)
			}
			scratch = leading.see(elements, scratch)
			from := len(order)
			elements = leading.expand(elements[:0])
			for _, e := range elements {
				if listed.AddNew(e) > 0 {
					order = append(order, e)
				}
			}
			scratch = other.see(order[from:], scratch)
			elements = other.expand(elements[:0])
			if leading.each > 1 {
				elements = append(elements, order[from:]...)
			}
			first.Meter.SpendOrAbort(len(order) - from)
		}
	}
	return order
}

// see puts the new sites of the elements in the layer. The lookups have a pass of their own, and the
// filter has no branch, so that the cache misses overlap.
func (s *sites) see(elements, scratch []int32) []int32 {
	scratch = scratch[:0]
	for _, e := range elements {
		for at := e * s.each; at < (e+1)*s.each; at++ {
			scratch = append(scratch, s.of[at])
		}
	}
	count := 0
	for _, site := range scratch {
		scratch[count] = site
		count += s.seen.AddNew(site)
	}
	s.layer = append(s.layer[:0], scratch[:count]...)
	return scratch
}

// expand appends the elements at the sites of the layer.
func (s *sites) expand(elements []int32) []int32 {
	from := len(elements)
	for _, site := range s.layer {
		for at := s.holders.Start[site]; at < s.holders.Start[site+1]; at++ {
			elements = append(elements, at)
		}
	}
	for i, at := range elements[from:] {
		elements[from+i] = s.holders.Members[at]
	}
	return elements
}
