package plan_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

var methods = []string{
	intersection.NetworkFlow, intersection.AugmentingPaths, intersection.WeightSplitting,
	intersection.Lexicographic, intersection.BranchAndBound,
}

// methodsFor lists those that can answer a question.
func methodsFor(q plan.Question[int]) []string {
	later := methods[slices.Index(methods, sample.Must(plan.Method(q))):]
	return slices.DeleteFunc(slices.Clone(later), func(method string) bool {
		return method == intersection.AugmentingPaths && len(q.Goals) > 0
	})
}

// pairTrial is a question of two matroids, or of a matroid and caps, with at most one total.
func pairTrial(seed uint64, kinds ...string) (*trial, *rand.Rand) {
	const n = 7
	random, families := sample.Seeded(seed), sample.Families()
	draw := func() side {
		return matroidSide(sample.Disguises[random.IntN(3)](families[random.IntN(len(families))].Draw(random, n)))
	}
	first, second := draw(), draw()
	if class := sample.Table(n, func() int { return random.IntN(3) }); seed%3 == 0 {
		second = matroidSide(sample.Must(matroid.Partition(lists.Range[int](n), class, matroid.Each[int](2))))
		second.rules = []plan.Rule[int]{plan.Quota(class, plan.Between[int](0, 2))}
	}
	if seed%4 == 1 {
		m1, m2 := fixture.Network(seed/4, n)
		first, second = matroidSide(m1), matroidSide(m2)
	}
	return newTrial(random, n, first, second, kinds...), random
}

func TestEveryMethodThatCanAnswerAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	ran := map[string]int{}
	for seed := range uint64(seeds(600)) {
		c, random := pairTrial(seed, [][]string{nil, {"min"}, {"max"}, {"keep"}, {"minmax", "min"}}[seed%5]...)
		if seed%7 == 0 {
			c = mixedTrial(random, "max")
		}
		chosen := sample.Must(plan.Method(c.question))
		if found, _ := plan.Solve(t.Context(), c.question); found.Stats.Method != chosen {
			t.Fatalf("seed %d: %s was chosen, and %s ran", seed, chosen, found.Stats.Method)
		}
		for _, method := range methodsFor(c.question) {
			ran[method]++
			if err := c.checkBy(t, method); err != nil {
				t.Fatalf("seed %d, by %s: %v", seed, method, err)
			}
		}
	}
	if len(ran) < len(methods) {
		t.Errorf("only these ran: %v", ran)
	}
}

// checkBy checks the answer and the next few.
func (c *trial) checkBy(t *testing.T, method string) error {
	at := 0
	for found, err := range plan.TopBy(t.Context(), method, c.question) {
		if at == 0 {
			verdict := plan.Verify(c.question, found)
			if found.Stats.Method != method || fmt.Sprint(verdict) != fmt.Sprint(err) {
				return fmt.Errorf("%s gives %w, and verifying %w", found.Stats.Method, err, verdict)
			}
		}
		switch {
		case len(c.ranked) == 0 && errors.Is(err, intersection.ErrInfeasible):
			if found.Largest != nil && len(found.Largest.Set) != sample.Largest(c.feasible) {
				return fmt.Errorf("%v is not largest", found.Largest.Set)
			}
			return nil
		case at == 4, at == 1 && method == intersection.BranchAndBound && errors.Is(err, matroid.ErrArgument):
			return nil
		case err != nil || !holds(c.ranked, found.Set) || !slices.Equal(c.score(found.Set), c.score(c.ranked[at])):
			return fmt.Errorf("solution %d is %v with %w; want as in %v", at, found.Set, err, c.ranked)
		}
		at++
	}
	if at != len(c.ranked) {
		return fmt.Errorf("it lists %d of %d solutions", at, len(c.ranked))
	}
	return nil
}

