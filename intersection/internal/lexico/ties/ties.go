// Package ties finds the elements on which equally good solutions differ.
//
// Take a best set, and keep the arcs of its exchange graph that lose nothing. An element lies on a cycle
// of those just if some other best set decides it the other way. So the strong components tell which
// elements are in every best set, in some, or in none.
//
// Source: the Dulmage–Mendelsohn decomposition, with Tarjan's strong components. Complexity: O(n) for quotas, and up
// to two fundamental circuits for each outsider of a matroid.
package ties

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/digraph"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// sampled is how many arcs of a circuit the first pass keeps.
const sampled = 4

// Graph is the exchanges that lose nothing. An arc of the first side leads from a member to an outsider,
// and one of the second the other way. Its methods may abort; see package work.
//
// The vertices are the elements; then one for all spare elements, which stand for no element at all;
// and then helpers, through which many elements reach many with few arcs.
type Graph struct {
	set      []int32
	isMember bitset.Set
	nothing  int32
	vertices int32
	ends     []int32

	trees     int
	matroids  []*circuits
	component []int32
	isAlone   bitset.Set // if not nil, the elements on no cycle, which share their numbers
}

// New returns a graph with no arcs. The spare elements follow the others.
func New(elements, spare int, set []int32) *Graph {
	return &Graph{
		set: set, isMember: bitset.New(elements+spare, set...), nothing: int32(elements), vertices: int32(elements) + 1,
	}
}

func (g *Graph) vertex(e int32) int32 { return min(e, g.nothing) }

func (g *Graph) addHelpers(count int32) (first int32) {
	g.vertices += count
	return g.vertices - count
}

// addArc is given the direction that the arc would have on the second side.
func (g *Graph) addArc(side int, from, to int32) {
	if side == 0 {
		from, to = to, from
	}
	g.ends = append(g.ends, from, to)
}

// link joins an element to the helper through which it enters or leaves.
func (g *Graph) link(side int, e, helper int32) {
	if g.isMember.Has(e) {
		g.addArc(side, helper, g.vertex(e))
	} else {
		g.addArc(side, g.vertex(e), helper)
	}
}

// AddTree adds a side whose counts have been tightened, in O(n). The arcs are those of the flow's
// residual graph, with the nodes as helpers.
func (g *Graph) AddTree(side int, t *counts.Tree, tight bitset.Set) {
	first, loads := g.addHelpers(t.Nodes()), t.Loads(g.set)
	members := tight.Members()
	g.trees, g.ends = g.trees+1, slices.Grow(g.ends, 2*len(members)+4*int(t.Nodes()))
	for _, e := range members {
		g.link(side, e, first+t.Owner[e])
	}
	for node := int32(counts.Root + 1); node < t.Nodes(); node++ {
		if loads[node] < t.Most[node] {
			g.addArc(side, first+node, first+t.Parent[node])
		}
		if loads[node] > t.Least[node] {
			g.addArc(side, first+t.Parent[node], first+node)
		}
	}
}

// circuits is a side whose arcs are listed from its circuits.
type circuits struct {
	side    int
	matroid *exchange.Side
	levels  []int32
	cut     []int32 // the outsiders of whose arcs the graph has only a sample
}

// AddMatroid adds a side in which an exchange loses nothing if both elements are on one level. It lists
// a circuit for each outsider.
func (g *Graph) AddMatroid(side int, m *exchange.Side, levels []int32) {
	if len(g.set) == 0 {
		return
	}
	m.Hold(g.set)
	// What the set could simply take can replace any member, and so ties only with the lowest.
	hub, lowest := g.addHelpers(1), slices.Min(lists.Pick(levels, g.set))
	var spanned []int32
	for e := range int32(m.Len()) {
		m.Meter.SpendOrAbort(1)
		switch {
		case !g.isMember.Has(e) && !m.CanAdd(e):
			spanned = append(spanned, e)
		case levels[e] == lowest:
			g.link(side, e, hub)
		}
	}
	c := &circuits{side: side, matroid: m, levels: levels}
	c.each(g.set, spanned, func(x int32, tight []int32) {
		for i := range min(sampled, len(tight)) {
			// Like circuits are sampled at different places.
			g.addArc(side, x, tight[(int(x)+i*len(tight)/min(sampled, len(tight)))%len(tight)])
		}
		if len(tight) > sampled {
			c.cut = append(c.cut, x)
		}
	})
	g.matroids = append(g.matroids, c)
}

// each visits the members on the level of each outsider that it can replace.
func (c *circuits) each(set, outsiders []int32, visit func(x int32, tight []int32)) {
	count := int(slices.Max(c.levels)) + 1
	members := buckets.Sort(lists.Pick(c.levels, set), count)
	waiting := buckets.Sort(lists.Pick(c.levels, outsiders), count)
	thinning := c.matroid.Thinning()
	var circuit []int32
	for level := int32(count) - 1; level >= 0; level-- {
		if len(members.Of(level)) == 0 {
			continue
		}
		for _, i := range waiting.Of(level) {
			circuit = c.matroid.Circuit(outsiders[i], circuit)
			visit(outsiders[i], slices.DeleteFunc(circuit, func(y int32) bool { return c.levels[y] != level }))
		}
		if thinning != nil {
			for _, i := range members.Of(level) {
				thinning.Omit(set[i])
			}
		}
	}
	if thinning != nil {
		thinning.Restore()
	}
}

