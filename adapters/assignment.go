package adapters

import (
	"context"
	"reflect"

	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// Cell is an entry of a matrix.
type Cell struct {
	Row, Column int
	Value       float64
}

// Weight returns the value, in O(1). An objective takes it as in intersection.Minimize(Cell.Weight).
func (c Cell) Weight() float64 { return c.Value }

func (c Cell) ends() (row, column int) { return c.Row, c.Column }

// Assignment is [Matching] between the rows and columns of a matrix of any shape, with its cells,
// row by row, as the pairs; listing them reads every entry. It leaves out the cells for which
// forbidden is true; a nil function forbids none. It is complete if it fills the shorter side.
//
// A goal also leaves out the cells whose weight is infinitely bad: +Inf to minimize, −Inf to
// maximize. They keep their positions. [VerifyBest] knows of them, but a verifier of the [Reduction]
// needs them in Forbid, and so does a [Question]. [Problem.Edges] lists the cells by position.
func Assignment(costs mat.Matrix, forbidden func(Cell) bool) *Problem[Cell, Crowding[int, int]] {
	if held := reflect.ValueOf(costs); costs == nil || held.Kind() == reflect.Pointer && held.IsNil() {
		return refusedAssignment[Cell](invalid("the matrix is nil"))
	}
	rows, columns := costs.Dims()
	at := func(row, column int) Cell { return Cell{row, column, costs.At(row, column)} }
	return assignment(rows, columns, at, Cell.ends, forbidden)
}

func refusedAssignment[T any](err error) *Problem[T, Crowding[int, int]] {
	return builtOnce([]T(nil), func() (*model[Crowding[int, int]], error) { return nil, err })
}

func assignment[T any](
	rows, columns int, at func(row, column int) T, ends func(T) (int, int), forbidden func(T) bool,
) *Problem[T, Crowding[int, int]] {
	var cells []T
	if forbidden == nil {
		cells = make([]T, 0, rows*columns)
	}
	for row := range rows {
		for column := range columns {
			cell := at(row, column)
			if forbidden == nil || !forbidden(cell) {
				cells = append(cells, cell)
			}
		}
	}
	// Every row and column has a place, even one whose cells are all forbidden.
	problem := matching(cells, ends, side[int]{"row", nil, lists.Range[int](rows)},
		side[int]{"column", nil, lists.Range[int](columns)})
	problem.infinityForbids = true
	return problem
}

// Entry is a [Cell] of a matrix that is given as rows, with a value of their type.
type Entry[W matroid.Weight] struct {
	Row, Column int
	Value       W
}

// Weight returns the value, in O(1). An objective takes it as in intersection.Minimize(Entry[int].Weight).
func (e Entry[W]) Weight() W { return e.Value }

// AssignmentOfRows is [Assignment] for rows of integers or floats, which must be equally long.
func AssignmentOfRows[W matroid.Weight](
	rows [][]W, forbidden func(Entry[W]) bool,
) *Problem[Entry[W], Crowding[int, int]] {
	columns, err := widthOf(rows)
	if err != nil {
		return refusedAssignment[Entry[W]](err)
	}
	at := func(row, column int) Entry[W] { return Entry[W]{row, column, rows[row][column]} }
	return assignment(len(rows), columns, at, func(e Entry[W]) (int, int) { return e.Row, e.Column }, forbidden)
}

func widthOf[W matroid.Weight](rows [][]W) (columns int, _ error) {
	for i, row := range rows {
		if columns = len(rows[0]); len(row) != columns {
			return 0, invalid("row %d has %d columns, but row 0 has %d", i, len(row), columns)
		}
	}
	return columns, nil
}

// Assigned is a best assignment. [VerifyBest] checks its WeightedAnswer against [AssignmentOfRows].
type Assigned[W matroid.Weight] struct {
	// Columns has the column of each row, or −1 for a row that gets none.
	Columns []int
	WeightedAnswer[Entry[W], Crowding[int, int], W]
}

// MinAssignment gives as many rows as it can a column of their own, at the least total cost. A cost of
// +Inf forbids its cell. Options name a cell as row·columns + column. With no options it costs
// little more than an [Assigner], and otherwise as [Best] does.
func MinAssignment[W matroid.Weight](ctx context.Context, costs [][]W, options ...Options) (Assigned[W], error) {
	return assign(ctx, costs, intersection.Minimize(Entry[W].Weight), options)
}

// MaxAssignment is [MinAssignment] for the greatest total. A score of −Inf forbids its cell.
func MaxAssignment[W matroid.Weight](ctx context.Context, scores [][]W, options ...Options) (Assigned[W], error) {
	return assign(ctx, scores, intersection.Maximize(Entry[W].Weight), options)
}

func assign[W matroid.Weight](
	ctx context.Context, rows [][]W, objective intersection.Objective[Entry[W], W], options []Options,
) (Assigned[W], error) {
	if len(options) == 0 {
		if assigned, ok := assignDensely(ctx, rows, objective.Maximize); ok {
			return assigned, nil
		}
	}
	answer, err := Best(ctx, AssignmentOfRows(rows, nil), objective.AmongLargest(), options...)
	columns := lists.Filled(len(rows), -1)
	for _, entry := range answer.Edges {
		columns[entry.Row] = entry.Column
	}
	return Assigned[W]{columns, answer}, err
}
