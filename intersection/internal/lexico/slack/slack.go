// Package slack turns least counts, and even loads, into a plain intersection of two matroids.
//
// Source: slack variables, which make inequalities equations. A class with bounds l..u gets u−l slack elements, and
// must hold exactly u of its own and those together. That is a full class of a partition matroid, the host. The other
// matroid, the guest, takes as many slack elements as the size of the solution leaves. Slack with rising rewards makes
// the loads even.
//
// A nested class with bounds l..u also gets u−l carry elements. The guest demands exactly u−l of its slack and carries
// together, so load−l carries are chosen. In the host they belong to the parent, and so carry the load up the tree.
//
// Invariant: the solutions of one size are the common bases, less their slack and carries. Complexity: a class adds at
// most twice its size in elements.
package slack

import (
	"errors"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/matroid"
)

// Model is two matroids on the elements, which come first, and on the slack and carry elements.
type Model struct {
	Matroids [2]model.Matroid
	// Size is that of a base of both.
	Size int

	elements int
	hosts    [2]*host // nil for a side that needs no slack elements
	extras   []extra
}

// host is a side with slack elements.
type host struct {
	tree   *counts.Tree
	origin []int32 // of each node, in the side's own tree
}

// extra is a slack or a carry element. It belongs in a base if its node's load is below this one, if it is slack, and
// else if it is not.
type extra struct {
	node, load int32
	side       uint8
	isCarry    bool
}

// classes is a partition matroid that is being put together.
type classes struct {
	of   []int32
	caps []int
}

// New returns the model of the solutions of a size, among so many elements. Each side alone must have a
// set of that size. The nodes that are to be even get slack elements too; either set may be nil.
func New(sides [2]model.Side, elements, size int, even [2]bitset.Set) (*Model, error) {
	m := &Model{elements: elements}
	var parts [2]classes
	needs := func(i int) bool { return sides[i].HasLeast() || even[i] != nil }
	for i, side := range sides {
		if needs(i) || needs(1-i) && suitsSlack(side, size) {
			m.hosts[i] = newHost(side.Tree, size, even[i])
			parts[i] = classes{slices.Clone(m.hosts[i].tree.Owner), m.hosts[i].caps()}
		}
	}
	for i, h := range m.hosts {
		if h != nil {
			m.addExtras(i, size, &parts[i], &parts[1-i])
		}
	}
	var errs [2]error
	for i, side := range sides {
		m.Matroids[i], errs[i] = m.matroid(side, m.hosts[i] != nil, size, parts[i])
	}
	for _, limit := range parts[0].caps {
		m.Size += limit
	}
	if m.hosts[0] == nil {
		m.Size += size
	}
	return m, errors.Join(errs[:]...)
}

// suitsSlack reports whether a side that needs no slack elements should take some all the same. They spare it a
// truncation, and the model is then a flow network. That pays unless the caps are far above the size.
func suitsSlack(side model.Side, size int) bool {
	const slackPerMember = 4
	if side.Tree == nil || side.Tree.Span(nil).Most(counts.Outside) <= size {
		return false
	}
	slack := 0
	for _, most := range newHost(side.Tree, size, nil).tree.Most[counts.Root+1:] {
		slack += most
	}
	return slack <= slackPerMember*size
}

func newHost(whole *counts.Tree, size int, even bitset.Set) *host {
	tree, origin := whole.Binding(even)
	for node, most := range tree.Most {
		tree.Most[node] = min(most, size) // saves slack elements that every base would hold
	}
	return &host{tree, origin}
}

// caps returns what each class must hold of its own elements, its slack and its children's carries.
func (h *host) caps() []int {
	caps := slices.Clone(h.tree.Most)
	for node := int32(counts.Root + 1); node < h.tree.Nodes(); node++ {
		caps[h.tree.Parent[node]] -= h.tree.Least[node]
	}
	caps[counts.Root] = 0
	return caps
}

