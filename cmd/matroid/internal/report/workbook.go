package report

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/lists"
)

var workbookFormat = Format{Name: "xlsx", Extension: "xlsx", Explains: true, IsBinary: true, Write: writeWorkbook}

// writeWorkbook puts the chosen rows first, since that is the sheet which a later run reads.
func writeWorkbook(out Output, a *result.Answer) (note string, err error) {
	b := newBook()
	b.addSheet("Chosen", chosenSheet(a))
	b.addSheet("Summary", summarySheet(a))
	b.addSheet("Loads", loadsSheet(a))
	if g := newGrid(a); g != nil {
		const mostColumns, mostCells = 5000, 10_000_000
		down, across := len(g.sides[0].Names), len(g.sides[1].Names)
		if max(down, across) > mostColumns || down*across > mostCells {
			b.notef("a grid of %d by %d names is too large, so the workbook has none", down, across)
		} else {
			b.addSheet("Grid", gridSheet(a, g))
		}
	}
	return strings.Join(b.notes, "; "), b.finish(out)
}

// nameColumns lists those that hold names, which stay text even where they look like numbers.
func nameColumns(a *result.Answer) (columns []int) {
	if g := a.Picture.Graph; g != nil {
		columns = append(columns, g.Columns[:]...)
	}
	for _, l := range a.Story.Loads {
		columns = append(columns, l.Key...)
	}
	if column, ok := a.Input.Table.NameColumn(); ok {
		columns = append(columns, column)
	}
	return columns
}

// chosenCells returns a column of the file, for the chosen rows.
func chosenCells(a *result.Answer, column int, isName bool) []cell {
	t := a.Input.Table
	cells := lists.Map(a.Chosen, func(row int) cell { return textCell(t.Cell(row, column)) })
	if isName {
		return cells
	}
	values, format := t.SheetNumbers(column, a.Chosen)
	for i, value := range values {
		if !math.IsNaN(value) {
			cells[i] = numberCell(value, format)
		}
	}
	return cells
}

func chosenSheet(a *result.Answer) sheet {
	t, names := a.Input.Table, nameColumns(a)
	var s sheet
	var columns [][]cell
	for column := range t.Width {
		s.header = append(s.header, t.Title(column))
		columns = append(columns, chosenCells(a, column, slices.Contains(names, column)))
	}
	for _, own := range a.Story.Columns {
		s.header = append(s.header, own.Title)
		columns = append(columns, lists.Map(own.Values, func(value string) cell {
			if number, err := strconv.Atoi(value); err == nil && own.IsCount {
				return countCell(number)
			}
			return textCell(value)
		}))
	}
	s.rows = len(a.Chosen)
	s.row = func(i int) []cell { return lists.Map(columns, func(column []cell) cell { return column[i] }) }
	return s
}

func sheetOfRows(header []string, rows [][]cell) sheet {
	return sheet{header: header, rows: len(rows), row: func(i int) []cell { return rows[i] }}
}

// totalCell shows a total in the unit of its column.
func totalCell(w *result.Weights, total json.Number) cell {
	value, err := total.Float64()
	if err != nil {
		return textCell(w.Show(total))
	}
	return numberCell(w.Unit.Stored(value), w.Unit.SheetFormat(-w.Exponent))
}

func summarySheet(a *result.Answer) sheet {
	const width, perRoll = 110, 200
	p := proseOf(a, width, perRoll, lengths{answers: 100, rows: 20})
	var rows [][]cell
	for _, line := range slices.Concat(p.opening, p.closing, []string{""}) {
		rows = append(rows, []cell{textCell(line)})
	}
	r := &a.Result
	rows = append(rows,
		[]cell{textCell("Status"), textCell(string(r.Status))}, []cell{textCell("Rows chosen"), countCell(r.Size)})
	if w := &a.Input.Weights; r.Weight != "" {
		rows = append(rows, []cell{textCell("Total " + a.Input.Table.Title(w.Column)), totalCell(w, r.Weight)})
	}
	s := sheetOfRows(nil, append(rows, []cell{textCell("Question"), textCell(a.CommandLine)}))
	s.isProse = true
	return s
}

func loadsSheet(a *result.Answer) sheet {
	header, in := []string{"kind", "name", "has", "least", "most", "short by"}, a.Input
	if in.Question.HasObjective() {
		header = append(header, "total "+in.Table.Title(in.Weights.Column))
	}
	var rows [][]cell
	for _, l := range a.Story.Loads {
		rows = append(rows, loadRows(a, l, l.Class)...)
	}
	if l := a.Story.Nodes; l != nil {
		g := a.Picture.Graph
		from, to := func(row int) int32 { return g.From[row] }, func(row int) int32 { return g.To[row] }
		rows = append(rows, loadRows(a, l, from, to)...)
	}
	return sheetOfRows(header, rows)
}

// loadRows is given the ways in which a row of the file has a name.
func loadRows(a *result.Answer, l *result.Loads, nameOf ...func(row int) int32) (rows [][]cell) {
	chosen := make([][]int, len(l.Names))
	for _, of := range nameOf {
		for _, row := range a.Chosen {
			chosen[of(row)] = append(chosen[of(row)], row)
		}
	}
	for name, own := range chosen {
		var most, short cell
		if l.Most[name] < result.Unlimited {
			most = countCell(l.Most[name])
		}
		if l.IsShort(name) {
			short = countCell(l.Most[name] - len(own))
		}
		row := []cell{textCell(l.Title), textCell(l.Names[name]), countCell(len(own)), countCell(l.Least[name]), most, short}
		if in := a.Input; in.Question.HasObjective() {
			row = append(row, totalCell(&in.Weights, in.Total(own)))
		}
		rows = append(rows, row)
	}
	return rows
}

// gridSheet counts the rows of a place where the picture would only fill it.
func gridSheet(a *result.Answer, g *grid) sheet {
	down, across := g.order(0, a.Input.Rows), g.order(1, a.Input.Rows)
	var weights []cell
	if g.weights != nil {
		weights = chosenCells(a, g.weights.Column, false)
	}
	corner := g.sides[0].Title
	s := sheet{header: append([]string{corner}, lists.Pick(g.sides[1].Names, across)...), rows: len(down), isGrid: true}
	s.row = func(i int) []cell {
		return append([]cell{textCell(g.sides[0].Names[down[i]])}, lists.Map(across, func(partner int32) (c cell) {
			rows := g.chosen[place{down[i], partner}]
			if rows == nil {
				return c
			}
			c = countCell(len(rows))
			if at, _ := slices.BinarySearch(a.Chosen, rows[0]); weights != nil {
				c = weights[at]
			}
			if g.nameRow != nil {
				c = textCell(strings.Join(lists.Map(rows, g.nameRow), ", "))
			}
			c.style.isChosen = true
			return c
		})...)
	}
	return s
}
