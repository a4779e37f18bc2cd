package search_test

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

type question = plan.Question[int]

// instance is a question, with each of its rules and goals also written out naively.
type instance struct {
	question
	label  string
	random *rand.Rand
	tests  []func(set []int) bool
	// A score is the better the higher it is, from its first number on.
	scores []func(set []int) []*big.Rat
	size   int // or largest or anySize
}

const largest, anySize = -1, -2

// draw returns an instance with three or four rules of any kinds.
func draw(seed uint64, n int) *instance {
	random := sample.Seeded(seed)
	in := &instance{question: question{Ground: lists.Range[int](n), Search: true}, random: random}
	in.label = fmt.Sprint("seed ", seed, ":")
	kinds := []func(){
		in.addMatroid, in.addMatroid, in.addMatroid,
		in.addQuota, in.addQuota, in.addDegree, in.addLimit, in.addBudgets, in.addApart, in.addQuotaOrNone,
	}
	switch seed % 4 {
	case 0:
		kinds = kinds[:1]
	case 1:
		kinds = kinds[3:] // linear limits alone
	}
	for range 3 + random.IntN(2) {
		kinds[random.IntN(len(kinds))]()
	}
	for range []int{0, 1, 1, 1, 2, 3}[random.IntN(6)] {
		in.addGoal()
	}
	switch in.size = []int{largest, largest, anySize, random.IntN(n/2 + 2)}[random.IntN(4)]; in.size {
	case largest:
	case anySize:
		in.Size = plan.AnySize()
	default:
		in.Size = plan.Exactly(in.size)
	}
	for range random.IntN(3) * random.IntN(2) * min(1, n) {
		e := random.IntN(n)
		isRequired := random.IntN(2) == 0
		if isRequired {
			in.Require = append(in.Require, e)
		} else {
			in.Forbid = append(in.Forbid, e)
		}
		in.tests = append(in.tests, func(set []int) bool { return slices.Contains(set, e) == isRequired })
	}
	return in
}

func (in *instance) add(name string, rule plan.Rule[int], test func(set []int) bool) {
	in.label, in.Rules, in.tests = in.label+" "+name, append(in.Rules, rule), append(in.tests, test)
}

func (in *instance) table(values int) func(int) int {
	return sample.Table(len(in.Ground), func() int { return in.random.IntN(values) })
}

func (in *instance) addMatroid() {
	families := sample.Families()
	family := families[in.random.IntN(len(families))]
	m := family.Draw(in.random, len(in.Ground))
	in.add(family.Name, plan.Independent(sample.Disguises[in.random.IntN(len(sample.Disguises))](m)), m.Independent)
}

func loads(set []int, class func(int) int, classes int) []int {
	held := make([]int, classes)
	for _, e := range set {
		held[class(e)]++
	}
	return held
}

func (in *instance) addQuota() {
	classes := 2 + in.random.IntN(4)
	class, least := in.table(classes), in.random.IntN(3)/2
	most := 1 + in.random.IntN(3)
	rule := plan.Quota(class, plan.Between[int](least, most), lists.Range[int](classes)...)
	in.add("quota", rule, func(set []int) bool {
		held := loads(set, class, classes)
		return slices.Min(held) >= least && slices.Max(held) <= most
	})
}

func (in *instance) addDegree() {
	vertices, most := 3+in.random.IntN(6), 1+in.random.IntN(2)
	from, to := in.table(vertices), in.table(vertices)
	apart := vertices * in.random.IntN(2) // which makes it bipartite
	ends := func(e int) (int, int) { return from(e), to(e) + apart }
	rule, bounds := plan.Degree(ends, matroid.Each[int](most)), plan.Between[int](0, most)
	if in.random.IntN(2) == 0 {
		least := sample.Table(2*vertices, func() int { return in.random.IntN(6) / 5 })
		bounds = func(v int) (int, int) { return least(v), 1 + v%2 }
		rule = plan.DegreeWithin(ends, bounds, lists.Range[int](vertices)...)
	}
	in.add("degree", rule, func(set []int) bool {
		return !slices.ContainsFunc(lists.Range[int](2*vertices), func(v int) bool {
			isEnd := func(e int) bool { return from(e) == v || to(e)+apart == v }
			least, most := bounds(v)
			degree := lists.Count(set, isEnd)
			return degree > most || degree < least && (v < vertices || slices.ContainsFunc(in.Ground, isEnd))
		})
	})
}

