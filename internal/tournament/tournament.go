// Package tournament keeps the least of some priced items, any of which may change.
package tournament

import (
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
)

// Empty is the entry of a slot with no item.
var Empty = minheap.Entry{Key: wide.Infinity, Item: -1}

// Tree has two entries for each slot. The slots are its second half, and each earlier entry i from 1 on is
// the lesser of those at 2i and 2i+1. Negate the keys for the greatest.
type Tree []minheap.Entry

// New returns a tree whose slots are as entry says. It takes O(slots).
func New(slots int, entry func(slot int32) minheap.Entry) Tree {
	t := make(Tree, 2*slots)
	t.Init(entry)
	return t
}

// Init is [New] in memory that the caller has made.
func (t Tree) Init(entry func(slot int32) minheap.Entry) {
	slots := len(t) / 2
	for slot := range slots {
		t[slots+slot] = entry(int32(slot))
	}
	for i := slots - 1; i > 0; i-- {
		t[i] = lesser(t[2*i], t[2*i+1])
	}
}

func lesser(a, b minheap.Entry) minheap.Entry {
	if b.Key.Less(a.Key) {
		return b
	}
	return a
}

// Set changes one slot, in O(log slots).
func (t Tree) Set(slot int32, entry minheap.Entry) {
	i := len(t)/2 + int(slot)
	for t[i] != entry {
		t[i] = entry
		i /= 2
		if i == 0 {
			return
		}
		entry = lesser(t[2*i], t[2*i+1])
	}
}

// Least returns an entry with the least key, or [Empty] if no key is finite.
func (t Tree) Least() minheap.Entry {
	if len(t) == 0 {
		return Empty
	}
	return lesser(Empty, t[1])
}

// LeastIn is [Tree.Least] for the slots in [from, to). It takes O(log slots).
func (t Tree) LeastIn(from, to int32) minheap.Entry {
	least, slots := Empty, int32(len(t)/2)
	for from, to = from+slots, to+slots; from < to; from, to = (from+1)/2, to/2 {
		if from%2 == 1 {
			least = lesser(least, t[from])
		}
		if to%2 == 1 {
			least = lesser(least, t[to-1])
		}
	}
	return least
}
