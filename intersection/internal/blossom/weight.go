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
	// No alternating path, nor any two, can gain or lose as much as this. Prices and times stay within 2⁷ such amounts.
	const headroom = 8
	fortune := new(big.Int).Lsh(big.NewInt(1), uint(p.Gains.BitLen()+bits.Len32(uint32(g.order()))))
	switch length := fortune.BitLen() + headroom; {
	case p.Gains.IsLong() || length > 128:
		return solve[long](g, p, fortune, meter)
	case length > 64:
		return solve[double](g, p, fortune, meter)
	}
	return solve[short](g, p, fortune, meter)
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
	quarters := func(gain N) N { return twice(twice(gain)) }
	fortune := quarters(zero.from(wide.Narrow([]*big.Int{amount}), 0))
	n := int(g.order())
	s := &solver[N]{
		Graph: g, meter: meter, gains: make([]N, len(g.heads)), trees: make([][]int32, n),
		agenda: newAgenda[N](n), seen: bitset.NewMarks(n), wanted: n,
	}
	for arc, end := range g.ends.Members {
		s.gains[arc] = quarters(zero.from(p.Gains, end/2))
	}
	s.startAsSingles()

	// A vertex that costs a fortune to leave exposed is matched if it can be. That puts the size before the gain, and
	// the needed vertices before both.
	if !p.Size.IsFree {
		s.usualFloor = zero.minus(fortune)
	}
	s.floors = lists.Filled(n, s.usualFloor)
	for _, v := range p.Needed.Members() {
		s.floors[v] = s.usualFloor.minus(fortune)
	}
	err := work.Catch(func() error {
		if p.Size.IsExact {
			s.wanted = p.Size.Count
			s.startEvenly()
		} else {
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

// startEvenly prices every vertex equally far above its floor, with no pairs. The exposed vertices all fall together,
// and so are always the nearest to their floors. That makes each matching on the way the best of its size.
func (s *solver[N]) startEvenly() {
	var height N
	for v := range s.order() {
		for i, u := range s.Neighbors(v) {
			height = greater(height, s.gainsAt(v)[i].minus(s.floors[v]).minus(s.floors[u]).half())
		}
	}
	for v := range s.vertices {
		s.vertices[v].price = s.floors[v].plus(height)
	}
}

// startGreedily prices each vertex at half its best edge. Then it lowers each in turn as far as its edges allow, and
// matches it along one that is tight, if it can.
//
// Two even vertices close their slack in half the time, so it must be an even number. It is, as long as all roots have
// prices of the same parity, since tight edges hand that on. The fractional run and the whole one each cost the roots
// a factor of two in that, so gains and prices start as multiples of four.
func (s *solver[N]) startGreedily() {
	for v := range s.order() {
		s.vertices[v].price = s.floors[v]
		for _, gain := range s.gainsAt(v) {
			roundedDown := twice(twice(gain.half().half().half()))
			s.vertices[v].price = greater(s.vertices[v].price, gain.minus(roundedDown))
		}
	}
	for v := range s.order() {
		if !s.isExposed(v) {
			continue
		}
		price, mate := s.floors[v], int32(None)
		for i, u := range s.Neighbors(v) {
			switch least := s.gainsAt(v)[i].minus(s.vertices[u].price); {
			case least.less(price):
			case s.isExposed(u):
				price, mate = least, u
			case price.less(least):
				price, mate = least, None
			}
		}
		if s.vertices[v].price = price; mate != None {
			s.match(link{v, mate})
		}
	}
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
		s.examine(s.agenda.next(&s.now))
	}
	s.agenda.clear()
}

// finish expands every blossom, from the outside in, and notes those that have a price.
func (s *solver[N]) finish(isFree bool) Best {
	type task struct{ leader, within int32 }
	var pending []task
	for v := range s.order() {
		if s.leader(v) == v {
			s.relabel(v, free)
			pending = append(pending, task{v, None})
		}
	}
	var zero N
	best := Best{Mate: make([]int32, len(s.vertices))}
	sets := &best.Prices.OddSets
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if s.blossoms[t.leader].cycle == nil {
			if best.Mate[t.leader] = s.blossoms[t.leader].mate.to; t.within != None {
				(*sets)[t.within].Vertices = append((*sets)[t.within].Vertices, int(t.leader))
			}
			continue
		}
		if price := twice(s.halfPriceAtZero(t.leader)); zero.less(price) {
			if t.within != None {
				(*sets)[t.within].Sets = append((*sets)[t.within].Sets, len(*sets))
			}
			t.within, *sets = int32(len(*sets)), append(*sets, model.OddSet{Price: new(big.Int)})
			price.into((*sets)[t.within].Price)
		}
		for _, child := range s.split(t.leader).children {
			pending = append(pending, task{child, t.within})
		}
	}
	best.Prices.Vertices, best.Prices.PerPair = s.vertexPrices(isFree)
	return best
}

// vertexPrices leaves the floors out of the proof. At a fixed size, every pair can be charged the same amount instead,
// and that is chosen so that the lowest vertex costs nothing. Only a needed one may then be below zero.
func (s *solver[N]) vertexPrices(isFree bool) (prices []*big.Int, perPair *big.Int) {
	var level N
	if !isFree && len(s.vertices) > 0 {
		lowest := int32(0)
		height := func(v int32) N { return s.priceAtZero(v).minus(s.floors[v]) }
		for v := range s.order() {
			if height(v).less(height(lowest)) {
				lowest = v
			}
		}
		level = height(lowest).plus(s.usualFloor)
	}
	prices, perPair = wide.Zeros(len(s.vertices)), new(big.Int)
	for v, price := range prices {
		s.priceAtZero(int32(v)).minus(level).into(price)
	}
	twice(level).into(perPair)
	return prices, perPair
}
