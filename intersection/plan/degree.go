package plan

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// Degree is the rule that each vertex is an end of at most so many chosen edges. A loop counts once. For one most
// everywhere, pass [matroid.Each]. It takes a search.
func Degree[E any, V comparable](ends func(E) (V, V), most func(V) int) Rule[E] {
	if most == nil {
		return DegreeWithin(ends, nil)
	}
	return DegreeWithin(ends, func(v V) (int, int) { return 0, most(v) })
}

// DegreeWithin is [Degree] with a least too. The trailing vertices are any that may have no edge, as in a [Quota].
func DegreeWithin[E any, V comparable](ends func(E) (V, V), bounds func(V) (least, most int), vertices ...V) Rule[E] {
	return Rule[E]{func(elements []E, _ bitset.Set) (read model.Rule, _ error) {
		if ends == nil || bounds == nil {
			return read, model.Invalid("the ends or the most function is nil")
		}
		numbers, names, err := numbering.Ends(elements, ends, vertices...)
		if err != nil {
			return read, err
		}
		var limits []model.Limit
		caps, index := make([]int, len(names)), buckets.Sort(numbers, len(names))
		for v, name := range names {
			least, most := bounds(name)
			switch {
			case most < 0:
				return read, model.Invalid("vertex %v cannot have at most %d edges", name, most)
			case least < 0 || least > most:
				return read, model.Invalid("vertex %v cannot have at least %d edges and at most %d", name, least, most)
			}
			edges := slices.Compact(lists.Map(index.Of(int32(v)), func(end int32) int32 { return end / 2 }))
			caps[v] = min(most, Unlimited)
			limits, read.Parts = append(limits, model.AtMost(edges, caps[v])), append(read.Parts, model.Part{Class: int32(v)})
			if least > 0 {
				limits = append(limits, model.AtMost(edges, min(least, Unlimited)).Opposite())
				read.Parts = append(read.Parts, model.Part{Class: int32(v), IsLeast: true})
			}
		}
		read.Limits, read.Halves = func() []model.Limit { return limits }, halves(numbers, caps)
		read.Breach, read.Class = "a degree is out of bounds", func(v int) any { return names[v] }
		return read, nil
	}}
}

// halves returns a quota for each side of a graph, or nil if that is not bipartite.
func halves(ends []int32, caps []int) []*counts.Quota {
	// Vertex v stands for "v is on the left", and v+n for the opposite. An edge ties each to the other of its far end.
	n := int32(len(caps))
	ties := unionfind.New(2 * len(caps))
	for end := 0; end < len(ends); end += 2 {
		ties.Union(ends[end], ends[end+1]+n)
		ties.Union(ends[end]+n, ends[end+1])
	}
	left, right := &counts.Quota{Least: make([]int, n), Most: caps}, &counts.Quota{Least: make([]int, n), Most: caps}
	for end := 0; end < len(ends); end += 2 {
		u, v := ends[end], ends[end+1]
		if ties.Find(u) == ties.Find(v) {
			return nil
		}
		if ties.Find(u) > ties.Find(v) {
			u, v = v, u
		}
		left.ClassOf, right.ClassOf = append(left.ClassOf, u), append(right.ClassOf, v)
	}
	return []*counts.Quota{left, right}
}
