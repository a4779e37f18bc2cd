package table

import (
	"bytes"
	"regexp"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// sampleRecords is how many records the guesses look at.
const sampleRecords = 200

var (
	separatorLine = regexp.MustCompile(`^"?sep=([,;\t|])"?[,;]*\n`)
	quotedWords   = regexp.MustCompile(`^"[^"]*" +"`)
	otherComma    = regexp.MustCompile(`[^0-9],|,[^0-9]`)
)

// findDialect takes the delimiter from the option, or else a first line such as "sep=;", or else a
// guess. It blanks that line in text, so that it is no record and the others keep their line numbers.
func (t *Table) findDialect(text []byte) {
	stated := dialect{noComments: t.options.Comments == "no"}
	if declared := separatorLine.FindSubmatch(text); declared != nil {
		stated.delimiter = declared[1][0]
		copy(text, bytes.Repeat([]byte{' '}, len(declared[0])-1))
	}
	if t.options.Delimiter != "" {
		stated.delimiter = delimiters[t.options.Delimiter]
	}
	sample := firstLines(text, !stated.noComments)
	t.dialect = guessDelimiter(sample, stated, t.options.Matrix)
	if stated.delimiter == 0 && cutsQuotedCell(sample, t.dialect) &&
		t.Revises(Reading3, "a delimiter may stand in quotes") {
		t.dialect.delimiter = ','
	}
	if !hasPrintedGroups(sample) {
		return
	}
	stated.brackets = true
	grouped := guessDelimiter(sample, stated, t.options.Matrix)
	with, without := try(sample, grouped), try(sample, t.dialect)
	nearlyAll := with.agreeing >= max(1, with.records.count()-1) || allMatch(dataLines(sample), endsInAttributes)
	helps := without.records.cutsBrackets() || without.width == 1 && with.width > 1
	if nearlyAll && helps && t.Revises(Reading2, "brackets do not hold a cell together") {
		t.dialect = grouped
	}
}

// cutsQuotedCell reports whether a guess takes its delimiter from within quotes, as in a,"b;c", where commas would do.
func cutsQuotedCell(sample []byte, guess dialect) bool {
	if guess.delimiter == ',' || !bytes.Contains(sample, []byte(`,"`)) {
		return false
	}
	commas, r := try(sample, guess.with(',')), try(sample, guess).records
	isCutOpen := func(i int) bool {
		return bytes.Contains(r.at(i), []byte(`,"`)) && bytes.Count(r.at(i), []byte(`"`))%2 == 1
	}
	return commas.width > 1 && commas.allAgree() && slices.ContainsFunc(lists.Range[int](len(r.ends)-1), isCutOpen)
}

// firstLines returns enough of a text to guess from.
func firstLines(text []byte, skipComments bool) []byte {
	const enoughBytes, fewestRecords = 1 << 20, 8
	end, records := 0, 0
	for end < len(text) && records < sampleRecords && (end < enoughBytes || records < fewestRecords) {
		if (text[end] != '#' || !skipComments) && text[end] != '\n' {
			records++
		}
		end += bytes.IndexByte(text[end:], '\n') + 1
	}
	return text[:end]
}

// trial is a sample, cut at one delimiter.
type trial struct {
	records         *records
	width, agreeing int
}

func try(sample []byte, d dialect) trial {
	r, _ := cut(slices.Clone(sample), d)
	width, agreeing := r.usualWidth()
	return trial{r, width, agreeing}
}

func (c trial) allAgree() bool { return c.agreeing == c.records.count() }

// commasAreDecimal reports whether every comma within the cells stands between two digits.
func (c trial) commasAreDecimal() bool {
	r := c.records
	return !otherComma.Match(r.text[:r.ends[len(r.ends)-1]])
}

func (d dialect) with(delimiter byte) dialect {
	d.delimiter = delimiter
	return d
}

// guessDelimiter gives a dialect that has none the delimiter that gives the most lines the same
// number of cells.
func guessDelimiter(sample []byte, d dialect, isGrid bool) dialect {
	if d.delimiter != 0 {
		return d
	}
	spaces := try(sample, d.with(' '))
	best, most := byte(','), 0
	for _, delimiter := range []byte{'\t', ';', ',', '|'} {
		c := try(sample, d.with(delimiter))
		switch {
		case delimiter == ',' && spaces.allAgree() && spaces.width > c.width && spaces.commasAreDecimal():
			// As in "a b 1,5".
		case delimiter == '|' && (most > 0 || c.agreeing <= spaces.agreeing):
			// Bars also separate the names within a cell, so they come last.
		case c.agreeing > most:
			best, most = delimiter, c.agreeing
		}
	}
	// Names hold spaces all the time, so spaces separate only if nothing else does.
	plausible := isGrid || 2*spaces.agreeing > spaces.records.count() || quotedWords.Match(sample) ||
		d.brackets && allMatch(dataLines(sample), endsInAttributes)
	farAhead := spaces.agreeing > 2*most
	mixedWithTabs := best == '\t' && spaces.agreeing > most && spaces.allAgree()
	if plausible && (farAhead || mixedWithTabs) {
		return d.with(' ')
	}
	return d.with(best)
}

// usualWidth returns the most common width above one, and how many of the first records have it.
func (r *records) usualWidth() (width, agreeing int) {
	counts := map[int]int{}
	for record := range min(r.count(), sampleRecords) {
		w := r.width(record)
		counts[w]++
		if w > 1 && (counts[w] > agreeing || counts[w] == agreeing && w > width) {
			width, agreeing = w, counts[w]
		}
	}
	return max(width, 1), agreeing
}
