package intersection_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
)

type (
	goal    = intersection.Goal[int, int]
	options = intersection.Options[int]
)

// trial is a random pair of matroids, with a direction and perhaps some requirements.
type trial struct {
	*sample.Pair
	objective intersection.Objective[int, int]
	options   options
}

func forAllPairs(t *testing.T, n, seeds int, check func(*trial)) {
	sample.ForAllPairs(t, n, seeds, func(p *sample.Pair) {
		c := &trial{Pair: p, objective: intersection.Minimize(p.Weight)}
		c.objective.Maximize = p.Random.IntN(2) == 0
		if p.Solutions != nil {
			c.constrain(n)
		}
		c.Label += fmt.Sprintf(", %+v", c.options)
		check(c)
	})
}

// constrain sometimes requires and forbids a few elements, in a way that can be met.
func (c *trial) constrain(n int) {
	if c.Random.IntN(3) > 0 {
		return
	}
	some := c.Solutions[c.Random.IntN(len(c.Solutions))]
	c.options.Require = some[:min(len(some), c.Random.IntN(3))]
	c.options.Forbid = slices.DeleteFunc(c.Random.Perm(n)[:2], func(e int) bool { return slices.Contains(some, e) })
	c.Solutions = slices.DeleteFunc(slices.Clone(c.Solutions), func(set []int) bool {
		has := func(e int) bool { return slices.Contains(set, e) }
		lacks := func(e int) bool { return !has(e) }
		return slices.ContainsFunc(c.options.Forbid, has) || slices.ContainsFunc(c.options.Require, lacks)
	})
}

// ranked returns the totals of the solutions of a size, or of any if it is negative, best first.
func (c *trial) ranked(size int) []int {
	var totals []int
	for _, set := range c.Solutions {
		if size < 0 || len(set) == size {
			totals = append(totals, sample.Total(set, c.Weight))
		}
	}
	slices.Sort(totals)
	if c.objective.Maximize {
		slices.Reverse(totals)
	}
	return totals
}

// goals returns each kind of goal, by the size that it compares.
func (c *trial) goals(largest int) map[int]goal {
	size := len(c.options.Require) + c.Random.IntN(largest-len(c.options.Require)+1)
	goals := map[int]goal{size: c.objective.OfSize(size), -1: c.objective.AtAnySize()}
	goals[largest] = c.objective.AmongLargest()
	return goals
}

func TestMaxCardinalityMatchesExhaustiveSearch(t *testing.T) {
	forAllPairs(t, 11, 3, func(c *trial) {
		result, err := intersection.MaxCardinality(c.Context(), c.M1, c.M2, c.options)
		c.Succeed(err)
		c.Must(len(result.Set) == sample.Largest(c.Solutions), "size %d, want %d",
			len(result.Set), sample.Largest(c.Solutions))
		c.Succeed(intersection.Verify(c.M1, c.M2, result, c.options))

		smallest, err := intersection.Bottleneck(c.Context(), c.M1, c.M2, result.Set, c.options)
		c.Succeed(err)
		for _, e := range smallest {
			c.Must(slices.Contains(result.Cover, e), "%v is not within %v", smallest, result.Cover)
		}
		result.Cover = smallest
		c.Succeed(intersection.Verify(c.M1, c.M2, result, c.options))
	})
}

func TestMaxCardinalityFromAnyWarmStart(t *testing.T) {
	forAllPairs(t, 10, 1, func(c *trial) {
		start := c.Solutions[c.Random.IntN(len(c.Solutions))]
		result, err := intersection.MaxCardinality(c.Context(), c.M1, c.M2, c.options, options{Start: start})
		c.Succeed(err)
		c.Must(len(result.Set) == sample.Largest(c.Solutions), "size %d from %v", len(result.Set), start)
		c.Must(len(start) < len(result.Set) || result.Stats.Phases == 1, "%+v from %v", result.Stats, start)
	})
}

