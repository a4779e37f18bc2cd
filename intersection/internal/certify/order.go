package certify

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/matroid"
)

// order is the splits of some steps. On each side an element has a share of each step, and those compare as
// words do: by the first that differs. If a set is best on each side alone under such shares, no solution is
// better by the steps in their order, since its totals are the sums of its two sides'.
type order struct {
	sides          [2]model.Side // counts are on the open elements
	required, open []int32
	isFree         bool
	n              int

	// These are on the open elements, and then on one more with no shares, which stands for none.
	steps  []stepShares
	levels [2][]wide.Int // that order them as their shares do
}

type stepShares struct {
	shares [2]wide.List
	even   [2]bitset.Set
}

func newOrder(q *model.Question) *order {
	o := &order{sides: q.Division.Sides, required: q.Required.Members(), open: q.Open(), isFree: q.Size.IsFree, n: q.N}
	for i, side := range o.sides {
		if side.Tree != nil {
			o.sides[i].Tree = side.Tree.Minor(o.required, o.open, 0)
		}
		o.levels[i] = make([]wide.Int, len(o.open)+1)
	}
	return o
}

func (o *order) nothing() int32 { return int32(len(o.open)) }

// withNext returns the order with one more step, whose split is the first, and the splits after that.
func (o *order) withNext(step model.Step, splits []model.Split, hasSet bool) (*order, []model.Split, error) {
	if len(splits) == 0 || hasSet != (len(splits[0].Set) > 0) {
		return nil, nil, exact.Rejected("a split is missing, or is of another kind")
	}
	first, err := exact.FromPrices(splits[0].Shares, splits[0].Long)
	if first.Len() == 0 {
		first = wide.NewList(step.Gains.Len(), 0)
	}
	switch {
	case err != nil:
		return nil, nil, err
	case first.Len() != step.Gains.Len():
		return nil, nil, exact.Rejected("the split has %d shares for %d elements", first.Len(), step.Gains.Len())
	}
	return o.with(step, first), splits[1:], nil
}

// with returns the order with one more step, which has these first shares.
func (o *order) with(step model.Step, first wide.List) *order {
	if first.BitLen() > wide.ShortBits { // so that no difference wraps
		first = wide.List{Long: first.Bigs()}
	}
	longer, next := *o, stepShares{even: step.Even}
	for i, shares := range [2]wide.List{first, step.Gains.Minus(first)} {
		next.shares[i] = shares.Pick(o.open).Padded(len(o.open) + 1)
		longer.levels[i] = next.shares[i].Keys()
		if len(o.steps) > 0 {
			longer.levels[i] = wide.FromInts(wide.Refine(wide.Refine(nil, o.levels[i]), longer.levels[i])).Short
		}
	}
	longer.steps = append(slices.Clip(o.steps), next)
	return &longer
}

// amongOpen returns the members of a set by their places among the open elements.
func (o *order) amongOpen(set []int32) []int32 { return lists.PlacesIn(o.open, set) }

// check checks that a solution is best on each side.
func (o *order) check(set []int32) error {
	members, isChosen := o.amongOpen(set), bitset.New(o.n, set...)
	for i, side := range o.sides {
		if side.Tree != nil && !o.isBestInTree(i, members) || side.Tree == nil && !o.isBestInMatroid(i, members, isChosen) {
			return exact.Rejected("under its shares, side %d does better with another set", i+1)
		}
	}
	return nil
}

// isBestInMatroid runs the greedy algorithm, with ties in favor of the set, down to the level at which an
// element is no longer worth having. It must keep nothing else.
func (o *order) isBestInMatroid(side int, members []int32, isChosen bitset.Set) bool {
	levels, isMember := o.levels[side], bitset.New(len(o.open), members...)
	floor := slices.MinFunc(append(lists.Pick(levels, members), wide.Infinity), wide.Compare)
	if o.isFree {
		if floor.Less(levels[o.nothing()]) {
			return false
		}
		floor = levels[o.nothing()]
	}
	rivals := slices.DeleteFunc(isMember.Others(len(o.open)), func(e int32) bool { return !floor.Less(levels[e]) })
	turns := slices.Concat(members, rivals) // the members first, so that the stable sort favors them
	wide.SortDescending(turns, func(e int32) wide.Int { return levels[e] })
	kept, err := matroid.Greedy(o.sides[side].Matroid, model.Ints(slices.Concat(o.required, lists.Pick(o.open, turns))))
	return err == nil && !slices.ContainsFunc(kept, func(e int) bool { return !isChosen.Has(int32(e)) })
}

// gain is what a change adds to the total of each step. Nil stands for a change that cannot be made.
type gain []*big.Int

func (g gain) plus(other gain) gain {
	if g == nil || other == nil {
		return nil
	}
	sum := make(gain, len(g))
	for i := range sum {
		sum[i] = new(big.Int).Add(g[i], other[i])
	}
	return sum
}

// sign is that of the first total that changes. A change that cannot be made counts as a loss.
func (g gain) sign() int {
	if g == nil {
		return -1
	}
	if at := slices.IndexFunc(g, func(n *big.Int) bool { return n.Sign() != 0 }); at >= 0 {
		return g[at].Sign()
	}
	return 0
}

func better(a, b gain) gain {
	if a == nil || b != nil && slices.CompareFunc(a, b, (*big.Int).Cmp) < 0 {
		return b
	}
	return a
}

// ofElement returns the gain of adding an element, with a change of 1, or dropping it, with −1.
func (o *order) ofElement(side int, e int32, change int) gain {
	if e == counts.None {
		return nil
	}
	return lists.Map(o.steps, func(s stepShares) *big.Int {
		return new(big.Int).Mul(s.shares[side].Big(e), big.NewInt(int64(change)))
	})
}

// ofLoad returns the gain of changing the load of a node by 1 or −1.
func (o *order) ofLoad(side int, node int32, load, change int) gain {
	t := o.sides[side].Tree
	if load+change < t.Least[node] || load+change > t.Most[node] {
		return nil
	}
	return lists.Map(o.steps, func(s stepShares) *big.Int {
		return big.NewInt(int64(-change * t.Marginal(s.even[side], node, max(load, load+change))))
	})
}

// isBestInTree looks at every exchange of one element for another, and at any size at every single addition
// and removal. Under nested counts, a set that none of those improves is best, with even loads too (Murota).
// An exchange changes the loads up to the smallest class that holds both elements.
func (o *order) isBestInTree(side int, members []int32) bool {
	t, levels := o.sides[side].Tree, o.levels[side]
	outsiders, weakest := t.Extremes(bitset.New(len(o.open), members...), levels)
	adding := lists.Map(outsiders, func(e int32) gain { return o.ofElement(side, e, 1) })
	dropping := lists.Map(weakest, func(e int32) gain { return o.ofElement(side, e, -1) })
	loads := t.Loads(members)
	for node := t.Nodes() - 1; node > counts.Root; node-- {
		if adding[node].plus(dropping[node]).sign() > 0 {
			return false
		}
		parent := t.Parent[node]
		adding[parent] = better(adding[parent], adding[node].plus(o.ofLoad(side, node, loads[node], 1)))
		dropping[parent] = better(dropping[parent], dropping[node].plus(o.ofLoad(side, node, loads[node], -1)))
	}
	add, drop := adding[counts.Root], dropping[counts.Root]
	return add.plus(drop).sign() <= 0 && (!o.isFree || add.sign() <= 0 && drop.sign() <= 0)
}
