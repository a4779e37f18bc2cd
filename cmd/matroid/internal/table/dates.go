package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/internal/lists"
)

// firstCells returns enough of a column to guess from.
func (t *Table) firstCells(column int) []string {
	return lists.Map(lists.Range[int](min(t.Rows(), sampleRecords)), func(row int) string { return t.Cell(row, column) })
}

func isDateText(text string) bool { return len(calendar.Orders([]string{text})) > 0 }

// dateColumn is a column of which most cells are dates.
type dateColumn struct {
	texts  []string // each date once
	textOf []int32  // for each row; −1 if it has no date
	// orders are those under which all of them are dates. If days and months disagree, there is none.
	orders []calendar.Order
	other  int // the first row that is filled with anything else, or −1
}

// dates returns nil for any other column.
func (t *Table) dates(column int) *dateColumn {
	sample := t.firstCells(column)
	if 2*lists.Count(sample, isDateText) <= countFilled(sample) && countFilled(sample) > 0 {
		return nil
	}
	d, known := &dateColumn{textOf: make([]int32, t.Rows()), other: -1}, map[string]int32{"": -1}
	for row := range d.textOf {
		number, ok := known[string(t.cell(row, column))]
		if !ok {
			text := t.Cell(row, column)
			if number = -1; isDateText(text) {
				number, d.texts = int32(len(d.texts)), append(d.texts, text)
			} else if d.other < 0 {
				d.other = row
			}
			known[text] = number
		}
		d.textOf[row] = number
	}
	if d.texts == nil {
		return nil
	}
	d.orders = calendar.Orders(d.texts)
	return d
}

// isAmbiguous reports whether both orders fit, and give other dates.
func (d *dateColumn) isAmbiguous() bool {
	if len(d.orders) < 2 {
		return false
	}
	dayFirst, _ := calendar.ParseAll(d.texts, calendar.DayFirst)
	monthFirst, _ := calendar.ParseAll(d.texts, calendar.MonthFirst)
	return !slices.EqualFunc(dayFirst, monthFirst, func(a, b calendar.Date) bool { return a.Time.Equal(b.Time) })
}

// comparedAsDates is [Table.Compared] for dates. Day first or month first follows from the column and the value.
func (t *Table) comparedAsDates(column int, d *dateColumn, value string, accept func(order int) bool) ([]int, error) {
	title, texts := t.Title(column), append(slices.Clip(d.texts), value)
	var answers [][]int
	for _, order := range calendar.Orders(texts) {
		dates, _ := calendar.ParseAll(texts, order)
		answers = append(answers, slices.DeleteFunc(lists.Range[int](t.Rows()), func(row int) bool {
			return d.textOf[row] < 0 || !accept(dates[d.textOf[row]].Compare(dates[len(d.texts)]))
		}))
	}
	switch {
	case len(d.orders) == 0:
		return nil, t.errorf("the dates in column %.40s are not written one way: some have the day first and some the "+
			"month, or only some have a year; write them all as 2027-03-05", title)
	case answers == nil:
		return nil, fmt.Errorf("column %.40s holds dates such as %s, and %.40q is not one like them",
			title, d.texts[0], value)
	case slices.Equal(answers[0], answers[len(answers)-1]):
		return answers[0], nil
	case d.isAmbiguous():
		return nil, t.errorf("the dates in column %.40s, such as %s, may have the day or the month first, and that changes "+
			"the answer; write them as 2027-03-05", title, d.texts[0])
	}
	return nil, fmt.Errorf("%s may have the day or the month first, and that changes the answer; write it as 2027-03-05",
		value)
}

// sortsAsText is true of dates such as 2027-03-05, with which a part such as 2027-03 compares rightly as text.
func (d *dateColumn) sortsAsText() bool {
	return !slices.ContainsFunc(d.texts, func(text string) bool {
		return len(text) < len("2027-03-05") || !isWhole(text[:4]+text[5:7]+text[8:10]) || !strings.Contains("-/.", text[4:5])
	})
}