func (in *instance) addQuotaOrNone() {
	classes := 2 + in.random.IntN(3)
	class, least := in.table(classes), sample.Table(classes, func() int { return 1 + in.random.IntN(3) })
	bounds := func(c int) (int, int) { return least(c), least(c) + c%2 }
	in.add("quota or none", plan.QuotaOrNone(class, bounds), func(set []int) bool {
		held := loads(set, class, classes)
		return !slices.ContainsFunc(lists.Range[int](classes), func(c int) bool {
			least, most := bounds(c)
			return held[c] > 0 && (held[c] < least || held[c] > most)
		})
	})
}

func (in *instance) addApart() {
	values := 2 + in.random.IntN(8)
	value, class, pairs := in.table(values), in.table(1+in.random.IntN(2)), make([][2]int, in.random.IntN(2*values))
	for i := range pairs {
		pairs[i] = [2]int{in.random.IntN(values), in.random.IntN(values + 1)}
	}
	rule := plan.ApartWithin(class, value, pairs)
	if !slices.ContainsFunc(in.Ground, func(e int) bool { return class(e) > 0 }) {
		rule = plan.Apart(value, pairs)
	}
	in.add("apart", rule, func(set []int) bool {
		return !slices.ContainsFunc(set, func(a int) bool {
			return slices.ContainsFunc(set, func(b int) bool {
				return a != b && class(a) == class(b) && slices.Contains(pairs, [2]int{value(a), value(b)})
			})
		})
	})
}

func (in *instance) addBudgets() {
	classes := 2 + in.random.IntN(2)
	class, weight := in.table(classes), in.weights()
	total := func(set []int, c int) *big.Rat {
		return sum(slices.DeleteFunc(slices.Clone(set), func(e int) bool { return class(e) != c }), weight)
	}
	near := func() func(int) float64 { // the totals of some elements, so that the limits bind
		some := in.random.Perm(len(in.Ground))[:len(in.Ground)/2]
		return func(c int) float64 {
			limit, _ := total(some, c).Float64()
			return limit
		}
	}
	a, b, all := near(), near(), lists.Range[int](classes)
	least, most := func(c int) float64 { return min(a(c), b(c)) }, func(c int) float64 { return max(a(c), b(c)) }
	kind := in.random.IntN(4)
	rule := []plan.Rule[int]{
		plan.AtLeastEach(class, weight, least, all...), plan.WithinEach(class, weight, least, most, all...),
		plan.AtMostEach(class, weight, most),
	}[min(kind, 2)]
	in.add("budgets", rule, func(set []int) bool {
		return !slices.ContainsFunc(all, func(c int) bool {
			order := func(limit float64) int { return total(set, c).Cmp(new(big.Rat).SetFloat64(limit)) }
			return kind <= 1 && order(least(c)) < 0 || kind >= 1 && order(most(c)) > 0
		})
	})
}

// weights draws floats of one of several kinds, most of them whole.
func (in *instance) weights() func(int) float64 {
	r := in.random
	return sample.Table(len(in.Ground), []func() float64{
		func() float64 { return float64(r.IntN(4)) },
		func() float64 { return float64(r.IntN(100)) },
		func() float64 { return float64(r.IntN(100) - 40) },
		func() float64 { return float64(600 * (r.IntN(9) - 2)) },
		func() float64 { return 1<<50 + float64(r.IntN(20)) },
		func() float64 { return float64(r.IntN(9)-2) / 10 },
		func() float64 { return []float64{r.Float64(), r.Float64(), 1e300, -1e300}[r.IntN(4)] },
		func() float64 { return math.Ldexp(r.NormFloat64(), r.IntN(1900)-950) },
	}[r.IntN(8)])
}

