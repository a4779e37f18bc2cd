package table

import (
	"bytes"
	"math"
	"regexp"
	"slices"
)

var (
	totalLabel = regexp.MustCompile(`(?i)^((grand|sub|overall)[ -]?)?` +
		`(totals?|sum|summe|gesamt(summe)?|totaal|totale|average|mean|合計|合计|итого)( \(?\w+\)?)? ?:?$`)
	unitLabel = regexp.MustCompile(`(?i)^([(\[].*[)\]]|in \S+|[kcm]?m|mi|miles|k?g|t|s|ms|min|h|hours|days|` +
		`eur|usd|gbp|[$€£%]|units?|id|name|text|string|int(eger)?|float|number)$`)
)

func (t *Table) keepAdvice() string {
	if t.isWorkbook {
		return "delete it, or say --all-rows if it is data"
	}
	return "delete it or start it with #, or say --all-rows if it is data"
}

// checkRowsAreData refuses the rows that are plainly not data, and notes the doubtful ones.
func (t *Table) checkRowsAreData() error {
	for row := range t.Rows() {
		if t.repeatsHeader(row) {
			return t.errorOn(int(t.lines[row]), "this is a second header; %s", t.keepAdvice())
		}
		if err := t.checkTotals(row); err != nil {
			return err
		}
	}
	if t.Header != nil && t.Rows() > 1 {
		return t.checkUnits()
	}
	return nil
}

func (t *Table) repeatsHeader(row int) bool {
	for column, title := range t.Header {
		if cell := t.cell(row, column); len(cell) != len(title) || !bytes.EqualFold(cell, []byte(title)) {
			return false
		}
	}
	return t.Header != nil
}

// mayBeTotal spares the pattern nearly all cells, by how its words start.
func mayBeTotal(cell []byte) bool {
	if len(cell) == 0 || cell[0] < 'A' {
		return false
	}
	const lower = 'a' - 'A' // the bit that makes an ASCII letter small
	for _, start := range [...]string{"tot", "sum", "sub", "gra", "ove", "ges", "ave", "mea"} {
		if len(cell) >= 3 && cell[0]|lower == start[0] && cell[1]|lower == start[1] && cell[2]|lower == start[2] {
			return true
		}
	}
	return (cell[0] == "合"[0] || cell[0] == "и"[0]) && len(cell) <= len("итого:")
}

func (t *Table) checkTotals(row int) error {
	column := 0
	for column < t.Width-1 && len(t.cell(row, column)) == 0 {
		column++
	}
	label := t.cell(row, column)
	if !mayBeTotal(label) || !totalLabel.Match(label) {
		return nil
	}
	if slices.Contains(t.Row(row), "") || row == t.Rows()-1 && t.sumsTheRest(row) {
		return t.errorOn(int(t.lines[row]), "%q looks like a totals row; %s", label, t.keepAdvice())
	}
	t.noteOnce("totals row", "line %d (%q) was taken for data; if it is a totals row, delete it", t.lines[row], label)
	return nil
}

// sumsTheRest reports whether, in some column, the last row is the sum of the others.
func (t *Table) sumsTheRest(last int) bool {
	for column := range t.Width {
		total := 0.0
		for row := range last {
			total += roughValue(t.cell(row, column))
		}
		claimed := roughValue(t.cell(last, column))
		if last > 1 && math.Abs(total-claimed) < 1e-6*math.Abs(claimed) {
			return true
		}
	}
	return false
}

// checkUnits looks at the row under the header.
func (t *Table) checkUnits() error {
	texts := t.Row(0)
	if slices.ContainsFunc(texts, looksNumeric) || slices.ContainsFunc(texts, hasUnit) {
		return nil
	}
	alone := t.standsAlone()
	if _, words := edgeNames(texts); words && alone[0] {
		return t.errorOn(int(t.lines[0]), "this looks like a second header; %s", t.keepAdvice())
	}
	isName := func(text string) bool { return text != "" && text != "-" && text[0] != '(' && text[0] != '[' }
	if !slices.ContainsFunc(texts, isName) {
		return t.errorOn(int(t.lines[0]), "this looks like a row of units; %s", t.keepAdvice())
	}
	for column, text := range texts {
		if text == "" || isLocalAmount(text) || !t.isNumericAfterFirst(column) {
			continue
		}
		// In the first two columns, a letter such as m or t is likelier a vertex than a unit.
		if unitLabel.MatchString(text) && (len(text) > 1 || column > 1) {
			return t.ErrorAt(0, column, "%.40q stands above numbers, like a row of units; %s", text, t.keepAdvice())
		}
		t.Notef("line %d has %.40q above a column of numbers, and was taken for data; "+
			"if it holds units or a second header, delete it", t.lines[0], text)
		return nil
	}
	if alone[0] && len(alone) > 3 && !slices.Contains(alone[1:], true) {
		t.Notef("line %d is the only row that shares no name with another, and was taken for data; "+
			"if it is a second header, delete it", t.lines[0])
	}
	return nil
}

func (t *Table) isNumericAfterFirst(column int) bool {
	for row := 1; row < min(t.Rows(), sampleRecords); row++ {
		if !looksNumeric(string(t.cell(row, column))) {
			return false
		}
	}
	return true
}

// standsAlone says of each of the first rows whether none of its cells is in another of them.
func (t *Table) standsAlone() []bool {
	const mostCells = 100_000
	alone := slices.Repeat([]bool{true}, min(t.Rows(), 1+mostCells/t.Width))
	firstIn := map[string]int{}
	for row := range alone {
		for _, text := range t.Row(row) {
			if earlier, ok := firstIn[text]; !ok {
				firstIn[text] = row
			} else if earlier != row {
				alone[earlier], alone[row] = false, false
			}
		}
	}
	return alone
}
