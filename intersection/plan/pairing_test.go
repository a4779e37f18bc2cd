package plan_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// pairGraph is edges between numbered vertices, each with its bounds.
type pairGraph struct {
	edges       [][2]int
	least, most []int
	takesLoops  bool
}

// drawGraph has bounds of 1 in every third graph.
func drawGraph(random *rand.Rand, vertices, edges int) pairGraph {
	g := pairGraph{least: make([]int, vertices), most: lists.Filled(vertices, 1), takesLoops: random.IntN(2) == 0}
	for range edges {
		g.edges = append(g.edges, [2]int{random.IntN(vertices), random.IntN(vertices)})
	}
	hasBounds, hasLeasts := random.IntN(3) > 0, random.IntN(2) == 0
	for v := range g.most {
		if hasBounds {
			g.most[v] = []int{0, 1, 1, 2, 2, 2, 3, 3, 4, plan.Unlimited}[random.IntN(10)]
		}
		if hasLeasts && random.IntN(3) > 0 {
			g.least[v] = random.IntN(min(g.most[v], 2) + 1)
		}
	}
	return g
}

func (g pairGraph) ends(e int) (int, int)   { return g.edges[e][0], g.edges[e][1] }
func (g pairGraph) bounds(v int) (int, int) { return g.least[v], g.most[v] }
func (g pairGraph) isLoop(e int) bool       { return g.edges[e][0] == g.edges[e][1] }

func (g pairGraph) loads(set []int) []int {
	loads := make([]int, len(g.most))
	for _, e := range set {
		for _, v := range slices.Compact(slices.Clone(g.edges[e][:])) {
			loads[v]++
		}
	}
	return loads
}

func (g pairGraph) side() side {
	rule := plan.Pairs[int, int]
	if g.takesLoops {
		rule = plan.DegreeWithin[int, int]
	}
	allows := func(set []int) bool {
		loads := g.loads(set)
		isOut := func(v int) bool { return loads[v] < g.least[v] || loads[v] > g.most[v] }
		return !slices.ContainsFunc(lists.Range[int](len(loads)), isOut) &&
			(g.takesLoops || !slices.ContainsFunc(set, g.isLoop))
	}
	return side{rules: []plan.Rule[int]{rule(g.ends, g.bounds, lists.Range[int](len(g.most))...)}, allows: allows}
}

func (g pairGraph) question() plan.Question[int] {
	return plan.Question[int]{Ground: lists.Range[int](len(g.edges)), Rules: g.side().rules}
}

func pairingTrial(seed int, mostGoals int) (*trial, pairGraph, *rand.Rand) {
	random := sample.Seeded(uint64(seed))
	g := drawGraph(random, 1+random.IntN(7), random.IntN(11))
	noRule := side{allows: func([]int) bool { return true }}
	return newTrial(random, len(g.edges), g.side(), noRule, drawKinds(random, mostGoals)...), g, random
}

func TestADegreeAloneAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	solved := 0
	for seed := range seeds(8000) {
		c, _, random := pairingTrial(seed, 3)
		q := c.question
		if len(q.Ground) > 0 {
			q.Why = []int{random.IntN(len(q.Ground))}
		}
		result, err := plan.Solve(t.Context(), q)
		verdict := plan.Verify(q, result)
		switch {
		case result.Stats.Method != intersection.Blossom:
			err = fmt.Errorf("%s has run", result.Stats.Method)
		case len(c.ranked) > 0:
			solved++
			err = errors.Join(err, verdict, c.checkResult(result))
		case !result.Infeasible || !errors.Is(err, intersection.ErrInfeasible) || fmt.Sprint(verdict) != err.Error():
			err = fmt.Errorf("there is no solution, yet solving gives %w, and verifying %w", err, verdict)
		default:
			err = nil
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if solved < seeds(8000)/3 {
		t.Errorf("only %d questions had a solution", solved)
	}
}

func TestTheRunnersUpOfADegreeAloneComeInOrder(t *testing.T) {
	t.Parallel()
	for seed := range seeds(2000) {
		if c, _, _ := pairingTrial(seed, 2); c.checkTop(t, 20) != nil {
			t.Fatalf("seed %d: %v", seed, c.checkTop(t, 20))
		}
	}
}

// These are too large for exhaustive search, and have bands that are narrower than a vertex's copies.
func TestTheBlossomMethodAgreesWithTheSearch(t *testing.T) {
	t.Parallel()
	for seed := range seeds(160) {
		random := sample.Seeded(uint64(seed))
		g := drawGraph(random, 5+random.IntN(8), 15+random.IntN(15))
		for v, most := range g.most {
			g.least[v], g.most[v] = g.least[v]*(1+seed%2), min(most, 9)*(1+seed%2)
		}
		q := g.question()
		q.Search, q.Size = true, []plan.Size{{}, plan.AnySize(), plan.Exactly(3 + random.IntN(6))}[seed%3]
		q.Goals = []plan.Goal[int]{drawAim(random, len(g.edges), "min", nil).goal}
		searched := q
		searched.Rules = append(searched.Rules, plan.AtMost(func(int) int { return 0 }, 0))
		if got, want := firstValues(t, q, 4), firstValues(t, searched, 4); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestADegreeOrNoneAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range seeds(600) {
		random := sample.Seeded(uint64(seed))
		g := drawGraph(random, 1+random.IntN(6), random.IntN(10))
		orNone := side{rules: []plan.Rule[int]{plan.DegreeOrNone(g.ends, g.bounds)}, allows: func(set []int) bool {
			loads := g.loads(set)
			isOut := func(v int) bool { return loads[v] > 0 && loads[v] < g.least[v] || loads[v] > g.most[v] }
			return !slices.ContainsFunc(lists.Range[int](len(loads)), isOut)
		}}
		c := newTrial(random, len(g.edges), orNone, side{allows: func([]int) bool { return true }}, "max")
		c.question.Search = true
		found, err := plan.Solve(t.Context(), c.question)
		verdict := plan.Verify(c.question, found)
		if fmt.Sprint(verdict) != fmt.Sprint(err) || found.Infeasible != (len(c.ranked) == 0) ||
			err == nil && !holds(c.leading(c.ranked), found.Set) {
			t.Fatalf("seed %d: got %v and %v, and verifying %v; want as in %v", seed, found.Set, err, verdict, c.ranked)
		}
	}
}

// Results that the release saved have such proofs.
func TestTheProofOfASearchStillHoldsForADegreeAlone(t *testing.T) {
	for seed := range seeds(100) {
		c, _, _ := pairingTrial(seed, 1)
		found, err := lists.First(plan.TopBy(t.Context(), intersection.BranchAndBound, c.question))
		if verdict := plan.Verify(c.question, found); found.Search == nil || fmt.Sprint(verdict) != fmt.Sprint(err) {
			t.Fatalf("seed %d: solving gives %v, and verifying %v", seed, err, verdict)
		}
	}
}

func TestLargerPairingsVerify(t *testing.T) {
	t.Parallel()
	for seed := range seeds(400) {
		random := sample.Seeded(uint64(seed))
		vertices := 20 + random.IntN(200)
		g := drawGraph(random, vertices, vertices*(2+random.IntN(7))/2)
		if seed%2 == 0 { // a band has short odd cycles everywhere
			for e, ends := range g.edges {
				g.edges[e][1] = (ends[0] + 1 + ends[1]%4) % vertices
			}
			clear(g.least)
		}
		q := g.question()
		q.Size = []plan.Size{{}, plan.AnySize(), plan.Exactly(vertices / 3)}[seed%3]
		for _, kind := range drawKinds(random, 2) {
			q.Goals = append(q.Goals, drawAim(random, len(g.edges), kind, nil).goal)
		}
		if found, err := plan.Solve(t.Context(), q); fmt.Sprint(plan.Verify(q, found)) != fmt.Sprint(err) {
			t.Fatalf("seed %d: solving gives %v, and verifying %v", seed, err, plan.Verify(q, found))
		}
	}
}

func TestPairsCountFloatsAndHugeIntegersExactly(t *testing.T) {
	edges := [][2]int{{0, 1}, {2, 3}, {0, 2}, {1, 3}, {1, 2}}
	square := pairGraph{edges: edges, least: make([]int, 4), most: []int{1, 1, 1, 1}}
	floats := func(weights ...float64) plan.Goal[int] {
		return plan.Minimize(func(e int) float64 { return weights[e] })
	}
	huge := []int64{math.MaxInt64, math.MaxInt64 - 1, math.MaxInt64, math.MaxInt64, math.MinInt64}
	for i, c := range []struct {
		goal plan.Goal[int]
		want []int
	}{
		{floats(0.1, 0.2, 0.3, 0, 0), []int{2, 3}}, // as the float 0.3 is less than the sum of the other two
		{floats(1e300, 2e-300, 1e300, 3e-300, -1e308), []int{0, 1}},
		{floats(math.MaxFloat64, 5e-324, math.MaxFloat64, 0, 1), []int{2, 3}},
		{plan.Minimize(func(e int) int64 { return huge[e] }), []int{0, 1}},
	} {
		q := square.question()
		q.Goals = []plan.Goal[int]{c.goal}
		found, err := plan.Solve(t.Context(), q)
		if err := errors.Join(err, plan.Verify(q, found)); err != nil || !slices.Equal(found.Set, c.want) {
			t.Errorf("case %d: got %v and %v, want %v", i, found.Set, err, c.want)
		}
	}
}

func TestWhatTheBlossomMethodDoesNotTakeIsSearchedOrRefused(t *testing.T) {
	q := pairGraph{edges: [][2]int{{0, 1}, {1, 2}, {0, 2}}, least: make([]int, 3), most: []int{1, 1, 1}}.question()
	even, ties, curve := q, q, q
	even.Goals, ties.Ties = []plan.Goal[int]{plan.Even(func(e int) int { return e % 2 })}, true
	curve.Goals, curve.Curve = []plan.Goal[int]{plan.Minimize(func(e int) int { return e })}, true
	for want, questions := range map[error][]plan.Question[int]{
		plan.ErrThirdRule: {even}, matroid.ErrArgument: {ties, curve},
	} {
		for _, q := range questions {
			if _, err := plan.Solve(t.Context(), q); !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
	}
	even.Search = true
	if found := sample.Must(plan.Solve(t.Context(), even)); found.Stats.Method != intersection.BranchAndBound {
		t.Errorf("even loads went to %s", found.Stats.Method)
	}
	_, err1 := plan.Divide(q.Ground, q.Rules...)
	_, err2 := plan.Shortfalls(t.Context(), q, []int{0}, plan.ByElements)
	if !errors.Is(err1, plan.ErrThirdRule) || !errors.Is(err2, plan.ErrThirdRule) {
		t.Errorf("calls that need two sides give %v and %v", err1, err2)
	}
}

func TestAStoppedPairingHasASolutionAndTrueBounds(t *testing.T) {
	t.Parallel()
	stops := 0
	for seed := range seeds(60) {
		random := sample.Seeded(uint64(seed))
		g := drawGraph(random, 40, 200)
		q := g.question()
		q.Size, q.Why = []plan.Size{{}, plan.AnySize(), plan.Exactly(17)}[seed%3], []int{3}
		for _, kind := range append([]string{"max"}, drawKinds(random, 1)...) {
			q.Goals = append(q.Goals, drawAim(random, len(g.edges), kind, nil).goal)
		}
		best, err := plan.Solve(t.Context(), q)
		for left := 0; err == nil; left += 1 + left/3 {
			got, err := plan.Solve(fixture.Fuse(t.Context(), left), q)
			if err == nil {
				break
			}
			stops++
			isTrue := got.MaxSize >= best.MaxSize && got.Bound.Cmp(best.Values[0].Number) >= 0 && !got.Optimal
			if !errors.Is(err, context.Canceled) || !isTrue || got.Set != nil && !g.side().allows(got.Set) ||
				got.Set == nil && slices.Max(g.least) == 0 {
				t.Fatalf("seed %d, after %d checks: got %+v and %v; the best has %v", seed, left, got, err, best.Values)
			}
		}
	}
	if stops < seeds(60) {
		t.Errorf("only %d solves were stopped", stops)
	}
}

// alterations lists changes of one number, or of one list, each of which must spoil a proof.
func alterations(p *plan.PairingProof) (all []func()) {
	bump := func(price *big.Int) {
		for _, by := range []int64{-1, 1} {
			all = append(all, func() { price.Add(price, big.NewInt(by)) })
		}
	}
	all = append(all, func() { p.Barrier = append(p.Barrier, -1) }, func() { p.Prices = append(p.Prices, plan.Prices{}) })
	if len(p.Barrier) > 0 {
		all = append(all, func() { p.Barrier = append(p.Barrier, p.Barrier[0]) })
	}
	if len(p.Prices) == 0 {
		return all
	}
	last := &p.Prices[len(p.Prices)-1]
	all = append(all, func() { p.Prices = p.Prices[1:] }, func() { last.PerPair = nil },
		func() { last.Vertices = last.Vertices[1:] }, func() { last.Vertices[0] = nil })
	for _, price := range last.Vertices {
		bump(price)
	}
	for i := range last.OddSets {
		set := &last.OddSets[i]
		bump(set.Price)
		all = append(all, func() { set.Sets = append(set.Sets, i) }, func() { set.Vertices = append(set.Vertices, 0, 0) })
		if len(set.Vertices) > 0 {
			all = append(all, func() { set.Vertices = set.Vertices[1:] })
		}
	}
	return all
}

func TestAlteredPairingProofsAreRejected(t *testing.T) {
	t.Parallel()
	withSets, withBarriers := 0, 0
	for seed := range seeds(400) {
		random := sample.Seeded(uint64(seed))
		g := drawGraph(random, 11, 16)
		q := g.question()
		q.Goals = []plan.Goal[int]{drawAim(random, len(g.edges), "max", nil).goal}
		found, err := plan.Solve(t.Context(), q)
		if err != nil {
			continue
		}
		saved := sample.Must(json.Marshal(found.Proof))
		withSets += min(1, len(found.Proof.Pairing.Prices[0].OddSets))
		withBarriers += min(1, len(found.Proof.Pairing.Barrier))
		for i := range alterations(found.Proof.Pairing) {
			altered := found
			altered.Proof = plan.Proof{}
			if err := errors.Join(json.Unmarshal(saved, &altered.Proof), plan.Verify(q, altered)); err != nil {
				t.Fatalf("seed %d: a saved proof gets %v", seed, err)
			}
			alterations(altered.Proof.Pairing)[i]()
			if err := plan.Verify(q, altered); !errors.Is(err, intersection.ErrRejected) {
				t.Fatalf("seed %d: alteration %d gets %v", seed, i, err)
			}
		}
	}
	if min(withSets, withBarriers) < seeds(400)/20 {
		t.Errorf("only %d proofs had odd sets, and %d a barrier", withSets, withBarriers)
	}
}

func TestOnlyTheCenterOfAStarIsItsBarrier(t *testing.T) {
	q := pairGraph{edges: [][2]int{{0, 1}, {1, 2}, {1, 3}}, least: make([]int, 4), most: []int{1, 1, 1, 1}}.question()
	found := sample.Must(plan.Solve(t.Context(), q))
	for _, barrier := range sample.AllSubsets(4) {
		found.Proof.Pairing.Barrier = barrier
		if err := plan.Verify(q, found); (err == nil) != slices.Equal(barrier, []int{1}) {
			t.Errorf("the barrier %v gets %v", barrier, err)
		}
	}
}

// A forger may take any solution, and the proof of the question itself or of one that is nearly the same.
func TestNoPairingProofVouchesForAWorseSolution(t *testing.T) {
	t.Parallel()
	for seed := range seeds(1200) {
		c, g, random := pairingTrial(seed, 2)
		if len(c.ranked) == 0 {
			continue
		}
		q, best := c.question, c.leading(c.ranked)
		set := c.feasible[random.IntN(len(c.feasible))]
		narrow, other := q, q
		narrow.Forbid = lists.Without(q.Ground, set)
		other.Size = plan.Exactly(len(g.edges) + 1)
		for _, like := range []plan.Question[int]{q, narrow, other} {
			forged, _ := plan.Solve(t.Context(), like)
			if !forged.Infeasible {
				forged.Set, forged.Values = set, sample.Must(plan.Evaluate(q, set))[0]
			}
			if err := plan.Verify(q, forged); !errors.Is(err, intersection.ErrRejected) && (err != nil || !holds(best, set)) {
				t.Fatalf("seed %d: %v gets %v, and the best are %v", seed, forged.Set, err, best)
			}
		}
	}
}

// checkClasses is given the solutions within the most counts.
func (g pairGraph) checkClasses(classes plan.PairClasses[int], withinMosts [][]int) error {
	usable, isFeasible := lists.Distinct(slices.Concat(withinMosts...)), slices.ContainsFunc(withinMosts, g.side().allows)
	wants := slices.Clone(g.most)
	for v, degree := range g.loads(usable) {
		if classes.OfLeasts {
			wants[v] = g.least[v]
		} else if wants[v] == plan.Unlimited {
			wants[v] = degree
		}
	}
	lack := func(set, vertices []int) int {
		loads := g.loads(set)
		return sample.Total(vertices, func(v int) int { return max(0, wants[v]-loads[v]) })
	}
	all := lists.Range[int](len(g.most))
	if classes.OfLeasts == isFeasible || classes.OfLeasts && len(classes.Crowds) == 0 ||
		!slices.Equal(lists.Sorted(slices.Concat(classes.Short, classes.Barrier, classes.Rest)), all) {
		return errors.New("they do not divide the vertices, or are wrong about the least counts")
	}
	size, short := sample.Largest(withinMosts), []int(nil)
	for _, set := range withinMosts {
		isLargest := len(set) == size && isFeasible
		for _, crowd := range classes.Crowds {
			if own := lack(set, slices.Concat(crowd.Groups...)); own < crowd.Missing || isLargest && own != crowd.Missing {
				return fmt.Errorf("in %v, %+v lacks %d", set, crowd, own)
			}
		}
		if isLargest {
			short = append(short, slices.DeleteFunc(slices.Clone(all), func(v int) bool { return lack(set, []int{v}) == 0 })...)
		}
	}
	if isFeasible && !slices.Equal(lists.Distinct(short), lists.Sorted(classes.Short)) {
		return fmt.Errorf("the short vertices are %v", lists.Distinct(short))
	}
	return nil
}

func TestGallaiEdmondsAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range seeds(8000) {
		random := sample.Seeded(uint64(seed))
		g := drawGraph(random, 1+random.IntN(8), random.IntN(12))
		g.takesLoops = false
		if seed%4 == 0 {
			g.least = lists.Map(g.most, func(most int) int { return most % plan.Unlimited })
		}
		capped := g
		capped.least = make([]int, len(g.least))
		withinMosts := sample.Subsets(len(g.edges), capped.side().allows)
		classes := sample.Must(plan.GallaiEdmonds[int](t.Context(), g.question()))
		if err := g.checkClasses(classes, withinMosts); err != nil {
			t.Fatalf("seed %d: %+v has %+v: %v", seed, g, classes, err)
		}
	}
}

func TestGallaiEdmondsNamesWhatItCannotTake(t *testing.T) {
	g := pairGraph{edges: [][2]int{{0, 1}, {1, 1}, {1, 2}}, least: make([]int, 3), most: []int{1, 1, 1}}
	conflicting := g.question()
	conflicting.Require = []int{0, 2}
	_, wrongType := plan.GallaiEdmonds[string](t.Context(), g.question())
	_, noDegree := plan.GallaiEdmonds[int](t.Context(), plan.Question[int]{})
	_, conflict := plan.GallaiEdmonds[int](t.Context(), conflicting)
	g.takesLoops = true
	_, loop := plan.GallaiEdmonds[int](t.Context(), g.question())
	for i, err := range []error{wrongType, noDegree, loop} {
		if !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("case %d gets %v", i, err)
		}
	}
	if !errors.Is(conflict, intersection.ErrInfeasible) {
		t.Errorf("a conflict gets %v", conflict)
	}
}
