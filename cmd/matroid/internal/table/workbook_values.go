package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// This file turns a workbook's stored values into text. A format adds a unit or makes a date, and never rounds.

// uncalculated stands for a formula whose result the workbook does not hold.
const uncalculated = "#UNCALCULATED!"

// cellFailure says what is wrong with a cell that a spreadsheet has failed to fill, or nothing.
func cellFailure(cell string) string {
	switch {
	case cell == uncalculated:
		return "the cell has a formula without a stored result; open the workbook in a spreadsheet program, " +
			"recalculate it, and save it"
	case cell != "" && spreadsheetError.FindString(cell) == cell:
		return "the cell holds the spreadsheet error " + cell
	}
	return ""
}

// numberFormat is what a cell's format says of its number.
type numberFormat struct {
	unit   Unit
	isDate bool
	// isFraction says that the unit is a percent sign, for which the stored number is multiplied by 100.
	isFraction bool
}

// builtInFormat returns a format that is like the one with a standard number.
func builtInFormat(id int) string {
	switch {
	case id == 9 || id == 10:
		return "0%"
	case id == 18 || id == 20 || id == 32:
		return shortClock
	case id == 19 || id == 21 || id == 33 || 45 <= id && id <= 47:
		return longClock
	case 14 <= id && id <= 22 || 27 <= id && id <= 36 || 50 <= id && id <= 58:
		return "yyyy-mm-dd"
	}
	return "General"
}

// formatsOf returns the format of each style.
func formatsOf(book *excelize.File) (formats []numberFormat) {
	codes := map[int]string{}
	if own := book.Styles.NumFmts; own != nil {
		for _, format := range own.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	if book.Styles.CellXfs == nil {
		return nil
	}
	known := map[int]numberFormat{}
	for _, style := range book.Styles.CellXfs.Xf {
		id := 0
		if style.NumFmtID != nil {
			id = *style.NumFmtID
		}
		if _, ok := known[id]; !ok {
			known[id] = parseFormat(id, codes[id])
		}
		formats = append(formats, known[id])
	}
	return formats
}

func parseFormat(id int, code string) (f numberFormat) {
	const longestCode = 255 // as in Excel
	if code == "" || len(code) > 4*longestCode {
		code = builtInFormat(id)
	}
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return f
	}
	letters, isAfterDigits := "", false // those of a date or a time
	for _, token := range sections[0].Items {
		symbol := ""
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			letters += strings.ToLower(token.TValue)
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeGeneral:
			isAfterDigits = true
		case nfp.TokenTypePercent:
			return numberFormat{unit: Unit{symbol: percent, trails: true}, isFraction: true}
		case nfp.TokenTypeLiteral:
			symbol = strings.Trim(token.TValue, " \u00a0-+()")
		case nfp.TokenTypeCurrencyLanguage:
			if len(token.Parts) > 0 && token.Parts[0].Token.TType == nfp.TokenSubTypeCurrencyString {
				symbol = strings.TrimSpace(token.Parts[0].Token.TValue)
			}
		}
		if symbol != "" && isSymbol(symbol, isAfterDigits) {
			f.unit = Unit{symbol: symbol, trails: isAfterDigits}
		}
	}
	switch {
	case strings.ContainsAny(letters, "dy") || strings.Contains(letters, "mmm"):
		return numberFormat{isDate: true}
	case strings.Contains(letters, "s"):
		return numberFormat{unit: Unit{symbol: longClock}}
	case letters != "":
		return numberFormat{unit: Unit{symbol: shortClock}}
	}
	if f.unit.symbol != percent && (f.unit.trails || !currencySign.MatchString(f.unit.symbol)) {
		f.unit.gap = " "
	}
	return f
}

// valueWriter writes the numbers of one sheet.
type valueWriter struct {
	formats  []numberFormat
	mark     byte
	clock    Unit // one for the sheet, so that no column mixes the two
	from1904 bool
}

func (w *valueWriter) format(c cellMark) numberFormat {
	if int(c.style) < len(w.formats) {
		return w.formats[c.style]
	}
	return numberFormat{}
}

