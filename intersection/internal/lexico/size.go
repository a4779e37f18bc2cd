package lexico

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/lexico/slack"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/reduce"
	"example.com/matroidkit/intersection/internal/reduce/renumber"
	"example.com/matroidkit/intersection/internal/weighted"
)

// blockedError says that there is no solution. Each of its parts proves that: the two sides cannot agree on how
// many elements to have within it, and how many outside.
type blockedError struct{ Parts [][]int32 }

func (*blockedError) Error() string { return "the counts cannot be met" }

// Largest moves to a largest solution, and returns the cover that proves it. The error may be [*blockedError].
// Neither side may contradict itself.
//
// If the first step will have no loads and one size, its gains guide the search, which that step then
// goes on from. Otherwise they are empty. The warm start may be nil.
func (f *Face) Largest(first wide.List, sizes weighted.Sizes, earlier *model.Earlier) (cover []int32, err error) {
	f.stopped.MaxSize = len(f.taken) + len(f.open)
	sides, err := f.layOut(first)
	if err != nil {
		return nil, err
	}
	var largest cardinality.Result
	if first.Len() == 0 {
		largest, err = reduce.Maximize(sides, nil)
	} else {
		if depths := f.exactDepths(); depths[0] != nil || depths[1] != nil {
			sizes = weighted.OneSize // so that it stops at the size: the step will have barriers, and cannot go on from here
		}
		problem := weighted.Problem{Sides: sides, Gains: f.onOpen(first), Sizes: sizes}
		set, shares := earlier.On(f.open, problem.Gains)
		opened, isWarm, ended := problem.Resume(nil, set, shares)
		if !isWarm {
			opened, ended = problem.Open(nil)
		}
		largest, f.opened, err = opened.Largest, &opened, ended
		f.offer(opened.Opening)
	}
	f.offer(largest.Set)
	f.stopped.MaxSize = len(f.taken) + largest.Bound
	if err != nil {
		return nil, err
	}
	f.set, f.isLargest = largest.Set, true
	if f.admits(f.set) {
		return f.inWhole(largest.Cover), nil
	}
	// Least counts seldom cost any size, and never unless classes nest.
	blocked, err := f.fit(len(f.set))
	if blocked == nil {
		return f.inWhole(largest.Cover), err
	}
	return f.largestAtAnySize()
}

// layOut numbers the open elements as package renumber suggests, and returns their caps. The gains are those of
// the first step, or empty.
func (f *Face) layOut(first wide.List) (sides [2]*exchange.Side, err error) {
	for isLaidOut := false; ; isLaidOut = true {
		if err := f.takeMinors(); err != nil {
			return sides, err
		}
		sides, err = f.holdCaps()
		if err != nil || isLaidOut || weighted.IsNetwork(sides, first) || !renumber.Pays(sides) {
			return sides, err
		}
		f.open = lists.Pick(f.open, renumber.Order(sides))
	}
}

// largestAtAnySize finds any solution, and then the one with the fewest spare elements.
func (f *Face) largestAtAnySize() (cover []int32, err error) {
	// With this much room the size is never the obstacle, so a failure holds for every size.
	size := len(f.set) + f.needed() + 1
	f.opened = nil
	if err := f.fillUp(size); err != nil {
		return nil, err
	}
	if err := f.fitOrBlock(size); err != nil {
		return nil, err
	}
	o, err := f.Best(model.Step{Gains: wide.FromInts(lists.Filled(f.n, 1))})
	if err != nil {
		return nil, err
	}
	// Against a spare element, each of the others has a positive share on just one side, and the set is as
	// full there as that side allows.
	spare := int32(len(f.open))
	isOutside := func(e int32) bool { return o.shares.Compare(e, spare) <= 0 }
	cover = slices.DeleteFunc(lists.Range[int32](len(f.open)), isOutside)
	f.set, f.spare = slices.DeleteFunc(o.set, func(e int32) bool { return e >= spare }), 0
	f.stopped.MaxSize, f.stopped.Ceiling = len(f.taken)+len(f.set), nil
	return f.inWhole(cover), f.takeMinors()
}

// fillUp brings the set to a size with spare elements. Some are always in it, and some left over.
func (f *Face) fillUp(size int) error {
	f.spare, f.isLargest = size+1, false
	f.set = slices.Concat(f.set, lists.Range[int32](f.len())[len(f.open):][:size-len(f.set)])
	return f.takeMinors()
}

