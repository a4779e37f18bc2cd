package enumerate

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/paths"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// exchanges finds runners-up in any two matroids, as shortest cycles of the exchange graph. That takes O(n) and up to
// 2r searches, nearly all of them cut short.
type exchanges struct {
	*state
	searcher
	split *split.Split // its two sets are both that of the state
}

func newExchanges(s *state, sides [2]*exchange.Side, shares wide.List) *exchanges {
	l := &exchanges{state: s}
	l.split, l.searcher = newSearcher(sides, s.gains, shares, s.set.Members(), s.anySize)
	s.set, s.fixed = l.split.Sets[split.First], l.split.Fixed
	l.split.Sets[split.Second] = s.set
	return l
}

func (l *exchanges) runnerUp(current *branch) *branch {
	pivot, loss := l.findPivot(current)
	if pivot == paths.None {
		return nil
	}
	b := &branch{loss: loss, fixed: []int32{pivot}}
	if l.split.AnySize && !l.split.Sets[split.First].Has(pivot) {
		b.flipped = []int32{pivot}
		return b
	}
	// Search again with no member left out, so that the moved shares suit every element. They spoil
	// only the arcs at the pivot, which is fixed from here on.
	l.Restart(false)
	l.Search(pivot, pivot, nil)
	b.flipped = l.Elements()
	moved, amounts := l.Shifts()
	b.moved, b.amounts = slices.Clone(moved), amounts.Clone()
	return b
}

// findPivot returns an element on a shortest cycle and the length of that, or paths.None.
func (l *exchanges) findPivot(current *branch) (pivot int32, loss *big.Int) {
	s := l.split
	s.Meter.CheckOrAbort()
	members := s.Members(split.First)
	for _, side := range s.Sides {
		side.Hold(members)
	}
	starts := members
	if l.numberVaries {
		starts = append(starts, s.Sets[split.First].Others(s.Len())...)
	}
	starts = slices.DeleteFunc(starts, func(e int32) bool { return e >= l.telling || s.Fixed.Has(e) })
	l.Restart(false)
	pivot, loss = l.cheapestAddition()
	var searched []int32
	for _, y := range starts {
		if loss != nil && loss.Sign() <= 0 {
			break // no cycle is negative
		}
		// The shortest cycle so far cuts the search short.
		if l.Search(y, y, loss) {
			pivot, loss = y, l.Length()
		}
		// Every cycle through y has been seen, so later searches leave it out. If the search had no
		// limit and still found none, all solutions of the branch agree on y, and it stays fixed.
		s.Fixed.Add(y)
		if pivot == paths.None {
			current.fixed = append(current.fixed, y)
		} else {
			searched = append(searched, y)
		}
	}
	toggle(s.Fixed, searched)
	return pivot, loss
}

// cheapestAddition returns the element that can be added at the least loss, or paths.None.
// Additions are the only changes that pass through no member.
func (l *exchanges) cheapestAddition() (best int32, loss *big.Int) {
	s := l.split
	best = paths.None
	if !s.AnySize {
		return best, nil
	}
	for _, x := range s.Addable(split.First) {
		cheaper := best == paths.None || l.gains.Compare(x, best) > 0
		if cheaper && !s.Fixed.Has(x) && s.Sides[split.Second].CanAdd(x) {
			best = x
		}
	}
	if best == paths.None {
		return best, nil
	}
	return best, new(big.Int).Neg(l.gains.Big(best))
}
