package plan_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

func TestFloatsOfAnyMagnitudeCountExactly(t *testing.T) {
	t.Parallel()
	const n = mixedSize
	for seed := range seeds(500) {
		random := sample.Seeded(uint64(seed))
		c := mixedTrial(random)
		q := c.question
		var weights [2]func(int) float64
		for i := range weights {
			weights[i] = sample.Table(n, func() float64 { return math.Ldexp(float64(random.IntN(4)-1), 450*(random.IntN(5)-2)) })
			q.Goals = append(q.Goals, plan.Maximize(weights[i]))
		}
		compare := func(a, b []int) (order int) {
			for i := 0; order == 0 && i < len(weights); i++ {
				order = exactTotal(a, weights[i]).Cmp(exactTotal(b, weights[i]))
			}
			return order
		}
		q.Ties = true
		result, err := plan.Solve(t.Context(), q)
		if len(c.ranked) == 0 {
			continue
		}
		best := slices.MaxFunc(c.ranked, compare)
		if err := errors.Join(err, plan.Verify(q, result)); err != nil || compare(result.Set, best) != 0 ||
			result.Values[1].Number.Cmp(exactTotal(best, weights[1])) != 0 {
			t.Fatalf("seed %d: got %v and %v, want %v", seed, result.Set, err, best)
		}
	}
}

func exactTotal(set []int, weight func(int) float64) *big.Rat {
	sum := new(big.Rat)
	for _, e := range set {
		sum.Add(sum, new(big.Rat).SetFloat64(weight(e)))
	}
	return sum
}

// largeQuestion is beyond exhaustive search, and has least counts that bind. Its first side is a forest for an
// odd seed, and else nested counts.
func largeQuestion(seed uint64, n int) plan.Question[int] {
	random := sample.Seeded(seed)
	draw := func(below int) func(int) int { return sample.Table(n, func() int { return random.IntN(below) }) }
	ground, from, to, color := lists.Range[int](n), draw(n/6), draw(n/6), draw(n/60)
	noise, rank := draw([]int{5, 1000}[seed/2%2]), draw(4)
	cost := func(e int) int { return noise(e) * (1 + color(e)%3) }
	q := plan.Question[int]{Ground: ground, Rules: []plan.Rule[int]{plan.Quota(color, plan.Between[int](7, 14))}}
	if seed%2 == 1 {
		forest := sample.Must(graphic.Forests(ground, func(e int) (int, int) { return from(e), to(e) }))
		q.Rules = append(q.Rules, plan.Independent(forest))
	} else {
		q.Rules = append(q.Rules, plan.Quota(from, plan.Between[int](0, 2)),
			plan.Quota(func(e int) int { return from(e) / 10 }, plan.Between[int](8, 11)))
	}
	goals := []plan.Goal[int]{
		plan.Minimize(cost), plan.Even(color), plan.Ranks(rank), plan.MinMax(cost), plan.Keep(ground[:n/2]),
	}
	q.Goals = lists.Pick(goals, random.Perm(len(goals))[:3])
	q.Size = []plan.Size{{}, plan.Exactly(n / 7), plan.AnySize()}[seed%3]
	return q
}

