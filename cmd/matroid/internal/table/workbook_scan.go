package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// excelize reads a sheet's values row by row, but that way it tells neither a cell's type nor its format, and
// takes damage for the sheet's end. Its other way holds the sheet whole, at over a hundred bytes for every place
// up to a row's last cell. So this file passes over the sheet once for those facts.

// sheetMarks are the facts about a sheet beside its values. Rows and columns count from 0.
type sheetMarks struct {
	cells      []cellMark // those that are not plain text
	merged     []area
	hiddenRows int
}

type cellMark struct {
	row, column, style int32
	kind               cellKind
	isFormula          bool
}

type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	truthCell
	uncalculatedCell
)

// area includes its last row and column.
type area struct{ left, top, right, bottom int }

// isSheetIndex is true of the part of a workbook that says where its sheets are.
func isSheetIndex(name string) bool {
	matches, _ := path.Match("*/_rels/workbook*.xml.rels", strings.ReplaceAll(name, `\`, "/"))
	return matches
}

// sheetXML returns the part of a workbook that holds a sheet.
func sheetXML(book *excelize.File, sheet int) (found []byte) {
	for name, content := range book.Pkg.Range {
		name, _ := name.(string)
		content, _ := content.([]byte)
		var index struct {
			Links []struct {
				ID     string `xml:"Id,attr"`
				Target string `xml:",attr"`
			} `xml:"Relationship"`
		}
		if !isSheetIndex(name) || xml.Unmarshal(content, &index) != nil {
			continue
		}
		for _, link := range index.Links {
			if link.ID != book.WorkBook.Sheets.Sheet[sheet].ID {
				continue
			}
			target, isAbsolute := strings.CutPrefix(strings.ReplaceAll(link.Target, `\`, "/"), "/")
			if !isAbsolute {
				target = path.Join(path.Dir(path.Dir(name)), target)
			}
			part, _ := book.Pkg.Load(target)
			found, _ = part.([]byte)
		}
	}
	return found
}

// sheetScanner is within one cell at a time.
type sheetScanner struct {
	marks             sheetMarks
	cell              cellMark
	cellType          string
	hasValue, inValue bool // of the element v
	isFilled          bool
	isHidden          bool // of the row, until it has been counted
}

func scanSheet(text []byte, charsets func(string, io.Reader) (io.Reader, error)) (*sheetMarks, error) {
	if len(text) == 0 {
		return nil, errDamaged
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = charsets
	s := &sheetScanner{cell: cellMark{row: -1}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return &s.marks, nil
		}
		if err != nil {
			return nil, errDamaged
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = s.open(token)
		case xml.CharData:
			s.isFilled = s.isFilled || s.inValue
		case xml.EndElement:
			s.inValue = false
			if token.Name.Local == "c" {
				s.closeCell()
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *sheetScanner) open(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		return s.openRow(element)
	case "c":
		return s.openCell(element)
	case "v":
		s.hasValue, s.inValue = true, true
	case "is":
		s.isFilled = true
	case "f":
		s.cell.isFormula = true
	case "mergeCell":
		first, last, _ := strings.Cut(attribute(element, "ref"), ":")
		left, top, err1 := excelize.CellNameToCoordinates(first)
		right, bottom, err2 := excelize.CellNameToCoordinates(last)
		if err1 == nil && err2 == nil {
			s.marks.merged = append(s.marks.merged, area{left - 1, top - 1, right - 1, bottom - 1})
		}
	}
	return nil
}

// openRow demands that rows come in order, as excelize does without saying so. One without a number is the next.
func (s *sheetScanner) openRow(element xml.StartElement) error {
	number := int(s.cell.row) + 2
	if stated := attribute(element, "r"); stated != "" {
		number, _ = strconv.Atoi(stated)
	}
	if number-1 <= int(s.cell.row) || number > excelize.TotalRows {
		return errDamaged
	}
	s.cell = cellMark{row: int32(number - 1), column: -1}
	s.isHidden, _ = strconv.ParseBool(attribute(element, "hidden"))
	return nil
}

func (s *sheetScanner) openCell(element xml.StartElement) error {
	column := int(s.cell.column) + 2
	if stated := attribute(element, "r"); stated != "" {
		column, _, _ = excelize.CellNameToCoordinates(stated)
	}
	style, err := strconv.ParseInt("0"+attribute(element, "s"), 10, 32)
	if err != nil || s.cell.row < 0 || column-1 <= int(s.cell.column) || column > excelize.MaxColumns {
		return errDamaged
	}
	s.cell = cellMark{row: s.cell.row, column: int32(column - 1), style: int32(style)}
	s.cellType, s.hasValue, s.isFilled = attribute(element, "t"), false, false
	return nil
}

func (s *sheetScanner) closeCell() {
	isEmptyText := s.hasValue && s.cellType == "str" // which a formula may well give
	switch {
	case !s.isFilled && !s.cell.isFormula:
		return
	case !s.isFilled && !isEmptyText:
		s.cell.kind = uncalculatedCell
	case s.cellType == "" || s.cellType == "n":
		s.cell.kind = numberCell
	case s.cellType == "b":
		s.cell.kind = truthCell
	}
	if s.cell.kind != textCell {
		s.marks.cells = append(s.marks.cells, s.cell)
	}
	if s.isHidden {
		s.marks.hiddenRows++
		s.isHidden = false
	}
}
