package lp

import (
	"math"
	"slices"
)

const (
	iterationsPerStep = 8
	// A run restarts once its moves have shrunk to sufficient of the first, or to necessary and grow again, or once it
	// has had more than longRun of all iterations. It has at least shortestRun.
	sufficient, necessary = 0.2, 0.8
	longRun, shortestRun  = 1.0 / 3, 20
	// stability keeps the product of the step sizes below the limit at which the method converges.
	stability = 0.99
	// The primal weight stays within this range, which keeps all products finite.
	minWeight, maxWeight = 0x1p-800, 0x1p200
)

// PDHG solves a program by the primal-dual hybrid gradient method.
//
// Source: Chambolle and Pock (2011), with their diagonal step sizes; the restarts and the primal weight of Applegate
// and others (2021); and the reflected Halpern iteration of Lu and Yang (2024). Each value moves along its reduced
// gain, and then each multiplier along its row's excess. Alone, that circles around the optimum. Pulling the iterate
// towards an anchor averages the circles out, and a restart moves the anchor up.
//
// Complexity: an iteration takes O(nonzeros). The error falls geometrically, at a rate that depends on the program. If
// that is infeasible, the bound falls for ever.
type PDHG struct {
	*Program
	// Values and Multipliers are the latest point. The iterate is its reflection, pulled towards the anchor.
	Values, Multipliers []float64
	// Weight is the primal weight: how far a multiplier moves for each unit that a value does.
	Weight float64
	// Work counts the nonzeros that have been gone through.
	Work int

	x, y, anchorX, anchorY []float64
	stepX, stepY           []float64 // at a weight of 1
	loads                  []float64

	// The working set has every column whose reduced gain reached the threshold; see sifting.go.
	working   []int32
	isWorking []bool
	reduced   []float64
	threshold float64
	rowSums   []float64 // of the magnitudes of its weights
	nonzeros  int

	firstMove, lastMove float64 // of this run
	run, iterations     int
}

// NewPDHG starts at a point, and takes over its lists.
func NewPDHG(p *Program, values, multipliers []float64, weight float64) *PDHG {
	s := &PDHG{Program: p, Values: values, Multipliers: multipliers, Weight: weight}
	s.x, s.anchorX = slices.Clone(values), slices.Clone(values)
	s.y, s.anchorY = slices.Clone(multipliers), slices.Clone(multipliers)
	s.stepX, s.stepY, s.loads = make([]float64, len(values)), make([]float64, p.Rows()), make([]float64, p.Rows())
	for j := range s.stepX {
		rows, weights := p.columns.line(j)
		sum := 0.0
		for k, i := range rows {
			sum += math.Abs(weights[k]) * p.scale[i]
		}
		s.stepX[j] = 1 / max(sum, 0.1) // a column may be in no row
	}
	s.isWorking, s.reduced, s.rowSums = make([]bool, len(values)), make([]float64, len(values)), make([]float64, p.Rows())
	s.threshold = math.Inf(-1)
	s.admit()
	s.price() // a face may be searched before the first step
	return s
}

// Step takes a few iterations, and returns the bound of the multipliers.
func (s *PDHG) Step() float64 {
	isDue := false
	for i := 0; i < iterationsPerStep && !isDue; i++ {
		isDue = s.iterate()
	}
	bound, isMissed := s.price()
	if isDue {
		s.restart()
		s.sift()
	} else if isMissed {
		s.admit()
	}
	return bound
}

// iterate reports whether a restart is due.
func (s *PDHG) iterate() bool {
	s.Work += s.nonzeros + s.Rows()
	s.iterations++
	s.run++
	pull := 1 / float64(s.run+1)
	move := math.Sqrt(s.moveValues(pull) + s.moveMultipliers(pull))
	if s.run == 1 {
		s.firstMove = move
	}
	isStalled := move < necessary*s.firstMove && move > s.lastMove
	s.lastMove = move
	isLong := float64(s.run) > longRun*float64(s.iterations)
	return s.run >= shortestRun && (move < sufficient*s.firstMove || isStalled || isLong)
}

// moveValues returns the squared length of its move. It leaves the loads of the reflected values.
func (s *PDHG) moveValues(pull float64) (move float64) {
	clear(s.loads)
	shrink, y, loads := 1/s.Weight, s.y, s.loads
	for _, j := range s.working {
		rows, weights := s.columns.line(int(j))
		x, gain := s.x[j], s.Gains[j]
		for k, i := range rows {
			gain -= weights[k] * y[i]
		}
		next := x + gain*s.stepX[j]*shrink
		if next < 0 {
			next = 0
		} else if next > 1 {
			next = 1
		}
		reflected := 2*next - x
		s.Values[j], s.x[j] = next, reflected+pull*(s.anchorX[j]-reflected)
		if reflected != 0 || x != 0 { // most values stay at zero, and then cost no second pass
			move += (next - x) * (next - x) / s.stepX[j]
			for k, i := range rows {
				loads[i] += weights[k] * reflected
			}
		}
	}
	return move * s.Weight
}

// moveMultipliers returns the squared length of its move.
func (s *PDHG) moveMultipliers(pull float64) (move float64) {
	for i, y := range s.y {
		step := s.stepY[i] * s.Weight
		next := y + step*(s.loads[i]-s.most[i])
		if next < 0 {
			if next = y + step*(s.loads[i]-s.least[i]); next > 0 {
				next = 0
			}
		}
		reflected := 2*next - y
		s.Multipliers[i], s.y[i] = next, reflected+pull*(s.anchorY[i]-reflected)
		move += (next - y) * (next - y) / step
	}
	return move
}

// restart anchors at the latest point. It moves the weight halfway to the ratio of how far the two sides have come.
func (s *PDHG) restart() {
	var primal, dual float64
	for j, x := range s.Values {
		primal += (x - s.anchorX[j]) * (x - s.anchorX[j]) / s.stepX[j]
	}
	for i, y := range s.Multipliers {
		change := (y - s.anchorY[i]) / s.Weight
		dual += change * change / s.stepY[i]
	}
	// One side may not have moved at all, so the squared ratio is kept finite, and within a limit.
	const tiny, limit = 1e-20, 256.0
	ratio := min(max((dual+tiny)/(primal+tiny), 1/limit), limit)
	s.Weight = min(max(s.Weight*math.Sqrt(math.Sqrt(ratio)), minWeight), maxWeight)
	copy(s.x, s.Values)
	copy(s.y, s.Multipliers)
	copy(s.anchorX, s.x)
	copy(s.anchorY, s.y)
	s.run = 0
}

// Estimate returns about what the optimum is at least: the gain of the values, less a fine for each row's excess. It
// also returns the largest excess, in mean weights.
func (s *PDHG) Estimate() (gain, worst float64) {
	clear(s.loads)
	for _, j := range s.working {
		if x := s.Values[j]; x > 0 {
			gain += x * s.Gains[j]
			rows, weights := s.columns.line(int(j))
			for k, i := range rows {
				s.loads[i] += weights[k] * x
			}
		}
	}
	for i, y := range s.Multipliers {
		over := max(0, s.loads[i]-s.most[i], s.least[i]-s.loads[i])
		gain -= over * math.Abs(y)
		worst = max(worst, over*s.scale[i])
	}
	return gain, worst
}

// Noise returns about how far the multipliers are from the best: the largest reduced gain of a value that is clearly
// fractional, which would be zero.
func (s *PDHG) Noise() (noise float64) {
	const clearly = 0.05
	for j, x := range s.Values {
		if x > clearly && x < 1-clearly {
			noise = max(noise, math.Abs(s.reduced[j]))
		}
	}
	return noise
}
