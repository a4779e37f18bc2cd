package adapters_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
)

// small is a random multigraph, sometimes with a row required or forbidden.
type small struct {
	*testing.T
	random  *rand.Rand
	rows    []row
	options adapters.Options
}

func forSmallGraphs(t *testing.T, rows int, check func(small)) {
	for seed := range uint64(400) {
		r := sample.Seeded(seed)
		size := 2 + r.IntN(5)
		g := small{random: r, rows: listed(rows, func(r *rand.Rand, _ int) row {
			return row{U: r.IntN(size), V: r.IntN(size), Color: r.IntN(4), Weight: r.IntN(9) - 2}
		})(r)}
		if seed%2 == 0 {
			g.options = adapters.Options{Require: []int{0}[:r.IntN(2)], Forbid: []int{1, 2}[:r.IntN(3)]}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g.T = t
			check(g)
		})
	}
}

func (g small) must(ok bool, what string, value any) {
	if !ok {
		g.Helper()
		g.Fatalf("%s: %+v for %v, %+v", what, value, g.rows, g.options)
	}
}

func (g small) count(test func(row) bool) int {
	return lists.Count(g.allowed(), func(e int) bool { return test(g.rows[e]) })
}

func (g small) required(test func(row) bool) int {
	return lists.Count(lists.Pick(g.rows, g.options.Require), test)
}

func (g small) allowed() []int {
	return slices.DeleteFunc(lists.Range[int](len(g.rows)), func(e int) bool {
		return slices.Contains(g.options.Forbid, e)
	})
}

func (g small) vertices() (all []int) {
	for _, r := range g.rows {
		all = append(all, r.U, r.V)
	}
	return lists.Distinct(all)
}

func (g small) fitsForests(set []int, k int) bool {
	return sample.EverySubset(g.vertices(), func(some []int) bool {
		inside := func(e int) bool { return !crossing([][]int{some})(g.rows[e]) }
		return lists.Count(set, inside) <= k*(len(some)-1)
	})
}

func (g small) within(set []int, class func(row) int, limit int) bool {
	return !slices.ContainsFunc(set, func(e int) bool {
		return lists.Count(set, func(f int) bool { return class(g.rows[f]) == class(g.rows[e]) }) > limit
	})
}

func head(r row) int { return r.V }
func tail(r row) int { return r.U }

// solve compares every largest solution, in order of weight, with those that valid allows. It
// returns the first with its explanation, unless the requirements conflict.
func solve[X any](
	g small, p *adapters.Problem[row, X], valid func(set []int) bool,
) (first adapters.WeightedAnswer[row, X, int], why X, ok bool) {
	sets := slices.DeleteFunc(sample.Subsets(len(g.rows), valid), func(set []int) bool {
		has := func(e int) bool { return slices.Contains(set, e) }
		return slices.ContainsFunc(g.options.Forbid, has) || len(g.options.Require) > 0 && !has(0)
	})
	size, needed := sample.Largest(sets), sample.Must(p.Reduce(g.options)).NeededSize
	var got, want []int
	for _, set := range sets {
		if len(set) == size && size >= needed {
			want = append(want, sample.Total(lists.Pick(g.rows, set), row.Cost))
		}
	}
	slices.Sort(want)
	for answer, err := range adapters.Top(g.Context(), p, intersection.Minimize(row.Cost).AmongLargest(), g.options) {
		if got == nil {
			first = answer
		}
		g.must(errors.Is(err, intersection.ErrInfeasible) == (want == nil), "error", err)
		if err == nil {
			got = append(got, answer.Weight)
			g.must(slices.Equal(answer.Edges, lists.Pick(g.rows, answer.Set)), "edges", answer)
		}
	}
	g.must(slices.Equal(got, want), "totals", [][]int{got, want})
	got = totalsByPlan(g, p)
	g.must(slices.Equal(got, want), "totals by package plan", [][]int{got, want})
	if size < 0 {
		return first, why, false
	}
	return first, sample.Must(first.Explain(g.Context())), true
}

