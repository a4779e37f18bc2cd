package plan_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.com/matroidkit/intersection/plan"
)

// The examples here take a search.

// chosen prints the solution of a question, its values, and the verdict on its proof.
func chosen(q plan.Question[bid], rules ...plan.Rule[bid]) {
	q.Rules, q.Search = append(q.Rules, rules...), true
	found, err := plan.Solve(context.Background(), q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Set, found.Values, plan.Verify(q, found))
}

// Each reviewer has only so many hours.
func ExampleAtMostEach() {
	spare := map[string]int{"Ann": 5, "Bob": 5, "Cai": 8}
	limit := func(name string) int { return spare[name] }
	chosen(reviews(0, 4, plan.Minimize(rank)), plan.AtMostEach(reviewer, hours, limit))
	// Output: [Ann:P1 Ann:P4 Bob:P2 Cai:P3] [6] <nil>
}

// A reviewer takes no paper, or else two or three.
func ExampleQuotaOrNone() {
	chosen(reviews(0, 4, plan.Minimize(rank)), plan.QuotaOrNone(reviewer, plan.Between[string](2, 3)))
	// Output: [Bob:P1 Bob:P2 Cai:P3 Cai:P4] [6] <nil>
}

// Ann and Cai will not both serve.
func ExampleApart() {
	chosen(reviews(0, 4, plan.Minimize(rank)), plan.Apart(reviewer, [][2]string{{"Ann", "Cai"}}))
	// Output: [Bob:P1 Bob:P2 Cai:P3 Cai:P4] [6] <nil>
}

// Nobody reviews both of two rival papers.
func ExampleApartWithin() {
	chosen(reviews(0, 4, plan.Minimize(hours)), plan.ApartWithin(reviewer, paper, [][2]string{{"P1", "P2"}, {"P3", "P4"}}))
	// Output: [Ann:P1 Ann:P4 Bob:P2 Cai:P3] [16] <nil>
}

// The cheapest links that give each site as many as it needs, within its ports.
func ExampleDegreeWithin() {
	type link struct {
		from, to string
		km       int
	}
	ports := map[string][2]int{"hub": {1, 2}, "east": {1, 3}, "west": {1, 1}, "north": {2, 3}}
	q := plan.Question[link]{
		Ground: []link{
			{"hub", "east", 1}, {"hub", "west", 2}, {"hub", "north", 3}, {"east", "north", 5}, {"west", "north", 9},
		},
		Rules: []plan.Rule[link]{plan.DegreeWithin(
			func(l link) (string, string) { return l.from, l.to },
			func(site string) (int, int) { return ports[site][0], ports[site][1] },
		)},
		Goals: []plan.Goal[link]{plan.Minimize(func(l link) int { return l.km })},
		Size:  plan.AnySize(), Search: true,
	}
	found, _ := plan.Solve(context.Background(), q)
	fmt.Println(found.Set, found.Values, plan.Verify(q, found))
	// Output: [{hub west 2} {hub north 3} {east north 5}] [10] <nil>
}

// Of the plans that are as even as can be, a lot chooses one. The order of the bids plays no part in it.
func ExampleDraw() {
	for _, seed := range []string{"spring", "autumn"} {
		found, _ := plan.Solve(context.Background(), reviews(0, 4, plan.Even(reviewer), plan.Draw(seed, bid.String)))
		fmt.Println(found.Set)
	}
	// Output:
	// [Ann:P1 Ann:P4 Bob:P2 Cai:P3]
	// [Ann:P2 Ann:P3 Bob:P1 Cai:P4]
}

// Nobody has the hours for P4. The counts for the reviewers are not to blame.
func ExampleFindClash() {
	q := reviews(0, 4)
	q.Rules = append(q.Rules, plan.AtMostEach(reviewer, hours, func(string) int { return 2 }))
	clash, _ := plan.FindClash(context.Background(), q)
	fmt.Printf("%+v\n", clash.Rules)
	// Output: [{Rule:0 Least:[P4] Most:[]} {Rule:2 Least:[] Most:[Ann Cai]}]
}

func ExampleWriteLP() {
	q := reviews(0, 1, plan.Minimize(hours))
	q.Ground = []bid{bids[0], bids[1], bids[4]}
	if err := plan.WriteLP(os.Stdout, q, plan.ProgramNames[bid]{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ The variable x1 is the first element, x2 the second, and so on. 1 means chosen.
	// Minimize
	//  goal: + 2 x1_Ann_P1 + 2 x2_Ann_P2 + 5 x3_Bob_P1
	// Subject To
	//  rule1_1_P1: + 1 x1_Ann_P1 + 1 x3_Bob_P1 = 1
	//  rule1_2_P2: + 1 x2_Ann_P2 = 1
	//  rule2_1_Ann_most: + 1 x1_Ann_P1 + 1 x2_Ann_P2 <= 1
	// Bounds
	//  0 <= x1_Ann_P1 <= 1
	//  0 <= x2_Ann_P2 <= 1
	//  0 <= x3_Bob_P1 <= 1
	// General
	//  x1_Ann_P1
	//  x2_Ann_P2
	//  x3_Bob_P1
	// End
}
