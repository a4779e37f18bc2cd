package weighted

import (
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/flow"
	"example.com/matroidkit/intersection/internal/weighted/ascent"
	"example.com/matroidkit/intersection/internal/weighted/bidding"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// This file has the methods that are tried before package stages. Each may give up, or answer its first stage.

// firstGains returns the gains, or their first stage if they are too long for one solve.
func (s *solver) firstGains() (gains []wide.Int, inStages bool) {
	if s.Gains.IsLong() || s.Gains.BitLen() > scaling.GainBits(s.Gains.Len()) {
		return s.staged().FirstGains(), true
	}
	return s.Gains.Short, false
}

func (s *solver) buildNetwork(gains []wide.Int) (err error) {
	if s.network == nil {
		if s.network, err = flow.New(s.Sides); err == nil {
			s.network.Weigh(gains, s.Sizes == AnySize)
		}
	}
	return err
}

// keep takes a set that is best under the first gains, as its shares prove.
func (s *solver) keep(set []int32, shares []wide.Int, inStages bool) {
	if inStages {
		s.stages.AdoptFirst(scaling.Result{Set: set, Common: true, Shares: shares})
		s.isAdopted = true
	} else {
		s.best = stages.Result{Set: set, Common: true, Excess: new(big.Int), Shares: wide.List{Short: shares}}
	}
}

// ascend tries shortest paths, and keeps what they prove.
func (s *solver) ascend(weighing bool) (found ascent.Result, err error) {
	if s.Sizes == OneSize || !ascent.Suits(s.Sides) && !flow.Applies(s.Sides) {
		return found, nil
	}
	gains, inStages := s.firstGains()
	if (wide.List{Short: gains}).AllEqual() {
		return found, nil // only the size counts, and phases find that sooner than paths
	}
	q := ascent.Question{Sides: s.Sides, Gains: gains, AnySize: s.Sizes == AnySize, Weighing: weighing, Plan: ascent.Tuned}
	solve := ascent.Solve
	if flow.Applies(s.Sides) {
		if err := s.buildNetwork(gains); err != nil {
			return found, err
		}
		// The network's searches need exact 64-bit gains, and read a whole row at each step. Without those, the general
		// ascent takes their place. Large columns slow either, and are left to the auction.
		suitsNetwork := s.network.Dropped == 0 && s.network.HasShortRows()
		switch {
		case suitsNetwork && s.network.HasSmallColumns():
			solve = s.network.Ascend
		case suitsNetwork || !ascent.Suits(s.Sides):
			return found, nil
		}
	}
	found, err = solve(q)
	if found.Shares != nil {
		s.keep(found.Set, found.Shares, inStages)
	}
	return found, err
}

// bid has the classes of one side bid, if it only counts. Its result is empty if they do not.
func (s *solver) bid(q bidding.Question) (found bidding.Result, err error) {
	if s.isAdopted || !bidding.Suits(s.Sides) {
		return found, nil
	}
	if q.Gains, _ = s.firstGains(); (wide.List{Short: q.Gains}).AllEqual() {
		return found, nil
	}
	if err := s.buildNetwork(q.Gains); err != nil {
		return found, err
	}
	q.Sides, q.Network, s.network = s.Sides, s.network, nil
	return bidding.Solve(q)
}

// guessSize has them bid for the lesser rank, and reports whether that can be had.
func (s *solver) guessSize() (isRight bool, _ error) {
	found, err := s.bid(bidding.Question{IsGuess: true})
	if found.Set != nil {
		s.takeBase(found.Set, found.Spanned)
		return true, s.settle(found, len(found.Set), err)
	}
	if s.wrongGuess = found.Guess; found.Guess > 0 {
		s.largest.Bound = found.Guess
	}
	if len(found.Part) > len(s.opening) {
		s.opening, s.largest.Set = found.Part, found.Part
	}
	return false, err
}

// settle keeps what an auction has found by the time that it ended. If that is near to a proof, package scaling goes
// the rest of the way.
func (s *solver) settle(found bidding.Result, size int, ended error) error {
	if found.Set == nil {
		return ended
	}
	gains, inStages := s.firstGains()
	if !inStages {
		s.best = stages.Result{Set: found.Set, Common: true, Excess: found.Excess.Big()}
	}
	if ended == nil && !found.IsExact() {
		var rest stages.Result
		earlier := scaling.Earlier{Set: found.Set, Shares: found.Shares, Change: found.Error}
		rest, ended = Problem{Sides: s.Sides, Gains: wide.List{Short: gains}}.weighFrom(earlier, s.largest, size)
		found.Set, found.Shares = rest.Set, rest.Shares.Short
	}
	if ended == nil {
		s.keep(found.Set, found.Shares, inStages)
	}
	return ended
}
