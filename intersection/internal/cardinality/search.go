package cardinality

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// pieceSize is how much of a layer is expanded at once. A tree is pruned only between pieces, so
// with small ones it stops growing soon after it has found its path.
const pieceSize = 1 << 14

// search grows a common independent set S in phases. A phase is one breadth-first search from all
// sources, which grows a tree from each and takes at most one path from each tree.
type search struct {
	meter         *work.Meter
	first, second *exchange.Side
	set           bitset.Set // S as the phase began; the sides run ahead of it during a phase
	size          int
	bound         int // no common independent set is larger

	// Augmenting only enlarges what S spans in each matroid. So an element that has ceased to be
	// a source or a sink never becomes one again, and need not be asked about.
	sources []int32
	notSink bitset.Set

	// The forest of the current phase.
	reached bitset.Set
	nodes   []node // valid for the reached elements
	trees   []tree // one for each source
	taken   takenPaths

	// Memory that is used again for each layer.
	layer, spare, inner []visit
	scratch             []int32
	arcs                []matroid.Arc
}

// none stands for a missing parent or an unknown tree.
const none = -1

type node struct {
	parent int32 // none at a source; may be exchange.Deferred
	tree   int32 // none below a deferred arc
}

// tree remembers whether its source can still be added.
type tree struct {
	checkedAt int32 // the number of paths taken when that was last asked
	usedUp    bool
}

// visit is an element of a layer. It carries its tree, to save a lookup in nodes.
type visit struct{ element, tree int32 }

func newSearch(first, second *exchange.Side) *search {
	n := first.Len()
	return &search{
		meter: first.Meter, first: first, second: second, bound: n,
		set: bitset.New(n), notSink: bitset.New(n), reached: bitset.New(n),
		taken: takenPaths{traced: bitset.New(n)},
	}
}

// startGreedily takes the warm start, and then every element that both matroids allow.
func (s *search) startGreedily(start []int32) {
	s.first.Reset()
	s.second.Reset()
	for _, x := range start {
		s.add(x)
	}
	s.meter.CheckOrAbort()
	for x := range int32(s.first.Len()) {
		s.meter.SpendOrAbort(1)
		if s.set.Has(x) || !s.first.CanAdd(x) {
			continue
		}
		if s.second.CanAdd(x) {
			s.add(x)
		} else {
			s.sources = append(s.sources, x)
			s.notSink.Add(x)
		}
	}
	// Every element is now spanned by S in one matroid or the other, and neither span holds more
	// than |S| elements of any solution.
	s.bound = min(s.bound, 2*s.size)
}

func (s *search) add(x int32) {
	s.first.Add(x)
	s.second.Add(x)
	s.set.Add(x)
	s.size++
}

// runPhases augments until a phase finds no path.
func (s *search) runPhases(phases int) error {
	for range phases {
		s.meter.ReportOrAbort(work.Progress{Done: s.size, Total: s.bound})
		if !s.phase() {
			s.bound = s.size
			return nil
		}
		if err := s.augment(); err != nil {
			return err
		}
	}
	return ErrOutOfPhases
}

// phase searches from all sources, and reports whether it took any path.
func (s *search) phase() bool {
	s.meter.Counts.Phases++
	s.plantTrees()
	if len(s.sources) == 0 {
		return false
	}
	inward, outward := s.second.SweepCircuits(s.reached), s.first.SweepCocircuits(s.reached)
	s.layer = s.takeSinks(s.layer, 0)
	deepest := s.first.Len()
	for depth := 1; len(s.layer) > 0 && depth <= deepest; depth++ {
		hadPath := s.taken.count > 0
		s.advance(inward, outward)
		if hadPath || s.taken.count == 0 {
			continue
		}
		// The shortest path has depth members. Cunningham's bound: a set that is larger by k gives
		// k disjoint paths, each with at least that many members, so k ≤ |S|/depth.
		s.bound = min(s.bound, s.size+s.size/depth)
		// Each layer costs an oracle up to n calls, so going on is worthwhile only for as long
		// again as the first path took. That keeps the bound on calls.
		if s.first.Bare() || s.second.Bare() {
			deepest = 2*depth + 2
		}
	}
	return s.taken.count > 0
}

// plantTrees clears the forest, and makes the sources its roots and its first layer.
func (s *search) plantTrees() {
	clear(s.reached)
	s.taken.clear()
	s.sources = slices.DeleteFunc(s.sources, func(x int32) bool {
		s.meter.SpendOrAbort(1)
		return s.set.Has(x) || !s.first.CanAdd(x)
	})
	s.bound = min(s.bound, s.size+len(s.sources)) // every augmentation uses up a source
	if s.nodes == nil && len(s.sources) > 0 {
		s.nodes = make([]node, s.first.Len())
	}
	s.trees = append(s.trees[:0], make([]tree, len(s.sources))...)
	s.layer = s.layer[:0]
	for i, x := range s.sources {
		s.reached.Add(x)
		s.nodes[x] = node{parent: none, tree: int32(i)}
		s.layer = append(s.layer, visit{x, int32(i)})
	}
}

// advance replaces a layer of outsiders with the next. It goes in to the members on their circuits
// in the second matroid, and out to the cocircuits of those in the first.
func (s *search) advance(inward, outward matroid.Sweep) {
	size := pieceSize
	if s.first.Shortcuts().Cocircuit == nil {
		size = s.first.Len() // each piece would cost a pass over all elements
	}
	next := s.spare[:0]
	for piece := range slices.Chunk(s.layer, size) {
		s.inner = s.expand(inward, s.prune(piece), s.inner[:0])
		known := len(next)
		next = s.expand(outward, s.inner, next)
		next = s.takeSinks(next, known)
	}
	s.layer, s.spare = next, s.layer
	// Below deferred arcs the trees are unknown, and in a thin layer the order matters little.
	if !s.first.Bare() && len(s.layer) > crowdedFrom*len(s.trees) {
		s.interleaveTrees()
	}
}
