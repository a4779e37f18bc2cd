package stages

import (
	"math/big"
	"math/bits"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/weighted"
)

// leastGapBits is the least gap between a sentinel and the other gains that repays a stage.
const leastGapBits = 12

// findSentinel returns a magnitude such that each gain is near to it, to its negative or to zero: so
// near that all the differences together are less than it. If there is none, it returns nil. The length
// is that of the longest gain.
func findSentinel(gains wide.List, length int) *big.Int {
	// The sentinel has at least length − 1 bits, so n differences of restBits add up to less.
	restBits := length - 2 - max(leastGapBits, bits.Len(uint(gains.Len())))
	if restBits <= 0 {
		return nil
	}
	var sentinel *big.Int
	var gain, rest big.Int
	hasSmall := false
	for e := range gains.Len() {
		rest.Abs(gains.Read(e, &gain))
		switch {
		case rest.BitLen() <= restBits:
			hasSmall = true
		case sentinel == nil:
			sentinel = new(big.Int).Set(&rest)
		case rest.Sub(&rest, sentinel).BitLen() > restBits:
			return nil
		}
	}
	if !hasSmall {
		return nil
	}
	return sentinel
}

// advanceToSentinel prepares a stage for a sentinel among the rests. The closed shares count barriers,
// which may be worth anything from 2^reach to twice that: here, a whole number of sentinels.
func (s *Solver) advanceToSentinel(set []int32, closed [2][]wide.Int, reach int, sentinel *big.Int) {
	barrierBits := uint(reach - sentinel.BitLen() + 1)
	for e := range s.stage {
		closed[0][e] = closed[0][e].Lsh(barrierBits)
		s.stage[e] = closed[0][e].Add(closed[1][e].Lsh(barrierBits))
	}
	s.settle(closed[0], new(big.Int).Neg(sentinel))
	s.takeSentinels(sentinel)
	s.prepared = weighted.PrepareAfter(weighted.Earlier{Set: set, Shares: closed[0], Change: wide.From(1)}, s.stage)
}

// takeSentinels moves any sentinel out of each rest, into the gain of the stage as 1 or −1.
func (s *Solver) takeSentinels(sentinel *big.Int) {
	s.sentinel, s.unit, s.restBits = sentinel, sentinel.BitLen()-1, 0
	for e, rest := range s.rest {
		switch {
		case rest.BitLen() < s.unit:
		case rest.Sign() > 0:
			s.stage[e] = s.stage[e].Add(wide.From(1))
			rest.Sub(rest, sentinel)
		default:
			s.stage[e] = s.stage[e].Sub(wide.From(1))
			rest.Add(rest, sentinel)
		}
		s.restBits = max(s.restBits, rest.BitLen())
	}
}
