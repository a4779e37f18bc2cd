// Package exchange answers the questions that every method asks about one matroid and one
// independent set S: which elements S can take, and which can trade places with a member.
//
// The (fundamental) circuit of an outsider x is the members y for which S − y + x is independent. The cocircuit
// of a member y is the outsiders whose circuit holds y. These pairs are the arcs of the exchange
// graph, which is never built: a [Side] lists them on demand, from the best capability that the
// matroid offers, or else from its oracle alone.
//
// Whatever asks the matroid counts as work, and so may abort as package work describes.
package exchange

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/matroid"
)

// Matroid is a matroid whose elements are the positions 0, 1, ..., Len−1.
type Matroid struct {
	Number      int // 1 or 2, for a Fault to name
	Len         int
	Independent func(set []int32) bool
	NewView     func() matroid.View     // is nil, or returns nil, for a bare oracle
	Classes     func() *matroid.Classes // is nil, or returns nil, unless the matroid only counts
}

// OnPositions returns m, whose ground set is given, as a matroid on positions.
func OnPositions[E comparable](m matroid.Matroid[E], ground *groundset.Set[E], number int) Matroid {
	numbered := Matroid{
		Number:      number,
		Len:         ground.Len(),
		Independent: func(set []int32) bool { return m.Independent(ground.Elements(set)) },
		Classes:     capability.Classes(m),
	}
	if incremental, ok := m.(matroid.Incremental); ok {
		numbered.NewView = incremental.NewView
	}
	return numbered
}

// Side is one of the two matroids, with one independent set.
type Side struct {
	Meter *work.Meter

	matroid   Matroid
	view      matroid.View
	shortcuts matroid.Shortcuts
	oracle    *Oracle // the view, if the matroid brings none
	set       bitset.Set
	used      bool // the view has held an element, or made a ranking
}

// NewSide returns a side that holds the empty set.
func NewSide(m Matroid, meter *work.Meter) *Side {
	s := &Side{Meter: meter, matroid: m}
	s.Reset()
	return s
}

// Reset empties the set. A view can be dear to make, so an unused one is kept.
func (s *Side) Reset() {
	if s.view != nil && !s.used {
		return
	}
	*s = Side{Meter: s.Meter, matroid: s.matroid, set: bitset.New(s.Len())}
	if s.matroid.NewView != nil {
		s.view = s.matroid.NewView()
	}
	if s.view == nil {
		s.oracle = &Oracle{side: s}
		s.view = s.oracle
	}
	s.shortcuts = capability.Shortcuts(s.view)
	if s.Paced() {
		s.shortcuts.Pace(s.Meter.CheckOrAbort)
	}
}

// Len returns the number of elements.
func (s *Side) Len() int { return s.matroid.Len }

// Classes returns the matroid as caps on classes, or nil if it is more than that.
func (s *Side) Classes() *matroid.Classes {
	if s.matroid.Classes == nil {
		return nil
	}
	return s.matroid.Classes()
}

// HideClasses leaves the side, and its minors, to the methods that serve any matroid.
func (s *Side) HideClasses() { s.matroid.Classes = nil }

// Shortcuts returns what the current view offers.
func (s *Side) Shortcuts() matroid.Shortcuts { return s.shortcuts }

// RankCircuits uses the shortcut of that name, after which the side must be reset.
func (s *Side) RankCircuits(price func(y int32) matroid.Price) matroid.CircuitRanking {
	s.used = true
	return s.shortcuts.RankCircuits(price)
}

// RankCocircuits is [Side.RankCircuits] for cocircuits.
func (s *Side) RankCocircuits(price func(x int32) matroid.Price) matroid.Ranking {
	s.used = true
	return s.shortcuts.RankCocircuits(price)
}

// Thinning returns the view, if its circuits can omit members, and else nil.
func (s *Side) Thinning() matroid.Thinnable {
	thinnable, _ := s.view.(matroid.Thinnable)
	return thinnable
}

// Bare reports whether the matroid offers nothing but Independent.
func (s *Side) Bare() bool { return s.oracle != nil }

