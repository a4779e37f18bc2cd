package table

import (
	"bytes"
	"math"
	"math/big"
	"regexp"
)

// maxExponent bounds the size of exact numbers.
const maxExponent = 400

func (t *Table) decimalAt(row, column int, unit Unit) (decimal, error) {
	cell := t.Cell(row, column)
	d, ok := unit.parse(cell, unit.mark)
	switch {
	case ok:
		return d, nil
	case len(cell) == 0:
		return d, t.ErrorAt(row, column, "the cell is empty, and needs a number")
	case isFinite(unit.strip(cell)):
		return d, t.ErrorAt(row, column, "%.40q does not have %q as its decimal mark, as the column does", cell, unit.mark)
	case cellFailure(cell) != "":
		return d, t.ErrorAt(row, column, "%s", cellFailure(cell))
	case hasUnit(cell):
		return d, t.ErrorAt(row, column, "%.40q has a unit, where a plain number is needed", cell)
	}
	return d, t.ErrorAt(row, column, "%.40q is not a finite number", cell)
}

var fraction = regexp.MustCompile(`^([+-]?\d{1,400})/(\d{1,400})$`)

// parseFraction returns nil for anything but a/b with b above zero.
func parseFraction(cell []byte) *big.Rat {
	if bytes.IndexByte(cell, '/') < 0 { // spares most cells the pattern
		return nil
	}
	parts := fraction.FindSubmatch(cell)
	if parts == nil {
		return nil
	}
	over, _ := new(big.Int).SetString(string(parts[1]), 10)
	under, _ := new(big.Int).SetString(string(parts[2]), 10)
	if under.Sign() == 0 {
		return nil
	}
	return new(big.Rat).SetFrac(over, under)
}

// Fractions reads a column of exact numbers, which may be written as a/b.
func (t *Table) Fractions(column int) ([]*big.Rat, error) {
	mark, err := t.decimalMark(column, Unit{})
	if err != nil {
		return nil, err
	}
	values := make([]*big.Rat, t.Rows())
	for row := range values {
		cell := t.cell(row, column)
		values[row] = parseFraction(cell)
		if values[row] != nil {
			continue
		}
		d, err := t.decimalAt(row, column, Unit{mark: mark})
		if err != nil {
			return nil, err
		}
		if max(len(d.digits), d.exponent, -d.exponent) > maxExponent {
			return nil, t.ErrorAt(row, column, "%.40q is beyond the limit of %d digits or powers of ten", cell, maxExponent)
		}
		values[row], _ = new(big.Rat).SetString(d.String())
	}
	return values, nil
}

// Counts reads a column of whole numbers from zero up. Those beyond any table's size are clamped.
func (t *Table) Counts(column int) ([]int, error) {
	mark, err := t.decimalMark(column, Unit{})
	if err != nil {
		return nil, err
	}
	counts := make([]int, t.Rows())
	for row := range counts {
		d, err := t.decimalAt(row, column, Unit{mark: mark})
		if err != nil {
			return nil, err
		}
		if d.negative || d.exponent < 0 {
			return nil, t.ErrorAt(row, column, "%.40q is not a whole number from 0 up", t.cell(row, column))
		}
		counts[row] = math.MaxInt32
		if value, fits := d.scaled(0); fits && value < math.MaxInt32 {
			counts[row] = int(value)
		}
	}
	return counts, nil
}

// Zeros returns the rows whose cell is zero, as a real or a complex number.
func (t *Table) Zeros(column int) []int {
	var rows []int
	for row := range t.Rows() {
		cell := t.cell(row, column)
		if len(cell) > 0 && (cell[0] < '1' || cell[0] > '9') {
			number, unit := cutUnit(string(cell))
			d, ok := parseEither(number)
			if ok && d.digits == "" && (unit.isNone() || t.Revises(Reading2, unitsAreNames)) {
				rows = append(rows, row)
			} else if !ok && isLocalZero(string(cell)) && t.Revises(Reading3, localAmountsAreNames) {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func isLocalZero(cell string) bool {
	number, _, isSure := cutLocal(cell)
	return isSure && isFinite(number) && !isNonZero(number)
}
