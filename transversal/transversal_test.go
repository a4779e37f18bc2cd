package transversal_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
	"example.com/matroidkit/transversal"
)

func Example() {
	free := map[string][]string{"talk": {"mon", "tue"}, "demo": {"mon"}, "tour": {"tue"}}
	days, _ := transversal.Slots([]string{"talk", "demo", "tour"}, func(event string) []string { return free[event] }, nil)
	fmt.Println(days.Assign([]string{"talk", "demo"}))
	fmt.Println(days.Independent([]string{"talk", "demo", "tour"}))
	// Output:
	// [tue mon] <nil>
	// false
}

func TestFamiliesConform(t *testing.T) {
	sample.Conforms(t, sample.Transversal())
}

func TestSlotsMeetHallsConditionAndAssign(t *testing.T) {
	sample.MatchesDefinition(t, 7, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		slots := sample.Table(7, func() []int { return r.Perm(4)[:r.IntN(3)] })
		room := sample.Table(4, func() int { return r.IntN(3) })
		m := sample.Must(transversal.Slots(ground, slots, room))
		return m, func(set []int) bool {
			hall := sample.EverySubset(set, func(some []int) bool {
				wanted := lists.Distinct(slices.Concat(lists.Map(some, slots)...))
				return len(some) <= sample.Total(wanted, room)
			})
			given, err := m.Assign(set)
			if hall != (err == nil) || hall && len(given) != len(set) {
				t.Fatalf("Assign(%v) = %v, %v", set, given, err)
			}
			for i, slot := range given {
				if !slices.Contains(slots(set[i]), slot) ||
					lists.Count(given, func(s int) bool { return s == slot }) > room(slot) {
					t.Fatalf("Assign(%v) = %v", set, given)
				}
			}
			return hall
		}
	})
}

func TestDeadlinesAreMetInOrder(t *testing.T) {
	sample.MatchesDefinition(t, 8, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		due := sample.Table(8, func() int { return []int{-1, 0, 1, 2, 2, 3, 4, 4, 6, 1 << 30}[r.IntN(10)] })
		return sample.Must(transversal.Deadlines(ground, due)), func(set []int) bool {
			for step, deadline := range lists.Sorted(lists.Map(set, due)) {
				if deadline <= step {
					return false
				}
			}
			return true
		}
	})
}

func TestGammoidFindsDisjointPaths(t *testing.T) {
	sample.MatchesDefinition(t, 6, func(r *rand.Rand, ground []int) (sample.Matroid, func([]int) bool) {
		arcs, targets := lists.Map(make([]int, 14), func(int) [2]int { return [2]int{r.IntN(9), r.IntN(9)} }), r.Perm(9)[:4]
		// route extends the path of the first of heads, or ends it at a target.
		var route func(heads, used []int) bool
		route = func(heads, used []int) bool {
			if len(heads) == 0 || slices.Contains(targets, heads[0]) && route(heads[1:], used) {
				return true
			}
			return slices.ContainsFunc(arcs, func(arc [2]int) bool {
				next := []int{arc[1]}
				usable := arc[0] == heads[0] && !slices.Contains(used, arc[1])
				return usable && route(slices.Concat(next, heads[1:]), slices.Concat(used, next))
			})
		}
		m := sample.Must(transversal.Gammoid(ground, arcs, func(arc [2]int) (int, int) { return arc[0], arc[1] }, targets))
		return m, func(set []int) bool { return route(set, set) }
	})
}

func TestLargerViewsTellTheTruth(t *testing.T) {
	for _, family := range sample.Transversal() {
		if err := matroidtest.Check(family.Draw(rand.New(rand.NewPCG(3, 3)), 100)); err != nil {
			t.Errorf("%s: %v", family.Name, err)
		}
	}
}

func TestNegativeCapacity(t *testing.T) {
	_, err := transversal.Slots([]int{1}, func(int) []int { return []int{1} }, matroid.Each[int](-1))
	if !errors.Is(err, matroid.ErrArgument) {
		t.Error(err)
	}
}

func TestTheZeroSystemIsEmpty(t *testing.T) {
	for _, m := range []*transversal.System[string, int]{{}, nil} {
		slots, err := m.Assign(nil)
		_, unknown := m.Assign([]string{"a"})
		rank, rankErr := matroid.Rank[string](&transversal.System[string, int]{}, nil)
		if len(m.Ground())+len(slots)+rank > 0 || errors.Join(err, rankErr) != nil ||
			!errors.Is(unknown, matroid.ErrElement) || !m.Independent(nil) || m.Independent([]string{"a"}) {
			t.Errorf("got %v, %v, %v, %v", slots, err, unknown, rankErr)
		}
	}
}
