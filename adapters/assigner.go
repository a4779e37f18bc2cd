package adapters

import (
	"context"
	"errors"
	"math"
	"math/big"

	"example.com/matroidkit/internal/floats"
	"example.com/matroidkit/internal/hungarian"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// Assigner solves one dense assignment after another, as a tracker does in each frame. The zero value is ready, and has
// no limit. It is not safe for concurrent use.
type Assigner[W matroid.Weight] struct {
	// Limit, unless nil, is what it costs to leave a row without a column. So no pair costs more, and no row is moved to a
	// worse column unless that gains as much elsewhere. Without one, as many rows as can be get a column.
	Limit *W

	solver   hungarian.Solver[W]
	isSolved bool
}

// Assign returns the column of each row, or −1, at the least total cost. A cost of +Inf forbids its cell. Every finite
// one counts exactly. The next call reuses the slice.
//
// It allocates nothing if an earlier matrix had as many rows and columns. It takes O(n²m) for the shorter side n and
// the longer m, and usually about ten readings of the matrix.
func (a *Assigner[W]) Assign(ctx context.Context, costs [][]W) ([]int, error) {
	q := hungarian.Question[W]{Costs: costs, Limit: a.Limit}
	a.isSolved, a.solver.Keeps = false, true
	switch {
	case ctx == nil:
		return nil, invalid("the context is nil")
	case a.Limit == nil || math.IsInf(float64(*a.Limit), 1):
		q.Limit = nil
	case !(float64(*a.Limit) >= -math.MaxFloat64):
		return nil, invalid("the limit is %v", *a.Limit)
	}
	if _, err := widthOf(costs); err != nil {
		return nil, err
	}
	if err := a.solver.Solve(ctx, q); err != nil {
		if cell, ok := errors.AsType[*hungarian.CellError](err); ok {
			err = invalid("the cost in %v is %v", cell, costs[cell.Row][cell.Column])
		}
		return nil, err
	}
	a.isSolved = true
	return a.solver.Columns, nil
}

// Prices returns the proof of the latest assignment, or nil if that failed. They are exact, and newly allocated.
//
//   - No cell costs less than the prices of its row and its column together, and a chosen one costs just that.
//   - No column's price is above zero, which is that of each column without a row.
//   - No row's price is above the limit, which is that of each row without a column.
//
// So any assignment costs at least the sum of all prices, and this one costs that. Without a limit, the rows without a
// column have the greatest price, and no assignment of as many rows costs less.
func (a *Assigner[W]) Prices() (rows, columns []*big.Rat) {
	if !a.isSolved {
		return nil, nil
	}
	return a.solver.Prices()
}

// patience is how many readings of a matrix take about as long as [Best] does at worst.
const patience = 300

// assignDensely is [assign] with no options, which spares it the list of all cells. It reports false for all that it
// leaves to [Best]: any error, a shorter side that cannot be filled, and floats of very different magnitudes.
func assignDensely[W matroid.Weight](ctx context.Context, costs [][]W, maximize bool) (none Assigned[W], ok bool) {
	var s hungarian.Solver[W]
	width, err := widthOf(costs)
	if ctx == nil || err != nil || width == 0 ||
		s.Solve(ctx, hungarian.Question[W]{Costs: costs, Maximize: maximize, Patience: patience}) != nil {
		return none, false
	}
	cells, size := len(costs)*width, min(len(costs), width)
	a := Assigned[W]{Columns: s.Columns}
	a.Set, a.Edges, a.Split = make([]int, 0, size), make([]Entry[W], 0, size), make([]matroid.Price, cells)
	for row, column := range s.Columns {
		if column >= 0 {
			a.Set, a.Edges = append(a.Set, row*width+column), append(a.Edges, Entry[W]{row, column, costs[row][column]})
		}
		// A row's price, as a gain, is the share of all its cells.
		price, fits := s.RowPrice(row)
		if !fits {
			return none, false
		}
		for cell := range width {
			a.Split[row*width+cell] = matroid.Price(price.Neg())
		}
	}
	sentinel, _ := s.Span.Sentinel(cells) // for which a certificate has other units
	if a.Weight, ok = totalOf(a.Edges, &s.Span); !ok || sentinel != 0 || len(a.Set) < size {
		return none, false
	}
	barred := barredCells(costs)
	if a.Cover = []int{}; len(costs) < width { // the rows limit the size; otherwise the columns do
		a.Cover = lists.Without(lists.Range[int](cells), barred)
	}
	a.Optimal, a.Complete, a.MaxSize, a.Bound, a.Stats.Method = true, true, size, a.Weight, intersection.NetworkFlow
	a.explain = explainCells(len(costs), width, barred, a.Set)
	return a, true
}

// barredCells lists those that are infinite.
func barredCells[W matroid.Weight](costs [][]W) (barred []int) {
	for i := 0; floats.Is[W]() && i < len(costs); i++ {
		for j, cost := range costs[i] {
			if math.IsInf(float64(cost), 0) {
				barred = append(barred, i*len(costs[i])+j)
			}
		}
	}
	return barred
}

// explainCells lists the cells only if it is asked, and needs none of their values.
func explainCells(rows, columns int, barred, set []int) func(context.Context) (Crowding[int, int], error) {
	return func(ctx context.Context) (Crowding[int, int], error) {
		at := func(row, column int) Cell { return Cell{Row: row, Column: column} }
		choice, err := assignment(rows, columns, at, Cell.ends, nil).Choose(set, Options{Forbid: barred})
		if err != nil {
			return Crowding[int, int]{}, err
		}
		return choice.Explain(ctx)
	}
}

// totalOf is exact for integers, and correctly rounded for floats of a short span.
func totalOf[W matroid.Weight](entries []Entry[W], span *floats.Span) (total W, fits bool) {
	var sum wide.Int
	lowest, _ := span.Bits()
	for _, entry := range entries {
		if floats.Is[W]() {
			mantissa, exponent := floats.Unpack(float64(entry.Value))
			sum = sum.Add(wide.From(mantissa >> max(0, lowest-exponent)).Lsh(uint(max(0, exponent-lowest))))
		} else {
			sum = sum.Add(floats.Widen(entry.Value))
		}
	}
	if floats.Is[W]() {
		return floats.Nearest[W](floats.Scaled(sum.Big(), lowest))
	}
	return W(sum.Lo), floats.Widen(W(sum.Lo)) == sum
}
