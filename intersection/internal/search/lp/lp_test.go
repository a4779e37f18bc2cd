package lp

import (
	"math"
	"slices"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

// assignment returns the program of a square of gains, whose optimum is whole.
func assignment(side int, gains []float64) *Program {
	p, all := NewProgram(gains, 2*side, 2*len(gains)), lists.Range[int32](len(gains))
	for line := range int32(2 * side) {
		members := slices.DeleteFunc(slices.Clone(all), func(j int32) bool {
			return j/int32(side) != line && j%int32(side) != line-int32(side)
		})
		p.AddRow(members, all, lists.Filled(side, int64(1)), 1, 1)
	}
	p.Finish()
	return p
}

func solve(p *Program, steps int) (s *PDHG, lowest float64) {
	s, lowest = NewPDHG(p, make([]float64, len(p.Gains)), make([]float64, p.Rows()), 1), math.Inf(1)
	for range steps {
		lowest = min(lowest, s.Step())
	}
	return s, lowest
}

// The gains are prices of rows and columns less a loss, which is zero on a diagonal and here and there. So the optimum
// is known, many solutions tie, and most columns are sifted out.
func TestTheBoundAndTheFaceMeetAtTheOptimum(t *testing.T) {
	const side = 40
	for seed := range uint64(5) {
		random := sample.Seeded(seed)
		price := sample.Table(2*side, func() float64 { return float64(random.IntN(100) - 50) })
		gains, best := make([]float64, side*side), 0.0
		for j := range gains {
			if gains[j] = price(j/side) + price(side+j%side); j/side == j%side {
				best += gains[j]
			} else {
				gains[j] -= float64(random.IntN(30))
			}
		}
		s, bound := solve(assignment(side, gains), 300)
		face := NewFace(s, random)
		face.Allow(0.01, nil)
		for moves := 0; moves < 100_000 && face.Violated() > 0; moves++ {
			face.Move()
		}
		total := 0.0
		for _, j := range face.Set() {
			total += gains[j]
		}
		if bound < best-1e-9 || bound > best+0.01 || face.Violated() > 0 || total != best || len(s.working) > len(gains)/2 {
			t.Errorf("seed %d: the best is %v, the bound %v, and the face has %v with %d rows violated; it works on %d columns",
				seed, best, bound, total, face.Violated(), len(s.working))
		}
	}
}

func TestTheBoundOfAnInfeasibleProgramFalls(t *testing.T) {
	p, all := NewProgram([]float64{1, 2, 3}, 2, 6), []int32{0, 1, 2}
	p.AddRow(all, all, []int64{1, 1, 1}, 2, 3)
	p.AddRow(all, all, []int64{10, 11, 12}, math.MinInt64, 20)
	p.Finish()
	if _, bound := solve(p, 100); !(bound < -1000) {
		t.Errorf("the bound is %v", bound)
	}
}
