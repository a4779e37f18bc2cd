package report

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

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
