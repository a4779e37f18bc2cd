package plan_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// side is rules that count as one, with their definition.
type side struct {
	rules  []plan.Rule[int]
	allows func(set []int) bool
	// classings are ways to class the elements that nest with the rules.
	classings []func(int) int
}

func matroidSide(m sample.Matroid) side {
	return side{rules: []plan.Rule[int]{plan.Independent(m)}, allows: m.Independent}
}

// countsSide draws up to three quotas, each with the classes of the one before merged in pairs.
func countsSide(random *rand.Rand, n int) (s side) {
	classes := 1 + random.IntN(5)
	finest := sample.Table(n, func() int { return random.IntN(classes) })
	var tests []func([]int) bool
	for depth := range 1 + random.IntN(3) {
		class := func(e int) int { return finest(e) >> depth }
		s.classings = append(s.classings, class)
		if random.IntN(5) == 0 {
			continue
		}
		least := sample.Table(classes, func() int { return random.IntN(2+depth) * random.IntN(2) })
		room := sample.Table(classes, func() int { return random.IntN(3 + depth) })
		s.rules = append(s.rules, plan.Quota(class, func(c int) (int, int) { return least(c), least(c) + room(c) }))
		tests = append(tests, func(set []int) bool {
			return !slices.ContainsFunc(lists.Map(lists.Range[int](n), class), func(c int) bool {
				load := lists.Count(set, func(e int) bool { return class(e) == c })
				return load < least(c) || load > least(c)+room(c)
			})
		})
	}
	s.allows = func(set []int) bool {
		return !slices.ContainsFunc(tests, func(test func([]int) bool) bool { return !test(set) })
	}
	return s
}

// aim is a goal with its definition: a score that is higher for a better set, and the value as text.
type aim struct {
	goal  plan.Goal[int]
	score func(set []int) []int
	value func(set []int) string
}

var goalKinds = []string{"min", "max", "minmax", "maxmin", "ranks", "keep", "even"}

func drawAim(random *rand.Rand, n int, kind string, classings []func(int) int) aim {
	spread := []int{2, 4, 50}[random.IntN(3)]
	weight := sample.Table(n, func() int { return random.IntN(spread) - spread/3 })
	number := func(goal plan.Goal[int], sign int, of func([]int) int) aim {
		return aim{goal, func(set []int) []int { return []int{sign * of(set)} },
			func(set []int) string { return fmt.Sprint(of(set)) }}
	}
	worst := func(goal plan.Goal[int], sign int) aim {
		const ofNone = 1000
		score := func(set []int) []int {
			return []int{slices.Min(append(lists.Map(set, func(e int) int { return sign * weight(e) }), ofNone))}
		}
		return aim{goal, score, func(set []int) string {
			if len(set) == 0 {
				return "none"
			}
			return fmt.Sprint(sign * score(set)[0])
		}}
	}
	total := func(set []int) int { return sample.Total(set, weight) }
	switch {
	case kind == "min":
		return number(plan.Minimize(weight), -1, total)
	case kind == "minmax":
		return worst(plan.MinMax(weight), -1)
	case kind == "maxmin":
		return worst(plan.MaxMin(weight), 1)
	case kind == "ranks":
		score := func(set []int) []int {
			return lists.Map(lists.Distinct(lists.Map(lists.Range[int](n), weight)), func(rank int) int {
				return lists.Count(set, func(e int) bool { return weight(e) == rank })
			})
		}
		return aim{plan.Ranks(weight), score, func(set []int) string { return fmt.Sprint(score(set)) }}
	case kind == "keep":
		earlier := append(random.Perm(n)[:n/2], n+1) // the last is gone since
		return number(plan.Keep(earlier), 1, func(set []int) int {
			return lists.Count(set, func(e int) bool { return slices.Contains(earlier, e) })
		})
	case kind == "even" && len(classings) > 0:
		class := classings[random.IntN(len(classings))]
		return number(plan.Even(class), -1, func(set []int) int {
			return sample.Total(set, func(e int) int {
				return lists.Count(set, func(other int) bool { return class(other) == class(e) })
			})
		})
	}
	return number(plan.Maximize(weight), 1, total)
}

// trial is a question with its solutions, as exhaustive search finds them.
type trial struct {
	question plan.Question[int]
	aims     []aim
	isFree   bool
	feasible [][]int // of any size
	ranked   [][]int // those that compete, best first
}

