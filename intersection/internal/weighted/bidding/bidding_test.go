package bidding_test

import (
	"fmt"
	"testing"

	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/intersection/internal/weighted/bidding"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
	"example.com/matroidkit/matroid"
)

// trial is a question, with what the test knows of it.
type trial struct {
	bidding.Question
	m1, m2  sample.Matroid
	largest int
}

// draw pairs caps with caps, or with a family that ranks circuits. The size is any, a guess, the largest or a lesser
// one.
func draw(seed uint64, n, bits int) (c trial) {
	random := sample.Seeded(seed + 1<<40)
	if c.m1, c.m2 = fixture.Network(seed, n); random.IntN(2) == 0 {
		families := sample.Families()
		for c.m2 = sample.Forests(random, n); n < 100 && random.IntN(2) == 0; {
			if other := families[random.IntN(len(families))].Draw(random, n); bidding.Suits(fixture.Sides(c.m1, other)) {
				c.m2 = other
			}
		}
	}
	if random.IntN(2) == 0 {
		c.m1, c.m2 = c.m2, c.m1
	}
	c.Sides, c.Gains = fixture.Sides(c.m1, c.m2), fixture.GainsOfBits(random, n, bits)
	c.largest = sample.Must(cardinality.Maximize(c.Sides, nil)).Bound
	c.Size = []int{scaling.AnySize, c.largest, c.largest, random.IntN(c.largest + 1)}[random.IntN(4)]
	c.IsGuess = c.Size == c.largest && random.IntN(2) == 0
	c.Network = sample.Must(flow.New(c.Sides))
	c.Network.Weigh(c.Gains, c.Size == scaling.AnySize)
	return c
}

func (c trial) check(found bidding.Result) error {
	for _, set := range [][]int32{found.Set, found.Part} {
		if !c.Sides[0].Independent(set) || !c.Sides[1].Independent(set) {
			return fmt.Errorf("%v is no solution", set)
		}
	}
	if found.Set == nil {
		return nil
	}
	if c.Size != scaling.AnySize && len(found.Set) != c.Size {
		return fmt.Errorf("%v does not have size %d", found.Set, c.Size)
	}
	spanned := [2]sample.Matroid{c.m1, c.m2}[found.Spanned]
	if c.IsGuess && sample.Must(matroid.Rank(spanned, spanned.Ground())) != c.Size {
		return fmt.Errorf("%v is no base of side %d", found.Set, found.Spanned)
	}
	if len(c.Gains) < 10 {
		total, best := wide.List{Short: c.Gains}.Sum(found.Set), fixture.BestOf(sample.Common(c.m1, c.m2), c.Gains, c.Size)
		if best.Sub(best, total).Cmp(found.Excess.Big()) > 0 {
			return fmt.Errorf("it falls short by %v, and says at most %v", best, found.Excess)
		}
	}
	if !found.IsExact() {
		return nil
	}
	return fixture.CheckProof(c.Sides, c.Gains, found.Shares, found.Set, c.Size == scaling.AnySize)
}

func TestSolveProvesABestSetOrSaysHowNearItIs(t *testing.T) {
	t.Parallel()
	var exact, near, overBudget int
	for seed := range uint64(sample.ByEffort(500, 3000, 100000)) {
		n, bits := []int{8, 8, 8, 40}[seed/16%4], []int{1, 4, 20, 48, 50, 53, 63, 64, 70}[seed%9]
		if seed%61 == 0 {
			n = 250 // so that rows are long, and batches are quoted in bulk
		}
		c := draw(seed, n, bits)
		found := sample.Must(bidding.Solve(c.Question))
		if err := c.check(found); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		switch {
		case found.IsExact():
			exact++
		case found.Set != nil && bits <= 20:
			overBudget++
		case found.Set != nil:
			near++
		}
	}
	if near == 0 || exact < near || 1000*overBudget > exact {
		t.Errorf("%d answers are exact, %d near, and %d over the budget", exact, near, overBudget)
	}
}

func TestAClassBidsLessOftenThanItsElementsDo(t *testing.T) {
	t.Parallel()
	random := sample.Seeded(1)
	rows := sample.Mixed(random, sample.Random(random, 2000))
	ground := lists.Range[int](len(rows))
	forests := sample.Must(graphic.Forests(ground, func(e int) (int, int) { return rows[e].Ends() }))
	colors := sample.Must(matroid.Partition(ground, func(e int) int { return rows[e].Color }, nil))
	gains := wide.List{Short: fixture.Gains(len(rows), func(e int) int { return -rows[e].Weight })}
	var bids [2]int64
	var totals [2]string
	for i := range bids {
		sides := fixture.Sides(forests, colors)
		if i == 1 {
			sides[1].HideClasses()
		}
		best := sample.Must(weighted.Solve(sides, gains, 1999, true))
		bids[i], totals[i] = sides[0].Meter.Counts.Bids, gains.Sum(best.Set).String()
	}
	if totals[0] != totals[1] || bids[0] == 0 || 2*bids[0] > bids[1] {
		t.Errorf("the totals are %v, after %v bids", totals, bids)
	}
}
