package transversal

import (
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// Deadlines returns the matroid in which a set of jobs is independent if they can be done one per
// time step 1, 2, ..., each by its deadline; doing them in order of deadline then works. A job
// that is due before step 1 is never chosen. It takes O(n), and a test O(log n).
func Deadlines[E comparable](ground []E, deadline func(E) int) (matroid.Matroid[E], error) {
	if deadline == nil {
		return nil, fmt.Errorf("%w: the deadline function is nil", matroid.ErrArgument)
	}
	set, err := groundset.New(ground)
	if err != nil {
		return nil, err
	}
	// No schedule has more than n steps, so later deadlines are all alike.
	due := lists.Map(ground, func(e E) int32 { return int32(min(max(deadline(e), 0), len(ground))) })
	count := 1
	if len(due) > 0 {
		count += int(slices.Max(due))
	}
	return &deadlines[E]{set, calendar{due, buckets.Sort(due, count)}}, nil
}

type deadlines[E comparable] struct {
	*groundset.Set[E]
	calendar calendar
}

type calendar struct {
	due   []int32
	byDue buckets.Index
}

func (m *deadlines[E]) Independent(set []E) bool { return m.Accepts(m.NewView(), set) }

func (m *deadlines[E]) NewView() matroid.View {
	c := &m.calendar
	return &schedule{c, newSlack(len(c.byDue.Start) - 1), bitset.New(len(c.due))}
}

// schedule is a view. A step is tight if the jobs due by then fill it and all before it. A job's
// circuit is the members due by the first tight step from its deadline on.
type schedule struct {
	calendar *calendar
	slack    slack
	held     bitset.Set
}

func (s *schedule) CanAdd(x int32) bool { return s.slack.lastTight(s.slack.steps) < s.calendar.due[x] }

func (s *schedule) Add(x int32) {
	s.held.Add(x)
	s.slack.change(s.calendar.due[x], -1)
}

func (s *schedule) Remove(y int32) {
	s.held.Remove(y)
	s.slack.change(s.calendar.due[y], 1)
}

// steps are those after one step, and up to another.
type steps struct{ after, by int32 }

// stretch returns where in byDue the jobs lie that are due in the steps.
func (c *calendar) stretch(s steps) (from, to int32) {
	return c.byDue.Start[s.after+1], c.byDue.Start[max(s.after, s.by)+1]
}

func (s *schedule) circuitSteps(x int32) steps {
	return steps{0, s.slack.firstTight(s.calendar.due[x])}
}

func (s *schedule) cocircuitSteps(y int32) steps {
	return steps{s.slack.lastTight(s.calendar.due[y]), s.slack.lastTight(s.slack.steps)}
}

// dueIn appends the members, or else the outsiders, that are due in the steps.
func (s *schedule) dueIn(in steps, members bool, out []int32) []int32 {
	from, to := s.calendar.stretch(in)
	for _, e := range s.calendar.byDue.Members[from:to] {
		if s.held.Has(e) == members {
			out = append(out, e)
		}
	}
	return out
}

func (s *schedule) Circuit(x int32, out []int32) []int32 {
	return s.dueIn(s.circuitSteps(x), true, out)
}

func (s *schedule) Shortcuts() matroid.Shortcuts {
	return matroid.Shortcuts{
		Cocircuit:      func(y int32, out []int32) []int32 { return s.dueIn(s.cocircuitSteps(y), false, out) },
		RankCircuits:   s.rankCircuits,
		RankCocircuits: s.rankCocircuits,
		SweepCircuits: func() matroid.Sweep {
			var done int32 // the circuits are nested, so one step marks what has been reported
			return matroid.SweepWith(func(x int32, out []int32) []int32 {
				after := done
				done = max(done, s.slack.firstTight(s.calendar.due[x]))
				return s.dueIn(steps{after, done}, true, out)
			})
		},
		SweepCocircuits: func() matroid.Sweep {
			done := s.slack.lastTight(s.slack.steps)
			return matroid.SweepWith(func(y int32, out []int32) []int32 {
				by := done
				done = min(done, s.slack.lastTight(s.calendar.due[y]))
				return s.dueIn(steps{done, by}, false, out)
			})
		},
	}
}
