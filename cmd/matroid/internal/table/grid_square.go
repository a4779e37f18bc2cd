package table

import (
	"slices"

	"example.com/matroidkit/internal/lists"
)

// gridLabels are the names of a grid's rows and columns.
type gridLabels struct {
	rows, columns []string
	above, beside bool // the file has them
	// records has the record of each row, and places the cell of each column within a record.
	records, places []int
}

// firstCost returns the first column that is not labels.
func (l *gridLabels) firstCost() int {
	if l.beside {
		return 1
	}
	return 0
}

// unify makes row i and column i one vertex, and returns the number of vertices. Where the labels of one side
// are all among those of the other, they say which are one, in any order.
func (t *Table) unify(labels *gridLabels) (vertices int, _ error) {
	if labels.above && labels.beside {
		all := len(lists.Distinct(slices.Concat(labels.rows, labels.columns)))
		if all == max(len(labels.rows), len(labels.columns)) {
			return all, nil
		}
	}
	switch {
	case len(labels.rows) != len(labels.columns):
		return 0, t.errorf("it has %d rows and %d columns of costs, but row i and column i are to be one vertex; "+
			"make it square, or give both the same labels", len(labels.rows), len(labels.columns))
	case labels.above && labels.beside:
		t.Notef("its rows and its columns have different labels; column i was taken for row i, and named as that is")
		labels.columns = labels.rows
	case labels.beside:
		labels.columns = labels.rows
	default:
		labels.rows = labels.columns
	}
	return len(labels.rows), nil
}

// listLabels keeps the labels of a column, since one whose pairs are all forbidden is in no row.
func (t *Table) listLabels(column int, labels []string) error {
	names := t.blank([]string{t.Title(column)})
	for _, label := range labels {
		if err := names.add(0, label); err != nil {
			return err
		}
	}
	t.rosters = append(t.rosters, roster(names, column, t.Width))
	return nil
}

// HasLabels reports whether the table is a grid, which names even the rows and columns that have no costs.
func (t *Table) HasLabels() bool { return t.isGrid }
