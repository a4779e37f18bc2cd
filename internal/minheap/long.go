package minheap

import (
	"container/heap"
	"math/big"
)

// Long is a heap of items whose keys may have any length. It is several times slower than [Heap].
// The zero value is empty.
type Long[T any] struct{ entries longEntries[T] }

// Len returns the number of items.
func (h *Long[T]) Len() int { return len(h.entries) }

// Clear removes all items.
func (h *Long[T]) Clear() { h.entries = h.entries[:0] }

// Push adds an item, whose key must not change from now on.
func (h *Long[T]) Push(key *big.Int, item T) {
	h.entries = append(h.entries, longEntry[T]{key, item})
	heap.Fix(&h.entries, len(h.entries)-1)
}

// Pop removes and returns an item with the least key.
func (h *Long[T]) Pop() (key *big.Int, item T) {
	top := h.entries[0]
	heap.Pop(&h.entries)
	return top.key, top.item
}

type longEntry[T any] struct {
	key  *big.Int
	item T
}

// longEntries is a heap.Interface. Entries go in and out by [Long], which saves boxing them.
type longEntries[T any] []longEntry[T]

func (l *longEntries[T]) Len() int           { return len(*l) }
func (l *longEntries[T]) Less(i, j int) bool { return (*l)[i].key.Cmp((*l)[j].key) < 0 }
func (l *longEntries[T]) Swap(i, j int)      { (*l)[i], (*l)[j] = (*l)[j], (*l)[i] }
func (l *longEntries[T]) Push(entry any)     { *l = append(*l, entry.(longEntry[T])) }

func (l *longEntries[T]) Pop() any {
	*l = (*l)[:len(*l)-1]
	return nil
}
