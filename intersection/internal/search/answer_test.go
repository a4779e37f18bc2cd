package search_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

type rules = []plan.Rule[int]

func TestTwoRulesGoToThePlainSolver(t *testing.T) {
	q, _ := threeWay(sample.Seeded(1), 4, true)
	q.Rules, q.Ties = q.Rules[:2], true
	found := sample.Must(plan.Solve(t.Context(), q))
	q.Search = false
	plain := sample.Must(plan.Solve(t.Context(), q))
	if !reflect.DeepEqual(found, plain) || found.Search != nil || plan.Verify(q, found) != nil {
		t.Errorf("it has %+v, and the plain solver %+v", found, plain)
	}
}

func TestBadQuestionsNameTheirCause(t *testing.T) {
	own := func(e int) float64 { return float64(e) }
	budget, ends := plan.AtMost(own, 3), func(e int) (int, int) { return e, e + 1 }
	inverse := func(class float64) float64 { return 1 / class }
	for cause, q := range map[string]question{
		"Ties are not answered":          {Rules: rules{budget}, Ties: true},
		"one for limits, is nil":         {Rules: rules{plan.AtMostEach(own, own, nil)}},
		"class 0 has the limit +Inf":     {Rules: rules{plan.AtLeastEach(own, own, inverse)}},
		"at least 2 edges and at most 1": {Rules: rules{plan.DegreeWithin(ends, plan.Between[int](2, 1))}},
		"at least 3 and at most 2":       {Rules: rules{plan.QuotaOrNone(own, plan.Between[float64](3, 2))}},
		"value function is nil":          {Rules: rules{plan.Apart[int, int](nil, nil)}},
		"in Goals[0]":                    {Goals: []plan.Goal[int]{plan.Draw[int]("", nil)}},
		"size -1 is negative":            {Rules: rules{budget}, Size: plan.Exactly(-1)},
		"weight function is nil":         {Rules: rules{plan.AtLeast[int, int](nil, 1)}},
		"the limit is NaN":               {Rules: rules{plan.Within(own, 0, math.NaN())}},
		"element 0 has weight +Inf":      {Rules: rules{plan.AtMost(func(e int) float64 { return 1 / own(e) }, 1)}},
		"most function is nil":           {Rules: rules{plan.Degree(ends, nil)}},
		"cannot have at most -1 edg":     {Rules: rules{plan.Degree(ends, matroid.Each[int](-1))}},
	} {
		q.Ground, q.Search = lists.Range[int](4), true
		_, err := plan.Solve(t.Context(), q)
		if !errors.Is(err, matroid.ErrArgument) || !strings.Contains(err.Error(), cause) {
			t.Errorf("the error is %v, not %q", err, cause)
		}
	}
	for _, err := range plan.Top(t.Context(), question{Ground: []int{1}, Rules: rules{budget}}) {
		if !errors.Is(err, plan.ErrThirdRule) {
			t.Errorf("Top yields %v", err)
		}
	}
}

func TestLimitsAreExact(t *testing.T) {
	inf := math.Inf(1)
	tenths := []float64{0.1, 0.2, inf}
	huge := []uint64{math.MaxUint64 - 1, 1, 1}
	for name, c := range map[string]struct {
		rule plan.Rule[int]
		size int
	}{
		"as floats, 0.1 + 0.2 is above 0.3": {plan.AtMost(func(e int) float64 { return tenths[e] }, 0.3), 1},
		"the last bit of 64 leaves room":    {plan.AtMost(func(e int) uint64 { return huge[e] }, math.MaxUint64), 2},
		"the last bit of 64 leaves none":    {plan.AtMost(func(e int) uint64 { return huge[e] }, math.MaxUint64-1), 1},
	} {
		q := question{Ground: lists.Range[int](3), Rules: rules{c.rule}, Forbid: []int{2}, Search: true}
		found := sample.Must(plan.Solve(t.Context(), q))
		if err := plan.Verify(q, found); len(found.Set) != c.size || err != nil {
			t.Errorf("%s: it has %v, and the verdict %v", name, found.Set, err)
		}
	}
}

func TestProgressShowsTheGapClosing(t *testing.T) {
	q, best := threeWay(sample.Seeded(3), 7, false)
	var standings []plan.Standing
	var last intersection.Progress
	q.Progress = func(p intersection.Progress) { last = p }
	q.Watch = func(s plan.Standing) {
		if s.Goal == 0 {
			standings = append(standings, s)
		}
	}
	found := sample.Must(plan.Solve(t.Context(), q))
	for i, s := range standings[1:] {
		if before := standings[i]; s.Best.Cmp(before.Best) > 0 || s.Bound.Cmp(before.Bound) < 0 || s.Nodes < before.Nodes {
			t.Fatalf("%+v came after %+v", s, before)
		}
	}
	isClosed := found.Standing.Gap() == 0 && found.Standing.Bound.Cmp(whole(best)[0]) == 0
	if standings[0].Gap() == 0 || !isClosed || !last.Weighing || last.Done != last.Total {
		t.Errorf("it went from %+v to %+v, with the progress %+v", standings[0], found.Standing, last)
	}
}

func TestGap(t *testing.T) {
	for want, s := range map[float64]plan.Standing{
		0.25: {Best: big.NewRat(-3, 1), Bound: big.NewRat(-4, 1)}, 1: {Best: big.NewRat(7, 1), Bound: new(big.Rat)},
		0: {Best: new(big.Rat), Bound: new(big.Rat)}, math.Inf(1): {Bound: new(big.Rat)},
	} {
		if s.Gap() != want {
			t.Errorf("%+v has the gap %v, not %v", s, s.Gap(), want)
		}
	}
}

// TestImpostorsEnd asks for no right answer, since one of the rules is no matroid.
func TestImpostorsEnd(t *testing.T) {
	t.Parallel()
	for seed := range seeds(300) {
		m1, m2 := sample.WithImpostor(seed, 8)
		in := draw(seed, 8)
		in.Rules = append(rules{plan.Independent(m1), plan.Independent(m2)}, in.Rules...)[:3]
		found, err := plan.Solve(context.Background(), in.question)
		_, isFault := errors.AsType[*intersection.AxiomError[int]](err)
		isKnown := err == nil || isFault || errors.Is(err, intersection.ErrInfeasible)
		if !isKnown || found.Set != nil && (!m1.Independent(found.Set) || !m2.Independent(found.Set)) {
			t.Fatalf("%s: it has %v and %v", in.label, found.Set, err)
		}
	}
}
