package search_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// This file tests what is asked beside the best solution.

func TestTopAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	listed := 0
	for seed := range seeds(300) {
		in := draw(seed, int(seed%8))
		all := in.solutions()
		if method := sample.Must(plan.Method(in.question)); len(all) == 0 || method != intersection.BranchAndBound {
			continue
		}
		all = slices.DeleteFunc(all, func(set []int) bool { return in.size == largest && len(set) < len(all[0]) })
		const most = 12
		seen := map[string]bool{}
		for found, err := range plan.Top(t.Context(), in.question) {
			rank, name := len(seen), fmt.Sprint(found.Set)
			if err != nil || rank == len(all) || seen[name] || !in.allows(found.Set) ||
				in.compareGoals(found.Set, all[rank]) != 0 {
				t.Fatalf("%s: solution %d is %v, with %v, and all are %v", in.label, rank+1, found.Set, err, all)
			}
			if seen[name] = true; len(seen) == most {
				break
			}
		}
		if listed += len(seen) - 1; len(seen) < min(most, len(all)) {
			t.Fatalf("%s: it lists %d of %d solutions", in.label, len(seen), len(all))
		}
	}
	if listed == 0 {
		t.Error("no runner-up was listed")
	}
}

func TestWhyAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	possible, impossible := 0, 0
	for seed := range seeds(400) {
		in := draw(seed, 8)
		in.Why = in.random.Perm(8)[:2]
		found, err := plan.Solve(t.Context(), in.question)
		if err != nil || found.Search == nil {
			continue
		}
		if err := plan.Verify(in.question, found); err != nil {
			t.Fatalf("%s: %v", in.label, err)
		}
		for i, change := range found.Why {
			rivals := slices.DeleteFunc(in.solutions(), func(set []int) bool {
				return len(set) != len(found.Set) || slices.Contains(set, in.Why[i]) == slices.Contains(found.Set, in.Why[i])
			})
			changed := append(lists.Without(found.Set, change.Dropped), change.Added...)
			if change.Possible != (len(rivals) > 0) || change.Possible && in.compareGoals(changed, rivals[0]) != 0 {
				t.Fatalf("%s: for %d it has %+v, and the rivals are %v", in.label, in.Why[i], change, rivals)
			}
			if !change.Possible {
				impossible++
				continue
			}
			possible++
			for _, rival := range rivals {
				dropped := lists.Without(found.Set, rival)
				if in.compareGoals(rival, changed) == 0 && len(dropped) < len(change.Dropped) {
					t.Fatalf("%s: %v is as good as %v, and nearer to %v", in.label, rival, changed, found.Set)
				}
			}
			checkForgedChanges(t, in, found, i, rivals[len(rivals)-1])
		}
	}
	if possible == 0 || impossible == 0 {
		t.Errorf("%d changes were possible, and %d were not", possible, impossible)
	}
}

// checkForgedChanges claims that a change is impossible, has no proof, or is the worst of its rivals.
func checkForgedChanges(t *testing.T, in *instance, found plan.Result[int], i int, worst []int) {
	own := found.Why[i]
	unproven := own
	unproven.Search = nil
	forgeries := []plan.Change[int]{{Element: own.Element, Search: own.Search}, unproven}
	if in.compareGoals(worst, append(lists.Without(found.Set, own.Dropped), own.Added...)) < 0 {
		own.Added, own.Dropped = lists.Without(worst, found.Set), lists.Without(found.Set, worst)
		own.Values = sample.Must(plan.Evaluate(in.question, worst))[0]
		forgeries = append(forgeries, own)
	}
	found.Why = slices.Clone(found.Why)
	for _, found.Why[i] = range forgeries {
		if err := plan.Verify(in.question, found); !errors.Is(err, intersection.ErrRejected) {
			t.Fatalf("%s: %+v has the verdict %v", in.label, found.Why[i], err)
		}
	}
}

