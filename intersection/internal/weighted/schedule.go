package weighted

import "example.com/matroidkit/intersection/internal/split"

// The tuning of the two methods. It changes the speed, never the value of the answer. Budgets are
// in steps of the meter for each element.
const (
	// auctionBudget is about what a round of the auction takes when it goes well.
	auctionBudget = 24
	// pathsPerAuction divides the budget of a stuck auction, to give that of the paths after it.
	pathsPerAuction = 4
	// With rankings on both sides the auction is so fast that paths open only if there are at most
	// fewDisagreements, and then within fewPathsBudget.
	fewDisagreements = 64
	fewPathsBudget   = 4

	// shrinkBits is the power of two by which ε is divided between rounds.
	shrinkBits = 3
	// widenBits is the power of two by which a first ε is multiplied if it proves too fine.
	widenBits = 3 * shrinkBits

	// The typical spread of the gains is that between the element an eighth of the way down and
	// the median, times 2^typicalBits. It counts only if the whole is 2^outlierBits times as wide.
	typicalFrom, typicalTo = 8, 2
	typicalBits            = 3
	outlierBits            = 4

	// pathsPerReport is how often the opening paths report their progress.
	pathsPerReport = 4096
)

// pathsBudget returns the steps that paths may have taken, when they have mended so many
// disagreements of a total.
type pathsBudget func(mended, total int) int64

// schedule shares the work between the two methods, in steps.
type schedule struct {
	meeting meeting                   // for paths from both ends
	opening pathsBudget               // for paths, before there is any auction
	auction int64                     // for the auction's first try in each round
	relief  func(auction int64) int64 // for paths, after the auction has used up a budget
}

func tunedSchedule(s *split.Split) schedule {
	n := int64(len(s.Shares))
	ranked := s.Sides[split.First].RanksCocircuitsCheaply() && s.Sides[split.Second].Shortcuts().RankCircuits != nil
	opening := func(mended, total int) int64 {
		switch {
		case !ranked:
			// Paths go on while they keep the pace at which they would beat one round of the auction.
			return n + auctionBudget*n*int64(mended)/int64(total)
		case total <= fewDisagreements:
			return fewPathsBudget * n
		}
		return 0
	}
	return schedule{
		meeting: tunedMeeting(s),
		opening: opening,
		auction: auctionBudget * n,
		relief:  func(auction int64) int64 { return auction / pathsPerAuction },
	}
}
