package matroid

import (
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// Restrict returns m on the elements of keep alone, in that order. It takes O(n), and passes
// every capability through.
func Restrict[E comparable](m Matroid[E], keep []E) (Matroid[E], error) {
	ground, kept, err := locate(m, keep)
	if err != nil {
		return nil, err
	}
	return newMinor(m, ground, kept, nil), nil
}

// Delete returns m without the elements of drop. It takes O(n), and passes every capability
// through.
func Delete[E comparable](m Matroid[E], drop []E) (Matroid[E], error) {
	ground, dropped, err := locate(m, drop)
	if err != nil {
		return nil, err
	}
	return newMinor(m, ground, bitset.New(ground.Len(), dropped...).Others(ground.Len()), nil), nil
}

// Contract returns what is left of m once set is taken: a set of the other elements is
// independent if it raises the rank of set by its size. It takes O(n) and passes every capability through.
// Its first use, and each view, tests the elements of set.
func Contract[E comparable](m Matroid[E], set []E) (Matroid[E], error) {
	ground, taken, err := locate(m, set)
	if err != nil {
		return nil, err
	}
	rest := bitset.New(ground.Len(), taken...).Others(ground.Len())
	return newMinor(m, ground, rest, taken), nil
}

type minor[E comparable] struct {
	*groundset.Set[E]
	numbers *renumbering
	inner   Matroid[E]
	taken   func() []E // a largest independent subset of what is contracted
}

// renumbering relates a minor's positions to those of the matroid that it came from.
type renumbering struct {
	toInner    []int32
	toOuter    []int32 // −1 for an element that is gone
	contracted []int32
}

func newMinor[E comparable](m Matroid[E], ground *groundset.Set[E], kept, contracted []int32) Matroid[E] {
	taken := sync.OnceValue(func() []E {
		if len(contracted) == 0 || m.Independent(ground.Elements(contracted)) {
			return ground.Elements(contracted)
		}
		return ground.Elements(runGreedy(m, ground, contracted).members)
	})
	numbers := newRenumbering(ground.Len(), kept, contracted)
	return &minor[E]{ground.Subset(kept, numbers.toOuter), numbers, m, taken}
}

func newRenumbering(n int, kept, contracted []int32) *renumbering {
	toOuter := lists.Filled(n, int32(-1))
	for outer, inner := range kept {
		toOuter[inner] = int32(outer)
	}
	return &renumbering{kept, toOuter, contracted}
}

func (m *minor[E]) Independent(set []E) bool {
	return m.Holds(set) && m.inner.Independent(slices.Concat(m.taken(), set))
}

func (m *minor[E]) Rank(set []E) int {
	rank, _ := Rank(m.inner, slices.Concat(m.taken(), set))
	return rank - len(m.taken())
}

func (m *minor[E]) Classes() *Classes {
	whole := classesOf(m.inner)
	if whole == nil {
		return nil
	}
	room := slices.Clone(whole.Caps)
	for _, e := range m.numbers.contracted {
		room[whole.Of[e]] = max(0, room[whole.Of[e]]-1)
	}
	return &Classes{lists.Pick(whole.Of, m.numbers.toInner), room}
}

func (m *minor[E]) NewView() View { return m.numbers.view(viewOf(m.inner)) }

// view returns the minor of a fresh view, if there is one.
func (r *renumbering) view(inner View) View {
	if inner == nil {
		return nil
	}
	view := &minorView{numbers: r, inner: inner, waiting: r.contracted}
	if divisible, ok := inner.(Divisible); ok {
		return divisibleMinorView{view, divisible}
	}
	return view
}

type minorView struct {
	numbers *renumbering
	inner   View
	// The contracted elements wait until the view is first used, by when it has been given its pace.
	waiting, taken []int32
}

// ready returns the inner view, with the contracted elements in it.
func (v *minorView) ready() View {
	if v.waiting != nil {
		v.takeWaiting()
	}
	return v.inner
}

func (v *minorView) takeWaiting() {
	v.taken = fill(v.inner, v.waiting)
	v.waiting = nil
}

func (v *minorView) CanAdd(x int32) bool { return v.ready().CanAdd(v.numbers.toInner[x]) }
func (v *minorView) Add(x int32)         { v.ready().Add(v.numbers.toInner[x]) }
func (v *minorView) Remove(y int32)      { v.inner.Remove(v.numbers.toInner[y]) }

func (v *minorView) Circuit(x int32, out []int32) []int32 {
	return v.numbers.outward(v.ready().Circuit(v.numbers.toInner[x], out), len(out))
}

func (v *minorView) Omit(y int32) {
	if inner, ok := v.inner.(Thinnable); ok {
		inner.Omit(v.numbers.toInner[y])
	}
}

func (v *minorView) Restore() {
	if inner, ok := v.inner.(Thinnable); ok {
		inner.Restore()
	}
}

type divisibleMinorView struct {
	*minorView
	divisible Divisible // the inner view
}

func (v divisibleMinorView) Sites() ([]int32, int) {
	all, count := v.divisible.Sites()
	each := len(all) / max(1, len(v.numbers.toOuter))
	sites := make([]int32, 0, each*len(v.numbers.toInner))
	for _, e := range v.numbers.toInner {
		sites = append(sites, all[int(e)*each:][:each]...)
	}
	return sites, count
}

func (v divisibleMinorView) Minor(keep []int32) Incremental {
	v.ready()
	return v.divisible.Minor(lists.Pick(v.numbers.toInner, keep))
}

// outward translates list[from:] in place, dropping the elements that are gone.
func (r *renumbering) outward(list []int32, from int) []int32 {
	kept := list[:from]
	for _, e := range list[from:] {
		if outer := r.toOuter[e]; outer >= 0 {
			kept = append(kept, outer)
		}
	}
	return kept
}

func (v *minorView) Shortcuts() Shortcuts {
	inner := shortcutsOf(v.inner)
	s := Shortcuts{
		Overhead:        inner.Overhead,
		Pace:            inner.Pace,
		SweepCircuits:   v.translateSweeps(inner.SweepCircuits),
		SweepCocircuits: v.translateSweeps(inner.SweepCocircuits),
	}
	if inner.Greedy != nil {
		s.Greedy = func(order []int32) []int32 {
			v.ready()
			return v.numbers.outward(inner.Greedy(lists.Pick(v.numbers.toInner, order)), 0)
		}
	}
	if inner.Cocircuit != nil {
		s.Cocircuit = func(y int32, out []int32) []int32 {
			return v.numbers.outward(inner.Cocircuit(v.numbers.toInner[y], out), len(out))
		}
	}
	if inner.Lift != nil {
		s.Lift = func() Lifting {
			v.ready()
			return v.numbers.lift(inner.Lift(), v.taken)
		}
	}
	// Elements that are gone get a price that makes them the last choice for a rival.
	if inner.RankCircuits != nil {
		s.RankCircuits = func(price func(int32) Price) CircuitRanking {
			v.ready()
			ranking := inner.RankCircuits(v.numbers.translatePrices(price, wide.Infinity))
			return minorRanking{v.numbers, ranking, ranking.Raise}
		}
	}
	if inner.RankCocircuits != nil {
		s.RankCocircuits = func(price func(int32) Price) Ranking {
			v.ready()
			return minorRanking{v.numbers, inner.RankCocircuits(v.numbers.translatePrices(price, wide.Infinity.Neg())), nil}
		}
	}
	return s
}

func (v *minorView) translateSweeps(start func() Sweep) func() Sweep {
	if start == nil {
		return nil
	}
	return func() Sweep {
		v.ready()
		r, sweep := v.numbers, start()
		return func(layer []int32, arcs []Arc) []Arc {
			found := sweep(lists.Pick(r.toInner, layer), arcs)
			kept := found[:len(arcs)]
			for _, arc := range found[len(arcs):] {
				if to := r.toOuter[arc.To]; to >= 0 {
					kept = append(kept, Arc{r.toOuter[arc.From], to})
				}
			}
			return kept
		}
	}
}

func (r *renumbering) translatePrices(price func(int32) Price, gone wide.Int) func(int32) Price {
	return func(e int32) Price {
		if r.toOuter[e] < 0 {
			return Price(gone)
		}
		return price(r.toOuter[e])
	}
}

type minorRanking struct {
	numbers *renumbering
	inner   Ranking
	raise   func(int32, Price) // nil in a ranking of cocircuits
}

func (r minorRanking) Rival(e int32) (int32, Price) {
	rival, price := r.inner.Rival(r.numbers.toInner[e])
	if rival < 0 {
		return rival, price
	}
	return r.numbers.toOuter[rival], price
}

func (r minorRanking) Swap(e, rival int32, price Price) {
	r.inner.Swap(r.numbers.toInner[e], r.numbers.toInner[rival], price)
}

func (r minorRanking) Prefetch(elements []int32) {
	if inner, ok := r.inner.(Prefetcher); ok {
		inner.Prefetch(lists.Pick(r.numbers.toInner, elements))
	}
}

func (r minorRanking) Raise(y int32, price Price) { r.raise(r.numbers.toInner[y], price) }