// Close finds the components. All arcs of long circuits might not fit in memory. But their samples have
// already joined most of what belongs together, so it adds only one arc to each other component.
func (g *Graph) Close() {
	if g.trees == 2 {
		g.closeNetwork()
		return
	}
	g.component = digraph.Components(g.ends, int(g.vertices))
	known := len(g.ends)
	for _, c := range g.matroids {
		joined := lists.Filled(int(g.vertices), int32(-1)) // the latest outsider with an arc to each component
		c.each(g.set, c.cut, func(x int32, tight []int32) {
			joined[g.component[x]] = x
			for _, y := range tight {
				if joined[g.component[y]] != x {
					joined[g.component[y]] = x
					g.addArc(c.side, x, y)
				}
			}
		})
	}
	if len(g.ends) > known {
		g.component = digraph.Components(g.ends, int(g.vertices))
	}
	g.matroids = nil
}

// closeNetwork serves two sides of quotas. Each element then has at most one arc in and one out, and is itself an arc of
// the residual network. So it searches only the helpers, which are far fewer.
func (g *Graph) closeNetwork() {
	const none = -1
	tails, heads := lists.Filled(int(g.nothing), int32(none)), lists.Filled(int(g.nothing), int32(none))
	network := make([]int32, 0, len(g.ends)/2)
	for arc := range slices.Chunk(g.ends, 2) {
		switch from, to := arc[0]-g.nothing, arc[1]-g.nothing; {
		case from < 0:
			heads[arc[0]] = to
		case to < 0:
			tails[arc[1]] = from
		default:
			network = append(network, from, to)
		}
	}
	for e, tail := range tails {
		if tail != none && heads[e] != none {
			network = append(network, tail, heads[e])
		}
	}
	// Between any two components of helpers there is a number for the elements that are on no cycle.
	helpers := lists.Map(digraph.Components(network, int(g.vertices-g.nothing)), func(c int32) int32 { return 2*c + 1 })
	g.component, g.isAlone = append(make([]int32, g.nothing, g.vertices), helpers...), bitset.New(int(g.nothing))
	for e, tail := range tails {
		switch head := heads[e]; {
		case tail != none && head != none && helpers[tail] == helpers[head]:
			g.component[e] = helpers[tail]
			continue
		case tail != none:
			g.component[e] = helpers[tail] - 1
		case head != none:
			g.component[e] = helpers[head] + 1
		}
		g.isAlone.Add(int32(e))
	}
}

// Heights numbers the component of each element, so that no arc leads upwards. No element at all is at zero.
func (g *Graph) Heights() []int32 {
	return lists.Map(g.component[:g.nothing], func(component int32) int32 { return component - g.component[g.nothing] })
}

// OnCycles lists the elements on which best sets differ.
func (g *Graph) OnCycles() []int32 {
	if g.isAlone != nil {
		return g.isAlone.Others(int(g.nothing))
	}
	sizes := make([]int32, g.vertices)
	for _, component := range g.component[:g.nothing+1] {
		sizes[component]++
	}
	return slices.DeleteFunc(lists.Range[int32](int(g.nothing)), func(e int32) bool { return sizes[g.component[e]] == 1 })
}

// Nothing stands for no element: an exchange with it adds or drops the other.
const Nothing = -1

// Witness returns arcs that show every element of [Graph.OnCycles] to lie on a cycle, as pairs of ends.
// The outward ones lead from the first element of each component to all the others, and the homeward ones
// back. Each comes after the arc that joins its nearer end to that first element.
func (g *Graph) Witness() (outward, homeward []int32) {
	halves := buckets.Sort(g.ends, int(g.vertices))
	return g.span(halves, 0), g.span(halves, 1)
}

// span searches each component from its first element, leaving each vertex by one end of its arcs.
func (g *Graph) span(halves buckets.Index, end int32) (arcs []int32) {
	reached := bitset.New(int(g.vertices))
	via := make([]int32, g.vertices) // the last vertex on the way that is no helper
	named := func(v int32) int32 {
		if v == g.nothing {
			return Nothing
		}
		return v
	}
	var queue []int32
	for _, root := range g.OnCycles() {
		if reached.AddNew(root) == 0 {
			continue
		}
		queue, via[root] = append(queue[:0], root), root
		for i := 0; i < len(queue); i++ {
			for _, half := range halves.Of(queue[i]) {
				next := g.ends[half^1]
				if half%2 != end || g.component[next] != g.component[root] || reached.AddNew(next) == 0 {
					continue
				}
				queue, via[next] = append(queue, next), via[queue[i]]
				if next <= g.nothing {
					var arc [2]int32
					arc[end], arc[1-end] = named(via[next]), named(next)
					arcs, via[next] = append(arcs, arc[:]...), next
				}
			}
		}
	}
	return arcs
}
