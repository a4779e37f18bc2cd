// Package gadget reduces bounds on degrees to a matching, in which a vertex has at most one edge.
//
// Source: Tutte's gadget for factors (1954), with Shiloach's optional copies for a range (1981).
//
// A vertex with room for k edges becomes k copies. If it must have l, the first l copies are needed: a matching counts
// only if it has them. An edge can then be taken by any copy of each end. But it must be taken only once, so if it has
// a choice of copies, it gets a port at each end:
//
//	u₁ ╲                ╱ v₁
//	     p ────────── q              both ports are needed
//	u₂ ╱                ╲ v₂
//
// Either the ports are matched to each other, and the edge is skipped, or each is matched to a copy, and it is taken.
// So to take an edge always adds one pair. Where no vertex has room for more than one edge, the gadget is the graph.
//
// Where it departs: a port is not joined to all copies. Of a vertex's d edges, the j-th that is taken can only be the
// j-th to the (j+d−k)-th, so a band of that width does. That is k·(d−k+1) edges, which is few both for a tight bound
// and for a loose one.
//
// Saved proofs name the vertices of this graph, so its shape and its numbering must never change.
package gadget

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// None is no vertex. It is the mate of one that is exposed, and the owner of one that is no copy.
const None = -1

// Gadget is the graph to match in. Vertex v of the rule keeps its number as its first copy, even if it has no use for
// one. The further copies follow, vertex by vertex, and then the ports and the far ends of loops, element by element.
type Gadget struct {
	*Residue
	Ends   []int32 // of edge i, at 2i and 2i+1
	Needed bitset.Set
	// Owner has, for each vertex, the one of the rule that it is a copy of, or None.
	Owner []int32

	elements []int32 // that each edge belongs to
	roles    []role
	skips    int
}

// role says what it means that an edge is matched. As a number, it is the edge's share of its element's gain.
type role int8

const (
	skipping role = iota - 1 // between two ports
	plugging                 // from a port to a copy
	taking                   // between two copies
)

// Build takes time and memory by [Residue.Edges].
func (r *Residue) Build() *Gadget {
	n, edges := len(r.Room), len(r.Usable)
	g := &Gadget{
		Residue: r, Owner: lists.Range[int32](n),
		Ends: make([]int32, 0, 2*edges), elements: make([]int32, 0, edges), roles: make([]role, 0, edges),
	}
	if slices.ContainsFunc(r.Room, func(room int) bool { return room > 1 }) || r.HasLoop() {
		g.addBands()
	} else {
		g.addGraph()
	}
	return g
}

// addGraph does what addBands would, where each vertex is its own only copy. That is the usual case, and needs no
// bands.
func (g *Gadget) addGraph() {
	for _, e := range g.Usable {
		g.addEdge(g.rule.Ends[2*e], g.rule.Ends[2*e+1], e, taking)
	}
	g.Needed = bitset.New(len(g.Owner))
	for v := range g.Owner {
		if _, needed := g.copies(int32(v)); needed > 0 {
			g.Needed.Add(int32(v))
		}
	}
}

func (g *Gadget) addBands() {
	bands, needed := make([]band, len(g.Room)), []int32(nil)
	for v := range int32(len(bands)) {
		b := &bands[v]
		*b = band{first: v, second: int32(len(g.Owner)), degree: g.Degree[v]}
		b.all, b.needed = g.copies(v)
		g.Owner = append(g.Owner, lists.Filled(max(0, b.all-1), v)...)
		for j := range b.needed {
			needed = append(needed, b.copy(j))
		}
	}
	var ends [2][]int32
	for _, e := range g.Usable {
		u, v := g.rule.Ends[2*e], g.rule.Ends[2*e+1]
		if ends[0] = bands[u].next(ends[0][:0]); u != v {
			ends[1] = bands[v].next(ends[1][:0])
		} else {
			ends[1] = append(ends[1][:0], g.addVertex()) // a loop counts once, so it is an edge to nobody
		}
		if len(ends[0]) == 1 && len(ends[1]) == 1 {
			g.addEdge(ends[0][0], ends[1][0], e, taking)
			continue
		}
		ports := [2]int32{g.addVertex(), g.addVertex()}
		g.addEdge(ports[0], ports[1], e, skipping)
		for end, copies := range ends {
			for _, c := range copies {
				g.addEdge(ports[end], c, e, plugging)
			}
		}
		needed, g.skips = append(needed, ports[:]...), g.skips+1
	}
	g.Needed = bitset.New(len(g.Owner), needed...)
}

