package report

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

var workbookFormat = Format{Name: "xlsx", Extension: "xlsx", Explains: true, IsBinary: true, Write: writeWorkbook}

// writeWorkbook puts the chosen rows first, since that is the sheet which a later run reads.
func writeWorkbook(out Output, a *result.Answer) (note string, err error) {
	b := newBook()
	ty := newTypist(a, b)
	b.addSheet("Chosen", chosenSheet(a, ty))
	b.addSheet("Summary", summarySheet(a))
	b.addSheet("Loads", loadsSheet(a, ty))
	if a.Story.HasPartners {
		b.addSheet("Partners", partnersSheet(a, ty))
	}
	if g := newGrid(a); g != nil {
		const mostColumns, mostCells = 5000, 10_000_000
		down, across := len(g.sides[0].Names), len(g.sides[1].Names)
		if max(down, across) > mostColumns || down*across > mostCells {
			b.notef("a grid of %d by %d names is too large, so the workbook has none", down, across)
		} else {
			b.addSheet("Grid", gridSheet(a, g, ty))
		}
	}
	return strings.Join(b.notes, "; "), b.finish(out)
}

// chosenSheet has the file's own header, or like the file none, so that it reads back as the file did.
func chosenSheet(a *result.Answer, ty *typist) sheet {
	t, own := a.Input.Table, a.Story.Columns
	s := sheet{rows: len(a.Chosen)}
	if t.Header != nil {
		s.header = lists.Map(titlesWith(t.Header, own), textCell)
	}
	s.row = func(i int) []cell {
		cells := lists.Map(lists.Range[int](t.Width), func(column int) cell { return ty.ofRow(a.Chosen[i], column) })
		for _, c := range own {
			if number, err := strconv.Atoi(c.Values[i]); err == nil && c.IsCount {
				cells = append(cells, countCell(number))
			} else {
				cells = append(cells, textCell(c.Values[i]))
			}
		}
		return cells
	}
	return s
}