func TestAClashHasNoSolutionAndNoRuleToSpare(t *testing.T) {
	t.Parallel()
	longest := 0
	for seed := range seeds(600) {
		in := draw(seed, int(seed%9))
		clash, err := plan.FindClash(t.Context(), in.question)
		if isFeasible := len(in.solutions()) > 0; isFeasible != errors.Is(err, matroid.ErrArgument) {
			t.Fatalf("%s: it has %+v and %v", in.label, clash, err)
		} else if isFeasible {
			continue
		}
		hasSolution := func(without int, hasSize bool) bool {
			some := *in
			some.tests = slices.Clone(in.tests[len(in.Rules):]) // the required and the forbidden elements
			for _, c := range clash.Rules {
				if c.Rule != without {
					some.tests = append(some.tests, in.tests[c.Rule])
				}
			}
			if !hasSize {
				some.size = anySize
			}
			return slices.ContainsFunc(sample.AllSubsets(len(in.Ground)), some.allows)
		}
		isSpare := func(c plan.ClashingRule) bool { return !hasSolution(c.Rule, clash.HasSize) }
		if err != nil || !clash.Minimal || hasSolution(-1, clash.HasSize) || slices.ContainsFunc(clash.Rules, isSpare) ||
			clash.HasSize && !hasSolution(-1, false) {
			t.Fatalf("%s: it has %+v and %v", in.label, clash, err)
		}
		longest = max(longest, len(clash.Rules))
	}
	if longest < 2 {
		t.Errorf("no clash had more than %d rules", longest)
	}
}

func TestAClashNamesItsClasses(t *testing.T) {
	// Of ten people, 1, 4 and 7 must all be apart, and there are two tables. Nobody else plays a part.
	person, table := func(e int) int { return e / 2 }, func(e int) int { return e % 2 }
	q := question{Ground: lists.Range[int](20), Rules: rules{
		plan.Quota(table, plan.Between[int](0, 9)), plan.Quota(person, plan.Between[int](1, 1)),
		plan.ApartWithin(table, person, [][2]int{{0, 2}, {1, 4}, {4, 7}, {7, 1}, {8, 9}}),
	}}
	want := plan.Clash{Minimal: true, Rules: []plan.ClashingRule{
		{Rule: 1, Least: []any{1, 4, 7}}, {Rule: 2, Most: []any{[]int{1, 4, 7}}},
	}}
	if got, err := plan.FindClash(t.Context(), q); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("it has %+v and %v", got, err)
	}
}

func TestLeastCountsBeyondTheSizeTakeNoNode(t *testing.T) {
	q, _ := path(sample.Seeded(1), 9)
	q.Rules = append(q.Rules, plan.Quota(func(e int) int { return e % 3 }, plan.Between[int](2, 5)))
	q.Size = plan.Exactly(5)
	found, err := plan.Solve(t.Context(), q)
	isProven := errors.Is(plan.Verify(q, found), intersection.ErrInfeasible)
	if !errors.Is(err, intersection.ErrInfeasible) || !isProven || found.Standing.Nodes > 0 {
		t.Errorf("it has %v after %d nodes, and the proof holds: %v", err, found.Standing.Nodes, isProven)
	}
}

func TestADrawFavorsNoPlace(t *testing.T) {
	const people, seats, draws = 40, 10, 400
	q := question{Ground: lists.Range[int](people), Size: plan.Exactly(seats)}
	backwards, wins := q, make([]int, people)
	backwards.Ground = lists.Map(q.Ground, func(e int) int { return people - 1 - e })
	for seed := range draws {
		q.Goals = []plan.Goal[int]{plan.Draw(strconv.Itoa(seed), strconv.Itoa)}
		backwards.Goals = q.Goals
		set := sample.Must(plan.Solve(t.Context(), q)).Set
		if other := sample.Must(plan.Solve(t.Context(), backwards)).Set; !slices.Equal(set, lists.Sorted(other)) {
			t.Fatalf("seed %d draws %v, and from the list backwards %v", seed, set, other)
		}
		for _, e := range set {
			wins[e]++
		}
	}
	if slices.Min(wins) < 65 || slices.Max(wins) > 135 { // four standard deviations about 100
		t.Errorf("the wins are %v", wins)
	}
}
