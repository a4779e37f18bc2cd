package blossom

import "example.com/matroidkit/internal/lists"

// agenda has each vertex at most once, for the earliest time that it has been given.
//
// Those that are due now wait in a queue, so where many edges are tight, the trees grow breadth first. The others are
// in a heap with four children to a node.
type agenda[N number[N]] struct {
	queue []int32
	first int // in the queue
	heap  []appointment[N]
	// place has each vertex's index in the heap, or None. It may stay there while it is queued.
	place    []int32
	isQueued []bool
}

type appointment[N any] struct {
	time   N
	vertex int32
}

const heapArity = 4

func newAgenda[N number[N]](vertices int) agenda[N] {
	return agenda[N]{place: lists.Filled(vertices, int32(None)), isQueued: make([]bool, vertices)}
}

func (a *agenda[N]) clear() { *a = newAgenda[N](len(a.place)) }

// wake has a vertex examined before any more time passes.
func (a *agenda[N]) wake(v int32) {
	if !a.isQueued[v] {
		a.isQueued[v], a.queue = true, append(a.queue, v)
	}
}

// add has a vertex examined no later than some time.
func (a *agenda[N]) add(v int32, time N) {
	i := int(a.place[v])
	if i == None {
		i, a.heap = len(a.heap), append(a.heap, appointment[N]{})
	} else if !time.less(a.heap[i].time) {
		return
	}
	for parent := (i - 1) / heapArity; i > 0 && time.less(a.heap[parent].time); parent = (i - 1) / heapArity {
		a.put(i, a.heap[parent])
		i = parent
	}
	a.put(i, appointment[N]{time, v})
}

// next removes the vertex whose turn it is, and moves the time on to that. There must be one.
func (a *agenda[N]) next(now *N) int32 {
	if a.first < len(a.queue) {
		v := a.queue[a.first]
		a.first, a.isQueued[v] = a.first+1, false
		return v
	}
	a.queue, a.first = a.queue[:0], 0
	top, last := a.heap[0], a.heap[len(a.heap)-1]
	a.heap = a.heap[:len(a.heap)-1]
	if len(a.heap) > 0 {
		a.sink(last)
	}
	*now, a.place[top.vertex] = top.time, None
	return top.vertex
}

// sink moves the hole at the top down, until an entry fits there.
func (a *agenda[N]) sink(entry appointment[N]) {
	i := 0
	for first := 1; first < len(a.heap); first = heapArity*i + 1 {
		least := first
		for child := first + 1; child < min(first+heapArity, len(a.heap)); child++ {
			if a.heap[child].time.less(a.heap[least].time) {
				least = child
			}
		}
		if !a.heap[least].time.less(entry.time) {
			break
		}
		a.put(i, a.heap[least])
		i = least
	}
	a.put(i, entry)
}

func (a *agenda[N]) put(i int, entry appointment[N]) {
	a.heap[i], a.place[entry.vertex] = entry, int32(i)
}
