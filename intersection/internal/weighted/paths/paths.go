// Package paths mends a split by shortest paths in its exchange graph.
//
// Source: Frank's algorithm (1981), with Dijkstra's in place of his steps of one price change at a time. Invariant:
// that of package split. Complexity: one search for each disagreement, so at most r. A search lists each fundamental
// circuit and cocircuit at most once, which is O(nr) arcs at worst, and usually ends near where it began.
//
// An arc of the first matroid leads from a member to an outsider that can replace it. An arc of
// the second leads from an outsider to a member that it can replace. The length of an arc is the
// share that the exchange loses. It is never negative, since each set is the best under its shares.
//
// A path from an element that only the first set has to one that only the second has mends one
// disagreement. [Finder.Search] finds a shortest one. [Finder.Augment] moves shares until it has
// length zero, so that its exchanges lose nothing, and makes them.
//
// An element that a set could simply take can replace any member. One hub for each matroid stands
// for all those arcs. At any size the hubs are linked, so that a path may add or drop an element.
package paths

import (
	"math"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/weighted/split"
)

// None stands for no node.
const None = -1

// Finder runs one search after another on a split. Its methods may abort; see package work.
type Finder struct {
	split *split.Split
	// The arcs out of each hub, shortest first. They lead to the elements that the first set could
	// take, and to the members of the second.
	hubArcs [2]*split.Queue

	labels []label
	// A search stamps what it reaches with stamp−1, and what it settles with stamp. Older stamps
	// count as unreached, so a search costs nothing for the elements that it never sees.
	stamp uint32

	goal   int32
	length wide.Int // of the shortest path so far; at first, the limit
	last   arc      // of that path

	frontier minheap.Frontier // of nodes, and of ^side for the next arc out of that side's hub
	settled  []int32
	followed [2][]int32 // taken off hubArcs by this search

	// These are set by SortClasses. The rivals of a class are dearest first.
	classOf []int32
	rivals  buckets.Index
	listed  []label

	targets []int32
	shares  []wide.Int
	leaving []int32
}

type label struct {
	distance wide.Int
	parent   int32
	stamp    uint32
	side     uint8 // whose arc leads here
}

type arc struct {
	from, to int32
	side     uint8
}

// NewFinder needs each side of the split to hold its set, and keeps it so.
func NewFinder(s *split.Split) *Finder {
	return &Finder{split: s, labels: make([]label, len(s.Shares)), hubArcs: hubArcs(s)}
}

// TurnRound mirrors the split, so that searches start where they ended before. It takes O(n).
func (f *Finder) TurnRound() {
	f.split.Mirror()
	f.hubArcs = hubArcs(f.split)
	f.PriceHubs()
}

func hubArcs(s *split.Split) [2]*split.Queue {
	var addable, members []int32
	if s.CanGrow[split.First] {
		addable = s.Addable(split.First)
	}
	if s.CanGrow[split.Second] {
		members = s.Members(split.Second)
	}
	isAddable := func(e int32) bool {
		return !s.Sets[split.First].Has(e) && !s.Fixed.Has(e) && s.Sides[split.First].CanAdd(e)
	}
	isMember := func(e int32) bool { return s.Sets[split.Second].Has(e) && !s.Fixed.Has(e) }
	return [2]*split.Queue{s.NewQueue(split.First, addable, isAddable), s.NewQueue(split.Second, members, isMember)}
}

// PriceHubs gives each hub the share of its nearest target, so that no arc into it or out of it is
// negative. At any size the hubs already have their levels.
func (f *Finder) PriceHubs() {
	s := f.split
	for side, targets := range f.hubArcs {
		if nearest := targets.Top(); nearest >= 0 && !s.AnySize {
			s.Shares[s.Hub(side)][side] = s.Shares[nearest][side]
		}
	}
}

// Search reports whether a path shorter than limit leads from start to an element that only the
// second set has, or to goal. The goal may be [None], or start itself to ask for a cycle.
func (f *Finder) Search(start, goal int32, limit wide.Int) bool {
	return f.search(start, goal, limit, math.MaxInt64)
}

// Approach is a [Finder.Search] of about so many steps. If those find a path, it augments. If not, it
// moves the shares as far as it has come, which leaves every node that it settled at no distance from
// start. So a later search from the other end has only the rest of the way to go.
func (f *Finder) Approach(start, goal int32, steps int64) {
	if f.search(start, goal, wide.Infinity, f.split.Meter.Steps()+steps) {
		f.Augment()
	} else if f.length != wide.Infinity {
		f.moveShares()
	}
}

