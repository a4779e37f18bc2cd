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

// eitherWay matches a number such as 1,234, whose mark could also group thousands.
var eitherWay = regexp.MustCompile(`^\D{0,3}[1-9]\d{0,2}[.,]\d{3}$`)

// decimalMark lets the first number that can be read only one way decide for its column.
func (t *Table) decimalMark(column int, unit Unit) (byte, error) {
	file := t.fileOf(column)
	switch file.options.Decimal {
	case "point":
		return '.', nil
	case "comma":
		return ',', nil
	}
	hasComma := func(row int) bool { return bytes.IndexByte(t.cell(row, column), ',') >= 0 }
	doubtful := -1 // the first row with a doubtful comma, or else with a doubtful point
	for row := range t.Rows() {
		cell := t.cell(row, column)
		if !bytes.ContainsAny(cell, ".,") {
			continue
		}
		number := unit.strip(string(cell))
		if eitherWay.MatchString(number) {
			if doubtful < 0 || hasComma(row) && !hasComma(doubtful) {
				doubtful = row
			}
			continue
		}
		for _, mark := range []byte{'.', ','} {
			if _, ok := parseDecimal(number, mark); ok {
				return mark, nil
			}
		}
	}
	if doubtful < 0 {
		return '.', nil
	}
	// A comma could be either mark anywhere; a point, only where semicolons hint at decimal commas.
	const note = "the %s in %q on line %d was read as a decimal mark; if it groups thousands, say --decimal %s"
	_, row, _ := t.origin(doubtful, column)
	switch cell, line := t.cell(doubtful, column), file.lines[row]; {
	case unit.isMoney():
		return t.moneyMark(doubtful, column, unit, hasComma(doubtful)), nil
	case hasComma(doubtful) && file.dialect.delimiter == ';':
		file.Notef(note, "comma", cell, line, "point")
		return ',', nil
	case hasComma(doubtful):
		return 0, t.ErrorAt(doubtful, column,
			"the comma in %q may be a decimal mark or group thousands; say --decimal comma or --decimal point", cell)
	case file.dialect.delimiter == ';':
		file.Notef(note, "point", cell, line, "comma")
	}
	return '.', nil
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
			if ok && d.digits == "" && (unit.isNone() || t.Revises(unitsAreNames)) {
				rows = append(rows, row)
			}
		}
	}
	return rows
}
