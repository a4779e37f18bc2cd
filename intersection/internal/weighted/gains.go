package weighted

import (
	"errors"
	"math/bits"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/split"
)

// shareBits is the length that shares may reach. The rest of 128 bits is room for sums of them.
const shareBits = 119

// GainBits returns the length that the gains of n elements may have, which is at least 65. Gains are
// scaled by about twice the size, and a share can reach the size times the largest scaled gain.
func GainBits(n int) int { return shareBits - 2*SizeBits(n) }

// SizeBits returns the length of the largest size that a solution among n elements may have.
func SizeBits(n int) int { return bits.Len(uint(min(n, MaxSize))) }

// Gains are the gains of the elements, made ready for one solve.
type Gains struct {
	values []wide.Int
	equal  bool
	shift  uint // the methods work on gains times 2^shift, which is over twice any size

	// One of these is set.
	order   []int32 // by falling gain
	earlier *Earlier
}

func newGains(values []wide.Int) Gains {
	return Gains{
		values: values,
		equal:  wide.List{Short: values}.AllEqual(),
		shift:  uint(SizeBits(len(values)) + 1),
	}
}

// Prepare returns gains to be solved from the start. The order lists the elements by falling gain, and
// the solve uses it up.
func Prepare(values []wide.Int, order []int32) Gains {
	g := newGains(values)
	g.order = order
	return g
}

// Earlier is the answer for gains that have changed since. It decides only how long a solve takes.
type Earlier struct {
	Set    []int32
	Shares []wide.Int // in Sides[0]
	Change wide.Int   // the most by which a gain has changed
	// StaleAbove, unless zero, is the most disagreements worth mending. More end the solve with [ErrStale].
	StaleAbove int
}

// ErrStale says that a fresh solve is likely to be faster than going on from the earlier answer.
var ErrStale = errors.New("the earlier answer is stale")

// PrepareAfter returns gains whose solve goes on from an earlier answer.
func PrepareAfter(earlier Earlier, values []wide.Int) Gains {
	g := newGains(values)
	g.earlier = &earlier
	return g
}

// isStale judges the split that an earlier answer has led to.
func (g Gains) isStale(s *split.Split) bool {
	return g.earlier != nil && g.earlier.StaleAbove > 0 && s.Disagreements() > g.earlier.StaleAbove
}

// earlierShares gives one side its earlier shares, and the other side the rest of each gain.
func (g Gains) earlierShares(side int) []split.Shares {
	shares := split.AllToFirst(g.values, g.shift)
	for e, share := range g.earlier.Shares {
		if side == split.First {
			share = g.values[e].Sub(share)
		}
		shares[e].Move(share.Lsh(g.shift))
	}
	return shares
}
