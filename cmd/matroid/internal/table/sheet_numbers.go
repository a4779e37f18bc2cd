package table

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/workbook"
)

// SheetValue is a cell as a workbook would store it.
type SheetValue struct {
	Number float64
	Format string
}

// SheetCells says how to store each cell of a column. Whatever it refuses stays text.
type SheetCells func(cell string) (_ SheetValue, ok bool)

func allText(string) (SheetValue, bool) { return SheetValue{}, false }

// SheetDates stores a column of dates as such, or returns nil for any other. If its dates could have the day or the
// month first, they stay text.
func (t *Table) SheetDates(column int) (cells SheetCells, isAmbiguous bool) {
	d := t.dates(column)
	if d == nil || len(d.orders) == 0 {
		return nil, false
	}
	if d.isAmbiguous() {
		return allText, true
	}
	return func(cell string) (SheetValue, bool) {
		date, ok := calendar.Parse(cell, d.orders[0])
		serial, fits := workbook.Serial(date.Time)
		return SheetValue{serial, date.SheetFormat}, ok && fits && date.SheetFormat != ""
	}, false
}

// SheetAmounts stores the numbers of a column that the question counts by, in their unit.
func SheetAmounts(numbers Numbers) SheetCells {
	unit := numbers.Unit
	unit.mark = cmp.Or(unit.mark, '.')
	return unit.sheetCells(-numbers.Exponent, "")
}

func (u Unit) sheetCells(places int, plainFormat string) SheetCells {
	const mostDigits, shownWhole = 15, 1e11 // that a spreadsheet keeps; and from which it would show an exponent
	format := cmp.Or(u.SheetFormat(places), plainFormat)
	return func(cell string) (SheetValue, bool) {
		d, ok := u.parse(cell, u.mark)
		value := d.float()
		stored := SheetValue{u.Stored(value), format}
		if format == "" && d.exponent >= 0 && math.Abs(value) >= shownWhole && len(cell) >= len(d.digits)+d.exponent {
			stored.Format = "0"
		}
		isWhole := !u.isClock() || d.exponent >= 0 // a time is stored only to the millisecond, and shown to its last part
		fits := len(d.digits) <= mostDigits && !math.IsInf(value, 0) && (math.Abs(value) > 1e-300 || d.digits == "")
		return stored, ok && fits && isWhole && !u.isCode(cell)
	}
}

// SheetNumbers serves any other column. It is numbers only if no cell would look otherwise as one, as the codes 1.10,
// 2E10 and 555 123 456 would, and if no workbook had it as text. Amounts with a unit are no codes, and neither are
// numbers with a fixed count of decimals under a title such as price.
func (t *Table) SheetNumbers(column int) SheetCells {
	unit, err := t.quietUnit(column)
	stored, hasText := t.storageOf(column)
	if err != nil || hasText || unit.isLocal && !stored.hasNumbers {
		return allText
	}
	isShortest, decimals, places := true, map[int]bool{}, 0
	for row := range t.Rows() {
		cell := t.Cell(row, column)
		d, ok := unit.parse(cell, unit.mark)
		switch {
		case cell == "":
			continue
		case !ok || unit.isCode(cell):
			return allText
		}
		isShortest = isShortest && unit.isNone() && cell == strconv.FormatFloat(d.float(), 'f', -1, 64)
		_, fraction, _ := strings.Cut(cell, string(unit.mark))
		decimals[len(fraction)], places = true, max(places, -d.exponent)
	}
	switch fixed := slices.Collect(maps.Keys(decimals)); {
	case isShortest || stored.hasNumbers || !unit.isNone():
		return unit.sheetCells(places, "")
	case len(fixed) == 1 && weightTitle.MatchString(t.Title(column)):
		return unit.sheetCells(places, withPlaces("0", fixed[0]))
	}
	return allText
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
	const percentPlaces, cents = 2, 2
	switch {
	case u.isNone():
		return ""
	case u.isClock():
		return strings.Replace(u.symbol, "h", "[h]", 1) // which goes on past 24 hours
	case u.symbol == percent:
		return withPlaces("0", places-percentPlaces) + percent
	case u.isMoney() && (places > 0 || u.hasCents):
		places = max(places, cents)
	}
	if u.trails {
		return withPlaces("#,##0", places) + `"` + u.gap + u.symbol + `"`
	}
	return `"` + u.symbol + u.gap + `"` + withPlaces("#,##0", places)
}

func withPlaces(whole string, places int) string {
	const mostPlaces = 15
	return strings.TrimSuffix(whole+"."+strings.Repeat("0", max(0, min(places, mostPlaces))), ".")
}
