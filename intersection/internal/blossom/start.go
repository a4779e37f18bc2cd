package blossom

// This file has the two starts. Each meets the invariants, with no blossom.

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
// Why quarters: the slack between two even vertices is halved, so it must be divisible by two. It is if all roots have
// prices of one parity, since tight edges hand that down. Starting from multiples of four, the fractional run moves in
// steps of two, and so leaves such roots to the next run.
func (s *solver[N]) startGreedily() {
	for v := range s.order() {
		s.vertices[v].price = s.floors[v]
		for _, gain := range s.gainsAt(v) {
			lesserHalf := quarters(gain.half().half().half()) // rounded down to a whole gain
			s.vertices[v].price = greater(s.vertices[v].price, gain.minus(lesserHalf))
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
