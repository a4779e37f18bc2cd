package intersection_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/matroid"
)

// laidOutRows are enough for the solver to renumber them, and to use both cores.
func laidOutRows() []sample.Row { return sample.Band(sample.Seeded(5), 6000) }

// laidOutPairs are a rainbow forest, a branching, and a matching in which both sides fall short.
func laidOutPairs(rows []sample.Row) [][2]sample.Matroid {
	forests, colors, _ := rainbowOf(rows)
	by := func(class func(sample.Row) int) sample.Matroid {
		return sample.Must(matroid.Partition(lists.Range[int](len(rows)), func(e int) int { return class(rows[e]) }, nil))
	}
	heads := by(func(r sample.Row) int { return r.V })
	left := by(func(r sample.Row) int { return min(r.V, 1500+r.V/2) })
	right := by(func(r sample.Row) int { return max(r.Color, 1500+r.Color/2) })
	return [][2]sample.Matroid{{forests, colors}, {heads, forests}, {left, right}}
}

func TestRenumberedProblemsVerifyInTheUsersOrder(t *testing.T) {
	sample.NeedLongInts(t)
	rows := laidOutRows()
	objective := intersection.Maximize(func(e int) int { return rows[e].Weight - 300_000 })
	fixed := intersection.Options[int]{Require: []int{7}, Forbid: []int{3, 900}, Start: []int{7, 11}}
	for i, m := range laidOutPairs(rows) {
		for _, goal := range []goal{objective.AmongLargest(), objective.OfSize(2000), objective.AtAnySize()} {
			for _, options := range []intersection.Options[int]{{}, fixed} {
				p := sample.Pair{T: t, Label: fmt.Sprint("pair ", i, ", sizes ", goal.Sizes, ", required ", options.Require)}
				best, err := intersection.Best(t.Context(), m[0], m[1], goal, options)
				p.Succeed(err)
				p.Succeed(intersection.VerifyBest(m[0], m[1], goal, best, options))
			}
		}
	}
}

func TestRenumberedProblemsTakeLongGainsAndTheNextBest(t *testing.T) {
	rows := laidOutRows()
	goal := intersection.Minimize(func(e int) float64 {
		if e%5 == 0 {
			return 1e300
		}
		return math.Sqrt(float64(rows[e].Weight))
	}).AmongLargest()
	whole := intersection.Minimize(func(e int) int { return rows[e].Weight }).AmongLargest()
	for i, m := range laidOutPairs(rows) {
		p := sample.Pair{T: t, Label: fmt.Sprint("pair ", i)}
		best, err := intersection.Best(t.Context(), m[0], m[1], goal)
		p.Succeed(err)
		p.Succeed(intersection.VerifyBest(m[0], m[1], goal, best))
		if sample.Brief() {
			continue
		}
		var totals []int
		for next, err := range intersection.Top(t.Context(), m[0], m[1], whole) {
			p.Succeed(err)
			p.Must(m[0].Independent(next.Set) && m[1].Independent(next.Set), "solution %d is dependent", len(totals))
			if totals = append(totals, next.Weight); len(totals) == 2 {
				break
			}
		}
		p.Must(len(totals) == 2 && totals[0] <= totals[1], "the totals are %v", totals)
	}
}

// A set that ignored the weights would average half of the greatest weight.
func TestAStoppedRunHeedsTheWeights(t *testing.T) {
	sample.NeedLongInts(t)
	rows := laidOutRows()
	goal := intersection.Minimize(func(e int) int { return rows[e].Weight }).AmongLargest()
	for i, m := range laidOutPairs(rows) {
		best := sample.Must(intersection.Best(t.Context(), m[0], m[1], goal))
		for left, finished := 0, false; !finished; left += 1 + left/2 {
			p := sample.Pair{T: t, Label: fmt.Sprint("pair ", i, ", after ", left, " checks")}
			got, err := intersection.Best(fixture.Fuse(t.Context(), left), m[0], m[1], goal)
			finished = err == nil
			p.Must(finished || errors.Is(err, context.Canceled), "%v", err)
			p.Must(m[0].Independent(got.Set) && m[1].Independent(got.Set), "the set is dependent")
			p.Must(got.Bound <= best.Weight && got.MaxSize >= best.MaxSize, "the bounds %d, %d", got.Bound, got.MaxSize)
			p.Must(got.Weight <= 450_000*len(got.Set), "%d elements weigh %d", len(got.Set), got.Weight)
		}
	}
}
