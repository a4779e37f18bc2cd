package minheap

import "example.com/matroidkit/internal/wide"

// Frontier is the queue of Dijkstra's algorithm. Many arcs have no length, so an item that is reached
// at the current distance skips the heap, and comes out in the order in which it went in.
type Frontier struct {
	now  wide.Int
	tied []int32
	next int // in tied
	heap Heap
}

// NewFrontier returns a frontier at distance zero, with room for so many items of each kind.
func NewFrontier(room int) Frontier {
	return Frontier{tied: make([]int32, 0, room), heap: make(Heap, 0, room)}
}

// Reset empties the frontier, and goes back to distance zero.
func (f *Frontier) Reset() { *f = Frontier{tied: f.tied[:0], heap: f.heap[:0]} }

// Push adds an item.
func (f *Frontier) Push(distance wide.Int, item int32) {
	if distance == f.now {
		f.tied = append(f.tied, item)
	} else {
		f.heap.Push(distance, item)
	}
}

// PushLast adds an item that waits for all that are tied, even if it is no further than they are.
func (f *Frontier) PushLast(distance wide.Int, item int32) { f.heap.Push(distance, item) }

// Pop removes a nearest item, and returns it with its distance. That is infinite if there is none.
func (f *Frontier) Pop() (item int32, distance wide.Int) {
	if f.next < len(f.tied) {
		f.next++
		return f.tied[f.next-1], f.now
	}
	if len(f.heap) == 0 {
		return 0, wide.Infinity
	}
	entry := f.heap.Pop()
	f.now, f.tied, f.next = entry.Key, f.tied[:0], 0
	return entry.Item, f.now
}
