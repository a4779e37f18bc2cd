// Package hungarian solves the assignment problem on a dense matrix, exactly, in memory that it keeps.
//
// Source: Jonker and Volgenant's shortest augmenting paths (1987), in paths.go. Invariant: no cell costs less than the
// prices of its row and its column together, and a chosen one costs just that. No column's price is above zero, which
// is that of any that is free. Complexity: O(n²m) for n rows and m ≥ n columns at worst, and usually some ten readings
// of the matrix.
//
// Costs of more than 56 bits, as most floats are together, are taken digit by digit (Gabow's scaling, 1985). The later
// digits add less than one unit to each of n cells. So a cell that costs n units more than its prices is in no best
// assignment, and may as well cost just that much, which makes room for the next digit.
//
// A cell above the limit counts as the limit, and a row that chooses one gets nothing. Without a limit, an infinite
// cost counts as more than all the others together.
package hungarian

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/floats"
)

// Question is a matrix, whose rows are equally long.
type Question[W floats.Number] struct {
	Costs [][]W
	Limit *W // finite, if not nil
	// Maximize takes the costs as negated. It allows no limit.
	Maximize bool
	// Patience is how many times the matrix may be read. Zero is any number.
	Patience int
}

// ErrImpatient says that the patience is used up.
var ErrImpatient = errors.New("the patience is used up")

// CellError is a cost that is not a number, or is infinitely good.
type CellError struct{ Row, Column int }

func (e *CellError) Error() string { return fmt.Sprintf("row %d, column %d", e.Row, e.Column) }

// Solver has the latest answer, and the memory for the next. The zero value is ready.
type Solver[W floats.Number] struct {
	// Columns has the column of each row, or −1.
	Columns []int
	// Span is that of the finite costs, each no more than the limit.
	Span floats.Span
	// Keeps says to take memory for the longest costs there are, so that no matrix of this shape needs more.
	Keeps bool

	paths
	isTurned bool // the rows of paths are the matrix's columns

	scale[W]
	limit  W // a copy, for the prices
	buffer []float64

	// The prices of the rows and then the columns of paths, for each digit. The unit of the last is one.
	digits []int64
	units  []int
}

func resized[T any](list []T, length int) []T { return slices.Grow(list[:0], length)[:length] }

// Solve reuses the memory of an earlier matrix that had as many rows and columns.
func (s *Solver[W]) Solve(ctx context.Context, q Question[W]) error {
	s.resize(q.Costs)
	s.scale, s.Span = scale[W]{Question: q}, floats.Span{}
	defer func() { s.Costs = nil }() // which are the caller's
	if s.Limit != nil {
		s.limit = *s.Limit
		s.Limit = &s.limit
	}
	err := ctx.Err()
	if err == nil && s.rows > 0 {
		err = s.solveDigits(ctx)
	}
	if err == nil {
		s.readAnswer()
	}
	return err
}

func (s *Solver[W]) solveDigits(ctx context.Context) error {
	if !floats.Is[W]() {
		s.measureIntegers()
	} else if err := s.measureFloats(); err != nil {
		return err
	}
	goesOn := func() bool { return ctx.Err() == nil && (s.Patience == 0 || s.readings < s.Patience*s.rows) }
	unit := max(0, s.bits-digitBits)
	s.takeFirstDigit(unit)
	for isFirst := true; s.solve(isFirst, goesOn); isFirst = false {
		if s.keepPrices(unit); unit == 0 {
			return nil
		}
		width := min(unit, s.laterBits())
		unit -= width
		s.takeNextDigit(unit, width)
	}
	return cmp.Or(ctx.Err(), ErrImpatient)
}

// laterBits is the width of each digit but the first.
func (s *Solver[W]) laterBits() int { return digitBits - bits.Len(uint(s.rows+1)) }

func (s *Solver[W]) resize(costs [][]W) {
	s.rows, s.columns, s.readings = len(costs), 0, 0
	if s.Columns = resized(s.Columns, s.rows); s.rows > 0 {
		s.columns = len(costs[0])
	}
	if s.isTurned = s.rows > s.columns; s.isTurned {
		s.rows, s.columns = s.columns, s.rows
	}
	s.costs, s.columnOf, s.path = resized(s.costs, s.rows*s.columns), resized(s.columnOf, s.rows), resized(s.path, s.rows)
	s.rowOf = resized(s.rowOf, s.columns)
	s.prices, s.distances = resized(s.prices, s.columns), resized(s.distances, s.columns)
	s.buffer = resized(s.buffer, s.columns)
	digits := 2
	if s.Keeps && floats.Is[W]() {
		const longestFloat = 2200 // bits, with room for an infinite cost
		digits += longestFloat / s.laterBits()
	}
	s.digits, s.units = slices.Grow(s.digits[:0], digits*(s.rows+s.columns)), slices.Grow(s.units[:0], digits)
}

func (s *Solver[W]) keepPrices(unit int) {
	s.units = append(s.units, unit)
	for i := range s.rows {
		s.digits = append(s.digits, s.rowPrice(i)/2)
	}
	for _, price := range s.prices {
		s.digits = append(s.digits, price/2)
	}
}

// readAnswer leaves out the cells above the limit.
func (s *Solver[W]) readAnswer() {
	taken, holders := s.columnOf, s.rowOf
	if s.isTurned {
		taken, holders = holders, taken
	}
	for i := range s.Columns {
		s.Columns[i] = none
		if s.rows == 0 || taken[i] == none {
			continue
		}
		if w := s.Costs[i][taken[i]]; s.Limit != nil && w > s.limit || math.IsInf(float64(w), 0) {
			holders[taken[i]] = none
		} else {
			s.Columns[i] = int(taken[i])
		}
	}
	// A cell at the limit ties with those above it, and is to be preferred.
	for i := 0; s.Limit != nil && i < len(s.Columns); i++ {
		for j := 0; s.Columns[i] == none && j < len(holders); j++ {
			if holders[j] == none && s.Costs[i][j] == s.limit {
				s.Columns[i], holders[j] = j, int32(i)
			}
		}
	}
}
