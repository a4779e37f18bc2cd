package matroid

import (
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/tournament"
	"example.com/matroidkit/internal/wide"
)

// quotaRanking has a tournament for each quota, among the elements that it owns and the winners of its
// children. A change takes O(log n) for each quota that holds the element.
type quotaRanking struct {
	view      *laminarView
	trees     []tournament.Tree
	slotOf    []int32 // of each element, in its owner's tree
	slotAbove []int32 // of each quota, in its parent's tree
	// sealsFull keeps what is within a full quota from competing further up.
	sealsFull bool
}

// newRanking enters the elements that list gives for each quota.
func (v *laminarView) newRanking(list func(int32) []int32, key func(int32) wide.Int, sealsFull bool) *quotaRanking {
	t, nodes := v.tree, len(v.tree.parent)
	r := &quotaRanking{v, make([]tournament.Tree, nodes), make([]int32, len(t.owner)), make([]int32, nodes), sealsFull}
	memory := make(tournament.Tree, 2*(len(t.owner)+nodes))
	for node := int32(nodes) - 1; node > 0; node-- { // children first; node 0 is never full
		owned, children := t.direct.Of(node), t.children.Of(node)
		size := 2 * (len(owned) + len(children))
		r.trees[node], memory = memory[:size], memory[size:]
		r.trees[node].Init(func(slot int32) minheap.Entry {
			if int(slot) < len(owned) {
				r.slotOf[owned[slot]] = slot
				return tournament.Empty
			}
			child := children[int(slot)-len(owned)]
			r.slotAbove[child] = slot
			return r.winner(child)
		})
		for _, e := range list(node) {
			r.trees[node].Set(r.slotOf[e], minheap.Entry{Key: key(e), Item: e})
		}
	}
	return r
}

// winner returns what a quota sends up to its parent.
func (r *quotaRanking) winner(node int32) minheap.Entry {
	if r.sealsFull && r.view.full(node) {
		return tournament.Empty
	}
	return r.trees[node].Least()
}

func (r *quotaRanking) set(e int32, entry minheap.Entry) {
	slot := r.slotOf[e]
	for node := r.view.tree.owner[e]; node != 0; node = r.view.tree.parent[node] {
		r.trees[node].Set(slot, entry)
		slot, entry = r.slotAbove[node], r.winner(node)
	}
}

// replace enters e in the place of its rival. Only the quotas that hold one of the two can have become
// full or ceased to be, and those are the ones whose winners are sent up again.
func (r *quotaRanking) replace(rival, e int32, key wide.Int) {
	r.set(rival, tournament.Empty)
	r.set(e, minheap.Entry{Key: key, Item: e})
}

// cheapestWithin ranks circuits.
type cheapestWithin struct{ *quotaRanking }

func (v *laminarView) rankCircuits(price func(int32) Price) CircuitRanking {
	return cheapestWithin{v.newRanking(v.lists.members, func(y int32) wide.Int { return wide.Int(price(y)) }, false)}
}

func (r cheapestWithin) Rival(x int32) (int32, Price) {
	cheapest := r.trees[r.view.tightest(x)].Least()
	return cheapest.Item, Price(cheapest.Key)
}

func (r cheapestWithin) Swap(x, rival int32, price Price) {
	r.view.count(rival, -1)
	r.view.count(x, 1)
	r.replace(rival, x, wide.Int(price))
}

func (r cheapestWithin) Raise(y int32, price Price) {
	r.set(y, minheap.Entry{Key: wide.Int(price), Item: y})
}

// dearestWithin ranks cocircuits, with negated prices as keys. An outsider competes as far up as its
// smallest full quota.
type dearestWithin struct{ *quotaRanking }

func (v *laminarView) rankCocircuits(price func(int32) Price) Ranking {
	return dearestWithin{v.newRanking(v.lists.others, func(x int32) wide.Int { return wide.Int(price(x)).Neg() }, true)}
}

func (r dearestWithin) Rival(y int32) (int32, Price) {
	dearest := tournament.Empty
	for node := r.view.tree.owner[y]; node != 0; node = r.view.tree.parent[node] {
		if least := r.trees[node].Least(); r.view.full(node) && least.Key.Less(dearest.Key) {
			dearest = least
		}
	}
	return dearest.Item, Price(dearest.Key.Neg())
}

func (r dearestWithin) Swap(y, rival int32, price Price) {
	r.view.count(y, -1)
	r.view.count(rival, 1)
	r.replace(rival, y, wide.Int(price).Neg())
}
