// Package program states a search as a 0-1 program: the set of the greatest gain under any matroids and linear limits.
// The search and its verifier both start from it.
package program

import (
	"math/big"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/model"
)

// AnySize stands for a size that is not prescribed.
const AnySize = -1

// Program is a problem on the positions of its gains.
type Program struct {
	Gains wide.List
	// The first so many Matroids, one or two, are kept exact. So is the Size.
	Matroids []model.Matroid
	Exact    int
	Size     int
	// Limits end with two that say what the size is, if it is given. The first of those has the number FirstOfSize.
	Limits      []model.Limit
	FirstOfSize int
	// IsSizeImplied says that the other limits allow no other size, even in fractions.
	IsSizeImplied bool
	// IsKept marks the limits that the exact matroids and the size see to, and that need no multiplier.
	IsKept []bool
	// IsLinear says that the limits alone state every rule, so that the matroids add nothing to them.
	IsLinear            bool
	Required, Forbidden []int32
	// IsSwitch reports whether an element is a rule's indicator variable; see [model.Rule].
	IsSwitch func(e int32) bool
	// Admits is the last word on whether a set, in ascending order, is a solution. It may abort.
	Admits func(set []int32) bool
}

// Len returns the number of elements.
func (p *Program) Len() int { return p.Gains.Len() }

// Floor returns a gain that every set has at least. To show that none reaches it is to show that there is none.
func (p *Program) Floor() *big.Int {
	var losing []int32
	for e := range int32(p.Len()) {
		if !p.Gains.Positive(e) {
			losing = append(losing, e)
		}
	}
	return p.Gains.Sum(losing)
}

// Above returns the least gain that would beat a set's.
func (p *Program) Above(set []int32) *big.Int {
	gain := p.Gains.Sum(set)
	return gain.Add(gain, model.Unit(p.Gains))
}
