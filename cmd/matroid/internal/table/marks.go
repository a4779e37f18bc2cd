package table

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
)

// This file finds the decimal mark of a column.

// eitherWay matches a number such as 1,234, whose mark could also group thousands.
var eitherWay = regexp.MustCompile(`^\D{0,3}[1-9]\d{0,2}[.,]\d{3}$`)

// markEvidence is what the cells of a column say of its mark.
type markEvidence struct {
	sure     byte // the mark of the first number that can be read only one way, or zero
	doubtful int  // the first row with a doubtful comma, or else with a doubtful point; or −1
	hasComma bool // that row has
	// hasHundreds says that some number has three digits and no mark, as 950 has.
	hasHundreds bool
	// hasPointInUnit says that before any sure number, one has no mark but in its unit, as 950 kr. has.
	hasPointInUnit bool
}

func (t *Table) weighMarks(column int, unit Unit) markEvidence {
	e := markEvidence{doubtful: -1}
	for row := 0; row < t.Rows() && e.sure == 0; row++ {
		hasMark := bytes.ContainsAny(t.cell(row, column), ".,")
		if !hasMark && !unit.isMoney() && !unit.isLocal {
			continue
		}
		switch number := unit.strip(t.Cell(row, column)); {
		case !strings.ContainsAny(number, ".,"):
			d, ok := parseDecimal(number, '.')
			e.hasHundreds = e.hasHundreds || len(d.digits)+d.exponent >= 3
			e.hasPointInUnit = e.hasPointInUnit || ok && hasMark
		case !eitherWay.MatchString(number):
			if _, ok := parseDecimal(number, '.'); ok {
				e.sure = '.'
			} else if _, ok := parseDecimal(number, ','); ok {
				e.sure = ','
			}
		case e.doubtful < 0 || !e.hasComma && strings.Contains(number, ","):
			e.doubtful, e.hasComma = row, strings.Contains(number, ",")
		}
	}
	return e
}

// decimalMark lets the first number that can be read only one way decide for its column.
func (t *Table) decimalMark(column int, unit Unit) (byte, error) {
	file := t.fileOf(column)
	switch stored, _ := t.storageOf(column); {
	case file.options.Decimal == "comma":
		return ',', nil
	case file.options.Decimal == "point", stored.hasFractions:
		return '.', nil
	}
	e := t.weighMarks(column, unit)
	if e.sure == 0 && e.doubtful < 0 {
		return '.', nil
	}
	mark, note, err := e.sure, "", error(nil)
	if mark == 0 {
		mark, note, err = t.guessMark(column, unit, e)
	}
	// The second reading took the point in these cases, whatever else the column held.
	wasPoint := file.sheetHasPoint || e.hasPointInUnit || e.sure == 0 && unit.leadsInEnglish()
	if wasPoint && mark != '.' && !t.Revises(Reading3, "a point in a unit or in another column is the decimal mark") {
		return '.', nil
	}
	if note != "" {
		file.Notef("%s", note)
	}
	return mark, err
}

// leadsInEnglish is true of the signs before which a comma surely groups thousands, as in £1,620.
func (u Unit) leadsInEnglish() bool {
	return !u.trails && (u.symbol == "$" || u.symbol == "£" || u.symbol == "¥")
}

// guessMark decides for a column whose marks could all be either.
func (t *Table) guessMark(column int, unit Unit, e markEvidence) (mark byte, note string, _ error) {
	file, row, _ := t.origin(e.doubtful, column)
	cell, hasSemicolons := t.cell(e.doubtful, column), file.dialect.delimiter == ';'
	own, other, name, otherName := byte('.'), byte(','), "point", "comma"
	if e.hasComma {
		own, other, name, otherName = other, own, otherName, name
	}
	opening := fmt.Sprintf("the %s in %.40q on line %d was ", name, cell, file.lines[row])
	asDecimal := opening + "read as a decimal mark; if it groups thousands, say --decimal " + otherName
	asGroups := opening + "taken to group thousands; if it is a decimal mark, say --decimal " + name
	// Money seldom has three decimals. But $3.459 may be the price of fuel, unless much says otherwise.
	mayBeFuel := unit.symbol != "¥" && unit.gap == "" && !hasSemicolons && !e.hasHundreds
	switch {
	case unit.leadsInEnglish() && e.hasComma:
		return other, "", nil
	case unit.leadsInEnglish() && mayBeFuel:
		return own, asDecimal, nil
	case unit.isMoney() && (!hasThousandths(unit.symbol) || !t.Revises(Reading3, "no currency has three decimals")):
		return other, asGroups, nil
	case hasSemicolons: // which hint at decimal commas
		return own, asDecimal, nil
	case e.hasComma:
		return 0, "", t.ErrorAt(e.doubtful, column,
			"the comma in %q may be a decimal mark or group thousands; say --decimal comma or --decimal point", cell)
	}
	return own, "", nil
}
