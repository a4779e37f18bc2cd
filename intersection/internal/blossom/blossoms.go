package blossom

import (
	"iter"
	"slices"
)

// This file shrinks and expands blossoms, and keeps their prices. A single vertex counts as a blossom without a cycle.
//
// Each blossom is known by one of its vertices, its leader, which it inherits from its largest child. So to shrink or
// expand one takes time only for the vertices of the other children, however deep the nest.

// vertex has what a scan reads of each neighbor, in one place.
type vertex[N any] struct {
	// The price is price + shift, with the leader's shift; less the time if it is even, and plus the time if it is odd.
	price, shift N
	leader       int32 // of the outermost blossom
	label        label // which, like the shift, counts only at a leader
}

// blossom is kept at its leader.
type blossom[N any] struct {
	contents[N]
	// These count only while it is outermost. They lead from one of its vertices to the outside.
	mate   link // from the base; to None if it is exposed
	parent link // if it is odd
	root   int32

	// next is the vertex's own: the one that follows it in the list of any blossom that holds both.
	next int32
}

// contents is what a blossom is made of. Its vertices are listed from the leader to the last.
type contents[N any] struct {
	size, last int32
	cycle      *cycle[N]
}

// cycle is the odd number of blossoms that were shrunk to one.
type cycle[N any] struct {
	children []int32 // their leaders
	links    []link  // from each child to the next
	// heir is the contents of the child that has handed its leader on.
	heir contents[N]
	// halfPrice is half the price of a blossom that lies within another. While it is outermost, that is offset by its
	// shift and the time; see [solver.halfPriceAtZero].
	halfPrice N
}

func (s *solver[N]) startAsSingles() {
	s.vertices, s.blossoms = make([]vertex[N], s.order()), make([]blossom[N], s.order())
	for v := range s.order() {
		s.vertices[v].leader = v
		s.blossoms[v] = blossom[N]{contents: contents[N]{size: 1, last: v}, mate: link{v, None}}
	}
}

func (s *solver[N]) leader(v int32) int32 { return s.vertices[v].leader }

// priceAtZero returns what a vertex would have cost at time zero, had it always had its present label.
func (s *solver[N]) priceAtZero(v int32) N {
	return s.vertices[v].price.plus(s.vertices[s.leader(v)].shift)
}

// halfPriceAtZero is the like for an outermost blossom. Half its price moves just as its vertices do, the other way.
func (s *solver[N]) halfPriceAtZero(b int32) N {
	return s.blossoms[b].cycle.halfPrice.minus(s.vertices[b].shift)
}

// relabel changes the way that a blossom's prices move from now on, in O(1). The shift keeps them as they are now.
func (s *solver[N]) relabel(b int32, label label) {
	v := &s.vertices[b]
	switch v.label {
	case even:
		v.shift = v.shift.minus(s.now)
	case odd:
		v.shift = v.shift.plus(s.now)
	}
	switch v.label = label; label {
	case even:
		v.shift = v.shift.plus(s.now)
	case odd:
		v.shift = v.shift.minus(s.now)
	}
}

func (s *solver[N]) members(b int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for v := b; yield(v) && v != s.blossoms[b].last; {
			v = s.blossoms[v].next
		}
	}
}

func (s *solver[N]) wakeAll(b int32) {
	for v := range s.members(b) {
		s.agenda.wake(v)
	}
}

// cycleOf returns the one that an edge closes within a tree. It starts at the top, comes down to the edge, and goes up
// again.
func (s *solver[N]) cycleOf(bridge link) *cycle[N] {
	from, to := s.leader(bridge.from), s.leader(bridge.to)
	top, c := commonAncestor([2]int32{from, to}, s.above, &s.seen), &cycle[N]{}
	for b := from; b != top; b = s.above(b) {
		c.links = append(c.links, s.up(b).reversed())
	}
	slices.Reverse(c.links)
	c.links = append(c.links, bridge)
	for b := to; b != top; b = s.above(b) {
		c.links = append(c.links, s.up(b))
	}
	c.children = make([]int32, len(c.links))
	for i, l := range c.links {
		c.children[i] = s.leader(l.from)
	}
	return c
}

