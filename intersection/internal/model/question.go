// Package model is a question as it has been read, and its answer: all that the methods and the verifiers agree on.
//
// A question is read once. Its elements become the positions 0, 1, ..., N−1, its weights exact gains, and its rules
// are dealt to two sides if they can be. Nothing after that calls the user's functions, but for a matroid's own.
package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/matroid"
)

// Question is a choice among N elements. Most fields are those of plan.Question, which explains them.
type Question struct {
	N int
	// Name returns the user's own element, for a message.
	Name                func(e int32) any
	Rules               []Rule
	Size                Size
	Goals               []Goal
	Required, Forbidden bitset.Set
	// Division is set by [Question.Divide]. It is nil if the rules do not come down to two.
	Division *Division

	Ties, Curve bool
	Why         []int32

	// These change only the time, and which of several best solutions is found. Earlier may be nil.
	// Near, if not nil, has a search or the blossom method prefer the solutions that share the most with it.
	Start, Near []int32
	Earlier     *Earlier

	Progress func(work.Progress)
	Watch    func(Standing)
}

// Size says which solutions compete. The zero value is the largest.
type Size struct {
	IsExact, IsFree bool
	Count           int
}

// Exactly returns the size of so many elements.
func Exactly(count int) Size { return Size{IsExact: true, Count: count} }

// IsLargest reports whether the size comes before the goals, and is to be found.
func (s Size) IsLargest() bool { return s == Size{} }

// Invalid returns an error that wraps [matroid.ErrArgument].
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", matroid.ErrArgument, fmt.Sprintf(format, args...))
}

// CheckContext refuses one that is nil.
func CheckContext(ctx context.Context) error {
	if ctx == nil {
		return Invalid("the context is nil")
	}
	return nil
}

// Read begins a question. The caller adds its rules and goals, and then calls [Question.Divide].
func Read[E comparable](ground *groundset.Set[E], size Size, require, forbid []E) (*Question, error) {
	if size.Count < 0 {
		return nil, Invalid("the size %d is negative", size.Count)
	}
	required, err1 := Positions(ground, require, "required")
	forbidden, err2 := Positions(ground, forbid, "forbidden")
	n := ground.Len()
	return &Question{
		N: n, Name: func(e int32) any { return ground.At(e) }, Size: size,
		Required: bitset.New(n, required...), Forbidden: bitset.New(n, forbidden...),
	}, errors.Join(err1, err2)
}

// Positions finds some elements, which may repeat. The role is for the error.
func Positions[E comparable](ground *groundset.Set[E], list []E, role string) ([]int32, error) {
	return lists.TryMap(list, func(e E) (int32, error) {
		position, ok := ground.Find(e)
		if !ok {
			return 0, fmt.Errorf("%w: the %s element %v is not in the ground set", matroid.ErrElement, role, e)
		}
		return position, nil
	})
}

// Abridge writes the first elements of a set.
func Abridge[E any](set []E) string {
	const shown = 12
	if len(set) > shown {
		return fmt.Sprintf("%v and %d more", set[:shown], len(set)-shown)
	}
	return fmt.Sprint(set)
}

// Open lists the elements that are neither required nor forbidden.
func (q *Question) Open() []int32 { return slices.DeleteFunc(q.Required.Others(q.N), q.Forbidden.Has) }

// FirstTotal returns the first goal, if that is a total. Otherwise its gains are empty.
func (q *Question) FirstTotal() (total Total, ok bool) {
	if len(q.Goals) > 0 {
		total, ok = q.Goals[0].(Total)
	}
	return total, ok
}

// Compare is positive if the first solution is the better by the size and some goals.
func (q *Question) Compare(goals []Goal, a, b []int32) (order int) {
	if !q.Size.IsFree {
		order = cmp.Compare(len(a), len(b))
	}
	for i := 0; order == 0 && i < len(goals); i++ {
		order = goals[i].Compare(a, b)
	}
	return order
}

// TieBreak returns the gains that decide among the best solutions, if any do: for the most in common with Near, or at
// any size, for the fewest elements.
func (q *Question) TieBreak() (gains wide.List, ok bool) {
	switch {
	case q.Near != nil:
		return Indicator(q.N, 1, bitset.New(q.N, q.Near...).Has), true
	case q.Size.IsFree:
		return wide.FromInts(lists.Filled(q.N, -1)), true
	}
	return gains, false
}

