package blossom

import (
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
)

// This file turns the state at the end into a matching and its prices.

// finish expands every blossom, from the outside in, and notes those that have a price.
func (s *solver[N]) finish(isFree bool) Best {
	type task struct{ leader, within int32 }
	var pending []task
	for v := range s.order() {
		if s.leader(v) == v {
			s.relabel(v, free)
			pending = append(pending, task{v, None})
		}
	}
	var zero N
	best := Best{Mate: make([]int32, len(s.vertices))}
	sets := &best.Prices.OddSets
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if s.blossoms[t.leader].cycle == nil {
			if best.Mate[t.leader] = s.blossoms[t.leader].mate.to; t.within != None {
				(*sets)[t.within].Vertices = append((*sets)[t.within].Vertices, int(t.leader))
			}
			continue
		}
		if price := twice(s.halfPriceAtZero(t.leader)); zero.less(price) {
			if t.within != None {
				(*sets)[t.within].Sets = append((*sets)[t.within].Sets, len(*sets))
			}
			t.within, *sets = int32(len(*sets)), append(*sets, model.OddSet{Price: new(big.Int)})
			price.into((*sets)[t.within].Price)
		}
		for _, child := range s.split(t.leader).children {
			pending = append(pending, task{child, t.within})
		}
	}
	best.Prices.Vertices, best.Prices.PerPair = s.vertexPrices(isFree)
	return best
}

// vertexPrices leaves the floors out of the proof. At a fixed size, every pair can be charged the same amount instead,
// and that is chosen so that the lowest vertex costs nothing. Only a needed one may then be below zero.
func (s *solver[N]) vertexPrices(isFree bool) (prices []*big.Int, perPair *big.Int) {
	var level N
	if !isFree && len(s.vertices) > 0 {
		lowest := int32(0)
		height := func(v int32) N { return s.priceAtZero(v).minus(s.floors[v]) }
		for v := range s.order() {
			if height(v).less(height(lowest)) {
				lowest = v
			}
		}
		level = height(lowest).plus(s.usualFloor)
	}
	prices, perPair = wide.Zeros(len(s.vertices)), new(big.Int)
	for v, price := range prices {
		s.priceAtZero(int32(v)).minus(level).into(price)
	}
	twice(level).into(perPair)
	return prices, perPair
}
