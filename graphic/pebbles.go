package graphic

import (
	"slices"

	"example.com/matroidkit/internal/unionfind"
)

// pebbleGame is Lee and Streinu's game for (k,l)-sparse graphs. Each vertex has k pebbles, and each
// held edge is covered by a pebble from one end, from which it points away. An edge can join if l+1
// free pebbles can be drawn to its ends. If not, what they reach is the smallest block around it: a
// part with all the edges that its vertices allow.
//
// Its nodes are the vertices, and whatever stands for the blocks that have been shrunk.
type pebbleGame struct {
	graph  *graph
	k, l   int
	nodes  []pebbleNode
	blocks unionfind.Sets // of the nodes that are full

	tick     func()
	stamp    uint32 // of the nodes that have been seen
	searched []step
	visits   int // of all searches
	longest  crossing
}

// pebbleNode has all that a search asks of a node in one cache line.
type pebbleNode struct {
	out   []link // the edges that it covers
	stamp uint32
	full  bool // it is part of what stands for a block, and that has l pebbles
}

type step struct {
	node int32
	from int32 // an index into searched, or −1
	via  int32 // an index into what that node covers
}

// newPebbleGame returns a game with the edges that each vertex covers in another, or with none.
func newPebbleGame(g *graph, k, l int, other []pebbleNode) *pebbleGame {
	nodes := g.vertices
	if l > k {
		nodes *= 2 // a body takes the place of more than k edges, so there are fewer than vertices
	}
	game := &pebbleGame{graph: g, k: k, l: l, nodes: make([]pebbleNode, g.vertices), blocks: unionfind.New(nodes)}
	game.tick = func() {}
	// The lists share one allocation. One that outgrows its part moves out.
	room := min(k, 2*g.edges()/max(1, g.vertices)+1)
	memory := make([]link, room*g.vertices)
	for v := range game.nodes {
		out := memory[v*room : v*room : (v+1)*room]
		if other != nil {
			out = append(out, other[v].out...)
		}
		game.nodes[v].out = out
	}
	return game
}

// clone copies a game in which nothing is shrunk.
func (g *pebbleGame) clone() *pebbleGame {
	copied := newPebbleGame(g.graph, g.k, g.l, g.nodes)
	copied.tick = g.tick
	return copied
}

func (g *pebbleGame) nodesOf(e int32) (int32, int32) {
	u, v := g.graph.endsOf(e)
	return g.blocks.Find(u), g.blocks.Find(v)
}

func (g *pebbleGame) free(v int32) int {
	if g.nodes[v].full {
		return g.l - len(g.nodes[v].out)
	}
	return g.k - len(g.nodes[v].out)
}

// lacking returns how many more pebbles two nodes need, to have l+1 between them.
func (g *pebbleGame) lacking(u, v int32) int {
	lacking := g.l - g.free(u) + 1
	if u != v && lacking > 0 {
		lacking -= g.free(v)
	}
	return lacking
}

func (g *pebbleGame) admits(x int32) bool { return g.gather(g.nodesOf(x)) }

// gather draws pebbles to two nodes until there are l+1, or no more come. Then the last search has
// covered the smallest block around them.
func (g *pebbleGame) gather(u, v int32) bool {
	lacking := g.lacking(u, v)
	lacking = g.borrow(u, v, lacking)
	lacking = g.borrow(v, u, lacking)
	for range lacking {
		g.forgetSeen()
		if !g.draw(u, v) {
			return false
		}
	}
	return true
}

// borrow takes pebbles for u from all its neighbors but v in one pass, where a search for each would take
// O(k²) together. It returns how many are still lacking.
func (g *pebbleGame) borrow(u, v int32, lacking int) int {
	for i := len(g.nodes[u].out) - 1; i >= 0 && lacking > 0; i-- {
		if far := g.blocks.Find(g.nodes[u].out[i].far); far != u && far != v && g.free(far) > 0 {
			g.turn(u, int32(i), far)
			lacking--
		}
	}
	return lacking
}

// forgetSeen takes O(1).
func (g *pebbleGame) forgetSeen() {
	g.stamp++
	if g.stamp == 0 { // the counter has wrapped, so old stamps could match again
		for v := range g.nodes {
			g.nodes[v].stamp = 0
		}
		g.stamp = 1
	}
}

// draw brings one more pebble to u or v, by turning round a path to it. It avoids the nodes already seen.
func (g *pebbleGame) draw(u, v int32) bool {
	g.tick()
	end, found := g.search(u, v)
	g.visits += len(g.searched)
	if !found {
		return false
	}
	g.noteCrossing()
	for at := end; at.from >= 0; at = g.searched[at.from] {
		g.turn(g.searched[at.from].node, at.via, at.node)
	}
	return true
}

// search goes breadth first, to the nearest other node with a free pebble.
func (g *pebbleGame) search(u, v int32) (end step, found bool) {
	nodes, stamp := g.nodes, g.stamp
	nodes[u].stamp, nodes[v].stamp = stamp, stamp
	searched := append(g.searched[:0], step{node: u, from: -1})
	if v != u {
		searched = append(searched, step{node: v, from: -1})
	}
	for i := 0; i < len(searched); i++ {
		for via, l := range nodes[searched[i].node].out {
			far, pebbles := l.far, g.k
			if nodes[far].full {
				far, pebbles = g.blocks.Find(far), g.l
			}
			node := &nodes[far]
			if node.stamp == stamp {
				continue
			}
			at := step{far, int32(i), int32(via)}
			if len(node.out) < pebbles {
				g.searched = searched
				return at, true
			}
			node.stamp = stamp
			searched = append(searched, at)
		}
	}
	g.searched = searched
	return step{}, false
}

// turn has the far end cover an edge of a node, which frees a pebble there.
func (g *pebbleGame) turn(node, index, far int32) {
	g.nodes[far].out = append(g.nodes[far].out, link{g.nodes[node].out[index].edge, node})
	g.uncover(node, int(index))
}

func (g *pebbleGame) uncover(node int32, index int) {
	out := g.nodes[node].out
	out[index] = out[len(out)-1]
	g.nodes[node].out = out[:len(out)-1]
}

// cover adds x if a pebble can be had for it without a look at the nodes already seen.
func (g *pebbleGame) cover(x int32) bool {
	u, v := g.nodesOf(x)
	if g.free(u) == 0 && g.free(v) == 0 && !g.draw(u, v) {
		return false
	}
	if g.free(u) < g.free(v) {
		u, v = v, u
	}
	g.nodes[u].out = append(g.nodes[u].out, link{x, v})
	return true
}

func (g *pebbleGame) add(x int32) {
	g.forgetSeen()
	g.cover(x)
}

// addAll works in rounds, each of which visits a node once. The last edges of a block have to go far for
// their pebbles, and one at a time each would search most of it.
func (g *pebbleGame) addAll(edges []int32) {
	for len(edges) > 0 {
		g.add(edges[0]) // it has the whole graph to itself
		edges = slices.DeleteFunc(edges[1:], g.cover)
	}
}

func (g *pebbleGame) remove(y int32) {
	u, v := g.graph.endsOf(y)
	for _, end := range [2]int32{u, v} {
		if at := slices.IndexFunc(g.nodes[end].out, func(l link) bool { return l.edge == y }); at >= 0 {
			g.uncover(end, at)
		}
	}
}

// searchedEdges appends the edges of the block that the last failed search covered.
func (g *pebbleGame) searchedEdges(out []int32) []int32 {
	for _, s := range g.searched {
		for _, l := range g.nodes[s.node].out {
			if l.edge != strut {
				out = append(out, l.edge)
			}
		}
	}
	return out
}