func newTrial(random *rand.Rand, n int, first, second side, kinds ...string) *trial {
	c := &trial{question: plan.Question[int]{Ground: lists.Range[int](n), Rules: slices.Concat(first.rules, second.rules)}}
	q := &c.question
	for _, kind := range kinds {
		c.aims = append(c.aims, drawAim(random, n, kind, slices.Concat(first.classings, second.classings)))
		q.Goals = append(q.Goals, c.aims[len(c.aims)-1].goal)
	}
	if n > 0 && random.IntN(3) == 0 {
		q.Require, q.Forbid = random.Perm(n)[:random.IntN(min(n, 3))], random.Perm(n)[:random.IntN(2)]
	}
	c.feasible = slices.DeleteFunc(sample.AllSubsets(n), func(set []int) bool {
		has := func(e int) bool { return slices.Contains(set, e) }
		return lists.Count(q.Require, has) < len(q.Require) || lists.Count(q.Forbid, has) > 0 ||
			!first.allows(set) || !second.allows(set)
	})
	size := sample.Largest(c.feasible)
	switch random.IntN(4) {
	case 0:
		size = random.IntN(size + 2)
		q.Size = plan.Exactly(size)
	case 1:
		q.Size, c.isFree = plan.AnySize(), true
	}
	c.ranked = c.rank(func(set []int) bool { return c.isFree || len(set) == size })
	return c
}

func (c *trial) score(set []int) (all []int) {
	for _, a := range c.aims {
		all = append(all, a.score(set)...)
	}
	return all
}

func (c *trial) rank(competes func([]int) bool) [][]int {
	sets := slices.DeleteFunc(slices.Clone(c.feasible), func(set []int) bool { return !competes(set) })
	scores := lists.Map(sets, c.score)
	order := lists.Range[int](len(sets))
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(scores[b], scores[a]) })
	return lists.Pick(sets, order)
}

// leading returns the sets that tie with the first.
func (c *trial) leading(ranked [][]int) [][]int {
	best := c.score(ranked[0])
	return slices.DeleteFunc(slices.Clone(ranked), func(set []int) bool { return !slices.Equal(c.score(set), best) })
}

func holds(sets [][]int, set []int) bool {
	return slices.ContainsFunc(sets, func(other []int) bool { return slices.Equal(other, set) })
}

func (c *trial) checkValues(set []int, values []plan.Value) error {
	want := lists.Map(c.aims, func(a aim) string { return a.value(set) })
	if got := lists.Map(values, plan.Value.String); !slices.Equal(got, want) {
		return fmt.Errorf("the values of %v are %v, want %v", set, got, want)
	}
	return nil
}

// check solves with the ties and one question why, and compares all of the result.
func (c *trial) check(t *testing.T, random *rand.Rand) error {
	q := c.question
	q.Ties = random.IntN(4) > 0
	if len(q.Ground) > 0 {
		q.Why = []int{random.IntN(len(q.Ground))}
	}
	result, err := plan.Solve(t.Context(), q)
	verdict := plan.Verify(q, result)
	if len(c.ranked) == 0 {
		return checkShortage(result, err, verdict)
	}
	if err != nil || verdict != nil || q.Ties != (result.Ties != nil) {
		return fmt.Errorf("solving gives %w, and verifying %w", err, verdict)
	}
	return c.checkResult(result)
}

// checkResult compares all of a result that has a solution.
func (c *trial) checkResult(result plan.Result[int]) error {
	q, best := c.question, c.leading(c.ranked)
	isSmaller := func(set []int) bool { return len(set) < len(result.Set) }
	if !holds(best, result.Set) || slices.ContainsFunc(best, isSmaller) || result.MaxSize != sample.Largest(c.feasible) {
		return fmt.Errorf("got %v of at most %d, want one of %v", result.Set, result.MaxSize, best)
	}
	if result.Ties != nil {
		chosen := func(e int) int { return lists.Count(best, func(set []int) bool { return slices.Contains(set, e) }) }
		always := slices.DeleteFunc(slices.Clone(q.Ground), func(e int) bool { return chosen(e) < len(best) })
		sometimes := slices.DeleteFunc(slices.Clone(q.Ground), func(e int) bool { return chosen(e)%len(best) == 0 })
		if !slices.Equal(result.Ties.Always, always) || !slices.Equal(result.Ties.Sometimes, sometimes) {
			return fmt.Errorf("the ties are %v, want %v and %v", *result.Ties, always, sometimes)
		}
	}
	for _, change := range result.Why {
		if err := c.checkChange(result.Set, change); err != nil {
			return err
		}
	}
	return c.checkValues(result.Set, result.Values)
}

func checkShortage(result plan.Result[int], err, verdict error) error {
	shortage, ok := errors.AsType[*plan.ShortageError[int]](err)
	if !ok || !result.Infeasible || !errors.Is(verdict, intersection.ErrInfeasible) || verdict.Error() != err.Error() {
		return fmt.Errorf("there is no solution, yet solving gives %v and %w, and verifying %w", result.Set, err, verdict)
	}
	count := func(c plan.Count[int]) int { return c.Count }
	if sample.Total(shortage.Needs, count) <= sample.Total(shortage.Limits, count) {
		return fmt.Errorf("the figures do not add up: %w", err)
	}
	return nil
}

