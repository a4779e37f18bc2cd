// Package counts holds least and most counts on classes that nest, as a tree.
//
// The sets that meet them are no matroid, since a subset of one may fall below a least count. But
// those of any one size are the bases of a matroid, and all together they are a generalized matroid
// (Tardos). Think of each chosen element as a unit of flow from its smallest class up to the root.
package counts

import (
	"cmp"
	"math"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// Unlimited is a most count that never binds.
const Unlimited = math.MaxInt32

// Quota divides the elements into classes, each with its counts. A class may be empty.
type Quota struct {
	ClassOf     []int32
	Least, Most []int
}

// Nest reports whether, of any two classes that overlap, one holds the other.
func Nest(a, b *Quota) bool {
	// An element's two classes overlap in it. They cross if each also reaches outside the other.
	spreadA, spreadB := a.spreadOver(b), b.spreadOver(a)
	for e, class := range a.ClassOf {
		if spreadA.Has(class) && spreadB.Has(b.ClassOf[e]) {
			return false
		}
	}
	return true
}

// spreadOver returns the classes whose elements lie in more than one of the other's.
func (q *Quota) spreadOver(other *Quota) bitset.Set {
	found := bitset.New(len(q.Most))
	lastOther := lists.Filled(len(q.Most), int32(-1))
	for e, class := range q.ClassOf {
		if lastOther[class] >= 0 && lastOther[class] != other.ClassOf[e] {
			found.Add(class)
		}
		lastOther[class] = other.ClassOf[e]
	}
	return found
}

// Root is the node that holds all elements. It has no counts of its own.
const Root = 0

// Tree has a node for each class, after its parent. An element's owner is the smallest that holds it.
type Tree struct {
	Owner, Parent []int32
	Least, Most   []int
	// Taken counts what a node holds of the elements that [Tree.Minor] has contracted.
	Taken []int
}

// newTree has room for so many nodes besides the root.
func newTree(elements, room int) *Tree {
	counts := func() []int { return make([]int, 0, room+1) }
	t := &Tree{make([]int32, elements), make([]int32, 0, room+1), counts(), counts(), counts()}
	t.addNode(Root, 0, Unlimited, 0)
	return t
}

func (t *Tree) addNode(parent int32, least, most, taken int) int32 {
	t.Parent, t.Taken = append(t.Parent, parent), append(t.Taken, taken)
	t.Least, t.Most = append(t.Least, least), append(t.Most, most)
	return int32(len(t.Parent) - 1)
}

// Nodes returns the number of nodes, with the root.
func (t *Tree) Nodes() int32 { return int32(len(t.Parent)) }

// Build returns the tree of quotas that nest, and the node of each class of each. Classes with the same
// elements share a node.
func Build(elements int, quotas []*Quota) (t *Tree, nodeOf [][]int32) {
	if len(quotas) == 1 {
		return ofOne(quotas[0])
	}
	type class struct {
		quota, number int
		members       []int32
	}
	var classes []class
	for i, q := range quotas {
		members := buckets.Sort(q.ClassOf, len(q.Most))
		classes = slices.Grow(classes, len(q.Most))
		for number := range q.Most {
			classes = append(classes, class{i, number, members.Of(int32(number))})
		}
		nodeOf = append(nodeOf, make([]int32, len(q.Most)))
	}
	// With the largest first, all members of a class have one owner so far, which is its parent.
	slices.SortStableFunc(classes, func(a, b class) int { return cmp.Compare(len(b.members), len(a.members)) })
	t = newTree(elements, len(classes))
	sizes := []int{-1}
	for _, c := range classes {
		var node int32
		if len(c.members) > 0 {
			node = t.Owner[c.members[0]]
		}
		if sizes[node] != len(c.members) {
			node = t.addNode(node, 0, Unlimited, 0)
			sizes = append(sizes, len(c.members))
		}
		for _, e := range c.members {
			t.Owner[e] = node
		}
		t.Least[node] = max(t.Least[node], quotas[c.quota].Least[c.number])
		t.Most[node] = min(t.Most[node], quotas[c.quota].Most[c.number])
		nodeOf[c.quota][c.number] = node
	}
	return t, nodeOf
}

// ofOne is [Build] for the most common case, which needs no lists of members.
func ofOne(q *Quota) (t *Tree, nodeOf [][]int32) {
	t, nodes := newTree(len(q.ClassOf), len(q.Most)), make([]int32, len(q.Most))
	for class, most := range q.Most {
		nodes[class] = t.addNode(Root, q.Least[class], min(most, Unlimited), 0)
	}
	for e, class := range q.ClassOf {
		t.Owner[e] = class + 1
	}
	return t, [][]int32{nodes}
}

// Loads returns how many elements of a set each node holds.
func (t *Tree) Loads(set []int32) []int {
	loads := make([]int, t.Nodes())
	for _, e := range set {
		loads[t.Owner[e]]++
	}
	for node := t.Nodes() - 1; node > Root; node-- {
		loads[t.Parent[node]] += loads[node]
	}
	return loads
}

// Admits reports whether a set meets every count.
func (t *Tree) Admits(set []int32) bool {
	for node, load := range t.Loads(set) {
		if load < t.Least[node] || load > t.Most[node] {
			return false
		}
	}
	return true
}

// Surplus follows the loads of a set as it shrinks.
type Surplus struct {
	tree  *Tree
	loads []int
}

// Surplus starts from a set.
func (t *Tree) Surplus(set []int32) *Surplus { return &Surplus{t, t.Loads(set)} }

// Needs reports whether a class would fall below its least count without a member.
func (s *Surplus) Needs(e int32) bool {
	node := s.tree.Owner[e]
	for node != Root && s.loads[node] > s.tree.Least[node] {
		node = s.tree.Parent[node]
	}
	return node != Root
}

// Drop takes a member out.
func (s *Surplus) Drop(e int32) {
	for node := s.tree.Owner[e]; node != Root; node = s.tree.Parent[node] {
		s.loads[node]--
	}
}

// HasLeast reports whether any node has a least count.
func (t *Tree) HasLeast() bool { return slices.Max(t.Least) > 0 }

// Minor returns the counts that are left for keep, once some elements are taken. Its nodes are the same.
// After keep come so many spare elements, which only the root holds.
func (t *Tree) Minor(taken, keep []int32, spare int) *Tree {
	owner := append(lists.Pick(t.Owner, keep), make([]int32, spare)...)
	minor := &Tree{owner, t.Parent, slices.Clone(t.Least), slices.Clone(t.Most), t.Loads(taken)}
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		minor.Least[node] = max(0, t.Least[node]-minor.Taken[node])
		minor.Most[node] -= minor.Taken[node]
	}
	return minor
}