func TestEachQuestionGoesToTheMostSpecialMethod(t *testing.T) {
	own, parity := func(e int) int { return e }, func(e int) int { return e % 2 }
	type question = plan.Question[int]
	caps, total := []plan.Rule[int]{plan.Quota(parity, plan.Between[int](0, 1))}, []plan.Goal[int]{plan.Minimize(own)}
	uniform := plan.Independent(sample.Must(matroid.Uniform(lists.Range[int](4), 2)))
	bare := []plan.Rule[int]{plan.Independent(matroidtest.U24())}
	for want, questions := range map[string][]question{
		intersection.NetworkFlow: {
			{}, {Rules: caps, Goals: total, Size: plan.AnySize()}, {Rules: []plan.Rule[int]{uniform}},
		},
		intersection.AugmentingPaths: {{Rules: bare}, {Rules: bare, Size: plan.Exactly(1), Require: []int{1}, Search: true}},
		intersection.WeightSplitting: {
			{Rules: bare, Goals: total, Curve: true}, {Rules: bare, Goals: total, Size: plan.AnySize()},
		},
		intersection.Lexicographic: {
			{Rules: []plan.Rule[int]{plan.Quota(parity, plan.Between[int](1, 1))}}, {Ties: true}, {Why: []int{1}},
			{Goals: append(total, total...)}, {Goals: []plan.Goal[int]{plan.MinMax(own)}},
		},
		intersection.BranchAndBound: {{Rules: []plan.Rule[int]{plan.AtMost(own, 3)}, Search: true}},
	} {
		for i, q := range questions {
			q.Ground = lists.Range[int](4)
			if found := sample.Must(plan.Solve(t.Context(), q)); found.Stats.Method != want {
				t.Errorf("question %d for %s went to %s", i, want, found.Stats.Method)
			}
		}
	}
}

func TestTheCurveHasTheBestTotalOfEachSize(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(300)) {
		c, _ := pairTrial(seed, "max")
		q := c.question
		q.Curve, q.Ties = true, seed%4 == 0
		found, err := plan.Solve(t.Context(), q)
		if len(c.ranked) == 0 {
			continue
		}
		err = errors.Join(err, plan.Verify(q, found))
		if err != nil || len(found.Curve.Totals) != found.MaxSize-len(q.Require)+1 {
			t.Fatalf("seed %d: %+v, %v", seed, found.Curve, err)
		}
		for i, total := range found.Curve.Totals {
			best := c.rank(func(set []int) bool { return len(set) == found.Curve.MinSize+i })[0]
			if err := c.checkValues(best, []plan.Value{total}); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		last := found.Curve.Totals[len(found.Curve.Totals)-1].Number
		if last.Add(last, big.NewRat(1, 1)); !isRejected(q, found) {
			t.Fatalf("seed %d: a false total verifies", seed)
		}
		if found.Curve = nil; !isRejected(q, found) {
			t.Fatalf("seed %d: it verifies without its curve", seed)
		}
	}
}

func TestVerifyRejectsAFalseLargestOrFewest(t *testing.T) {
	q := plan.Question[int]{Ground: []int{0, 1, 2}, Goals: []plan.Goal[int]{plan.Maximize(func(e int) int { return e })}}
	q.Size = plan.AnySize()
	found := sample.Must(plan.Solve(t.Context(), q))
	found.Set = q.Ground // as good, but not the fewest
	if !isRejected(q, found) {
		t.Error("a larger set passes for the fewest")
	}
	if found.Fewest = nil; plan.Verify(q, found) != nil {
		t.Error("the set does not pass for a best one")
	}
	q.Size = plan.Exactly(4)
	found, _ = plan.Solve(t.Context(), q)
	if found.Largest.Set = found.Largest.Set[1:]; !isRejected(q, found) {
		t.Error("a smaller set passes for the largest")
	}
}

