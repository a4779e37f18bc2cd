package bidding

import (
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// solve holds rounds with a shrinking ε, until the prices can be rounded to a proof.
func (a *auction) solve(q Question, result *Result) {
	budget := roundBudget * int64(len(q.Gains)+fewElements)
	a.report(0, a.Spread>>shrinkBits)
	if !a.holdFirstRound(q, budget) {
		return
	}
	bids, deficits := make([]bid, 0, a.Rows.Rank), make([]int64, 0, a.Rows.Rank)
	for round, goesOn := 1, true; goesOn; round++ {
		bids = a.standing(bids[:0])
		rivals := a.market.rivalCosts(bids)
		if a.lowerIdleBids(rivals) {
			bids = a.standing(bids[:0])
		}
		deficits = a.deficits(deficits[:0], bids, rivals)
		worst := slices.Max(deficits)
		a.record(bids, deficits, result)
		if offset, found := a.findOffset(bids, deficits); found && a.Dropped == 0 {
			result.Excess, result.Shares = wide.Int{}, a.shares(q, bids, offset)
			return
		}
		if goesOn = worst > 1; goesOn {
			epsilon := max(1, worst>>shrinkBits)
			a.report(round, epsilon)
			// Only the bids that overspend by more than the new ε are withdrawn, so the round starts nearly done.
			for i, deficit := range deficits {
				if deficit > epsilon {
					a.withdraw(bids[i])
				}
			}
			goesOn = a.holdRound(epsilon, budget)
		}
		if !goesOn {
			result.Shares, result.Error = a.shares(q, bids, 0), a.unscaled(wide.From(worst+1)).Add(wide.From(1))
		}
	}
}

func (a *auction) report(round int, epsilon int64) {
	roundsLeft := 1 + bits.Len64(uint64(epsilon))/shrinkBits
	a.Meter.ReportOrAbort(work.Progress{Weighing: true, Done: round, Total: round + roundsLeft})
}

func (a *auction) unscaled(amount wide.Int) wide.Int {
	return amount.Lsh(uint(a.Dropped)).Rsh(uint(a.shift))
}

// measureSpread samples the first costs of the elements. A few huge weights should not make the first rounds blind to
// all the rest.
func (a *auction) measureSpread(cost func(item int) int64) {
	const samples, outlierBits = 64, 4
	var costs [samples]int64
	for i := range costs {
		costs[i] = cost(int(int64(i) * int64(len(a.Arcs)) / samples))
	}
	slices.Sort(costs[:])
	if usual := costs[samples/2] - costs[samples/8]; usual > 0 && usual < a.Spread>>(shrinkBits+outlierBits) {
		a.fineEpsilon = usual
	}
}

// holdFirstRound has every row claim all its room.
func (a *auction) holdFirstRound(q Question, budget int64) bool {
	a.waiting = make([]claim, 0, a.Rows.Rank)
	for row, room := range slices.Backward(a.Rows.Of) {
		for range room {
			a.waiting = append(a.waiting, claim{row: int32(row), lost: none})
		}
	}
	fineBudget := budget / 4
	if q.IsGuess {
		// If the size cannot be had, some rows outbid each other without end.
		const spreads = 32
		budget, a.ceiling = budget/4, min(tooDear, spreads*a.Spread)
		defer func() { a.ceiling = tooDear }()
	}
	if a.fineEpsilon > 0 && a.holdRound(a.fineEpsilon, fineBudget) {
		return true
	}
	// Any outliers matter, then. Each of their bits costs a part of a round, which only cheap bids can afford. Package
	// stages has better ways.
	if !flow.Applies(q.Sides) && (a.fineEpsilon > 0 || stages.HasSentinel(wide.List{Short: q.Gains})) {
		return false
	}
	// The more a row has to choose from, the nearer its best two are. But too fine an ε makes prices rise in small steps.
	const coarsest, finest = 8, 32
	choices := int64(len(q.Gains) / a.Rows.Rank)
	return a.holdRound(max(1, a.Spread/min(max(choices*3/2, coarsest), finest)), budget)
}

func members(bids []bid) []int32 {
	set := lists.Map(bids, func(b bid) int32 { return b.element })
	return slices.DeleteFunc(set, func(e int32) bool { return e == none })
}

// lowerIdleBids brings each down to what its row could have in its place, and reports whether any has moved. A row that
// loses an element may leave more room idle instead of taking that back, and its earlier idle bids are then too high.
func (a *auction) lowerIdleBids(rivals []int64) (hasMoved bool) {
	for i, entry := range a.idle.bids {
		if entry.Item == none && entry.Key > rivals[entry.Tag] {
			a.idle.bids[i].Key, hasMoved = max(a.idle.price, rivals[entry.Tag]), true
		}
	}
	a.idle.bids.Init()
	return hasMoved
}

// deficits appends by how much each bid costs its row more than what the row could have in its place: at most ε.
func (a *auction) deficits(out []int64, bids []bid, rivals []int64) []int64 {
	idle := int64(closed)
	if a.idle.limit > 0 {
		idle = a.idle.price
	}
	for _, b := range bids {
		rival := rivals[b.row]
		if b.place != none {
			rival = min(rival, idle)
		}
		out = append(out, max(0, b.cost-rival))
	}
	return out
}

// record keeps the solution of a whole round. No other is better by more than the sum of the deficits.
func (a *auction) record(bids []bid, deficits []int64, result *Result) {
	var total wide.Int
	for _, deficit := range deficits {
		total = total.Add(wide.From(deficit))
	}
	if a.Dropped > 0 { // each member of a better solution may have lost up to one unit
		total = total.Add(wide.From(int64(a.Rows.Rank)))
	}
	result.Set, result.Excess = members(bids), a.unscaled(total)
}

// findOffset looks for an amount to take off all prices, before they are rounded down to whole units of 2^shift.
//
// Rounding keeps the order of the prices, and of the costs in a row, and whether a set is best depends on nothing else.
// A bid with a deficit would be its row's best at a price that is lower by as much. So it is, after rounding, if both
// prices round alike. With ε = 1 each price rules out one offset, and a unit is more than there are prices.
func (a *auction) findOffset(bids []bid, deficits []int64) (offset int64, found bool) {
	unit, worst := int64(1)<<a.shift, slices.Max(deficits)
	if worst == 0 || worst >= unit {
		return 0, worst == 0
	}
	changes := make([]int32, 2*unit+1) // in how many bids rule out an offset; twice round the circle
	for i, b := range bids {
		deficit := max(0, deficits[i]-b.rebate)
		first := (b.price - deficit + 1) & (unit - 1)
		changes[first]++
		changes[first+deficit]--
	}
	for i := range changes[1:] {
		changes[i+1] += changes[i]
	}
	for offset := range unit {
		if changes[offset] == 0 && changes[unit+offset] == 0 {
			return offset, true
		}
	}
	return 0, false
}

// shares gives each element the rounded price of its place as its share in the market, and returns those of Sides[0].
func (a *auction) shares(q Question, bids []bid, offset int64) []wide.Int {
	// What has no place must be its row's last choice.
	dearest := max(0, a.floor.price, a.idle.price)
	for _, b := range bids {
		dearest = max(dearest, b.price)
	}
	dearest += a.Spread
	var zero int64 // at any size, the certificate has its level there
	if q.Size == scaling.AnySize {
		zero = (a.floor.price - offset) >> a.shift
	}
	shares := make([]wide.Int, len(q.Gains))
	a.market.eachPrice(func(e int32, price int64) {
		if shares[e] = wide.From((min(price, dearest)-offset)>>a.shift - zero).Lsh(uint(a.Dropped)); a.Side == 0 {
			shares[e] = q.Gains[e].Sub(shares[e])
		}
	})
	return shares
}
