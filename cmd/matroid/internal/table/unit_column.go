package table

import (
	"strings"

	"example.com/matroidkit/internal/bitset"
)

// unitsAreNames is the former rule, for [Table.Revises].
const unitsAreNames = "a number with a unit is a name"

// columnUnit finds the one unit of a column, with its decimal mark. The rows to skip play no part in the unit.
func (t *Table) columnUnit(column int, skip bitset.Set) (unit Unit, err error) {
	const none = -1
	first, bare := none, none // the first row with a unit, and the first that needs one and has none
	for row := range t.Rows() {
		if skip != nil && skip.Has(int32(row)) {
			continue
		}
		cell := t.Cell(row, column)
		switch own := unitOf(cell); {
		case own.isNone():
			if bare == none && isNonZero(cell) {
				bare = row
			}
		case first == none:
			first, unit = row, own
		case own.symbol != unit.symbol:
			return unit, t.mixedUnits(row, first, column)
		}
	}
	if first != none && bare != none {
		// In a workbook, a cell often just lacks the format of its neighbors.
		file, row, _ := t.origin(bare, column)
		if !file.isWorkbook || unit.isScaled() {
			return unit, t.mixedUnits(bare, first, column)
		}
		file.Notef("line %d has no unit in column %.40s, and was taken to be in %s like the others",
			file.lines[row], t.Title(column), unit)
	}
	unit.mark, err = t.decimalMark(column, unit)
	for row := 0; unit.isMoney() && !unit.hasCents && row < t.Rows(); row++ {
		unit.hasCents = strings.IndexByte(unit.strip(t.Cell(row, column)), unit.mark) >= 0
	}
	return unit, err
}

// isNonZero is true of a number without a unit. Zero is the same in every unit.
func isNonZero(cell string) bool {
	d, ok := parseEither(cell)
	return ok && d.digits != ""
}

func (t *Table) mixedUnits(row, other, column int) error {
	file, line, _ := t.origin(other, column)
	cell, earlier := t.Cell(row, column), t.Cell(other, column)
	return t.ErrorAt(row, column, "the column mixes units: %.40q has %s, and %.40q on line %d has %s; "+
		"write all of it in one unit", cell, unitOf(cell), earlier, file.lines[line], unitOf(earlier))
}

// moneyMark decides for an amount such as £1,620, whose mark could be either. It groups thousands, since money
// seldom has three decimals; but where the sign leads, as in $1.620, the point is the decimal mark.
func (t *Table) moneyMark(row, column int, unit Unit, hasComma bool) byte {
	if !unit.trails && (unit.symbol == "$" || unit.symbol == "£" || unit.symbol == "¥") {
		return '.'
	}
	mark, name := byte(','), "point"
	if hasComma {
		mark, name = '.', "comma"
	}
	file, line, _ := t.origin(row, column)
	file.Notef("the %s in %q on line %d was taken to group thousands; if it is a decimal mark, say --decimal %[1]s",
		name, t.cell(row, column), file.lines[line])
	return mark
}

// innerUnit returns the first unit among a grid's cells that cannot be labels.
func (r *records) innerUnit(top int) Unit {
	for record := min(top+1, r.count()-1); record < min(r.count(), top+sampleRecords); record++ {
		for column := 1; column < min(r.width(record), sampleRecords); column++ {
			if unit := unitOf(string(r.cell(record, column))); !unit.isNone() {
				return unit
			}
		}
	}
	return Unit{}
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
