package plan

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/counts"
	"example.com/matroidkit/matroid"
)

// ShortageError says why there is no solution: its needs add up to more than its limits allow, and whatever
// meets one of those needs counts against one of those limits. Unless the required elements are themselves
// the need, the counts are what those leave. It wraps [intersection.ErrInfeasible].
type ShortageError[E comparable] struct {
	Needs, Limits []Count[E]
}

// Count is one need or limit.
type Count[E comparable] struct {
	// Rule is an index in the question's rules, or [BySize] or [ByElements].
	Rule int
	// Class is the class of a quota, as its function returned it.
	Class any
	Count int
	// Elements are those of which a matroid allows Count, or those that are required. In a [Shortfall], every
	// limit has them.
	Elements []E
}

// What a [Count] comes from, if not from a rule.
const (
	// BySize is the size that was asked for.
	BySize = -1
	// ByElements is, as a need, the required elements. As a limit, it is the elements that no other limit
	// covers, each of which can be chosen only once.
	ByElements = -2
)

// Error names the first needs and limits.
func (e *ShortageError[E]) Error() string {
	return fmt.Sprintf("%v: the need for %s exceeds the room for %s",
		intersection.ErrInfeasible, wordCounts(e.Needs), wordCounts(e.Limits))
}

// Unwrap returns [intersection.ErrInfeasible].
func (e *ShortageError[E]) Unwrap() error { return intersection.ErrInfeasible }

func wordCounts[E comparable](all []Count[E]) string {
	const shown = 6
	var terms []string
	sum := 0
	for i, c := range all {
		sum += c.Count
		switch {
		case i == shown:
			terms = append(terms, fmt.Sprintf("and %d more", len(all)-shown))
		case i > shown:
		case c.Rule == BySize:
			terms = append(terms, fmt.Sprintf("the size: %d", c.Count))
		case c.Rule == ByElements:
			terms = append(terms, fmt.Sprintf("single elements: %d", c.Count))
		case c.Class != nil:
			terms = append(terms, fmt.Sprintf("%v: %d", c.Class, c.Count))
		default:
			terms = append(terms, fmt.Sprintf("Rules[%d]: %d", c.Rule, c.Count))
		}
	}
	if terms == nil {
		return "none"
	}
	return fmt.Sprintf("%d (%s)", sum, strings.Join(terms, ", "))
}

// tally is a figure, and the needs and limits that it is made of. A least is the needs less the limits, and
// a most the other way round.
type tally[E comparable] struct {
	count   int
	reasons func(into *ShortageError[E])
}

func exceeds[E comparable](needs, limits []tally[E]) *ShortageError[E] {
	excess := 0
	for _, t := range needs {
		excess += t.count
	}
	for _, t := range limits {
		excess -= t.count
	}
	if excess <= 0 {
		return nil
	}
	shortage := &ShortageError[E]{}
	for _, t := range slices.Concat(needs, limits) {
		if t.reasons != nil {
			t.reasons(shortage)
		}
	}
	return shortage
}

// spans returns the least and the most that a side has of the open elements in one half.
func (r *reading[E]) spans(side int, part bitset.Set, half int) (least, most tally[E]) {
	open, required := r.open(), r.required.Members()
	if m := r.division.sides[side].Matroid; m != nil {
		elements := slices.DeleteFunc(open, func(e int32) bool { return part.Has(e) != (half == counts.Inside) })
		rank, _ := matroid.Rank(m, toInts(slices.Concat(required, elements)))
		limit := Count[E]{Rule: r.division.onSide[side][0], Count: rank - len(required)}
		return least, tally[E]{limit.Count, func(into *ShortageError[E]) {
			limit.Elements = r.ground.Elements(elements)
			if len(elements) > 0 {
				into.Limits = append(into.Limits, limit)
			}
		}}
	}
	tree, inside := r.division.sides[side].Tree.Minor(required, open, 0), bitset.New(len(open))
	for i, e := range open {
		if part.Has(e) {
			inside.Add(int32(i))
		}
	}
	span := tree.Span(inside)
	least = tally[E]{span.Least(half), func(into *ShortageError[E]) { r.name(into, side, tree, span.WhyLeast(half)) }}
	most = tally[E]{span.Most(half), func(into *ShortageError[E]) { r.name(into, side, tree, span.WhyMost(half)) }}
	return least, most
}

