package graphic

import (
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// cutRanking finds the dearest edge across the cut of a tree edge, in one of two ways. A search of
// [subtrees] is many times faster where the graph is well mixed, and a scan of the cocircuit where the tree
// is deep or has hubs. So it works in spells, and counts which of the two needs fewer steps for a rival.
type cutRanking struct {
	forest   *forestView
	keys     []wide.Int // of each outsider, its negated price
	subtrees *subtrees
	scanning bool

	steps, rivals        int     // of this spell
	searchCost, scanCost float64 // of a rival, in the latest spell of each
	spells, retry        int     // at the spell numbered retry, the dearer way gets another chance
	cocircuit            []int32
}

// spellPerEdge makes a spell long enough to repay planting the subtrees anew.
const spellPerEdge = 16

func (f *forestView) rankCocircuits(price func(int32) matroid.Price) matroid.Ranking {
	keys := make([]wide.Int, f.graph.edges())
	for x := range int32(len(keys)) {
		keys[x] = wide.Infinity
		if u, v := f.graph.endsOf(x); !f.held.Has(x) && u != v && !f.CanAdd(x) {
			keys[x] = wide.Int(price(x)).Neg()
		}
	}
	r := &cutRanking{forest: f, keys: keys, subtrees: newSubtrees(f, keys), retry: 1}
	r.subtrees.plant()
	return r
}

func (r *cutRanking) Rival(y int32) (rival int32, _ matroid.Price) {
	if r.steps+r.subtrees.steps > spellPerEdge*len(r.keys) {
		r.nextSpell()
	}
	r.rivals++
	if r.scanning {
		rival = r.scan(y)
	} else {
		rival = r.subtrees.dearestAcross(y)
	}
	if rival < 0 {
		return rival, matroid.Price{}
	}
	return rival, matroid.Price(r.keys[rival].Neg())
}

func (r *cutRanking) scan(y int32) (dearest int32) {
	before := r.forest.scanned
	r.cocircuit = r.forest.cocircuit(y, r.cocircuit[:0])
	r.steps += r.forest.scanned - before
	dearest, least := int32(-1), wide.Infinity
	for _, x := range r.cocircuit {
		if r.keys[x].Less(least) {
			dearest, least = x, r.keys[x]
		}
	}
	return dearest
}

func (r *cutRanking) nextSpell() {
	cost := float64(r.steps+r.subtrees.steps) / float64(r.rivals)
	if r.scanning {
		r.scanCost = cost
	} else {
		r.searchCost = cost
	}
	r.steps, r.subtrees.steps, r.rivals = 0, 0, 0
	r.spells++
	wasScanning := r.scanning
	r.scanning = r.scanCost < r.searchCost
	if r.spells == r.retry {
		r.scanning, r.retry = !wasScanning, 4*r.retry
	}
	if wasScanning && !r.scanning {
		r.subtrees.plant() // scans have not kept them up to date
	}
}

func (r *cutRanking) Swap(y, rival int32, price matroid.Price) {
	r.forest.held.Remove(y)
	r.forest.held.Add(rival)
	r.keys[y], r.keys[rival] = wide.Int(price).Neg(), wide.Infinity
	if !r.scanning {
		r.subtrees.swap(y, rival)
	}
}
