package intersection_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/fixture"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func TestStoppingAnywhereLeavesAValidSetAndTrueBounds(t *testing.T) {
	for _, size := range []int{16, 900} {
		m1, m2, cost := rainbowOf(sample.Grid(sample.Seeded(2), size))
		if size < 100 {
			m1 = matroidtest.Hide(m1)
		}
		objective := intersection.Maximize(func(e int) int { return cost(e) - 300_000 })
		for _, goal := range []goal{objective.AmongLargest(), objective.OfSize(size / 2), objective.AtAnySize()} {
			best := sample.Must(intersection.Best(t.Context(), m1, m2, goal))
			for left, finished := 0, false; !finished; left += 1 + left/8 {
				got, err := intersection.Best(fixture.Fuse(t.Context(), left), m1, m2, goal)
				finished = err == nil
				if !finished && !errors.Is(err, context.Canceled) || got.Optimal != finished {
					t.Fatalf("after %d checks: %v, and Optimal is %v", left, err, got.Optimal)
				}
				valid := m1.Independent(got.Set) && m2.Independent(got.Set)
				if !valid || got.Weight != sample.Total(got.Set, objective.Weight) {
					t.Fatalf("after %d checks: %v is dependent, or does not weigh %d", left, got.Set, got.Weight)
				}
				if got.MaxSize < best.MaxSize || got.Bound < best.Weight {
					t.Fatalf("after %d checks: size bound %d for %d, bound %d for %d",
						left, got.MaxSize, best.MaxSize, got.Bound, best.Weight)
				}
				if !finished && intersection.VerifyBest(m1, m2, goal, got) == nil {
					t.Fatal("a stopped result verifies")
				}
			}
		}
	}
}

func TestAStoppedCurveKeepsItsOverflow(t *testing.T) {
	const n = 6
	objective := intersection.Maximize(func(int) int8 { return 100 })
	for left, both := 0, false; ; left++ {
		curve, err := intersection.BestPerSize(fixture.Fuse(t.Context(), left), free(n), free(n), objective)
		if errors.Is(err, intersection.ErrOverflow) != (len(curve.Totals) > 2) {
			t.Fatalf("the totals %v come with %v", curve.Totals, err)
		}
		both = both || errors.Is(err, intersection.ErrOverflow) && errors.Is(err, context.Canceled)
		if curve.Optimal {
			if !both {
				t.Error("no run was stopped after an overflow")
			}
			return
		}
	}
}

func TestStoppingAnyFamiliesAnywhereLeavesAValidSetAndTrueBounds(t *testing.T) {
	const n = 24
	families := sample.Families()
	for seed, family := range slices.Repeat(families, 3) {
		random := sample.Seeded(uint64(seed))
		m1 := sample.Disguises[seed/len(families)%2](family.Draw(random, n))
		m2 := families[random.IntN(len(families))].Draw(random, n)
		some := sample.Must(intersection.MaxCardinality(t.Context(), m1, m2)).Set
		o := options{Require: some[:len(some)/4], Start: some[:len(some)/2*(seed%2)]}
		objective := intersection.Maximize(sample.Table(n, func() int { return random.IntN(100) - 30 }))
		for _, goal := range []goal{objective.AmongLargest(), objective.AtAnySize()} {
			best := sample.Must(intersection.Best(t.Context(), m1, m2, goal, o))
			for left, finished := 0, false; !finished; left += 1 + left/6 {
				got, err := intersection.Best(fixture.Fuse(t.Context(), left), m1, m2, goal, o)
				finished = err == nil
				if !finished && !errors.Is(err, context.Canceled) || got.Optimal != finished {
					t.Fatalf("seed %d, after %d checks: %v, and Optimal is %v", seed, left, err, got.Optimal)
				}
				if got.Set == nil {
					continue // the machine was too busy to check the requirements in time
				}
				valid := m1.Independent(got.Set) && m2.Independent(got.Set) && len(got.Set) >= len(o.Require)
				if !valid || got.MaxSize < best.MaxSize || got.Bound < best.Weight {
					t.Fatalf("seed %d, after %d checks: %+v, where the best is %+v", seed, left, got, best)
				}
			}
		}
	}
}

// endless is a family in which adding one element takes for ever, unless a tick ends that.
type endless struct {
	sample.Matroid
	tick func()
}

func (m endless) Independent([]int) bool { panic("this call could not be cancelled") }
func (m endless) NewView() matroid.View  { return &m }

func (*endless) CanAdd(int32) bool                    { return true }
func (*endless) Remove(int32)                         {}
func (*endless) Circuit(_ int32, out []int32) []int32 { return out }

func (m *endless) Add(int32) {
	for {
		m.tick()
	}
}

func (m *endless) Shortcuts() matroid.Shortcuts {
	return matroid.Shortcuts{Pace: func(tick func()) { m.tick = tick }}
}

func TestASlowViewIsCancelledEvenDuringSetUp(t *testing.T) {
	const n = 4
	slow, other := sample.Matroid(endless{Matroid: free(n)}), sample.Must(matroid.Uniform(lists.Range[int](n), 2))
	larger := endless{Matroid: free(n + 1)}
	for name, m := range map[string]sample.Matroid{
		"itself":      slow,
		"contraction": sample.Must(matroid.Contract(larger, []int{n})),
		"dual":        sample.Must(matroid.Dual(slow)),
		"truncation":  sample.Must(matroid.Truncate(slow, 3)),
		"sum":         sample.Must(matroid.DirectSum(slow)),
		"union":       sample.Must(adapters.Union(slow, slow)),
	} {
		for _, o := range []options{{}, {Require: []int{1}}, {Start: []int{1}}} {
			ctx := fixture.Fuse(t.Context(), 20)
			if _, err := adapters.Pair(m, other).Largest(ctx, o); !errors.Is(err, context.Canceled) {
				t.Errorf("%s with %+v: %v", name, o, err)
			}
		}
	}
}
