package report

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

var csvFormat = Format{Name: "csv", Extension: "csv", Write: writeCSV}

// writeCSV writes the chosen rows, with all their columns. Only a saved file has the answer's own after
// those, since programs rely on the columns of the output.
func writeCSV(out Output, a *result.Answer) (note string, err error) {
	w := csv.NewWriter(out)
	write := func(cells []string) error {
		return w.Write(lists.Map(cells, func(cell string) string { return safeCell(cell, out.IsTerminal) }))
	}
	t := a.Input.Table
	var own []result.Column
	if out.IsSaved {
		own = a.Story.Columns
	}
	if t.Header != nil {
		titles := lists.Map(own, func(c result.Column) string { return c.Title })
		if err := write(slices.Concat(t.Header, titles)); err != nil {
			return "", err
		}
	}
	for i, row := range a.Chosen {
		if err := write(append(t.Row(row), ownCells(own, i)...)); err != nil {
			return "", err
		}
	}
	w.Flush()
	return "", w.Error()
}

// ownCells returns the values of the i-th chosen row.
func ownCells(columns []result.Column, i int) []string {
	return lists.Map(columns, func(c result.Column) string { return c.Values[i] })
}

var signedNumber = regexp.MustCompile(`^[+-](\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)?$`)

// safeCell puts an apostrophe in front of what a spreadsheet would run as a formula.
func safeCell(cell string, onTerminal bool) string {
	const formulaStarts = "=+-@\t\r"
	if cell != "" && strings.IndexByte(formulaStarts, cell[0]) >= 0 && !signedNumber.MatchString(cell) &&
		!table.IsAmount(cell) {
		cell = "'" + cell
	}
	if onTerminal {
		return words.Printable(cell)
	}
	return cell
}
