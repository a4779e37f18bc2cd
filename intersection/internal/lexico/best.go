package lexico

import (
	"errors"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/lexico/slack"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/intersection/internal/weighted/face"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// Best returns a set of the face that is best for a step.
//
// Slack elements are many and alike, and slow a fresh solve several times over. So it first solves within the caps.
// That set mostly meets the least counts too, and if not, its split is a good start for the slack elements.
func (f *Face) Best(s model.Step) (outcome, error) {
	gains := f.gainsOf(s)
	f.stopped.Ceiling = nil
	if len(f.open) == 0 || len(f.set) == 0 || gains.AllEqual() && !s.HasLoads() {
		return outcome{s, f.set, gains}, nil // no exchange is possible, or none changes the total
	}
	o := outcome{step: s, set: f.set}
	if s.HasLoads() {
		if even, ok := f.evenByLevels(s); ok {
			return even, nil
		}
	} else if !f.hasLittleSlack() {
		var err error
		o.set, o.shares, err = f.bestWithinCaps(s, gains)
		if err != nil || f.admits(o.set) {
			return o, err
		}
	}
	return f.bestWithSlack(o, gains)
}

// hasLittleSlack reports whether both sides are quotas, of which one has least counts that leave little room, as after
// an even goal. The best set within the caps would then seldom meet them, and the slack elements cost next to nothing.
func (f *Face) hasLittleSlack() (isLittle bool) {
	const membersPerSlack = 8
	for _, side := range f.sides {
		if side.Tree == nil {
			return false
		}
		if side.HasLeast() {
			span := side.Tree.Span(nil)
			room := span.Most(counts.Outside) - span.Least(counts.Outside)
			isLittle = isLittle || room > 0 && room*membersPerSlack <= len(f.set)
		}
	}
	return isLittle
}

// evenByLevels serves a step of even loads if neither side has classes within classes, and its set meets the least
// counts of the other side.
func (f *Face) evenByLevels(s model.Step) (_ outcome, ok bool) {
	own := branchless.OneIf(s.Even[0] == nil)
	tree, origin := f.sides[own].Tree.Binding(s.Even[own])
	columns := f.sides[1-own].Classes()
	if !tree.IsFlat() || columns == nil || f.levels[1-own] != nil {
		return outcome{}, false
	}
	loads := flow.Loads{Least: tree.Least, Taken: tree.Taken, Size: len(f.set)}
	for node, whole := range origin {
		if !s.Even[own].Has(whole) {
			loads.Taken[node] = flow.Uncounted
		}
	}
	set, shares := flow.Between(tree.Classes(), columns, f.meter).Even(loads)
	for e := 0; own == 1 && e < len(shares); e++ {
		shares[e] = -shares[e]
	}
	return outcome{s, set, wide.FromInts(shares)}, len(set) == len(f.set) && f.admits(set)
}

// exactDepths returns levels that favor the classes with an exact count, on each side that has some and others.
func (f *Face) exactDepths() (levels [2][]int32) {
	for i, side := range f.sides {
		if side.HasLeast() {
			levels[i] = side.Tree.ExactDepths()
		}
	}
	return levels
}

func (f *Face) bestWithinCaps(s model.Step, gains wide.List) (set []int32, shares wide.List, err error) {
	levels := f.exactDepths()
	for i, own := range f.levels {
		if own != nil {
			levels[i] = own
		}
	}
	w := weighing{gains: gains, start: f.set, favored: f.set, isLargest: f.isLargest}
	w.barriers = face.Between(levels, face.Reach(gains.BitLen(), 2*len(w.start)))
	var known stages.Result
	opened := f.opened
	f.opened = nil
	goesOn := opened != nil && w.barriers.IsEmpty() && len(f.set) <= len(opened.Largest.Set)
	if goesOn {
		known, err = opened.Weigh(len(f.set))
	}
	if !goesOn || errors.Is(err, scaling.ErrStale) {
		w.sides, err = f.holdCaps()
		if err != nil {
			return nil, shares, err
		}
		known, err = w.solve()
	}
	if known.Common {
		f.offer(known.Set)
	}
	if known.Set != nil && w.barriers.IsEmpty() {
		f.stopped.Ceiling = new(big.Int).Add(gains.Sum(known.Set), s.Gains.Sum(f.taken))
		if err != nil {
			f.stopped.Ceiling.Add(f.stopped.Ceiling, known.Excess)
		}
	}
	return known.Set, known.Shares, err
}

// bestWithSlack goes on from the best set within the caps, if that has shares.
func (f *Face) bestWithSlack(capped outcome, gains wide.List) (outcome, error) {
	s := capped.step
	slacked, err := slack.New(f.sides, f.len(), len(f.set), s.Even)
	if err != nil {
		return outcome{}, err
	}
	w := weighing{
		sides: model.HoldBoth(slacked.Matroids, f.meter), gains: slacked.Gains(gains, s.Even),
		start: slacked.Extend(f.set), favored: slacked.Extend(capped.set),
	}
	if capped.shares.Len() > 0 {
		w.shares = slacked.Shares(gains, capped.shares, capped.set)
	}
	var levels [2][]int32
	for i, own := range f.levels {
		if own != nil {
			levels[i] = slices.Concat(own, make([]int32, slacked.Len()-f.len()))
		}
	}
	w.barriers = face.Between(levels, face.Reach(w.gains.BitLen(), 2*len(w.start)))
	known, err := w.solve()
	if known.Common {
		f.offer(known.Set)
	}
	if err != nil {
		return outcome{}, err
	}
	return outcome{s, slacked.Elements(known.Set), known.Shares.Prefix(f.len())}, nil
}

// weighing is one weighted solve among the sets that cross no barrier.
type weighing struct {
	sides    [2]*exchange.Side
	gains    wide.List
	barriers face.Barriers
	start    []int32 // one such set, which has the size
	// isLargest allows the ascent. Slack elements rule it out: they share one class, so no search stays local.
	isLargest bool

	// These are where the solve goes on from. The shares may be empty.
	favored []int32
	shares  wide.List
}

// solve has the barriers keep it to the face, and takes them off the shares again.
func (w *weighing) solve() (known stages.Result, err error) {
	isWarm, shares := w.shares.Len() > 0 || !w.barriers.IsEmpty(), w.shares
	if shares.Len() == 0 {
		shares = w.gains
	}
	gains, shares := w.barriers.Added(w.gains, shares)
	sizes := weighted.OneSize
	if w.isLargest {
		sizes = weighted.AmongLargest
	}
	problem := weighted.Problem{Sides: w.sides, Gains: gains, Sizes: sizes}
	// On a network a fresh solve is the faster, by far if its classes are large.
	if isWarm && !flow.Applies(w.sides) && !gains.IsLong() && !shares.IsLong() {
		change := wide.From(1).Lsh(uint(w.gains.BitLen()))
		known, err = problem.Continue(w.start, scaling.Earlier{Set: w.favored, Shares: shares.Short, Change: change})
	} else {
		known, err = problem.Improve(w.start)
	}
	if err == nil && w.barriers[0].Len() > 0 {
		known.Shares = known.Shares.Minus(w.barriers[0])
	}
	return known, err
}