func sum(set []int, weight func(int) float64) *big.Rat {
	total := new(big.Rat)
	for _, e := range set {
		total.Add(total, new(big.Rat).SetFloat64(weight(e)))
	}
	return total
}

func (in *instance) addLimit() {
	weight := in.weights()
	near := func() float64 { // the total of some elements, so that the limit binds
		total, _ := sum(in.random.Perm(len(in.Ground))[:len(in.Ground)/3], weight).Float64()
		return total
	}
	a, b := near(), near()
	least, most := min(a, b), max(a, b)
	order := func(set []int, limit float64) int { return sum(set, weight).Cmp(new(big.Rat).SetFloat64(limit)) }
	switch in.random.IntN(4) {
	case 0:
		in.add("at least", plan.AtLeast(weight, least), func(set []int) bool { return order(set, least) >= 0 })
	case 1:
		in.add("within", plan.Within(weight, least, most), func(set []int) bool {
			return order(set, least) >= 0 && order(set, most) <= 0
		})
	default:
		in.add("at most", plan.AtMost(weight, least), func(set []int) bool { return order(set, least) <= 0 })
	}
}

func whole(numbers ...int) []*big.Rat {
	return lists.Map(numbers, func(n int) *big.Rat { return big.NewRat(int64(n), 1) })
}

func (in *instance) addGoal() {
	weight, class := in.weights(), in.table(3)
	goal, score := plan.Maximize(weight), func(set []int) []*big.Rat { return []*big.Rat{sum(set, weight)} }
	kind := in.random.IntN(9)
	switch kind {
	case 0, 1:
		goal = plan.Minimize(func(e int) float64 { return -weight(e) })
	case 2:
		goal, score = plan.MinMax(class), func(set []int) []*big.Rat {
			return whole(-slices.Max(append(lists.Map(set, class), -1)))
		}
	case 3:
		goal, score = plan.Ranks(class), func(set []int) []*big.Rat { return whole(loads(set, class, 3)...) }
	case 4:
		goal, score = plan.Even(class), func(set []int) []*big.Rat {
			return whole(-sample.Total(loads(set, class, 3), func(load int) int { return load * load }))
		}
	case 5:
		kept := slices.DeleteFunc(slices.Clone(in.Ground), func(e int) bool { return class(e) > 0 })
		goal, score = plan.Keep(kept), func(set []int) []*big.Rat { return whole(loads(set, class, 3)[0]) }
	case 6:
		goal = plan.Draw(in.label, strconv.Itoa)
		alone := question{Ground: in.Ground, Goals: []plan.Goal[int]{goal}}
		lots := sample.Must(plan.Evaluate(alone, lists.Map(in.Ground, func(e int) []int { return []int{e} })...))
		score = func(set []int) []*big.Rat {
			return []*big.Rat{sum(set, func(e int) float64 { return -sample.Must(plan.As[float64](lots[e][0])) })}
		}
	}
	in.label, in.Goals, in.scores = fmt.Sprint(in.label, " goal", kind), append(in.Goals, goal), append(in.scores, score)
}

func (in *instance) allows(set []int) bool {
	return (in.size < 0 || len(set) == in.size) &&
		!slices.ContainsFunc(in.tests, func(test func([]int) bool) bool { return !test(set) })
}

// compare is positive if the first set is the better, or as good and smaller.
func (in *instance) compare(a, b []int) int {
	return cmp.Or(in.compareGoals(a, b), cmp.Compare(len(b), len(a)))
}

func (in *instance) compareGoals(a, b []int) int {
	bySize := cmp.Compare(len(a), len(b))
	if in.size == largest && bySize != 0 {
		return bySize
	}
	for _, score := range in.scores {
		if order := slices.CompareFunc(score(a), score(b), (*big.Rat).Cmp); order != 0 {
			return order
		}
	}
	return 0
}

// solutions lists them all by exhaustive search, best first.
func (in *instance) solutions() [][]int {
	all := slices.DeleteFunc(sample.AllSubsets(len(in.Ground)), func(set []int) bool { return !in.allows(set) })
	slices.SortStableFunc(all, func(a, b []int) int { return in.compare(b, a) })
	return all
}
