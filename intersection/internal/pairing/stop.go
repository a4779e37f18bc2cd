package pairing

import (
	"context"
	"math/big"
	"slices"
	"time"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/blossom"
	"example.com/matroidkit/intersection/internal/model"
)

// graceToComplete is how long a stopped solve may take to give its matching the full size.
const graceToComplete = 100 * time.Millisecond

// cutShort is where a solve for weight stood at its stop.
type cutShort struct {
	blossom.Best
	model.Merged
}

// stopped returns the best solution so far and its bounds, if the error is a stop.
func (s *solver) stopped(err error) model.Answer {
	if !s.meter.IsStop(err) {
		return model.Answer{}
	}
	a := model.Answer{MaxSize: s.maxSize, Set: s.q.BestOf(s.candidates())}
	a.Standing.Goal = min(s.settled, len(s.q.Goals)-1)
	if first, isTotal := s.q.FirstTotal(); isTotal && s.settled > 0 {
		a.Bound = first.Gains.Sum(a.Set)
	} else if isTotal {
		a.Bound = s.bound(first.Gains)
		if a.Standing.Bound = first.Exact(a.Bound); a.Set != nil {
			a.Standing.Best = first.Value(a.Set).Number
		}
	}
	if s.q.Size.IsLargest() && len(a.Set) < s.maxSize {
		a.Standing = model.Standing{Goal: model.BySize, Bound: big.NewRat(int64(s.maxSize), 1)}
		if a.Set != nil {
			a.Standing.Best = big.NewRat(int64(len(a.Set)), 1)
		}
	}
	return a
}

// candidates lists sets within the most counts. The matching of a stopped solve heeds the weights, and shortest
// augmenting paths change little of it.
func (s *solver) candidates() (sets [][]int32) {
	if s.set != nil {
		sets = append(sets, s.set)
	}
	if s.cut != nil {
		grace, cancel := context.WithTimeout(context.Background(), graceToComplete)
		defer cancel()
		larger, _, _ := s.graph.Largest(s.cut.Mate, work.NewMeter(grace, nil), func(int) {})
		sets = append(sets, s.gadget.Set(s.cut.Mate, s.cut.Gains), s.gadget.Set(larger, s.cut.Gains))
	}
	return sets
}

// bound returns a gain on the first goal that no solution of the size sought exceeds.
func (s *solver) bound(first wide.List) *big.Int {
	g, size := s.gadget, s.q.Size
	fewest, most := 0, s.maxSize
	if size.IsExact {
		fewest, most = size.Count, size.Count
	} else if size.IsLargest() && s.set != nil {
		fewest = len(s.set)
	}
	bound := first.Pick(g.Usable).BestSum(fewest-len(g.Required), most-len(g.Required))
	if bound.Add(bound, first.Sum(g.Required)); s.cut == nil {
		return bound
	}

	// The prices cover every edge, so those of the dearest vertices that a solution could have cover its gain.
	prices := s.cut.Prices
	_, constant := g.Gains(s.cut.Gains)
	merged := wide.Narrow(prices.Vertices).BestSum(2*g.Pairs(max(fewest, len(g.Required))), 2*g.Pairs(most))
	merged.Add(merged, new(big.Int).Mul(prices.PerPair, big.NewInt(int64(g.Pairs(most)))))
	merged.Add(merged, prices.OddSetsWorth())
	merged.Rsh(merged, model.PriceBits).Add(merged, constant)
	// The later goals have the lower bits, and are worth less than one of the first, either way.
	if s.cut.Shift > 0 {
		merged.Rsh(merged, uint(s.cut.Shift)).Add(merged, big.NewInt(1))
	}
	return slices.MinFunc([]*big.Int{bound, merged}, (*big.Int).Cmp)
}
