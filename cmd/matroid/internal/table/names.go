package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// Names is some columns with each distinct name numbered, from 0 in order of appearance.
type Names struct {
	// Of[i][row] is the number of the name in the i-th of the columns.
	Of   [][]int32
	Text []string
}

// Names numbers the names in columns that share one set of them. None may be empty.
func (t *Table) Names(columns ...int) (Names, error) {
	n := Names{Of: make([][]int32, len(columns))}
	for i := range columns {
		n.Of[i] = make([]int32, t.Rows())
	}
	index := newNameIndex()
	for row := range t.Rows() {
		for i, column := range columns {
			if row%lookAhead == 0 {
				index.prefetch(t, column, row)
			}
			cell := t.cell(row, column)
			if len(cell) == 0 {
				return Names{}, t.ErrorAt(row, column, "the cell is empty, and needs a name")
			}
			if cell[0] == '#' {
				if err := t.checkCalculated(row, column); err != nil {
					return Names{}, err
				}
			}
			n.Of[i][row] = index.number(cell)
		}
	}
	n.Text = index.texts
	t.noteLookalikes(n.Text)
	return n, nil
}

// checkCalculated refuses a cell of a workbook whose formula has failed.
func (t *Table) checkCalculated(row, column int) error {
	if failure := t.fileOf(column).failureOfName(t.Cell(row, column)); failure != "" {
		return t.ErrorAt(row, column, "%s", failure)
	}
	return nil
}

// Lists numbers the names in a column of lists such as mon|tue. A list may be empty.
func (t *Table) Lists(column int) (_ [][]int32, names []string, _ error) {
	index, lists := newNameIndex(), make([][]int32, t.Rows())
	for row := range lists {
		if err := t.checkCalculated(row, column); err != nil {
			return nil, nil, err
		}
		for item := range bytes.SplitSeq(t.cell(row, column), []byte{'|'}) {
			item = bytes.TrimFunc(item, isPadding)
			if len(item) > 0 {
				lists[row] = append(lists[row], index.number(item))
			}
		}
		if bytes.ContainsAny(t.cell(row, column), ",;") {
			t.Notef("column %.40s has a comma or semicolon within a name; only | separates the names in a list", t.Title(column))
		}
	}
	t.noteLookalikes(index.texts)
	return lists, index.texts, nil
}

// Where returns the rows whose cell is the name. It also returns a cell of another row that differs
// only in letter case or spacing, or is the same number, if there is one.
func (t *Table) Where(column int, name string) (rows []int, alike string) {
	name = Clean(name)
	like := likeness(name)
	number, isNumber := parseDecimal(name, '.')
	isAlike := func(cell string) bool {
		if !isNumber || cell == "" || !isDigit(cell[len(cell)-1]) {
			return likeness(cell) == like
		}
		value, ok := parseDecimal(cell, '.')
		return ok && value == number
	}
	for row := range t.Rows() {
		cell := t.cell(row, column)
		if len(cell) > 4*len(name)+longestNumber { // no form of the name, and slow to compare
			continue
		}
		if string(cell) == name || !isASCII(cell) && Clean(string(cell)) == name {
			rows = append(rows, row)
		} else if alike == "" && isAlike(string(cell)) {
			alike = string(cell)
		}
	}
	return rows, alike
}

// likeness is a name without its letter case, and with any run of spacing as one space.
func likeness(name string) string {
	if strings.ContainsFunc(name, isPadding) {
		name = strings.Join(strings.FieldsFunc(name, isPadding), " ")
	}
	return strings.ToLower(name)
}

func (t *Table) noteLookalikes(names []string) {
	if !slices.ContainsFunc(names, func(name string) bool { return likeness(name) != name }) {
		return
	}
	seen := make(map[string]string, len(names))
	for _, name := range names {
		if other, ok := seen[likeness(name)]; ok {
			t.Notef("%.40q and %.40q differ only in letter case or spacing, and are kept apart", other, name)
			return
		}
		seen[likeness(name)] = name
	}
}

func isASCII(text []byte) bool {
	for _, b := range text {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
