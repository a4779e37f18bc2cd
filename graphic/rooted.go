package graphic

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// rooted is a snapshot of a forest with each tree hung from its center.
type rooted struct {
	nodes []rootedNode
	order []int32 // the vertices that have a parent, children first
}

type rootedNode struct {
	up     link  // noLink at a root
	degree int32 // used up while rooting
}

func (r rooted) links() []link { return lists.Map(r.nodes, func(n rootedNode) link { return n.up }) }

// root peels leaves off the forest. A leaf's one remaining link is the XOR of all that it had
// with all that it lost, so no adjacency lists are needed.
func (g *graph) root(held bitset.Set) rooted {
	nodes := make([]rootedNode, g.vertices)
	toggle := func(v int32, l link, change int32) {
		n := &nodes[v]
		n.up.edge ^= l.edge
		n.up.far ^= l.far
		n.degree += change
	}
	for _, e := range held.Members() {
		u, v := g.endsOf(e)
		toggle(u, link{e, v}, 1)
		toggle(v, link{e, u}, 1)
	}
	leaves := make([]int32, 0, g.vertices)
	for v := range nodes {
		if nodes[v].degree <= 1 {
			leaves = append(leaves, int32(v))
		}
	}
	order := leaves[:0] // shares the queue's memory, and never overtakes it
	for i := 0; i < len(leaves); i++ {
		v := leaves[i]
		if nodes[v].degree == 0 { // the last of its tree
			nodes[v].up = noLink
			continue
		}
		order = append(order, v)
		up := nodes[v].up
		toggle(up.far, link{up.edge, v}, -1)
		if nodes[up.far].degree == 1 {
			leaves = append(leaves, up.far)
		}
	}
	return rooted{nodes, order}
}
