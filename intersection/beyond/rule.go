package beyond

import (
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/exact"
	"example.com/matroidkit/intersection/internal/program"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// AtMost is the rule that the total weight is at most a limit: a budget. Weights may be negative. Every finite
// one counts exactly, and only a forbidden element may have one that is not finite.
func AtMost[E comparable, W matroid.Weight](weight func(E) W, limit W) plan.Rule[E] {
	return linear(weight, nil, &limit)
}

// AtLeast is [AtMost] from below.
func AtLeast[E comparable, W matroid.Weight](weight func(E) W, limit W) plan.Rule[E] {
	return linear(weight, &limit, nil)
}

// Within is [AtLeast] and [AtMost] in one rule.
func Within[E comparable, W matroid.Weight](weight func(E) W, least, most W) plan.Rule[E] {
	return linear(weight, &least, &most)
}

func isFinite[W matroid.Weight](w W) bool { return math.Abs(float64(w)) <= math.MaxFloat64 }

func linear[E comparable, W matroid.Weight](weight func(E) W, least, most *W) plan.Rule[E] {
	return stated.NewRule(func(ground *groundset.Set[E], forbidden bitset.Set) (read stated.Condition, _ error) {
		if weight == nil {
			return read, stated.Invalid("the weight function is nil")
		}
		weights := groundset.Map(ground, weight)
		for e, w := range weights {
			if forbidden.Has(int32(e)) {
				weights[e] = 0
			} else if !isFinite(w) {
				return read, stated.Invalid("element %v has weight %v", ground.At(int32(e)), w)
			}
		}
		for i, limit := range []*W{most, least} {
			switch {
			case limit == nil:
			case !isFinite(*limit):
				return read, stated.Invalid("the limit is %v", *limit)
			default:
				read.Totals = append(read.Totals, totalOf(weights, *limit, i == 0))
			}
		}
		return read, nil
	})
}

// totalOf returns a limit on finite weights in whole numbers. The limit joins the weights, and so gets their units.
func totalOf[W matroid.Weight](weights []W, limit W, isMost bool) program.Total {
	all := append(slices.Clip(weights), limit)
	positions, _ := groundset.New(lists.Range[int](len(all)))
	whole, _ := exact.NewGains(positions, func(e int) W { return all[e] }, isMost, nil)
	return program.Total{Weights: whole.Of.Prefix(len(weights)), Most: whole.Of.Big(int32(len(weights)))}
}

// Degree is the rule that each vertex is an end of at most so many chosen edges. A loop counts once. For one most
// everywhere, pass [matroid.Each].
func Degree[E, V comparable](ends func(E) (V, V), most func(V) int) plan.Rule[E] {
	return stated.NewRule(func(ground *groundset.Set[E], _ bitset.Set) (none stated.Condition, _ error) {
		if ends == nil || most == nil {
			return none, stated.Invalid("the ends or the most function is nil")
		}
		numbers, vertices, err := numbering.Ends(ground.Ground(), ends)
		if err != nil {
			return none, err
		}
		caps := lists.Map(vertices, func(v V) int { return min(most(v), counts.Unlimited) })
		if at := slices.IndexFunc(caps, func(most int) bool { return most < 0 }); at >= 0 {
			return none, stated.Invalid("vertex %v cannot have at most %d edges", vertices[at], caps[at])
		}
		read, index := stated.Condition{Halves: halves(numbers, caps)}, buckets.Sort(numbers, len(vertices))
		for v, most := range caps {
			edges := lists.Map(index.Of(int32(v)), func(end int32) int32 { return end / 2 })
			read.Limits = append(read.Limits, program.Count(slices.Compact(edges), most))
		}
		return read, nil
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