func (m *Model) addExtras(side, size int, own, guest *classes) {
	t := m.hosts[side].tree
	// The guest gets a class for each node. That of the root has the slack elements of the root's children.
	first := int32(len(guest.caps))
	guest.caps = append(guest.caps, make([]int, t.Nodes())...)
	guest.caps[first] = -size
	for node := int32(counts.Root + 1); node < t.Nodes(); node++ {
		parent, class := t.Parent[node], first
		if parent == counts.Root {
			guest.caps[class] += t.Most[node]
		} else {
			class += node
			guest.caps[class] = t.Most[node] - t.Least[node]
		}
		for load := t.Most[node]; load > t.Least[node]; load-- {
			m.extras = append(m.extras, extra{node, int32(load), uint8(side), false})
			own.of, guest.of = append(own.of, node), append(guest.of, class)
			if parent != counts.Root {
				m.extras = append(m.extras, extra{node, int32(load), uint8(side), true})
				own.of, guest.of = append(own.of, parent), append(guest.of, class)
			}
		}
	}
}

// Len returns the number of elements, with the slack and the carries.
func (m *Model) Len() int { return m.elements + len(m.extras) }

func (m *Model) matroid(side model.Side, isHost bool, size int, part classes) (model.Matroid, error) {
	from := m.Len() - len(part.of)
	partition, err := matroid.Partition(lists.Range[int](m.Len())[from:],
		func(e int) int32 { return part.of[e-from] }, func(class int32) int { return part.caps[class] })
	if isHost || err != nil {
		return partition, err
	}
	own, err := side.Caps()
	if err != nil || m.hosts == [2]*host{} {
		return own, err
	}
	// A base must not have an element more, and a slack element fewer. Caps that allow no more already see to that,
	// and are faster without a truncation.
	if side.Tree == nil || side.Tree.Span(nil).Most(counts.Outside) > size {
		own, err = matroid.Truncate(own, size)
		if err != nil {
			return nil, err
		}
	}
	return matroid.DirectSum(own, partition)
}

// Extend returns a set with the slack and carry elements that go with it. If it is a solution, that is a base.
func (m *Model) Extend(set []int32) []int32 {
	var loads [2][]int
	for i, h := range m.hosts {
		if h != nil {
			loads[i] = h.tree.Loads(set)
		}
	}
	extended := slices.Clone(set)
	for i, x := range m.extras {
		if reached := loads[x.side][x.node] >= int(x.load); reached == x.isCarry {
			extended = append(extended, int32(m.elements+i))
		}
	}
	return extended
}

// Elements drops the slack and carry elements from a set.
func (m *Model) Elements(set []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(set), func(e int32) bool { return int(e) >= m.elements })
}

// Gains extends the gains of the elements. A slack element of an even node earns what it takes off the
// square of the load.
func (m *Model) Gains(gains wide.List, even [2]bitset.Set) wide.List {
	rewards := make([]int, len(m.extras))
	for i, x := range m.extras {
		h := m.hosts[x.side]
		if !x.isCarry && even[x.side] != nil && even[x.side].Has(h.origin[x.node]) {
			rewards[i] = 2*(h.tree.Taken[x.node]+int(x.load)) - 1
		}
	}
	return joined(gains, wide.FromInts(rewards))
}

// Shares extends the first shares of a split under which a set is best within the caps. A slack element gets the
// price of its class, so the two matroids then disagree only where the set is short of a least count.
func (m *Model) Shares(gains, first wide.List, set []int32) wide.List {
	var prices [2][]*big.Int
	for i, shares := range [2]wide.List{first, gains.Minus(first)} {
		if m.hosts[i] != nil {
			prices[i] = m.hosts[i].tree.Prices(shares, set, nil)
		}
	}
	// Slack and carry elements gain nothing, so their two shares are opposite.
	for node, price := range prices[1] {
		prices[1][node] = new(big.Int).Neg(price)
	}
	shares := make([]*big.Int, len(m.extras))
	for i, x := range m.extras {
		node := x.node
		if x.isCarry {
			node = m.hosts[x.side].tree.Parent[node]
		}
		shares[i] = prices[x.side][node]
	}
	return joined(first, wide.Narrow(shares))
}

func joined(first, second wide.List) wide.List {
	if first.IsLong() || second.IsLong() {
		return wide.List{Long: slices.Concat(first.Bigs(), second.Bigs())}
	}
	return wide.List{Short: slices.Concat(first.Short, second.Short)}
}
