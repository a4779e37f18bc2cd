package pairing

import (
	"errors"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

// This file finds a second best solution by solves alone.
//
// Lawler's partition decides each element against the best solution in turn, and then fixes it as the best has it. That
// is a solve for each element. One more solve can clear them all: pay a bonus for each that is decided the other way.
// If the best solution is still best, every other loses at least the bonus. If not, the rival that beats it shows which
// elements are worth a look.

// runnersUp lists the solutions after the solver's set, which must be best.
func (s *solver) runnersUp() model.RunnersUp {
	return func(yield func([]int32, error) bool) {
		s.meter.Mute() // the many small solves have no progress worth telling
		k, err := newKernel(s)
		if err != nil {
			yield(nil, err)
			return
		}
		enumerate.ByHalves(s.q, s.set, k.secondBest)(yield)
	}
}

// partition is Lawler's, so far. Its question has the elements that have had their turn fixed.
type partition struct {
	q            *model.Question
	best, second []int32
	meter        *work.Meter
}

// try gives an element its turn.
func (p *partition) try(e int32) error {
	with, without := []int32{e}, []int32(nil)
	if !lists.SortedHas(p.best, e) {
		with, without = without, with
	}
	s := newSolver(p.q.Deciding(without, with), p.meter)
	switch err := s.solve(); {
	case errors.Is(err, model.ErrInfeasible):
	case err != nil:
		return err
	case p.second == nil || p.q.Compare(p.q.Goals, s.set, p.second) > 0:
		p.second = s.set
	}
	p.q = p.q.Deciding(with, without)
	return nil
}

func (p *partition) hasTie() bool {
	return p.second != nil && p.q.Compare(p.q.Goals, p.second, p.best) == 0
}

// secondByTurns takes any goals. It returns nil if there is no other solution.
func secondByTurns(q *model.Question, best []int32, meter *work.Meter) ([]int32, error) {
	p := &partition{q: q, best: best, meter: meter}
	for _, e := range q.Open() {
		// Another set of the same size must lack one of the best's.
		if !p.hasTie() && (q.Size.IsFree || lists.SortedHas(best, e)) {
			if err := p.try(e); err != nil {
				return nil, err
			}
		}
	}
	return p.second, nil
}

// secondByRivals is secondByTurns for one total. The first rival is that of the least bonus, since it is likely to lose
// little. From then on, the bonus is what the second loses so far.
func secondByRivals(q *model.Question, best []int32, meter *work.Meter) ([]int32, error) {
	p, s := &partition{q: q, best: best, meter: meter}, newSolver(q, meter)
	total, _ := q.FirstTotal()
	if err := s.open(); err != nil {
		return nil, err
	}
	costs, err := s.reducedCosts(best, total.Gains)
	if err != nil {
		return nil, err
	}
	rivalAt := func(exponent int) ([]int32, error) {
		return rival(costs.Fix(p.q, exponent), best, bitset.New(q.N), exponent, meter)
	}
	other, err := leastRival(0, total.Gains, rivalAt)
	for other != nil {
		if err := p.try(differences(best, other)[0]); err != nil || p.hasTie() {
			return p.second, err
		}
		exponent := ceilLog2(new(big.Int).Sub(total.Gains.Sum(best), total.Gains.Sum(p.second)))
		p.q = costs.Fix(p.q, exponent)
		other, err = rival(p.q, best, bitset.New(q.N), exponent, meter)
	}
	return p.second, err
}

// reducedCosts takes one more solve. An element whose reduced cost exceeds the bonus can be fixed without any test.
func (s *solver) reducedCosts(best []int32, gains wide.List) (none gadget.ReducedCosts, _ error) {
	priced, err := s.weigh(gains)
	if err != nil {
		return none, err
	}
	return s.gadget.ReducedCosts(best, gains, priced.Prices), nil
}

// leastRival returns the rival under the smallest bonus that gives one, or nil. It tries the exponent low, and then
// bisects up to one at which the bonus outweighs all gains.
func leastRival(low int, gains wide.List, rivalAt func(exponent int) ([]int32, error)) (least []int32, _ error) {
	for exponent, high := low, model.TotalBits(gains)+1; low < high; exponent = (low + high) / 2 {
		switch other, err := rivalAt(exponent); {
		case err != nil:
			return nil, err
		case other == nil:
			low = exponent + 1
		default:
			least, high = other, exponent
		}
	}
	return least, nil
}

// rival returns a solution that beats the best under one total, or nil. Each element that is not exempt earns it a
// bonus of 2^exponent, if it is decided the other way.
func rival(q *model.Question, best []int32, exempt bitset.Set, exponent int, meter *work.Meter) ([]int32, error) {
	signs := lists.Filled(q.N, int32(1))
	for _, e := range best {
		signs[e] = -1
	}
	for _, e := range exempt.Members() {
		signs[e] = 0
	}
	total, _ := q.FirstTotal()
	total.Gains = total.Gains.AddShifted(signs, exponent)
	paying := *q
	paying.Goals = []model.Goal{total}
	s := newSolver(&paying, meter)
	if err := s.solve(); err != nil || total.Compare(s.set, best) <= 0 {
		return nil, err
	}
	return s.set, nil
}

// ceilLog2 takes a positive number.
func ceilLog2(n *big.Int) int { return new(big.Int).Sub(n, big.NewInt(1)).BitLen() }

func differences(a, b []int32) []int32 {
	return slices.Concat(lists.Without(a, b), lists.Without(b, a))
}
