package blossom

// This file finds the events, and says what each leads to.
//
// An edge is closing if its slack falls: from an even vertex to a free one, or to an even one in another blossom.
// Invariant: each closing edge has an end that is on the agenda for no later than it turns tight. So is each even
// vertex for reaching its floor, and a vertex of each odd blossom for its expansion.
//
// Being too early does no harm, since a vertex looks at all its edges when its time comes. So nothing has to be taken
// off the agenda when a label changes. A vertex only has to be woken if that brings an event nearer: when it turns
// even, or goes from odd to free.

// examine handles the events of a vertex that are due, and puts the later ones on the agenda.
func (s *solver[N]) examine(v int32) {
	switch b := s.leader(v); s.vertices[b].label {
	case even:
		s.examineEven(v)
	case free:
		s.examineFree(v)
	case odd:
		if s.blossoms[b].cycle != nil && s.isDue(v, s.halfPriceAtZero(b)) {
			s.expand(b)
		}
	}
}

// isDue reports whether a time has come. If not, the vertex is to be examined then.
func (s *solver[N]) isDue(v int32, time N) bool {
	if s.now.less(time) {
		s.agenda.add(v, time)
		return false
	}
	return true
}

func (s *solver[N]) examineEven(v int32) {
	price, gains := s.priceAtZero(v), s.gainsAt(v)
	if s.isDue(v, price.minus(s.floors[v])) {
		s.retire(link{v, None})
		s.agenda.wake(v) // as it has not seen to its edges
		return
	}
	for i, u := range s.Neighbors(v) {
		b := s.leader(u)
		label := s.vertices[b].label
		if label == odd || b == s.leader(v) {
			continue
		}
		// The slack falls by one in each unit of time for each end that is even. A free end waits for itself, so that
		// of all its edges only the first is on the agenda.
		time, waiting := price.plus(s.priceAtZero(u)).minus(gains[i]), u
		if label == even {
			time, waiting = time.half(), v
		}
		if !s.isDue(waiting, time) {
			continue
		}
		if s.follow(link{v, u}); s.vertices[s.leader(v)].label != even {
			s.agenda.wake(v) // as it has not seen to the rest of its edges
			return
		}
	}
}

func (s *solver[N]) examineFree(v int32) {
	price, gains := s.priceAtZero(v), s.gainsAt(v)
	for i, u := range s.Neighbors(v) {
		if s.vertices[s.leader(u)].label == even && s.isDue(v, price.plus(s.priceAtZero(u)).minus(gains[i])) {
			if s.follow(link{u, v}); s.vertices[s.leader(v)].label != odd {
				s.agenda.wake(v) // as it has not seen to the rest of its edges
			}
			return
		}
	}
}

// follow takes a closing edge that has turned tight, from an end that is even.
func (s *solver[N]) follow(l link) {
	from, to := s.leader(l.from), s.leader(l.to)
	switch isFree := s.vertices[to].label == free; {
	case isFree && !s.isExposed(to):
		s.grow(l)
	case isFree || s.blossoms[from].root != s.blossoms[to].root:
		s.augment(l)
	case s.isFractional:
		// An odd cycle with a half on each edge covers all its vertices. Here that is an exposed blossom in no tree. If
		// a tree reaches it, it is whole again; if none does, it is a root of the next run.
		s.shrink(l)
		s.retire(link{l.from, None})
	default:
		s.shrink(l)
	}
}
