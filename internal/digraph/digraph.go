// Package digraph searches directed graphs, in which arc e leads from ends[2e] to ends[2e+1].
package digraph

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
)

// Reachable returns the vertices that the root reaches without the barred arcs.
func Reachable(ends []int32, vertices int, root int32, barred bitset.Set) bitset.Set {
	halves := buckets.Sort(ends, vertices)
	reached, queue := bitset.New(vertices, root), []int32{root}
	for i := 0; i < len(queue); i++ {
		for _, half := range halves.Of(queue[i]) {
			leaves, head := half%2 == 0, ends[half|1]
			if leaves && !reached.Has(head) && !barred.Has(half/2) {
				reached.Add(head)
				queue = append(queue, head)
			}
		}
	}
	return reached
}

// Neighbors lists the far ends of the arcs by one end: 0 for the tail, or 1 for the head.
func Neighbors(ends []int32, vertices, end int) buckets.Index {
	near := make([]int32, len(ends)/2)
	for arc := range near {
		near[arc] = ends[2*arc+end]
	}
	arcs := buckets.Sort(near, vertices)
	for i, arc := range arcs.Members {
		arcs.Members[i] = ends[2*int(arc)+1-end]
	}
	return arcs
}

// Components numbers the strong components, so that no arc leads to a higher number (Tarjan).
func Components(ends []int32, vertices int) (component []int32) {
	const unknown = -1
	out := Neighbors(ends, vertices, 0)
	start, heads := out.Start, out.Members
	component = lists.Filled(vertices, int32(unknown))
	// A vertex waits until its component is known. Its low is the earliest place among those waiting
	// that it reaches, counted from 1.
	low := make([]int32, vertices)
	var waiting []int32
	type visit struct{ vertex, place, next int32 }
	var path []visit
	enter := func(v int32) {
		waiting = append(waiting, v)
		low[v] = int32(len(waiting))
		path = append(path, visit{v, low[v], start[v]})
	}
	var count int32
	for root := range int32(vertices) {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			at := &path[len(path)-1]
			if at.next == start[at.vertex+1] {
				if low[at.vertex] == at.place {
					for _, v := range waiting[at.place-1:] {
						component[v] = count
					}
					waiting = waiting[:at.place-1]
					count++
				}
				path = path[:len(path)-1]
				continue
			}
			switch head := heads[at.next]; {
			case component[head] != unknown:
			case low[head] == 0:
				enter(head)
				continue // the arc is looked at again once its head is done
			default:
				low[at.vertex] = min(low[at.vertex], low[head])
			}
			at.next++
		}
	}
	return component
}
