package table

import (
	"math"
	"strings"
)

// SheetNumbers returns some rows of a column as a workbook would store them, with the format that shows their
// unit. An empty cell is NaN. It returns nil if any other cell would not come back as it is, as 007 would not.
func (t *Table) SheetNumbers(column int, rows []int) (values []float64, format string) {
	const mostDigits = 15 // that a spreadsheet keeps
	unit, err := t.columnUnit(column, nil)
	if err != nil {
		return nil, ""
	}
	places := 0
	for _, row := range rows {
		cell := t.Cell(row, column)
		d, ok := unit.parse(cell, unit.mark)
		isCode := unit.isNone() && len(cell) > 1 && (cell[0] == '0' && isDigit(cell[1]) || cell[0] == '+')
		value := d.float()
		switch {
		case cell == "":
			value = math.NaN()
		case !ok || isCode || len(d.digits) > mostDigits || math.IsInf(value, 0) || value == 0 && d.digits != "":
			return nil, ""
		}
		values, places = append(values, unit.Stored(value)), max(places, -d.exponent)
	}
	return values, unit.SheetFormat(places)
}

// Stored returns a number as a workbook stores it, which for a duration is in days.
func (u Unit) Stored(value float64) float64 {
	const minutesPerDay = 24 * 60
	switch u.symbol {
	case shortClock:
		return value / minutesPerDay
	case longClock:
		return value / (60 * minutesPerDay)
	}
	return value
}

// SheetFormat returns the format that shows the unit, for numbers with so many decimal places. It is empty
// without a unit.
func (u Unit) SheetFormat(places int) string {
	const mostPlaces, percentPlaces, cents = 15, 2, 2
	digits := func(whole string, places int) string {
		return strings.TrimSuffix(whole+"."+strings.Repeat("0", max(0, min(places, mostPlaces))), ".")
	}
	switch {
	case u.isNone():
		return ""
	case u.isClock():
		return strings.Replace(u.symbol, "h", "[h]", 1) // which goes on past 24 hours
	case u.symbol == percent:
		return digits("0", places-percentPlaces) + percent
	case u.isMoney() && places > 0:
		places = max(places, cents)
	}
	if u.trails {
		return digits("#,##0", places) + `"` + u.gap + u.symbol + `"`
	}
	return `"` + u.symbol + u.gap + `"` + digits("#,##0", places)
}
