package search_test

import (
	"encoding/json"
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// threeWay is an assignment in three dimensions, and its cheapest total by dynamic programming. Its rules are quotas,
// or else matroids, of which the third needs cuts.
func threeWay(random *rand.Rand, side int, asMatroids bool) (q question, cheapest int) {
	q.Ground, q.Search = lists.Range[int](side*side*side), true
	cost := sample.Table(len(q.Ground), func() int { return 1 + random.IntN(1000) })
	q.Goals = []plan.Goal[int]{plan.Minimize(cost)}
	for _, step := range []int{1, side, side * side} {
		class := func(e int) int { return e / step % side }
		rule := plan.Quota(class, plan.Between[int](0, 1))
		if asMatroids {
			rule = plan.Independent(sample.Must(matroid.Partition(q.Ground, class, nil)))
		}
		q.Rules = append(q.Rules, rule)
	}
	best := map[[2]int]int{{}: 0} // by the classes that are used in the first two dimensions
	for layer := range side {
		next := map[[2]int]int{}
		for used, total := range best {
			for e := range side * side {
				more := [2]int{used[0] | 1<<(e%side), used[1] | 1<<(e/side)}
				known, ok := next[more]
				if own := total + cost(layer*side*side+e); more[0] != used[0] && more[1] != used[1] && (!ok || own < known) {
					next[more] = own
				}
			}
		}
		best = next
	}
	return q, best[[2]int{1<<side - 1, 1<<side - 1}]
}

// path is the shortest path through random points, and its length by dynamic programming (Held and Karp).
func path(random *rand.Rand, points int) (q question, shortest int) {
	q.Ground, q.Search = lists.Range[int](points*points), true
	ends := func(e int) (int, int) { return e / points, e % points }
	x, y := random.Perm(100), random.Perm(100)
	distance := func(u, v int) int { return max(x[u]-x[v], x[v]-x[u]) + max(y[u]-y[v], y[v]-y[u]) }
	q.Rules = []plan.Rule[int]{
		plan.Independent(sample.Must(graphic.Sparse(q.Ground, ends, 1, 1))), plan.Degree(ends, matroid.Each[int](2)),
	}
	q.Goals = []plan.Goal[int]{plan.Minimize(func(e int) int { return distance(ends(e)) })}
	best := make([][]int, 1<<points) // by the points that are visited, and the last of them
	for visited := range best {
		best[visited] = lists.Filled(points, 1<<30)
		for last := range points {
			before := visited &^ (1 << last)
			for u := 0; before != visited && u < points; u++ {
				best[visited][last] = min(best[visited][last], best[before][u]+distance(u, last))
			}
			if visited == 1<<last {
				best[visited][last] = 0
			}
		}
	}
	return q, slices.Min(best[len(best)-1])
}

// knapsack is the least loss within a budget at any size, and that by dynamic programming.
func knapsack(random *rand.Rand, items int) (q question, least int) {
	q.Ground, q.Size, q.Search = lists.Range[int](items), plan.AnySize(), true
	size := sample.Table(items, func() int { return 20 + random.IntN(80) })
	loss := sample.Table(items, func() int { return random.IntN(20) })
	best := make([]int, 17*items)
	for e := range items {
		for room := len(best) - 1; room >= size(e); room-- {
			best[room] = min(best[room], best[room-size(e)]+loss(e)-3*size(e))
		}
	}
	q.Rules = []plan.Rule[int]{plan.AtMost(size, len(best)-1)}
	q.Goals = []plan.Goal[int]{plan.Minimize(func(e int) int { return loss(e) - 3*size(e) })}
	return q, best[len(best)-1]
}

// vans loads each parcel on one of three vans, within tight budgets, and finds the least cost by dynamic programming.
func vans(random *rand.Rand, parcels int) (q question, cheapest int) {
	const count = 3
	q.Ground, q.Search = lists.Range[int](count*parcels), true
	size := sample.Table(len(q.Ground), func() int { return 2 + random.IntN(11) })
	cost := sample.Table(len(q.Ground), func() int { return random.IntN(20) })
	room := 6 * parcels / count
	q.Rules = rules{
		plan.Quota(func(e int) int { return e / count }, plan.Between[int](1, 1)),
		plan.AtMostEach(func(e int) int { return e % count }, size, matroid.Each[int](room)),
	}
	q.Goals = []plan.Goal[int]{plan.Minimize(cost)}
	best := map[[count]int]int{{}: 0} // by the loads
	for parcel := range parcels {
		next := map[[count]int]int{}
		for loads, total := range best {
			for van := range count {
				e, more := parcel*count+van, loads
				more[van] += size(e)
				if known, ok := next[more]; more[van] <= room && (!ok || total+cost(e) < known) {
					next[more] = total + cost(e)
				}
			}
		}
		best = next
	}
	return q, slices.Min(slices.Collect(maps.Values(best)))
}

// classic returns a question that takes a real search, and its best total.
func classic(seed uint64) (question, int) {
	random := sample.Seeded(seed)
	switch seed % 4 {
	case 0:
		if seed%8 == 4 {
			return vans(random, 14)
		}
		return path(random, 13)
	case 1:
		return knapsack(random, 60)
	}
	return threeWay(random, 7, seed%4 == 2)
}

// copyOf returns a result whose proof has been through JSON.
func copyOf(found plan.Result[int]) plan.Result[int] {
	text := sample.Must(json.Marshal(found.Search))
	found.Search = &plan.SearchProof{}
	sample.Must(0, json.Unmarshal(text, found.Search))
	return found
}

func TestAgainstDynamicProgramming(t *testing.T) {
	t.Parallel()
	var branches, cuts, covers, fixings int
	for seed := range seeds(40) {
		q, best := classic(seed)
		found := sample.Must(plan.Solve(t.Context(), q))
		err := plan.Verify(q, copyOf(found))
		if err != nil || found.Values[0].Number.Cmp(whole(best)[0]) != 0 {
			t.Fatalf("seed %d: the best is %d, yet it has %v and the verdict %v", seed, best, found.Values, err)
		}
		if again := sample.Must(plan.Solve(t.Context(), q)); !reflect.DeepEqual(found, again) {
			t.Fatalf("seed %d: a second solve has another result", seed)
		}
		steps := slices.Concat(found.Search.Trees...)
		branches += lists.Count(steps, func(s plan.Step) bool { return s.Branch })
		cuts += lists.Count(steps, func(s plan.Step) bool { return s.Cut != nil && s.Weights == nil })
		covers += lists.Count(steps, func(s plan.Step) bool { return s.Weights != nil })
		fixings += lists.Count(steps, func(s plan.Step) bool { return !s.Branch && s.Out != nil })
	}
	if branches == 0 || cuts == 0 || covers == 0 && !sample.Brief() || fixings == 0 {
		t.Errorf("the proofs had %d branches, %d cuts, %d covers and %d fixings", branches, cuts, covers, fixings)
	}
}

func isLeaf(s plan.Step) bool { return !s.Branch && len(s.In)+len(s.Out)+len(s.Cut) == 0 }

func TestVerifyRejectsBrokenProofs(t *testing.T) {
	t.Parallel()
	leaves, spoiled := 0, 0
	for seed := range uint64(12) {
		q, _ := classic(seed)
		found := sample.Must(plan.Solve(t.Context(), q))
		last := len(found.Search.Trees) - 1
		isRejected := func(alter func(plan.Tree) plan.Tree) bool {
			altered := copyOf(found)
			altered.Search.Trees[last] = alter(altered.Search.Trees[last])
			return errors.Is(plan.Verify(q, altered), intersection.ErrRejected)
		}
		tree := found.Search.Trees[last]
		for i, step := range tree[:min(len(tree), 30)] {
			if !isLeaf(step) || len(tree) == 1 {
				continue
			}
			leaves++
			if !isRejected(func(tree plan.Tree) plan.Tree { return slices.Delete(tree, i, i+1) }) {
				t.Fatalf("seed %d: it verifies without the leaf at %d", seed, i)
			}
			if !isRejected(func(tree plan.Tree) plan.Tree { return slices.Insert(tree, len(tree), step) }) {
				t.Fatalf("seed %d: it verifies with a leaf after the last", seed)
			}
			// Some other multipliers serve as well, but a negative one never does.
			for _, factor := range []int64{-1, 64} {
				if step.Multipliers == nil {
					break
				}
				fails := isRejected(func(tree plan.Tree) plan.Tree {
					tree[i].Multipliers[0] *= factor
					return tree
				})
				if factor < 0 && !fails {
					t.Fatalf("seed %d: it verifies with a negative multiplier at %d", seed, i)
				} else if factor > 0 && fails {
					spoiled++
				}
			}
		}
	}
	if spoiled == 0 || spoiled < leaves/4 {
		t.Errorf("a multiplier 64 times as high spoiled %d of %d leaves", spoiled, leaves)
	}
}

// TestNoProofPassesForAWorseSet lends the proof of the best set to the next best, whole and altered at random.
func TestNoProofPassesForAWorseSet(t *testing.T) {
	t.Parallel()
	tried := 0
	for seed := range seeds(400) {
		in := draw(seed, 8)
		found, err := plan.Solve(t.Context(), in.question)
		if err != nil || found.Search == nil {
			continue
		}
		forged := plan.Result[int]{Infeasible: true, Search: found.Search}
		all := in.solutions()
		isWorse := func(set []int) bool { return in.compareGoals(set, found.Set) < 0 }
		if at := slices.IndexFunc(all, isWorse); at >= 0 && seed%4 != 0 {
			forged = found
			forged.Set, forged.Values = all[at], sample.Must(plan.Evaluate(in.question, all[at]))[0]
			if in.size == largest {
				forged.MaxSize = len(all[at])
			}
		} else {
			forged.Search = &plan.SearchProof{Exact: found.Search.Exact, Trees: append(slices.Clip(found.Search.Trees), nil)[:1]}
		}
		for round := range 12 {
			altered := copyOf(forged)
			for i := range altered.Search.Trees {
				altered.Search.Trees[i] = scramble(in.random, altered.Search.Trees[i], round)
			}
			tried++
			if err := plan.Verify(in.question, altered); !errors.Is(err, intersection.ErrRejected) {
				t.Fatalf("%s: %v with %+v has the verdict %v", in.label, forged.Set, altered.Search, err)
			}
		}
	}
	if tried == 0 {
		t.Error("no proof was tried")
	}
}

// scramble makes so many changes, of which most leave a tree well formed.
func scramble(random *rand.Rand, tree plan.Tree, changes int) plan.Tree {
	some := func() []int { return random.Perm(8)[:1+random.IntN(4)] }
	for range changes {
		at := random.IntN(len(tree) + 1)
		priced := plan.Step{Limits: []int{random.IntN(6)}, Multipliers: []int64{random.Int64N(9)}}
		priced.Exponent = random.IntN(9) - 4
		switch random.IntN(7) {
		case 0:
			tree = slices.Insert(tree, at, plan.Step{Branch: true, In: some()[:1]}, priced)
		case 1:
			tree = slices.Insert(tree, at, plan.Step{Cut: some(), Matroid: random.IntN(3)})
		case 2:
			priced.In = some()
			tree = slices.Insert(tree, at, priced)
		case 3:
			priced.Out = some()
			tree = slices.Insert(tree, at, priced)
		case 4:
			cut := plan.Step{Cut: some(), Limits: priced.Limits}
			cut.Weights = lists.Map(cut.Cut, func(int) int64 { return random.Int64N(7) - 2 })
			tree = slices.Insert(tree, at, cut)
		default:
			tree = slices.Delete(tree, at, min(at+1, len(tree)))
		}
	}
	return tree
}

// TestATreeThatIsLeftOutIsSearchedAgain stands for a proof that was too long to keep.
func TestATreeThatIsLeftOutIsSearchedAgain(t *testing.T) {
	t.Parallel()
	for seed := range seeds(200) {
		q := draw(seed, 9).question
		if seed%16 < 4 {
			q, _ = classic(seed)
		}
		found, err := plan.Solve(t.Context(), q)
		if found.Search == nil {
			continue
		}
		clear(found.Search.Trees)
		if verdict := plan.Verify(q, found); !errors.Is(verdict, err) {
			t.Fatalf("seed %d: the solve ended with %v, and the verdict is %v", seed, err, verdict)
		}
	}
}
