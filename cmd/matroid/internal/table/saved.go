package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// This file reads back the tables that the command saves.

var signedNumber = regexp.MustCompile(`^[+-](\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)?$`)

// needsGuard is true of what a spreadsheet would run as a formula. It looks past apostrophes, so that a cell which
// only looks guarded gets one more, and comes back as it was.
func needsGuard(cell string) bool {
	const formulaStarts = "=+-@\t\r"
	cell = strings.TrimLeft(cell, "'")
	return cell != "" && strings.IndexByte(formulaStarts, cell[0]) >= 0 &&
		!signedNumber.MatchString(cell) && !isAmount(cell)
}

// Guarded returns a cell for CSV, with an apostrophe in front if a spreadsheet would run it as a formula.
func Guarded(cell string) string {
	if needsGuard(cell) {
		return "'" + cell
	}
	return cell
}

// isGuarded reports whether some cells have a guard, and none lacks one.
func (r *records) isGuarded() (hasGuard bool) {
	if bytes.IndexByte(r.text[:r.ends[len(r.ends)-1]], '\'') < 0 {
		return false
	}
	for i := range len(r.ends) - 1 {
		if cell := r.at(i); len(cell) > 0 && !isDigit(cell[0]) && needsGuard(string(cell)) {
			if cell[0] != '\'' {
				return false
			}
			hasGuard = true
		}
	}
	return hasGuard
}

func (r *records) dropGuards() {
	plain := newCells()
	for i := range len(r.ends) - 1 {
		cell := string(r.at(i))
		if needsGuard(cell) {
			cell = strings.TrimPrefix(cell, "'")
		}
		plain.push(cell)
	}
	r.cells = plain
}

// savedText is asSavedCopy for text.
func (t *Table) savedText(text []byte) *Table {
	if !t.options.MayBeSaved {
		return nil
	}
	r, err := cut(slices.Clone(text), dialect{delimiter: ',', noComments: true})
	if err != nil {
		return nil
	}
	if r.isGuarded() {
		r.dropGuards()
	}
	return t.asSavedCopy(r)
}

// asSavedCopy returns the table of some records, if they have the columns of the main table. Then there is nothing to
// guess, and a guess could go wrong: a few chosen rows may look like a title, totals, comments or a header.
func (t *Table) asSavedCopy(r *records) *Table {
	if !t.options.MayBeSaved {
		return nil
	}
	main, saved, top := t.options.Main, t.blank(nil), 0
	saved.Notes, saved.Width = slices.Clone(t.Notes), main.Width
	if r.count() > 0 {
		saved.Width = r.width(0)
	}
	if main.Header != nil {
		if r.count() == 0 || saved.Width < main.Width || !slices.Equal(r.texts(0)[:main.Width], main.Header) {
			return nil
		}
		saved.Header, top = r.texts(0), 1
	}
	own := *r
	own.ends = slices.Clone(r.ends) // which adopt overwrites
	if saved.Width < main.Width && !t.isWorkbook || saved.adopt(&own, top, 0, saved.Width) != nil {
		return nil
	}
	return saved
}

// preferCopy puts a saved copy, if there is one, in place of what the guesses have made of the file.
func (t *Table) preferCopy(saved *Table, guessing error) error {
	if saved == nil {
		return guessing
	}
	isSame := guessing == nil && slices.Equal(t.Header, saved.Header) && t.Width == saved.Width &&
		t.Fingerprint() == saved.Fingerprint()
	if guessing != nil || isSame || t.Revises(Reading3, "an earlier answer is read by guesses") {
		*t = *saved
	}
	return nil
}

// DecimalFlag returns the value of --decimal that some rows of a column need once they are saved as CSV, or nothing.
// They lose the semicolons and the other rows that told their mark.
func (t *Table) DecimalFlag(column int, rows []int, unit Unit) string {
	saved := &Table{Width: 1, cells: newCells()}
	for _, row := range rows {
		if cell := t.Cell(row, column); strings.ContainsAny(unit.strip(cell), ".,") {
			_ = saved.add(0, cell) // it is no larger than the table
		}
	}
	if mark, _ := saved.decimalMark(0, unit); saved.Rows() == 0 || mark == unit.mark {
		return ""
	}
	return map[byte]string{'.': "point", ',': "comma"}[unit.mark]
}
