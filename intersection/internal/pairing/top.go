package pairing

import (
	"errors"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/model"
)

// runnersUp lists the solutions after the solver's set, which must be best.
func (s *solver) runnersUp() model.RunnersUp {
	return func(yield func([]int32, error) bool) {
		s.meter.Mute() // the many small solves have no progress worth telling
		k := &kernel{solver: s, gains: model.Merge(s.q.Goals, s.set).Gains, inside: bitset.New(s.q.N), proven: -1}
		if k.gains.Len() == 0 {
			k.gains = wide.NewList(s.q.N, 0)
		}
		for i, g := range s.q.Goals {
			if _, isWorst := g.(model.Worst); isWorst {
				k.held = s.q.Goals[:i+1]
			}
		}
		enumerate.ByHalves(s.q, s.set, k.secondBest)(yield)
	}
}

// secondBest is Lawler's partition: it decides each element against the best solution in turn, with those before it as
// the best has them. That takes a solve for each. It returns nil if there is no other solution.
func secondBest(q *model.Question, best []int32, meter *work.Meter) (second []int32, _ error) {
	for _, e := range q.Open() {
		var with, without []int32
		if lists.SortedHas(best, e) {
			with = []int32{e}
		} else if without = []int32{e}; !q.Size.IsFree {
			continue // another set of the same size must lack one of the best's
		}
		s := newSolver(q.Deciding(without, with), meter)
		switch err := s.solve(); {
		case errors.Is(err, model.ErrInfeasible):
		case err != nil:
			return nil, err
		case q.Compare(q.Goals, s.set, best) == 0:
			return s.set, nil
		case second == nil || q.Compare(q.Goals, s.set, second) > 0:
			second = s.set
		}
		q = q.Deciding(with, without)
	}
	return second, nil
}

// kernel is the few elements that the runners-up decide otherwise than the best solution. It spares [secondBest] a solve
// of the whole question for each element.
//
// To find them, pay a bonus for deciding any element outside the kernel the other way. If the best solution is still
// best, every solution that does so loses at least the bonus. If not, the one that beats it shows what to take in.
type kernel struct {
	*solver
	gains  wide.List
	inside bitset.Set
	// A solution that differs from the best outside the kernel loses at least 2 to this power.
	proven int
	// isClosed says that there is nothing more to take in.
	isClosed bool
	// held are the goals up to the last worst element. The gains order only the solutions that are best by those.
	held []model.Goal
}

// secondBest returns that of a region, whose decided elements are the question's own or within the kernel.
func (k *kernel) secondBest(region *model.Question, best []int32) ([]int32, error) {
	for k.holds(best) {
		second, err := k.secondWithin(region, best)
		if err != nil {
			return nil, err
		}
		if second != nil && k.holds(second) {
			if isSecond, err := k.prove(second, best); isSecond || err != nil {
				return second, err
			}
			continue
		}
		if k.isClosed {
			break
		}
		if err := k.widen(); err != nil {
			return nil, err
		}
	}
	if k.held == nil {
		return nil, nil
	}
	return secondBest(region, best, k.meter)
}

func (k *kernel) holds(set []int32) bool { return k.q.Compare(k.held, set, k.set) == 0 }

// secondWithin solves a region as a question about the kernel alone. All else stays as the region's best has it.
func (k *kernel) secondWithin(region *model.Question, best []int32) ([]int32, error) {
	d := region.OnlyDegree()
	open := slices.DeleteFunc(k.inside.Members(), func(e int32) bool {
		return region.Required.Has(e) || region.Forbidden.Has(e)
	})
	kept := lists.Without(best, open)
	small, loads := &model.Degree{}, d.Loads(kept)
	var chosen []int32
	for i, e := range open {
		small.Ends = append(small.Ends, d.Ends[2*e], d.Ends[2*e+1])
		if lists.SortedHas(best, e) {
			chosen = append(chosen, int32(i))
		}
	}
	for _, v := range numbering.Compact(small.Ends, len(d.Most)) {
		small.Least, small.Most = append(small.Least, max(0, d.Least[v]-loads[v])), append(small.Most, d.Most[v]-loads[v])
	}
	q := &model.Question{
		N: len(open), Rules: []model.Rule{{Degree: small}}, Size: region.Size,
		Goals:    []model.Goal{model.Total{Numbers: model.Numbers{Gains: k.gains.Pick(open)}}},
		Required: bitset.New(len(open)), Forbidden: bitset.New(len(open)),
	}
	if q.Size.IsExact {
		q.Size.Count = len(chosen)
	}
	second, err := secondBest(q, chosen, k.meter)
	if second == nil {
		return nil, err
	}
	return bitset.New(k.q.N, append(kept, lists.Pick(open, second)...)...).Members(), nil
}

// challenge returns a solution that beats the best under a bonus of 2 to some power, or nil.
func (k *kernel) challenge(power int) ([]int32, error) {
	signs := lists.Filled(k.q.N, int32(1))
	for _, e := range k.set {
		signs[e] = -1
	}
	for _, e := range k.inside.Members() {
		signs[e] = 0
	}
	gains := k.gains.AddShifted(signs, power)
	best, err := k.weigh(gains)
	if err != nil {
		return nil, err
	}
	if rival := k.gadget.Set(best.Mate, gains); gains.Sum(rival).Cmp(gains.Sum(k.set)) > 0 {
		return rival, nil
	}
	k.proven = power
	return nil, nil
}

func (k *kernel) takeIn(rival []int32) {
	for _, e := range slices.Concat(lists.Without(rival, k.set), lists.Without(k.set, rival)) {
		k.inside.Add(e)
	}
}

// prove reports whether a region has nothing better than a second solution but its best. If it cannot, it has taken more
// in. It stops once the kernel has doubled: among many ties, the next search in that is likely to need no proof.
func (k *kernel) prove(second, best []int32) (isSecond bool, _ error) {
	gain := k.gains.Sum(second)
	if gain.Cmp(k.gains.Sum(best)) == 0 {
		return true, nil
	}
	loss := gain.Sub(k.gains.Sum(k.set), gain)
	before, power := len(k.inside.Members()), loss.Sub(loss, big.NewInt(1)).BitLen()
	for k.proven < power && len(k.inside.Members()) <= 2*before {
		rival, err := k.challenge(power)
		if err != nil {
			return false, err
		}
		if rival != nil {
			k.takeIn(rival)
		}
	}
	return len(k.inside.Members()) == before, nil
}

// widen takes in the rival that the least bonus gives. It tries the powers of two: the next, and then by bisection.
func (k *kernel) widen() error {
	var least []int32
	low, high := k.proven+1, model.TotalBits(k.gains)+1
	for power := low; low < high; power = (low + high) / 2 {
		rival, err := k.challenge(power)
		switch {
		case err != nil:
			return err
		case rival == nil:
			low = power + 1
		default:
			least, high = rival, power
		}
	}
	if k.isClosed = least == nil || !k.holds(least); !k.isClosed {
		k.takeIn(least)
	}
	return nil
}
