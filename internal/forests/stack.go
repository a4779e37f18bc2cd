// Package forests divides edges among k forests, as they come.
//
// It is Roskind and Tarjan's form of Edmonds' matroid partition. An edge goes into the first forest that
// takes it. So each forest connects all that the next does, and an edge fits somewhere just if it fits the
// last. If it does not, it can push out any edge of the cycle that it closes in the first forest; those can
// push out edges of the second, and so on round the forests, until one fits the last.
package forests

import (
	"slices"
	"sort"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
)

// none stands for no edge, node or forest.
const none = -1

// Stack is k forests, to which edges can be added. A node is a vertex of the core in one forest.
type Stack struct {
	core     *Core
	held     bitset.Set
	forestOf []int32        // of each held edge of the core
	trees    unionfind.Sets // of nodes; pushing out an edge leaves them as they are
	up       []link         // by node
	full     unionfind.Sets // of vertices, as contracted

	// The latest search.
	pushes  []push
	reached bitset.Marks // nodes
	top     []int32      // the highest of those in each forest
	climbed bitset.Marks
	cycle   []int32
}

// link leads to a vertex, which may since have been contracted.
type link struct{ edge, far int32 }

// push is an edge that a search has reached.
type push struct {
	edge int32
	by   int32 // the index of the push that takes its place
}

// NewStack returns empty forests.
func (c *Core) NewStack() *Stack {
	n, nodes := len(c.ends)/2, int(c.k)*int(c.vertices)
	return &Stack{
		core: c, held: bitset.New(n), forestOf: lists.Filled(n, int32(none)),
		trees: unionfind.New(nodes), up: lists.Filled(nodes, link{none, none}), full: unionfind.New(int(c.vertices)),
		reached: bitset.NewMarks(nodes), top: make([]int32, min(int(c.k), nodes)), climbed: bitset.NewMarks(nodes),
	}
}

func (s *Stack) nodesOf(e, forest int32) (u, v int32) {
	u, v = s.core.endsOf(e)
	return s.node(u, forest), s.node(v, forest)
}

func (s *Stack) node(vertex, forest int32) int32 { return forest*s.core.vertices + s.full.Find(vertex) }

// above returns the parent of a node of the forest, or none.
func (s *Stack) above(node, forest int32) int32 {
	if far := s.up[node].far; far != none {
		return s.node(far, forest)
	}
	return none
}

func (s *Stack) fits(e, forest int32) bool {
	u, v := s.core.endsOf(e) // what is contracted is in one tree anyway
	first := forest * s.core.vertices
	return s.trees.Find(first+u) != s.trees.Find(first+v)
}

// CanAdd reports whether the forests can make room for x. At worst it searches all of them.
func (s *Stack) CanAdd(x int32) bool {
	if u, v := s.core.endsOf(x); min(u, v) < 0 {
		return u != v
	}
	if u, v := s.nodesOf(x, 0); u == v {
		return false
	}
	last := s.core.k - 1
	s.pushes = append(s.pushes[:0], push{x, none})
	if s.fits(x, last) {
		return true
	}
	s.reached.Clear()
	for i := 0; i < len(s.pushes); i++ {
		e := s.pushes[i].edge
		for _, y := range s.newOnCycle(e, (s.forestOf[e]+1)%s.core.k) {
			s.pushes = append(s.pushes, push{y, int32(i)})
			if s.fits(y, last) {
				return true
			}
		}
	}
	s.contract(x)
	return false
}

// contract follows a search from x that has failed. The edges that it reached in each forest span those of
// the one before, so they are k trees on the same vertices. Nothing more fits among those, and no edge there
// need ever move again, so they become one vertex.
func (s *Stack) contract(x int32) {
	for _, p := range s.pushes {
		s.full.Union(s.core.endsOf(p.edge))
	}
	for forest, top := range s.top {
		node, _ := s.nodesOf(x, int32(forest))
		s.up[node] = s.up[top]
	}
	s.pushes = s.pushes[:0]
}

