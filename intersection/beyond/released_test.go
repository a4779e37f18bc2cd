package beyond_test

import (
	"context"
	"encoding/json"
	"errors"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/beyond"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// released has the signatures of commit 448b038 that .ci/api cannot follow, under the constraints that they had. If it
// compiles, so does every use of them.
func released[E, C comparable, W matroid.Weight]() {
	_ = []func(func(E) W) plan.Goal[E]{
		plan.Minimize[E, W], plan.Maximize[E, W], plan.MinMax[E, W], plan.MaxMin[E, W], plan.Ranks[E, W],
	}
	_ = []func(func(E) C) plan.Goal[E]{plan.Even[E, C]}
	_ = []func([]E) plan.Goal[E]{plan.Keep[E]}
	_ = []func(matroid.Matroid[E]) plan.Rule[E]{plan.Independent[E]}
	_ = []func(func(E) C, func(C) (int, int), ...C) plan.Rule[E]{plan.Quota[E, C]}
	_ = []func(func(E) W, W) plan.Rule[E]{beyond.AtMost[E, W], beyond.AtLeast[E, W]}
	_ = []func(func(E) W, W, W) plan.Rule[E]{beyond.Within[E, W]}
	_ = []func(func(E) (C, C), func(C) int) plan.Rule[E]{beyond.Degree[E, C]}
	_ = []func([]E, ...plan.Rule[E]) ([2]plan.Side[E], error){plan.Divide[E]}
	_, _ = []func() plan.Size{plan.AnySize}, []func(int) plan.Size{plan.Exactly}
	_ = plan.Question[E]{Rules: []plan.Rule[E]{{}}, Goals: []plan.Goal[E]{{}}, Size: plan.Size{}}
	_ = map[plan.Size]bool{} // it was comparable
}

var _ = released[string, int, float64]

func TestTheReleasedNamesStillAnswer(t *testing.T) {
	own, ends := func(e int) int { return e }, func(e int) (int, int) { return e % 3, e / 3 }
	q := plan.Question[int]{
		Ground: []int{1, 2, 3, 4, 5, 6, 7, 8},
		Rules: []plan.Rule[int]{
			beyond.AtMost(own, 14), beyond.AtLeast(own, 3), beyond.Within(own, 0, 13), beyond.Degree(ends, matroid.Each[int](3)),
		},
		Goals: []plan.Goal[int]{plan.Maximize(own)},
	}
	if _, err := plan.Solve(t.Context(), q); !errors.Is(err, plan.ErrThirdRule) {
		t.Errorf("without leave to search, plan gives %v", err)
	}
	var last beyond.Standing
	found, err := beyond.Solve(t.Context(), q, beyond.Options{Watch: func(s beyond.Standing) { last = s }})
	if err != nil || len(found.Set) != 4 || found.Values[0].String() != "13" || last.Gap()+found.Standing.Gap() > 0 {
		t.Fatalf("it has %+v and %v, after %+v", found, err, last)
	}
	var saved beyond.Result[int]
	sample.Must(0, json.Unmarshal(sample.Must(json.Marshal(found)), &saved))
	if err := beyond.Verify(context.Background(), q, saved); err != nil {
		t.Errorf("through JSON, the verdict is %v", err)
	}
	saved.Search = nil
	if err := beyond.Verify(t.Context(), q, saved); !errors.Is(err, intersection.ErrRejected) {
		t.Errorf("without its proof, the verdict is %v", err)
	}
}

func TestADegreeAloneStillHasASearchAndAStanding(t *testing.T) {
	q := plan.Question[int]{
		Ground: []int{0, 1, 2, 3, 4},
		Rules:  []plan.Rule[int]{beyond.Degree(func(e int) (int, int) { return e, (e + 1) % 5 }, matroid.Each[int](1))},
		Goals:  []plan.Goal[int]{plan.Maximize(func(e int) int { return e })},
	}
	for size, want := range map[int]error{2: nil, 3: intersection.ErrInfeasible} {
		q.Size = plan.Exactly(size)
		found, err := beyond.Solve(t.Context(), q)
		if !errors.Is(err, want) || found.Search == nil || err == nil && found.Standing.Best.RatString() != "6" {
			t.Fatalf("it has %+v and %v", found, err)
		}
		var saved beyond.Result[int]
		sample.Must(0, json.Unmarshal(sample.Must(json.Marshal(found)), &saved))
		if err := beyond.Verify(t.Context(), q, saved); !errors.Is(err, want) {
			t.Errorf("through JSON, the verdict is %v", err)
		}
		saved.Search = nil
		if err := beyond.Verify(t.Context(), q, saved); !errors.Is(err, intersection.ErrRejected) {
			t.Errorf("without its proof, the verdict is %v", err)
		}
	}
}