func crossing(parts [][]int) func(row) bool {
	return func(r row) bool {
		return !slices.ContainsFunc(parts, func(part []int) bool {
			return slices.Contains(part, r.U) && slices.Contains(part, r.V)
		})
	}
}

func TestRainbowBlockageIsTrue(t *testing.T) {
	forSmallGraphs(t, 8, func(g small) {
		limit := 1 + g.random.IntN(2)
		answer, why, ok := solve(g, rainbow(limit)(g.rows), func(set []int) bool {
			return g.fitsForests(set, 1) && g.within(set, row.Class, limit)
		})
		if !ok {
			return
		}
		links := 0
		for color := range 4 {
			between := g.count(func(r row) bool { return r.Color == color && crossing(why.Parts)(r) })
			g.must((between > 0) == slices.Contains(why.Colors, color), "colors", why)
			links += min(between, limit-g.required(func(r row) bool { return r.Color == color }))
		}
		v := len(g.vertices())
		g.must(links == why.Links && len(answer.Set) == v-len(why.Parts)+links, "links", why)
		g.must(len(slices.Concat(why.Parts...)) == v, "parts", why)
		g.must(answer.Complete == (len(why.Parts) == 1) && answer.Complete == (len(answer.Set) == v-1), "complete", why)
	})
}

func TestMatchingCrowdingIsTrue(t *testing.T) {
	forSmallGraphs(t, 8, func(g small) {
		limit := 1 + g.random.IntN(2)
		answer, why, ok := solve(g, matching(limit)(g.rows), func(set []int) bool {
			return g.within(set, tail, limit) && g.within(set, head, limit)
		})
		if !ok {
			return
		}
		required := g.options.Require
		room := func(names []int, end func(row) int) int {
			return limit*len(names) - g.required(func(r row) bool { return slices.Contains(names, end(r)) })
		}
		g.options.Forbid = slices.Concat(g.options.Forbid, required)
		uncovered := g.count(func(r row) bool {
			return !slices.Contains(why.CoverLeft, r.U) && !slices.Contains(why.CoverRight, r.V)
		})
		g.must(uncovered == len(why.Uncovered) && (limit > 1 || uncovered == 0), "uncovered", why)
		g.must(room(why.CoverLeft, tail)+room(why.CoverRight, head)+uncovered+len(required) == len(answer.Set), "cover", why)
		own, other := head, tail
		for _, short := range []*adapters.Shortage[int, int]{why.LeftShort, why.RightShort} {
			own, other = other, own
			names := lists.Distinct(lists.Map(g.rows, own))
			g.must((short == nil) == (len(answer.Set) == limit*len(names)), "shortage", short)
			if short != nil {
				direct := g.count(func(r row) bool {
					return slices.Contains(short.Crowd, own(r)) && !slices.Contains(short.Partners, other(r))
				})
				g.must(direct == short.Direct && short.Possible == direct+room(short.Partners, other), "possible", short)
				g.must(short.Wanted == room(short.Crowd, own) && short.Possible < short.Wanted, "shortage", short)
				g.must(short.Wanted-short.Possible+short.Elsewhere == limit*len(names)-len(answer.Set), "elsewhere", short)
			}
		}
		g.must(answer.Complete == (why.LeftShort == nil || why.RightShort == nil), "complete", why)
	})
}

func TestBranchingsRespectTheirCaps(t *testing.T) {
	forSmallGraphs(t, 8, func(g small) {
		limit := 1 + g.random.IntN(2)
		solve(g, adapters.Branching(g.rows, row.Ends, func(int) int { return limit }), func(set []int) bool {
			return g.fitsForests(set, 1) && g.within(set, head, limit)
		})
	})
}

