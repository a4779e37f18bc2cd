package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

func isMatrixMarket(text []byte) bool {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte{'\n'})
	return bytes.Contains(bytes.ToLower(first[:min(len(first), 40)]), []byte("%matrixmarket"))
}

// market is a Matrix Market file being read, as math.nist.gov/MatrixMarket/formats.html describes.
type market struct {
	table           *Table
	text            []byte
	coordinate      bool
	field, symmetry string
	sized           bool
	rows, columns   int
	entries, seen   int
	row, column     int  // of the next entry of an array, from 1
	lacksDiagonal   bool // as a skew-symmetric array usually does
}

func (t *Table) readMatrixMarket(text []byte) error {
	t.setHeader("from", "to", "weight")
	t.IsMatrix, t.options.Decimal = true, "point"
	m := &market{table: t, text: text}
	for line, fields := range fieldLines(text) {
		var err error
		switch {
		case m.field == "":
			err = m.readBanner(line, fields)
		case fields[0][0] == '%':
		case !m.sized:
			err = m.readSize(line, fields)
		default:
			err = m.readEntry(line, fields)
		}
		if err != nil {
			return err
		}
	}
	switch {
	case !m.sized:
		return t.errorf("the line with the matrix's size is missing")
	case m.coordinate && m.seen < m.entries:
		return t.errorf("it is cut short: it declares %d entries, and holds %d", m.entries, m.seen)
	case !m.coordinate && !m.arrayIsFull():
		return t.errorf("it is cut short: the entries stop before row %d of column %d", m.row, m.column)
	}
	t.Declared.Left, t.Declared.Right, t.Declared.Vertices = m.rows, m.columns, max(m.rows, m.columns)
	if m.symmetry != "general" {
		t.edges = edgesMirrored
	}
	return m.addDiagonal()
}

// addDiagonal adds the zeros that a skew-symmetric array does not store. They come last, so that
// the stored entries keep their row numbers.
func (m *market) addDiagonal() error {
	if !m.lacksDiagonal || m.rows == 0 || !m.table.Revises(Reading2, "a skew-symmetric array has no diagonal") {
		return nil
	}
	for i := range m.rows {
		if err := m.table.add(1, strconv.Itoa(i+1), strconv.Itoa(i+1), "0"); err != nil {
			return err
		}
	}
	return nil
}

