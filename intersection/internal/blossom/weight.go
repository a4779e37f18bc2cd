package blossom

import (
	"math/big"
	"math/bits"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
)

// Problem asks for the matching with the most gain.
type Problem struct {
	Gains wide.List // of the edges
	// Needed are the vertices to match at any cost. If no matching of the size has them all, the best has the most.
	Needed bitset.Set
	// Size counts pairs. One that is given must not exceed the largest.
	Size model.Size
}

// Best is a matching, and the prices that bound all those of its size that match the needed vertices. After a stop the
// prices are still a bound, but the matching may be smaller.
type Best struct {
	Mate   []int32
	Prices model.Prices
}

// Best solves a problem. It reports its progress to the meter.
func (g *Graph) Best(p Problem, meter *work.Meter) (Best, error) {
	// Big M is more than any change of the matching can gain or lose. In quarters, every sum of prices and times stays
	// below 2⁷·M, and a sign takes one more bit.
	const headroom = 8
	bigM := new(big.Int).Lsh(big.NewInt(1), uint(p.Gains.BitLen()+bits.Len32(uint32(g.order()))))
	switch length := bigM.BitLen() + headroom; {
	case p.Gains.IsLong() || length > 128:
		return solve[long](g, p, bigM, meter)
	case length > 64:
		return solve[double](g, p, bigM, meter)
	}
	return solve[short](g, p, bigM, meter)
}

// solver is the state of one solve. Its prices count in quarters of a gain; see [solver.startGreedily].
type solver[N number[N]] struct {
	*Graph
	meter *work.Meter
	gains []N // of the arcs

	vertices []vertex[N]
	floors   []N
	// usualFloor is that of a vertex which is not needed.
	usualFloor N
	blossoms   []blossom[N] // by their leaders
	trees      [][]int32    // by their roots; see [solver.join]
	agenda     agenda[N]
	now        N
	seen       bitset.Marks

	// While isFractional, a tree ends at its first odd cycle.
	isFractional bool
	// The solve ends when there is no root left, or no pair wanted.
	roots, wanted int
}

func solve[N number[N]](g *Graph, p Problem, amount *big.Int, meter *work.Meter) (Best, error) {
	var zero N
	bigM := quarters(zero.from(wide.Narrow([]*big.Int{amount}), 0))
	n := int(g.order())
	s := &solver[N]{
		Graph: g, meter: meter, gains: make([]N, len(g.heads)), trees: make([][]int32, n),
		agenda: newAgenda[N](n), seen: bitset.NewMarks(n), wanted: n,
	}
	for arc, end := range g.ends.Members {
		s.gains[arc] = quarters(zero.from(p.Gains, end/2))
	}
	s.startAsSingles()

	// A vertex that costs M to leave exposed is matched if it can be. That puts the size before the gain, and
	// the needed vertices before both.
	if !p.Size.IsFree {
		s.usualFloor = zero.minus(bigM)
	}
	s.floors = lists.Filled(n, s.usualFloor)
	for _, v := range p.Needed.Members() {
		s.floors[v] = s.usualFloor.minus(bigM)
	}
	err := work.Catch(func() error {
		if p.Size.IsExact {
			s.wanted = p.Size.Count
			s.startEvenly()
		} else {
			// The fractional run does nearly all the work. It leaves odd cycles, which the next run matches up.
			s.startGreedily()
			s.isFractional = true
			s.runOrAbort()
			s.isFractional = false
		}
		s.runOrAbort()
		return nil
	})
	return s.finish(p.Size.IsFree), err
}

func (s *solver[N]) gainsAt(v int32) []N { return s.gains[s.ends.Start[v]:s.ends.Start[v+1]] }

// runOrAbort plants a tree on each exposed vertex that is above its floor, and takes the events in their order.
func (s *solver[N]) runOrAbort() {
	const eventsPerReport = 1 << 12
	for v := range s.order() {
		if b := s.leader(v); s.blossoms[b].mate == (link{v, None}) && s.floors[v].less(s.priceAtZero(v)) {
			s.plant(b)
		}
	}
	planted := s.roots
	for events := 0; s.roots > 0 && s.wanted > 0; events++ {
		if events%eventsPerReport == 0 {
			s.meter.ReportOrAbort(work.Progress{Weighing: true, Done: planted - s.roots, Total: planted})
		}
		s.meter.SpendOrAbort(1)
		s.examine(s.agenda.next(&s.now))
	}
	s.agenda.clear()
}
