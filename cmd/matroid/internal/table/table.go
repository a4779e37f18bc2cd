// Package table reads a person's file as a table of text: delimited text however it was saved,
// workbooks, cost grids, Matrix Market, DIMACS and DOT. It guesses only out loud, in Notes.
package table

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Limits on input. They hold for the unpacked file.
const (
	MaxBytes     = 1 << 30
	MaxLines     = 50_000_000
	MaxLineBytes = 16 << 20
	MaxCells     = 250_000_000
)

// Options settle what would otherwise be guessed. They are saved with a result.
type Options struct {
	Header    string `json:"header,omitempty"`    // yes or no
	Delimiter string `json:"delimiter,omitempty"` // a key of delimiters
	Decimal   string `json:"decimal,omitempty"`   // point or comma
	Encoding  string `json:"encoding,omitempty"`
	Comments  string `json:"comments,omitempty"` // yes or no
	Directed  string `json:"directed,omitempty"` // yes or no
	Matrix    bool   `json:"matrix,omitempty"`
	AllRows   bool   `json:"all_rows,omitempty"` // take even rows that look like totals or headers
	Sheet     string `json:"sheet,omitempty"`
	Choices   string `json:"choices,omitempty"` // columns, with commas between them
	// Missing lists the texts that stand for an empty cell in a grid.
	Missing []string `json:"missing,omitempty"`
	// Grid says what a grid's rows and columns stand for.
	Grid GridKind `json:"-"`
	// Wanted lists the columns that will be asked for. A row that holds one of them is the header.
	Wanted []string `json:"-"`
	// Reading is that of a saved result. Zero asks for the latest.
	Reading Reading `json:"-"`
	// Main is the question's own table, if this file is read beside that, and under the same reading.
	Main *Table `json:"-"`
	// MayBeSaved says that the file may be rows of Main, as the command saves them.
	MayBeSaved bool `json:"-"`
}

// Table is rows of equal width.
type Table struct {
	Source string
	// Header is nil if the file has none.
	Header   []string
	Width    int
	Notes    []string
	Declared declaredNames
	// IsMatrix says that the rows are the entries of a matrix.
	IsMatrix bool
	revisions

	cells
	lines   []uint32
	dialect dialect
	options Options
	edges   edgeKind
	isGrid  bool
	// corner is the text above a grid's row labels.
	corner     string
	isWorkbook bool
	// stored has a workbook's columns. Under the second reading, a point in any number decided for all of them.
	stored        []storage
	sheetHasPoint bool
	// chooser is the column of those who make --choices, and choiceColumn that of their choice, or zero.
	chooser, choiceColumn int
	// indexColumns counts the first columns that only number or name the rows.
	indexColumns int
	// minusInfinity names the first cell of a grid that holds it, and which was left out.
	minusInfinity error
	joins         []Joined
	// rosters list the names that the file itself gives, even if they are in no row.
	rosters []Joined
}

// declaredNames counts the names that a file announces in the first two columns, even those in no row: for a
// matching, on each side; and as vertices of one graph. Zero means unknown.
type declaredNames struct{ Left, Right, Vertices int }

// Read reads a whole file. Source names it in messages.
func Read(source string, r io.Reader, options Options) (*Table, error) {
	t := &Table{Source: source, options: options, cells: newCells()}
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Choices != "" {
		t.options.Wanted = slices.Concat(options.Wanted, SplitList(options.Choices))
	}
	raw, err := t.readAll(r, MaxLineBytes)
	if err != nil {
		return nil, err
	}
	if err := t.readAnyFile(raw); err != nil {
		return nil, err
	}
	if options.Choices != "" {
		if err := t.spreadChoices(); err != nil {
			return nil, err
		}
	}
	if t.Rows() == 0 {
		t.Notef("it has no row that could be chosen")
	}
	return t, nil
}

func (o Options) check() error {
	for _, flag := range [][2]string{{"header", o.Header}, {"comments", o.Comments}, {"directed", o.Directed}} {
		if !slices.Contains([]string{"", "yes", "no"}, flag[1]) {
			return fmt.Errorf("--%s is yes or no, not %q", flag[0], flag[1])
		}
	}
	switch {
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return fmt.Errorf("--decimal is point or comma, not %q", o.Decimal)
	case o.Choices != "" && o.Matrix:
		return errors.New("give --choices or --matrix, not both: the one reads names from its cells, and the other costs")
	case o.Missing != nil && !o.Matrix:
		return errors.New("--missing names the text of a grid's empty cells, so it needs --matrix")
	case o.Delimiter != "" && delimiters[o.Delimiter] == 0:
		return fmt.Errorf("--delimiter is comma, semicolon, tab or space, not %q", o.Delimiter)
	}
	return nil
}

// Rows returns the number of data rows.
func (t *Table) Rows() int { return len(t.lines) }

func (t *Table) cell(row, column int) []byte {
	if t.joins == nil {
		return t.at(row*t.Width + column)
	}
	file, row, column := t.origin(row, column)
	return file.at(row*file.ownWidth() + column)
}

// Cell returns one cell. Rows and columns count from 0.
func (t *Table) Cell(row, column int) string { return string(t.cell(row, column)) }