// shrink makes an even blossom, with a price of zero, of the cycle that an edge closes within a tree.
func (s *solver[N]) shrink(bridge link) {
	c := s.cycleOf(bridge)
	b := slices.MaxFunc(c.children, func(a, b int32) int { return int(s.blossoms[a].size - s.blossoms[b].size) })
	for _, child := range c.children {
		if s.vertices[child].label == odd {
			s.wakeAll(child)
		}
		// Once free, its prices stand still, and its own can be written down.
		if s.relabel(child, free); s.blossoms[child].cycle != nil {
			s.blossoms[child].cycle.halfPrice = s.halfPriceAtZero(child)
		}
	}
	whole, shift := &s.blossoms[b], s.vertices[b].shift
	c.heir, c.halfPrice = whole.contents, shift
	whole.cycle, whole.mate = c, s.blossoms[c.children[0]].mate
	for _, child := range c.children {
		if child == b {
			continue
		}
		difference := s.vertices[child].shift.minus(shift)
		for v := range s.members(child) {
			s.vertices[v].price, s.vertices[v].leader = s.vertices[v].price.plus(difference), b
		}
		s.blossoms[whole.last].next = child
		whole.size, whole.last = whole.size+s.blossoms[child].size, s.blossoms[child].last
	}
	s.relabel(b, even)
}

// split undoes the shrinking of a free blossom, and returns its cycle. The child that holds the base keeps the mate,
// and the others pair up around the cycle.
func (s *solver[N]) split(b int32) *cycle[N] {
	c, mate, shift := s.blossoms[b].cycle, s.blossoms[b].mate, s.vertices[b].shift
	s.blossoms[b].contents = c.heir
	for _, child := range c.children {
		if inner := s.blossoms[child].cycle; inner != nil {
			inner.halfPrice = inner.halfPrice.plus(shift)
		}
		if child != b {
			s.vertices[child].shift = shift
			for v := range s.members(child) {
				s.vertices[v].leader = child
			}
		}
	}
	c.turnTo(s.leader(mate.from))
	s.blossoms[c.children[0]].mate = mate
	for i := 1; i < len(c.links); i += 2 {
		s.match(c.links[i])
	}
	return c
}

// turnTo puts a child first.
func (c *cycle[N]) turnTo(child int32) {
	at := slices.Index(c.children, child)
	c.children, c.links = slices.Concat(c.children[at:], c.children[:at]), slices.Concat(c.links[at:], c.links[:at])
}

// expand splits an odd blossom whose price has reached zero. The tree came in at one child, and left at the base. Of
// the two ways round between them, the one of even length alternates, and takes the blossom's place. The rest is free.
//
//	tree ─── c ═══ d        c and b stay in the tree as odd, and d as even
//	        ╱      │
//	       e       │        e and f are free
//	       ║       │
//	       f ───── b ═══ tree
func (s *solver[N]) expand(b int32) {
	parent, root := s.blossoms[b].parent, s.blossoms[b].root
	s.relabel(b, free)
	c := s.split(b)
	// The base is first, and each child at an odd place is matched to the next. So from an odd place the way goes on
	// forwards, and from an even one backwards.
	at := slices.Index(c.children, s.leader(parent.from))
	for at%len(c.children) != 0 {
		s.grow(parent.reversed())
		if at%2 == 1 {
			parent, at = c.links[at+1].reversed(), at+2
		} else {
			parent, at = c.links[at-2], at-2
		}
	}
	s.blossoms[c.children[0]].parent = parent
	s.join(c.children[0], root, odd)
	for _, child := range c.children {
		if s.vertices[child].label == free {
			s.wakeAll(child)
		}
	}
}