func (g small) reach(root int, arcs []int) []int {
	reached := []int{root}
	for step := range len(arcs) * len(arcs) {
		if r := g.rows[arcs[step%len(arcs)]]; slices.Contains(reached, r.U) && !slices.Contains(reached, r.V) {
			reached = append(reached, r.V)
		}
	}
	return reached
}

func (g small) divides(groups [][]int, set []int) {
	g.must(slices.Equal(lists.Sorted(slices.Concat(groups...)), set), "groups", groups)
}

func TestArborescencesOrTheirCut(t *testing.T) {
	forSmallGraphs(t, 11, func(g small) {
		root, count := g.rows[0].U, 1+g.random.IntN(3)
		reached := g.reach(root, g.allowed())
		answer, why, ok := solve(g, adapters.Arborescences(g.rows, row.Ends, root, count), func(set []int) bool {
			last := g.rows[set[len(set)-1]]
			return last.V != root && slices.Contains(reached, last.U) && g.within(set, head, count) && g.fitsForests(set, count)
		})
		if !ok {
			return
		}
		g.must(len(why.Unreached)+len(reached) == len(g.vertices()), "unreached", why)
		if len(answer.Set) == count*(len(reached)-1) {
			g.divides(why.Trees, answer.Set)
			for _, tree := range why.Trees {
				g.must(len(tree) == len(reached)-1 && len(g.reach(root, tree)) == len(reached), "tree", tree)
			}
		} else if why.Cut != nil || len(g.options.Require) == 0 {
			entering := g.count(func(r row) bool {
				return slices.Contains(reached, r.U) && !slices.Contains(why.Cut, r.U) && slices.Contains(why.Cut, r.V)
			})
			g.must(entering == why.Entering && entering < count, "entering", why)
			g.must(!slices.Contains(why.Cut, root) && slices.Contains(reached, why.Cut[0]), "cut", why)
		}
	})
}

func TestPackingsAndTheirWitnesses(t *testing.T) {
	forSmallGraphs(t, 8, func(g small) {
		v, count := len(g.vertices()), g.random.IntN(4)
		pack := func(p *adapters.Problem[row, adapters.Packing[int]], count int) (int, adapters.Packing[int], bool) {
			answer, why, ok := solve(g, p, func(set []int) bool { return g.fitsForests(set, count) })
			g.divides(why.Forests, answer.Set)
			hasCycle := func(forest []int) bool { return !g.fitsForests(forest, 1) }
			g.must(len(why.Forests) <= count && !slices.ContainsFunc(why.Forests, hasCycle), "forests", why)
			return len(answer.Set), why, ok
		}
		if size, why, ok := pack(adapters.Forests(g.rows, row.Ends, count), count); ok && count > 0 {
			g.must(why.Crossing == g.count(crossing(why.Parts)) && size == why.Crossing+count*(v-len(why.Parts)), "parts", why)
		}
		countOf := func(p *adapters.Problem[row, adapters.Packing[int]]) int {
			return sample.Must(sample.Must(p.Largest(g.Context())).Explain(g.Context())).Count
		}
		most := sample.Must(adapters.MostTrees(g.Context(), g.rows, row.Ends, g.options.Forbid))
		if size, why, ok := pack(most, countOf(most)); ok && v > 1 {
			g.must(size == why.Count*(v-1) && g.count(crossing(why.Parts)) < (why.Count+1)*(len(why.Parts)-1), "most trees", why)
		}
		fewest := sample.Must(adapters.FewestForests(g.Context(), g.rows, row.Ends, g.options.Forbid))
		if size, why, ok := pack(fewest, countOf(fewest)); ok && size > 0 {
			within := g.count(func(r row) bool { return r.U != r.V && !crossing([][]int{why.Dense})(r) })
			g.must(size+len(why.Loops) == len(g.allowed()), "loops", why)
			g.must(within == why.Within && within > (why.Count-1)*(len(why.Dense)-1), "fewest forests", why)
		}
	})
}