func TestAWarmStartChangesNoValue(t *testing.T) {
	t.Parallel()
	var earlier plan.Result[int]
	for seed := range uint64(seeds(600)) {
		c, random := pairTrial(seed/2, [][]string{{"min"}, {"max", "ranks"}}[seed/2%2]...)
		if seed%2 == 1 { // the same question again, and else that of the seed before, which is no help
			c.question.EarlierGround = c.question.Ground
		}
		if seed/2%5 == 0 {
			c = mixedTrial(random, "max")
		}
		c.question.Earlier = &earlier
		for _, method := range methodsFor(c.question) {
			if err := c.checkBy(t, method); err != nil {
				t.Fatalf("seed %d, by %s: %v", seed, method, err)
			}
		}
		earlier, _ = plan.Solve(t.Context(), c.question)
	}
}

func TestAWarmStartSavesWork(t *testing.T) {
	g := graph(sample.Random(sample.Seeded(1), 1500))
	rules := []plan.Rule[int]{plan.Independent(g.forests()), plan.Quota(g.color, plan.Between[int](0, 1))}
	for _, ties := range []bool{false, true} {
		q := plan.Question[int]{Ground: g.ground(), Rules: rules, Goals: []plan.Goal[int]{plan.Minimize(g.cost)}, Ties: ties}
		first := sample.Must(plan.Solve(t.Context(), q))
		q.Forbid = first.Set[:2]
		cold := sample.Must(plan.Solve(t.Context(), q))
		q.Earlier = &first
		warm := sample.Must(plan.Solve(t.Context(), q))
		if steps := func(s intersection.Stats) int64 { return s.Paths + s.Bids }; steps(warm.Stats)*10 > steps(cold.Stats) ||
			warm.Values[0].String() != cold.Values[0].String() {
			t.Errorf("warm, it has %v after %+v; cold, %v after %+v", warm.Values, warm.Stats, cold.Values, cold.Stats)
		}
	}
	// A search starts from the earlier set, so even one that is stopped at once has that.
	g = sample.Random(sample.Seeded(1), 30)
	q := plan.Question[int]{Ground: g.ground(), Search: true}
	q.Rules = []plan.Rule[int]{plan.Independent(g.forests()), plan.Degree(g.ends, matroid.Each[int](2))}
	q.Earlier = new(sample.Must(plan.Solve(t.Context(), q)))
	ended, end := context.WithCancel(t.Context())
	end()
	stopped, err := plan.Solve(ended, q)
	if !errors.Is(err, context.Canceled) || !slices.Equal(stopped.Set, q.Earlier.Set) {
		t.Errorf("it has %v and %v", stopped.Set, err)
	}
}

func TestAsGivesTheWeightsOwnType(t *testing.T) {
	of := func(text string) plan.Value {
		number, _ := new(big.Rat).SetString(text)
		return plan.Value{Number: number}
	}
	for want, got := range map[string]string{
		"-128 <nil>":                 fmt.Sprintln(plan.As[int8](of("-128"))),
		"18446744073709551615 <nil>": fmt.Sprintln(plan.As[uint64](of("18446744073709551615"))),
		"1m30s <nil>":                fmt.Sprintln(plan.As[time.Duration](of("90e9"))),
		"0.1 <nil>":                  fmt.Sprintln(plan.As[float32](of("1/10"))),
		"0 the total weight overflows: 128 does not fit in int8":       fmt.Sprintln(plan.As[int8](of("128"))),
		"0 the total weight overflows: -1 does not fit in uint":        fmt.Sprintln(plan.As[uint](of("-1"))),
		"0 the total weight overflows: 0.5 does not fit in int":        fmt.Sprintln(plan.As[int](of("1/2"))),
		"0 the total weight overflows: 1e+400 does not fit in float64": fmt.Sprintln(plan.As[float64](of("1e400"))),

		"0 invalid argument: the value is [1 2], and no number": fmt.Sprintln(plan.As[int](plan.Value{Counts: []int{1, 2}})),
	} {
		if got != want+"\n" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
