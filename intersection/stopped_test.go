package intersection_test

import (
	"context"
	"errors"
	"sync"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid/matroidtest"
)

// fuse is a context that ends after it has been asked so many times.
type fuse struct {
	context.Context
	lock sync.Mutex // the parts of a problem ask from two goroutines
	left int
}

func (f *fuse) Err() error {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.left--
	if f.left < 0 {
		return context.Canceled
	}
	return nil
}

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
				got, err := intersection.Best(&fuse{Context: t.Context(), left: left}, m1, m2, goal)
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
		curve, err := intersection.BestPerSize(&fuse{Context: t.Context(), left: left}, free(n), free(n), objective)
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
