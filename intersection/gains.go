package intersection

import (
	"fmt"
	"math"
	"math/big"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// gains are weights as integers to be maximized, which order all sets exactly as the weights do.
// Saved certificates are written in them, so the rules for them must never change.
type gains[W matroid.Weight] struct {
	weights  []W
	of       wide.List
	maximize bool
	scale    floatScale // if W is a float
}

// isFloat goes by whether a division leaves a fraction, which also serves named types.
func isFloat[W matroid.Weight]() bool { return W(1)/2 != 0 }

// isFloat32 goes by whether the type loses digits of a float64.
func isFloat32[W matroid.Weight]() bool {
	third := 1.0 / 3
	return isFloat[W]() && float64(W(third)) != third
}

// widen serves signed and unsigned integers alike.
func widen[W matroid.Weight](w W) wide.Int {
	if w < 0 {
		return wide.From(int64(w))
	}
	return wide.Int{Lo: uint64(w)}
}

func newGains[E comparable, W matroid.Weight](
	ground *groundset.Set[E], o Objective[E, W], forbidden bitset.Set,
) (*gains[W], error) {
	if o.Weight == nil {
		return nil, fmt.Errorf("%w: the weight function is nil", matroid.ErrArgument)
	}
	g := &gains[W]{weights: groundset.Map(ground, o.Weight), maximize: o.Maximize}
	for i, w := range g.weights {
		if math.Abs(float64(w)) <= math.MaxFloat64 { // false for NaN too
			continue
		}
		if !forbidden.Has(int32(i)) {
			return nil, fmt.Errorf("%w: element %v has weight %v", matroid.ErrArgument, ground.At(int32(i)), w)
		}
		g.weights[i] = 0
	}
	if isFloat[W]() {
		g.scale = scaleOf(g.weights)
		g.of = g.directed(wholeNumbers(g.scale, g.weights))
	} else {
		g.of = g.directed(wide.List{Short: lists.Map(g.weights, widen)})
	}
	return g, nil
}

// directed negates values in place, if the weights are to be minimized.
func (g *gains[W]) directed(values wide.List) wide.List {
	if g.maximize {
		return values
	}
	for i, value := range values.Short {
		values.Short[i] = value.Neg()
	}
	for _, value := range values.Long {
		value.Neg(value)
	}
	return values
}

// total returns the weight of a set: exact for integers, correctly rounded for floats.
func (g *gains[W]) total(set []int32) (W, error) {
	total, fits := g.weight(g.of.Sum(set))
	if !fits {
		return 0, fmt.Errorf("%w: the sum of %d weights does not fit in %T", ErrOverflow, len(set), total)
	}
	return total, nil
}

// signed turns a gain into a weight in the same units.
func (g *gains[W]) signed(gain *big.Int) *big.Int {
	if g.maximize {
		return gain
	}
	return new(big.Int).Neg(gain)
}

// weight converts a gain back, clamping it if it does not fit.
func (g *gains[W]) weight(gain *big.Int) (w W, fits bool) {
	if isFloat[W]() {
		return nearestFloat[W](g.scale.value(g.signed(gain)))
	}
	exact, _ := wide.FromBig(g.signed(gain))
	w = W(exact.Lo)
	if widen(w) == exact {
		return w, true
	}
	var largest W // gains one bit at a time, until the next would wrap
	for largest*2+1 > largest {
		largest = largest*2 + 1
	}
	if exact.Positive() {
		return largest, false
	}
	return largest + 1, false // wraps to the least value
}

// bound converts a gain that no solution exceeds. A float is rounded towards the better side.
func (g *gains[W]) bound(gain *big.Int) W {
	if isFloat[W]() {
		return floatBeyond[W](g.scale.value(g.signed(gain)), g.maximize)
	}
	bound, _ := g.weight(gain)
	return bound
}

// preferringFewer returns 2·gain − 1 for each gain. The best total is concave in the size, with whole
// steps, so this changes nothing but to break ties towards the smaller set.
func preferringFewer(gains wide.List) wide.List {
	one := big.NewInt(1)
	return gains.Map(
		func(gain wide.Int) wide.Int { return gain.Lsh(1).Sub(wide.From(1)) },
		func(gain *big.Int) *big.Int {
			twice := new(big.Int).Lsh(gain, 1)
			return twice.Sub(twice, one)
		})
}

// halfUp returns n/2, rounded up.
func halfUp(n *big.Int) *big.Int {
	half := new(big.Int).Add(n, big.NewInt(1))
	return half.Rsh(half, 1)
}
