package adapters

import (
	"context"
	"sync/atomic"

	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/matroid"
)

// largerRank returns a function that finds the larger rank of two matroids, or −1 if it is stopped. It
// remembers what it has found.
func largerRank(m1, m2 matroid.Matroid[int]) func(context.Context) int {
	var known atomic.Pointer[int]
	return func(ctx context.Context) int {
		if larger := known.Load(); larger != nil {
			return *larger
		}
		larger := 0
		for _, m := range [2]matroid.Matroid[int]{m1, m2} {
			rank, err := rankOf(ctx, m, m.Ground())
			if err != nil {
				return -1
			}
			larger = max(larger, rank)
		}
		known.Store(&larger)
		return larger
	}
}

// rankOf is matroid.Rank that gives up on a slow matroid soon after the context has ended.
func rankOf(ctx context.Context, m matroid.Matroid[int], set []int) (rank int, err error) {
	tick := work.NewMeter(ctx, nil).CheckPatientlyOrAbort
	if view := capability.NewView(m); view == nil || capability.Shortcuts(view).Pace != nil {
		m = watched{m, tick}
	}
	err = work.Catch(func() error {
		rank, err = matroid.Rank(m, set)
		return err
	})
	return rank, err
}

// watched is a matroid that ticks as it works.
type watched struct {
	matroid.Matroid[int]
	tick func()
}

func (m watched) Independent(set []int) bool {
	m.tick()
	return m.Matroid.Independent(set)
}

func (m watched) NewView() matroid.View {
	view := capability.NewView(m.Matroid)
	if pace := capability.Shortcuts(view).Pace; pace != nil {
		pace(m.tick)
	}
	return view
}