func (m *market) readBanner(line int, fields []string) error {
	allowed := [][]string{
		{"matrix"}, {"coordinate", "array"}, {"real", "double", "integer", "unsigned-integer", "complex", "pattern"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	}
	if len(fields) != 1+len(allowed) {
		return m.table.errorOn(line, "the banner needs the form %%%%MatrixMarket matrix coordinate real general")
	}
	for i, words := range allowed {
		fields[i+1] = strings.ToLower(fields[i+1])
		if !slices.Contains(words, fields[i+1]) {
			return m.table.errorOn(line, "the banner has %.40q, where it needs %s", fields[i+1], strings.Join(words, " or "))
		}
	}
	m.coordinate, m.field, m.symmetry = fields[2] == "coordinate", fields[3], fields[4]
	if m.field == "pattern" && !m.coordinate {
		return m.table.errorOn(line, "a pattern has no values, so it cannot be an array")
	}
	return nil
}

func (m *market) readSize(line int, fields []string) error {
	m.sized = true
	switch {
	case m.coordinate && !wholeNumbers(fields, &m.rows, &m.columns, &m.entries):
		return m.table.errorOn(line, "the size needs three whole numbers: rows, columns and entries")
	case !m.coordinate && !wholeNumbers(fields, &m.rows, &m.columns):
		return m.table.errorOn(line, "the size needs two whole numbers: rows and columns")
	case m.symmetry != "general" && m.rows != m.columns:
		return m.table.errorOn(line, "a %s matrix must be square", m.symmetry)
	}
	if !m.coordinate && m.symmetry == "skew-symmetric" {
		// SciPy has written the diagonal of such arrays too, which only the number of entries shows.
		m.lacksDiagonal = len(dataLines(m.text))-1 != m.rows*(m.rows+1)/2
	}
	m.nextColumn()
	return nil
}

// nextColumn moves to the first stored entry of an array's next column.
func (m *market) nextColumn() {
	m.column++
	switch {
	case m.symmetry == "general":
		m.row = 1
	case m.lacksDiagonal:
		m.row = m.column + 1
	default:
		m.row = m.column
	}
}

func (m *market) arrayIsFull() bool { return m.column > m.columns || m.row > m.rows }

func (m *market) readEntry(line int, fields []string) error {
	row, column := m.row, m.column
	m.seen++
	if m.coordinate && m.seen > m.entries || !m.coordinate && m.arrayIsFull() {
		return m.table.errorOn(line, "there are more entries than the size line declares")
	}
	if m.coordinate {
		if !wholeNumbers(fields[:min(2, len(fields))], &row, &column) {
			return m.table.errorOn(line, "an entry starts with its row and column, not %s", quoteSome(fields, 2))
		}
		if row < 1 || row > m.rows || column < 1 || column > m.columns {
			return m.table.errorOn(line, "row %d, column %d is outside the %d by %d matrix", row, column, m.rows, m.columns)
		}
		fields = fields[2:]
	} else {
		m.row++
		if m.row > m.rows {
			m.nextColumn()
		}
	}
	value, mirrored, err := m.readValue(line, fields)
	if err != nil {
		return err
	}
	from, to := strconv.Itoa(row), strconv.Itoa(column)
	switch {
	case row == column && m.symmetry == "skew-symmetric" && value != mirrored:
		return m.table.errorOn(line, "a skew-symmetric matrix has only zeros on its diagonal")
	case row == column || m.symmetry == "general":
		return m.table.add(line, from, to, value)
	case row < column:
		m.table.Notef("it has entries above the diagonal, which a %s file should leave out; each was mirrored too",
			m.symmetry)
	}
	if err := m.table.add(line, from, to, value); err != nil {
		return err
	}
	return m.table.add(line, to, from, mirrored)
}

// readValue returns an entry's weight, and that of its mirror image. A complex number stays one,
// and so is refused if it is used as a weight.
func (m *market) readValue(line int, fields []string) (value, mirrored string, err error) {
	needed := 1
	switch m.field {
	case "pattern":
		needed = 0
	case "complex":
		needed = 2
	}
	if len(fields) != needed {
		return "", "", m.table.errorOn(line, "an entry of a %s matrix has %d values, not %d", m.field, needed, len(fields))
	}
	parts, negated := [2]string{"1", "0"}, [2]string{"-1", "0"} // real and imaginary
	for i, field := range fields {
		if at := strings.IndexAny(field, "dD"); at > 0 { // Fortran's double precision
			field = field[:at] + "e" + field[at+1:]
		}
		d, ok := parseDecimal(field, '.')
		isNumber := (ok || looksNumeric(field)) && !strings.Contains(field, ",")
		fitsInteger := ok && d.exponent >= 0 && (m.field == "integer" || !d.negative)
		if !isNumber || strings.HasSuffix(m.field, "integer") && !fitsInteger {
			return "", "", m.table.errorOn(line, "%.40q is not a value for a matrix of the type %s", fields[i], m.field)
		}
		parts[i], negated[i] = field, "-"+strings.TrimPrefix(field, "+")
		if field[0] == '-' {
			negated[i] = field[1:]
		}
		if ok && d.digits == "" {
			parts[i], negated[i] = "0", "0"
		}
	}
	join := func(plain, imaginary string) string {
		if imaginary == "0" {
			return plain
		}
		return strings.NewReplacer("+-", "-", "++", "+").Replace(plain + "+" + imaginary + "i")
	}
	value = join(parts[0], parts[1])
	switch m.symmetry {
	case "skew-symmetric":
		return value, join(negated[0], negated[1]), nil
	case "hermitian":
		return value, join(parts[0], negated[1]), nil
	}
	return value, value, nil
}
