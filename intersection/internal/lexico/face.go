// Package lexico optimizes lexicographically: it meets one goal after another, each among the solutions that are best
// so far. It also serves least counts, the ties and why.
//
// Source: complementary slackness for Frank's weight splitting. The best solutions are an optimal face: the sets that
// are best on each side alone, under that side's shares. On a side of counts, that narrows the counts. In any other
// matroid it sorts the elements into levels, and a set of the face is full from each level upwards.
//
// Invariant: the face holds just the solutions that are best by the goals so far, and all have one size. For any size,
// spare elements that both sides allow fill each solution up to a common one.
//
// Complexity: one weighted solve for each step of a goal, and a second if the first misses a least count. Elements on
// which all sets of the face agree are decided, so a later goal is often solved on a small part of the problem.
//
// Read solve.go, and then face.go, size.go and best.go.
package lexico

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/lexico/ties"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Face is the solutions that are still in the running, with one of them. Its methods may abort; see package
// work. Unless they say otherwise, they take and return positions in the whole ground set.
type Face struct {
	meter *work.Meter
	whole [2]model.Side
	n     int

	taken, open []int32
	spare       int
	// The rest is on the open elements, numbered from 0, and then the spare ones.
	sides  [2]model.Side
	levels [2][]int32 // nil for counts, or if there is only one
	set    []int32
	// isLargest says that not even the caps allow a larger set.
	isLargest bool

	// heights order the components of the latest graph of ties, for the next split. They are nil if it has none.
	heights []int32
	// opened has found the largest size within the caps, and can go on to the first step. It may be nil.
	opened *weighted.Opened

	stopped soFar
}

// New returns the face of all solutions that hold what is taken, and otherwise only open elements. It
// has no set until [Face.Largest] has found one.
func New(whole [2]model.Side, n int, taken, open []int32, meter *work.Meter) *Face {
	return &Face{meter: meter, whole: whole, n: n, taken: taken, open: open}
}

func (f *Face) len() int { return len(f.open) + f.spare }

func (f *Face) takeMinors() error {
	var errs [2]error
	for i, side := range f.whole {
		f.sides[i], errs[i] = side.Minor(f.taken, f.open, f.spare, f.meter)
	}
	return errors.Join(errs[:]...)
}

func (f *Face) holdCaps() ([2]*exchange.Side, error) {
	caps, err := model.CapsOf(f.sides)
	if err != nil {
		return [2]*exchange.Side{}, err
	}
	return model.HoldBoth(caps, f.meter), nil
}

func (f *Face) admits(set []int32) bool { return f.sides[0].Admits(set) && f.sides[1].Admits(set) }

// inWhole returns the positions of open elements, and drops all that come after those.
func (f *Face) inWhole(elements []int32) []int32 {
	positions := bitset.New(f.n)
	for _, e := range elements {
		if int(e) < len(f.open) {
			positions.Add(f.open[e])
		}
	}
	return positions.Members()
}

func (f *Face) solution(set []int32) []int32 {
	return bitset.New(f.n, slices.Concat(f.taken, f.inWhole(set))...).Members()
}

// Set returns the face's own solution, in ascending order.
func (f *Face) Set() []int32 { return f.solution(f.set) }

// isWhole reports whether all elements are open, and in their own order. A list of all then needs no copy.
func (f *Face) isWhole() bool { return len(f.open) == f.n && slices.IsSorted(f.open) }

func (f *Face) onOpen(gains wide.List) wide.List {
	if f.isWhole() {
		return gains
	}
	return gains.Pick(f.open)
}

func (f *Face) gainsOf(s model.Step) wide.List { return f.onOpen(s.Gains).Padded(f.len()) }

// outcome is a set of a face that is best for a step, with its first shares.
type outcome struct {
	step   model.Step
	set    []int32
	shares wide.List
}

// Move makes an outcome's set the face's own, and leaves the face as wide as it is.
func (f *Face) Move(o outcome) { f.set = o.set }

// SetOf returns an outcome's solution.
func (f *Face) SetOf(o outcome) []int32 { return f.solution(o.set) }

