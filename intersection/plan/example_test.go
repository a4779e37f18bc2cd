package plan_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/intersection/plan"
)

type bid struct {
	reviewer, paper string
	rank, hours     int
}

func (b bid) String() string { return b.reviewer + ":" + b.paper }

func reviewer(b bid) string { return b.reviewer }
func paper(b bid) string    { return b.paper }
func rank(b bid) int        { return b.rank }
func hours(b bid) int       { return b.hours }

var bids = []bid{
	{"Ann", "P1", 1, 2},
	{"Ann", "P2", 2, 2},
	{"Ann", "P3", 3, 1},
	{"Ann", "P4", 3, 3},
	{"Bob", "P1", 2, 5},
	{"Bob", "P2", 1, 5},
	{"Bob", "P3", 3, 7},
	{"Cai", "P3", 1, 6},
	{"Cai", "P4", 2, 9},
}

// reviews gives each paper one reviewer, and each reviewer a range of papers.
func reviews(least, most int, goals ...plan.Goal[bid]) plan.Question[bid] {
	return plan.Question[bid]{
		Ground: bids,
		Rules: []plan.Rule[bid]{
			plan.Quota(paper, plan.Between[string](1, 1)),
			plan.Quota(reviewer, plan.Between[string](least, most)),
		},
		Goals: goals,
	}
}

// Each reviewer gets one or two papers, in the fewest hours.
func Example() {
	question := plan.Question[bid]{
		Ground: bids,
		Rules: []plan.Rule[bid]{
			plan.Quota(paper, plan.Between[string](1, 1)),
			plan.Quota(reviewer, plan.Between[string](1, 2)),
		},
		Goals: []plan.Goal[bid]{plan.Minimize(hours)},
	}
	result, err := plan.Solve(context.Background(), question)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Set, "in", result.Values[0], "hours")
	fmt.Println("verified:", plan.Verify(question, result) == nil)
	// Output:
	// [Ann:P2 Ann:P4 Bob:P1 Cai:P3] in 16 hours
	// verified: true
}

// The cheapest network that buys at least one link from each supplier.
func ExampleIndependent() {
	type link struct {
		from, to, supplier string
		cost               int
	}
	links := []link{
		{"a", "b", "Red", 1}, {"b", "c", "Red", 1}, {"c", "d", "Red", 2}, {"a", "c", "Blue", 5}, {"b", "d", "Blue", 7},
	}
	forest, _ := graphic.Forests(links, func(l link) (string, string) { return l.from, l.to })
	result, _ := plan.Solve(context.Background(), plan.Question[link]{
		Ground: links,
		Rules: []plan.Rule[link]{
			plan.Independent(forest),
			plan.Quota(func(l link) string { return l.supplier }, plan.Between[string](1, plan.Unlimited)),
		},
		Goals: []plan.Goal[link]{plan.Minimize(func(l link) int { return l.cost })},
	})
	fmt.Println(result.Set, result.Values)
	// Output: [{b c Red 1} {c d Red 2} {a c Blue 5}] [8]
}

// Quotas whose classes nest count as one rule. Ann and Bob are one team, which takes just two papers.
func ExampleQuota() {
	team := func(b bid) bool { return b.reviewer != "Cai" }
	question := reviews(0, 2, plan.Minimize(hours))
	question.Rules = append(question.Rules, plan.Quota(team, plan.Between[bool](2, 2)))
	result, _ := plan.Solve(context.Background(), question)
	fmt.Println(result.Set)
	// Output: [Ann:P1 Ann:P2 Cai:P3 Cai:P4]
}

// With least counts, the size can be left to the goals.
func ExampleAnySize() {
	result, _ := plan.Solve(context.Background(), plan.Question[bid]{
		Ground: bids,
		Rules: []plan.Rule[bid]{
			plan.Quota(paper, plan.Between[string](0, 1)),
			plan.Quota(reviewer, plan.Between[string](1, plan.Unlimited)),
		},
		Size:  plan.AnySize(),
		Goals: []plan.Goal[bid]{plan.Minimize(hours)},
	})
	fmt.Println(result.Set, result.Values)
	// Output: [Ann:P2 Bob:P1 Cai:P3] [13]
}

func ExampleShortageError() {
	_, err := plan.Solve(context.Background(), reviews(2, 3))
	if shortage, ok := errors.AsType[*plan.ShortageError[bid]](err); ok {
		for _, need := range shortage.Needs {
			fmt.Println(need.Class, "needs", need.Count)
		}
		for _, limit := range shortage.Limits {
			fmt.Println(limit.Class, "allows", limit.Count)
		}
	}
	// Output:
	// Ann needs 2
	// Bob needs 2
	// Cai needs 2
	// P1 allows 1
	// P2 allows 1
	// P3 allows 1
	// P4 allows 1
}

// The worst rank is as good as can be, and then the hours are fewest.
func ExampleMinMax() {
	result, _ := plan.Solve(context.Background(), reviews(0, 4, plan.MinMax(rank), plan.Minimize(hours)))
	fmt.Println(result.Set, result.Values)
	// Output: [Ann:P1 Ann:P2 Cai:P3 Cai:P4] [2 19]
}

// The most first choices, then the most second ones.
func ExampleRanks() {
	result, _ := plan.Solve(context.Background(), reviews(0, 2, plan.Ranks(rank)))
	fmt.Println(result.Set, result.Values[0].Counts)
	// Output: [Ann:P1 Bob:P2 Cai:P3 Cai:P4] [3 1 0]
}

