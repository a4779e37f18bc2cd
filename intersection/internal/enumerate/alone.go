package enumerate

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/paths"
	"example.com/matroidkit/matroid"
)

// alone finds runners-up where the other side allows everything. In one matroid the second best differs from the best
// by one exchange (Gabow, 1977), and needs no split. One sweep from the outsiders, best first, finds each member's best
// replacement.
type alone struct {
	*state
	side  *exchange.Side
	order []int32 // by falling gain
}

func newAlone(s *state, side *exchange.Side) *alone {
	a := &alone{s, side, lists.Range[int32](side.Len())}
	keys := s.gains.Keys()
	wide.SortDescending(a.order, func(e int32) wide.Int { return keys[e] })
	side.Reset()
	return a
}

func (*alone) Move([]int32, wide.List, bool) {}

func (a *alone) runnerUp(*branch) (best *branch) {
	held := a.side.Set()
	leaving, entering := slices.DeleteFunc(held.Members(), a.set.Has), slices.DeleteFunc(a.set.Members(), held.Has)
	a.side.Exchange(leaving, entering)

	var loss, gain big.Int
	consider := func(y, x int32) {
		if loss.SetInt64(0); y != paths.None {
			loss.Set(a.gains.Read(int(y), &gain))
		}
		if x != paths.None {
			loss.Sub(&loss, a.gains.Read(int(x), &gain))
		}
		if best == nil || loss.Cmp(best.loss) < 0 {
			flipped := slices.DeleteFunc([]int32{y, x}, func(e int32) bool { return e == paths.None })
			best = &branch{loss: new(big.Int).Set(&loss), fixed: flipped[:1:1], flipped: flipped}
		}
	}
	var weakest, addable int32 = paths.None, paths.None
	var arcs []matroid.Arc
	sweep, layer := a.side.SweepCircuits(bitset.New(a.side.Len())), make([]int32, 1)
	for _, e := range a.order {
		switch a.side.Meter.SpendOrAbort(1); {
		case a.fixed.Has(e):
		case a.set.Has(e):
			weakest = e
		case !a.side.CanAdd(e):
			layer[0] = e
			arcs = sweep(layer, arcs[:0])
			for _, arc := range arcs {
				if !a.fixed.Has(arc.To) {
					consider(arc.To, e)
				}
			}
		case addable == paths.None:
			addable = e
		}
	}
	// What can be added can replace any member. At any size, to do just one of the two loses no more.
	if a.anySize && weakest != paths.None {
		consider(weakest, paths.None)
	}
	if a.anySize && addable != paths.None {
		consider(paths.None, addable)
	} else if weakest != paths.None && addable != paths.None {
		consider(weakest, addable)
	}
	return best
}
