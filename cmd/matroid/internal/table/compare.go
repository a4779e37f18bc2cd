package table

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
)

// extended is a number that may be infinite.
type extended struct {
	infinity int // its sign, or zero
	finite   decimal
}

func parseExtended(text string, unit Unit, mark byte) (extended, bool) {
	if finite, ok := unit.parse(text, mark); ok {
		return extended{finite: finite}, true
	}
	sign := infinitySign(text)
	return extended{infinity: sign}, sign != 0
}

func (d decimal) sign() int {
	switch {
	case d.digits == "":
		return 0
	case d.negative:
		return -1
	}
	return 1
}

// compare is exact. Digits have no zero at either end, so with as many before the mark they compare as text.
func (x extended) compare(y extended) int {
	a, b := x.finite, y.finite
	magnitude := cmp.Or(cmp.Compare(a.exponent+len(a.digits), b.exponent+len(b.digits)), cmp.Compare(a.digits, b.digits))
	return cmp.Or(cmp.Compare(x.infinity, y.infinity), cmp.Compare(a.sign(), b.sign()), a.sign()*magnitude)
}

// Compared returns the rows for which accept takes the order of the cell against a value: −1, 0 or 1. An empty
// cell is never accepted. Numbers compare as such, in the unit of the column, and so do dates. Anything else
// compares as text, unless the column has a number.
func (t *Table) Compared(column int, value string, accept func(order int) bool) ([]int, error) {
	value = Clean(value)
	rows, isText, err := t.comparedPlainly(column, value, accept)
	if d := t.dates(column); d != nil && (isDateText(value) || !d.sortsAsText()) {
		dated, failure := t.comparedAsDates(column, d, value, accept)
		if d.other >= 0 {
			failure = t.ErrorAt(d.other, column, "%.40q is not a date, and cannot be compared with %.40s",
				t.cell(d.other, column), value)
		}
		if err != nil || failure == nil && slices.Equal(dated, rows) || t.Revises(Reading3, datesAreText) {
			return dated, failure
		}
	}
	if isText {
		t.Notef("column %.40s was compared with %.40q as text, letter by letter", t.Title(column), value)
	}
	return rows, err
}

const datesAreText = "dates compare as text"

// Equal returns the rows whose cell is the value. A date may be written any way, and so may a number of a workbook,
// whose text is not the user's own. It also returns what [Table.Where] finds alike.
func (t *Table) Equal(column int, value string) (rows []int, alike string, err error) {
	rows, alike = t.Where(column, value)
	found, isEqual := rows, func(order int) bool { return order == 0 }
	if stored, _ := t.storageOf(column); isDateText(Clean(value)) {
		if d := t.dates(column); d != nil && len(d.orders) > 0 {
			found, err = t.comparedAsDates(column, d, Clean(value), isEqual)
		}
	} else if stored.hasNumbers && rows == nil {
		found, _, _ = t.comparedPlainly(column, Clean(value), isEqual) // what is no such number is in no row
	}
	if err == nil && slices.Equal(found, rows) || !t.Revises(Reading3, "= compares dates and stored numbers as text") {
		return rows, alike, nil
	}
	return found, "", err
}

// comparedPlainly knows only numbers and text.
func (t *Table) comparedPlainly(column int, value string, accept func(int) bool) (rows []int, isText bool, err error) {
	unit, err := t.columnUnit(column, nil)
	if err != nil {
		return nil, false, err
	}
	limit, isNumber, err := t.parseAgainst(column, unit, value)
	if err != nil {
		return nil, false, err
	}
	for row := range t.Rows() {
		cell := string(t.cell(row, column))
		number, ok := parseExtended(cell, unit, unit.mark)
		switch {
		case cell == "":
		case ok && !isNumber:
			return nil, false, t.notLike(column, unit, value)
		case !ok && isNumber:
			return nil, false, t.ErrorAt(row, column, "%.40q is not a number, and cannot be compared with %.40s", cell, value)
		case ok && accept(number.compare(limit)), !ok && accept(cmp.Compare(Clean(cell), value)):
			rows = append(rows, row)
		}
	}
	return rows, !isNumber, nil
}

// parseAgainst reads a number that is to be held against a column's. A point is its decimal mark in any file.
func (t *Table) parseAgainst(column int, unit Unit, value string) (_ extended, isNumber bool, _ error) {
	if unit.isScaled() && isNonZero(value) {
		return extended{}, false, fmt.Errorf(
			"column %.40s is in %s, so write %.40s that way too", t.Title(column), unit, value)
	}
	// Beside amounts, the value may have any of their forms, as 1 day has beside 2 days.
	if stored, _ := t.storageOf(column); (stored.hasNumbers || !unit.isNone()) && !isFinite(unit.strip(value)) {
		unit.isLocal = unit.isLocal || isLocalAmount(value) && t.Revises(Reading3, localAmountsAreNames)
	}
	if withPoint, ok := parseExtended(value, unit, '.'); ok && !strings.Contains(value, ",") {
		return withPoint, true, nil
	}
	number, isNumber := parseExtended(value, unit, unit.mark)
	return number, isNumber, nil
}

// notLike says why a value is no number of a column.
func (t *Table) notLike(column int, unit Unit, value string) error {
	if hasUnit(value) {
		return fmt.Errorf("%.40q has %s, and column %.40s has %s", value, unitOf(value), t.Title(column), unit)
	}
	return fmt.Errorf("column %.40s holds numbers, and %.40q is not one", t.Title(column), value)
}

// Amount reads a finite number that is to be held against a total of a column. It is in the column's own units.
func (t *Table) Amount(column int, unit Unit, value string) (*big.Rat, error) {
	const farExponent = 400 // beyond any float
	value = Clean(value)
	unit.mark = cmp.Or(unit.mark, '.')
	number, isNumber, err := t.parseAgainst(column, unit, value)
	switch d := number.finite; {
	case err != nil:
		return nil, err
	case !isNumber:
		return nil, t.notLike(column, unit, value)
	case number.infinity != 0 || d.exponent < -farExponent || math.IsInf(d.float(), 0):
		return nil, fmt.Errorf("%.40q is out of the range of numbers, which ends at about 1.8e308", value)
	}
	exact, _ := new(big.Rat).SetString(number.finite.String())
	return exact, nil
}
