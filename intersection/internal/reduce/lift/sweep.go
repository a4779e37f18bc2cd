package lift

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// SweepCocircuits starts a sweep of a side's cocircuits that takes near-linear time, or returns nil if there is none.
// It may also reach outsiders that the set could take. The set must not change while it lasts. It may abort.
//
// A side with a lifting lends it that of its copies. A member can make way for whoever has a copy that could replace
// its own; and if that is a member too, for whoever that one can make way for.
func SweepCocircuits(side *exchange.Side) matroid.Sweep {
	if own := side.Shortcuts().SweepCocircuits; own != nil {
		return own()
	}
	if !offers(side) {
		return nil
	}
	p := newProblem([2]*exchange.Side{side, side}, 0)
	copies := p.Sides[0]
	if copies.Shortcuts().SweepCocircuits == nil {
		return nil
	}
	held, err := p.Start(side.Set().Members())
	if err != nil {
		work.Abort(err)
	}
	copies.Hold(held)
	original, holder := p.copies.original, lists.Filled(side.Len()+p.Taken, int32(-1))
	for _, c := range held {
		holder[original[c]] = c
	}
	sweep, reached := copies.Shortcuts().SweepCocircuits(), bitset.New(len(holder))
	var layer []int32
	var arcs []matroid.Arc
	return matroid.SweepWith(func(y int32, out []int32) []int32 {
		if reached.AddNew(y) == 0 {
			return out
		}
		for layer = append(layer[:0], holder[y]); len(layer) > 0; {
			arcs, layer = sweep(layer, arcs[:0]), layer[:0]
			for _, arc := range arcs {
				switch e := original[arc.To]; {
				case reached.AddNew(e) == 0:
				case holder[e] >= 0:
					layer = append(layer, holder[e])
				default:
					out = append(out, e)
				}
			}
		}
		return out
	})
}
