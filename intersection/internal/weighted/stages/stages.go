// Package stages solves exactly for gains of any length, as floats of very different magnitudes are.
//
// A stage rounds the gains to as many leading bits as package scaling can take, and solves for those.
// What the rounding left over can add only so much to any solution. Its split then shows which
// solutions can still win: those in an optimal face (see package face). Within the face, the wide
// gaps between shares decide nothing more, so they are closed up. That makes the gains short again,
// and the next stage goes on from the same split with the next bits.
//
// What each stage takes off the shares is kept. Added to the shares of the last stage, it gives one
// exact split for the gains as they were.
//
// A sentinel, one huge weight that marks what is not wanted, gets a stage that only counts it.
// Solved at once, it would cost the auction a round for every few bits between it and the rest.
//
// Source: bit scaling (Edmonds and Karp, 1972; Gabow, 1985). Invariant: every best solution lies in the face.
// Complexity: one solve for each stage, which takes up to 119 − 2·log₂ n bits of the gains.
package stages

import (
	"math/big"
	"math/bits"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/face"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
)

// Result is a scaling.Result in integers of any length.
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
	sentinel *big.Int // if not nil, the stage counts in this, which is at least 2^unit
	rest     []*big.Int
	restBits int // zero in the last stage

	order    []int32
	prepared scaling.Gains
	adopted  *scaling.Result // the answer to the first stage, if it came from elsewhere
}

// Prepare sets up the first stage. It takes a sort.
func Prepare(gains wide.List) *Solver { return prepare(gains, scaling.GainBits(gains.Len())) }

func prepare(gains wide.List, stageBits int) *Solver {
	s := &Solver{stageBits: stageBits, stage: gains.Short}
	length := gains.BitLen()
	sentinel := findSentinel(gains, length)
	switch {
	case sentinel != nil:
		s.startFromRests(gains)
		s.takeSentinels(sentinel)
	case length > stageBits || gains.IsLong():
		s.startFromRests(gains)
		s.takeBitsFrom(max(0, length-stageBits+1)) // rounding up may add a bit
	}
	// Rounding keeps the order of the gains, but that of long ones is only known roughly.
	s.order = gains.Descending()
	if gains.IsLong() {
		wide.SortDescending(s.order, func(e int32) wide.Int { return s.stage[e] })
	}
	s.prepared = scaling.Prepare(s.stage, s.order)
	return s
}

// Order lists the elements by falling gain, until Solve uses it up.
func (s *Solver) Order() []int32 { return s.order }

// FirstGains returns the gains of the first stage, until Solve is called.
func (s *Solver) FirstGains() []wide.Int { return s.stage }

// AdoptFirst spares Solve the first stage.
func (s *Solver) AdoptFirst(found scaling.Result) { s.adopted = &found }

func (s *Solver) solveStage(q scaling.Question) (scaling.Result, error) {
	if found := s.adopted; found != nil {
		s.adopted = nil
		return *found, nil
	}
	return scaling.Solve(q)
}

func (s *Solver) startFromRests(gains wide.List) {
	s.settled, s.rest, s.stage = wide.Zeros(gains.Len()), wide.Zeros(gains.Len()), make([]wide.Int, gains.Len())
	for e, rest := range s.rest {
		rest.Set(gains.Read(e, rest))
	}
}