// Oracle returns the view of a bare matroid.
func (s *Side) Oracle() *Oracle { return s.oracle }

// Set returns the set itself, which the caller must not change.
func (s *Side) Set() bitset.Set { return s.set }

// Outsiders lists the elements that are not in the set.
func (s *Side) Outsiders() []int32 { return s.set.Others(s.Len()) }

// CanAdd reports whether the set stays independent with the outsider x.
func (s *Side) CanAdd(x int32) bool { return s.view.CanAdd(x) }

// Add puts x into the set, which must stay independent.
func (s *Side) Add(x int32) {
	s.view.Add(x)
	s.set.Add(x)
	s.used = true
}

// Remove takes y out of the set.
func (s *Side) Remove(y int32) {
	s.view.Remove(y)
	s.set.Remove(y)
}

// Swap puts one element in the place of another.
func (s *Side) Swap(leaving, entering int32) {
	s.Remove(leaving)
	s.Add(entering)
}

// Exchange makes many changes at once. Removals go first, so that the set is never dependent.
func (s *Side) Exchange(leaving, entering []int32) {
	for _, y := range leaving {
		s.Remove(y)
	}
	for _, x := range entering {
		s.Meter.SpendOrAbort(1)
		s.Add(x)
	}
}

// Hold makes the set equal to members, which must be independent.
func (s *Side) Hold(members []int32) {
	s.Reset()
	s.Exchange(nil, members)
}

// Greedy adds what it can of order, up to limit elements, and returns those. A negative limit is
// no limit.
func (s *Side) Greedy(order []int32, limit int) []int32 {
	var kept []int32
	if s.shortcuts.Greedy != nil {
		s.Meter.SpendOrAbort(len(order))
		kept = s.shortcuts.Greedy(order)
		if limit >= 0 {
			kept = kept[:min(limit, len(kept))]
		}
		s.Exchange(nil, kept)
		return kept
	}
	for _, x := range order {
		if len(kept) == limit {
			break
		}
		s.Meter.SpendOrAbort(1)
		if s.CanAdd(x) {
			s.Add(x)
			kept = append(kept, x)
		}
	}
	return kept
}

// Fill adds whatever fits, in the order of the positions, and returns how many that was.
func (s *Side) Fill() (added int) {
	if s.shortcuts.Greedy != nil {
		return len(s.Greedy(s.Outsiders(), -1))
	}
	for x := range int32(s.Len()) {
		s.Meter.SpendOrAbort(1)
		if !s.set.Has(x) && s.CanAdd(x) {
			s.Add(x)
			added++
		}
	}
	return added
}

// IsFree reports whether all elements fit at once. It gives up at the first that does not, and
// leaves the set in no particular state.
func (s *Side) IsFree() bool {
	if s.Bare() {
		return s.Independent(lists.Range[int32](s.Len()))
	}
	s.Reset()
	for x := range int32(s.Len()) {
		s.Meter.SpendOrAbort(1)
		if !s.CanAdd(x) {
			return false
		}
		s.Add(x)
	}
	return true
}

// Circuit lists the members that x can replace, in the memory of buffer. The set cannot take x.
func (s *Side) Circuit(x int32, buffer []int32) []int32 {
	circuit := s.view.Circuit(x, buffer[:0])
	s.Meter.SpendOrAbort(1 + len(circuit))
	return circuit
}

// Cocircuit lists the outsiders whose circuit holds y, in the memory of buffer.
func (s *Side) Cocircuit(y int32, buffer []int32) []int32 {
	var cocircuit []int32
	if s.shortcuts.Cocircuit != nil {
		cocircuit = s.shortcuts.Cocircuit(y, buffer[:0])
	} else {
		// They are the elements that the set can take without y, but not with it.
		freed := s.freedBy([]int32{y}, s.Outsiders(), buffer[:0])
		cocircuit = slices.DeleteFunc(freed, s.view.CanAdd)
	}
	s.PayOverhead()
	s.Meter.SpendOrAbort(1 + len(cocircuit))
	return cocircuit
}

