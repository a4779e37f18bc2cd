package table

import (
	"regexp"
	"slices"
	"strconv"

	"example.com/matroidkit/internal/lists"
)

// This file knows the marks of a data frame: pandas and R write the index or the row names as a
// first column that has no name, and pandas numbers the columns that have none.

var unnamed = regexp.MustCompile(`^(|Unnamed: \d+(\.\d+)?|\.\.\.1)$`)

// lacksCorner reports whether the first record is a header without a cell above the row names, as
// R's write.table leaves it.
func (t *Table) lacksCorner(r *records) bool {
	width := r.width(0) + 1
	if r.count() < 2 || width < 3 || t.options.Header == "no" || !r.isDistinct(1) {
		return false
	}
	isNumbered, usesLast := true, false
	for record := 1; record < min(r.count(), sampleRecords); record++ {
		if r.width(record) != width {
			return false
		}
		isNumbered = isNumbered && isWhole(string(r.cell(record, 0)))
		usesLast = usesLast || len(r.cell(record, width-1)) > 0 // else each row only ends in a delimiter
	}
	names := r.texts(0)
	if t.options.Matrix {
		return usesLast && isNumbered && (r.startsQuoted || mostlyLabels(names) || countsUp(names))
	}
	// A title can be one cell short too, but then a header follows.
	isTitled := !isNumbered && t.isSureHeader(r, 1)
	// So can a header that lacks its last name, but then its name for weights would not be above text.
	last := names[width-2]
	namesWeights := weightTitle.MatchString(last) || holdsFolded(t.options.Wanted, last)
	isShifted := namesWeights && !r.isNumericBelow(0, width-2) && r.isNumericBelow(0, width-1)
	isMarked := r.startsQuoted || isNumbered && r.startsRising(1) || isShifted
	return usesLast && !isTitled && isMarked && !slices.ContainsFunc(names, looksNumeric) && !r.recurs(0)
}

// startsRising reports whether the first records from top on start with rising whole numbers.
func (r *records) startsRising(top int) bool {
	var numbers []int
	for record := top; record < min(r.count(), sampleRecords); record++ {
		number, _ := strconv.Atoi(string(r.cell(record, 0)))
		numbers = append(numbers, number)
	}
	return slices.IsSorted(numbers)
}

// addCorner puts an empty cell before the first.
func (r *records) addCorner() {
	r.ends = slices.Insert(r.ends, 0, 0)
	for record := 1; record < len(r.first); record++ {
		r.first[record]++
	}
}

func countsFromZero(cells []string) bool { return countsUp(cells) && cells[0] == "0" }

// isNumberedHeader reports whether a record is 0, 1, 2 ... above an index, or above names.
func (r *records) isNumberedHeader(record int) bool {
	texts := r.texts(record)
	if texts[0] == "" {
		return countsFromZero(texts[1:]) && record+1 < r.count() && len(r.cell(record+1, 0)) > 0
	}
	isAboveNames := func(column int) bool { return !r.isNumericBelow(record, column) }
	return countsFromZero(texts) && record+1 < r.count() && slices.ContainsFunc(lists.Range[int](len(texts)), isAboveNames)
}

// findIndex counts the first columns that have no name, and only number or name the rows.
func (t *Table) findIndex() {
	for _, title := range t.Header {
		if !unnamed.MatchString(title) || !t.isKey(t.indexColumns) {
			return
		}
		t.indexColumns++
	}
	t.indexColumns = 0 // no column has a name
}

// isKey reports whether the first cells of a column are all whole numbers, or all different.
func (t *Table) isKey(column int) bool {
	seen, allWhole := map[string]bool{}, true
	rows := min(t.Rows(), sampleRecords)
	for row := range rows {
		cell := string(t.cell(row, column))
		seen[cell], allWhole = true, allWhole && isWhole(cell)
	}
	return allWhole || len(seen) == rows
}
