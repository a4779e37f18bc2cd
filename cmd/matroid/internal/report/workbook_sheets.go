package report

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/rivo/uniseg"
	"github.com/xuri/excelize/v2"

	"example.com/matroidkit/internal/lists"
)

// This file writes sheets with excelize.

// cell is empty unless it has text or is a number. It is never a formula.
type cell struct {
	text     string
	number   float64
	isNumber bool
	style    style
}

type style struct {
	format             string
	isHeader, isChosen bool
}

// textCell has the format for text, which keeps a name such as =1+1 or 007 as it is even when someone edits it.
func textCell(text string) cell { return cell{text: text, style: style{format: "@"}} }

func inHeader(c cell) cell {
	c.style.isHeader = true
	return c
}

func numberCell(number float64, format string) cell {
	return cell{number: number, isNumber: true, style: style{format: format}}
}

func countCell(count int) cell { return numberCell(float64(count), "") }

// sheet makes its rows as they are written.
type sheet struct {
	header []cell // may be empty
	rows   int
	row    func(i int) []cell
	// In a grid the first column stays in view too. Prose runs on over the empty cells beside it.
	isGrid, isProse bool
}

// book keeps the first error, and writes nothing after it.
type book struct {
	file   *excelize.File
	styles map[style]int
	sheets int
	notes  []string
	err    error
}

func newBook() *book { return &book{file: excelize.NewFile(), styles: map[style]int{}} }

func (b *book) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *book) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(b.notes, note) {
		b.notes = append(b.notes, note)
	}
}

// addSheet goes on in further sheets where one is full.
func (b *book) addSheet(name string, s sheet) {
	const perSheet = excelize.TotalRows - 1
	if len(s.header) > excelize.MaxColumns || s.rows > 0 && len(s.row(0)) > excelize.MaxColumns {
		b.check(fmt.Errorf("a sheet holds at most %d columns; save the rows as CSV", excelize.MaxColumns))
	}
	b.addPart(name, s, 0, min(s.rows, perSheet))
	for from := perSheet; from < s.rows; from += perSheet {
		b.notef("a sheet holds at most %d rows, so %s goes on in further sheets", excelize.TotalRows, name)
		b.addPart(fmt.Sprint(name, " ", from/perSheet+1), s, from, min(s.rows, from+perSheet))
	}
}

func (b *book) addPart(name string, s sheet, from, to int) {
	b.sheets++
	if b.sheets == 1 { // a new file has one already
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	}
	_, err := b.file.NewSheet(name)
	b.check(err)
	stream, err := b.file.NewStreamWriter(name)
	b.check(err)
	if b.err != nil {
		return
	}
	b.arrange(stream, s)
	line := 1
	write := func(cells []cell) {
		b.check(stream.SetRow(fmt.Sprint("A", line), lists.Map(cells, b.value)))
		line++
	}
	if len(s.header) > 0 {
		write(lists.Map(s.header, inHeader))
	}
	for i := from; i < to && b.err == nil; i++ {
		write(s.row(i))
	}
	b.check(stream.Flush())
}

// arrange makes each column as wide as its first cells need, and keeps the header in view.
func (b *book) arrange(stream *excelize.StreamWriter, s sheet) {
	const sampleRows, sampleColumns, narrowest, widest, padding, proseWidth = 200, 1000, 5, 50, 3, 18
	if s.isProse {
		b.check(stream.SetColWidth(1, 2, proseWidth))
		return
	}
	var widths []int
	measure := func(cells []cell) {
		widths = append(widths, make([]int, max(0, len(cells)-len(widths)))...)
		for column, c := range cells {
			width := uniseg.StringWidth(c.text[:min(len(c.text), 4*widest)])
			if c.isNumber { // which shows as ### where it does not fit
				width = len(fmt.Sprintf("%.0f", c.number)) + len(strings.ReplaceAll(c.style.format, `\`, ""))
			}
			widths[column] = max(widths[column], width)
		}
	}
	measure(s.header)
	for i := range min(s.rows, sampleRows) {
		measure(s.row(i))
	}
	// excelize takes time by the square of the columns that have a width.
	for column, width := range widths[:min(len(widths), sampleColumns)] {
		b.check(stream.SetColWidth(column+1, column+1, float64(min(widest, max(narrowest, width+padding)))))
	}
	if len(s.header) == 0 {
		return
	}
	panes := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if s.isGrid {
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, "B2", "bottomRight"
	}
	b.check(stream.SetPanes(panes))
}

// value returns a cell as excelize takes it.
func (b *book) value(c cell) any {
	switch {
	case c.isNumber:
		return excelize.Cell{StyleID: b.styleID(c.style), Value: c.number}
	case c.text == "":
		return nil
	case len(c.text) > excelize.TotalCellChars && len(utf16.Encode([]rune(c.text))) > excelize.TotalCellChars:
		b.notef("a cell holds at most %d characters, so longer ones are cut; CSV keeps them whole", excelize.TotalCellChars)
	case strings.ContainsFunc(c.text, func(c rune) bool { return c < ' ' && !strings.ContainsRune("\t\n\r", c) }):
		b.notef("a workbook cannot hold control characters, so they are replaced; CSV keeps them")
	}
	return excelize.Cell{StyleID: b.styleID(c.style), Value: c.text}
}

func (b *book) styleID(s style) int {
	if id, ok := b.styles[s]; ok {
		return id
	}
	look := &excelize.Style{}
	if s.format != "" {
		look.CustomNumFmt = &s.format
	}
	if s.isHeader {
		look.Font = &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	}
	if s.isChosen {
		look.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"CFE6F5"}}
		look.Alignment = &excelize.Alignment{Horizontal: "center"}
	}
	id, err := b.file.NewStyle(look)
	b.check(err)
	b.styles[s] = id
	return id
}

// finish puts the parts of the archive in order, since excelize writes sheets in that of a map. The same answer
// then gives the same file.
func (b *book) finish(w io.Writer) error {
	packed, err := b.file.WriteToBuffer()
	if err := cmp.Or(b.err, err, b.file.Close()); err != nil {
		return err
	}
	parts, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(parts.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	archive := zip.NewWriter(w)
	for _, part := range parts.File {
		if err := archive.Copy(part); err != nil {
			return err
		}
	}
	return archive.Close()
}
