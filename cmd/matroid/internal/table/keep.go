package table

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf16"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/internal/lists"
)

// This file finds the rows that an earlier answer has. A workbook stores £96.00 as 96 and 05/03/2027 as a number of
// days, and a spreadsheet writes both its own way, so amounts and dates go by their values.

// meaning rewrites a cell, so that two which mean the same are equal.
type meaning func(cell string) string

// Shared returns those of some columns that another table has too, and its own for each. Nil stands for all
// columns. They go by their names, or if either table has no header, by their numbers.
func (t *Table) Shared(other *Table, columns []int) (here, there []int) {
	if columns == nil {
		columns = lists.Range[int](t.Width)[t.indexColumns:]
	}
	for _, column := range columns {
		var found []int
		if t.Header == nil || other.Header == nil {
			found = lists.Range[int](other.Width)[min(column, other.Width):]
		} else if title := t.Header[column]; title != "" {
			found = other.named(title)
			// Of several with one name, each goes with the one in the same place among them.
			if before := slices.Index(t.named(title), column); before > 0 && before < len(found) &&
				t.Revises(Reading3, "of an earlier answer's columns with one name, only the first counts") {
				found = found[before:]
			}
		}
		if len(found) > 0 {
			here, there = append(here, column), append(there, found[0])
		}
	}
	return here, there
}

// RowsAlsoIn returns the rows that have the cells of some row of an earlier table, in the columns of [Table.Shared].
// If those are the ends of an undirected edge, they may stand either way.
func (t *Table) RowsAlsoIn(earlier *Table, here, there []int, eitherWay bool) ([]int, error) {
	find := func(meanings func(i int) (own, theirs meaning)) []int {
		own, theirs := make([]meaning, len(here)), make([]meaning, len(here))
		for i := range here {
			own[i], theirs[i] = meanings(i)
		}
		found := map[string]bool{}
		for row := range earlier.Rows() {
			found[earlier.rowKey(row, there, theirs, eitherWay)] = true
		}
		return slices.DeleteFunc(lists.Range[int](t.Rows()), func(row int) bool {
			return !found[t.rowKey(row, here, own, eitherWay)]
		})
	}
	var doubtful []int // the columns whose dates depend on the order
	byValue := func(order calendar.Order) []int {
		return find(func(i int) (meaning, meaning) {
			own, theirs, isDoubtful := t.meanings(here[i], earlier, there[i], order)
			if isDoubtful {
				doubtful = append(doubtful, here[i])
			}
			return own, theirs
		})
	}
	rows := byValue(calendar.DayFirst)
	isClear := doubtful == nil || slices.Equal(rows, byValue(calendar.MonthFirst))
	asText := func(cell string) string { return strings.TrimPrefix(cell, "'") }
	former := find(func(int) (meaning, meaning) { return asText, asText })
	switch {
	case (!isClear || !slices.Equal(rows, former)) && !t.Revises(Reading3, "the rows to keep are matched as text"):
		return former, nil
	case !isClear:
		return nil, t.errorf("the dates in column %.40s may have the day or the month first, and that changes which rows "+
			"are in %s; write them as 2027-03-05", t.Title(doubtful[0]), earlier.Source)
	}
	return rows, nil
}

func (t *Table) rowKey(row int, columns []int, meanings []meaning, eitherWay bool) string {
	cells := t.KeyCells(row, columns)
	for i, cell := range cells {
		cells[i] = meanings[i](cell)
	}
	if eitherWay {
		slices.Sort(cells)
	}
	var key []byte
	for _, cell := range cells {
		key = append(binary.AppendUvarint(key, uint64(len(cell))), cell...)
	}
	return string(key)
}

// meanings serves a column and its like in an earlier table. The order is for dates that fit both.
func (t *Table) meanings(
	column int, earlier *Table, like int, order calendar.Order,
) (own, theirs meaning, isDoubtful bool) {
	asText := func(cell string) string { return cell }
	if earlier.isWorkbook {
		asText = asSheetHolds
	}
	if d, other := t.dates(column), earlier.dates(like); d != nil && other != nil && len(d.orders)*len(other.orders) > 0 {
		// One that fits both orders follows the other table, which may have more rows to tell by.
		if len(d.orders) == 1 && len(other.orders) == 2 {
			order = d.orders[0]
		} else if len(other.orders) == 1 && len(d.orders) == 2 {
			order = other.orders[0]
		}
		return d.meaning(order), other.meaning(order), d.isAmbiguous() || other.isAmbiguous()
	}
	stored, _ := t.storageOf(column)
	storedThere, _ := earlier.storageOf(like)
	unit, err := t.quietUnit(column)
	if err != nil || unit.isNone() && !stored.hasNumbers && !storedThere.hasNumbers {
		return asText, asText, false
	}
	// A few saved rows may not tell their decimal mark, which is then that of the table they came from.
	unitThere := unit
	if found, err := earlier.quietUnit(like); err == nil && (storedThere.hasNumbers || stored.hasNumbers) {
		unitThere = found
		if !storedThere.hasNumbers && earlier.weighMarks(like, found).sure == 0 {
			unitThere.mark = unit.mark
		}
	}
	return unit.meaning(asText), unitThere.meaning(asText), false
}

// quietUnit is columnUnit without its notes, for a column that the question does not count by.
func (t *Table) quietUnit(column int) (Unit, error) {
	file := t.fileOf(column)
	defer func(notes []string) { file.Notes = notes }(slices.Clip(file.Notes))
	return t.columnUnit(column, nil)
}

func (d *dateColumn) meaning(order calendar.Order) meaning {
	if len(d.orders) == 1 {
		order = d.orders[0]
	}
	known := map[string]string{}
	dates, _ := calendar.ParseAll(d.texts, order)
	for i, date := range dates {
		known[d.texts[i]] = date.Time.String()
	}
	return func(cell string) string { return cmp.Or(known[cell], cell) }
}

func (u Unit) meaning(otherwise meaning) meaning {
	return func(cell string) string {
		if d, ok := u.parse(cell, u.mark); ok && !u.isCode(cell) {
			return "\x00" + d.String() // no cell holds a NUL, so no text equals this
		}
		return otherwise(cell)
	}
}

// asSheetHolds cuts a text to the length of a workbook's cell, and replaces what XML cannot hold.
func asSheetHolds(text string) string {
	const longest = 32767 // in units of UTF-16
	if len(text) > longest {
		units := utf16.Encode([]rune(text))
		text = strings.TrimRight(Clean(string(utf16.Decode(units[:min(len(units), longest)]))), "\ufffd")
	}
	return strings.Map(func(c rune) rune {
		if c < ' ' && c != '\t' && c != '\n' || c == '\ufffe' || c == '\uffff' {
			return '\ufffd'
		}
		return c
	}, text)
}