func (f *Finder) search(start, goal int32, limit wide.Int, until int64) bool {
	f.split.Meter.Counts.Paths++
	f.begin(start, goal, limit)
	for {
		node, now := f.frontier.Pop()
		// No arc is negative, so nothing from here on can lead to a shorter path.
		if !now.Less(f.length) {
			break
		}
		if f.split.Meter.Steps() > until {
			// Nothing unsettled is nearer than now, so shares can move as if a path ended there.
			f.length, f.last = now, arc{from: None}
			break
		}
		if node < 0 {
			f.followHubArc(int(^node), now)
		} else if f.labels[node].stamp != f.stamp {
			f.settle(node, now)
		}
	}
	f.restoreHubArcs()
	return f.last.from != None
}

func (f *Finder) begin(start, goal int32, limit wide.Int) {
	f.stamp += 2
	if f.stamp == 0 { // the counter has wrapped, so old stamps could match again
		clear(f.labels)
		clear(f.listed)
		f.stamp = 2
	}
	f.goal, f.length, f.last = goal, limit, arc{from: None}
	f.settled = f.settled[:0]
	f.frontier.Reset()
	f.frontier.Push(wide.Int{}, start)
	f.labels[start].distance, f.labels[start].parent = wide.Int{}, None
}

// settle makes the distance of a node final, and relaxes the arcs out of it.
func (f *Finder) settle(node int32, now wide.Int) {
	s := f.split
	f.labels[node].stamp = f.stamp
	f.settled = append(f.settled, node)
	if s.IsHub(node) {
		side := int(node - s.Hub(split.First))
		if s.AnySize {
			// The levels add up to zero, so the link between the hubs has no length.
			f.relax(arc{node, s.Hub(1 - side), uint8(side)}, now)
		}
		f.scheduleHubArc(side)
		return
	}
	if s.Sets[split.First].Has(node) {
		// The node leaves the first set, which loses its share and gains that of the target.
		afterLeaving := now.Add(s.Shares[node][split.First])
		f.listCocircuit(node, afterLeaving)
		if s.CanGrow[split.First] {
			f.targets = append(f.targets, s.Hub(split.First))
		}
		for i, share := range f.sharesOfTargets(split.First) {
			f.relax(arc{node, f.targets[i], split.First}, afterLeaving.Sub(share))
		}
	}
	if !s.Sets[split.Second].Has(node) {
		// The node enters the second set, which gains its share and loses that of the target.
		if s.CanGrow[split.Second] && s.Sides[split.Second].CanAdd(node) {
			f.targets = append(f.targets[:0], s.Hub(split.Second))
		} else {
			f.targets = s.Sides[split.Second].Circuit(node, f.targets)
		}
		afterEntering := now.Sub(s.Shares[node][split.Second])
		for i, share := range f.sharesOfTargets(split.Second) {
			f.relax(arc{node, f.targets[i], split.Second}, afterEntering.Add(share))
		}
	}
}

// sharesOfTargets is a pass of its own, so that the cache misses overlap.
func (f *Finder) sharesOfTargets(side int) []wide.Int {
	f.shares = f.shares[:0]
	for _, e := range f.targets {
		f.shares = append(f.shares, f.split.Shares[e][side])
	}
	return f.shares
}

// relax changes a parent only for a strictly shorter path. So no path has a shortcut of equal
// length, which is what makes all its exchanges valid together (the unique matching lemma).
func (f *Finder) relax(a arc, distance wide.Int) {
	s := f.split
	if !distance.Less(f.length) || s.Fixed.Has(a.to) {
		return
	}
	if a.to == f.goal || s.Sets[split.Second].Has(a.to) && !s.Sets[split.First].Has(a.to) {
		f.length, f.last = distance, a
		return
	}
	known := &f.labels[a.to]
	settled, reached := known.stamp == f.stamp, known.stamp == f.stamp-1
	if settled || reached && !distance.Less(known.distance) {
		return
	}
	*known = label{distance: distance, parent: a.from, side: a.side, stamp: f.stamp - 1}
	f.frontier.Push(distance, a.to)
}

// scheduleHubArc puts on the frontier the shortest arc out of a hub that this search has not
// followed. A hub has up to n arcs, and taking them one at a time keeps a short search cheap.
func (f *Finder) scheduleHubArc(side int) {
	hub, targets := f.split.Hub(side), f.hubArcs[side]
	if nearest := targets.Top(); nearest >= 0 {
		length := targets.Key(nearest).Sub(targets.Key(hub))
		f.frontier.PushLast(f.labels[hub].distance.Add(length), ^int32(side))
	}
}

func (f *Finder) followHubArc(side int, now wide.Int) {
	target := f.hubArcs[side].Pop()
	f.split.Meter.SpendOrAbort(1)
	f.followed[side] = append(f.followed[side], target)
	f.relax(arc{f.split.Hub(side), target, uint8(side)}, now)
	f.scheduleHubArc(side)
}

func (f *Finder) restoreHubArcs() {
	for side, targets := range f.followed {
		for _, e := range targets {
			f.hubArcs[side].Push(e)
		}
		f.followed[side] = targets[:0]
	}
}
