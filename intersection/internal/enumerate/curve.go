package enumerate

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// Step is the change from one size to the next.
type Step = model.CurveStep[int32]

// Curve calls visit with a best set of each size from 1 to largest, and the step that led to it. The gains start in
// the side that exchange.Orient puts first.
//
// Source: successive shortest paths (Frank). The empty set is the best of its size under any split. A shortest path
// from the first hub to the second adds an element and keeps the set best. Complexity: one search for each size.
func Curve(sides [2]*exchange.Side, gains wide.List, largest int, visit func(set []int32, step Step)) error {
	return work.Catch(func() error {
		first, second := exchange.Orient(sides)
		first.Reset()
		second.Reset()
		s, searcher := newSearcher([2]*exchange.Side{first, second}, gains, gains, nil, false)
		searcher.Restart(true)
		w := walk{split: s, searcher: searcher}
		var set []int32
		for size := range largest {
			s.Meter.ReportOrAbort(work.Progress{Weighing: true, Done: size, Total: largest})
			if !w.searcher.Search(s.Hub(split.First), s.Hub(split.Second), nil) {
				return exchange.BlameEither("no exchanges enlarge this set, though a larger one exists", set)
			}
			step := w.describePath()
			w.searcher.Grow()
			set = first.Set().Members()
			if err := confirmIfBare(sides, set); err != nil {
				return err
			}
			visit(set, step)
		}
		return nil
	})
}

// confirmIfBare checks a set when an input may not be a matroid.
func confirmIfBare(sides [2]*exchange.Side, set []int32) error {
	if !sides[0].Bare() && !sides[1].Bare() {
		return nil
	}
	for _, side := range sides {
		if err := side.Confirm(set); err != nil {
			return err
		}
	}
	return nil
}

type walk struct {
	split    *split.Split
	searcher searcher
	// The elements at distance zero all move the path's whole length, and are much the same from
	// one size to the next. Listing only the changes keeps the certificate small.
	drifting []int32
}

// describePath records the path that was just found, and updates the drifting elements.
func (w *walk) describePath() Step {
	step, length := Step{Flipped: w.searcher.Elements()}, w.searcher.Length()
	if length.Sign() <= 0 {
		return step
	}
	if drift, long := exact.ToPrices(wide.List{Long: []*big.Int{length}}); long != nil {
		step.LongDrift = long[0]
	} else {
		step.Drift = drift[0]
	}
	nodes, amounts := w.searcher.Shifts()
	var drifting, partly []int32
	for i, e := range nodes {
		switch {
		case w.split.IsHub(e):
		case amounts.Compare(int32(i), 0) == 0: // the start moves the whole length
			drifting = append(drifting, e)
		default:
			partly = append(partly, int32(i))
		}
	}
	if len(partly) > 0 {
		step.Moved = lists.Pick(nodes, partly)
		step.Amounts, step.LongAmounts = exact.ToPrices(amounts.Pick(partly))
	}
	before, after := bitset.New(w.split.Len(), w.drifting...), bitset.New(w.split.Len(), drifting...)
	stopped := slices.DeleteFunc(w.drifting, after.Has)
	started := slices.DeleteFunc(slices.Clone(drifting), before.Has)
	step.Toggled = append(stopped, started...)
	w.drifting = drifting
	return step
}
