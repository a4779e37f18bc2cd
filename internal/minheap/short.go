package minheap

import "example.com/matroidkit/internal/branchless"

// ShortEntry is an item and its key, which has 64 bits. The tag is the caller's, and costs no room.
type ShortEntry struct {
	Key       int64
	Item, Tag int32
}

// Short is [Heap] for such keys. One generic heap for both would compare through a call, in the innermost loops.
type Short []ShortEntry

// Init arranges arbitrary entries as a heap.
func (h Short) Init() {
	for i := len(h)/2 - 1; i >= 0; i-- {
		h.Sink(i, h[i])
	}
}

// Push adds an entry.
func (h *Short) Push(entry ShortEntry) {
	s := append(*h, entry)
	i := len(s) - 1
	for ; i > 0 && entry.Key < s[(i-1)/2].Key; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i], *h = entry, s
}

// Pop removes and returns the top entry.
func (h *Short) Pop() ShortEntry {
	s := *h
	top, last := s[0], len(s)-1
	if *h = s[:last]; last > 0 {
		h.Sink(0, s[last])
	}
	return top
}

// Sink puts an entry in place of the one at i, whose key is no greater.
func (h Short) Sink(i int, entry ShortEntry) {
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) {
			child += branchless.OneIf(h[child+1].Key < h[child].Key)
		}
		if h[child].Key >= entry.Key {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = entry
}
