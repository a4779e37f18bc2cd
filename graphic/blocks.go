package graphic

import "slices"

// This file shrinks the blocks of a pebble game, so that no search crosses one twice.

// strut is the edge of a link that ties a vertex to a body.
const strut = -1

// shrink takes the block that the last failed search covered.
//
// If l ≤ k, blocks that share a vertex are one block, so it can become one node. If l > k they are not, as two
// rigid parts can turn about a hinge. Then the vertices stay, and the edges give way to a body: a node with l
// pebbles, to which each vertex is tied by k struts. That leaves the same l pebbles free.
func (g *pebbleGame) shrink() {
	if g.l <= g.k {
		first := g.searched[0].node
		for _, s := range g.searched {
			g.nodes[s.node].out = g.nodes[s.node].out[:0]
			g.nodes[s.node].full = true
			g.blocks.Union(first, s.node)
		}
		return
	}
	if len(g.searched) <= 2 {
		return // the struts could be far more than the edges
	}
	body := g.joinBodies()
	for _, s := range g.searched {
		g.nodes[s.node].out = g.nodes[s.node].out[:0]
		for !g.nodes[s.node].full && len(g.nodes[s.node].out) < g.k {
			g.nodes[s.node].out = append(g.nodes[s.node].out, link{strut, body})
		}
	}
}

// joinBodies returns one body for all those in the block, or a new one if it has none. Their other vertices
// cover their own struts, or the search would have reached them.
func (g *pebbleGame) joinBodies() int32 {
	first := slices.IndexFunc(g.searched, func(s step) bool { return g.nodes[s.node].full })
	if first < 0 {
		g.nodes = append(g.nodes, pebbleNode{full: true})
		return int32(len(g.nodes) - 1)
	}
	body := g.searched[first].node
	for _, s := range g.searched[first:] {
		if g.nodes[s.node].full {
			g.blocks.Union(body, s.node)
		}
	}
	return g.blocks.Find(body)
}

// test reports whether an edge could join two nodes, and otherwise shrinks the block around them.
func (g *pebbleGame) test(u, v int32) bool {
	if g.gather(u, v) {
		return true
	}
	g.shrink()
	return false
}

// longSearch is the number of nodes from which a search has most likely crossed a block.
const longSearch = 256

// crossing is the longest search that has found a pebble, and two of the nodes that had none to give.
type crossing struct {
	length int
	nodes  [2]int32
}

func (g *pebbleGame) noteCrossing() {
	if length := len(g.searched); length > g.longest.length {
		g.longest = crossing{length, [2]int32{g.searched[length/4].node, g.searched[length/2].node}}
	}
}

// testEdge is test for the ends of x. If l > k, a failure shows only a small block around them, and in an
// independent set nothing fails. So after a long search it also tests the ground that was crossed.
func (g *pebbleGame) testEdge(x int32) bool {
	g.longest = crossing{}
	fits := g.test(g.nodesOf(x))
	if c := g.longest; g.l > g.k && c.length >= longSearch {
		if u, v := g.blocks.Find(c.nodes[0]), g.blocks.Find(c.nodes[1]); u != v {
			g.test(u, v)
		}
	}
	return fits
}
