// Package bidding is the auction for a problem in which one side only counts. Its classes, the rows, are the bidders.
// Read package auction first: there each element bids for itself, against what its rival was last known to be worth.
//
// Here a row with room takes the element that is worth most to it: its gain, less the price of its place in the other
// matroid. It bids all that it prefers this element by, over a second best whose price is fresh. Those bolder bids are
// about a third as many, and prices have 64 bits. Read bid.go and rounds.go; and then the two kinds of market, in
// columns.go and circuits.go.
//
// Source: Bertsekas' auction with ε-scaling (1988), and Bertsekas and Castañón's for similar objects (1989).
//
// Invariant: the elements that have a place are a best set of the other matroid under their prices. In each row, no
// more outsiders than it has room for are worth ε more than a member.
//
// Complexity: one round for each factor of 8 in the product of the spread of the gains and the number of prices. There
// is no useful bound on a round. It usually takes a few bids for each member, and the auction gives up if it takes far
// more.
package bidding

import (
	"math/bits"

	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
)

const (
	// Scaled gains have at most gainBits bits, and the auction gives up if a price reaches tooDear. So nothing overflows,
	// not even with the price closed, which marks what cannot be had.
	gainBits = 54
	tooDear  = 1 << 60
	closed   = 1 << 62

	// shrinkBits is the power of two by which ε is divided between rounds.
	shrinkBits = 3
	// roundBudget is the steps that a round may take, for each element.
	roundBudget = 24
	// A row is long if it has more elements than this.
	longRow = 64
	// fewElements is added to their number, since a small problem's rounds vary most, and cost nothing.
	fewElements = 256
)

// Question asks for the best common independent set of a size.
type Question struct {
	Sides [2]*exchange.Side // see [Suits]
	Gains []wide.Int
	// Network is that of the sides, weighed by the gains. The auction uses it up.
	Network *flow.Network
	Size    int // one that can be had, or scaling.AnySize
	// IsGuess takes the lesser rank as the size, in the hope that it can be had. That saves the search for it.
	IsGuess bool
}

// Result is what the last whole round has found. Its Set is nil if there was none.
type Result struct {
	// Set is a solution, and none gains more than Excess more.
	Set    []int32
	Excess wide.Int
	// Shares are those in Sides[0]. They prove Set best, but for an Error in the gain of each element.
	Shares []wide.Int
	Error  wide.Int
	// Guess is the size that it has tried, which is the rank of Sides[Spanned].
	Guess, Spanned int
	// Part is the common set that a first round had reached when it gave up, or was stopped.
	Part []int32
}

// IsExact reports whether the shares are a proof. If they are not, they are a good start for package scaling.
func (r Result) IsExact() bool { return r.Shares != nil && r.Error == wide.Int{} }

// Suits reports whether one side only counts, and the other does too, or can name the cheapest member on a circuit.
func Suits(sides [2]*exchange.Side) bool {
	ranks := func(i int) bool { return sides[i].Shortcuts().RankCircuits != nil && sides[1-i].Classes() != nil }
	return flow.Applies(sides) || ranks(0) || ranks(1)
}

// auction is the state of the bidding. Its methods may abort; see package work.
type auction struct {
	*flow.Network
	market market
	rank   int // of the market

	shift int // the gains have been multiplied by 2^shift
	// fineEpsilon is a first ε that leaves outliers aside, or zero if there are none.
	fineEpsilon int64

	// The floor keeps the bids that stand down to the size, if that is less than the rank. The idle level does the same
	// for the room that the rows leave unused. At any size they are one, since each bid may be of either kind.
	floor, idle *level

	waiting []claim
	// The auction is stuck once a price reaches the ceiling.
	ceiling int64
	isStuck bool
}

// Solve answers the question as far as 64 bits and its budget allow. It leaves the sides in no particular state.
func Solve(q Question) (result Result, _ error) {
	var a *auction
	err := work.Catch(func() error {
		if a = open(&q); a != nil {
			result.Guess, result.Spanned = q.Size, a.Side^branchless.OneIf(a.rank < a.Rows.Rank)
			a.solve(q, &result)
		}
		return nil
	})
	if a != nil && result.Set == nil {
		result.Part = members(a.standing(nil))
	}
	return result, err
}

// open makes the guess, if there is to be one. It returns nil for a question that the auction would be slow to answer.
func open(q *Question) *auction {
	a := &auction{Network: q.Network, ceiling: tooDear}
	other := q.Sides[1-a.Side]
	readsRows := other.Classes() != nil && a.HasShortRows()
	if a.rank = a.Columns.Rank; !readsRows {
		other.Reset()
		a.rank = other.Fill()
	}
	if q.IsGuess {
		q.Size = min(a.Rows.Rank, a.rank)
	}
	if !a.pays(*q) || !readsRows && other.Shortcuts().RankCircuits == nil {
		return nil
	}
	if readsRows {
		a.market = newColumns(a, q.Size)
	} else {
		a.market = newCircuits(a, q.Size, other)
	}
	return a
}

// pays reports whether this auction is likely to beat package scaling.
func (a *auction) pays(q Question) bool {
	members := q.Size
	if members == scaling.AnySize {
		members = min(a.rank, a.Rows.Rank)
	}
	room := max(a.Rows.Rank, a.rank)
	switch {
	case members == 0 || room == len(q.Gains): // a greedy run answers
		return false
	case flow.Applies(q.Sides):
		const roomPerMember = 4 // beyond which most bids would be for nothing
		return a.Rows.Rank <= roomPerMember*members+fewElements
	}
	// Where a price takes a search, the bolder bids pay only if many compete, and a second best is soon found.
	return room <= members+members/4+fewElements && len(q.Gains) <= longRow*len(a.Rows.Of)+fewElements
}

// scale multiplies the gains by a unit that is more than the number of prices that bids can have: see findOffset. If
// there is no room for that, the last bits are dropped instead.
func (a *auction) scale(places int) {
	var dropped int
	a.shift = bits.Len(uint(min(a.Rows.Rank, places+1)))
	if length := bits.Len64(uint64(a.Spread)); length+a.shift > gainBits {
		a.shift, dropped = 0, max(0, length-gainBits)
	}
	for arc, gain := range a.Gains {
		a.Gains[arc] = gain >> dropped << a.shift
	}
	a.Spread, a.Dropped = (a.Spread>>dropped+1)<<a.shift, a.Dropped+dropped
}