// name adds the counts of some nodes, each under the first class that sets it.
func (r *reading[E]) name(into *ShortageError[E], side int, tree *counts.Tree, reasons counts.Reasons) {
	d, whole := r.division, r.division.sides[side].Tree
	leasts, mosts := bitset.New(int(tree.Nodes()), reasons.Leasts...), bitset.New(int(tree.Nodes()), reasons.Mosts...)
	for _, i := range d.onSide[side] {
		quota := d.rules[i].Quota
		for class, node := range d.nodeOf[i] {
			if leasts.Has(node) && quota.Least[class] == whole.Least[node] {
				leasts.Remove(node)
				into.Needs = append(into.Needs, Count[E]{Rule: i, Class: d.rules[i].Class(class), Count: tree.Least[node]})
			}
			if mosts.Has(node) && quota.Most[class] == whole.Most[node] {
				mosts.Remove(node)
				into.Limits = append(into.Limits, Count[E]{Rule: i, Class: d.rules[i].Class(class), Count: tree.Most[node]})
			}
		}
	}
	if reasons.Singles > 0 {
		into.Limits = append(into.Limits, Count[E]{Rule: ByElements, Count: reasons.Singles})
	}
}

func (r *reading[E]) sizeCount(count int) Count[E] { return Count[E]{Rule: BySize, Count: count} }

// plainShortage returns the one that shows on one side alone, or nil.
func (r *reading[E]) plainShortage() *ShortageError[E] {
	required := r.required.Members()
	if r.size.IsExact && r.size.Count < len(required) {
		return &ShortageError[E]{r.requiredCount(required), []Count[E]{r.sizeCount(r.size.Count)}}
	}
	for i, side := range r.division.sides {
		if !side.HasLeast() {
			continue
		}
		tree := side.Tree.Minor(required, r.open(), 0)
		if reasons, found := tree.Contradiction(); found {
			shortage := &ShortageError[E]{}
			r.name(shortage, i, tree, reasons)
			return shortage
		}
	}
	return nil
}

func (r *reading[E]) requiredCount(required []int32) []Count[E] {
	return []Count[E]{{Rule: ByElements, Count: len(required), Elements: r.ground.Elements(required)}}
}

// shortageIn returns the one that a part shows, or nil. Two sides that each have a set have one in common,
// unless one of these inequalities holds for some part (Frank and Tardos).
func (r *reading[E]) shortageIn(part []int32) *ShortageError[E] {
	marked := bitset.New(r.n(), part...)
	_, firstMost := r.spans(0, marked, counts.Inside)
	firstLeast, _ := r.spans(0, marked, counts.Outside)
	secondLeast, _ := r.spans(1, marked, counts.Inside)
	_, secondMost := r.spans(1, marked, counts.Outside)
	tries := [][2][]tally[E]{{{secondLeast}, {firstMost}}, {{firstLeast}, {secondMost}}}
	if r.size.IsExact {
		size := r.sizeCount(r.size.Count - len(r.required.Members()))
		needed := tally[E]{size.Count, func(into *ShortageError[E]) { into.Needs = append(into.Needs, size) }}
		allowed := tally[E]{size.Count, func(into *ShortageError[E]) { into.Limits = append(into.Limits, size) }}
		tries = append(tries, [2][]tally[E]{{needed}, {firstMost, secondMost}})
		tries = append(tries, [2][]tally[E]{{firstLeast, secondLeast}, {allowed}})
	}
	return smallest(lists.Map(tries, func(try [2][]tally[E]) *ShortageError[E] { return exceeds(try[0], try[1]) }))
}

// smallest returns the first of the shortages with the fewest counts. Any of them may be nil.
func smallest[E comparable](shortages []*ShortageError[E]) (found *ShortageError[E]) {
	for _, s := range shortages {
		if s != nil && (found == nil || len(s.Needs)+len(s.Limits) < len(found.Needs)+len(found.Limits)) {
			found = s
		}
	}
	return found
}

// conflictIn returns the shortage that some required elements make by themselves, or nil.
func (r *reading[E]) conflictIn(required []int32) *ShortageError[E] {
	shortage := &ShortageError[E]{Needs: r.requiredCount(required)}
	if len(required) == 1 && r.forbidden.Has(required[0]) {
		return shortage
	}
	for i, side := range r.division.sides {
		if side.Matroid != nil {
			if rank, _ := matroid.Rank(side.Matroid, toInts(required)); rank < len(required) {
				shortage.Limits = []Count[E]{{Rule: r.division.onSide[i][0], Count: rank, Elements: shortage.Needs[0].Elements}}
				return shortage
			}
			continue
		}
		for node, load := range side.Tree.Loads(required) {
			if load == len(required) && load > side.Tree.Most[node] {
				r.name(shortage, i, side.Tree, counts.Reasons{Mosts: []int32{int32(node)}})
				return shortage
			}
		}
	}
	return nil
}
