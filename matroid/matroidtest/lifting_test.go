package matroidtest_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
	"example.com/matroidkit/transversal"
)

type alteredView struct {
	matroid.View
	alter func(*matroid.Shortcuts)
}

func (v alteredView) Shortcuts() matroid.Shortcuts {
	s := v.View.(matroid.Accelerated).Shortcuts()
	v.alter(&s)
	return s
}

// altered returns m with other shortcuts.
func altered(m sample.Matroid, alter func(*matroid.Shortcuts)) sample.Matroid {
	return rewrapped{m, func(v matroid.View) matroid.View { return alteredView{v, alter} }}
}

func TestFaultyLiftingsGreedyRunsAndPacesAreCaught(t *testing.T) {
	ground := lists.Range[int](6)
	m := sample.Must(transversal.Slots(ground, func(e int) []int { return []int{e / 3, e / 2} }, nil))
	relifted := func(change func(*matroid.Lifting)) sample.Matroid {
		return altered(m, func(s *matroid.Shortcuts) {
			lifting := s.Lift()
			change(&lifting)
			s.Lift = func() matroid.Lifting { return lifting }
		})
	}
	var endless sample.Matroid
	endless = altered(m, func(s *matroid.Shortcuts) {
		s.Lift = func() matroid.Lifting {
			return matroid.Lifting{Copies: endless.(matroid.Incremental), Original: lists.Range[int32](len(ground))}
		}
	})
	pairs := sample.Must(matroid.Partition(lists.Range[int](12), func(c int) int { return c / 2 }, nil))
	for _, c := range []struct {
		property, says string
		m              sample.Matroid
	}{
		{"Lift", "each original", relifted(func(l *matroid.Lifting) { l.Original[0] = 6 })},
		{"Lift", "have no view", relifted(func(l *matroid.Lifting) { l.Copies = nil })},
		{"Lift", "of what is taken", relifted(func(l *matroid.Lifting) { l.Taken = 1 })},
		{"Lift", "its copies say true", relifted(func(l *matroid.Lifting) { l.Copies = pairs.(matroid.Incremental) })},
		{"Lift", "copies, Circuit fails", relifted(func(l *matroid.Lifting) { l.Copies = spoiled{pairs, "Circuit"} })},
		{"Lift", "more than 8 deep", endless},
		{"Greedy", "it keeps", altered(m, func(s *matroid.Shortcuts) { s.Greedy = slices.Clone })},
		{"Pace", "goes on", altered(m, func(s *matroid.Shortcuts) {
			sound := s.Pace
			s.Pace = func(tick func()) {
				sound(func() {
					defer func() { _ = recover() }()
					tick()
				})
			}
		})},
	} {
		found, ok := errors.AsType[*matroidtest.Counterexample[int]](matroidtest.Check(c.m))
		if !ok || found.Property != c.property || !strings.Contains(found.Detail, c.says) {
			t.Errorf("got %v, want a fault of %s that says %q", found, c.property, c.says)
		}
	}
}
