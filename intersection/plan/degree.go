package plan

import (
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// Degree is the rule that each vertex is an end of at most so many chosen edges. A loop counts once. For one most
// everywhere, pass [matroid.Each]. As a question's only rule it is a matching, for the blossom method. Beside any other
// it takes a search.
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
		d := &model.Degree{Ends: numbers, Least: make([]int, len(names)), Most: make([]int, len(names))}
		read.Parts = make([]model.Part, 0, len(names))
		for v, name := range names {
			least, most := bounds(name)
			switch {
			case most < 0:
				return read, model.Invalid("vertex %v cannot have at most %d edges", name, most)
			case least < 0 || least > most:
				return read, model.Invalid("vertex %v cannot have at least %d edges and at most %d", name, least, most)
			}
			d.Least[v], d.Most[v] = min(least, Unlimited), min(most, Unlimited)
			if read.Parts = append(read.Parts, model.Part{Class: int32(v)}); least > 0 {
				read.Parts = append(read.Parts, model.Part{Class: int32(v), IsLeast: true})
			}
		}
		read.Degree, read.Limits = d, sync.OnceValue(func() []model.Limit { return degreeLimits(d, read.Parts) })
		read.Halves = sync.OnceValue(func() []*counts.Quota { return halves(numbers, d.Most) })
		read.Breach, read.Class = "a degree is out of bounds", func(v int) any { return names[v] }
		return read, nil
	}}
}

// Pairs is [DegreeWithin] for pairs from one list: it forbids the loops, since nobody is their own partner.
func Pairs[E any, V comparable](ends func(E) (V, V), bounds func(V) (least, most int), vertices ...V) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (model.Rule, error) {
		read, err := DegreeWithin(ends, bounds, vertices...).read(elements, forbidden)
		for e := 0; err == nil && e < len(elements); e++ {
			if read.Degree.IsLoop(int32(e)) {
				forbidden.Add(int32(e))
			}
		}
		return read, err
	}}
}

// DegreeOrNone is [DegreeWithin] with vertices that may stay unused: each has no edge, or else between its least and
// its most. If a least is above 1, it takes a search.
func DegreeOrNone[E any, V comparable](ends func(E) (V, V), bounds func(V) (least, most int), vertices ...V) Rule[E] {
	return Rule[E]{func(elements []E, forbidden bitset.Set) (model.Rule, error) {
		read, err := DegreeWithin(ends, bounds, vertices...).read(elements, forbidden)
		if err != nil {
			return read, err
		}
		d := read.Degree
		mosts := slices.DeleteFunc(read.Parts, func(p model.Part) bool { return p.IsLeast })
		read.Parts = slices.Clip(mosts)
		opening := addSwitches(&read, len(elements), d.Least, edgesAt(d))
		clear(d.Least)
		read.Limits = sync.OnceValue(func() []model.Limit { return append(degreeLimits(d, mosts), opening...) })
		if opening != nil {
			read.Degree = nil
		}
		return read, nil
	}}
}

// edgesAt returns the function that lists those of a vertex, each once.
func edgesAt(d *model.Degree) func(v int32) []int32 {
	index := buckets.Sort(d.Ends, len(d.Most))
	return func(v int32) []int32 {
		return slices.Compact(lists.Map(index.Of(v), func(end int32) int32 { return end / 2 }))
	}
}

// degreeLimits returns the one for each part.
func degreeLimits(d *model.Degree, parts []model.Part) []model.Limit {
	edges := edgesAt(d)
	return lists.Map(parts, func(p model.Part) model.Limit {
		if p.IsLeast {
			return model.AtMost(edges(p.Class), d.Least[p.Class]).Opposite()
		}
		return model.AtMost(edges(p.Class), d.Most[p.Class])
	})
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
