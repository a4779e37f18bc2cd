package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/tournament"
	"example.com/matroidkit/internal/wide"
)

// An inner ranking can only swap, and so must hold a base of its own matroid. What that base has beyond
// the truncated set is its reserve. Only the limit keeps out an element of the reserve, or one whose
// circuit in the base holds such an element.

// cheapestUnderLimit ranks circuits. No element of the reserve is dearer than a member, so the inner rival
// is in the reserve if any on the circuit is, or else ties with the cheapest member of all.
type cheapestUnderLimit struct {
	inner      CircuitRanking
	reserve    bitset.Set
	members    tournament.Tree // by position
	innerRival int32           // the latest
}

func (v *truncatedView) rankCircuits(inner Shortcuts, price func(int32) Price) CircuitRanking {
	if v.room > 0 {
		return inner.RankCircuits(price)
	}
	r := &cheapestUnderLimit{reserve: bitset.New(v.n, fill(v.inner, v.held.Others(v.n))...)}
	r.members = tournament.New(v.n, func(e int32) minheap.Entry {
		if !v.held.Has(e) {
			return tournament.Empty
		}
		return minheap.Entry{Key: wide.Int(price(e)), Item: e}
	})
	r.inner = inner.RankCircuits(func(e int32) Price {
		if r.reserve.Has(e) {
			return Price(wide.Infinity.Neg())
		}
		return price(e)
	})
	return r
}

func (r *cheapestUnderLimit) Rival(x int32) (int32, Price) {
	if !r.reserve.Has(x) {
		rival, price := r.inner.Rival(x)
		r.innerRival = rival
		if rival < 0 || !r.reserve.Has(rival) {
			return rival, price
		}
	}
	cheapest := r.members.Least()
	return cheapest.Item, Price(cheapest.Key)
}

func (r *cheapestUnderLimit) Swap(x, rival int32, price Price) {
	r.members.Set(rival, tournament.Empty)
	r.reserve.Add(rival) // it keeps its price, and its place in the base unless x takes that
	if r.reserve.Has(x) {
		r.reserve.Remove(x)
		r.Raise(x, price)
		return
	}
	r.reserve.Remove(r.innerRival)
	r.members.Set(x, minheap.Entry{Key: wide.Int(price), Item: x})
	r.inner.Swap(x, r.innerRival, price)
}

func (r *cheapestUnderLimit) Raise(y int32, price Price) {
	r.members.Set(y, minheap.Entry{Key: wide.Int(price), Item: y})
	r.inner.Raise(y, price)
}

// dearestUnderLimit ranks cocircuits. The reserve is the dearest that there is, so its top is the dearest
// element that only the limit keeps out.
type dearestUnderLimit struct {
	inner   Ranking
	reserve minheap.Heap // by negated price
}

func (v *truncatedView) rankCocircuits(inner Shortcuts, price func(int32) Price) Ranking {
	order := slices.Clone(v.cutOff())
	wide.SortDescending(order, func(x int32) wide.Int { return wide.Int(price(x)) })
	r := &dearestUnderLimit{}
	for _, x := range fill(v.inner, order) {
		r.reserve.Push(wide.Int(price(x)).Neg(), x)
	}
	r.inner = inner.RankCocircuits(price)
	return r
}

// Rival prefers the reserve in a tie, so an inner rival is one that more than the limit keeps out.
func (r *dearestUnderLimit) Rival(y int32) (int32, Price) {
	rival, price := r.inner.Rival(y)
	if len(r.reserve) > 0 {
		if top := Price(r.reserve[0].Key.Neg()); rival < 0 || !top.Less(price) {
			return r.reserve[0].Item, top
		}
	}
	return rival, price
}

func (r *dearestUnderLimit) Swap(y, rival int32, price Price) {
	if len(r.reserve) == 0 || r.reserve[0].Item != rival {
		r.inner.Swap(y, rival, price)
		return
	}
	// The place of y in the base is now one in the reserve, and goes to whoever is dearest.
	if heir, heirPrice := r.inner.Rival(y); heir >= 0 && price.Less(heirPrice) {
		r.inner.Swap(y, heir, price)
		y, price = heir, heirPrice
	}
	r.reserve.Replace(wide.Int(price).Neg(), y)
}
