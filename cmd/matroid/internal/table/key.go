package table

import (
	"regexp"
	"slices"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// HasColumn reports whether a column has the name.
func (t *Table) HasColumn(name string) bool { return len(t.named(name)) > 0 }

// Key finds the columns of a key such as person+day. A column with the whole of it as its name wins, as does
// the longest that fits at each place.
func (t *Table) Key(text string) (columns []int, err error) {
	parts := strings.Split(text, "+")
	if parts[0] == "" { // a number with a sign
		parts = []string{text}
	}
	for len(parts) > 0 {
		taken := len(parts)
		for taken > 1 && !t.HasColumn(strings.Join(parts[:taken], "+")) {
			taken--
		}
		column, err := t.Column(strings.Join(parts[:taken], "+"))
		if err != nil {
			return nil, err
		}
		columns, parts = append(columns, column), parts[taken:]
	}
	return columns, nil
}

// KeyTitle names the columns of a key.
func (t *Table) KeyTitle(columns []int) string { return strings.Join(lists.Map(columns, t.Title), "+") }

// KeyCells returns the names that a row has in some columns.
func (t *Table) KeyCells(row int, columns []int) []string {
	return lists.Map(columns, func(column int) string { return Clean(string(t.cell(row, column))) })
}

// KeyName joins the cells of a key into the name of their class.
func KeyName(cells []string) string { return strings.Join(cells, "+") }

// NameColumn returns the first column after any index, if each row has a name of its own there.
func (t *Table) NameColumn() (column int, ok bool) {
	column = min(t.indexColumns, t.Width-1)
	// Numbers are names only under a title such as "job id", and else likelier the data of a rule.
	isID := t.Header != nil && idTitle.MatchString(t.Header[column])
	if t.IsMatrix || t.Rows() == 0 || t.isNumeric(column) && !isID {
		return column, false
	}
	index := newNameIndex()
	for row := range t.Rows() {
		if cell := t.cell(row, column); len(cell) == 0 || int(index.number(cell)) != row {
			return column, false
		}
	}
	return column, true
}

var idTitle = regexp.MustCompile(`(?i)(^|[ _-])(id|no\.?|nr\.?|number|code)$`)

// KeyClasses groups the rows that are alike in all the columns of a key. A class is named as Mon+early.
func (t *Table) KeyClasses(columns []int) (*Classes, error) {
	classes, err := t.Classes(columns[0])
	for i := 1; err == nil && i < len(columns); i++ {
		var next *Classes
		next, err = t.Classes(columns[i])
		if err == nil {
			classes = classes.crossedWith(next)
		}
	}
	return classes, err
}

// crossedWith goes by numbers, so that names with a plus sign in them are never confused.
func (c *Classes) crossedWith(other *Classes) *Classes {
	crossed := &Classes{Column: c.Column, Of: slices.Clone(c.Of)}
	known := map[[2]int32]int32{}
	for row, class := range c.Of {
		pair := [2]int32{class, other.Of[row]}
		number, ok := known[pair]
		if !ok {
			number = int32(len(crossed.Names))
			known[pair] = number
			crossed.Names = append(crossed.Names, KeyName([]string{c.Names[class], other.Names[pair[1]]}))
		}
		crossed.Of[row] = number
	}
	return crossed
}
