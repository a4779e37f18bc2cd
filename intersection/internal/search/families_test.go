package search

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// question returns one that minimizes some costs in turn, at the largest size.
func question(n int, rules []model.Rule, costs ...func(int) int) *model.Question {
	q := sample.Must(model.Read(groundset.Range(n), model.Size{}, nil, nil))
	q.Rules = rules
	for _, cost := range costs {
		gains := wide.FromInts(lists.Map(lists.Range[int](n), func(e int) int { return -cost(e) }))
		q.Goals = append(q.Goals, model.Total{Numbers: model.Numbers{Gains: gains, Exact: model.AsItIs}})
	}
	return q
}

func oneEach(n, classes int, class func(int) int) model.Rule {
	classOf := lists.Convert[int32](lists.Map(lists.Range[int](n), class))
	own := counts.Quota{ClassOf: classOf, Least: make([]int, classes), Most: lists.Filled(classes, 1)}
	return model.Rule{Quota: &own}
}

func budget(n, most int, weight func(int) int) model.Rule {
	b := model.Budget{Weights: wide.FromInts(lists.Map(lists.Range[int](n), weight)), Most: big.NewInt(int64(most))}
	short, _ := b.Shortened()
	limits := func() []model.Limit { return []model.Limit{short} }
	return model.Rule{Budgets: []model.Budget{b}, Limits: limits, Parts: make([]model.Part, 1)}
}

func forest(rows []sample.Row, ends func(sample.Row) (int, int)) model.Rule {
	m := sample.Must(graphic.Forests(lists.Range[int](len(rows)), func(e int) (int, int) { return ends(rows[e]) }))
	return model.Rule{Matroid: m}
}

func degree(rows []sample.Row, vertices, most int) model.Rule {
	edges := make([][]int32, vertices)
	for e, r := range rows {
		edges[r.U], edges[r.V] = append(edges[r.U], int32(e)), append(edges[r.V], int32(e))
	}
	limits := lists.Map(edges, func(own []int32) model.Limit { return model.AtMost(own, most) })
	return model.Rule{Limits: func() []model.Limit { return limits }, Parts: make([]model.Part, vertices)}
}

func costOf(rows []sample.Row) func(int) int { return func(e int) int { return rows[e].Weight } }

// family draws an instance of a size.
type family func(random *rand.Rand, size int) *model.Question

// tour is the shortest path through random points.
func tour(random *rand.Rand, points int) *model.Question {
	x, y := sample.Table(points, random.Float64), sample.Table(points, random.Float64)
	var rows []sample.Row
	for u := range points {
		for v := range u {
			rows = append(rows, sample.Row{U: u, V: v, Weight: int(1e4 * math.Hypot(x(u)-x(v), y(u)-y(v)))})
		}
	}
	return question(len(rows), []model.Rule{forest(rows, sample.Row.Ends), degree(rows, points, 2)}, costOf(rows))
}

// budgeted is an assignment within a budget, which the cheapest pairs strain most. A second goal breaks the ties.
func budgeted(random *rand.Rand, side int) *model.Question {
	rows := sample.Pairs(sample.Random(random, side))
	n := len(rows)
	cost := func(e int) int { return rows[e].Weight / 10_000 }
	hours := sample.Table(n, func() int { return random.IntN(1000) })
	rules := []model.Rule{
		oneEach(n, side, func(e int) int { return rows[e].U }), oneEach(n, side, func(e int) int { return rows[e].V }),
		budget(n, 400*side, hours),
	}
	return question(n, rules, cost, hours)
}

// machines gives each job one of five machines, within a tight budget for each.
func machines(random *rand.Rand, jobs int) *model.Question {
	const count = 5
	n := count * jobs
	hours := sample.Table(n, func() int { return 5 + random.IntN(21) })
	rules := []model.Rule{oneEach(n, jobs, func(e int) int { return e / count })}
	for machine := range count {
		own := func(e int) int { return hours(e) * branchless.OneIf(e%count == machine) }
		rules = append(rules, budget(n, 9*jobs/count, own))
	}
	return question(n, rules, sample.Table(n, func() int { return 10 + random.IntN(41) }))
}

