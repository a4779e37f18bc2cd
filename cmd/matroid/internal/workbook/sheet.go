package workbook

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The size of a sheet.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
)

// Sheet is the cells that have a value or a formula. Rows and columns count from 0.
type Sheet struct {
	Rows          []Row // ascending
	Merged        []Area
	HiddenRows    int   // of those in Rows
	HiddenColumns []int // ascending, of those that have a cell
	// Formats has the number format of each style.
	Formats []*Format
}

// Row has its cells from left to right.
type Row struct {
	Number int
	Cells  []Cell
}

// Cell is as the file stores it.
type Cell struct {
	Value     string // text still has its escapes; see [Unescape]
	Style     int32
	Column    int16
	Kind      Kind
	IsFormula bool
}

// Kind is the type of a cell's value.
type Kind uint8

// The kinds.
const (
	Text        Kind = iota
	FormulaText      // the result of a formula
	Number
	Truth
	Date // or a time or a duration, in ISO 8601
	Error
	Uncalculated // a formula without a result
	LostText     // a shared string that the workbook lacks
	sharedText   // whose number is the value, until it has been looked up
)

var kinds = map[string]Kind{
	"": Number, "n": Number, "s": sharedText, "inlineStr": Text, "str": FormulaText, "b": Truth, "d": Date, "e": Error,
}

// Area includes its last row and column.
type Area struct{ Left, Top, Right, Bottom int32 }

var errTooManyCells = fmt.Errorf("it has more than the limit of %d cells; save the sheet as CSV", MaxCells)

// sheetReader is within one row at a time.
type sheetReader struct {
	*scanner
	sheet   Sheet
	lastRow int
	cells   []Cell // of the row
	count   int    // of all cells and merged areas
	// hidden rises where a span of hidden columns starts, and falls after it.
	hidden  [MaxColumns + 1]int
	isInUse [MaxColumns]bool
}

// Read reads one of the Tabs.
func (b *Book) Read(tab Tab) (*Sheet, error) {
	if tab.part == nil || tab.part.UncompressedSize64 == 0 {
		return nil, ErrDamaged
	}
	r := &sheetReader{scanner: newScanner(tab.part), lastRow: -1}
	for element := range r.elements() {
		switch element.Name.Local {
		case "col":
			r.readColumns(element)
		case "sheetData":
			for row := range r.children() {
				if row.Name.Local == "row" {
					r.readRow(row)
				}
			}
		case "mergeCell":
			r.readMerged(attribute(element, "ref"))
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	for column, spans := 0, 0; column < MaxColumns; column++ {
		spans += r.hidden[column]
		if spans > 0 && r.isInUse[column] {
			r.sheet.HiddenColumns = append(r.sheet.HiddenColumns, column)
		}
	}
	if err := b.lookUpStrings(r.sheet.Rows); err != nil {
		return nil, err
	}
	formats, err := b.readFormats()
	r.sheet.Formats = formats
	return &r.sheet, err
}

func (r *sheetReader) readColumns(element xml.StartElement) {
	first, _ := strconv.Atoi(attribute(element, "min"))
	last, _ := strconv.Atoi(attribute(element, "max"))
	isHidden := isTrue(attribute(element, "hidden")) || attribute(element, "width") == "0"
	if last = min(last, MaxColumns); isHidden && 1 <= first && first <= last {
		r.hidden[first-1]++
		r.hidden[last]--
	}
}

func (r *sheetReader) readMerged(ref string) {
	first, last, _ := strings.Cut(ref, ":")
	left, top := parsePlace(first)
	right, bottom := parsePlace(last)
	if min(left, top, right, bottom) >= 0 {
		r.sheet.Merged = append(r.sheet.Merged, Area{int32(left), int32(top), int32(right), int32(bottom)})
		r.countOne()
	}
}

func (r *sheetReader) countOne() {
	r.count++
	if r.count > MaxCells {
		r.fail(errTooManyCells)
	}
}

// readRow demands that rows and cells come in order. One that states no place has the next.
func (r *sheetReader) readRow(element xml.StartElement) {
	row := r.lastRow + 1
	if stated := attribute(element, "r"); stated != "" {
		number, _ := strconv.Atoi(stated)
		row = number - 1
	}
	if row <= r.lastRow || row >= MaxRows {
		r.fail(ErrDamaged)
	}
	r.lastRow, r.cells = row, r.cells[:0]
	lastColumn := -1
	for child := range r.children() {
		if child.Name.Local != "c" {
			continue
		}
		column := lastColumn + 1
		if stated := attribute(child, "r"); stated != "" {
			column, _ = parsePlace(stated)
		}
		if column <= lastColumn || column >= MaxColumns {
			r.fail(ErrDamaged)
			return
		}
		lastColumn = column
		r.readCell(child, column)
	}
	if len(r.cells) == 0 {
		return
	}
	r.sheet.Rows = append(r.sheet.Rows, Row{row, slices.Clone(r.cells)})
	if isTrue(attribute(element, "hidden")) {
		r.sheet.HiddenRows++
	}
}

func (r *sheetReader) readCell(element xml.StartElement, column int) {
	style, err := strconv.ParseInt("0"+attribute(element, "s"), 10, 32)
	if err != nil {
		r.fail(ErrDamaged)
	}
	c := Cell{Style: int32(style), Column: int16(column), Kind: kinds[attribute(element, "t")]}
	hasValue, isInline := false, false
	for child := range r.children() {
		switch name := child.Name.Local; {
		case name == "v" && !isInline:
			c.Value, hasValue = r.plainText(), true
		case name == "is" && c.Kind == Text:
			c.Value, isInline = r.richText(), true
		case name == "f":
			c.IsFormula = true
		}
	}
	isEmptyText := isInline || hasValue && c.Kind == FormulaText // which a formula may well give
	switch {
	case c.Value == "" && !c.IsFormula:
		return
	case c.Value == "" && !isEmptyText:
		c.Kind = Uncalculated
	}
	r.cells, r.isInUse[column] = append(r.cells, c), true
	r.countOne()
}

// parsePlace reads a name such as B12 or $B$12. Both results are −1 for anything else.
func parsePlace(name string) (column, row int) {
	name = strings.ReplaceAll(name, "$", "")
	at := 0
	for ; at < len(name) && name[at] > '9' && column <= MaxColumns; at++ {
		letter := name[at] &^ ('a' - 'A')
		if letter < 'A' || letter > 'Z' {
			return -1, -1
		}
		column = 26*column + int(letter-'A') + 1
	}
	row, err := strconv.Atoi(name[at:])
	if err != nil || column < 1 || column > MaxColumns || row < 1 || row > MaxRows {
		return -1, -1
	}
	return column - 1, row - 1
}

// ColumnName returns the letters of a column, such as AB.
func ColumnName(column int) (name string) {
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}
