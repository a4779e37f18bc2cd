package ties

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

const (
	// sampled is how many arcs of a circuit the first pass keeps.
	sampled = 4
	// From so many members on a level, the first pass lists only one in thinned of them, if the matroid allows.
	crowded, thinned = 256, 16
)

// circuits is a side whose arcs are listed from its circuits.
type circuits struct {
	side           int
	matroid        *exchange.Side
	levels         []int32
	members, loose []int32
	cut            []int32 // the outsiders of whose arcs the graph has only a sample
	circuit        []int32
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
	// No spare element is on a circuit.
	members := slices.DeleteFunc(slices.Clone(g.set), func(y int32) bool { return y >= g.nothing })
	if g.tight != nil {
		members, spanned = g.dropLoose(side, members, spanned)
	}
	if g.isFree && g.spare == 0 && g.addRivals(side, m, levels, members, spanned) {
		return
	}
	c := &circuits{side: side, matroid: m, levels: levels, members: members}
	c.loose = lists.Without(g.set, lists.Sorted(members))
	g.sample(c, spanned)
	g.matroids = append(g.matroids, c)
}

// dropLoose returns the members and the outsiders that are tight on the side of quotas. The others have no arc there,
// and so are on no cycle. A few arcs stand for all of theirs in the heights.
func (g *Graph) dropLoose(side int, set, outsiders []int32) (members, tight []int32) {
	fromLoose, toLoose := g.addHelpers(1), g.addHelpers(1)
	for _, x := range outsiders {
		if g.addArc(side, x, toLoose); g.tight.Has(x) {
			tight = append(tight, x)
		} else {
			g.addArc(side, x, fromLoose)
		}
	}
	for _, y := range set {
		if g.addArc(side, fromLoose, y); g.tight.Has(y) {
			members = append(members, y)
		} else {
			g.addArc(side, toLoose, y)
		}
	}
	return members, tight
}

// byLevel visits the members and some outsiders of each level that has both, from the highest down. A circuit has no
// member below its outsider, and omit spares it those above.
func (c *circuits) byLevel(outsiders []int32, visit func(members, outsiders []int32, omit func(y int32))) {
	set, count := c.members, int(slices.Max(c.levels))+1
	members := buckets.Sort(lists.Pick(c.levels, set), count)
	waiting := buckets.Sort(lists.Pick(c.levels, outsiders), count)
	members.Members, waiting.Members = lists.Pick(set, members.Members), lists.Pick(outsiders, waiting.Members)
	omit, omitted := func(int32) {}, bitset.New(c.matroid.Len())
	if thinning := c.matroid.Thinning(); thinning != nil {
		defer thinning.Restore()
		omit = func(y int32) {
			if omitted.AddNew(y) > 0 {
				thinning.Omit(y)
			}
		}
	}
	for _, y := range c.loose {
		omit(y)
	}
	for level := int32(count) - 1; level >= 0; level-- {
		if len(members.Of(level)) > 0 && len(waiting.Of(level)) > 0 {
			visit(members.Of(level), waiting.Of(level), omit)
		}
		for _, y := range members.Of(level) {
			omit(y)
		}
	}
}

// tight lists the members on its own level that x can replace, in memory that the next call reuses.
func (c *circuits) tight(x int32) []int32 {
	c.circuit = c.matroid.Circuit(x, c.circuit)
	return slices.DeleteFunc(c.circuit, func(y int32) bool { return c.levels[y] != c.levels[x] })
}

// sample adds a few arcs of each circuit, and notes the outsiders that have more.
func (g *Graph) sample(c *circuits, spanned []int32) {
	var swept []int32
	c.byLevel(spanned, func(members, outsiders []int32, omit func(int32)) {
		isThinned := len(members) >= crowded && c.matroid.Thinning() != nil && c.matroid.Shortcuts().SweepCircuits != nil
		for i := 0; isThinned && i < len(members); i++ {
			if i%thinned != 0 {
				omit(members[i])
			}
		}
		for _, x := range outsiders {
			tight := c.tight(x)
			for i := range min(sampled, len(tight)) {
				// Like circuits are sampled at different places.
				g.addArc(c.side, x, tight[(int(x)+i*len(tight)/min(sampled, len(tight)))%len(tight)])
			}
			if isThinned || len(tight) > sampled {
				c.cut = append(c.cut, x)
			}
		}
		if isThinned {
			swept = append(swept, outsiders...)
		}
	})
	// This gives the members that were left out arcs too. A sweep's first few outsiders get most, so one would not do.
	var arcs []matroid.Arc
	for range 2 * branchless.OneIf(len(swept) > 0) {
		c.matroid.Meter.SpendOrAbort(len(swept))
		arcs = c.matroid.Shortcuts().SweepCircuits()(slices.Clone(swept), arcs[:0])
		for _, arc := range arcs {
			if c.levels[arc.From] == c.levels[arc.To] {
				g.addArc(c.side, arc.From, arc.To)
			}
		}
		slices.Reverse(swept)
	}
}

// complete gives each outsider that has only a sample one arc to each other component on its circuit. Most of a level
// usually lie in one component, whose own outsiders need not list its members.
func (g *Graph) complete(c *circuits) {
	joined := lists.Filled(int(g.vertices), int32(-1)) // the latest outsider with an arc to each component
	c.byLevel(c.cut, func(members, outsiders []int32, omit func(int32)) {
		main := majority(lists.Pick(g.component, members))
		for _, isInMain := range [2]bool{false, true} {
			for _, y := range members {
				if isInMain && g.component[y] == main {
					omit(y)
				}
			}
			for _, x := range outsiders {
				if (g.component[x] == main) != isInMain {
					continue
				}
				joined[g.component[x]] = x
				for _, y := range c.tight(x) {
					if joined[g.component[y]] != x {
						joined[g.component[y]] = x
						g.addArc(c.side, x, y)
					}
				}
			}
		}
	})
}

// majority returns the value of more than half, if there is one (Boyer and Moore).
func majority(values []int32) (leader int32) {
	lead := 0
	for _, value := range values {
		if lead == 0 {
			leader = value
		}
		lead += 2*branchless.OneIf(value == leader) - 1
	}
	return leader
}
