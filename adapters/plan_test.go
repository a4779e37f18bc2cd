package adapters_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// A matching in which the slower driver gets a route too.
func ExampleProblem_Question() {
	type offer struct {
		driver, route string
		minutes       int
	}
	offers := []offer{{"Ann", "north", 10}, {"Ann", "south", 20}, {"Bob", "north", 40}, {"Bob", "south", 25}}
	ends := func(o offer) (string, string) { return o.driver, o.route }
	problem := adapters.Matching(offers, ends, matroid.Each[string](2), nil)

	question, _ := problem.Question()
	driver, minutes := func(i int) string { return offers[i].driver }, func(i int) int { return offers[i].minutes }
	question.Rules = append(question.Rules, plan.Quota(driver, plan.Between[string](1, plan.Unlimited)))
	question.Goals = []plan.Goal[int]{plan.Minimize(minutes)}
	result, _ := plan.Solve(context.Background(), question)

	choice, err := problem.Choose(result.Set)
	fmt.Println(choice.Edges, choice.Complete, err)
	// Output: [{Ann north 10} {Bob south 25}] true <nil>
}

// totalsByPlan lists the weights of all largest solutions, as package plan finds them.
func totalsByPlan[X any](g small, p *adapters.Problem[row, X]) (totals []int) {
	q := sample.Must(p.Question(g.options))
	q.Goals = []plan.Goal[int]{plan.Minimize(func(e int) int { return g.rows[e].Weight })}
	for result, err := range plan.Top(g.Context(), q) {
		if errors.Is(err, intersection.ErrInfeasible) {
			break
		}
		choice := sample.Must(p.Choose(result.Set, g.options))
		g.must(err == nil && slices.Equal(choice.Edges, lists.Pick(g.rows, result.Set)), "choice", choice)
		totals = append(totals, sample.Total(choice.Edges, row.Cost))
	}
	return totals
}

func TestChooseRefusesWhatIsNoSolution(t *testing.T) {
	problem := matching(1)([]row{{U: 0, V: 1}, {U: 0, V: 2}})
	for _, positions := range [][]int{{0, 1}, {0, 0}, {2}, {-1}} {
		if _, err := problem.Choose(positions); !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("%v: got %v", positions, err)
		}
	}
}