// PayOverhead counts what the view says that its latest cocircuit has cost.
func (s *Side) PayOverhead() {
	if s.shortcuts.Overhead != nil {
		s.Meter.SpendOrAbort(max(0, s.shortcuts.Overhead()))
	}
}

// freedBy appends the candidates that could be added if the members in gone were removed.
func (s *Side) freedBy(gone, candidates, out []int32) []int32 {
	s.Exchange(gone, nil)
	for _, x := range candidates {
		s.Meter.SpendOrAbort(1)
		if s.CanAdd(x) {
			out = append(out, x)
		}
	}
	s.Exchange(nil, gone)
	return out
}

// Divisible reports whether the side can give its sites and its minors.
func (s *Side) Divisible() bool {
	_, ok := s.view.(matroid.Divisible)
	return ok
}

// Sites is that of matroid.Divisible.
func (s *Side) Sites() (sites []int32, count int) { return s.view.(matroid.Divisible).Sites() }

// Minor returns the matroid that is left once the set is contracted and only keep remains, in that
// order.
func (s *Side) Minor(keep []int32) Matroid {
	copied := s.view.(matroid.Divisible).Minor(keep)
	m := s.derived(len(keep), copied.NewView)
	if s.matroid.Classes != nil {
		m.Classes = capability.Classes(copied)
	}
	return m
}

// NewView returns a fresh view of a matroid that is not bare.
func (s *Side) NewView() matroid.View { return s.matroid.NewView() }

// Derive returns a side for a matroid on n positions that has been made from this one.
func (s *Side) Derive(n int, newView func() matroid.View, meter *work.Meter) *Side {
	return NewSide(s.derived(n, newView), meter)
}

func (s *Side) derived(n int, newView func() matroid.View) Matroid {
	independent := func(set []int32) bool { return groundset.TakesAll(newView(), set) }
	return Matroid{Number: s.matroid.Number, Len: n, Independent: independent, NewView: newView}
}

// Renumbered returns both matroids with order[i] as their position i. Their own oracles still answer
// Independent, so a result is confirmed by more than the copies that found it.
func Renumbered(sides [2]*Side, order []int32) (renumbered [2]*Side) {
	for i, side := range sides {
		side.Reset() // so that the minor contracts nothing
		m, independent := side.Minor(order), side.matroid.Independent
		m.Independent = func(set []int32) bool { return independent(lists.Pick(order, set)) }
		renumbered[i] = NewSide(m, side.Meter)
	}
	return renumbered
}

// What a shortcut is worth when the roles are dealt out. A missing cocircuit costs a pass over all
// elements, where every view can list a circuit, so those shortcuts count double.
const (
	savesAPass = 2
	savesAScan = 1
)

// Orient deals out the two roles: every method asks its first side for cocircuits, and its second
// for circuits. The problem is symmetric, so the matroids take the roles that suit what they offer.
func Orient(sides [2]*Side) (first, second *Side) {
	first, second = sides[0], sides[1]
	if second.fitAsFirst()+first.fitAsSecond() > first.fitAsFirst()+second.fitAsSecond() {
		return second, first
	}
	return first, second
}

// RanksCocircuitsCheaply is false where cocircuits have an overhead, which a ranking of them most likely
// has too. It then beats a scan, but is no reason to take the first role.
func (s *Side) RanksCocircuitsCheaply() bool {
	return s.shortcuts.RankCocircuits != nil && s.shortcuts.Overhead == nil
}

func (s *Side) fitAsFirst() (fit int) {
	if s.shortcuts.Cocircuit != nil {
		fit += savesAPass
	}
	if s.RanksCocircuitsCheaply() {
		fit += savesAPass
	}
	if s.shortcuts.SweepCocircuits != nil {
		fit += savesAScan
	}
	return fit
}

func (s *Side) fitAsSecond() (fit int) {
	if s.shortcuts.RankCircuits != nil {
		fit += savesAScan
	}
	if s.shortcuts.SweepCircuits != nil {
		fit += savesAScan
	}
	return fit
}
