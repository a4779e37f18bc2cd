package table

import (
	"bytes"
	"cmp"
	"regexp"
)

// This file reads a matrix as programs write one: [1 2; 3 4] or [[1, 2], [3, 4]], perhaps within an
// assignment or a call.

var (
	matrixStart = regexp.MustCompile(`(?i)^([a-z_][\w.]*\s*(=|<-|:=)\s*)?([a-z_][\w.]*\(\s*)?` +
		`[\[{][\s\[{]*([-+.\d]|inf|nan|none|$)`)
	// betweenGroups matches where a table would have a cell after one in brackets.
	betweenGroups = regexp.MustCompile(`[\]}][ ,;\t|]*[^\s,;|\[\]{}()'%#]`)
	// flatGroups matches two groups side by side that no bracket holds together.
	flatGroups  = regexp.MustCompile(`^[\[{][^\[\]{}]*[\]}][ ,;\t|]*[\[{]`)
	namedNumber = regexp.MustCompile(`(?i)^([-+]?)(?:np|numpy|math)\.(inf|nan)$`)
)

// isBracketed tells a matrix from a table whose first name stands in brackets.
func isBracketed(lines [][]byte) bool {
	if !bytes.ContainsAny(lines[0], "[{") {
		return false
	}
	start := bytes.Join(lines[:min(len(lines), 3)], []byte{'\n'})
	first, _, _ := bytes.Cut(lines[0], []byte("dtype="))
	return matrixStart.Match(start) && !betweenGroups.Match(first) && !flatGroups.Match(first)
}

var (
	jsonStart   = regexp.MustCompile(`^(\[\s*[\[{(]\s*["']|\{\s*["'][^"']*["']\s*:)`)
	declaration = regexp.MustCompile(`^[\w .:<>\[\]]+=\s*([\w.\[\]]+\(?)?[\[{(]\s*[\[{(]`)
	nestedStart = regexp.MustCompile(`^[\[(]\s*\(`)
)

// isOtherLiteral is true of the nested lists that are not read.
func isOtherLiteral(lines [][]byte) bool {
	start := bytes.Join(lines[:min(len(lines), 3)], nil)
	closedAt := bracketedLength(lines[0]) // early in the line, if it only holds a name together
	isOneList := nestedStart.Match(start) && (closedAt == 0 || closedAt == len(lines[0]))
	return isOneList || jsonStart.Match(start) || declaration.Match(start)
}

func (t *Table) readBracketed(text []byte) error {
	r := newRecords()
	m := matrixScanner{records: r}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if remark := bytes.IndexAny(line, "#%"); remark >= 0 {
			line = line[:remark]
		}
		if word := m.scan(line, number); word != "" {
			return t.errorOn(number, "it looks like a matrix in [ ], but %.40q is no number of one", word)
		}
		if len(r.ends) > MaxCells {
			return t.errorf("%w", errTooManyCells)
		}
	}
	if m.depth != 0 || r.count() == 0 {
		return t.errorf("it looks like a matrix in [ ], but is empty or cut short")
	}
	t.options.Decimal, t.options.Header, t.options.AllRows = "point", cmp.Or(t.options.Header, "no"), true
	if !t.options.Matrix {
		t.Notef("each row in its brackets was taken for a row of a table; if it is a grid of costs, say --matrix")
	}
	return t.readRecords(r, 0)
}

// matrixScanner gathers the rows of a matrix in brackets.
type matrixScanner struct {
	records *records
	depth   int
	isOver  bool // the outer brackets of the rows have closed
	// Where each row has brackets of its own, a line's end does not end it.
	isNested bool
}

// scan reads one line, and returns the first word that does not belong there.
func (m *matrixScanner) scan(line []byte, number int) (stray string) {
	const marks = "[]{},; \t\n"
	for len(line) > 0 {
		length := bytes.IndexAny(line, marks)
		switch b := line[0]; {
		case length != 0:
			if length < 0 {
				length = len(line)
			}
			if word := string(line[:length]); !m.take(word, number) {
				return word
			}
		case b == '[' || b == '{':
			m.depth++
			m.isNested = m.isNested || m.depth > 1
			if m.depth > 2 || m.isOver {
				return string(b)
			}
		case b == ']' || b == '}':
			m.depth--
			m.endRow()
			m.isOver = m.depth == 0 && m.isNested
		case b == ';':
			m.endRow()
		}
		line = line[max(1, length):]
	}
	if !m.isNested {
		m.endRow()
	}
	return ""
}

// take adds a word to the row. Outside the brackets, anything but a number is the program's own.
func (m *matrixScanner) take(word string, line int) bool {
	if m.depth <= 0 {
		return !looksNumeric(word) && word[0] != '\'' // a prime would transpose it
	}
	if word == "None" {
		word = "NA"
	} else if !looksNumeric(word) {
		word = namedNumber.ReplaceAllString(word, "$1$2")
	}
	r := m.records
	if len(r.lines) < len(r.first) {
		r.lines = append(r.lines, uint32(line))
	}
	r.text = append(r.text, word...)
	r.ends = append(r.ends, uint32(len(r.text)))
	return looksNumeric(word) || isMissing(word)
}

func (m *matrixScanner) endRow() {
	if r := m.records; len(r.lines) == len(r.first) {
		r.first = append(r.first, uint32(len(r.ends)-1))
	}
}
