package engine

import (
	"errors"
	"math/big"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/cardinality"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/exact"
	"example.com/matroidkit/intersection/internal/reduce/renumber"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
)

// weigh finds the largest size, and then the best set of the size asked for. After a stop, it returns the best so far.
func (p *pair) weigh() ([]int32, error) {
	isDone, err := p.weighWarm()
	if !isDone {
		err = p.weighCold()
	}
	if p.meter.IsStop(err) {
		return p.bestSoFar(), err
	}
	return p.found.Best.Set, err
}

// problem returns the pair with its gains. At any size those break ties towards fewer elements.
func (p *pair) problem() weighted.Problem {
	p.gains = p.openGains()
	switch {
	case p.q.Size.IsFree:
		return weighted.Problem{Sides: p.sides, Gains: exact.PreferringFewer(p.gains), Sizes: weighted.AnySize}
	case p.q.Size.IsExact:
		return weighted.Problem{Sides: p.sides, Gains: p.gains, Sizes: weighted.OneSize}
	}
	return weighted.Problem{Sides: p.sides, Gains: p.gains, Sizes: weighted.AmongLargest}
}

// weighWarm is not done if there is no warm start of any use. It has so little to do that renumbering would not pay.
func (p *pair) weighWarm() (isDone bool, err error) {
	if p.q.Earlier == nil {
		return false, nil
	}
	problem := p.problem()
	set, shares := p.q.Earlier.On(p.allOpen(), problem.Gains)
	if p.found, isDone, err = problem.Resume(p.start, set, shares); isDone && err == nil {
		err = p.finish()
	}
	return isDone && !errors.Is(err, scaling.ErrStale), err
}

func (p *pair) weighCold() (err error) {
	if !weighted.IsNetwork(p.sides, p.openGains()) && renumber.Pays(p.sides) {
		if err := work.Catch(p.renumberOrAbort); err != nil {
			p.gains = p.openGains()
			p.found = weighted.Opened{Largest: cardinality.Result{Set: p.start, Bound: p.sides[0].Len()}}
			return err
		}
	}
	if p.found, err = p.problem().Open(p.start); err != nil {
		return err
	}
	return p.finish()
}

func (p *pair) renumberOrAbort() error {
	order, start := renumber.Order(p.sides), p.inWhole(p.start)
	p.sides, p.open = exchange.Renumbered(p.sides, order), p.inWhole(order)
	p.start = p.openAmong(start)
	return nil
}

// finish takes the second half of the solve, if the size can be had.
func (p *pair) finish() (err error) {
	switch weigh := p.found.Weigh; {
	case p.q.Size.IsFree:
		p.found.Best, err = weigh(scaling.AnySize)
	case p.hasSize():
		p.found.Best, err = weigh(p.size())
	}
	return err
}

// shares returns the first shares of the gains. At any size the solve's own are of 2·gain − 1. Of two shares that add
// up to that, the halves rounded up add up to the gain, and keep their order and their side of zero.
func (p *pair) shares() wide.List {
	if !p.q.Size.IsFree {
		return p.found.Best.Shares
	}
	return p.found.Best.Shares.Map(func(share wide.Int) wide.Int { return share.Add(wide.From(1)).Rsh(1) }, exact.HalfUp)
}

func (p *pair) addSplit(a *model.Answer) {
	inWhole := func(shares wide.List) model.Split { // a decided element needs no share
		if p.open == nil {
			return model.NewSplit(shares)
		}
		whole := wide.NewList(p.q.N, shares.BitLen())
		whole.Put(p.open, shares)
		return model.NewSplit(whole)
	}
	a.Proof.Splits = []model.Split{inWhole(p.shares())}
	if p.q.Size.IsFree {
		a.Fewest = new(inWhole(p.found.Best.Shares))
	}
}

// bestSoFar returns the best valid set that is known after an early stop. An early round of the auction
// may well do worse than the search for size, which starts from the elements that gain most.
func (p *pair) bestSoFar() []int32 {
	known := [][]int32{p.found.Largest.Set, p.found.Opening}
	if p.found.Best.Common {
		known = append(known, p.found.Best.Set)
	}
	return p.openAmong(p.q.BestOf(lists.Map(known, p.solution)))
}

// bound returns a gain that no solution exceeds, after an early stop.
func (p *pair) bound() *big.Int {
	first, _ := p.q.FirstTotal()
	bound, best := first.Gains.Sum(p.required), p.found.Best
	if best.Set == nil {
		return bound.Add(bound, p.boundBySize())
	}
	excess := best.Excess
	if p.q.Size.IsFree {
		// The excess is of 2·gain − 1, and a better set may have more elements.
		more := p.found.Largest.Bound - len(best.Set)
		excess = exact.HalfUp(new(big.Int).Add(excess, big.NewInt(int64(more))))
	}
	return bound.Add(bound, excess).Add(bound, p.gains.Sum(best.Set))
}

// boundBySize ignores the matroids, and adds up as many of the best gains as a solution may have.
func (p *pair) boundBySize() *big.Int {
	fewest, most := p.size(), p.found.Largest.Bound
	if p.q.Size.IsFree {
		fewest = 0
	} else if p.q.Size.IsExact {
		most = fewest
	}
	return p.gains.BestSum(fewest, most)
}
