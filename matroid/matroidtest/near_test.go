package matroidtest_test

import (
	"strings"
	"testing"

	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

type (
	concreteView struct{ sample.Matroid }
	pointerView  struct{ sample.Matroid }
	misspelled   struct{ sample.Matroid }
	failingRank  struct{ sample.Matroid }
	wholeRank    struct{ sample.Matroid }

	pointerShortcuts struct{ matroid.View }
	halfThinnable    struct{ matroid.View }
	ownRestore       struct{ matroid.View }
	widePrefetch     struct{ matroid.CircuitRanking }
)

func (concreteView) NewView() *overThinned             { return nil }
func (*pointerView) NewView() matroid.View             { return nil }
func (misspelled) Newview() matroid.View               { return nil }
func (failingRank) Rank([]int) (int, error)            { return 0, nil }
func (wholeRank) Rank() int                            { return 0 }
func (pointerShortcuts) Shortcuts() *matroid.Shortcuts { return nil }
func (halfThinnable) Omit(int32)                       {}
func (ownRestore) Restore(string) error                { return nil }
func (widePrefetch) Prefetch([]int)                    {}

func TestAMethodThatIsNearlyACapabilityIsPointedOut(t *testing.T) {
	m := sample.Partition(sample.Seeded(1), 6)
	viewing := func(wrap func(matroid.View) matroid.View) sample.Matroid { return rewrapped{m, wrap} }
	prefetching := altered(m, func(s *matroid.Shortcuts) {
		sound := s.RankCircuits
		s.RankCircuits = func(price func(int32) matroid.Price) matroid.CircuitRanking { return widePrefetch{sound(price)} }
	})
	for says, family := range map[string]sample.Matroid{
		"its NewView is a func() *matroidtest_test.overThinned, and must be a func() matroid.View": concreteView{m},

		"has a pointer receiver, so pass a *matroidtest_test.pointerView": pointerView{m},
		"Newview must be spelled NewView":                                 misspelled{m},
		"is not a matroid.Ranker, so the solver ignores that":             failingRank{m},

		"must be a func() matroid.Shortcuts": viewing(func(v matroid.View) matroid.View { return pointerShortcuts{v} }),
		"it has no Restore":                  viewing(func(v matroid.View) matroid.View { return halfThinnable{v} }),
		"its Prefetch is a func([]int)":      prefetching,
	} {
		if err := matroidtest.Check(family); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want one that says %q", err, says)
		}
	}
	for _, innocent := range []sample.Matroid{
		wholeRank{m}, &pointerView{m}, viewing(func(v matroid.View) matroid.View { return ownRestore{v} }),
	} {
		if err := matroidtest.Check(innocent); err != nil {
			t.Errorf("%T: %v", innocent, err)
		}
	}
}