func (c *trial) checkChange(answer []int, change plan.Change[int]) error {
	e := change.Element
	ranked := c.rank(func(set []int) bool {
		return len(set) == len(answer) && slices.Contains(set, e) != slices.Contains(answer, e)
	})
	if len(ranked) == 0 || !change.Possible {
		if len(ranked) > 0 || change.Possible {
			return fmt.Errorf("why %d: got %+v, want one of %v", e, change, ranked)
		}
		return nil
	}
	stays := slices.DeleteFunc(slices.Clone(answer), func(e int) bool { return slices.Contains(change.Dropped, e) })
	changed, best := lists.Sorted(append(stays, change.Added...)), c.leading(ranked)
	isNearer := func(set []int) bool {
		return lists.Count(set, func(e int) bool { return !slices.Contains(answer, e) }) < len(change.Added)
	}
	if !holds(best, changed) || slices.ContainsFunc(best, isNearer) {
		return fmt.Errorf("why %d in %v: got %v, want the nearest of %v", e, answer, changed, best)
	}
	return c.checkValues(changed, change.Values)
}

func (c *trial) checkTop(t *testing.T, most int) error {
	var listed [][]int
	for result, err := range plan.Top(t.Context(), c.question) {
		if len(c.ranked) == 0 && errors.Is(err, intersection.ErrInfeasible) {
			return nil
		}
		at := len(listed)
		if err != nil || holds(listed, result.Set) || !holds(c.ranked, result.Set) ||
			!slices.Equal(c.score(result.Set), c.score(c.ranked[at])) {
			return fmt.Errorf("after %v come %v and %w; want as in %v", listed, result.Set, err, c.ranked)
		}
		listed = append(listed, result.Set)
		if err := c.checkValues(result.Set, result.Values); err != nil || len(listed) == most {
			return err
		}
	}
	if len(listed) != len(c.ranked) {
		return fmt.Errorf("it lists %d of %d solutions", len(listed), len(c.ranked))
	}
	return nil
}

func drawKinds(random *rand.Rand, most int) []string {
	return lists.Map(make([]int, random.IntN(most+1)), func(int) string { return goalKinds[random.IntN(len(goalKinds))] })
}

func seeds(all int) int { return sample.ByEffort(1+all/8, 1+all/2, all) }

func TestEachPairOfGoalsBesideEveryFamily(t *testing.T) {
	const n = 8
	for i, family := range sample.Families() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds(4 * len(goalKinds) * len(goalKinds)) {
				random := rand.New(rand.NewPCG(uint64(i), uint64(seed)))
				sides := []side{matroidSide(sample.Disguises[seed%3](family.Draw(random, n))), countsSide(random, n)}
				at := random.IntN(2)
				kinds := []string{goalKinds[seed%len(goalKinds)], goalKinds[seed/len(goalKinds)%len(goalKinds)]}
				if err := newTrial(random, n, sides[at], sides[1-at], kinds...).check(t, random); err != nil {
					t.Fatalf("seed %d, %v: %v", seed, kinds, err)
				}
			}
		})
	}
}

func TestLeastCountsOnBothSides(t *testing.T) {
	t.Parallel()
	solved := 0
	for seed := range seeds(6000) {
		random := sample.Seeded(uint64(seed))
		n := random.IntN(11)
		c := newTrial(random, n, countsSide(random, n), countsSide(random, n), drawKinds(random, 3)...)
		if err := c.check(t, random); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		solved += min(1, len(c.ranked))
	}
	if solved < seeds(6000)/4 {
		t.Errorf("only %d questions had a solution", solved)
	}
}

func TestGoalsAndTiesForAllPairsOfFamilies(t *testing.T) {
	const n = 7
	sample.ForAllPairs(t, n, 1, func(p *sample.Pair) {
		c := newTrial(p.Random, n, matroidSide(p.M1), matroidSide(p.M2), drawKinds(p.Random, 3)...)
		p.Succeed(c.check(p.T, p.Random))
	})
}

func TestTopListsInTheOrderOfTheGoals(t *testing.T) {
	t.Parallel()
	const n = 7
	families := sample.Families()
	for seed := range seeds(1500) {
		random := sample.Seeded(uint64(seed))
		first := countsSide(random, n)
		if seed%2 == 0 {
			first = matroidSide(sample.Disguises[seed%3](families[random.IntN(len(families))].Draw(random, n)))
		}
		c := newTrial(random, n, first, countsSide(random, n), drawKinds(random, 3)...)
		if err := c.checkTop(t, 25); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
