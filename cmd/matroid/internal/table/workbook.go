package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/cmd/matroid/internal/workbook"
	"example.com/matroidkit/internal/lists"
)

const saveAdvice = "save it as an Excel workbook (.xlsx) or as CSV"

// readWorkbook reads one sheet as the CSV that a spreadsheet would save of it. A line is a row of the sheet.
func (t *Table) readWorkbook(packed []byte) error {
	if t.options.Delimiter != "" || t.options.Encoding != "" {
		return t.errorf("it is a workbook, which has no --delimiter or --encoding; leave those out")
	}
	t.isWorkbook = true
	s, err := t.openSheet(packed)
	if err != nil {
		return err
	}
	// The title is found first, since it may stand further left or right than the table.
	r, err := s.records(0, false)
	if errors.Is(err, errEmpty) {
		return t.preferCopy(t.asSavedCopy(newRecords()), t.errorf("%w", err))
	}
	if err != nil {
		return t.errorf("%w", err)
	}
	copied := t.asSavedCopy(r)
	if top := t.skipTitle(r); top > 0 || t.options.Matrix {
		r, err = s.records(int(r.lines[top])-1, t.options.Matrix)
	}
	if err != nil {
		return t.errorf("%w", err)
	}
	return t.preferCopy(copied, t.readRecords(r, 0))
}

// openSheet returns the sheet that the options name, with its cells as text.
func (t *Table) openSheet(packed []byte) (*sheet, error) {
	book, err := workbook.Open(packed)
	if errors.Is(err, workbook.ErrOtherKind) {
		err = fmt.Errorf("%w; unpack it, or %s", err, saveAdvice)
	}
	if err != nil {
		return nil, t.errorf("%w", err)
	}
	if !book.HasUsualParts() && !t.Revises(Reading3, "a workbook's parts go only by their usual names") {
		book.KeepToUsualParts()
	}
	tab, err := t.pickSheet(book.Tabs)
	if err != nil {
		return nil, err
	}
	stored, err := book.Read(tab)
	if err != nil {
		return nil, t.errorf("%w", err)
	}
	t.noteHidden(stored)
	if err := t.writeCells(book, stored); err != nil {
		return nil, err
	}
	s := &sheet{rows: stored.Rows, isComment: func(first string) bool { // a sheet has none, unless the user says so
		return t.options.Comments == "yes" && strings.HasPrefix(first, "#") && t.failureOfName(first) == ""
	}}
	if err := s.merge(stored.Merged); err != nil {
		return nil, t.errorf("%w", err)
	}
	return s, nil
}

// pickSheet returns the one that is asked for, or else the first that shows and has cells.
func (t *Table) pickSheet(tabs []workbook.Tab) (workbook.Tab, error) {
	names, wanted := lists.Map(tabs, func(tab workbook.Tab) string { return tab.Name }), Clean(t.options.Sheet)
	at := slices.IndexFunc(tabs, func(tab workbook.Tab) bool {
		return wanted == "" && !tab.IsHidden && !tab.IsChart || strings.EqualFold(Clean(tab.Name), wanted)
	})
	number, _ := strconv.Atoi(wanted)
	switch {
	case at >= 0:
	case wanted == "":
		at = max(0, slices.IndexFunc(tabs, func(tab workbook.Tab) bool { return !tab.IsChart }))
	case number >= 1 && number <= len(names):
		at = number - 1
	default:
		return workbook.Tab{}, t.errorf("there is no sheet %q; the sheets are %s", wanted, quoteSome(names, 30))
	}
	if tabs[at].IsChart {
		return workbook.Tab{}, t.errorf("the sheet %.40q is a chart, and has no cells; the sheets are %s",
			names[at], quoteSome(names, 30))
	}
	if wanted == "" && len(names) > 1 {
		others := slices.Delete(slices.Clone(names), at, at+1)
		t.Notef("the sheet %.40q was read; it also has %s, which --sheet or FILE#SHEET names",
			names[at], quoteSome(others, 4))
	}
	if len(names) > 1 {
		t.Source += fmt.Sprintf(", sheet %.100s", names[at])
	}
	return tabs[at], nil
}

func (t *Table) noteHidden(s *workbook.Sheet) {
	if s.HiddenRows > 0 {
		t.Notef("its hidden rows, %d in all, count like the others; to leave them out, delete them or use --forbid",
			s.HiddenRows)
	}
	if s.HiddenColumns != nil {
		t.Notef("its hidden columns (%s) count like the others, also where columns go by their place; "+
			"delete them, or name the columns that are meant, as with --edge A,B",
			words.SomeBy(s.HiddenColumns, 6, workbook.ColumnName))
	}
}
