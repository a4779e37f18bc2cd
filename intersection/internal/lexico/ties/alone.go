package ties

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/reduce/lift"
	"example.com/matroidkit/matroid"
)

// addRivals serves a matroid whose other side allows everything. All tight elements are joined through the root of that
// side, so each needs only one arc here, to another that is tight and on its level. Two sweeps find those, where to
// list every circuit would take the square of the size.
func (g *Graph) addRivals(side int, m *exchange.Side, levels, members, outsiders []int32) bool {
	cocircuits := lift.SweepCocircuits(m)
	if cocircuits == nil {
		return false
	}
	// Each element is reached from the first that can: so from the lowest member, and from the highest outsider.
	join := func(sweep matroid.Sweep, starts []int32, direction int32) {
		wide.SortDescending(starts, func(e int32) wide.Int { return wide.From(int64(direction * levels[e])) })
		var arcs []matroid.Arc
		for i := range starts {
			m.Meter.SpendOrAbort(1)
			arcs = sweep(starts[i:i+1], arcs[:0])
			for _, arc := range arcs {
				x, y := arc.From, arc.To
				if direction < 0 {
					x, y = y, x
				}
				if levels[x] == levels[y] && g.tight.Has(arc.To) && !m.CanAdd(x) {
					g.addArc(side, x, y)
				}
			}
		}
	}
	join(cocircuits, slices.Clone(members), -1)
	join(m.SweepCircuits(bitset.New(m.Len())), outsiders, 1)
	return true
}
