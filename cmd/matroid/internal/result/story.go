package result

import (
	"cmp"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// Story is an answer in the words of the user's file. None of it is saved.
type Story struct {
	// Headline says what was achieved, without the total or a full stop.
	Headline string
	// Lead comes right after it, and names those who fall short.
	Lead []Roll
	// Spread says how the rows are spread over the other names, a sentence for each kind.
	Spread []string
	// Budgets say how much of each is used.
	Budgets []string
	// Noun is what a chosen row is called, such as "pair", for words.Counted.
	Noun string
	// Proven, if not empty, takes the place of "no solution has more rows".
	Proven string
	// Unmet says how --complete is not met, and Advice what to ask instead of a demand that is not.
	Unmet, Advice string
	// Causes are the sentences that explain a shortfall. Each of the Hints is a change that would lessen it.
	Causes, Hints []string
	// Vertices are those of the picture's graph that the causes speak of.
	Vertices []int32

	// NameRow says which row it is, such as "Ann–R2".
	NameRow func(row int) string
	// Columns are the answer's own, such as each row's tree or slot.
	Columns []Column
	Loads   []*Loads
	// Nodes names the vertices of a network, and is nil for any other answer. It has no Class, since a row belongs
	// to both its ends. HasPartners says that the rows are pairs of them; only then does it have counts.
	Nodes       *Loads
	HasPartners bool
	// Grid has the rows and the columns of a problem with two sides, or nil.
	Grid [2]*Loads
	// CellsHaveNames says that the rows in its cells have names of their own, as the members of a committee do.
	CellsHaveNames bool
	// Rota, if not nil, is shown in place of the grid.
	Rota *Rota
}

// Rota is a grid of people by day.
type Rota struct {
	People, Days *Loads
	Shift        []int // the columns for a cell, if any
}

// Roll is a sentence that may go on with names, as many as there is room for.
type Roll struct {
	Opening string
	Names   []string
}

// Column has a value for each chosen row, in their order.
type Column struct {
	Title  string
	Values []string
	// IsCount says that the values are whole numbers.
	IsCount bool
}

// Loads counts the chosen rows of each name of one kind.
type Loads struct {
	Title, Noun string
	Key         []int // the columns that hold the names
	Names       []string
	// Parts returns the cells that make up each name. It is nil without a key.
	Parts func() [][]string
	// Class returns the index of a row's name, or −1.
	Class func(row int) int32
	// Offers, if not nil, lists the names that a row could have instead.
	Offers           func(row int) []int32
	Has, Least, Most []int // a most of Unlimited is none
	// IsWanted says that a name below its most falls short.
	IsWanted bool
	// Cause has the names that explain a shortfall.
	Cause bitset.Set
}

// Unlimited is the most of a name that has none.
const Unlimited = plan.Unlimited

// IsShort reports whether a name falls short.
func (l *Loads) IsShort(class int) bool {
	return l.IsWanted && l.Has[class] < l.Most[class] && l.Most[class] < Unlimited
}

// CalendarOrder sorts the names by the parts that are dates, weekdays, months or times, or returns nil if none is.
func (l *Loads) CalendarOrder() []int32 {
	if len(l.Key) < 2 {
		return calendar.Sorted(l.Names)
	}
	var keys [][]int64
	for place := range l.Key {
		if own := calendar.Keys(lists.Map(l.Parts(), func(parts []string) string { return parts[place] })); own != nil {
			keys = append(keys, own)
		}
	}
	if keys == nil {
		return nil
	}
	order := lists.Range[int32](len(l.Names))
	for _, own := range slices.Backward(keys) {
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(own[a], own[b]) })
	}
	return order
}

// Order is [Loads.CalendarOrder], or else that of appearance.
func (l *Loads) Order() []int32 {
	if order := l.CalendarOrder(); order != nil {
		return order
	}
	return lists.Range[int32](len(l.Names))
}