// Around returns the counts that are within a width of a set's loads, and whether those allow all that these do.
func (t *Tree) Around(set []int32, width int) (near *Tree, isAll bool) {
	near, isAll = &Tree{t.Owner, t.Parent, slices.Clone(t.Least), slices.Clone(t.Most), t.Taken}, true
	loads, sizes := t.Loads(set), t.Loads(lists.Range[int32](len(t.Owner)))
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		near.Least[node], near.Most[node] = max(t.Least[node], loads[node]-width), min(t.Most[node], loads[node]+width)
		isAll = isAll && near.Least[node] == t.Least[node] && near.Most[node] >= min(t.Most[node], sizes[node])
	}
	return near, isAll
}

// Adopt takes over the counts of a minor.
func (t *Tree) Adopt(minor *Tree) *Tree {
	adopted := &Tree{t.Owner, t.Parent, slices.Clone(t.Least), slices.Clone(t.Most), t.Taken}
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		adopted.Least[node] = minor.Least[node] + minor.Taken[node]
		adopted.Most[node] = minor.Most[node] + minor.Taken[node]
	}
	return adopted
}

// IsFlat reports whether no class lies within another.
func (t *Tree) IsFlat() bool { return slices.Max(t.Parent) == Root }

// Binding returns the same rule with counts that can all be reached, and the node here of each of its
// nodes. It leaves out the classes that are empty and, where classes nest, those that say nothing more
// than their children. It keeps the wanted ones, which may be nil. Its root owns no element.
func (t *Tree) Binding(wanted bitset.Set) (binding *Tree, origin []int32) {
	least, most, elements := make([]int, t.Nodes()), make([]int, t.Nodes()), make([]int, t.Nodes())
	for _, node := range t.Owner {
		most[node]++
		elements[node]++
	}
	kept, flat := bitset.New(int(t.Nodes())), t.IsFlat()
	for node := t.Nodes() - 1; node > Root; node-- {
		binds := t.Least[node] > least[node] || t.Most[node] < most[node]
		if elements[node] > 0 && (flat || binds || wanted != nil && wanted.Has(node)) {
			kept.Add(node)
		}
		least[node], most[node] = max(least[node], t.Least[node]), min(most[node], t.Most[node])
		parent := t.Parent[node]
		least[parent] += least[node]
		most[parent] += most[node]
		elements[parent] += elements[node]
	}

	binding, origin = newTree(0, int(t.Nodes())), append(make([]int32, 0, t.Nodes()+1), Root)
	nearest := make([]int32, t.Nodes()) // the smallest kept node that holds each
	for node := int32(Root + 1); node < t.Nodes(); node++ {
		nearest[node] = nearest[t.Parent[node]]
		if kept.Has(node) {
			nearest[node] = binding.addNode(nearest[node], least[node], most[node], t.Taken[node])
			origin = append(origin, node)
		}
	}
	binding.Owner = lists.Pick(nearest, t.Owner)
	for e, owner := range binding.Owner {
		if owner != Root {
			continue
		}
		if len(origin) == 1 || origin[len(origin)-1] != Root {
			binding.addNode(Root, 0, 0, 0)
			origin = append(origin, Root)
		}
		loose := binding.Nodes() - 1
		binding.Owner[e] = loose
		binding.Most[loose]++
	}
	return binding, origin
}