// Row returns the cells of a row, counted from 0.
func (t *Table) Row(row int) []string {
	texts := make([]string, t.Width)
	for column := range texts {
		texts[column] = string(t.cell(row, column))
	}
	return texts
}

// add appends a row to a table that is built from another format.
func (t *Table) add(line int, texts ...string) error {
	for _, text := range texts {
		t.push(text)
	}
	t.lines = append(t.lines, uint32(line))
	if len(t.lines) > MaxLines || len(t.ends) > MaxCells || t.size > MaxBytes {
		return t.errorf("it expands beyond the limits of %d rows, %d cells or %d bytes", MaxLines, MaxCells, MaxBytes)
	}
	return nil
}

func (t *Table) setHeader(names ...string) { t.Header, t.Width = names, len(names) }

// RowKey returns a text that only rows with the same cells share. Saved results go by it, so it must never change.
func (t *Table) RowKey(row int) string {
	var key []byte
	for column := range t.Width {
		key = t.appendCell(key, row, column)
	}
	return string(key)
}

// appendCell puts its length first, as a varint.
func (t *Table) appendCell(buffer []byte, row, column int) []byte {
	cell := t.cell(row, column)
	return append(binary.AppendUvarint(buffer, uint64(len(cell))), cell...)
}

// Clean returns a name as the table holds names: trimmed, and in NFC.
func Clean(name string) string { return norm.NFC.String(strings.TrimFunc(name, isPadding)) }

func quoteSome(texts []string, most int) string {
	var quoted []string
	for _, text := range texts[:min(most, len(texts))] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(quoted, ", ")
}

// Fingerprint is the SHA-256 of the data cells, row by row, each after its length as a varint.
func (t *Table) Fingerprint() string {
	hash := sha256.New()
	var buffer []byte
	for row := range t.Rows() {
		for column := range t.Width {
			buffer = t.appendCell(buffer, row, column)
			if len(buffer) > 1<<16 {
				hash.Write(buffer)
				buffer = buffer[:0]
			}
		}
	}
	hash.Write(buffer)
	return hex.EncodeToString(hash.Sum(nil))
}

func (t *Table) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", t.Source, fmt.Errorf(format, args...))
}

func (t *Table) errorOn(line int, format string, args ...any) error {
	return fmt.Errorf("%s, line %d: %w", t.Source, line, fmt.Errorf(format, args...))
}

// ErrorAt returns an error that names the file, line and column of a cell.
func (t *Table) ErrorAt(row, column int, format string, args ...any) error {
	t, row, column = t.origin(row, column)
	return fmt.Errorf("%s, line %d, column %.40s: %w",
		t.Source, t.lines[row], t.Title(column), fmt.Errorf(format, args...))
}

// Notef adds a note, once.
func (t *Table) Notef(format string, args ...any) {
	if note := t.Source + ": " + fmt.Sprintf(format, args...); !slices.Contains(t.Notes, note) {
		t.Notes = append(t.Notes, note)
	}
}

// noteOnce adds a note, unless one with the same words in it is there.
func (t *Table) noteOnce(words, format string, args ...any) {
	if !slices.ContainsFunc(t.Notes, func(note string) bool { return strings.Contains(note, words) }) {
		t.Notef(format, args...)
	}
}

// cells holds all text end to end. Cell i is text[ends[i]:ends[i+1]].
//
// A small file can repeat one long text in every row: a shared string, a grid's label, a default in DOT. So push keeps
// each long text once, and puts a stand-in in its place: a zero byte, which no text file has, and its number.
type cells struct {
	text []byte
	ends []uint32

	long     [][]byte
	numberOf map[uint64]uint32 // by hash
	// size is the length of all that has been pushed, with each repeat.
	size int64
}

const standInLength = 5

var longSeed = maphash.MakeSeed()

func newCells() cells { return cells{ends: []uint32{0}} }

func (c *cells) at(i int) []byte {
	cell := c.text[c.ends[i]:c.ends[i+1]]
	if c.long != nil && len(cell) == standInLength && cell[0] == 0 {
		return c.long[binary.LittleEndian.Uint32(cell[1:])]
	}
	return cell
}

// longestInPlace is the most bytes of a text that each of its cells has a copy of.
const longestInPlace = 48

// push appends a cell.
func (c *cells) push(text string) {
	if len(text) > longestInPlace || text != "" && text[0] == 0 {
		c.text = binary.LittleEndian.AppendUint32(append(c.text, 0), c.keep(text))
	} else {
		c.text = append(c.text, text...)
	}
	c.ends, c.size = append(c.ends, uint32(len(c.text))), c.size+int64(len(text))
}

// keep returns the number of a long text.
func (c *cells) keep(text string) uint32 {
	hash := maphash.String(longSeed, text)
	if number, ok := c.numberOf[hash]; ok && string(c.long[number]) == text {
		return number
	}
	if c.numberOf == nil {
		c.numberOf = map[uint64]uint32{}
	}
	c.numberOf[hash], c.long = uint32(len(c.long)), append(c.long, []byte(text))
	return c.numberOf[hash]
}