func sheetOfRows(header []string, rows [][]cell) sheet {
	return sheet{header: lists.Map(header, textCell), rows: len(rows), row: func(i int) []cell { return rows[i] }}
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

func loadsSheet(a *result.Answer, ty *typist) sheet {
	header, in := []string{"kind", "name", "has", "least", "most", "short by"}, a.Input
	if in.Question.HasObjective() {
		header = append(header, "total "+in.Table.Title(in.Weights.Column))
	}
	var rows [][]cell
	for _, l := range a.Story.Loads {
		rows = append(rows, loadRows(a, l, ty, l.Class)...)
	}
	if l := a.Story.Nodes; l != nil {
		g := a.Picture.Graph
		from, to := func(row int) int32 { return g.From[row] }, func(row int) int32 { return g.To[row] }
		rows = append(rows, loadRows(a, l, ty, from, to)...)
	}
	return sheetOfRows(header, rows)
}

// loadRows is given the ways in which a row of the file has a name.
func loadRows(a *result.Answer, l *result.Loads, ty *typist, nameOf ...func(row int) int32) (rows [][]cell) {
	chosen := make([][]int, len(l.Names))
	for _, of := range nameOf {
		for _, row := range a.Chosen {
			chosen[of(row)] = append(chosen[of(row)], row)
		}
	}
	for _, name := range l.Order() {
		own := chosen[name]
		var most, short cell
		if l.Most[name] < result.Unlimited {
			most = countCell(l.Most[name])
		}
		if l.IsShort(int(name)) {
			short = countCell(l.Most[name] - len(own))
		}
		row := []cell{textCell(l.Title), ty.name(l, name), countCell(len(own)), countCell(l.Least[name]), most, short}
		if in := a.Input; in.Question.HasObjective() {
			row = append(row, totalCell(&in.Weights, in.Total(own)))
		}
		rows = append(rows, row)
	}
	return rows
}

// partnersSheet lets anyone look up their own name, whichever column it stood in. It has a line for each partner, and
// one without for a name that is left out.
func partnersSheet(a *result.Answer, ty *typist) sheet {
	names, g, weights := a.Story.Nodes, a.Picture.Graph, shownWeights(a.Input)
	header := []string{names.Title, "partner"}
	if weights != nil {
		header = append(header, a.Input.Table.Title(weights.Column))
	}
	own := make([][][]cell, len(names.Names))
	for _, row := range a.Chosen {
		for _, ends := range [][2]int32{{g.From[row], g.To[row]}, {g.To[row], g.From[row]}} {
			line := []cell{ty.name(names, ends[0]), ty.name(names, ends[1])}
			if weights != nil {
				line = append(line, ty.ofRow(row, weights.Column))
			}
			own[ends[0]] = append(own[ends[0]], line)
		}
	}
	var lines [][]cell
	for _, name := range names.Order() {
		if lines = append(lines, own[name]...); own[name] == nil {
			lines = append(lines, []cell{ty.name(names, name)})
		}
	}
	return sheetOfRows(header, lines)
}

// gridSheet counts the rows of a place where the picture would only fill it.
func gridSheet(a *result.Answer, g *grid, ty *typist) sheet {
	down, across := g.order(0, a.Input.Rows), g.order(1, a.Input.Rows)
	labels := lists.Map(across, func(name int32) cell { return ty.name(g.sides[1], name) })
	s := sheet{header: append([]cell{textCell(g.sides[0].Title)}, labels...), rows: len(down), isGrid: true}
	s.row = func(i int) []cell {
		return append([]cell{ty.name(g.sides[0], down[i])}, lists.Map(across, func(partner int32) (c cell) {
			rows := g.chosen[place{down[i], partner}]
			if rows == nil {
				return c
			}
			c = countCell(len(rows))
			if g.weights != nil {
				c = ty.ofRow(rows[0], g.weights.Column)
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

// typist decides which of the file's cells a workbook stores as dates or numbers. All else stays text.
type typist struct {
	answer *result.Answer
	book   *book
	names  []int // the columns that hold names, which are no numbers even where they look like them
	known  map[int]table.SheetCells
}

func newTypist(a *result.Answer, b *book) *typist {
	ty := &typist{answer: a, book: b, known: map[int]table.SheetCells{}}
	if g := a.Picture.Graph; g != nil {
		ty.names = append(ty.names, g.Columns[:]...)
	}
	for _, l := range a.Story.Loads {
		ty.names = append(ty.names, l.Key...)
	}
	if column, ok := a.Input.Table.NameColumn(); ok {
		ty.names = append(ty.names, column)
	}
	return ty
}

// cell types a text of some column.
func (ty *typist) cell(column int, text string) cell {
	store, ok := ty.known[column]
	if !ok {
		store = ty.storeFor(column)
		ty.known[column] = store
	}
	if store != nil && text != "" {
		if value, ok := store(text); ok {
			return numberCell(value.Number, value.Format)
		}
	}
	return textCell(text)
}

// storeFor returns nil for a column of names.
func (ty *typist) storeFor(column int) table.SheetCells {
	t := ty.answer.Input.Table
	dates, isAmbiguous := t.SheetDates(column)
	if isAmbiguous {
		ty.book.notef("the dates in column %s may have the day or the month first, so they are saved as text",
			words.Short(t.Title(column)))
	}
	if dates != nil || slices.Contains(ty.names, column) {
		return dates
	}
	for _, w := range ty.answer.Input.Counted() {
		if w.Column == column {
			return table.SheetAmounts(w.Numbers)
		}
	}
	return t.SheetNumbers(column)
}

// ofRow returns a cell of the file.
func (ty *typist) ofRow(row, column int) cell {
	return ty.cell(column, ty.answer.Input.Table.Cell(row, column))
}

// name returns one of the names of some loads.
func (ty *typist) name(l *result.Loads, class int32) cell {
	if len(l.Key) != 1 {
		return textCell(l.Names[class])
	}
	return ty.cell(l.Key[0], l.Names[class])
}
