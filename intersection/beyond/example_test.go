package beyond_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/intersection/beyond"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// A squad within a budget: two quotas and a linear limit.
func Example() {
	type player struct {
		name, position, club string
		price, points        int
	}
	q := plan.Question[player]{
		Ground: []player{
			{"Ada", "attack", "North", 90, 200}, {"Bea", "attack", "South", 60, 150}, {"Cai", "attack", "East", 40, 90},
			{"Dee", "defence", "South", 50, 140}, {"Eli", "defence", "North", 55, 130}, {"Fay", "defence", "East", 20, 60},
		},
		Rules: []plan.Rule[player]{
			plan.Quota(func(p player) string { return p.position }, plan.Between[string](1, 1)),
			plan.Quota(func(p player) string { return p.club }, plan.Between[string](0, 1)),
			beyond.AtMost(func(p player) int { return p.price }, 120),
		},
		Goals: []plan.Goal[player]{plan.Maximize(func(p player) int { return p.points })},
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	found, err := beyond.Solve(ctx, q)
	if err != nil {
		log.Fatal(err) // after a stop, found.Set and found.Standing would still be of use
	}
	fmt.Println(found.Set[0].name, found.Set[1].name, found.Values[0], beyond.Verify(ctx, q, found))
	// Output: Bea Eli 280 <nil>
}

// An adapter's problem takes further rules. Here no town may have more than two cables.
func ExampleDegree() {
	type cable struct {
		from, to string
		km       int
	}
	cables := []cable{{"Hub", "A", 1}, {"Hub", "B", 2}, {"Hub", "C", 3}, {"A", "B", 9}, {"B", "C", 5}}
	q, err := adapters.Forests(cables, func(c cable) (string, string) { return c.from, c.to }, 1).Question()
	if err != nil {
		log.Fatal(err)
	}
	ends := func(i int) (string, string) { return cables[i].from, cables[i].to }
	q.Rules = append(q.Rules, beyond.Degree(ends, matroid.Each[string](2)))
	q.Goals = append(q.Goals, plan.Minimize(func(i int) int { return cables[i].km }))
	found, err := beyond.Solve(context.Background(), q)
	fmt.Println(found.Set, found.Values[0], err)
	// Output: [0 1 4] 8 <nil>
}
