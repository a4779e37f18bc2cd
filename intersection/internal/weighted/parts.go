package weighted

import (
	"cmp"
	"math/big"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/parallel"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/weighted/ascent"
	"example.com/matroidkit/intersection/internal/weighted/stages"
)

// The cover divides a problem. Every largest set spans the cover in the first matroid, and the rest
// in the second. So what it holds on one side of the divide takes the same room from the other side
// whichever elements those are, and each side is a problem of its own: in a matching, the region
// where riders are short of cars, and that where cars are short of riders.
//
// In each part the best set is a base of one matroid, which suits the ascent. The auction is spared
// a long price war over which side of the divide each element lies on.

// evenShare is the least share of the solution that a part must have to be worth a core of its own.
const evenShare = 16

// part is one side of the divide. Part i is spanned in matroid i.
type part struct {
	elements []int32 // those that can be chosen, by their position in the part
	barred   []int32 // those for which the other part leaves no room
	solver   *solver
	err      error
}

// byPart sorts elements into those in the cover and the rest.
func byPart(cover bitset.Set, elements []int32) (sorted [2][]int32) {
	for _, e := range elements {
		if cover.Has(e) {
			sorted[0] = append(sorted[0], e)
		} else {
			sorted[1] = append(sorted[1], e)
		}
	}
	return sorted
}

// divides reports whether the parts would repay the copies that they need.
func (s *solver) divides() bool {
	if !s.Sides[0].Divisible() || !s.Sides[1].Divisible() || s.Gains.AllEqual() {
		return false
	}
	members := byPart(bitset.New(s.Gains.Len(), s.largest.Cover...), s.largest.Set)
	larger := 0
	if len(members[1]) > len(members[0]) {
		larger = 1
	}
	smaller := len(members[1-larger])
	return smaller > 0 && (smaller*evenShare >= len(s.largest.Set) || ascent.CanLead(s.Sides[larger]))
}

func (s *solver) solveParts() (stages.Result, error) {
	n, meter := s.Gains.Len(), s.Sides[0].Meter
	cover := bitset.New(n, s.largest.Cover...)
	elements, members := [2][]int32{s.largest.Cover, cover.Others(n)}, byPart(cover, s.largest.Set)
	meters := [2]*work.Meter{meter, meter.Fork()}
	var parts [2]part
	err := work.Catch(func() error {
		for i := range parts {
			parts[i] = s.newPart(i, elements[i], members, meters[i])
		}
		return nil
	})
	if err != nil {
		return stages.Result{}, err
	}
	parallel.Both(n, parts[0].solve, parts[1].solve)
	meter.Join(meters[1])

	best := s.joinSets(&parts)
	if err := cmp.Or(parts[0].err, parts[1].err); err != nil {
		return best, err
	}
	best.Shares = s.joinShares(&parts)
	return best, nil
}

func (s *solver) newPart(spanned int, elements []int32, members [2][]int32, meter *work.Meter) (p part) {
	own, other := s.Sides[spanned], s.Sides[1-spanned]
	own.Reset()
	other.Hold(members[1-spanned])
	isMember := bitset.New(s.Gains.Len(), members[spanned]...)
	var largest []int32
	for _, e := range elements {
		other.Meter.SpendOrAbort(1)
		if isMember.Has(e) {
			largest = append(largest, int32(len(p.elements)))
		}
		if other.CanAdd(e) {
			p.elements = append(p.elements, e)
		} else {
			p.barred = append(p.barred, e)
		}
	}
	// The spanned matroid comes first, so that it leads if the two offer the same.
	sides := [2]*exchange.Side{
		exchange.NewSide(own.Minor(p.elements), meter), exchange.NewSide(other.Minor(p.elements), meter),
	}
	p.solver = &solver{
		Problem: Problem{sides, s.Gains.Pick(p.elements), AmongLargest},
		largest: cardinality.Result{Set: largest, Bound: len(largest)},
	}
	return p
}

func (p *part) solve() {
	s := p.solver
	_, p.err = s.ascend(true)
	if p.err == nil && !s.answered() {
		s.best, p.err = s.solveWhole(len(s.largest.Set))
	}
}

// joinSets puts together what is known of the parts, which after a stop may be little.
func (s *solver) joinSets(parts *[2]part) stages.Result {
	joined := stages.Result{Common: true, Excess: new(big.Int)}
	for _, p := range parts {
		best, gains := p.solver.best, p.solver.Gains
		if best.Set == nil {
			return stages.Result{}
		}
		joined.Excess.Add(joined.Excess, best.Excess)
		if !best.Common {
			// The set only gives the bound, so the part's largest set stands in for it.
			joined.Excess.Add(joined.Excess, gains.Sum(best.Set))
			best.Set = p.solver.largest.Set
			joined.Excess.Sub(joined.Excess, gains.Sum(best.Set))
		}
		joined.Set = append(joined.Set, lists.Pick(p.elements, best.Set)...)
	}
	return joined
}

// joinShares moves each part's shares so far into the matroid that it spans, that a greedy run there
// takes that part first. It then meets the parts just as they were solved.
func (s *solver) joinShares(parts *[2]part) wide.List {
	longest := s.Gains.BitLen()
	for _, p := range parts {
		longest = max(longest, p.solver.best.Shares.BitLen())
	}
	// A share in either matroid is within 2^(longest+1) of zero, and a barred element gets the least.
	least := new(big.Int).Lsh(big.NewInt(-1), uint(longest+1))
	lead := new(big.Int).Lsh(big.NewInt(1), uint(longest+2))
	shares := wide.NewList(s.Gains.Len(), longest+4)
	for i, p := range parts {
		own := p.solver.best.Shares.Plus(lead)
		barred := wide.List{Short: make([]wide.Int, len(p.barred))}.Plus(new(big.Int).Add(least, lead))
		if i == 1 {
			own, barred = p.solver.Gains.Minus(own), s.Gains.Pick(p.barred).Minus(barred)
		}
		shares.Put(p.elements, own)
		shares.Put(p.barred, barred)
	}
	return shares
}
