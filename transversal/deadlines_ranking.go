package transversal

import (
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/tournament"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// dueRanking is a tournament among the members, or else the outsiders, in order of deadline. A circuit or
// a cocircuit is a stretch of that order.
type dueRanking struct {
	schedule *schedule
	jobs     tournament.Tree
	slotOf   []int32
}

func (s *schedule) newRanking(members bool, key func(int32) wide.Int) dueRanking {
	order := s.calendar.byDue.Members
	r := dueRanking{schedule: s, slotOf: make([]int32, len(order))}
	r.jobs = tournament.New(len(order), func(slot int32) minheap.Entry {
		e := order[slot]
		r.slotOf[e] = slot
		if s.held.Has(e) != members {
			return tournament.Empty
		}
		return minheap.Entry{Key: key(e), Item: e}
	})
	return r
}

func (r dueRanking) enter(e int32, key wide.Int) {
	r.jobs.Set(r.slotOf[e], minheap.Entry{Key: key, Item: e})
}

// cheapestDue ranks circuits.
type cheapestDue struct{ dueRanking }

func (s *schedule) rankCircuits(price func(int32) matroid.Price) matroid.CircuitRanking {
	return cheapestDue{s.newRanking(true, func(y int32) wide.Int { return wide.Int(price(y)) })}
}

func (r cheapestDue) Rival(x int32) (int32, matroid.Price) {
	cheapest := r.jobs.LeastIn(r.schedule.calendar.stretch(r.schedule.circuitSteps(x)))
	return cheapest.Item, matroid.Price(cheapest.Key)
}

func (r cheapestDue) Swap(x, rival int32, price matroid.Price) {
	r.schedule.Remove(rival)
	r.schedule.Add(x)
	r.jobs.Set(r.slotOf[rival], tournament.Empty)
	r.Raise(x, price)
}

func (r cheapestDue) Raise(y int32, price matroid.Price) { r.enter(y, wide.Int(price)) }

// dearestDue ranks cocircuits, with negated prices as keys.
type dearestDue struct{ dueRanking }

func (s *schedule) rankCocircuits(price func(int32) matroid.Price) matroid.Ranking {
	return dearestDue{s.newRanking(false, func(x int32) wide.Int { return wide.Int(price(x)).Neg() })}
}

func (r dearestDue) Rival(y int32) (int32, matroid.Price) {
	dearest := r.jobs.LeastIn(r.schedule.calendar.stretch(r.schedule.cocircuitSteps(y)))
	return dearest.Item, matroid.Price(dearest.Key.Neg())
}

func (r dearestDue) Swap(y, rival int32, price matroid.Price) {
	r.schedule.Remove(y)
	r.schedule.Add(rival)
	r.jobs.Set(r.slotOf[rival], tournament.Empty)
	r.enter(y, wide.Int(price).Neg())
}