// Solve answers the question of scaling.Solve.
func (s *Solver) Solve(sides [2]*exchange.Side, largest cardinality.Result, size int) (Result, error) {
	var known Result
	for {
		found, err := s.solveStage(scaling.Question{Sides: sides, Gains: s.prepared, Largest: largest, Size: size})
		if err != nil && known.Common {
			return known, err // a later stage has at most a little more to offer
		}
		// Two solutions differ by less than 2^reach in their rests.
		reach := face.Reach(s.restBits, min(2*len(largest.Set), len(s.stage)))
		known = Result{Set: found.Set, Common: found.Common, Excess: found.Excess.Big()}
		known.Excess.Mul(known.Excess, s.worth())
		if s.restBits > 0 {
			known.Excess.Add(known.Excess, powerOfTwo(reach))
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
func (s *Solver) advance(found scaling.Result, reach int) {
	// A gap as wide as 2^reach bars the way as well as any wider one. If one unit is wider than that,
	// every gap is, and the closed shares count in the finer unit.
	closedUnit := min(s.unit, reach)
	barrier := wide.From(1).Lsh(uint(reach - closedUnit))
	barriers := face.Close(s.stage, found.Shares, barrier)
	s.settle(found.Shares, s.worth())
	s.stage = make([]wide.Int, len(s.stage)) // the shares that were found may be the old gains themselves
	// A stage for a sentinel needs a barrier of whole sentinels. That may be up to twice 2^reach, and must still lie
	// within one unit.
	if s.unit > reach {
		if sentinel := findSentinel(wide.List{Long: s.rest}, s.restBits); sentinel != nil {
			barriers.Scale(reach - sentinel.BitLen() + 1)
			s.settle(barriers[0].Short, new(big.Int).Neg(sentinel))
			s.takeSentinels(sentinel)
			s.resume(found.Set, barriers, wide.From(1))
			return
		}
	}
	s.settle(barriers[0].Short, new(big.Int).Neg(powerOfTwo(closedUnit)))

	// A gain is two shares and a rest, so it is up to two bits longer than the longest of them. A solve
	// keeps room for shares to move by n times what is new in the gains. The closed shares are not new,
	// so they may take that room too.
	longest := max(barriers[0].BitLen(), barriers[1].BitLen()) + closedUnit
	unit := max(0, max(longest-scaling.SizeBits(len(s.stage)), s.restBits)+2-s.stageBits)
	barriers.Scale(closedUnit - unit)
	change := wide.From(1).Lsh(uint(max(0, s.restBits-unit)))
	s.takeBitsFrom(unit)
	s.resume(found.Set, barriers, change)
}

// resume prepares a stage whose gains, which are at most change, are to be weighed within some barriers.
func (s *Solver) resume(set []int32, barriers face.Barriers, change wide.Int) {
	gains, shares := barriers.Added(wide.List{Short: s.stage}, wide.NewList(len(s.stage), 0))
	s.stage = gains.Short
	s.prepared = scaling.PrepareAfter(scaling.Earlier{Set: set, Shares: shares.Short, Change: change}, s.stage)
}

// takeBitsFrom moves whole units out of each rest, into the gain of the stage. It rounds to the
// nearest, so that a long run of ones leaves a small rest and needs no stages of its own.
func (s *Solver) takeBitsFrom(unit int) {
	s.unit, s.sentinel, s.restBits = unit, nil, 0
	half := powerOfTwo(unit)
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

// worth returns what a gain of one in this stage stands for.
func (s *Solver) worth() *big.Int {
	if s.sentinel != nil {
		return s.sentinel
	}
	return powerOfTwo(s.unit)
}

func powerOfTwo(exponent int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exponent)) }

// settle adds shares, each times a factor, to what is settled.
func (s *Solver) settle(shares []wide.Int, factor *big.Int) {
	var share, term big.Int
	for e, settled := range s.settled {
		settled.Add(settled, term.Mul(shares[e].Into(&share), factor))
	}
}

func (s *Solver) wholeShares(last []wide.Int) wide.List {
	if s.settled == nil {
		return wide.List{Short: last}
	}
	s.settle(last, s.worth())
	return wide.Narrow(s.settled)
}

// leastGapBits is the least gap between a sentinel and the other gains that repays a stage.
const leastGapBits = 12

// HasSentinel reports whether a solve would give one a stage.
func HasSentinel(gains wide.List) bool { return findSentinel(gains, gains.BitLen()) != nil }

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