// rota fills three shifts on each of two weeks' days, with one a day for each person, rest after the last, and a cap on
// each week. A second goal breaks the ties.
func rota(random *rand.Rand, people int) *model.Question {
	const shifts = 3 * 14
	offers := slices.DeleteFunc(lists.Range[int](people*shifts), func(int) bool { return random.IntN(5) < 2 })
	n, rate := len(offers), sample.Table(people, func() int { return 10 + random.IntN(20) })
	quota := func(least, most int, class func(offer int) int) model.Rule {
		classOf, classes, _ := numbering.Keys(lists.Map(offers, class))
		k := len(classes)
		own := counts.Quota{ClassOf: classOf, Least: lists.Filled(k, least), Most: lists.Filled(k, most)}
		return model.Rule{Quota: &own}
	}
	rules := []model.Rule{
		quota(people/6, people/6, func(offer int) int { return offer % shifts }),
		quota(0, 1, func(offer int) int { return offer / 3 }), quota(0, 1, func(offer int) int { return (offer + 1) / 3 }),
		quota(2, 5, func(offer int) int { return offer / (3 * 7) }),
	}
	pay := func(e int) int { return rate(offers[e]/shifts) * (8 + offers[e]%3) }
	return question(n, rules, pay, sample.Table(n, func() int { return random.IntN(4) }))
}

// seminars gives each person one of six, which have five to seven people or none. The loads are to be even, and then
// the cost low.
func seminars(random *rand.Rand, people int) *model.Question {
	const count, least, most = 6, 5, 7
	n := count * people
	seminarOf := lists.Map(lists.Range[int32](n), func(e int32) int32 { return e % count })
	caps := &counts.Quota{ClassOf: seminarOf, Least: make([]int, count), Most: lists.Filled(count, most)}
	var limits []model.Limit
	orNone := model.Rule{Quota: caps, Limits: func() []model.Limit { return limits }}
	for seminar := range int32(count) {
		members := slices.DeleteFunc(lists.Range[int32](n), func(e int32) bool { return seminarOf[e] != seminar })
		l := model.AtMost(slices.Clip(members), 0).Opposite()
		l.Members, l.Weights = append(l.Members, int32(n)+seminar), append(l.Weights, least)
		limits, orNone.Switches = append(limits, l), append(orNone.Switches, members)
		orNone.Parts = append(orNone.Parts, model.Part{Class: seminar, IsLeast: true})
	}
	rules := []model.Rule{oneEach(n, people, func(e int) int { return e / count }), orNone}
	q := question(n, rules, sample.Table(n, func() int { return random.IntN(50) }))
	q.Goals = slices.Insert(q.Goals, 0, model.Goal(model.Even{Classes: model.Rule{Quota: caps}}))
	return q
}

// knapsacks has three budgets, and profits that follow their weights. Its trees are large, and its nodes cheap.
func knapsacks(random *rand.Rand, items int) *model.Question {
	var rules []model.Rule
	profit := lists.Map(lists.Range[int](items), func(int) int { return random.IntN(500) })
	for range 3 {
		weight := sample.Table(items, func() int { return 1 + random.IntN(1000) })
		rules = append(rules, budget(items, 125*items, weight))
		for e := range profit {
			profit[e] += weight(e) / 3
		}
	}
	q := question(items, rules, func(e int) int { return -profit[e] })
	q.Size.IsFree = true
	return q
}

// withinBudget asks whether a question's first goal can reach a value, and so has no goal to steer by.
func withinBudget(draw family) family {
	return func(random *rand.Rand, size int) *model.Question {
		q := draw(random, size)
		first, _ := q.FirstTotal()
		best := sample.Must(Answer(q, nil, work.NewMeter(context.Background(), nil)))
		cost := func(e int) int { return -int(first.Gains.Big(int32(e)).Int64()) }
		q.Rules, q.Goals = append(q.Rules, budget(q.N, sample.Total(model.Ints(best.Set), cost)-1, cost)), nil
		return q
	}
}

// rainbow is a tree with a cap on each color and each degree.
func rainbow(random *rand.Rand, vertices int) *model.Question {
	rows := sample.Random(random, vertices)
	colors := oneEach(len(rows), vertices, func(e int) int { return rows[e].Color })
	rules := []model.Rule{forest(rows, sample.Row.Ends), colors, degree(rows, vertices, 3)}
	return question(len(rows), rules, costOf(rows))
}

// threeForests has a matroid that only cuts can price.
func threeForests(random *rand.Rand, vertices int) *model.Question {
	rows := sample.Random(random, vertices)
	return question(len(rows), []model.Rule{
		forest(rows, sample.Row.Ends),
		forest(rows, func(r sample.Row) (int, int) { return r.U, r.Color }),
		forest(rows, func(r sample.Row) (int, int) { return r.V, r.Color }),
	}, costOf(rows))
}
