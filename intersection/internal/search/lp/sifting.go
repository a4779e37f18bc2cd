package lp

import (
	"math"
	"slices"
)

// Sifting: most columns of a wide program stay at zero, far from being worth it. They would take most of an iteration's
// time and, worse, shorten every row's step. So the method works on the others, and looks at all only for the bound.

const (
	// The working set has about so many columns for each whose value is above zero, and for leastSupport more.
	workingRatio, leastSupport = 3, 8
	// It is all columns if it would be more than this share of them.
	maxShare = 0.7
	// samples is how many reduced gains tell where to draw that line.
	samples = 127
)

// sift chooses the working set anew, by the latest reduced gains. The iterate must be at its anchor.
func (s *PDHG) sift() {
	support, n := 0, len(s.x)
	for _, x := range s.x {
		if x > 0 {
			support++
		}
	}
	s.threshold = math.Inf(-1)
	if share := workingRatio * float64(support+leastSupport) / float64(n); share < maxShare {
		var sample [samples]float64
		for k := range sample {
			sample[k] = s.reduced[k*n/samples]
		}
		slices.Sort(sample[:])
		s.threshold = min(0, sample[max(0, int((1-share)*samples)-1)])
	} else if len(s.working) == n {
		return
	}
	clear(s.isWorking)
	clear(s.rowSums)
	s.working, s.nonzeros = s.working[:0], 0
	s.admit()
}

// admit adds the columns that have a value, or a reduced gain that reaches the threshold.
func (s *PDHG) admit() {
	for j, gain := range s.reduced {
		if s.isWorking[j] || gain < s.threshold && s.x[j] == 0 {
			continue
		}
		s.isWorking[j], s.working = true, append(s.working, int32(j))
		rows, weights := s.columns.line(j)
		for k, i := range rows {
			s.rowSums[i] += math.Abs(weights[k])
		}
		s.nonzeros += len(rows)
	}
	for i, scale := range s.scale {
		s.stepY[i] = stability * scale / max(s.rowSums[i], 1/scale)
	}
}

// price sets the reduced gains of all columns, and returns the Lagrangian bound: whatever the multipliers, no solution
// gains more. It also reports whether a column outside the working set is now worth having.
func (s *PDHG) price() (bound float64, isMissed bool) {
	for j := range s.reduced {
		rows, weights := s.columns.line(j)
		charge := 0.0
		for k, i := range rows {
			charge += weights[k] * s.Multipliers[i]
		}
		s.reduced[j] = s.Gains[j] - charge
		if s.reduced[j] > 0 {
			bound, isMissed = bound+s.reduced[j], isMissed || !s.isWorking[j]
		}
	}
	for i, y := range s.Multipliers {
		if y > 0 {
			bound += y * s.most[i]
		} else {
			bound += y * s.least[i]
		}
	}
	s.Work += s.Nonzeros()
	return bound, isMissed
}
