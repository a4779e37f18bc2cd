package table

import (
	"bytes"
	"errors"
	"fmt"
	"unicode"
)

var delimiters = map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t', "space": ' '}

// records are the lines of delimited text, cut into cells but not yet known to form a table.
// encoding/csv would allocate for every row, and knows neither padding nor runs of spaces.
type records struct {
	cells
	first    []uint32 // record r has the cells from first[r] up to first[r+1]
	lines    []uint32
	comments []comment // the first few above the records, and the first few among them
	// startsQuoted says that the first cell stood in quotation marks.
	startsQuoted bool
	// skippedRows says that a comment among the records could be one of them.
	skippedRows bool
	stored      []storage // of a workbook's columns
}

const mostComments = 1000

// dialect is how text is cut.
type dialect struct {
	delimiter  byte
	noComments bool
	keepEmpty  bool // rows of empty cells
	brackets   bool // hold a cell together
}

type comment struct {
	line int
	text string
}

func newRecords() *records { return &records{cells: newCells(), first: []uint32{0}} }

// add appends a record, which it cuts or fills to a width.
func (r *records) add(line int, texts []string, width int) {
	for column := range width {
		if column < len(texts) {
			r.push(texts[column])
		} else {
			r.push("")
		}
	}
	r.first, r.lines = append(r.first, uint32(len(r.ends)-1)), append(r.lines, uint32(line))
}

func (r *records) count() int { return len(r.lines) }

func (r *records) width(record int) int { return int(r.first[record+1] - r.first[record]) }

// cell returns nothing past the end of a record.
func (r *records) cell(record, column int) []byte {
	if column >= r.width(record) {
		return nil
	}
	return r.at(int(r.first[record]) + column)
}

func (r *records) texts(record int) []string {
	texts := make([]string, r.width(record))
	for column := range texts {
		texts[column] = Clean(string(r.cell(record, column)))
	}
	return texts
}

// isDistinct reports whether the first records from top on each start with a cell of their own.
func (r *records) isDistinct(top int) bool {
	seen := map[string]bool{}
	for record := top; record < min(r.count(), top+sampleRecords); record++ {
		seen[string(r.cell(record, 0))] = true
	}
	return len(seen) == min(r.count()-top, sampleRecords)
}

func isPadding(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' }

// mayBePadding is false of visible ASCII, which spares nearly every cell the decoding of its ends.
func mayBePadding(b byte) bool { return b < '!' || b > '~' }

type syntaxError struct {
	line   int
	reason string
}

func (e *syntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.reason) }

var errTooManyCells = fmt.Errorf("it has more than the limit of %d cells", MaxCells)

// scanner moves each cell's text to the front of the input, so that a file is held only once.
type scanner struct {
	input             []byte
	delimiter         byte
	brackets          bool
	read, write, line int
	stops             [256]bool // the bytes that end a cell
}

// cut splits text, which must end in a line feed, and overwrites it. It returns the records
// before any error.
func cut(text []byte, d dialect) (*records, error) {
	delimiter := d.delimiter
	s := &scanner{input: text, delimiter: delimiter, brackets: d.brackets, line: 1}
	s.stops['\n'], s.stops[delimiter] = true, true
	if delimiter == ' ' {
		s.stops['\t'] = true
	}
	lines := bytes.Count(text, []byte{'\n'})
	expected := lines + bytes.Count(text, []byte{delimiter})
	r := &records{
		cells: cells{text: text, ends: make([]uint32, 1, min(expected, len(text)/2)+2)},
		first: make([]uint32, 1, lines+1),
		lines: make([]uint32, 0, lines),
	}
	for ; s.read < len(text); s.line++ {
		s.skipPadding()
		if mark := text[s.read]; !d.noComments && (mark == '#' || mark == '%' && r.count() == 0) {
			end := s.read + bytes.IndexByte(text[s.read:], '\n')
			room := mostComments
			if r.count() > 0 {
				room *= 2 // so that a long preamble cannot hide a comment among the rows
			}
			if len(r.comments) < room {
				r.comments = append(r.comments, comment{s.line, string(text[s.read:end])})
			}
			s.read = end + 1
			continue
		}
		if r.count() == 0 {
			r.startsQuoted = text[s.read] == '"'
		}
		line, begin, cells := s.line, s.write, len(r.ends)
		for more := true; more; {
			var err error
			more, err = s.cell()
			if err != nil {
				return r, err
			}
			r.ends = append(r.ends, uint32(s.write))
			if len(r.ends) > MaxCells {
				return r, errTooManyCells
			}
		}
		isEmpty, hasOneCell := s.write == begin, len(r.ends) == cells+1
		if isEmpty && (hasOneCell || !d.keepEmpty) {
			r.ends = r.ends[:cells]
			continue
		}
		r.first = append(r.first, uint32(len(r.ends)-1))
		r.lines = append(r.lines, uint32(line))
	}
	return r, nil
}

