package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"example.com/matroidkit/internal/lists"
)

// The columns that --choices adds.
const (
	choiceTitle = "choice"
	rankTitle   = "rank"
)

// choiceLike matches the usual titles of those columns.
var choiceLike = regexp.MustCompile(`(?i)\b(choice|preference|pref|wish)(\b|[_\d])`)

// spreadChoices makes a row of each filled cell in the columns of --choices.
func (t *Table) spreadChoices() error {
	choices, err := lists.TryMap(SplitList(t.options.Choices), t.Column)
	if err != nil {
		return fmt.Errorf("--choices: %w", err)
	}
	others := lists.Without(lists.Range[int](t.Width), lists.Sorted(choices))
	titles := lists.Pick(t.titles(), others)
	switch {
	case len(others)+len(choices) > t.Width:
		return fmt.Errorf("--choices %s names a column twice", t.options.Choices)
	case len(others) == 0:
		return t.errorf("--choices takes all its columns, and leaves none to say who chooses")
	case holdsFolded(titles, choiceTitle) || holdsFolded(titles, rankTitle):
		return t.errorf("--choices adds the columns %s and %s, and it has such a column already; rename that",
			choiceTitle, rankTitle)
	}
	long, choosers := t.blank(append(slices.Clone(titles), choiceTitle, rankTitle)), t.blank(titles)
	for row, line := range t.lines {
		cells := t.Row(row)
		own := slices.Clip(lists.Pick(cells, others))
		if err := choosers.add(int(line), own...); err != nil {
			return err
		}
		for rank, choice := range lists.Pick(cells, choices) {
			if isMissing(choice) || isDash(choice) {
				t.Notef("%s was taken for an empty choice", choice)
			} else if choice != "" {
				err = long.add(int(line), append(own, choice, strconv.Itoa(rank+1))...)
			}
			if err != nil {
				return err
			}
		}
	}
	t.Header, t.Width, t.cells, t.lines = long.Header, long.Width, long.cells, long.lines
	t.indexColumns = min(t.indexColumns, len(others)-1, slices.Min(choices))
	t.rosters = []Joined{{Table: choosers, key: 0, first: 1}}
	t.Declared, t.IsMatrix, t.choiceColumn = declaredNames{}, false, len(others)
	return nil
}

func isDash(cell string) bool { return cell == "-" || cell == "–" || cell == "—" }

// blank returns a table of no rows, from the same file.
func (t *Table) blank(header []string) *Table {
	return &Table{
		Source: t.Source, Header: header, Width: len(header), cells: cells{ends: []uint32{0}},
		options: t.options, dialect: t.dialect, isWorkbook: t.isWorkbook,
	}
}

// padded fills each record up, since a line of choices may end early. A sure header sets the width, so that a
// longer line is still an error. Without one, the widest record does.
func (t *Table) padded(r *records) (*records, error) {
	width := 0
	for record := range r.count() {
		width = max(width, r.width(record))
		if record < mostTitleLines && r.filled(record) > 1 && t.isSureHeader(r, record) {
			break
		}
	}
	if int64(width)*int64(r.count()) > MaxCells {
		return nil, errTooManyCells
	}
	padded := newRecords()
	padded.comments = r.comments
	for record, line := range r.lines {
		padded.add(int(line), r.texts(record), max(width, r.width(record)))
	}
	return padded, nil
}

// HasChoices reports whether the rows were made by --choices.
func (t *Table) HasChoices() bool { return t.choiceColumn > 0 }
