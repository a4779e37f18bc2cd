package weighted

import "example.com/matroidkit/intersection/internal/split"

// After a small change the sets disagree on a few elements, which may lie anywhere. On a random graph a
// search from one of them covers most of the graph before it finds another. Searches from both ends
// meet after about the square root of that.

const (
	// Searches from both ends are tried for at most one disagreement in meetingShare elements.
	meetingShare = 4096
	// meetingGrowth multiplies the steps of a search after both ends have had a turn.
	meetingGrowth = 3
)

// meeting is the budget of the searches from both ends, in steps.
type meeting struct {
	first int64 // for each search of the first turn
	total int64
}

func tunedMeeting(s *split.Split) meeting {
	n, disagreements := int64(s.Len()), int64(s.Disagreements())
	for _, side := range s.Sides {
		if side.Shortcuts().Cocircuit == nil {
			return meeting{} // each step from that end would take a pass over all elements
		}
	}
	if disagreements == 0 || disagreements*meetingShare > n {
		return meeting{}
	}
	// Turning round takes a pass over the elements, so a turn may as well take a part of one.
	return meeting{first: n / (8 * disagreements), total: auctionBudget * n}
}

// meetHalfway searches from both ends in turn, until the sets agree or the budget is spent.
func (s *solver) meetHalfway(budget meeting) {
	meter := s.split.Meter
	until := meter.Steps() + budget.total
	for steps := budget.first; ; steps *= meetingGrowth {
		left := int64(s.split.Disagreements())
		if left == 0 || meter.Steps()+left*steps >= until {
			return
		}
		if s.finder == nil {
			s.changeToPaths()
		}
		for range s.split.Sides {
			for _, start := range s.split.OnlyInFirst() {
				s.finder.Approach(start, s.goal(), steps)
			}
			s.finder.TurnRound()
		}
	}
}
