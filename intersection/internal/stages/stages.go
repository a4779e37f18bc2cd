// Package stages solves exactly for gains of any length, as floats of very different magnitudes are.
//
// A stage rounds the gains to as many leading bits as package weighted can take, and solves for those.
// What the rounding left over can add only so much to any solution. Its split then shows which
// solutions can still win: those in an optimal face (see package face). Within the face, the wide
// gaps between shares decide nothing more, so they are closed up. That makes the gains short again,
// and the next stage goes on from the same split with the next bits.
//
// What each stage takes off the shares is kept. Added to the shares of the last stage, it gives one
// exact split for the gains as they were.
package stages

import (
	"math/big"
	"math/bits"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/face"
	"example.com/matroidkit/intersection/internal/weighted"
)

// Result is a weighted.Result in integers of any length.
type Result struct {
	Set    []int32
	Excess *big.Int
	Common bool
	Shares wide.List
}

// Solver holds the gains of one solve. Each gain is a sum of three parts: what earlier stages have
// settled, the gain of the current stage times 2^unit, and the rest.
type Solver struct {
	stageBits int

	settled  []*big.Int // only the part that goes to the first matroid
	stage    []wide.Int
	unit     int
	rest     []*big.Int
	restBits int // zero in the last stage

	prepared weighted.Gains
}

// Prepare starts the first stage, as weighted.Prepare does.
func Prepare(gains wide.List) *Solver { return prepare(gains, weighted.GainBits(gains.Len())) }

func prepare(gains wide.List, stageBits int) *Solver {
	s := &Solver{stageBits: stageBits, stage: gains.Short}
	if length := gains.BitLen(); length > stageBits || gains.IsLong() {
		s.settled, s.rest = wide.Zeros(gains.Len()), wide.Zeros(gains.Len())
		for e, gain := range gains.Bigs() {
			s.rest[e].Set(gain)
		}
		s.stage = make([]wide.Int, gains.Len())
		s.takeBitsFrom(max(0, length-stageBits+1)) // rounding up may add a bit
	}
	s.prepared = weighted.Prepare(s.stage)
	return s
}

// Solve answers the question of weighted.Solve.
func (s *Solver) Solve(sides [2]*exchange.Side, largest cardinality.Result, size int) (Result, error) {
	var known Result
	for {
		found, err := weighted.Solve(weighted.Question{Sides: sides, Gains: s.prepared, Largest: largest, Size: size})
		if err != nil && known.Common {
			return known, err // a later stage has at most a little more to offer
		}
		// Two solutions differ by less than 2^reach in their rests.
		reach := s.restBits + bits.Len(uint(len(largest.Set))) + 1
		known = Result{Set: found.Set, Common: found.Common, Excess: found.Excess.Big()}
		known.Excess.Lsh(known.Excess, uint(s.unit))
		if s.restBits > 0 {
			known.Excess.Add(known.Excess, new(big.Int).Lsh(big.NewInt(1), uint(reach)))
		}
		if err != nil {
			return known, err
		}
		if s.restBits == 0 {
			known.Shares = s.wholeShares(found.Shares)
			return known, nil
		}
		s.advance(found, reach)
	}
}

// advance keeps to the solutions that lose less than 2^reach in this stage, and prepares the next.
func (s *Solver) advance(found weighted.Result, reach int) {
	// A gap as wide as 2^reach bars the way as well as any wider one. If one unit is wider than that,
	// every gap is, and the closed shares count in the finer unit.
	closedUnit := min(s.unit, reach)
	barrier := wide.From(1).Lsh(uint(reach - closedUnit))
	shares := face.Close(s.stage, found.Shares, barrier)
	s.settle(found.Shares, s.unit, (*big.Int).Add)
	s.settle(shares[0], closedUnit, (*big.Int).Sub)

	// A gain is two shares and a rest, so it is up to two bits longer than the longest of them.
	longest := max(wide.List{Short: shares[0]}.BitLen(), wide.List{Short: shares[1]}.BitLen()) + closedUnit
	unit := max(0, max(longest, s.restBits)+2-s.stageBits)
	for e := range s.stage {
		shares[0][e] = shares[0][e].Lsh(uint(closedUnit - unit))
		s.stage[e] = shares[0][e].Add(shares[1][e].Lsh(uint(closedUnit - unit)))
	}
	change := wide.From(1).Lsh(uint(max(0, s.restBits-unit)))
	s.takeBitsFrom(unit)
	s.prepared = weighted.PrepareAfter(weighted.Earlier{Set: found.Set, Shares: shares[0], Change: change}, s.stage)
}

// takeBitsFrom moves whole units out of each rest, into the gain of the stage. It rounds to the
// nearest, so that a long run of ones leaves a small rest and needs no stages of its own.
func (s *Solver) takeBitsFrom(unit int) {
	s.unit, s.restBits = unit, 0
	half := new(big.Int).Lsh(big.NewInt(1), uint(unit))
	half.Rsh(half, 1)
	var units big.Int
	for e, rest := range s.rest {
		if rest.BitLen() >= unit { // else it rounds to nothing
			units.Rsh(units.Add(rest, half), uint(unit))
			taken, _ := wide.FromBig(&units)
			s.stage[e] = s.stage[e].Add(taken)
			rest.Sub(rest, units.Lsh(&units, uint(unit)))
		}
		s.restBits = max(s.restBits, rest.BitLen())
	}
}

// settle adds shares to what is settled, or subtracts them.
func (s *Solver) settle(shares []wide.Int, unit int, operation func(z, x, y *big.Int) *big.Int) {
	var term big.Int
	for e, share := range shares {
		operation(s.settled[e], s.settled[e], term.Lsh(share.Into(&term), uint(unit)))
	}
}

func (s *Solver) wholeShares(last []wide.Int) wide.List {
	if s.settled == nil {
		return wide.List{Short: last}
	}
	s.settle(last, s.unit, (*big.Int).Add)
	return wide.Narrow(s.settled)
}
