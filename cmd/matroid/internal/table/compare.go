package table

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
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
// cell is never accepted. Numbers compare as such, in the unit of the column. Anything else, such as a date,
// compares as text, unless the column has a number.
func (t *Table) Compared(column int, value string, accept func(order int) bool) (rows []int, err error) {
	unit, err := t.columnUnit(column, nil)
	if err != nil {
		return nil, err
	}
	value = Clean(value)
	limit, isNumber, err := t.parseAgainst(column, unit, value)
	if err != nil {
		return nil, err
	}
	for row := range t.Rows() {
		cell := string(t.cell(row, column))
		number, ok := parseExtended(cell, unit, unit.mark)
		switch {
		case cell == "":
		case ok && !isNumber:
			return nil, t.notLike(column, unit, value)
		case !ok && isNumber:
			return nil, t.ErrorAt(row, column, "%.40q is not a number, and cannot be compared with %.40s", cell, value)
		case ok && accept(number.compare(limit)), !ok && accept(cmp.Compare(Clean(cell), value)):
			rows = append(rows, row)
		}
	}
	if !isNumber {
		t.Notef("column %.40s was compared with %.40q as text, letter by letter", t.Title(column), value)
	}
	return rows, nil
}

// parseAgainst reads a number that is to be held against a column's. A point is its decimal mark in any file.
func (t *Table) parseAgainst(column int, unit Unit, value string) (_ extended, isNumber bool, _ error) {
	if unit.isScaled() && isNonZero(value) {
		return extended{}, false, fmt.Errorf(
			"column %.40s is in %s, so write %.40s that way too", t.Title(column), unit, value)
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