func (s *scanner) skipPadding() {
	for b := s.input[s.read]; b == ' ' || b == '\t' && s.delimiter != '\t'; b = s.input[s.read] {
		s.read++
	}
}

// cell takes one cell and what ends it, and reports whether the record has more.
func (s *scanner) cell() (more bool, err error) {
	s.skipPadding()
	input, begin := s.input, s.write
	if input[s.read] == '"' {
		if err := s.quoted(); err != nil {
			return false, err
		}
	} else if s.brackets {
		s.bracketed()
	} else {
		read, write := s.read, s.write // in registers, for the hottest loop of reading
		for ; !s.stops[input[read]]; read, write = read+1, write+1 {
			input[write] = input[read]
		}
		s.read, s.write = read, write
	}
	if s.write > begin && (mayBePadding(input[begin]) || mayBePadding(input[s.write-1])) {
		s.write = begin + copy(input[begin:], bytes.TrimFunc(input[begin:s.write], isPadding))
	}
	if s.delimiter == ' ' {
		s.skipPadding()
		if input[s.read] != '\n' {
			return true, nil
		}
	}
	s.read++
	return input[s.read-1] != '\n', nil
}

// bracketed takes a cell in which a delimiter may stand within brackets.
func (s *scanner) bracketed() {
	for !s.stops[s.input[s.read]] {
		length := copy(s.input[s.write:], s.input[s.read:][:max(1, bracketedLength(s.input[s.read:]))])
		s.read, s.write = s.read+length, s.write+length
	}
}

func (s *scanner) quoted() error {
	opened := s.line
	for s.read++; ; s.read++ {
		if s.read == len(s.input)-1 {
			return &syntaxError{opened, "a quotation mark opens a cell here, and none closes it"}
		}
		b := s.input[s.read]
		if b == '\n' {
			s.line++
		} else if b == '"' {
			s.read++
			if s.input[s.read] != '"' {
				break
			}
		}
		s.input[s.write] = b
		s.write++
	}
	if s.delimiter != ' ' {
		s.skipPadding()
	}
	if !s.stops[s.input[s.read]] {
		return &syntaxError{opened, `text follows a closing quotation mark; within quotes, write " as ""`}
	}
	return nil
}

func (t *Table) cut(text []byte) (*records, error) {
	d := t.dialect
	d.keepEmpty = t.options.Matrix
	r, err := cut(text, d)
	if err == nil && d.delimiter == ',' && r.isGuarded() && t.Revises(Reading3, "an apostrophe before a formula is text") {
		t.Notef("an apostrophe before =, +, - or @ was taken for the guard of a saved table, and dropped")
		r.dropGuards()
	}
	if err == nil && t.options.Choices != "" {
		r, err = t.padded(r)
	}
	if syntax, ok := errors.AsType[*syntaxError](err); ok {
		return nil, t.errorOn(syntax.line, "%s", syntax.reason)
	}
	if err != nil {
		return nil, t.errorf("%w", err)
	}
	return r, nil
}
