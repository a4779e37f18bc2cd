// Package lift restates a problem on copies of its elements, where one matroid has a matroid.Lifting.
//
// Some families have circuits that hold most of the set: to make room in an assignment, nearly anyone
// can be moved out, by a chain of others who change slots. Each price that a weighted method asks for
// then costs a search of the whole assignment. Among the copies, one link of such a chain is an exchange
// of its own, and each copy has its own price, so the circuits are short.
//
// One matroid on the copies is that of the lifting. The other matroid of the problem gets a parallel
// extension: any copy of an element can stand for it, and no two go together. Each keeps its side.
package lift

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// Problem is a problem on copies.
type Problem struct {
	Sides [2]*exchange.Side
	// Taken is how many more elements a solution has here.
	Taken int

	lifted int // the index of the side that had the lifting
	copies *copies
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
	return slices.ContainsFunc(sides[:], offers) && !sides[0].Bare() && !sides[1].Bare()
}

// New lifts one of the sides. It returns nil unless that is [Offered], or if the other side is free, since a
// greedy run then answers any question.
func New(sides [2]*exchange.Side) (p *Problem, err error) {
	if !Offered(sides) {
		return nil, nil
	}
	lifted := slices.IndexFunc(sides[:], offers)
	err = work.Catch(func() error {
		if !sides[1-lifted].IsFree() {
			p = newProblem(sides, lifted)
		}
		return nil
	})
	return p, err
}

func newProblem(sides [2]*exchange.Side, lifted int) *Problem {
	own, other := sides[lifted], sides[1-lifted]
	lifting, n := own.Shortcuts().Lift(), own.Len()
	own.Meter.CheckOrAbort()
	c := &copies{int32(n), lifting.Original, buckets.Sort(lifting.Original, n+lifting.Taken)}
	var onCopies [2]*exchange.Side
	onCopies[lifted] = own.Derive(len(c.original), lifting.Copies.NewView, own.Meter)
	onCopies[1-lifted] = other.Derive(len(c.original), c.parallel(other.NewView), own.Meter)
	return &Problem{Sides: onCopies, Taken: lifting.Taken, lifted: lifted, copies: c}
}

// Start returns copies for a common independent set, and for the taken elements. Augmenting paths never
// cease to span an element, so a search for size that goes on from there keeps one of each that is taken.
func (p *Problem) Start(set []int32) ([]int32, error) {
	if len(set)+p.Taken == 0 {
		return nil, nil
	}
	only := onlyView{bitset.New(int(p.copies.elements), set...)}
	// This is no part of the search that the user follows, so it has a meter of its own.
	own, meter := p.Sides[p.lifted], p.Sides[0].Meter.Fork()
	sides := [2]*exchange.Side{
		own.Derive(own.Len(), own.NewView, meter),
		own.Derive(own.Len(), p.copies.parallel(func() matroid.View { return only }), meter),
	}
	found, err := cardinality.Maximize(sides, nil)
	return found.Set, err
}

// onlyView is of the matroid in which some elements are free, and the rest are loops.
type onlyView struct{ free bitset.Set }

func (v onlyView) CanAdd(x int32) bool                { return v.free.Has(x) }
func (onlyView) Add(int32)                            {}
func (onlyView) Remove(int32)                         {}
func (onlyView) Circuit(_ int32, out []int32) []int32 { return out }

func (v onlyView) Shortcuts() matroid.Shortcuts { return matroid.Shortcuts{Cocircuit: v.Circuit} }

// Elements returns what a set of copies stands for. Unless it has as many copies of taken elements as there
// are of those, it stands for nothing.
func (p *Problem) Elements(set []int32) (_ []int32, ok bool) {
	elements := slices.DeleteFunc(lists.Pick(p.copies.original, set), p.copies.isTaken)
	if len(set)-len(elements) != p.Taken {
		return nil, false
	}
	return elements, true
}

// Largest turns what a search for size has found among the copies into the same of the elements.
//
// The lifted matroid is given the elements of which it has every copy in its part of the cover. Their rank
// is at most that of the copies, and the other matroid has the rank of the rest either way.
func (p *Problem) Largest(found cardinality.Result) cardinality.Result {
	n := int(p.copies.elements)
	set, _ := p.Elements(found.Set)
	inCover, inParallel := bitset.New(len(p.copies.original), found.Cover...), bitset.New(n)
	for c, e := range p.copies.original {
		if inCover.Has(int32(c)) == (p.lifted == 1) && !p.copies.isTaken(e) {
			inParallel.Add(e)
		}
	}
	largest := cardinality.Result{Set: set, Bound: min(n, found.Bound-p.Taken), Cover: inParallel.Members()}
	if p.lifted == 0 {
		largest.Cover = inParallel.Others(n)
	}
	return largest
}

// Gains gives each copy the gain of its element. A taken element gains more than any two solutions can
// differ by, so a best set holds them all.
func (p *Problem) Gains(gains wide.List) wide.List {
	if n := gains.Len(); p.Taken > 0 {
		takenGain := new(big.Int).Lsh(big.NewInt(1), uint(gains.BitLen()+bits.Len(uint(n))+2))
		all := wide.NewList(n+p.Taken, takenGain.BitLen()).Plus(takenGain)
		all.Put(lists.Range[int32](n), gains)
		gains = all
	}
	return gains.Pick(p.copies.original)
}

// Shares turns the first shares that prove a set of copies best into those that prove the same of its elements.
func (p *Problem) Shares(gains, ofCopies wide.List) wide.List {
	if p.lifted == 1 {
		return p.dearest(ofCopies)
	}
	return gains.Minus(p.dearest(p.Gains(gains).Minus(ofCopies)))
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
	dearest := wide.NewList(int(p.copies.elements), lowest.BitLen()).Plus(lowest)
	var elements, best []int32
	for e := range p.copies.elements {
		if copies := p.copies.of.Of(e); len(copies) > 0 {
			elements, best = append(elements, e), append(best, slices.MaxFunc(copies, shares.Compare))
		}
	}
	dearest.Put(elements, shares.Pick(best))
	return dearest
}