// newOnCycle lists the edges that no earlier call of this search has, on the cycle that e closes in a forest.
//
// In each forest the listed edges are one subtree, which starts as an end of the search's first edge. They
// are listed from that subtree outwards. So by the turn of e, one of its ends is in the subtree of the next
// forest too, and all that is new is the way from there to the other.
func (s *Stack) newOnCycle(e, forest int32) []int32 {
	if origin, _ := s.nodesOf(s.pushes[0].edge, forest); !s.reached.Has(origin) {
		s.reached.Add(origin)
		s.top[forest] = origin
	}
	outer, other := s.nodesOf(e, forest)
	if s.reached.Has(outer) {
		outer = other
	}
	s.cycle = s.cycle[:0]
	if s.reached.Has(outer) {
		return s.cycle
	}
	// The way may enter the subtree from below, or from above its top. Climbing from both in turn finds out.
	s.climbed.Clear()
	s.climbed.Add(s.top[forest])
	meeting, other := outer, s.above(s.top[forest], forest)
	for !s.reached.Has(meeting) && !s.climbed.Has(meeting) {
		s.climbed.Add(meeting)
		meeting = s.above(meeting, forest)
		if other != none {
			meeting, other = other, meeting
		}
	}
	for !s.reached.Has(meeting) {
		s.cycle = append(s.cycle, s.up[s.top[forest]].edge)
		s.top[forest] = s.above(s.top[forest], forest)
		s.reached.Add(s.top[forest])
	}
	rising := len(s.cycle)
	for ; outer != meeting; outer = s.above(outer, forest) {
		s.cycle = append(s.cycle, s.up[outer].edge)
		s.reached.Add(outer)
	}
	slices.Reverse(s.cycle[rising:])
	return s.cycle
}

// Add takes an edge for which there is room.
func (s *Stack) Add(x int32) {
	s.held.Add(x)
	if u, v := s.core.endsOf(x); min(u, v) < 0 {
		return
	}
	if len(s.pushes) == 0 || s.pushes[0].edge != x {
		s.CanAdd(x)
	}
	// Each edge was reached by the first that could, so the pushes can be made one by one from the last.
	at := s.pushes[len(s.pushes)-1]
	into := int32(sort.Search(int(s.core.k), func(forest int) bool { return s.fits(at.edge, int32(forest)) }))
	s.trees.Union(s.nodesOf(at.edge, into))
	for ; at.by != none; at = s.pushes[at.by] {
		left := s.forestOf[at.edge]
		s.cut(at.edge)
		s.hang(at.edge, into)
		into = left
	}
	s.hang(x, into)
	s.pushes = s.pushes[:0]
}

func (s *Stack) cut(y int32) {
	u, v := s.nodesOf(y, s.forestOf[y])
	if s.up[u].edge != y {
		u = v
	}
	s.up[u] = link{none, none}
}

// hang joins two trees of a forest by x, turning over the one whose root is nearer to it.
func (s *Stack) hang(x, forest int32) {
	s.forestOf[x] = forest
	u, v := s.nodesOf(x, forest)
	// Climb from both ends in turn. The climb at a started from u, and that at b from v.
	for a, b := u, v; s.up[a].far != none; {
		a, b = b, s.above(a, forest)
		u, v = v, u
	}
	for edge := x; u != none; {
		next, nextEdge := s.above(u, forest), s.up[u].edge
		s.up[u] = link{edge, v - forest*s.core.vertices}
		u, v, edge = next, u, nextEdge
	}
}

// Forests lists the edges of each forest that has any, in ascending order.
func (s *Stack) Forests() [][]int32 {
	c := s.core
	var forests [][]int32
	used := make([]int32, c.peeled) // the forests in which a peeled vertex has put an edge
	for _, e := range s.held.Members() {
		forest := s.forestOf[e]
		if forest == none {
			first := c.peeled + min(c.ends[2*e], c.ends[2*e+1])
			forest = used[first]
			used[first]++
		}
		forests = append(forests, make([][]int32, max(0, int(forest)+1-len(forests)))...)
		forests[forest] = append(forests[forest], e)
	}
	return forests
}
