package search

import (
	"cmp"
	"math"
	"slices"
)

const (
	// The penalty starts at a share of a typical gain: a gentle one for a good solution, or a hasty one for any.
	gentlePenalty, hastyPenalty = 0.01, 1
	penaltyGrowth, maxPenalty   = 1.5, 16
	// The reward for staying, the further penalty for each refusal, and the noise are shares of the penalty.
	rewardShare, refusalShare, noiseShare = 0.25, 0.2, 0.1
	// A multiplier's first raise takes about firstRaise of a typical gain. It doubles, up to maxRaises times.
	firstRaise, maxRaises = 0.004, 30
	// At the full penalty, a repair ends after stallRounds that have not cut its conflicts by one in stallShare.
	stallRounds, stallShare, repairRounds = 16, 16, 200
)

// repair is a penalty method that drives the relaxation to a solution, much as a feasibility pump does.
//
// In each round the exact matroids choose a set, and the other rules say which of its members can stay. For the next
// round those get a reward, and whatever has no room beside them a penalty. Both grow until they outweigh the gains,
// so the changes get fewer. Where a penalty has to be paid, the newcomer stays and another member goes, as along an
// augmenting path. A violated budget has its multiplier raised instead.
type repair struct {
	node        *node
	multipliers []float64
	raised      []int // how often each has been
	// status has, for each element, 1 if it may stay, −1 if it has no room, and else 0.
	status []float64
	// refusals counts how often each has been turned away. That is penalized too, or two would take turns for ever.
	refusals []float64
}

func (d bundleDual) repairOrAbort(isHasty bool) {
	n, share := d.node, gentlePenalty
	if isHasty {
		share = hastyPenalty
	}
	if !n.tree.uses(penaltyRepair) {
		return
	}
	rep := &repair{node: n, multipliers: slices.Clone(d.multipliers()), raised: make([]int, len(n.rows))}
	rep.status, rep.refusals = make([]float64, len(n.elements)), make([]float64, len(n.elements))
	penalty, fewest, stale := 0.0, math.MaxInt, 0
	for round := 0; round < repairRounds && stale < stallRounds; round++ {
		rep.price(penalty)
		set := n.bestOrAbort()
		plane := n.plane(set)
		typical := n.typicalGain(plane)
		isRaised, conflicts := rep.raise(plane.Slack, typical), rep.resolveConflicts(set)
		if conflicts == 0 && !isRaised {
			n.offer(plane)
			return
		}
		if conflicts > 0 {
			penalty = min(max(penalty*penaltyGrowth, share*typical), maxPenalty*typical)
		}
		if n.tree.parent != nil && conflicts < fewest {
			n.roundGreedilyOrAbort(rep.status)
		}
		stale++
		if conflicts < fewest-fewest/stallShare || penalty < typical {
			stale = 0
		}
		fewest = min(fewest, conflicts)
	}
	n.roundGreedilyOrAbort(rep.status)
}

func (rep *repair) price(penalty float64) {
	n := rep.node
	n.price(rep.multipliers)
	// Without a little noise, elements that tie would all change places at once, and never spread out.
	spread := max(n.tree.unit/2, penalty*noiseShare)
	for e, status := range rep.status {
		n.lagrangian[e] += penalty * (min(status, rewardShare*status) - refusalShare*rep.refusals[e])
		n.lagrangian[e] += spread * n.tree.random.Float64()
	}
}

// raise reports whether it has raised the multiplier of any violated limit that does more than count.
func (rep *repair) raise(slacks []float64, typical float64) (isRaised bool) {
	for j, slack := range slacks {
		if r := &rep.node.rows[j]; r.isViolated(slack) && !r.isCount && rep.raised[j] < maxRaises {
			rep.multipliers[j] += math.Ldexp(firstRaise*typical*math.Sqrt(float64(len(r.members))), rep.raised[j])
			rep.raised[j]++
			isRaised = true
		}
	}
	return isRaised
}

// resolveConflicts sets the status, and returns how many members of the set have no room.
func (rep *repair) resolveConflicts(set []int32) (conflicts int) {
	n := rep.node
	// Newcomers choose first, or the same one would be turned away for ever.
	order := slices.Clone(set)
	slices.SortStableFunc(order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(rep.status[a], rep.status[b]), cmp.Compare(n.lagrangian[b], n.lagrangian[a]))
	})
	chosen := n.newGreedySet(n.sides[n.tree.program.Exact:], func(r *row) bool { return r.isCount })
	clear(rep.status)
	for _, e := range order {
		if chosen.fits(e) {
			chosen.add(e)
			rep.status[e] = 1
		} else {
			conflicts++
			rep.refusals[e]++
		}
	}
	for e := range rep.status {
		if rep.status[e] == 0 && !chosen.fits(int32(e)) {
			rep.status[e] = -1
		}
	}
	return conflicts
}
