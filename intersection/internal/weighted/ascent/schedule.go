package ascent

import (
	"slices"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
)

// Schedule is the tuning of the passes. It changes the speed, never the value of the answer.
type Schedule struct {
	// FirstBudget is the steps that a search may take in the first pass, for each element per member.
	FirstBudget int64
	// Growth multiplies the budget between passes.
	Growth int64
	// Allowance is the steps per element that a pass may take, for each round that an auction would need.
	Allowance int64
}

// Tuned is the schedule for use.
var Tuned = Schedule{FirstBudget: 16, Growth: 8, Allowance: 5}

const (
	// A pass is hopeless if it has mended less than one in hopelessShare of at least fairTrial searches.
	fairTrial     = 256
	hopelessShare = 8

	// Searches spread, as on a random graph, if a pass puts off more than one in spreadingShare.
	// Each pass then costs about usualGrowth times the last.
	spreadingShare = 3
	usualGrowth    = 3

	// An auction takes about usualRounds costly rounds, and one more for each bitsPerRound by which
	// the gaps between gains vary. That is judged from so many samples.
	usualRounds  = 3
	bitsPerRound = 2
	samples      = 33
)

// pass is the tally of one pass.
type pass struct {
	searches, tried, mended int64
	budget, spent           int64
}

// losing reports whether the auction is likely to do better. The searches cover n elements, so
// many failures within a budget of more than n in all mean that they go over the same ground.
func (p *pass) losing(n, allowance int64) bool {
	atWorst := (p.searches - p.tried) * p.budget
	hopeless := p.tried >= fairTrial && p.mended*hopelessShare < p.tried && atWorst > n
	atThisPace := p.spent / (p.mended + 1) * p.searches
	return p.spent*hopelessShare > n && (hopeless || min(atWorst, atThisPace) > allowance)
}

// spreading reports whether a finished pass shows that the searches do not stay local: it has put off
// many, and if costs keep growing as since the pass before, the next takes over half its allowance.
func (p *pass) spreading(spentBefore, allowance int64) bool {
	putOff := p.searches - p.mended
	if putOff < fairTrial || putOff*spreadingShare <= p.searches {
		return false
	}
	growth := float64(usualGrowth)
	if spentBefore > 0 {
		growth = float64(p.spent) / float64(spentBefore)
	}
	return growth*float64(p.spent) > float64(allowance/2)
}

// runPasses reports whether it has mended every pending element.
func (a *Ascent) runPasses(plan Schedule, weighing bool) bool {
	if len(a.pending) == 0 {
		return true
	}
	n := int64(len(a.gains))
	allowance := plan.Allowance * n * auctionRounds(a.gains)
	budget := plan.FirstBudget * (1 + n/int64(len(a.slots)+len(a.pending)))
	for spentBefore := int64(0); len(a.pending) > 0; budget *= plan.Growth {
		done := len(a.slots)
		a.first.Meter.ReportOrAbort(work.Progress{Weighing: weighing, Done: done, Total: done + len(a.pending)})
		if len(a.pending) == 1 {
			budget = max(budget, allowance) // no other search could make this one cheaper
		}
		p := pass{searches: int64(len(a.pending)), budget: budget}
		began, putOff := a.steps, a.pending[:0]
		for _, x := range a.pending {
			if p.losing(n, allowance) {
				return false
			}
			switch a.mend(x, budget) {
			case mended:
				p.mended++
			case tooDear:
				putOff = append(putOff, x)
			case noPath:
				a.isBlocked = true
				return false
			}
			p.tried, p.spent = p.tried+1, a.steps-began
		}
		if p.spreading(spentBefore, allowance) {
			return false
		}
		a.pending, spentBefore = putOff, p.spent
	}
	return true
}

// auctionRounds estimates how many costly rounds an auction would take. Each serves one scale of the
// gains, so it needs many where some gains lie far closer together than others.
func auctionRounds(gains []wide.Int) int64 {
	if len(gains) < samples*samples {
		return samples // at this size nothing is costly but setting up another method
	}
	var picked [samples]wide.Int
	for i := range picked {
		picked[i] = gains[i*(len(gains)/samples)]
	}
	slices.SortFunc(picked[:], wide.Compare)
	var gapBits []int
	for i, gain := range picked[1:] {
		if gain != picked[i] {
			gapBits = append(gapBits, gain.Sub(picked[i]).BitLen())
		}
	}
	if len(gapBits) == 0 {
		return usualRounds
	}
	slices.Sort(gapBits)
	quarter := len(gapBits) / 4
	return usualRounds + int64(gapBits[len(gapBits)-1-quarter]-gapBits[quarter])/bitsPerRound
}