// FreeSize widens a face of largest solutions to those of any size. If it is given the gains of the first
// step, it leaves out sizes that cannot be best, which saves as many spare and slack elements.
func (f *Face) FreeSize(first wide.List) error {
	size := len(f.set)
	if first.Len() > 0 {
		// A best set would drop an element of negative gain, unless a class that holds it is at its least count.
		// So it has at most as many of those as the sides need. After shedding, so has the face's own set.
		gains, zero := first.Pick(f.open).Padded(f.len()+1), int32(f.len())
		loses := func(e int32) bool { return gains.Compare(e, zero) < 0 }
		f.shed(0, loses)
		size = min(size, len(slices.DeleteFunc(lists.Range[int32](f.len()), loses))+f.needed())
	}
	return f.fillUp(size + 1)
}

// needed adds up the fewest elements that each side allows.
func (f *Face) needed() (sum int) {
	for _, side := range f.sides {
		sum += side.Least()
	}
	return sum
}

// shed drops members that may go, and that no least count needs, until the set is down to a size.
func (f *Face) shed(size int, mayGo func(e int32) bool) {
	var surpluses []*counts.Surplus
	for _, side := range f.sides {
		if side.HasLeast() {
			surpluses = append(surpluses, side.Tree.Surplus(f.set))
		}
	}
	excess := len(f.set) - size
	f.set = slices.DeleteFunc(slices.Clone(f.set), func(e int32) bool {
		if excess <= 0 || !mayGo(e) || slices.ContainsFunc(surpluses, func(s *counts.Surplus) bool { return s.Needs(e) }) {
			return false
		}
		for _, s := range surpluses {
			s.Drop(e)
		}
		excess--
		return true
	})
}

// Shrink turns a face of largest solutions into that of a size, which counts the open elements and is no
// larger. The error may be [*blockedError].
func (f *Face) Shrink(size int) error {
	if size == len(f.set) {
		return nil
	}
	// A set that still meets the least counts saves a search, which is slow where classes are large.
	f.shed(size, func(int32) bool { return true })
	f.set, f.isLargest = f.set[:size], false
	if f.admits(f.set) {
		return nil
	}
	return f.fitOrBlock(size)
}

func (f *Face) fitOrBlock(size int) error {
	blocked, err := f.fit(size)
	if blocked == nil {
		return err
	}
	parts, err := blocked()
	if err != nil {
		return err
	}
	return &blockedError{parts}
}

// fit moves from a set of a size that is within the caps to one that meets the least counts too. If there
// is none, it returns a function that finds out why.
func (f *Face) fit(size int) (blocked func() ([][]int32, error), err error) {
	for _, side := range f.sides {
		if side.Least() > size {
			return func() ([][]int32, error) { return [][]int32{nil, f.inWhole(lists.Range[int32](f.len()))}, nil }, nil
		}
	}
	slacked, err := slack.New(f.sides, f.len(), size, [2]bitset.Set{})
	if err != nil {
		return nil, err
	}
	sides := model.HoldBoth(slacked.Matroids, f.meter)
	start, err := cardinality.Greedy(sides, nil, slacked.Extend(f.set))
	if err != nil {
		return nil, err
	}
	largest, err := reduce.Maximize(sides, start)
	switch {
	case err != nil:
		return nil, err
	case len(largest.Set) == slacked.Size:
		f.set = slacked.Elements(largest.Set)
		f.offer(f.set)
		return nil, nil
	}
	// Any cover of the model, less its slack and carry elements, is a proof. The two extreme ones name the fewest classes.
	return func() ([][]int32, error) {
		least, err1 := cardinality.SmallestCover(sides, largest.Set)
		rest, err2 := cardinality.SmallestCover([2]*exchange.Side{sides[1], sides[0]}, largest.Set)
		most := bitset.New(slacked.Len(), rest...).Others(slacked.Len())
		return [][]int32{f.inWhole(least), f.inWhole(most)}, cmp.Or(err1, err2)
	}, nil
}

// soFar is what is known if a method is stopped.
type soFar struct {
	// Sets are within the caps, and seemed good at some time. They need not meet the least counts.
	Sets    [][]int32
	MaxSize int
	// Ceiling bounds the gain in the latest step, unless it is nil.
	Ceiling *big.Int
}

func (f *Face) offer(set []int32) {
	const kept = 4
	sets := f.stopped.Sets
	f.stopped.Sets = append(sets[max(0, len(sets)-kept):], f.solution(set))
}