// Classes returns the most counts of a binding tree that is flat. The classes are its nodes.
func (t *Tree) Classes() *matroid.Classes {
	caps := lists.Map(t.Most, func(most int) int32 { return int32(min(most, len(t.Owner))) })
	return &matroid.Classes{Of: t.Owner, Caps: caps}
}

// Caps returns the matroid of the most counts alone.
func (t *Tree) Caps() (matroid.Matroid[int], error) {
	binding, _ := t.Binding(nil)
	ground := lists.Range[int](len(t.Owner))
	if binding.IsFlat() { // a partition is the faster family
		owner := func(e int) int32 { return binding.Owner[e] }
		return matroid.Partition(ground, owner, func(node int32) int { return binding.Most[node] })
	}
	quotas, owned := make([]matroid.Quota[int], binding.Nodes()), buckets.Sort(binding.Owner, int(binding.Nodes()))
	for node := binding.Nodes() - 1; node > Root; node-- {
		quota, parent := &quotas[node], &quotas[binding.Parent[node]]
		quota.Limit = binding.Most[node]
		quota.Members = append(quota.Members, lists.Pick(ground, owned.Of(node))...)
		parent.Members = append(parent.Members, quota.Members...)
	}
	return matroid.Laminar(ground, quotas[Root+1:])
}

// ExactDepths returns, for each element, the number of classes that hold it and allow only one count.
// Under the caps, a set has the greatest total of these just if it fills all such classes. It returns nil if all
// that can be chosen have the same.
func (t *Tree) ExactDepths() []int32 {
	binding, _ := t.Binding(nil)
	depths := make([]int32, binding.Nodes())
	for node := int32(Root + 1); node < binding.Nodes(); node++ {
		depths[node] = depths[binding.Parent[node]]
		if binding.Least[node] == binding.Most[node] && binding.Most[node] > 0 {
			depths[node]++
		}
	}
	seen := int32(-1)
	for _, node := range binding.Owner {
		if binding.Most[node] == 0 { // its elements cannot be chosen
			continue
		}
		if seen >= 0 && depths[node] != seen {
			return lists.Pick(depths, binding.Owner)
		}
		seen = depths[node]
	}
	return nil
}
