package table

import (
	"strings"

	"example.com/matroidkit/internal/bitset"
)

// The former rules, for [Table.Revises].
const (
	unitsAreNames        = "a number with a unit is a name"
	localAmountsAreNames = "an amount in another locale's form is no number"
)

// columnUnit finds the one unit of a column, with its decimal mark. The rows to skip play no part in the unit.
func (t *Table) columnUnit(column int, skip bitset.Set) (unit Unit, err error) {
	const none = -1
	form := Unit{isLocal: t.hasLocalAmounts(column) && t.Revises(Reading3, localAmountsAreNames)}
	first, bare := none, none // the first row with a unit, and the first that needs one and has none
	for row := range t.Rows() {
		if skip != nil && skip.Has(int32(row)) {
			continue
		}
		switch number, own := form.cut(t.Cell(row, column)); {
		case own.isNone():
			if bare == none && isNonZero(number) {
				bare = row
			}
		case !isFinite(number):
		case first == none:
			first, unit = row, own
		case own.symbol != unit.symbol:
			return unit, t.mixedUnits(row, first, column, form)
		}
	}
	unit.isLocal = form.isLocal
	if first != none && bare != none {
		// In a workbook, a cell often just lacks the format of its neighbors.
		file, row, _ := t.origin(bare, column)
		if !file.isWorkbook || unit.isScaled() {
			return unit, t.mixedUnits(bare, first, column, form)
		}
		file.Notef("line %d has no unit in column %.40s, and was taken to be in %s like the others",
			file.lines[row], t.Title(column), unit)
	}
	unit.mark, err = t.decimalMark(column, unit)
	for row := 0; unit.isMoney() && !unit.hasCents && row < t.Rows(); row++ {
		_, cents, _ := strings.Cut(unit.strip(t.Cell(row, column)), string(unit.mark))
		unit.hasCents = cents != ""
	}
	return unit, err
}

// isNonZero is true of a number without a unit. Zero is the same in every unit.
func isNonZero(cell string) bool {
	d, ok := parseEither(cell)
	return ok && d.digits != ""
}

func (t *Table) mixedUnits(row, other, column int, form Unit) error {
	file, line, _ := t.origin(other, column)
	cell, earlier := t.Cell(row, column), t.Cell(other, column)
	_, own := form.cut(cell)
	_, others := form.cut(earlier)
	return t.ErrorAt(row, column, "the column mixes units: %.40q has %s, and %.40q on line %d has %s; "+
		"write all of it in one unit", cell, own, earlier, file.lines[line], others)
}

// hasUnitOfNext reports whether a record has a number with the unit of the one below it, as a header would not.
func (r *records) hasUnitOfNext(record int) bool {
	for column := 0; record+1 < r.count() && column < r.width(record); column++ {
		unit := unitOf(string(r.cell(record, column)))
		if !unit.isNone() && unit.symbol == unitOf(string(r.cell(record+1, column))).symbol {
			return true
		}
	}
	return false
}