// BestOf returns the best solution that can be made at once from some sets within the caps, or nil. It serves a solve
// that has been stopped.
func (q *Question) BestOf(sets [][]int32) (best []int32) {
	for _, set := range sets {
		for _, set := range [][]int32{q.trimmed(set), set} {
			isSolution := q.admits(set) && (!q.Size.IsExact || len(set) <= max(q.Size.Count, len(q.Required.Members())))
			if isSolution && (best == nil || q.Compare(q.Goals, set, best) > 0) {
				best = set
			}
		}
	}
	return best
}

// admits reports whether a set within the caps of two sides, or of a degree alone, meets the least counts too.
func (q *Question) admits(set []int32) bool {
	if q.Division == nil {
		return q.OnlyDegree().Admits(set)
	}
	return q.Division.Sides[0].Admits(set) && q.Division.Sides[1].Admits(set)
}

// trimmed drops from a set what gains least on the first goal: down to a given size, or at any size, down to what
// gains.
func (q *Question) trimmed(set []int32) []int32 {
	required := q.Required.Members()
	rest := lists.Without(set, required)
	switch first, isTotal := q.FirstTotal(); {
	case isTotal && q.Size.IsFree:
		rest = slices.DeleteFunc(rest, func(e int32) bool { return !first.Gains.Positive(e) })
	case q.Size.IsExact && len(set) > q.Size.Count:
		if isTotal {
			keys := first.Gains.Keys()
			wide.SortDescending(rest, func(e int32) wide.Int { return keys[e] })
		}
		rest = rest[:max(0, q.Size.Count-len(required))]
	}
	return bitset.New(q.N, append(required, rest...)...).Members()
}

// Deciding returns the question about the best solution alone, with more elements required or forbidden.
func (q *Question) Deciding(required, forbidden []int32) *Question {
	narrower := *q
	narrower.Required = bitset.New(q.N, append(q.Required.Members(), required...)...)
	narrower.Forbidden = bitset.New(q.N, append(q.Forbidden.Members(), forbidden...)...)
	narrower.Why, narrower.Ties, narrower.Curve, narrower.Earlier = nil, false, false, nil
	return &narrower
}

// OtherWay returns the question of a [Change]: the size of a set, with e decided against that set.
func (q *Question) OtherWay(set []int32, e int32) *Question {
	changed := q.Deciding([]int32{e}, nil)
	if lists.SortedHas(set, e) {
		changed = q.Deciding(nil, []int32{e})
	}
	changed.Size = Exactly(len(set))
	return changed
}

// Earlier is a warm start: the answer to a like question. It need not be valid.
type Earlier struct {
	Set   []int32
	split []matroid.Price
	index []int32 // of each element in split, or −1 for a new one; nil if the split does not fit
}

// ReadEarlier takes a set, and a first share for each element of an earlier ground. That is nil if it is unchanged.
func ReadEarlier[E comparable](ground *groundset.Set[E], set []E, split []matroid.Price, earlierGround []E) *Earlier {
	members := bitset.New(ground.Len())
	for _, e := range set {
		if position, ok := ground.Find(e); ok {
			members.Add(position)
		}
	}
	earlier := &Earlier{Set: members.Members(), split: split}
	if earlierGround == nil && len(split) == ground.Len() {
		earlier.index = lists.Range[int32](ground.Len())
	} else if earlierGround != nil && len(split) == len(earlierGround) {
		earlier.index = lists.Filled(ground.Len(), int32(-1))
		for i, e := range earlierGround {
			if position, ok := ground.Find(e); ok {
				earlier.index[position] = int32(i)
			}
		}
	}
	return earlier
}

// On returns the set and the first shares on some open elements, which have these gains. A new element has all its gain
// as its first share, as in a fresh solve. The shares are nil if there are none to be had.
func (e *Earlier) On(open []int32, gains wide.List) (set []int32, shares []wide.Int) {
	if e == nil || e.index == nil || gains.IsLong() {
		return nil, nil
	}
	members, shares := bitset.New(len(e.index), e.Set...), slices.Clone(gains.Short)
	for i, position := range open {
		if members.Has(position) {
			set = append(set, int32(i))
		}
		if at := e.index[position]; at >= 0 {
			shares[i] = wide.Int(e.split[at])
		}
	}
	return set, shares
}
