package model

import (
	"errors"
	"slices"
	"sync"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/matroid"
)

// Matroid is a matroid on 0, 1, 2, ..., in that order.
type Matroid = matroid.Matroid[int]

// Side is one of the two rules. One of its fields is nil.
type Side struct {
	Matroid Matroid
	Tree    *counts.Tree
}

// HasLeast reports whether the side is more than its caps.
func (s Side) HasLeast() bool { return s.Tree != nil && s.Tree.HasLeast() }

// Least returns the fewest elements that a set can have. It takes O(n).
func (s Side) Least() int {
	if !s.HasLeast() {
		return 0
	}
	return s.Tree.Span(nil).Least(counts.Outside)
}

// Admits reports whether a set within the caps meets the least counts too.
func (s Side) Admits(set []int32) bool { return s.Tree == nil || s.Tree.Admits(set) }

// Caps returns the side without its least counts.
func (s Side) Caps() (Matroid, error) {
	if s.Tree != nil {
		return s.Tree.Caps()
	}
	return s.Matroid, nil
}

// Classes returns the side's caps if they are on disjoint classes, and are all there is to it but least counts.
func (s Side) Classes() *matroid.Classes {
	if s.Tree == nil {
		if ask := capability.Classes(s.Matroid); ask != nil {
			return ask()
		}
		return nil
	}
	if binding, _ := s.Tree.Binding(nil); binding.IsFlat() {
		return binding.Classes()
	}
	return nil
}

// Hold returns matroid 1 or 2 as the methods take it.
func Hold(m Matroid, number int, meter *work.Meter) *exchange.Side {
	if own, ok := m.(*numbered); ok { // which spares each call to an oracle a copy of its set
		direct := own.direct
		direct.Number = number
		return exchange.NewSide(direct, meter)
	}
	ground, _ := groundset.Of(m) // it has been built from one
	return exchange.NewSide(exchange.OnPositions(m, ground, number), meter)
}

// HoldBoth is [Hold] for matroids 1 and 2.
func HoldBoth(matroids [2]Matroid, meter *work.Meter) [2]*exchange.Side {
	return [2]*exchange.Side{Hold(matroids[0], 1, meter), Hold(matroids[1], 2, meter)}
}

// Minor returns what is left of a side for keep, once an independent set is taken. After keep come so
// many spare elements, which the side always allows. It may abort; see package work.
func (s Side) Minor(taken, keep []int32, spare int, meter *work.Meter) (Side, error) {
	if s.Tree != nil {
		return Side{Tree: s.Tree.Minor(taken, keep, spare)}, nil
	}
	m, err := minor(s.Matroid, taken, keep, meter)
	if err != nil || spare == 0 {
		return Side{Matroid: m}, err
	}
	free, err1 := matroid.Uniform(lists.Range[int](len(keep) + spare)[len(keep):], spare)
	m, err2 := matroid.DirectSum(m, free)
	return Side{Matroid: m}, errors.Join(err1, err2)
}

func minor(m Matroid, taken, keep []int32, meter *work.Meter) (Matroid, error) {
	whole, _ := groundset.Of(m)
	if len(keep) == whole.Len() && slices.IsSorted(keep) {
		return m, nil
	}
	side := Hold(m, 0, meter)
	if !side.Divisible() {
		return WrappedMinor(m, taken, keep)
	}
	side.Hold(taken)
	return MinorOfHeld(m, side, keep)
}

// MinorOfHeld returns what is left of a matroid for keep, once the set of a side that holds it is taken.
func MinorOfHeld(m Matroid, side *exchange.Side, keep []int32) (Matroid, error) {
	if !side.Divisible() {
		return WrappedMinor(m, side.Set().Members(), keep)
	}
	// A copy is faster to use than a wrapper, which would take the set again in each of its views.
	return &numbered{Set: groundset.Range(len(keep)), direct: side.Minor(keep)}, nil
}

// WrappedMinor is a minor that leaves every question to the matroid itself.
func WrappedMinor(m Matroid, taken, keep []int32) (_ Matroid, err error) {
	if len(taken) > 0 {
		if m, err = matroid.Contract(m, lists.Convert[int](taken)); err != nil {
			return nil, err
		}
	}
	return OnPositions(m, lists.Convert[int](keep))
}

// OnPositions returns a matroid restricted to some distinct elements, with each named by its index among them.
func OnPositions[E comparable](m matroid.Matroid[E], elements []E) (Matroid, error) {
	ground, err := groundset.Of(m)
	if err == nil && !ground.Lists(elements) {
		// A view names elements by position, so the ground set must be in just this order.
		if m, err = matroid.Restrict(m, elements); err == nil {
			ground, err = groundset.Of(m)
		}
	}
	if err != nil {
		return nil, err
	}
	return Numbered(m, ground), nil
}

// Numbered is [OnPositions] for a matroid's own ground set, in O(1).
func Numbered[E comparable](m matroid.Matroid[E], ground *groundset.Set[E]) Matroid {
	n := &numbered{Set: groundset.Range(ground.Len()), direct: exchange.OnPositions(m, ground, 0)}
	if ranker, ok := m.(matroid.Ranker[E]); ok {
		n.rank = func(set []int32) int { return ranker.Rank(ground.Elements(set)) }
	}
	return n
}

// numbered is a [Matroid] that the methods can take directly. It trusts the sets that it is given.
type numbered struct {
	*groundset.Set[int]
	direct exchange.Matroid
	rank   func(set []int32) int // may be nil
}

func (m *numbered) Independent(set []int) bool {
	return m.direct.Independent(lists.Convert[int32](set))
}

