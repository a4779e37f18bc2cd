// Package lift restates a problem on copies of its elements, where one matroid has a matroid.Lifting.
//
// Some families have circuits that hold most of the set: to make room in an assignment, nearly anyone
// can be moved out, by a chain of others who change slots. Each price that a weighted method asks for
// then costs a search of the whole assignment. Among the copies, one link of such a chain is an exchange
// of its own, and each copy has its own price, so the circuits are short.
//
// The first matroid on the copies is that of the lifting. The second is the other matroid of the problem,
// with the copies of an element parallel: any one of them can stand for it, and no two go together.
package lift

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/matroid"
)

// Problem is a problem on copies.
type Problem struct {
	Sides [2]*exchange.Side
	Gains wide.List
	// Taken is how many more elements a solution has here.
	Taken int

	lifted    int // the index of the side that had the lifting
	gains     wide.List
	takenGain *big.Int
	copies    *copies
}

// copies relates the copies to their elements.
type copies struct {
	elements int32 // not counting those that are taken
	original []int32
	of       buckets.Index
}

func offers(side *exchange.Side) bool { return side.Shortcuts().Lift != nil }

// Offered reports whether one side has a lifting, and the other a view.
func Offered(sides [2]*exchange.Side) bool {
	return (offers(sides[0]) || offers(sides[1])) && !sides[0].Bare() && !sides[1].Bare()
}

// New lifts one of the sides, or returns nil if neither offers that or nothing would be gained. It may
// abort; see package work.
func New(sides [2]*exchange.Side, gains wide.List) *Problem {
	if !Offered(sides) || gains.AllEqual() {
		return nil
	}
	lifted := slices.IndexFunc(sides[:], offers)
	own, other := sides[lifted], sides[1-lifted]
	if other.IsFree() { // then a greedy run answers
		return nil
	}
	lifting, n := own.Shortcuts().Lift(), gains.Len()
	own.Meter.CheckOrAbort()
	c := &copies{int32(n), lifting.Original, buckets.Sort(lifting.Original, n+lifting.Taken)}
	parallel := func() matroid.View { return c.newParallelView(other.NewView()) }
	p := &Problem{Taken: lifting.Taken, lifted: lifted, gains: gains, copies: c}
	p.Sides[lifted] = own.Derive(len(c.original), lifting.Copies.NewView)
	p.Sides[1-lifted] = other.Derive(len(c.original), parallel)

	// A taken element gains more than any two solutions can differ by, so a best set holds them all.
	takenBits := gains.BitLen() + bits.Len(uint(n)) + 2
	p.takenGain = new(big.Int).Lsh(big.NewInt(1), uint(takenBits))
	if p.Taken > 0 {
		all := wide.NewList(n+p.Taken, takenBits+1).Plus(p.takenGain)
		all.Put(lists.Range[int32](n), gains)
		gains = all
	}
	p.Gains = gains.Pick(c.original)
	return p
}

// Project turns what is known of the best set of copies into the same of the elements.
func (p *Problem) Project(found stages.Result) stages.Result {
	elements := lists.Pick(p.copies.original, found.Set)
	elements = slices.DeleteFunc(elements, func(e int32) bool { return e >= p.copies.elements })
	if found.Set == nil || len(found.Set)-len(elements) != p.Taken {
		return stages.Result{} // it was stopped, before each taken element had just one copy
	}
	best := stages.Result{Set: elements, Excess: found.Excess, Common: found.Common}
	if found.Shares.Len() == 0 {
		return best
	}
	shares := found.Shares
	if p.lifted == 0 {
		shares = p.Gains.Minus(shares)
	}
	best.Shares = p.dearest(shares)
	if p.lifted == 0 {
		best.Shares = p.gains.Minus(best.Shares)
	}
	return best
}

// dearest gives each element the greatest share that a copy of it has in the parallel matroid.
//
// That is the share of the chosen copy, which any other could replace, so the set is as good there as
// the copies were. In the lifted matroid each element is left with the least share of any copy. So another
// set has no more than its copies had, and those had no more than the chosen ones.
func (p *Problem) dearest(shares wide.List) wide.List {
	// An element with no copy is a loop of the lifted matroid, where its share does not matter. Here it
	// gets one below zero and below all others.
	lowest := new(big.Int).Lsh(big.NewInt(-1), uint(shares.BitLen()))
	dearest := wide.NewList(p.gains.Len(), lowest.BitLen()).Plus(lowest)
	var elements, best []int32
	for e := range p.copies.elements {
		if copies := p.copies.of.Of(e); len(copies) > 0 {
			elements, best = append(elements, e), append(best, slices.MaxFunc(copies, shares.Compare))
		}
	}
	dearest.Put(elements, shares.Pick(best))
	return dearest
}