func TestLargerAnswersVerifyAndRepeat(t *testing.T) {
	t.Parallel()
	for seed := range uint64(seeds(24)) {
		q := largeQuestion(seed, 2400)
		q.Ties, q.Why = true, []int{int(seed)}
		result, err := plan.Solve(t.Context(), q)
		if err := errors.Join(err, plan.Verify(q, result)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if seed < 4 && !reflect.DeepEqual(result, sample.Must(plan.Solve(t.Context(), q))) {
			t.Errorf("seed %d: a second solve differs", seed)
		}
	}
}

func TestAStopGivesASolutionOrNoneAndTrueBounds(t *testing.T) {
	t.Parallel()
	withSet, withBound := 0, 0
	for seed := range uint64(seeds(12)) {
		q := largeQuestion(seed, 1200)
		q.Goals = slices.Insert(q.Goals, 0, plan.Minimize(func(e int) int { return e * e % 97 }))
		best := sample.Must(plan.Solve(t.Context(), q))
		for reports := 0; ; reports += 1 + reports/2 {
			result, err := stopAfter(t, q, reports)
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || result.Optimal || result.MaxSize < best.MaxSize || !isRejected(q, result) {
				t.Fatalf("seed %d, after %d reports: %v, at most %d", seed, reports, err, result.MaxSize)
			}
			if result.Bound != nil {
				withBound++
				if result.Bound.Cmp(best.Values[0].Number) > 0 {
					t.Fatalf("seed %d: the bound %v is beyond the best, %v", seed, result.Bound, best.Values[0])
				}
			}
			if result.Set != nil {
				withSet++
				if values, err := plan.Evaluate(q, result.Set); err != nil || fmt.Sprint(values[0]) != fmt.Sprint(result.Values) {
					t.Fatalf("seed %d: the values are %v and %v, not %v", seed, values, err, result.Values)
				}
			}
		}
	}
	if withSet == 0 || withBound == 0 {
		t.Errorf("%d stops had a set, and %d a bound", withSet, withBound)
	}
}

func stopAfter(t *testing.T, q plan.Question[int], reports int) (plan.Result[int], error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	q.Progress = func(intersection.Progress) {
		reports--
		if reports < 0 {
			cancel()
		}
	}
	return plan.Solve(ctx, q)
}

func TestBadQuestionsAreNamed(t *testing.T) {
	type (
		question = plan.Question[int]
		rules    = []plan.Rule[int]
		goals    = []plan.Goal[int]
	)
	bit := func(place int) func(int) int { return func(e int) int { return e >> place & 1 } }
	one, nan := plan.Between[int](0, 1), func(int) float64 { return math.NaN() }
	upsideDown := plan.Between[int](3, 2)
	two := rules{plan.Quota(bit(0), one), plan.Quota(bit(1), one)}
	elsewhere := sample.Must(matroid.Uniform([]int{8, 9}, 1))
	for says, c := range map[string]struct {
		q    question
		kind error
	}{
		"the size -1 is negative":      {question{Size: plan.Exactly(-1)}, matroid.ErrArgument},
		"required element 9":           {question{Require: []int{9}}, matroid.ErrElement},
		"forbidden element 9":          {question{Forbid: []int{9}}, matroid.ErrElement},
		"questioned element 9":         {question{Why: []int{9}}, matroid.ErrElement},
		"Rules[0] did not come from":   {question{Rules: rules{{}}}, matroid.ErrArgument},
		"Goals[0]: ":                   {question{Goals: goals{{}}}, matroid.ErrArgument},
		"function is nil":              {question{Goals: goals{plan.Even[int, int](nil)}}, matroid.ErrArgument},
		"at least 3 and at most 2":     {question{Rules: rules{plan.Quota(bit(0), upsideDown)}}, matroid.ErrArgument},
		"have the question's elements": {question{Rules: rules{plan.Independent(elsewhere)}}, intersection.ErrGround},
		"NaN":                          {question{Goals: goals{plan.MinMax(nan)}}, matroid.ErrArgument},
		"do not come down to two":      {question{Rules: append(two[:2:2], plan.Quota(bit(2), one))}, plan.ErrThirdRule},
		"NP-hard":                      {question{Rules: two, Goals: goals{plan.Even(bit(2))}}, plan.ErrThirdRule},
	} {
		c.q.Ground = lists.Range[int](8)
		_, err := plan.Solve(t.Context(), c.q)
		verdict := plan.Verify(c.q, plan.Result[int]{})
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), says) || !errors.Is(verdict, c.kind) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

// noMatroid allows {0}, and {1, 2}.
type noMatroid struct{}

func (noMatroid) Ground() []int { return []int{0, 1, 2} }

func (noMatroid) Independent(set []int) bool { return len(set) < 2 || !slices.Contains(set, 0) }

func TestARuleThatIsNoMatroidNeverGivesABrokenSet(t *testing.T) {
	for seed := range seeds(300) {
		random := sample.Seeded(uint64(seed))
		q := newTrial(random, 3, matroidSide(noMatroid{}), countsSide(random, 3), drawKinds(random, 3)...).question
		q.Ties = true
		result, err := plan.Solve(t.Context(), q)
		_, isFault := errors.AsType[*intersection.AxiomError[int]](err)
		if err == nil {
			_, err = plan.Evaluate(q, result.Set)
		}
		if err != nil && !isFault && !errors.Is(err, intersection.ErrInfeasible) {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
