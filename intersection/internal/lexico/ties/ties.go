// Package ties finds the elements on which equally good solutions differ.
//
// Take a best set, and keep the arcs of its exchange graph that lose nothing. An element lies on a cycle
// of those just if some other best set decides it the other way. So the strong components tell which
// elements are in every best set, in some, or in none.
//
// Source: the Dulmage–Mendelsohn decomposition, with Tarjan's strong components. Complexity: O(n) for quotas, two
// sweeps for one matroid alone, and else up to two fundamental circuits for each outsider of a matroid.
package ties

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/digraph"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// Graph is the exchanges that lose nothing. An arc of the first side leads from a member to an outsider,
// and one of the second the other way. Its methods may abort; see package work.
//
// The vertices are the elements; then one for all spare elements, which stand for no element at all;
// and then helpers, through which many elements reach many with few arcs.
type Graph struct {
	set      []int32
	isMember bitset.Set
	nothing  int32
	spare    int
	vertices int32
	ends     []int32

	// tight is that of a side of quotas, or nil. isFree says that this side allows everything.
	tight     bitset.Set
	isFree    bool
	trees     int
	matroids  []*circuits
	component []int32
	isAlone   bitset.Set // if not nil, the elements on no cycle, which share their numbers
}

// New returns a graph with no arcs. The spare elements follow the others.
func New(elements, spare int, set []int32) *Graph {
	return &Graph{
		set: set, isMember: bitset.New(elements+spare, set...), spare: spare,
		nothing: int32(elements), vertices: int32(elements) + 1,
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
// residual graph, with the nodes as helpers. It comes before any matroid.
func (g *Graph) AddTree(side int, t *counts.Tree, tight bitset.Set) {
	first, loads := g.addHelpers(t.Nodes()), t.Loads(g.set)
	g.tight, g.isFree = tight, t.Nodes() == 1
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
		g.complete(c)
	}
	if len(g.ends) > known {
		g.component = digraph.Components(g.ends, int(g.vertices))
	}
	g.matroids = nil
}

// closeNetwork serves two sides of quotas. Each element then has at most one arc in and one out, and is itself an arc
// of the residual network. So it searches only the helpers, which are far fewer.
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
