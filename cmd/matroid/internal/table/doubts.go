package table

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"math/bits"
	"regexp"
	"slices"
	"sync"

	"example.com/matroidkit/internal/lists"
)

// This file notes where a default may not be what the file's author meant.

var (
	weightTitle = regexp.MustCompile(`(?i)^(weight|cost|price|score|profit|distance|length|value|km|time)s?$`)
	indexTitle  = regexp.MustCompile(`(?i)^(index|idx|id|no\.?|nr\.?|row|#|level_0|x)$`)
)

// noteDoubtfulEnds looks at the two columns from first on, which were taken for an edge's ends.
func (t *Table) noteDoubtfulEnds(first, weighed int) {
	const advice = "if others are the ends, name them with --edge A,B"
	if first > 0 {
		t.Notef("the first column has no name, and was taken for an index; the ends are %.40s and %.40s; %s",
			t.Title(first), t.Title(first+1), advice)
	}
	for column := first; column <= first+1; column++ {
		hasOthers := t.Width > first+2
		if column == weighed || hasOthers && t.isNumeric(column) && weightTitle.MatchString(t.Title(column)) {
			t.Notef("column %.40s holds weights, and was taken for an end of each edge; %s", t.Title(column), advice)
		} else if hasOthers && column == 0 && t.Header != nil && indexTitle.MatchString(t.Header[0]) && t.isKey(0) {
			t.Notef("column %.40s looks like an index, and was taken for an end of each edge; %s", t.Title(0), advice)
		}
	}
}

// isNumeric reports whether the first cells of a column are all numbers, or stand for one in a grid.
func (t *Table) isNumeric(column int) bool {
	for row := range min(t.Rows(), sampleRecords) {
		if cell := string(t.cell(row, column)); isLabel(cell) && !isMissing(cell) && !hasUnit(cell) {
			return false
		}
	}
	return t.Rows() > 0
}

// NoteGrid speaks up if a table that was not read as a grid of costs looks like one.
func (t *Table) NoteGrid() {
	if usual, _ := edgeNames(t.Header); usual || t.Width < 3 || t.HasChoices() {
		return
	}
	for column := 1; column < t.Width; column++ {
		isOther := func(cell string) bool { return cell != "" && !isTickOrNot(cell) }
		if !t.isNumeric(column) && slices.ContainsFunc(t.firstCells(column), isOther) {
			return
		}
	}
	// Three columns of numbers are the usual list of edges, unless they make a square.
	isLabelled := !t.isNumeric(0) && t.isKey(0)
	if isLabelled || t.isNumeric(0) && (t.Width > 3 || t.Rows() == t.Width) {
		t.Notef("it was read as a list of pairs, but looks like a grid of costs; if it is one, say --matrix")
	}
}

// NoteOneList speaks up if at least half the names on the smaller side of a matching stand on the other too. The
// numbered rows and columns of a matrix, and the sides that DIMACS declares, are apart unless the matrix is symmetric.
func (t *Table) NoteOneList(g *Graph) {
	const sampleNames = 1000
	few, many := g.Names[:g.Lefts], g.Names[g.Lefts:]
	if len(few) > len(many) {
		few, many = many, few
	}
	if len(few) < 2 {
		return
	}
	if t.Declared.Left > 0 && isWhole(few[0]) {
		if t.isSymmetric(g) {
			t.Notef("it is symmetric, and its rows and columns count as different names; " +
				"if row i and column i are one, use the command pair")
		}
		return
	}
	sample := map[string]bool{}
	for i := 0; i < len(few); i += 1 + len(few)/sampleNames {
		sample[few[i]] = true
	}
	isOnBoth := func(name string) bool { return sample[name] }
	if both := lists.Count(many, isOnBoth); both > 1 && 2*both >= len(sample) {
		t.Notef("many names, such as %.40q, stand on both sides, and count as different names there; "+
			"to pair the names of one list, use the command pair", many[slices.IndexFunc(many, isOnBoth)])
	}
}

// isSymmetric reports whether a matrix says so, or is a grid of some size that each cell's mirror image agrees with.
func (t *Table) isSymmetric(g *Graph) bool {
	const fewest, most = 3, 300
	if side := t.Declared.Left; !t.isGrid || !g.IsDeclared() || side != t.Declared.Right || side < fewest || side > most {
		return t.kindOf(g) == edgesMirrored
	}
	cells := map[[2]string]string{}
	for row := range t.Rows() {
		cells[[2]string{t.Cell(row, 0), t.Cell(row, 1)}] = t.Cell(row, 2)
	}
	for place, cell := range cells {
		if cells[[2]string{place[1], place[0]}] != cell {
			return false
		}
	}
	return true
}

// SeekRepeats looks, on a second core, for a row that repeats another in all but its index. In a
// matrix, that is any second entry for one place. The function waits for it, and notes the first.
func (t *Table) SeekRepeats() (note func()) {
	from, to := t.indexColumns, t.ownWidth()
	if t.IsMatrix {
		to = 2
	}
	var first, again, count int
	var search sync.WaitGroup
	if !t.isGrid { // a grid has each place once
		search.Go(func() { first, again, count = t.findRepeats(from, to) })
	}
	return func() {
		search.Wait()
		more := ""
		if count > 1 {
			more = fmt.Sprintf(", the first of %d repeats", count)
		}
		if count > 0 {
			t.Notef("line %d repeats line %d (%s)%s; each counts as a row of its own, and none is added to another",
				t.lines[again], t.lines[first], quoteSome(t.Row(again)[from:to], 4), more)
		}
	}
}

// findRepeats compares rows in a span of columns. It returns the first that repeats an earlier one.
func (t *Table) findRepeats(from, to int) (first, again, count int) {
	width := t.ownWidth()
	span := func(row int) []uint32 { return t.ends[row*width+from : row*width+to+1] }
	text := func(row int) []byte { return t.text[span(row)[0]:span(row)[to-from]] }
	same := func(a, b int) bool {
		shift := span(b)[0] - span(a)[0]
		sameEnds := slices.EqualFunc(span(a), span(b), func(x, y uint32) bool { return x+shift == y })
		return sameEnds && bytes.Equal(text(a), text(b))
	}
	// All hashes come first, so that the cache misses of the second loop overlap.
	seed, hashes := maphash.MakeSeed(), make([]uint32, t.Rows())
	for row := range hashes {
		hash := maphash.Bytes(seed, text(row))
		for _, end := range span(row) {
			hash = hash*31 + uint64(end-span(row)[0])
		}
		hashes[row] = uint32(hashOf(hash))
	}
	// A slot holds a hash, and then a row from 1.
	slots := make([]uint64, 1<<bits.Len(uint(t.Rows()+t.Rows()/2)))
	mask := uint32(len(slots) - 1)
	for row, hash := range hashes {
		at := hash & mask
		for slots[at] != 0 && (uint32(slots[at]>>32) != hash || !same(int(uint32(slots[at]))-1, row)) {
			at = (at + 1) & mask
		}
		switch {
		case slots[at] == 0:
			slots[at] = uint64(hash)<<32 | uint64(row+1)
		case count == 0:
			first, again, count = int(uint32(slots[at]))-1, row, 1
		default:
			count++
		}
	}
	return first, again, count
}
