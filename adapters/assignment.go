package adapters

import (
	"reflect"

	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/internal/lists"
)

// Cell is an entry of a matrix.
type Cell struct {
	Row, Column int
	Value       float64
}

// Weight returns the value, in O(1). Pass Cell.Weight to Minimize or Maximize.
func (c Cell) Weight() float64 { return c.Value }

// Assignment is [Matching] between the rows and columns of a matrix of any shape, with its cells,
// row by row, as the pairs; listing them reads every entry. It leaves out the cells for which
// forbidden is true; a nil function forbids none. It is complete if it fills the shorter side.
//
// A goal also leaves out the cells whose weight is infinitely bad: +Inf to minimize, −Inf to
// maximize. They keep their positions, so a verifier needs them in Forbid.
func Assignment(costs mat.Matrix, forbidden func(Cell) bool) *Problem[Cell, Crowding[int, int]] {
	if held := reflect.ValueOf(costs); costs == nil || held.Kind() == reflect.Pointer && held.IsNil() {
		return builtOnce([]Cell(nil), func() (*model[Crowding[int, int]], error) { return nil, invalid("the matrix is nil") })
	}
	rows, columns := costs.Dims()
	var cells []Cell
	for row := range rows {
		for column := range columns {
			cell := Cell{row, column, costs.At(row, column)}
			if forbidden == nil || !forbidden(cell) {
				cells = append(cells, cell)
			}
		}
	}
	ends := func(c Cell) (int, int) { return c.Row, c.Column }
	// Every row and column has a place, even one whose cells are all forbidden.
	problem := matching(cells, ends, nil, nil, lists.Range[int](rows), lists.Range[int](columns))
	problem.infinityForbids = true
	return problem
}
