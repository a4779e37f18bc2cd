package ordered

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/seats"
	"example.com/matroidkit/intersection/internal/stages"
	"example.com/matroidkit/intersection/internal/strategy"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Best returns a set of the face that is best for a step.
//
// Seats are many and alike, and slow a fresh solve several times over. So it first solves within the caps.
// That set mostly meets the least counts too, and if not, its split is a good start for the seats.
func (f *Face) Best(s Step) (Outcome, error) {
	gains := f.gainsOf(s)
	f.stopped.Ceiling = nil
	if len(f.open) == 0 || len(f.set) == 0 || gains.AllEqual() && !s.hasLoads() {
		return Outcome{s, f.set, gains}, nil // no exchange is possible, or none changes the total
	}
	o := Outcome{step: s, set: f.set}
	if !s.hasLoads() {
		var err error
		o.set, o.shares, err = f.bestWithinCaps(s, gains)
		if err != nil || f.admits(o.set) {
			return o, err
		}
	}
	return f.bestWithSeats(o, gains)
}

func (f *Face) bestWithinCaps(s Step, gains wide.List) (set []int32, shares wide.List, err error) {
	w := weighing{gains: gains, levels: f.levels, start: f.set, favored: f.set, isLargest: f.isLargest}
	for i, side := range f.sides {
		if side.HasLeast() {
			w.levels[i] = side.Tree.ExactDepths()
		}
	}
	var known stages.Result
	opened := f.opened
	f.opened = nil
	if opened != nil && !w.hasLevels() && len(f.set) <= opened.size {
		err = opened.solver.Best(len(f.set))
		known = opened.solver.Known()
	} else {
		w.sides, err = f.holdCaps()
		if err != nil {
			return nil, shares, err
		}
		known, err = w.solve()
	}
	if known.Common {
		f.offer(known.Set)
	}
	if known.Set != nil && !w.hasLevels() {
		f.stopped.Ceiling = new(big.Int).Add(gains.Sum(known.Set), s.Gains.Sum(f.taken))
		if err != nil {
			f.stopped.Ceiling.Add(f.stopped.Ceiling, known.Excess)
		}
	}
	return known.Set, known.Shares, err
}

// bestWithSeats goes on from the best set within the caps, if that has shares.
func (f *Face) bestWithSeats(capped Outcome, gains wide.List) (Outcome, error) {
	s := capped.step
	model, err := seats.New(f.sides, f.len(), len(f.set), s.Even)
	if err != nil {
		return Outcome{}, err
	}
	w := weighing{
		sides: f.hold(model.Matroids), gains: model.Gains(gains, s.Even),
		start: model.Extend(f.set), favored: model.Extend(capped.set),
	}
	if capped.shares.Len() > 0 {
		w.shares = model.Shares(gains, capped.shares, capped.set)
	}
	for i, side := range f.sides {
		levels := f.levels[i]
		if side.Tree == nil && levels != nil {
			w.levels[i] = slices.Concat(levels, make([]int32, model.Len()-f.len()))
		}
	}
	known, err := w.solve()
	if known.Common {
		f.offer(known.Set)
	}
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{s, model.Elements(known.Set), known.Shares.Prefix(f.len())}, nil
}

// weighing is one weighted solve among the sets that are full from each level upwards.
type weighing struct {
	sides  [2]*exchange.Side
	gains  wide.List
	levels [2][]int32
	start  []int32 // one such set, which has the size
	// isLargest allows the ascent. Seats rule it out: they share one class, so no search stays local.
	isLargest bool

	// These are where the solve goes on from. The shares may be empty.
	favored []int32
	shares  wide.List
}

func varies(levels []int32) bool { return len(levels) > 0 && slices.Min(levels) < slices.Max(levels) }

func (w *weighing) hasLevels() bool { return varies(w.levels[0]) || varies(w.levels[1]) }

// reach returns the bits within which the totals of two sets of a size differ.
func reach(gains wide.List, size int) int { return gains.BitLen() + 1 + bits.Len(uint(size)) }

// solve keeps to the face as package face does: it leaves the matroids and their shortcuts as they are,
// and parts the levels by a barrier that no gain pays for. The barrier is taken off the shares again.
func (w *weighing) solve() (stages.Result, error) {
	size, gains, shares := len(w.start), w.gains, w.shares
	isWarm := shares.Len() > 0 || w.hasLevels()
	if shares.Len() == 0 {
		shares = gains
	}
	var barriers [2]wide.List
	for i, levels := range w.levels {
		if varies(levels) {
			barriers[i] = wide.FromInts(levels).Lsh(reach(w.gains, size))
			gains = gains.Add(barriers[i])
		}
	}
	if barriers[0].Len() > 0 {
		shares = shares.Add(barriers[0])
	}
	sizes := strategy.OneSize
	if w.isLargest {
		sizes = strategy.AmongLargest
	}
	solver, done := strategy.New(w.sides, gains, sizes), false
	var err error
	if isWarm && !gains.IsLong() && !shares.IsLong() {
		change := wide.From(1).Lsh(uint(w.gains.BitLen()))
		done, err = solver.Continue(w.start, weighted.Earlier{Set: w.favored, Shares: shares.Short, Change: change})
	}
	if !done {
		err = solveAfresh(solver, w.start)
	}
	known := solver.Known()
	if err == nil && barriers[0].Len() > 0 {
		known.Shares = known.Shares.Minus(barriers[0])
	}
	return known, err
}

// solveAfresh finds the best set that is as large as start.
func solveAfresh(solver *strategy.Solver, start []int32) error {
	if _, err := solver.Largest(start); err != nil {
		return err
	}
	return solver.Best(len(start))
}
