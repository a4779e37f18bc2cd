// Package lp is the linear relaxation of a subproblem whose rules are all limits. It works in floats, and only ever
// advises: pdhg.go finds multipliers and a fractional solution, and face.go a 0-1 solution that they favor.
package lp

import "math"

// Program maximizes the gain of values between 0 and 1, one for each column, with each row's load within its range.
//
// A row has one multiplier. It is positive if it charges for the most, and negative if it pays for the least.
type Program struct {
	Gains       []float64
	least, most []float64
	// scale is one over the row's mean weight. It makes a row of hours count as much as a row of heads.
	scale         []float64
	rows, columns sparse
}

// sparse is the nonzeros of a matrix, line by line.
type sparse struct {
	start   []int32
	indices []int32
	weights []float64
}

func (s *sparse) line(i int) ([]int32, []float64) {
	from, to := s.start[i], s.start[i+1]
	return s.indices[from:to], s.weights[from:to]
}

// transposed returns the transpose, which has so many lines.
func (s *sparse) transposed(count int) sparse {
	t := sparse{make([]int32, count+2), make([]int32, len(s.indices)), make([]float64, len(s.indices))}
	for _, at := range s.indices {
		t.start[at+2]++
	}
	for i := 2; i < len(t.start); i++ {
		t.start[i] += t.start[i-1]
	}
	for i := range len(s.start) - 1 {
		indices, weights := s.line(i)
		for k, at := range indices {
			next := &t.start[at+1]
			t.indices[*next], t.weights[*next] = int32(i), weights[k]
			*next++
		}
	}
	t.start = t.start[:count+1]
	return t
}

// NewProgram has no row yet, and room for so many rows and nonzeros. After the last row, call [Program.Finish].
func NewProgram(gains []float64, rows, nonzeros int) *Program {
	p := &Program{Gains: gains, least: make([]float64, 0, rows), most: make([]float64, 0, rows)}
	p.scale = make([]float64, 0, rows)
	p.rows = sparse{make([]int32, 1, rows+1), make([]int32, 0, nonzeros), make([]float64, 0, nonzeros)}
	return p
}

// AddRow adds one with at least one member, and no weight of zero. The members are columns once the index has renamed
// them. A least of [math.MinInt64] is none.
func (p *Program) AddRow(members, index []int32, weights []int64, least, most int64) {
	var lowest, magnitude float64
	for k, e := range members {
		w := float64(weights[k])
		p.rows.indices, p.rows.weights = append(p.rows.indices, index[e]), append(p.rows.weights, w)
		magnitude += math.Abs(w)
		if w < 0 {
			lowest += w
		}
	}
	p.rows.start = append(p.rows.start, int32(len(p.rows.indices)))
	// A finite range keeps the bound finite for a multiplier of either sign.
	p.least, p.most = append(p.least, max(float64(least), lowest-magnitude)), append(p.most, float64(most))
	p.scale = append(p.scale, float64(len(members))/magnitude)
}

// Finish lists the nonzeros by column, which is all that the methods read, and lets go of the rows.
func (p *Program) Finish() { p.columns, p.rows = p.rows.transposed(len(p.Gains)), sparse{} }

// Rows returns their number.
func (p *Program) Rows() int { return len(p.most) }

// Nonzeros returns their number.
func (p *Program) Nonzeros() int { return len(p.columns.indices) }