// The fastest reviewer does not get all the work.
func ExampleEven() {
	result, _ := plan.Solve(context.Background(), reviews(0, 4, plan.Even(reviewer), plan.Minimize(hours)))
	fmt.Println(result.Set, result.Values)
	// Output: [Ann:P2 Ann:P4 Bob:P1 Cai:P3] [6 16]
}

// Cai drops out of P3, and as little else as possible changes.
func ExampleKeep() {
	lastWeek := []bid{bids[1], bids[3], bids[4], bids[7]}
	question := reviews(1, 2, plan.Keep(lastWeek), plan.Minimize(hours))
	question.Forbid = []bid{bids[7]}
	result, _ := plan.Solve(context.Background(), question)
	fmt.Println(result.Set, "keeps", result.Values[0])
	// Output: [Ann:P2 Ann:P3 Bob:P1 Cai:P4] keeps 2
}

func ExampleTies() {
	question := reviews(1, 2, plan.Minimize(hours))
	question.Ties = true
	result, _ := plan.Solve(context.Background(), question)
	fmt.Println("always:", result.Ties.Always)
	fmt.Println("sometimes:", result.Ties.Sometimes)
	// Output:
	// always: [Ann:P4 Cai:P3]
	// sometimes: [Ann:P1 Ann:P2 Bob:P1 Bob:P2]
}

// What would it cost to give P4 to Cai?
func ExampleChange() {
	question := reviews(1, 2, plan.Minimize(hours))
	question.Why = []bid{{"Cai", "P4", 2, 9}}
	result, _ := plan.Solve(context.Background(), question)
	change := result.Why[0]
	fmt.Println(change.Values[0], "hours, not", result.Values[0])
	fmt.Println("in:", change.Added, "out:", change.Dropped)
	// Output:
	// 17 hours, not 16
	// in: [Ann:P3 Cai:P4] out: [Ann:P4 Cai:P3]
}

func ExampleTop() {
	listed := 0
	for result, err := range plan.Top(context.Background(), reviews(1, 2, plan.MinMax(rank), plan.Minimize(hours))) {
		if err != nil || listed == 3 {
			break
		}
		fmt.Println(result.Set, result.Values)
		listed++
	}
	// Output:
	// [Ann:P1 Bob:P2 Cai:P3 Cai:P4] [2 22]
	// [Ann:P2 Bob:P1 Cai:P3 Cai:P4] [2 22]
	// [Ann:P1 Ann:P4 Bob:P2 Cai:P3] [3 16]
}

// A plan that was made by hand is held against the rules, and measured by the goals.
func ExampleEvaluate() {
	question := reviews(1, 2, plan.Minimize(hours), plan.Ranks(rank))
	fmt.Println(plan.Evaluate(question, []bid{bids[0], bids[5], bids[7], bids[8]}))
	_, err := plan.Evaluate(question, bids[:4])
	fmt.Println(err)
	// Output:
	// [[22 [3 1 0]]] <nil>
	// the result does not verify: the set breaks Rules[1]: the class Ann has 4, and may have at most 2
}

func ExampleDivide() {
	once := plan.Between[string](0, 1)
	sides, _ := plan.Divide(bids, plan.Quota(paper, once), plan.Quota(reviewer, once), plan.Quota(bid.String, once))
	fmt.Println(sides[0].Rules, sides[1].Rules)
	// Output: [0 2] [1]
}

func ExampleShortfalls() {
	ctx := context.Background()
	q := plan.Question[bid]{Ground: bids, Rules: []plan.Rule[bid]{
		plan.Quota(paper, plan.Between[string](0, 2)),
		plan.Quota(reviewer, plan.Between[string](0, 2)),
	}}
	answer, _ := plan.Solve(ctx, q)
	reasons, _ := plan.Shortfalls(ctx, q, answer.Set, 0)
	for _, reason := range reasons {
		fmt.Println(len(reason.Wants), "papers lack", reason.Missing())
		helping, _ := plan.Remedies(ctx, q, answer.Set, reason.Limits, 1)
		for _, limit := range helping {
			fmt.Println(limit.Class, "could take one more than", limit.Count)
		}
	}
	// Output:
	// 4 papers lack 2
	// Ann could take one more than 2
	// Bob could take one more than 2
}

// A squad within a budget: two quotas and a linear limit.
func ExampleAtMost() {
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
			plan.AtMost(func(p player) int { return p.price }, 120),
		},
		Goals:  []plan.Goal[player]{plan.Maximize(func(p player) int { return p.points })},
		Search: true,
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	found, err := plan.Solve(ctx, q)
	if err != nil {
		log.Fatal(err) // after a stop, found.Set and found.Standing would still be of use
	}
	fmt.Println(found.Set[0].name, found.Set[1].name, found.Values[0], plan.Verify(q, found))
	// Output: Bea Eli 280 <nil>
}

// The best total for every size, and then a warm start after a bid is withdrawn.
func ExampleCurve() {
	q := reviews(0, 2, plan.Minimize(hours))
	q.Rules[0], q.Curve = plan.Quota(paper, plan.Between[string](0, 1)), true
	first, _ := plan.Solve(context.Background(), q)
	fmt.Println(first.Curve.Totals, plan.Verify(q, first))

	q.Forbid, q.Earlier = first.Set[:1], &first
	second, _ := plan.Solve(context.Background(), q)
	fmt.Println(plan.As[int](second.Values[0]))
	// Output:
	// [0 1 3 8 14] <nil>
	// 16 <nil>
}
