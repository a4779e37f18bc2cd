package pairing

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/gadget"
)

// kernel is the few elements that the runners-up decide otherwise than the best solution. They are all found within it,
// by small solves. It grows by the rivals of the best, until it has all that a runner-up could have changed.
type kernel struct {
	*solver
	gains  wide.List
	costs  gadget.ReducedCosts
	inside bitset.Set
	// A solution that differs from the best outside the kernel loses at least 2^proven. It is −1 until that is known.
	proven int
	// isClosed says that there is nothing more to take in.
	isClosed bool
	// held are the goals up to the last worst element. The gains order only the solutions that are best by those.
	held []model.Goal
}

func newKernel(s *solver) (k *kernel, err error) {
	k = &kernel{solver: s, gains: model.Merge(s.q.Goals, s.set).Gains, inside: bitset.New(s.q.N), proven: -1}
	if k.gains.Len() == 0 {
		k.gains = wide.NewList(s.q.N, 0)
	}
	for i, g := range s.q.Goals {
		if _, isWorst := g.(model.Worst); isWorst {
			k.held = s.q.Goals[:i+1]
		}
	}
	k.costs, err = s.reducedCosts(s.set, k.gains)
	return k, err
}

// secondBest returns that of a region, or nil.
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
		other, err := leastRival(k.proven+1, k.gains, k.rivalOutside)
		if err != nil {
			return nil, err
		}
		if k.isClosed = other == nil || !k.holds(other); !k.isClosed {
			k.takeIn(other)
		}
	}
	if k.held == nil {
		return nil, nil
	}
	return secondByTurns(region, best, k.meter)
}

func (k *kernel) holds(set []int32) bool { return k.q.Compare(k.held, set, k.set) == 0 }

// secondWithin returns a region's second best among the solutions that differ only within the kernel, or nil.
func (k *kernel) secondWithin(region *model.Question, best []int32) ([]int32, error) {
	isDecided := func(e int32) bool { return region.Required.Has(e) || region.Forbidden.Has(e) }
	m := k.minor(region, slices.DeleteFunc(k.inside.Members(), isDecided), best)
	second, err := secondByRivals(m.q, m.part(best), k.meter)
	return m.whole(second), err
}

// prove reports whether the second best within the kernel is that of the whole region. If it cannot tell, it has
// enlarged the kernel. It stops once that has doubled, since the next search in it may find a tie, which needs no
// proof.
func (k *kernel) prove(second, best []int32) (isSecond bool, _ error) {
	gain := k.gains.Sum(second)
	if gain.Cmp(k.gains.Sum(best)) == 0 {
		return true, nil
	}
	before, exponent := len(k.inside.Members()), ceilLog2(new(big.Int).Sub(k.gains.Sum(k.set), gain))
	for k.proven < exponent && len(k.inside.Members()) <= 2*before {
		other, err := k.rivalOutside(exponent)
		if err != nil {
			return false, err
		}
		k.takeIn(other)
	}
	return len(k.inside.Members()) == before, nil
}

// rivalOutside is [rival] with the kernel exempt.
func (k *kernel) rivalOutside(exponent int) ([]int32, error) {
	near := k.costs.Fix(k.q, exponent)
	m := k.minor(near, near.Open(), k.set)
	other, err := rival(m.q, m.part(k.set), bitset.New(m.q.N, m.part(k.inside.Members())...), exponent, k.meter)
	if other == nil && err == nil {
		k.proven = exponent
	}
	return m.whole(other), err
}

// takeIn does nothing with nil.
func (k *kernel) takeIn(other []int32) {
	if other != nil {
		for _, e := range differences(k.set, other) {
			k.inside.Add(e)
		}
	}
}

// minor is the question of some open elements alone, under the kernel's gains. Of the others, the kept ones are chosen.
type minor struct {
	q          *model.Question
	open, kept []int32
}

func (k *kernel) minor(whole *model.Question, open, solution []int32) minor {
	d, small, kept := whole.OnlyDegree(), &model.Degree{}, lists.Without(solution, open)
	for _, e := range open {
		small.Ends = append(small.Ends, d.Ends[2*e], d.Ends[2*e+1])
	}
	loads := d.Loads(kept)
	for _, v := range numbering.Compact(small.Ends, len(d.Most)) {
		small.Least, small.Most = append(small.Least, max(0, d.Least[v]-loads[v])), append(small.Most, d.Most[v]-loads[v])
	}
	q := &model.Question{
		N: len(open), Rules: []model.Rule{{Degree: small}}, Size: k.q.Size,
		Goals:    []model.Goal{model.Total{Numbers: model.Numbers{Gains: k.gains.Pick(open)}}},
		Required: bitset.New(len(open)), Forbidden: bitset.New(len(open)),
	}
	if !q.Size.IsFree {
		q.Size = model.Exactly(len(solution) - len(kept))
	}
	return minor{q, open, kept}
}

// part returns the open elements of a set, as the minor numbers them.
func (m minor) part(set []int32) []int32 { return lists.PlacesIn(m.open, set) }

// whole returns the solution that one of the minor stands for. Nil stays so.
func (m minor) whole(part []int32) []int32 {
	if part == nil {
		return nil
	}
	set := append(lists.Pick(m.open, part), m.kept...)
	slices.Sort(set)
	return set
}
