package plan_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// table is a quota whose counts a test can read and change.
type table struct {
	class       func(e int) int
	least, most []int
}

// crowd is a question with a quota on one side, and on the other either forests or quotas that nest.
type crowd struct {
	n               int
	quotas          []*table
	forests         matroid.Matroid[int] // or nil; its rule comes last
	require, forbid []int
}

func drawCrowd(random *rand.Rand, leasts int) *crowd {
	c := &crowd{n: 1 + random.IntN(9)}
	add := func(class func(int) int) {
		q := &table{class: class}
		for range 4 {
			least := random.IntN(1+leasts) * random.IntN(2)
			q.least, q.most = append(q.least, least), append(q.most, least+random.IntN(3))
		}
		c.quotas = append(c.quotas, q)
	}
	draw := func() func(int) int { return sample.Table(c.n, func() int { return random.IntN(4) }) }
	own, other, far := draw(), draw(), draw()
	add(own)
	if random.IntN(3) == 0 {
		add(func(e int) int { return own(e) / 2 })
	}
	switch random.IntN(3) {
	case 0:
		c.forests = sample.Must(graphic.Forests(lists.Range[int](c.n), func(e int) (int, int) { return other(e), far(e) }))
	case 1:
		add(func(e int) int { return other(e) / 2 })
		fallthrough
	default:
		add(other)
	}
	order := random.Perm(c.n)
	c.require, c.forbid = order[:random.IntN(3)/2], order[c.n-random.IntN(min(3, c.n)):]
	return c
}

func (c *crowd) question() plan.Question[int] {
	q := plan.Question[int]{Ground: lists.Range[int](c.n), Require: c.require, Forbid: c.forbid}
	for _, quota := range c.quotas {
		bounds := func(class int) (int, int) { return quota.least[class], quota.most[class] }
		q.Rules = append(q.Rules, plan.Quota(quota.class, bounds, 0, 1, 2, 3))
	}
	if c.forests != nil {
		q.Rules = append(q.Rules, plan.Independent(c.forests))
	}
	return q
}

// solutions lists them by exhaustive search, the largest first.
func (c *crowd) solutions() (all [][]int) {
	for bits := range 1 << c.n {
		has := func(e int) bool { return bits>>e&1 == 1 }
		set := slices.DeleteFunc(lists.Range[int](c.n), func(e int) bool { return !has(e) })
		fits := lists.Count(c.require, has) == len(c.require) && lists.Count(c.forbid, has) == 0
		for _, q := range c.quotas {
			for class := range q.most {
				load := lists.Count(set, func(e int) bool { return q.class(e) == class })
				fits = fits && q.least[class] <= load && load <= q.most[class]
			}
		}
		if fits && (c.forests == nil || c.forests.Independent(set)) {
			all = append(all, set)
		}
	}
	slices.SortStableFunc(all, func(a, b []int) int { return len(b) - len(a) })
	return all
}

// checkShortfall holds a reason against every solution.
func (c *crowd) checkShortfall(s plan.Shortfall[int], solutions [][]int) error {
	var held []int
	for _, limit := range s.Limits {
		held = append(held, limit.Elements...)
		for _, set := range solutions {
			load := lists.Count(set, func(e int) bool { return slices.Contains(limit.Elements, e) })
			if load > limit.Count || load < limit.Count && len(set) == len(solutions[0]) {
				return fmt.Errorf("%v has %d within the limit %v", set, load, limit)
			}
		}
	}
	wanting := slices.DeleteFunc(lists.Range[int](c.n), func(e int) bool {
		wants := func(w plan.Count[int]) bool { return w.Class == c.quotas[0].class(e) || slices.Contains(w.Elements, e) }
		return slices.Contains(c.require, e) || slices.Contains(c.forbid, e) || !slices.ContainsFunc(s.Wants, wants)
	})
	if !slices.Equal(lists.Sorted(held), wanting) || s.Missing() <= 0 {
		return fmt.Errorf("the limits of %v do not hold back just %v", s, wanting)
	}
	return nil
}

func TestShortfallsAreTrueAndAddUp(t *testing.T) {
	explained := 0
	for seed := range seeds(3000) {
		c := drawCrowd(rand.New(rand.NewPCG(uint64(seed), 1)), 0)
		solutions := c.solutions()
		if solutions == nil {
			continue
		}
		wants := sample.Total(c.quotas[0].most, func(most int) int { return most })
		for rule, lacking := range map[int]int{0: wants, plan.ByElements: c.n - len(c.forbid)} {
			reasons := sample.Must(plan.Shortfalls(t.Context(), c.question(), solutions[0], rule))
			for _, s := range reasons {
				explained++
				lacking -= s.Missing()
				if err := c.checkShortfall(s, solutions); err != nil {
					t.Fatalf("seed %d, rule %d: %v", seed, rule, err)
				}
			}
			if lacking != len(solutions[0]) {
				t.Fatalf("seed %d, rule %d: %v leave %d, and the answer is %v", seed, rule, reasons, lacking, solutions[0])
			}
		}
	}
	if explained == 0 {
		t.Error("no question fell short")
	}
}

func TestRemediesAreJustTheRaisesThatHelp(t *testing.T) {
	for seed := range seeds(1500) {
		c, more := drawCrowd(rand.New(rand.NewPCG(uint64(seed), 2)), seed%2), 1+seed/2%2
		var best []int
		if solutions := c.solutions(); solutions != nil {
			best = solutions[0]
		}
		limits, want := []plan.Count[int]{{Rule: plan.ByElements}, {Rule: 0, Class: "none"}}, ""
		for rule, q := range c.quotas {
			for class := range q.most {
				limits = append(limits, plan.Count[int]{Rule: rule, Class: class})
				q.most[class] += more
				if eased := c.solutions(); eased != nil && (best == nil || len(eased[0]) > len(best)) {
					want += fmt.Sprint(limits[len(limits)-1])
				}
				q.most[class] -= more
			}
		}
		got := ""
		for _, limit := range sample.Must(plan.Remedies(t.Context(), c.question(), best, limits, more)) {
			got += fmt.Sprint(limit)
		}
		if got != want {
			t.Fatalf("seed %d: got %s, want %s", seed, got, want)
		}
	}
}

func TestShortfallsRefuseWhatTheyCannotExplain(t *testing.T) {
	q := reviews(0, 2)
	_, small := plan.Shortfalls(t.Context(), q, bids[:1], 0)
	_, noRule := plan.Shortfalls(t.Context(), q, nil, 7)
	_, negative := plan.Remedies(t.Context(), q, nil, nil, -1)
	for _, err := range []error{small, noRule, negative} {
		if !errors.Is(err, matroid.ErrArgument) {
			t.Errorf("got %v", err)
		}
	}
}
