package table

const commentAdvice = "if lines that start with # are rows, say --comments no"

// checkComments speaks up if a comment could be a row. It returns the cells of a comment that is
// the header, as NumPy and others write it, if the table has no other.
func (t *Table) checkComments(r *records, top int) (header []string, _ error) {
	var rows []int // the lines of comments that could be rows
	for _, c := range r.comments {
		if failure := t.errorAtStart(c.text); failure != "" {
			return nil, t.errorOn(c.line, "column 1 holds the spreadsheet error %s", failure)
		}
		justAbove := c.line == int(r.lines[top])-1
		mayGuess := t.options.Header == "" && !t.options.Matrix
		if justAbove && mayGuess && !t.isSureHeader(r, top) {
			cells, _ := cut([]byte(c.text[1:]+"\n"), t.dialect)
			if cells.count() == 1 && cells.width(0) == r.width(top) && t.namesColumns(cells) {
				header = cells.texts(0)
				t.Notef("the comment on line %d was taken for the header; if it is not, say --header no", c.line)
				continue
			}
		}
		asRow := t.dialect
		asRow.noComments = true
		cells, _ := cut([]byte(c.text+"\n"), asRow)
		if cells.count() == 1 && cells.width(0) == r.width(top) && t.options.Comments == "" {
			rows = append(rows, c.line)
			r.skippedRows = r.skippedRows || c.line > int(r.lines[top])
		}
	}
	switch {
	case len(rows) == 1:
		t.Notef("line %d has the table's width, and was skipped as a comment; if it is a row, say --comments no", rows[0])
	case len(rows) > 1:
		t.Notef("line %d and others have the table's width, and were skipped as comments; %s", rows[0], commentAdvice)
	}
	return header, nil
}

func (t *Table) namesColumns(line *records) bool {
	usual, _ := edgeNames(line.texts(0))
	return usual || t.namesWanted(line, 0)
}