// Unbeaten returns the outcome of a step in which no open member gains less than zero, and no open outsider
// more. The face's own set is then best, with all of each gain on the first side.
func (f *Face) Unbeaten(s model.Step) outcome { return outcome{s, f.set, f.gainsOf(s)} }

// Narrow keeps the solutions that are as good as an outcome, and decides all that they agree on. It
// returns a function that gives the witness of package ties for the rest.
func (f *Face) Narrow(o outcome) (witness func() (outward, homeward []int32), err error) {
	f.set, f.opened = o.set, nil
	g := ties.New(len(f.open), f.spare, f.set)
	both := [2]wide.List{o.shares, f.gainsOf(o.step).Minus(o.shares)}
	first := branchless.OneIf(f.sides[0].Tree == nil) // quotas go first, since one that is free makes the other side easy
	for _, i := range [2]int{first, 1 - first} {
		shares := both[i]
		if tree := f.sides[i].Tree; tree != nil {
			g.AddTree(i, tree, tree.Tighten(shares, f.set, o.step.Even[i]))
			f.whole[i].Tree = f.whole[i].Tree.Adopt(tree)
		} else {
			f.levels[i] = wide.Refine(f.levels[i], shares.Keys())
			g.AddMatroid(i, model.Hold(f.sides[i].Matroid, i+1, f.meter), f.levels[i])
		}
	}
	g.Close()

	open := f.open
	witness = func() (outward, homeward []int32) {
		outward, homeward = g.Witness()
		inWhole := func(e int32) int32 {
			if e == ties.Nothing {
				return e
			}
			return open[e]
		}
		return lists.Map(outward, inWhole), lists.Map(homeward, inWhole)
	}
	f.heights = nil
	if len(open) > 0 {
		f.heights = make([]int32, f.n)
		for e, height := range g.Heights() {
			f.heights[open[e]] = height
		}
	}
	f.keep(g.OnCycles())
	return witness, f.takeMinors()
}

// keep decides all open elements but some, as the face's set has them.
func (f *Face) keep(kept []int32) {
	all := append(slices.Clone(kept), lists.Range[int32](f.len())[len(f.open):]...)
	renamed := lists.Filled(f.len(), int32(-1))
	for i, e := range all {
		renamed[e] = int32(i)
	}
	var set []int32
	f.taken = slices.Clip(f.taken)
	for _, e := range f.set {
		if renamed[e] >= 0 {
			set = append(set, renamed[e])
		} else {
			f.taken = append(f.taken, f.open[e])
		}
	}
	f.set, f.open = set, lists.Pick(f.open, kept)
	for i, levels := range f.levels {
		if levels != nil {
			f.levels[i] = wide.Refine(nil, wide.FromInts(lists.Pick(levels, all)).Short)
		}
	}
}

// Open lists the elements that are not decided.
func (f *Face) Open() []int32 { return f.open }

// Split returns an outcome's first shares for all elements, or an empty list if they are all zero.
//
// The elements that the latest [Face.Narrow] decided were not in the solve, yet may have exchanges that
// lose nothing so far. All of those lead from one component down to another. So each element also gets its
// height, in a unit that no other difference makes up for, and from then on those exchanges lose.
func (f *Face) Split(o outcome) wide.List {
	shares := o.shares
	if f.spare > 0 {
		// All spare elements have one share. With that at zero, they need not be mentioned.
		shares = shares.Plus(new(big.Int).Neg(shares.Big(int32(len(f.open)))))
	}
	split := shares.Prefix(len(f.open))
	if !f.isWhole() || shares.IsLong() != (shares.BitLen() > wide.ShortBits) {
		split = wide.NewList(f.n, shares.BitLen())
		split.Put(f.open, shares)
	}
	if f.heights != nil {
		const margin = 4 // an exchange adds up two shares, two gains and two marginal loads
		unit := max(split.BitLen(), o.step.Gains.BitLen(), bits.Len(uint(2*f.n))) + margin
		split = split.AddShifted(f.heights, unit)
	}
	if split.BitLen() == 0 {
		return wide.List{}
	}
	return split
}