func TestBestMatchesExhaustiveSearch(t *testing.T) {
	forAllPairs(t, 10, 2, func(c *trial) {
		for size, goal := range c.goals(sample.Largest(c.Solutions)) {
			want := c.ranked(size)[0]
			fewest := size
			for fewest < 0 || len(c.ranked(fewest)) == 0 || c.ranked(fewest)[0] != want {
				fewest++
			}
			result, err := intersection.Best(c.Context(), c.M1, c.M2, goal, c.options)
			c.Succeed(errors.Join(err, intersection.VerifyBest(c.M1, c.M2, goal, result, c.options)))
			c.Must(result.Weight == want && len(result.Set) == fewest,
				"size %d: %v weighs %d, want %d elements of %d", size, result.Set, result.Weight, fewest, want)
		}
	})
}

func TestBestLiesOnTheCurveOfLargerInputs(t *testing.T) {
	forAllPairs(t, 36, 1, func(c *trial) {
		largest, err := intersection.MaxCardinality(c.Context(), c.M1, c.M2)
		c.Succeed(err)
		c.Succeed(intersection.Verify(c.M1, c.M2, largest))
		if _, shown := c.M1.(interface{ Len() int }); !shown && c.Random.IntN(4) > 0 {
			return // hidden capabilities are slow, so only some take part
		}
		curve, err := intersection.BestPerSize(c.Context(), c.M1, c.M2, c.objective)
		c.Succeed(err)
		for size, goal := range c.goals(len(largest.Set)) {
			result, err := intersection.Best(c.Context(), c.M1, c.M2, goal)
			c.Succeed(errors.Join(err, intersection.VerifyBest(c.M1, c.M2, goal, result)))
			c.Must(result.Weight == curve.Totals[len(result.Set)],
				"size %d: %d is not on the curve %v", size, result.Weight, curve.Totals)
		}
	})
}

func TestCurveMatchesExhaustiveSearch(t *testing.T) {
	forAllPairs(t, 10, 2, func(c *trial) {
		curve, err := intersection.BestPerSize(c.Context(), c.M1, c.M2, c.objective, c.options)
		c.Succeed(err)
		var want []int
		for size := curve.MinSize; size <= sample.Largest(c.Solutions); size++ {
			want = append(want, c.ranked(size)[0])
		}
		c.Must(slices.Equal(curve.Totals, want), "totals %v, want %v", curve.Totals, want)
		c.Succeed(intersection.VerifyCurve(c.M1, c.M2, c.objective, curve, c.options))
	})
}

func TestTopMatchesExhaustiveSearch(t *testing.T) {
	forAllPairs(t, 8, 2, func(c *trial) {
		for size, goal := range c.goals(sample.Largest(c.Solutions)) {
			var totals []int
			seen := map[string]bool{}
			for result, err := range intersection.Top(c.Context(), c.M1, c.M2, goal, c.options) {
				c.Succeed(err)
				set := lists.Sorted(result.Set)
				isSolution := slices.ContainsFunc(c.Solutions, func(s []int) bool { return slices.Equal(s, set) })
				c.Must(isSolution && !seen[fmt.Sprint(set)], "%v is repeated or no solution", set)
				seen[fmt.Sprint(set)] = true
				totals = append(totals, result.Weight)
				c.Must(result.Bound == totals[0], "the bound is %d after %v", result.Bound, totals)
			}
			c.Must(slices.Equal(totals, c.ranked(size)), "size %d: %s", size, cmp.Diff(c.ranked(size), totals))
		}
		count := 0
		for _, err := range intersection.AllLargest(c.Context(), c.M1, c.M2, c.options) {
			c.Succeed(err)
			count++
		}
		c.Must(count == len(c.ranked(sample.Largest(c.Solutions))), "AllLargest lists %d", count)
	})
}

func TestVerifierRejectsEveryWorseSet(t *testing.T) {
	forAllPairs(t, 7, 1, func(c *trial) {
		for size, goal := range c.goals(sample.Largest(c.Solutions)) {
			best, err := intersection.Best(c.Context(), c.M1, c.M2, goal, c.options)
			c.Succeed(err)
			for _, set := range c.Solutions {
				forged := best
				forged.Set, forged.Weight = set, sample.Total(set, c.Weight)
				forged.Bound = forged.Weight
				if forged.Weight != best.Weight || len(set) != len(best.Set) {
					err := intersection.VerifyBest(c.M1, c.M2, goal, forged, c.options)
					c.Must(errors.Is(err, intersection.ErrRejected), "size %d: %v passes for %v: %v", size, set, best.Set, err)
				}
			}
		}
	})
}
