package counts

import (
	"math/big"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// Marginal returns what the element that brings a node to a load adds to the sum of the squared loads.
// Only the even nodes count, and that set may be nil.
func (t *Tree) Marginal(even bitset.Set, node int32, load int) int {
	if even == nil || !even.Has(node) {
		return 0
	}
	return 2*(t.Taken[node]+load) - 1
}

// Prices returns a price for each node, given a set that is the best of its size under the shares, less
// the squared loads of the even nodes. They are the potentials of the flow: an element is in the set if
// its share is above its owner's price, and out if below. A node is dearer than its parent only by the
// marginal cost, unless it is at its most; and cheaper only at its least.
func (t *Tree) Prices(shares wide.List, set []int32, even bitset.Set) []*big.Int {
	// The most that one more element could bring to each node, and the least that one fewer would take.
	// Nil says that there is none.
	offer, ask := t.extremes(shares, set)
	loads := t.Loads(set)
	net := func(price *big.Int, node int32, load int) *big.Int {
		return plus(price, -t.Marginal(even, node, load))
	}
	for node := t.Nodes() - 1; node > Root; node-- {
		parent, load := t.Parent[node], loads[node]
		if offer[node] != nil && load < t.Most[node] {
			offer[parent] = atLeast(net(offer[node], node, load+1), offer[parent])
		}
		if ask[node] != nil && load > t.Least[node] {
			ask[parent] = atMost(net(ask[node], node, load), ask[parent])
		}
	}
	prices := make([]*big.Int, t.Nodes())
	prices[Root] = atLeast(atMost(new(big.Int), ask[Root]), offer[Root])
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		usual := plus(prices[t.Parent[node]], t.Marginal(even, node, loads[node]))
		prices[node] = atLeast(atMost(usual, ask[node]), offer[node])
	}
	return prices
}

// extremes returns the greatest share of the outsiders that each node owns, and the least of its members.
func (t *Tree) extremes(shares wide.List, set []int32) (offer, ask []*big.Int) {
	outsiders, members := t.Extremes(bitset.New(len(t.Owner), set...), shares.Keys())
	read := func(elements []int32) []*big.Int {
		values := wide.Zeros(len(elements))
		for node, e := range elements {
			if e == None {
				values[node] = nil
			} else {
				values[node] = shares.Read(int(e), values[node])
			}
		}
		return values
	}
	return read(outsiders), read(members)
}

// None stands for no element.
const None = -1

// Extremes returns the greatest outsider and the least member that each node owns, or [None].
func (t *Tree) Extremes(set bitset.Set, keys []wide.Int) (outsiders, members []int32) {
	outsiders, members = lists.Filled(int(t.Nodes()), int32(None)), lists.Filled(int(t.Nodes()), int32(None))
	// With the keys at hand, no step waits for that of an element far back.
	greatest, least := make([]wide.Int, t.Nodes()), make([]wide.Int, t.Nodes())
	for i, node := range t.Owner {
		switch e, key := int32(i), keys[i]; {
		case set.Has(e):
			if members[node] == None || key.Less(least[node]) {
				members[node], least[node] = e, key
			}
		case outsiders[node] == None || greatest[node].Less(key):
			outsiders[node], greatest[node] = e, key
		}
	}
	return outsiders, members
}

func plus(price *big.Int, amount int) *big.Int {
	if amount == 0 {
		return price
	}
	return new(big.Int).Add(price, big.NewInt(int64(amount)))
}

func atLeast(value, floor *big.Int) *big.Int {
	if floor != nil && value.Cmp(floor) < 0 {
		return floor
	}
	return value
}

func atMost(value, ceiling *big.Int) *big.Int {
	if ceiling != nil && value.Cmp(ceiling) > 0 {
		return ceiling
	}
	return value
}

// Tighten narrows the counts to those of the sets that are as good as the one given to [Tree.Prices]. It
// returns the elements on which those sets may differ.
func (t *Tree) Tighten(shares wide.List, set []int32, even bitset.Set) (tight bitset.Set) {
	if even == nil && shares.AllEqual() { // then all sets of the size are as good
		return bitset.New(len(t.Owner), lists.Range[int32](len(t.Owner))...)
	}
	prices, loads := t.Prices(shares, set, even), t.Loads(set)
	var premium big.Int
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		premium.Sub(prices[node], prices[t.Parent[node]])
		pays := func(load int) bool {
			return premium.IsInt64() && premium.Int64() == int64(t.Marginal(even, node, load))
		}
		least, most := loads[node], loads[node]
		if premium.Sign() == 0 && t.Marginal(even, node, 1) == 0 {
			continue
		}
		if least > t.Least[node] && pays(least) {
			least--
		}
		if most < t.Most[node] && pays(most+1) {
			most++
		}
		t.Least[node], t.Most[node] = least, most
	}
	tight = bitset.New(len(t.Owner))
	short := wide.Narrow(prices)
	isTight := func(e int, node int32) bool { return shares.Short[e] == short.Short[node] }
	if shares.IsLong() || short.IsLong() {
		isTight = func(e int, node int32) bool { return shares.Big(int32(e)).Cmp(prices[node]) == 0 }
	}
	for e, node := range t.Owner {
		if isTight(e, node) {
			tight.Add(int32(e))
		}
	}
	return tight
}
