package enumerate

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/weighted/paths"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// longSearcher is Dijkstra's algorithm in big integers.
type longSearcher struct {
	split *split.Split
	// heights are the first shares, and minus the second ones. An arc is as long as the fall in its
	// side's height, and moving share lowers both heights alike.
	heights [2][]*big.Int
	// hubArcs lists the targets of each hub, the nearest first. Grow keeps the order of the first
	// list, and only shortens it; it never needs the second, whose hub ends each of its paths.
	hubArcs [2][]int32

	reached   bitset.Marks
	distances []*big.Int
	parents   []int32
	frontier  minheap.Of[entry]
	settled   []int32

	goal   int32
	length *big.Int // of the shortest path so far; at first, the limit
	last   int32    // the node before the goal on that path

	targets []int32
	trial   big.Int
}

// entry is a node on the frontier, or an arc out of a hub.
type entry struct {
	distance *big.Int
	node     int32
	hubArc   int32 // an index into the hub's arcs, or noHubArc
}

const noHubArc = -1

func newLongSearcher(s *split.Split, shares [2]wide.List, hubModels [2]int32) *longSearcher {
	nodes := len(s.Shares)
	f := &longSearcher{
		split: s, reached: bitset.NewMarks(nodes), distances: make([]*big.Int, nodes), parents: make([]int32, nodes),
	}
	f.frontier.Less = func(a, b entry) bool { return a.distance.Cmp(b.distance) < 0 }
	for side, model := range hubModels {
		heights := wide.Zeros(nodes)
		for e, share := range shares[side].Bigs() {
			heights[e].Set(share)
			if side == split.Second {
				heights[e].Neg(share)
			}
		}
		if model != atZero {
			heights[s.Hub(side)].Set(heights[model])
		}
		f.heights[side] = heights
	}
	return f
}

func (f *longSearcher) Restart(bool) {
	f.hubArcs = [2][]int32{f.split.Addable(split.First), f.split.Members(split.Second)}
	for side, heights := range f.heights {
		slices.SortStableFunc(f.hubArcs[side], func(a, b int32) int { return heights[b].Cmp(heights[a]) })
	}
}

func (f *longSearcher) Search(start, goal int32, limit *big.Int) bool {
	f.split.Meter.Counts.Paths++
	f.goal, f.length, f.last = goal, limit, paths.None
	f.settled, f.frontier.Items = f.settled[:0], f.frontier.Items[:0]
	f.reached.Clear()
	f.label(start, paths.None, new(big.Int))
	for len(f.frontier.Items) > 0 {
		switch next := f.frontier.Pop(); {
		case !f.isPromising(next.distance):
			return f.last != paths.None // no arc is negative, so nothing from here on leads to a shorter path
		case next.hubArc != noHubArc:
			f.followHubArc(next)
		case next.distance == f.distances[next.node]: // else a shorter path has replaced the entry
			f.settle(next.node)
		}
	}
	return f.last != paths.None
}

func (f *longSearcher) isPromising(distance *big.Int) bool {
	return f.length == nil || distance.Cmp(f.length) < 0
}

func (f *longSearcher) label(node, parent int32, distance *big.Int) {
	f.reached.Add(node)
	f.distances[node], f.parents[node] = distance, parent
	f.frontier.Push(entry{distance, node, noHubArc})
}

// settle relaxes the arcs out of a node.
func (f *longSearcher) settle(node int32) {
	s := f.split
	f.settled = append(f.settled, node)
	side := split.Second
	switch {
	case s.IsHub(node):
		side = int(node - s.Hub(split.First))
		if s.AnySize {
			f.relax(node, s.Hub(1-side), f.distances[node])
		}
		f.scheduleHubArc(side, 0)
		return
	case s.Sets[split.First].Has(node):
		side = split.First
		f.targets = append(s.Sides[side].Cocircuit(node, f.targets), s.Hub(side))
	case s.Sides[side].CanAdd(node):
		f.targets = append(f.targets[:0], s.Hub(side))
	default:
		f.targets = s.Sides[side].Circuit(node, f.targets)
	}
	for _, target := range f.targets {
		f.relax(node, target, f.distanceVia(side, node, target))
	}
}

// distanceVia returns the distance at the end of an arc, in memory that the next call reuses.
func (f *longSearcher) distanceVia(side int, from, to int32) *big.Int {
	f.trial.Sub(f.heights[side][from], f.heights[side][to])
	return f.trial.Add(&f.trial, f.distances[from])
}

// relax changes a parent only for a strictly shorter path, for the reason that package paths gives.
// Only an input that is no matroid makes an arc negative, and passing over those keeps paths finite.
func (f *longSearcher) relax(from, to int32, distance *big.Int) {
	switch {
	case !f.isPromising(distance) || f.split.Fixed.Has(to) || distance.Cmp(f.distances[from]) < 0:
	case to == f.goal:
		f.length, f.last = new(big.Int).Set(distance), from
	case !f.reached.Has(to) || distance.Cmp(f.distances[to]) < 0:
		f.label(to, from, new(big.Int).Set(distance))
	}
}

// scheduleHubArc puts one arc out of a hub on the frontier, so that a short search stays cheap.
func (f *longSearcher) scheduleHubArc(side int, index int32) {
	if hub := f.split.Hub(side); int(index) < len(f.hubArcs[side]) {
		distance := f.distanceVia(side, hub, f.hubArcs[side][index])
		f.frontier.Push(entry{new(big.Int).Set(distance), hub, index})
	}
}

func (f *longSearcher) followHubArc(arc entry) {
	side := int(arc.node - f.split.Hub(split.First))
	f.split.Meter.SpendOrAbort(1)
	f.relax(arc.node, f.hubArcs[side][arc.hubArc], arc.distance)
	f.scheduleHubArc(side, arc.hubArc+1)
}

func (f *longSearcher) Length() *big.Int { return f.length }

func (f *longSearcher) Elements() (elements []int32) {
	for node := f.last; node != paths.None; node = f.parents[node] {
		if !f.split.IsHub(node) {
			elements = append(elements, node)
		}
	}
	return elements
}

func (f *longSearcher) Shifts() (nodes []int32, amounts wide.List) {
	for _, node := range f.settled {
		if f.isPromising(f.distances[node]) {
			nodes = append(nodes, node)
			amounts.Long = append(amounts.Long, new(big.Int).Sub(f.length, f.distances[node]))
		}
	}
	return nodes, amounts
}

func (f *longSearcher) Move(nodes []int32, amounts wide.List, back bool) {
	move := (*big.Int).Sub
	if back {
		move = (*big.Int).Add
	}
	for i, amount := range amounts.Long {
		for _, heights := range f.heights {
			move(heights[nodes[i]], heights[nodes[i]], amount)
		}
	}
}

func (f *longSearcher) Grow() {
	s := f.split
	nodes, amounts := f.Shifts()
	f.Move(nodes, amounts, false)
	path := f.Elements()
	entering := slices.DeleteFunc(slices.Clone(path), s.Sets[split.First].Has)
	leaving := slices.DeleteFunc(slices.Clone(path), func(e int32) bool { return !s.Sets[split.First].Has(e) })
	for side := range s.Sides {
		s.Sides[side].Exchange(leaving, entering)
		for _, e := range path {
			s.Sets[side].Toggle(e)
		}
	}
	s.Meter.SpendOrAbort(len(f.hubArcs[split.First]))
	f.hubArcs[split.First] = slices.DeleteFunc(f.hubArcs[split.First], func(e int32) bool {
		return s.Sets[split.First].Has(e) || !s.Sides[split.First].CanAdd(e)
	})
}
