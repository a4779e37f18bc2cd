// Package ascent finds the best common set by shortest paths, cheapest searches first, if that set is
// a base of the first matroid or may have any size. Assignments and arborescences are of this kind.
//
// It starts from the best base of the first matroid. As much of that as the second matroid takes is
// the common set, and the rest is pending. Each member of the common set has a price, which is its
// share in the second matroid and starts at zero. No other element needs a share. The invariant is
// that no outsider gains more than it would cost to make way for it in both matroids: the least first
// share on its circuit in the first, plus the least price on its circuit in the second, if it has one.
//
// A search leads from a pending element to one that the second matroid can simply take. As in package
// paths, it raises prices until that path costs nothing, and flips it. When nothing is pending, the
// common set is best.
//
// Where near elements have like weights, an auction has price wars, but most searches end close to
// where they start. So each search gets a budget, and those that exceed it wait for the next pass and
// a larger one. Small clusters then merge before large ones are explored, as in Borůvka's algorithm.
// On random graphs the searches do not stay local, and the ascent soon gives up.
//
// Source: the successive shortest paths of the Hungarian method (Kuhn, 1955), a dual ascent. Complexity: at most r
// paths, each O(nr) arcs at worst. The passes end once they cost more than an auction's rounds would, a few dozen
// steps for each element.
package ascent

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// Result is how far an ascent got.
type Result struct {
	// Set is independent in both matroids.
	Set []int32
	// Shares, unless nil, are the shares in sides[0] that prove Set best.
	Shares []wide.Int
	// Spanned is the index of the side of which a best Set is a base, unless any size will do.
	Spanned int
	// IsBlocked says that no common set is a base of either side.
	IsBlocked bool
}

// Ascent is the state of the method. Its methods may abort; see package work.
type Ascent struct {
	// The first side holds the common set and the pending elements, and the second the common set.
	first, second *exchange.Side
	gains         []wide.Int
	anySize       bool

	isBlocked bool
	pending   []int32
	slots     []slot
	slotOf    []int32 // valid for the members of the common set
	search
}

// Question asks for the best of the largest common sets, or the best of any size.
type Question struct {
	Sides    [2]*exchange.Side // see [Suits]
	Gains    []wide.Int
	AnySize  bool
	Weighing bool // for the reports of progress
	Plan     Schedule
}

// Suits reports whether the sides offer what the ascent needs. The searches of a bare oracle cost too
// many calls to be put off and made again.
func Suits(sides [2]*exchange.Side) bool {
	first, second := exchange.Orient(sides)
	return CanLead(first) && !second.Bare()
}

// CanLead reports whether a side offers what the first must.
func CanLead(side *exchange.Side) bool {
	offered := side.Shortcuts()
	return offered.Cocircuit != nil && offered.RankCircuits != nil && side.RanksCocircuitsCheaply()
}

// Solve answers the question, or gives up.
func Solve(q Question) (Result, error) {
	var result Result
	a := &Ascent{gains: q.Gains, anySize: q.AnySize}
	err := work.Catch(func() error {
		if !a.dealRoles(q.Sides) {
			return nil
		}
		a.start()
		if !a.runPasses(q.Plan, q.Weighing) {
			return nil
		}
		shares := a.firstShares()
		if a.first != q.Sides[0] {
			result.Spanned = 1
			for e, share := range shares {
				shares[e] = q.Gains[e].Sub(share)
			}
		}
		result.Shares = shares
		return nil
	})
	// A path changes all its slots before anything can abort, so they always hold a common set.
	result.IsBlocked = a.isBlocked
	result.Set = make([]int32, len(a.slots))
	for i := range a.slots {
		result.Set[i] = a.slots[i].holder
	}
	return result, err
}

// dealRoles reports whether there is a side to lead. At a fixed size, that needs the lesser rank.
func (a *Ascent) dealRoles(sides [2]*exchange.Side) bool {
	a.first, a.second = exchange.Orient(sides)
	if a.anySize {
		return true
	}
	a.first.Reset()
	a.second.Reset()
	if a.second.Fill() < a.first.Fill() {
		a.first, a.second = a.second, a.first
	}
	return CanLead(a.first)
}

// start finds the best base of the first side, and lets the second take what it can of that.
func (a *Ascent) start() {
	base := a.bestBase()
	a.first.Hold(base)
	a.second.Reset()
	a.thinning = a.second.Thinning()
	a.slots, a.slotOf = make([]slot, 0, len(base)), make([]int32, len(a.gains))
	a.reserve()
	for _, x := range base {
		a.second.Meter.SpendOrAbort(1)
		if a.second.CanAdd(x) {
			a.second.Add(x)
			a.addSlot(x)
		} else {
			a.pending = append(a.pending, x)
		}
	}
}

// bestBase needs no sort: it starts from any base, and each element that beats its rival replaces it.
// At any size, only positive gains take part. Otherwise the side already holds a base.
func (a *Ascent) bestBase() []int32 {
	side := a.first
	wanted := func(x int32) bool { return !a.anySize || a.gains[x].Positive() }
	if a.anySize {
		side.Reset()
		for x := range int32(side.Len()) {
			if wanted(x) && side.CanAdd(x) {
				side.Add(x)
			}
		}
	}
	opening, base := side.Set(), slices.Clone(side.Set())
	ranking := side.RankCircuits(func(y int32) matroid.Price { return matroid.Price(a.gains[y]) })
	for x := range int32(side.Len()) {
		side.Meter.SpendOrAbort(1)
		if opening.Has(x) || !wanted(x) {
			continue
		}
		if rival, price := ranking.Rival(x); rival >= 0 && wide.Int(price).Less(a.gains[x]) {
			ranking.Swap(x, rival, matroid.Price(a.gains[x]))
			base.Remove(rival)
			base.Add(x)
		}
	}
	return base.Members()
}

// firstShares writes out the split. An outsider's first share is its gain, or its rival's share if
// that is less. By the invariant, what is left over does not get it into the second set.
func (a *Ascent) firstShares() []wide.Int {
	side := a.first
	shares, members := make([]wide.Int, len(a.gains)), side.Set()
	for _, s := range a.slots {
		shares[s.holder] = a.gains[s.holder].Sub(s.price)
	}
	addable := bitset.New(side.Len())
	if a.anySize {
		for _, x := range side.Outsiders() {
			if side.CanAdd(x) {
				addable.Add(x)
			}
		}
	}
	ranking := side.RankCircuits(func(y int32) matroid.Price { return matroid.Price(shares[y]) })
	for x, gain := range a.gains {
		side.Meter.SpendOrAbort(1)
		switch x := int32(x); {
		case members.Has(x):
		case addable.Has(x):
			shares[x] = wide.Min(gain, wide.Int{})
		default:
			shares[x] = gain
			if rival, price := ranking.Rival(x); rival >= 0 {
				shares[x] = wide.Min(gain, wide.Int(price))
			}
		}
	}
	return shares
}