// band is the copies of one vertex.
type band struct {
	first, second       int32 // the others follow the second
	all, needed, degree int
	seen                int // of its edges
}

func (b *band) copy(j int) int32 {
	if j == 0 {
		return b.first
	}
	return b.second + int32(j-1)
}

// next appends the copies that the vertex's next edge may go to. The needed ones have a band of their own, so that any
// so many edges can have them. A matching that has those, and one that has all the taken edges, make one that has both
// (Mendelsohn and Dulmage).
func (b *band) next(copies []int32) []int32 {
	i := b.seen
	b.seen++
	for j := max(0, i-(b.degree-b.needed)); j <= i && j < b.needed; j++ {
		copies = append(copies, b.copy(j))
	}
	for j := max(b.needed, i-(b.degree-b.all)); j <= i && j < b.all; j++ {
		copies = append(copies, b.copy(j))
	}
	return copies
}

func (g *Gadget) addVertex() int32 {
	g.Owner = append(g.Owner, None)
	return int32(len(g.Owner) - 1)
}

func (g *Gadget) addEdge(a, b, element int32, r role) {
	g.Ends, g.elements, g.roles = append(g.Ends, a, b), append(g.elements, element), append(g.roles, r)
}

// Vertices returns their number.
func (g *Gadget) Vertices() int { return len(g.Owner) }

// Pairs returns how many a matching has that stands for so many elements.
func (g *Gadget) Pairs(size int) int { return size - len(g.Required) + g.skips }

// Size undoes [Gadget.Pairs].
func (g *Gadget) Size(pairs int) int { return pairs + len(g.Required) - g.skips }

// Gains puts those of the elements on the edges. An empty list stands for zeros. A matching that has the needed
// vertices gains as much as its elements do, less the constant.
func (g *Gadget) Gains(ofElements wide.List) (gains wide.List, constant *big.Int) {
	if ofElements.Len() == 0 {
		return wide.NewList(len(g.elements), 0), new(big.Int)
	}
	gains, skipped := ofElements.Pick(g.elements), slices.Clone(g.Required)
	for i, r := range g.roles {
		if r == skipping {
			skipped = append(skipped, g.elements[i])
		}
		switch {
		case r == taking:
		case gains.IsLong():
			gains.Long[i] = new(big.Int).Mul(gains.Long[i], big.NewInt(int64(r)))
		case r == skipping:
			gains.Short[i] = gains.Short[i].Neg()
		default:
			gains.Short[i] = wide.Int{}
		}
	}
	return gains, ofElements.Sum(skipped)
}

// Set returns the elements that a matching takes, with the required ones. Of parallel ones it is the first that gains
// most. The gains are the elements', and may be empty.
func (g *Gadget) Set(mate []int32, gains wide.List) []int32 {
	set, taken := bitset.New(len(g.rule.Ends)/2, g.Required...), lists.Filled(len(mate), int32(None))
	for i, e := range g.elements {
		switch a, b := g.Ends[2*i], g.Ends[2*i+1]; {
		case g.roles[i] == skipping && mate[a] != b && mate[a] != None && mate[b] != None:
			set.Add(e)
		case g.roles[i] == taking && mate[a] == b:
			if rival := &taken[min(a, b)]; *rival == None || gains.Len() > 0 && gains.Compare(e, *rival) > 0 {
				*rival = e
			}
		}
	}
	for _, e := range taken {
		if e != None {
			set.Add(e)
		}
	}
	return set.Members()
}
