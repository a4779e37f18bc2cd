package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"example.com/matroidkit/cmd/matroid/internal/workbook"
)

// This file writes a workbook's cells as the second reading did, faults and all, since the results that were saved then
// hash that text. The text must not change, nor then what withoutNoise, withMark, isSymbol and Unit's methods give
// here. Today's rules are in workbook_values.go and workbook_times.go.

// formerFormat is what a cell's format says of its number.
type formerFormat struct {
	unit   Unit
	isDate bool
	// isFraction says that the unit is a percent sign, for which the stored number is multiplied by 100.
	isFraction bool
}

// formerBuiltIn returns a format that is like the one with a standard number.
func formerBuiltIn(id int) string {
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

func parseFormerFormat(id int, code string) (f formerFormat) {
	const longestCode = 255 // as in Excel
	if code == "" || len(code) > 4*longestCode {
		code = formerBuiltIn(id)
	}
	defer func() {
		if recover() != nil { // the parser panics on some codes, and no result was saved of those
			f = formerFormat{}
		}
	}()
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
			return formerFormat{unit: Unit{symbol: percent, trails: true}, isFraction: true}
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
		return formerFormat{isDate: true}
	case strings.Contains(letters, "s"):
		return formerFormat{unit: Unit{symbol: longClock}}
	case letters != "":
		return formerFormat{unit: Unit{symbol: shortClock}}
	}
	f.unit = f.unit.spaced() // even without a unit, which set a minus sign apart
	return f
}

// formerWriter writes the cells of one sheet.
type formerWriter struct {
	table   *Table
	book    *workbook.Book
	sheet   *workbook.Sheet
	formats map[*workbook.Format]formerFormat
	clock   Unit // one for the sheet
}

func (t *Table) newFormerWriter(book *workbook.Book, s *workbook.Sheet) *formerWriter {
	w := &formerWriter{t, book, s, map[*workbook.Format]formerFormat{}, Unit{symbol: shortClock, mark: '.'}}
	if t.options.Decimal == "comma" {
		w.clock.mark = ','
	}
	if anyCell(s, w.needsSeconds) {
		w.clock.symbol = longClock
	}
	return w
}

func (w *formerWriter) format(c workbook.Cell) formerFormat {
	if int(c.Style) >= len(w.sheet.Formats) {
		return formerFormat{}
	}
	stated := w.sheet.Formats[c.Style]
	f, ok := w.formats[stated]
	if !ok {
		f = parseFormerFormat(stated.ID, stated.Code)
		w.formats[stated] = f
	}
	return f
}

func (w *formerWriter) needsSeconds(c workbook.Cell) bool {
	if !isCalculable(c) || !w.format(c).unit.isClock() {
		return false
	}
	days, _ := strconv.ParseFloat(c.Value, 64)
	return w.format(c).unit.symbol == longClock || math.Mod(math.Round(days*millisecondsPerDay), 60_000) != 0
}

var formerEscape = regexp.MustCompile(`_x[dD][89a-fA-F][[:xdigit:]]{2}_|(_x[[:xdigit:]]{4}_)`)

func (w *formerWriter) write(c workbook.Cell) string {
	text := c.Value
	switch {
	case c.Kind == workbook.Truth:
		text = writeTruth(text)
	case c.Kind == workbook.Number:
		text = w.number(text, w.format(c))
		w.table.sheetHasPoint = w.table.sheetHasPoint || strings.Contains(text, ".")
	case c.Kind == workbook.Text && strings.Contains(text, "_x"):
		text = formerEscape.ReplaceAllStringFunc(text, func(escape string) string {
			return workbook.Unescape(formerEscape.FindStringSubmatch(escape)[1]) // so half a surrogate pair is dropped
		})
	}
	return strings.TrimFunc(text, isPadding)
}

func (w *formerWriter) number(stored string, f formerFormat) string {
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsInf(value, 0) || math.IsNaN(value):
		return stored
	case f.isDate:
		return w.date(value, stored)
	case f.unit.isClock():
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
	return f.unit.around(sign, withMark(digits, string(w.clock.mark), f.unit))
}

func (w *formerWriter) date(days float64, stored string) string {
	const afterYear9999 = 2958466
	moment, err := excelize.ExcelDateToTime(days, w.book.From1904)
	if err != nil || days >= afterYear9999 {
		return stored
	}
	text := strings.TrimSuffix(moment.Round(time.Second).Format(time.DateTime), ":00")
	return strings.TrimSuffix(text, " 00:00")
}
