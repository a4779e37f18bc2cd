package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"example.com/matroidkit/internal/lists"
)

// Limits on a workbook. Real ones unpack to about ten times their size.
const (
	maxWorkbookBytes = 512 << 20
	maxWorkbookCells = 20_000_000
	// Above smallWorkbook bytes, one may unpack to at most maxUnpacking times its size.
	smallWorkbook = 32 << 20
	maxUnpacking  = 200
)

const saveAdvice = "save it as an Excel workbook (.xlsx) or as CSV"

var (
	errDamaged   = errors.New("the workbook is damaged or cut short; open it in a spreadsheet program, and save it again")
	errTooSpread = fmt.Errorf("it spans more than the limit of %d cells or %d bytes; "+
		"delete any cells that stand far from the table", maxWorkbookCells, MaxBytes)
)

// readWorkbook reads one sheet as delimited text would be read. A line is a row of the sheet.
func (t *Table) readWorkbook(packed []byte) error {
	if t.options.Delimiter != "" || t.options.Encoding != "" {
		return t.errorf("it is a workbook, which has no --delimiter or --encoding; leave those out")
	}
	if err := t.checkArchive(packed); err != nil {
		return err
	}
	t.isWorkbook = true
	rows, err := t.sheetRows(packed)
	if err != nil {
		return err
	}
	if t.options.Comments == "yes" { // a sheet has no comments, unless the user says so
		for i, row := range rows {
			if len(row) > 0 && strings.HasPrefix(row[0], "#") && cellFailure(row[0]) == "" {
				rows[i] = nil
			}
		}
	}
	// The title is found first, since it may stand further left or right than the table.
	all, err := t.recordsOf(rows, 0, false)
	if err != nil {
		return err
	}
	r, err := t.recordsOf(rows, int(all.lines[t.skipTitle(all)])-1, t.options.Matrix)
	if err != nil {
		return err
	}
	return t.readRecords(r, 0)
}

// checkArchive goes by the sizes that the archive declares, which package zip holds it to. So it unpacks nothing.
func (t *Table) checkArchive(packed []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return t.errorf("%w", errDamaged)
	}
	limit := uint64(min(maxWorkbookBytes, max(smallWorkbook, maxUnpacking*int64(len(packed)))))
	var size uint64
	isWorkbook := false
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, limit+1)
		isWorkbook = isWorkbook || isSheetIndex(part.Name)
	}
	switch {
	case !isWorkbook:
		return t.errorf("it is an archive, or a workbook of another kind; unpack it, or %s", saveAdvice)
	case size > limit:
		return t.errorf("it unpacks to more than the limit of %d MiB for a workbook of its size; save the sheet as CSV",
			limit>>20)
	}
	return nil
}

// sheetRows returns the cells of the sheet that the options name, row by row.
func (t *Table) sheetRows(packed []byte) (rows [][]string, err error) {
	defer func() {
		if recover() != nil { // excelize trusts the numbers in a file, and panics on some wrong ones
			err = t.errorf("%w", errDamaged)
		}
	}()
	// With equal limits, excelize writes no temporary files.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes}
	book, err := excelize.OpenReader(bytes.NewReader(packed), options)
	if err != nil {
		return nil, t.errorf("%w", errDamaged)
	}
	defer func() { _ = book.Close() }() // it has only been read
	sheet, err := t.pickSheet(book)
	if err != nil {
		return nil, err
	}
	var marks *sheetMarks
	var damage error
	var scan sync.WaitGroup // on the second core
	text := sheetXML(book, sheet)
	scan.Go(func() { marks, damage = scanSheet(text, book.CharsetReader) })
	rows, err = storedValues(book, sheet)
	scan.Wait()
	if err := cmp.Or(err, damage); err != nil {
		return nil, t.errorf("%w", err)
	}
	t.showValues(book, rows, marks)
	if marks.hiddenRows > 0 {
		t.Notef("its hidden rows, %d in all, count like the others; to leave them out, delete them or use --forbid",
			marks.hiddenRows)
	}
	return rows, t.fillMerged(rows, marks.merged)
}

func storedValues(book *excelize.File, sheet int) (rows [][]string, _ error) {
	stream, err := book.Rows(book.GetSheetName(sheet))
	cells := 0
	for err == nil && stream.Next() {
		var row []string
		row, err = stream.Columns()
		rows, cells = append(rows, row), cells+len(row)
		if cells > maxWorkbookCells {
			return nil, errTooSpread
		}
	}
	if err != nil {
		return nil, errDamaged
	}
	return rows, nil
}

// pickSheet returns the index of the sheet that is asked for, or else of the first that shows.
func (t *Table) pickSheet(book *excelize.File) (int, error) {
	names, wanted := book.GetSheetList(), Clean(t.options.Sheet)
	if len(names) == 0 {
		return 0, t.errorf("%w", errDamaged)
	}
	at := slices.IndexFunc(names, func(name string) bool {
		isVisible, _ := book.GetSheetVisible(name)
		return wanted == "" && isVisible || strings.EqualFold(Clean(name), wanted)
	})
	number, _ := strconv.Atoi(wanted)
	switch {
	case wanted == "":
		at = max(at, 0)
	case at < 0 && number >= 1 && number <= len(names):
		at = number - 1
	case at < 0:
		return 0, t.errorf("there is no sheet %q; the sheets are %s", wanted, quoteSome(names, 30))
	}
	if wanted == "" && len(names) > 1 {
		others := slices.Delete(slices.Clone(names), at, at+1)
		t.Notef("the sheet %.40q was read; it also has %s, which --sheet or FILE#SHEET names",
			names[at], quoteSome(others, 4))
	}
	if len(names) > 1 {
		t.Source += ", sheet " + names[at]
	}
	return at, nil
}

// fillMerged gives each merged cell the value that shows across it. A title, which is alone in its rows, stays
// one cell.
func (t *Table) fillMerged(rows [][]string, merged []area) error {
	filled := lists.Map(rows, countFilled)
	work := 0
	for _, a := range merged {
		if a.top >= len(rows) || a.left >= len(rows[a.top]) {
			continue
		}
		value := rows[a.top][a.left]
		for row := a.top; row <= min(a.bottom, len(rows)-1); row++ {
			work += a.right + 1
			if work > maxWorkbookCells {
				return t.errorf("its merged cells are beyond the limit of %d; unmerge them", maxWorkbookCells)
			}
			if filled[row] == 0 || row == a.top && filled[row] == 1 {
				continue
			}
			rows[row] = append(rows[row], make([]string, max(0, a.right+1-len(rows[row])))...)
			for column := a.left; column <= a.right; column++ {
				rows[row][column] = value
			}
		}
	}
	return nil
}

// recordsOf takes the rows from top on, without the empty columns at either side.
func (t *Table) recordsOf(rows [][]string, top int, keepBlank bool) (*records, error) {
	from, to, end := excelize.MaxColumns, 0, 0
	for line := top; line < len(rows); line++ {
		for column, cell := range rows[line] {
			if cell != "" {
				from, to, end = min(from, column), max(to, column+1), line+1
			}
		}
	}
	if end == 0 {
		return nil, t.errorf("it is empty")
	}
	r := newRecords()
	for line := top; line < end; line++ {
		if !keepBlank && countFilled(rows[line]) == 0 {
			continue
		}
		r.add(line+1, rows[line][min(from, len(rows[line])):], to-from)
		if len(r.ends) > maxWorkbookCells || len(r.text) > MaxBytes {
			return nil, t.errorf("%w", errTooSpread)
		}
	}
	return r, nil
}
