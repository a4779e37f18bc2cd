package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/matroidkit/cmd/matroid/internal/workbook"
)

// This file writes a workbook's dates, times of day and durations.

// isDate is false of a time without a day, and of a duration that counts days, as 1.375 in d hh:mm does.
func isDate(value float64, shown *workbook.Section) bool {
	const daysInMonth = 31 // beyond which the day would start again
	switch {
	case !shown.HasTime:
		return shown.HasDay || shown.HasMonthOrYear
	case shown.HasMonthOrYear:
		return value < 0 || value >= 1
	}
	return shown.HasDay && value >= daysInMonth+1
}

// date writes 2026-06-01, and after it any time of day that shows.
func (w *cellWriter) date(serial float64, shown *workbook.Section, stored string) (text string, isCut bool) {
	moment, ok := w.book.Moment(serial)
	if !ok {
		return stored, false
	}
	text = strings.TrimSuffix(strings.TrimSuffix(moment.Format(time.DateTime), ":00"), " 00:00")
	if day := moment.Format(time.DateOnly); !shown.HasTime {
		return day, day != text
	}
	return text, false
}

const millisecondsPerDay = 24 * 60 * 60 * 1000

// milliseconds returns those that a time shows. It is stored in days, which are exact only to about that.
func milliseconds(days float64, shown *workbook.Section) (count float64, isCut bool) {
	count = math.Round(days * millisecondsPerDay)
	if shown.IsElapsed || shown.HasDay || count <= millisecondsPerDay { // so a shift may end at 24:00
		return count, false
	}
	return math.Mod(count, millisecondsPerDay), true
}

func (w *cellWriter) clock(days float64, shown *workbook.Section, withSeconds bool) (text string, isCut bool) {
	count, isCut := milliseconds(days, shown)
	unit, perUnit := Unit{symbol: shortClock, mark: w.mark[0]}, 60_000.0
	if withSeconds {
		unit.symbol, perUnit = longClock, 1000
	}
	return unit.Write(strconv.FormatFloat(count/perUnit, 'f', -1, 64)), isCut
}

// findSeconds gives all the times of a column one form, since the two forms do not mix.
func (w *cellWriter) findSeconds() {
	w.clockGroup, w.withSeconds = func(_ int, c workbook.Cell) int { return int(c.Column) }, map[int]bool{}
	if w.table.options.Matrix {
		w.clockGroup = w.gridGroups()
	}
	for _, row := range w.sheet.Rows {
		for _, c := range row.Cells {
			if days, shown, ok := w.clockOf(c); ok {
				count, _ := milliseconds(days, shown)
				if shown.HasSeconds || math.Mod(count, 60_000) != 0 {
					w.withSeconds[w.clockGroup(row.Number, c)] = true
				}
			}
		}
	}
}

func (w *cellWriter) clockOf(c workbook.Cell) (days float64, shown *workbook.Section, ok bool) {
	if c.Kind != workbook.Number && c.Kind != workbook.Date {
		return 0, nil, false
	}
	days, shown, ok = w.valueOf(c)
	return days, shown, ok && shown.HasTime && !isDate(days, shown)
}

// gridGroups takes all of a grid's costs for one column. Its first row and its first column are labels, and columns
// of their own, unless the corner is a time too.
func (w *cellWriter) gridGroups() func(row int, c workbook.Cell) int {
	const costs, above, beside = 0, 1, 2
	isNoTitle := func(row workbook.Row) bool { return len(row.Cells) > 1 }
	rows := w.sheet.Rows[max(0, slices.IndexFunc(w.sheet.Rows, isNoTitle)):]
	left, hasLabels := int16(workbook.MaxColumns), false
	for _, row := range rows {
		left = min(left, row.Cells[0].Column)
	}
	if len(rows) > 0 {
		_, _, isClock := w.clockOf(rows[0].Cells[0])
		_, _, isAboveClock := w.clockOf(rows[min(1, len(rows)-1)].Cells[0])
		// An empty corner above a time may be a forbidden pair, as on the diagonal of distances.
		hasLabels = rows[0].Cells[0].Column == left && !isClock || rows[0].Cells[0].Column > left && !isAboveClock
	}
	return func(row int, c workbook.Cell) int {
		switch {
		case hasLabels && row <= rows[0].Number:
			return above
		case hasLabels && c.Column == left:
			return beside
		}
		return costs
	}
}
