package table

import (
	"slices"

	"example.com/matroidkit/internal/lists"
)

// Joined is a second table, whose columns have been added to each row.
type Joined struct {
	Table *Table
	key   int   // the column that is looked up in its first
	first int   // the column that its second became
	rowOf []int // for each row
}

// Column returns the joined table's own column for one of the whole table, if it has that.
func (j Joined) Column(column int) (own int, ok bool) {
	if column == j.key {
		return 0, true
	}
	own = column - j.first + 1
	return own, own >= 1 && own < j.Table.Width
}

// Rosters lists the tables that may name values which are in no row: those that have been joined, a grid's
// labels, and those who make --choices.
func (t *Table) Rosters() []Joined { return slices.Concat(t.joins, t.rosters) }

// ownWidth is the number of columns that were not joined.
func (t *Table) ownWidth() int {
	if len(t.joins) > 0 {
		return t.joins[0].first
	}
	return t.Width
}

// origin returns the file that a cell came from, and its place there.
func (t *Table) origin(row, column int) (*Table, int, int) {
	for _, j := range t.joins {
		if own, ok := j.Column(column); ok && own > 0 {
			return j.Table, j.rowOf[row], own
		}
	}
	return t, row, column
}

// fileOf returns the file that a column came from.
func (t *Table) fileOf(column int) *Table {
	for _, j := range t.joins {
		if own, ok := j.Column(column); ok && own > 0 {
			return j.Table
		}
	}
	return t
}

// Join adds the other columns of a table to each row, looking a column up in its first.
func (t *Table) Join(key int, other *Table) error {
	if other.Width == 0 {
		return other.errorf("it has no column to look values up in")
	}
	rowOf, err := t.lookUp(key, other)
	if err != nil {
		return err
	}
	joined := t.blank(nil)
	for row, line := range t.lines {
		if err := joined.add(int(line), append(t.Row(row), other.Row(rowOf[row])[1:]...)...); err != nil {
			return err
		}
	}
	if t.Header != nil || other.Header != nil {
		t.Header = slices.Concat(t.titles(), other.titles()[1:])
	}
	t.joins = append(t.joins, Joined{other, key, t.Width, rowOf})
	t.cells, t.Width = joined.cells, t.Width+other.Width-1
	return nil
}

// titles is the header, or else a blank one.
func (t *Table) titles() []string {
	if t.Header == nil {
		return make([]string, t.Width)
	}
	return t.Header
}

// rowsByName demands that no two rows start with the same name.
func (t *Table) rowsByName() (map[string]int, error) {
	offered, err := t.Classes(0)
	if err != nil {
		return nil, err
	}
	// Names are numbered as they appear, so without repeats each has the number of its row.
	rowNamed := make(map[string]int, t.Rows())
	for row, name := range offered.Of {
		if int(name) != row {
			return nil, t.ErrorAt(row, 0, "%.40q is repeated from line %d; values are looked up in the first column",
				offered.Names[name], t.lines[name])
		}
		rowNamed[offered.Names[name]] = row
	}
	return rowNamed, nil
}

// lookUp returns, for each row, the row of the other table that starts with its key.
func (t *Table) lookUp(key int, other *Table) ([]int, error) {
	rowNamed, err := other.rowsByName()
	if err != nil {
		return nil, err
	}
	wanted, err := t.Classes(key)
	if err != nil {
		return nil, err
	}
	rowOf := make([]int, len(wanted.Names))
	for class, name := range wanted.Names {
		var ok bool
		rowOf[class], ok = rowNamed[name]
		if !ok {
			return nil, t.ErrorAt(slices.Index(wanted.Of, int32(class)), key,
				"%.40q is missing from the first column of %s", name, other.Source)
		}
	}
	return lists.Pick(rowOf, wanted.Of), nil
}