// showValues replaces the stored values that are not text.
func (t *Table) showValues(book *excelize.File, rows [][]string, marks *sheetMarks) {
	w := &valueWriter{formats: formatsOf(book), mark: '.'}
	if t.options.Decimal == "comma" {
		w.mark = ','
	}
	w.clock = Unit{symbol: shortClock, mark: w.mark}
	if slices.ContainsFunc(marks.cells, func(c cellMark) bool { return w.needsSeconds(c, rows[c.row][c.column]) }) {
		w.clock.symbol = longClock
	}
	properties := book.WorkBook.WorkbookPr
	w.from1904 = properties != nil && properties.Date1904
	// Some programs store 0 for every formula, and ask for the workbook to be calculated when it is opened.
	hasResult := func(c cellMark) bool { return c.isFormula && rows[c.row][c.column] != "0" }
	calculation, _ := book.GetCalcProps() // the part that holds them has been read
	asks := calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	zerosAreFalse := asks && !slices.ContainsFunc(marks.cells, hasResult)
	for _, c := range marks.cells {
		switch cell := &rows[c.row][c.column]; {
		case c.kind == uncalculatedCell || c.isFormula && zerosAreFalse:
			*cell = uncalculated
			name, _ := excelize.CoordinatesToCellName(int(c.column)+1, int(c.row)+1)
			t.noteOnce("stored result", "%s is the first formula without a stored result; those read as %s", name, *cell)
		case c.kind == truthCell:
			*cell = strings.ToUpper(strconv.FormatBool(*cell == "1" || *cell == "true"))
		default:
			*cell = w.write(*cell, w.format(c))
			if t.options.Decimal == "" && strings.Contains(*cell, ".") {
				t.options.Decimal = "point" // no text in the sheet may make that a mark for thousands
			}
		}
	}
	for _, row := range rows {
		for column, cell := range row {
			row[column] = strings.TrimFunc(cell, isPadding)
		}
	}
}

const millisecondsPerDay = 24 * 60 * 60 * 1000

func (w *valueWriter) needsSeconds(c cellMark, stored string) bool {
	unit := w.format(c).unit
	if !unit.isClock() {
		return false
	}
	days, _ := strconv.ParseFloat(stored, 64)
	return unit.symbol == longClock || math.Mod(math.Round(days*millisecondsPerDay), 60_000) != 0
}

func (w *valueWriter) write(stored string, f numberFormat) string {
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsInf(value, 0) || math.IsNaN(value):
		return stored
	case f.isDate:
		return w.date(value, stored)
	case f.unit.isClock():
		// A time is stored as a fraction of a day, which is exact only to about a millisecond.
		count := math.Round(value*millisecondsPerDay) / 1000
		if w.clock.symbol == shortClock {
			count /= 60
		}
		return w.clock.Write(strconv.FormatFloat(count, 'f', -1, 64))
	}
	sign, digits := cutSign(stored)
	if f.isFraction {
		digits = withoutNoise(100 * math.Abs(value))
	} else if !isWhole(digits) {
		digits = withoutNoise(math.Abs(value))
	}
	if whole, fraction, ok := strings.Cut(digits, "."); ok {
		if f.unit.isMoney() && len(fraction) == 1 {
			fraction += "0"
		}
		digits = whole + string(w.mark) + fraction
	}
	return f.unit.around(sign, digits)
}

// withoutNoise keeps the 15 digits that a spreadsheet counts, so that 0.1+0.2 is 0.3. Whole numbers keep all.
func withoutNoise(value float64) string {
	if value != math.Trunc(value) {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	}
	if value != 0 && (value < 1e-9 || value >= 1e21) {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// date writes 2026-06-01, which sorts as text, and any time of day after it.
func (w *valueWriter) date(days float64, stored string) string {
	const afterYear9999 = 2958466
	moment, err := excelize.ExcelDateToTime(days, w.from1904)
	if err != nil || days >= afterYear9999 {
		return stored
	}
	text := strings.TrimSuffix(moment.Round(time.Second).Format(time.DateTime), ":00")
	return strings.TrimSuffix(text, " 00:00")
}
