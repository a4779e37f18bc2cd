package table

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"math/bits"
	"slices"
	"sync"
)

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
