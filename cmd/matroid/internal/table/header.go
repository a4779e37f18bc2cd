package table

import (
	"slices"
	"strconv"
	"strings"
)

// usualEnds are the usual pairs of names for an edge's two ends, in order of preference.
var usualEnds = [][2]string{
	{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"source", "destination"}, {"origin", "destination"},
	{"left", "right"}, {"u", "v"}, {"tail", "head"}, {"node1", "node2"}, {"parent", "child"},
}

// namesWanted reports whether a record holds a column name that the flags give. Numbers do not count.
func (t *Table) namesWanted(r *records, record int) bool {
	return slices.ContainsFunc(t.options.Wanted, func(name string) bool {
		_, err := strconv.Atoi(name)
		return err != nil && name != "" && holdsFolded(r.texts(record), Clean(name))
	})
}

// edgeNames says whether texts hold a usual pair of names, and whether those are words: u and v
// could as well be vertices.
func edgeNames(texts []string) (usual, words bool) {
	for _, pair := range usualEnds {
		if holdsFolded(texts, pair[0]) && holdsFolded(texts, pair[1]) {
			return true, len(pair[0]) > 1
		}
	}
	return false, false
}

func holdsFolded(texts []string, name string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(text, name) })
}

func (t *Table) isSureHeader(r *records, record int) bool {
	header, sure := t.isHeader(r, record)
	return header && sure
}

// isHeader weighs the evidence that a record names the columns below it.
func (t *Table) isHeader(r *records, record int) (header, sure bool) {
	if t.namesWanted(r, record) {
		return true, true
	}
	texts := r.texts(record)
	if t.options.Choices != "" && r.filled(record) > 1 && slices.ContainsFunc(texts, choiceLike.MatchString) {
		return true, true
	}
	overNumbers, numbers := 0, 0
	for column, text := range texts {
		if looksNumeric(text) {
			numbers++
		} else if text != "" && r.isNumericBelow(record, column) {
			overNumbers++
		}
	}
	usual, words := edgeNames(texts)
	recurs := r.recurs(record) // as the names in rows do, and those of columns do not
	switch {
	case numbers == len(texts):
		return false, false
	case words && (numbers == 0 || !recurs):
		return true, true
	case numbers == 0 && overNumbers > 0:
		return true, usual || !recurs
	case numbers == 0 && usual && (!recurs || holdsFolded(texts, "color")):
		return true, true
	case recurs:
		return false, false
	}
	return overNumbers >= numbers, false
}

// isNumericBelow reports whether the first cells under a record are nearly all numbers.
func (r *records) isNumericBelow(record, column int) bool {
	numbers, others := 0, 0
	for below := record + 1; below < min(r.count(), record+sampleRecords); below++ {
		if cell := string(r.cell(below, column)); looksNumeric(cell) {
			numbers++
		} else if cell != "" {
			others++
		}
	}
	return numbers > 2*others
}

// recurs reports whether a name in the record comes up again in a row that is not a copy of it.
func (r *records) recurs(record int) bool {
	const mostCells = 300_000
	own := map[string]bool{}
	for column := range r.width(record) {
		if cell := string(r.cell(record, column)); cell != "" && !looksNumeric(cell) {
			own[cell] = true
		}
	}
	for below := record + 1; below < r.count() && r.first[below] < mostCells; below++ {
		if r.holdsAny(below, own) && !slices.Equal(r.texts(below), r.texts(record)) {
			return true
		}
	}
	return false
}

func (r *records) holdsAny(record int, names map[string]bool) bool {
	for column := range r.width(record) {
		if names[string(r.cell(record, column))] {
			return true
		}
	}
	return false
}
