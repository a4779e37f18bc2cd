package seats

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/intersection/internal/exchange"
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

// Hold returns matroid 1 or 2 as the methods take it.
func Hold(m Matroid, number int, meter *work.Meter) *exchange.Side {
	ground, _ := groundset.Of(m) // it has been built from one
	return exchange.NewSide(exchange.OnPositions(m, ground, number), meter)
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
		return wrapped(m, taken, keep)
	}
	side.Hold(taken)
	return MinorOfHeld(m, side, keep)
}

// MinorOfHeld returns what is left of a matroid for keep, once the set of a side that holds it is taken.
func MinorOfHeld(m Matroid, side *exchange.Side, keep []int32) (Matroid, error) {
	if !side.Divisible() {
		return wrapped(m, side.Set().Members(), keep)
	}
	// A copy is faster to use than a wrapper, which would take the set again in each of its views.
	ground, err := groundset.New(lists.Range[int](len(keep)))
	return &copied{ground, side.Minor(keep)}, err
}

func wrapped(m Matroid, taken, keep []int32) (Matroid, error) {
	whole, _ := groundset.Of(m)
	m, err := matroid.Contract(m, whole.Elements(taken))
	if err != nil {
		return nil, err
	}
	m, err = matroid.Restrict(m, whole.Elements(keep))
	if err != nil {
		return nil, err
	}
	kept, _ := groundset.Of(m)
	return matroid.Relabel(m, func(e int) int {
		position, _ := kept.Find(e)
		return int(position)
	})
}

// copied is a minor that a view has made.
type copied struct {
	*groundset.Set[int]
	minor exchange.Matroid
}

func (m *copied) Independent(set []int) bool { return m.Accepts(m.NewView(), set) }

func (m *copied) NewView() matroid.View { return m.minor.NewView() }