func (m *numbered) Rank(set []int) int {
	if m.rank != nil {
		return m.rank(lists.Convert[int32](set))
	}
	kept, _ := matroid.Greedy(Matroid(m), set)
	return len(kept)
}

func (m *numbered) Classes() *matroid.Classes {
	if m.direct.Classes == nil {
		return nil
	}
	return m.direct.Classes()
}

func (m *numbered) NewView() matroid.View {
	if m.direct.NewView == nil {
		return nil
	}
	return m.direct.NewView()
}

// Division is rules on two sides. The first rule is on the first.
type Division struct {
	// Rules are the question's, and then the classes of each [Even] goal.
	Rules  []Rule
	OnSide [2][]int // indices in Rules
	Sides  [2]Side
	NodeOf [][]int32 // for each quota, the node of each class in its side's tree
	// Caps returns the two matroids that leave any least counts aside. It builds them once.
	Caps func() ([2]Matroid, error)
}

// Divide sets the Division, and tells each [Even] goal where its classes are. It takes O(n) for each pair of quotas.
func (q *Question) Divide() {
	rules := slices.Clip(q.Rules)
	for _, g := range q.Goals {
		if loads, ok := g.(Even); ok {
			rules = append(rules, loads.Classes)
		}
	}
	d, next := divide(q.N, rules), len(q.Rules)
	q.Division = d
	for i, g := range q.Goals {
		if loads, ok := g.(Even); ok && d != nil {
			side := d.SideOf(next)
			loads.Nodes[side] = bitset.New(int(d.Sides[side].Tree.Nodes()), d.NodeOf[next]...)
			q.Goals[i] = loads
			next++
		}
	}
}

// divide returns nil if two sides are too few. Two rules can share a side only if both are quotas that nest, so this
// is a two-coloring of the graph of the pairs that cannot.
func divide(n int, rules []Rule) *Division {
	const unplaced = -1
	sideOf := lists.Filled(len(rules), unplaced)
	canShare := func(a, b Rule) bool { return a.Quota != nil && b.Quota != nil && counts.Nest(a.Quota, b.Quota) }
	var place func(i, side int) bool
	place = func(i, side int) bool {
		if sideOf[i] != unplaced {
			return sideOf[i] == side
		}
		sideOf[i] = side
		for j, other := range rules {
			if j != i && sideOf[j] != 1-side && !canShare(rules[i], other) && !place(j, 1-side) {
				return false
			}
		}
		return true
	}
	d := &Division{Rules: rules, NodeOf: make([][]int32, len(rules))}
	for i := range rules {
		if rules[i].Limits != nil || sideOf[i] == unplaced && !place(i, 0) {
			return nil
		}
		d.OnSide[sideOf[i]] = append(d.OnSide[sideOf[i]], i)
	}
	for side, indices := range d.OnSide {
		if len(indices) > 0 && rules[indices[0]].Matroid != nil {
			d.Sides[side].Matroid = rules[indices[0]].Matroid
			continue
		}
		tree, nodeOf := counts.Build(n, lists.Map(indices, func(i int) *counts.Quota { return rules[i].Quota }))
		d.Sides[side].Tree = tree
		for at, i := range indices {
			d.NodeOf[i] = nodeOf[at]
		}
	}
	d.Caps = sync.OnceValues(func() ([2]Matroid, error) { return CapsOf(d.Sides) })
	return d
}

// CapsOf returns [Side.Caps] of both.
func CapsOf(sides [2]Side) ([2]Matroid, error) {
	first, err1 := sides[0].Caps()
	second, err2 := sides[1].Caps()
	return [2]Matroid{first, second}, errors.Join(err1, err2)
}

// SideOf returns the side of a rule.
func (d *Division) SideOf(rule int) int {
	if slices.Contains(d.OnSide[0], rule) {
		return 0
	}
	return 1
}

// HasLeast reports whether either side has a least count.
func (d *Division) HasLeast() bool { return d.Sides[0].HasLeast() || d.Sides[1].HasLeast() }

// HoldCaps returns the caps as the methods take them, if they allow the required elements. Otherwise the error is an
// [*Infeasible], with a circuit. It may abort; see package work.
func (q *Question) HoldCaps(meter *work.Meter) (sides [2]*exchange.Side, _ error) {
	required := q.Required.Members()
	if at := slices.IndexFunc(required, q.Forbidden.Has); at >= 0 {
		return sides, &Infeasible{Proof: Proof{Conflict: Ints(required[at : at+1])}}
	}
	caps, err := q.Division.Caps()
	if err != nil {
		return sides, err
	}
	for i, m := range caps {
		sides[i] = Hold(m, i+1, meter)
		var circuit []int
		if sides[i].Paced() {
			circuit = Ints(sides[i].FirstCircuit(required))
		} else if !sides[i].Independent(required) {
			if circuit = firstCircuit(m, Ints(required)); circuit == nil {
				return sides, sides[i].Blame("this set is dependent, yet holds no circuit", required)
			}
		}
		if circuit != nil {
			return sides, &Infeasible{Proof: Proof{Conflict: circuit}, Side: i + 1}
		}
	}
	return sides, nil
}

// firstCircuit returns the one that the first element which a greedy run refuses closes with those before it.
func firstCircuit(m Matroid, set []int) []int {
	kept, _ := matroid.Greedy(m, set)
	for i, e := range set {
		if i == len(kept) || kept[i] != e {
			circuit, _ := matroid.Circuit(m, kept[:i], e)
			return circuit
		}
	}
	return nil
}
