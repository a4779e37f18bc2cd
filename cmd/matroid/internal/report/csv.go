package report

import (
	"fmt"
	"io"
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
	write := func(cells []string) error {
		_, err := io.WriteString(out, csvLine(cells, out.IsTerminal))
		return err
	}
	t := a.Input.Table
	var own []result.Column
	if out.IsSaved {
		own = a.Story.Columns
	}
	if t.Header != nil {
		if err := write(titlesWith(t.Header, own)); err != nil {
			return "", err
		}
	}
	for i, row := range a.Chosen {
		if err := write(append(t.Row(row), ownCells(own, i)...)); err != nil {
			return "", err
		}
	}
	for _, w := range a.Input.Counted() {
		if mark := t.DecimalFlag(w.Column, a.Chosen, w.Unit); mark != "" {
			return fmt.Sprintf("the chosen rows do not tell the decimal mark of %s; to read them, say --decimal %s",
				words.Short(t.Title(w.Column)), mark), nil
		}
	}
	return "", nil
}

func titlesWith(header []string, own []result.Column) []string {
	return slices.Concat(header, lists.Map(own, func(c result.Column) string { return c.Title }))
}

// ownCells returns the values of the i-th chosen row.
func ownCells(columns []result.Column, i int) []string {
	return lists.Map(columns, func(c result.Column) string { return c.Values[i] })
}

// csvLine quotes more than package csv would, so that a reader who has to guess takes no row for a comment, and finds
// no other delimiter.
func csvLine(cells []string, onTerminal bool) string {
	quoted := make([]string, len(cells))
	for i, cell := range cells {
		if cell = table.Guarded(cell); onTerminal {
			cell = words.Printable(cell)
		}
		mayBeComment := i == 0 && (strings.HasPrefix(cell, "#") || strings.HasPrefix(cell, "%"))
		if strings.ContainsAny(cell, "\",;\t\r\n") || mayBeComment || len(cells) == 1 && strings.ContainsAny(cell, " |") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		quoted[i] = cell
	}
	return strings.Join(quoted, ",") + "\n"
}
