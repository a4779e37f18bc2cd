package pairing

import (
	"cmp"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/blossom"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

// Classes is plan.PairClasses.
type Classes struct {
	Short, Barrier, Rest []int32
	Crowds               []Crowd
	OfLeasts             bool
}

// Crowd is plan.Crowd.
type Crowd struct {
	Groups          [][]int32
	Partners        []int32
	Wanted, Missing int
}

// GallaiEdmonds returns the classes of a question that [Applies] accepts. For bounds above 1 they are Lovász's (1970),
// and follow from those of the gadget.
func GallaiEdmonds(q *model.Question, meter *work.Meter) (Classes, error) {
	s := newSolver(q, meter)
	g := s.gadget
	if g.HasLoop() {
		return Classes{}, model.Invalid("a loop is no pair; forbid the loops, or state the rule by Pairs")
	}
	if g.Conflicts {
		return Classes{}, model.ErrNoSet
	}
	if g.IsPlainlyInfeasible() {
		return s.classes(g.Need, true, func(int32) bool { return false }), nil
	}
	if g.HasNeeds() {
		best, err := s.coverNeeded(model.Size{IsFree: true})
		if err != nil {
			return Classes{}, err
		}
		if s.missesNeeded(best.Mate) { // and the trees of those have run down to the floor
			return s.classes(g.Need, true, func(v int32) bool { return best.Prices.Vertices[v].Sign() < 0 }), nil
		}
	}
	largest, _, err := s.graph.Largest(lists.Filled(g.Vertices(), int32(blossom.None)), meter, func(int) {})
	if err != nil {
		return Classes{}, err
	}
	avoidable, err := s.graph.Avoidable(largest, meter)
	if err != nil {
		return Classes{}, err
	}
	wants := slices.Clone(g.Room)
	for v, most := range q.OnlyDegree().Most {
		if most == counts.Unlimited {
			wants[v] = g.Degree[v]
		}
	}
	return s.classes(wants, false, avoidable.Has), nil
}

// kind is what becomes of a vertex in all the largest solutions. One that is both of these lies in a blossom, and one
// that is neither is always full.
type kind int8

const (
	// A deficient vertex may fall short. It gets every edge that does not lead to the barrier.
	deficient kind = 1
	// A vertex of the barrier is always full, and could have a further edge.
	barrier kind = 2
)

// kinds is told what each vertex wants, and which of the gadget's can be left exposed.
func (s *solver) kinds(wants []int, isEven func(int32) bool) []kind {
	g, kinds := s.gadget, make([]kind, len(wants))
	for v, owner := range g.Owner {
		switch {
		case owner == gadget.None:
		case wants[owner] > g.Degree[owner]:
			kinds[owner] = deficient
		case g.Degree[owner] > 0:
			if isEven(int32(v)) {
				kinds[owner] |= deficient
			}
			if slices.ContainsFunc(s.graph.Neighbors(int32(v)), isEven) {
				kinds[owner] |= barrier
			}
		}
	}
	return kinds
}

// group is a deficient vertex, or a component of what is left without those and the barrier.
type group struct {
	vertices []int32
	// It wants so many ends of edges. So many edges lead out of it, but not to the barrier, and are all taken.
	wants, exits int
	// lacks is what it must then get from the barrier, or go without.
	lacks int
}

// groups returns each vertex's. That of the barrier lacks nothing.
func (s *solver) groups(wants []int, kinds []kind) []*group {
	g, ends := s.gadget, s.q.OnlyDegree().Ends
	components, exits := unionfind.New(len(wants)), make([]int, len(wants))
	for _, e := range g.Usable {
		switch u, v := ends[2*e], ends[2*e+1]; {
		case kinds[u] == barrier || kinds[v] == barrier:
		case kinds[u] == deficient || kinds[v] == deficient:
			exits[u], exits[v] = exits[u]+1, exits[v]+1
		default:
			components.Union(u, v)
		}
	}
	all, groups := make([]group, len(wants)), make([]*group, len(wants))
	for v := range int32(len(wants)) {
		own := &all[components.Find(v)]
		groups[v], own.vertices, own.wants, own.exits = own, append(own.vertices, v), own.wants+wants[v], own.exits+exits[v]
	}
	mayHaveMore := func(v int32) bool { return wants[v] < min(g.Room[v], g.Degree[v]) }
	for v := range all {
		switch own := &all[v]; {
		case own.vertices == nil || kinds[v] == barrier:
		case kinds[v] == deficient:
			own.lacks = own.wants - own.exits
		case (own.wants-own.exits)%2 != 0 && !slices.ContainsFunc(own.vertices, mayHaveMore):
			own.lacks = 1 // as an edge within it has two ends there
		}
	}
	return groups
}

// classes gathers the groups that lack something, and the barrier, into crowds that have nothing to do with each other.
func (s *solver) classes(wants []int, ofLeasts bool, isEven func(int32) bool) Classes {
	g, ends, kinds := s.gadget, s.q.OnlyDegree().Ends, s.kinds(wants, isEven)
	groups, joined := s.groups(wants, kinds), unionfind.New(len(wants))
	// An odd group can pass its lack on to a deficient neighbor. Two deficient neighbors each have a reason of their own.
	isShort := func(v int32) bool { return kinds[v] == deficient || groups[v].lacks > 0 }
	dependsOn := func(u, v int32) bool {
		return isShort(u) && (kinds[v] == barrier || isShort(v) && kinds[v] != deficient)
	}
	for _, e := range g.Usable {
		if u, v := ends[2*e], ends[2*e+1]; dependsOn(u, v) || dependsOn(v, u) {
			joined.Union(u, v)
		}
	}
	c, crowds := Classes{OfLeasts: ofLeasts}, make([]Crowd, len(wants))
	for v := range int32(len(wants)) {
		switch own, crowd := groups[v], &crowds[joined.Find(v)]; {
		case kinds[v] == barrier:
			crowd.Partners, crowd.Missing = append(crowd.Partners, v), crowd.Missing-g.Room[v]
		case isShort(v) && own.vertices[0] == v:
			crowd.Groups = append(crowd.Groups, own.vertices)
			crowd.Wanted, crowd.Missing = crowd.Wanted+own.wants, crowd.Missing+own.lacks
		}
	}
	for v := range int32(len(wants)) {
		switch isCrowded := crowds[joined.Find(v)].Missing > 0; {
		case !isCrowded:
			c.Rest = append(c.Rest, v)
		case kinds[v] == barrier:
			c.Barrier = append(c.Barrier, v)
		default:
			c.Short = append(c.Short, v)
		}
	}
	c.Crowds = slices.DeleteFunc(crowds, func(crowd Crowd) bool { return crowd.Missing <= 0 })
	slices.SortFunc(c.Crowds, func(a, b Crowd) int {
		return cmp.Or(a.Wanted+len(a.Partners)-b.Wanted-len(b.Partners), int(a.Groups[0][0]-b.Groups[0][0]))
	})
	return c
}
