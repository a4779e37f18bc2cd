package table

import "slices"

// mostTitleLines is the most records that can stand above a table.
const mostTitleLines = 20

// skipTitle returns the first record of the table proper.
func (t *Table) skipTitle(r *records) int {
	width, agreeing := r.usualWidth()
	if 2*agreeing < min(r.count(), sampleRecords)-mostTitleLines || width == 1 {
		return 0 // without a usual width, nothing sets a title apart
	}
	// The records before plain are plainly a title. Those from there up to top may be.
	top, plain := 0, 0
	for ; top < min(r.count()-1, mostTitleLines); top++ {
		if t.options.Matrix && (r.startsGrid(top) || isMissing(r.texts(top)[0]) && t.Revises(Reading2, "NA is a label")) {
			break
		}
		if t.options.Matrix && r.width(top) > 1 && slices.ContainsFunc(r.texts(top), isTickOrNot) &&
			t.Revises(Reading3, "a tick is a title") {
			break
		}
		if plain == top && t.isPlainTitle(r, top) {
			plain++
		} else if t.startsTable(r, top, width) {
			break
		}
	}
	if top > plain && !t.isHeaderUnderTitle(r, top, plain) {
		top = plain
	}
	if top > 0 {
		t.Notef("the text above line %d was skipped as a title", r.lines[top])
	}
	return top
}

// filled counts the cells of a record that are not empty.
func (r *records) filled(record int) int { return countFilled(r.texts(record)) }

func countFilled(cells []string) (count int) {
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// startsGrid is true of anything but one word alone, with room for a grid below it.
func (r *records) startsGrid(record int) bool {
	return r.filled(record) != 1 || !isLabel(r.texts(record)[0]) || record == r.count()-2
}

// isPlainTitle reports whether a record is one cell that is neither a column's name nor a row's.
func (t *Table) isPlainTitle(r *records, record int) bool {
	if r.filled(record) != 1 || t.namesWanted(r, record) {
		return false
	}
	return !r.recurs(record) || t.isSureHeader(r, record+1)
}

// startsTable is true of a record of the usual width, unless a gap or its empty cells set it off
// from what follows.
func (t *Table) startsTable(r *records, record, width int) bool {
	if r.width(record) != width {
		return false
	}
	headerNext := t.isSureHeader(r, record+1)
	if r.filled(record) == width {
		gapNext := r.lines[record+1] > r.lines[record]+1
		return !gapNext || !headerNext || t.namesWanted(r, record)
	}
	return !headerNext && (r.filled(record) > 1 || r.filled(record+1) >= width)
}

// isHeaderUnderTitle decides for the records from doubtful up to top. They have several cells, and
// so may be damaged rows. Only a header after them makes them a title, and only if their first is
// not the surer header.
func (t *Table) isHeaderUnderTitle(r *records, top, doubtful int) bool {
	header, sure := t.isHeader(r, top)
	if !header || t.options.Header == "no" {
		return false
	}
	return sure || !t.isSureHeader(r, doubtful)
}
