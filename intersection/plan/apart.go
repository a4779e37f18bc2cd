package plan

import (
	"cmp"
	"maps"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/intersection/internal/model"
)

// Apart is the rule that no two chosen elements have the two values of a pair. Any number may have one of them. A pair
// of one value allows only one element with it, and a value that no element has is skipped. It takes a search.
//
// In a [Clash], its classes are lists of values that must all be apart.
func Apart[E any, V comparable](value func(E) V, pairs [][2]V) Rule[E] {
	return ApartWithin(func(E) bool { return true }, value, pairs)
}

// ApartWithin is [Apart] among the elements of each class, such as the guests at a table.
func ApartWithin[E any, C, V comparable](class func(E) C, value func(E) V, pairs [][2]V) Rule[E] {
	return Rule[E]{func(elements []E, _ bitset.Set) (read model.Rule, _ error) {
		if class == nil || value == nil {
			return read, model.Invalid("the class or the value function is nil")
		}
		values := lists.Map(elements, value)
		for _, pair := range pairs {
			values = append(values, pair[:]...)
		}
		valueOf, names, err1 := numbering.Consume(values)
		classOf, classes, err2 := numbering.Consume(lists.Map(elements, class))
		if err := cmp.Or(err1, err2); err != nil {
			return read, err
		}
		c := newConflicts(valueOf[:len(elements)], valueOf[len(elements):], len(names))
		index := buckets.Sort(classOf, len(classes))
		for number := range int32(len(classes)) {
			c.addClass(index.Of(number))
		}
		read = c.rule
		read.Limits = func() []model.Limit { return c.limits }
		read.Breach, read.Class = "it has two that must be apart", func(k int) any { return lists.Pick(names, c.cliques[k]) }
		return read, nil
	}}
}

// conflicts states pairs as limits. It takes them in cliques: with a limit on each pair, a fractional solution could
// choose every element by half, and the bound would be weak. Saved proofs go by these limits, so the rules for them
// must never change.
type conflicts struct {
	valueOf   []int32
	cliques   [][]int32 // of values
	cliquesOf [][]int32
	rule      model.Rule
	limits    []model.Limit
}

// newConflicts covers the pairs, which stand one after another, greedily: each that no clique has yet starts one, which
// then takes in whatever value it can.
func newConflicts(valueOf, paired []int32, values int) *conflicts {
	c := &conflicts{valueOf: valueOf, cliquesOf: make([][]int32, values)}
	rivals := make([][]int32, values)
	for i, v := range paired {
		if v != paired[i^1] {
			rivals[v] = append(rivals[v], paired[i^1])
		}
	}
	rivals, isCovered := lists.Map(rivals, lists.Distinct), map[[2]int32]bool{}
	for pair := range slices.Chunk(paired, 2) {
		if isCovered[[2]int32(pair)] {
			continue
		}
		clique := slices.Compact(slices.Clone(pair))
		fewer := slices.MinFunc(pair, func(a, b int32) int { return len(rivals[a]) - len(rivals[b]) })
		for _, v := range rivals[fewer] {
			if len(clique) > 1 && !slices.ContainsFunc(clique, func(u int32) bool { return !lists.SortedHas(rivals[u], v) }) {
				clique = append(clique, v)
			}
		}
		for _, u := range clique {
			c.cliquesOf[u] = append(c.cliquesOf[u], int32(len(c.cliques)))
			for _, v := range clique {
				if u != v || len(clique) == 1 {
					isCovered[[2]int32{u, v}] = true
				}
			}
		}
		c.cliques = append(c.cliques, clique)
	}
	return c
}

// addClass adds a limit for each clique that has two values among some elements, or that is one value with two
// elements.
func (c *conflicts) addClass(elements []int32) {
	holders, present := map[int32][]int32{}, map[int32][]int32{} // the elements of each value, and values of each clique
	for _, e := range elements {
		v := c.valueOf[e]
		if holders[v] = append(holders[v], e); len(holders[v]) == 1 {
			for _, k := range c.cliquesOf[v] {
				present[k] = append(present[k], v)
			}
		}
	}
	standIns := map[int32]int32{}
	standIn := func(v int32) int32 { // the one element of a value, or else a switch for them all
		if len(holders[v]) == 1 {
			return holders[v][0]
		}
		if _, ok := standIns[v]; !ok {
			standIns[v], c.rule.Switches = int32(len(c.valueOf)+len(c.rule.Switches)), append(c.rule.Switches, holders[v])
		}
		return standIns[v]
	}
	for _, k := range slices.Sorted(maps.Keys(present)) {
		var members []int32
		if values := present[k]; len(c.cliques[k]) == 1 {
			members = holders[values[0]]
		} else if len(values) > 1 {
			members = lists.Sorted(lists.Map(values, standIn))
		}
		if len(members) > 1 {
			c.limits, c.rule.Parts = append(c.limits, model.AtMost(members, 1)), append(c.rule.Parts, model.Part{Class: k})
		}
	}
}
