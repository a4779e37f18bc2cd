package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// The columns that --choices adds.
const (
	choiceTitle = "choice"
	rankTitle   = "rank"
)

// maxPadding limits the empty cells that are added to lines which end early, and with maxSpread for each cell of the
// file, the cells of all the rows that are made. Either could grow with the square of a file's size.
const (
	maxPadding = 20_000_000
	maxSpread  = 20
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
	size, limit := int64(0), maxPadding+maxSpread*int64(len(t.ends))
	for row, line := range t.lines {
		cells := t.Row(row)
		own := slices.Clip(lists.Pick(cells, others))
		if size += int64(len(own)+2) * int64(countFilled(lists.Pick(cells, choices))); size > limit &&
			t.Revises(Reading3, "choices may spread into any number of cells") {
			return t.errorf("a row for each of its choices takes more than the limit of %d cells; "+
				"delete the columns that the question does not need", limit)
		}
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
	if t.stored != nil {
		choosers.stored = lists.Pick(t.stored, others)
		t.stored = choosers.stored
	}
	t.rosters, t.chooser = []Joined{roster(choosers, 0, 1)}, choosers.firstNonStamp(t.indexColumns)
	t.Declared, t.IsMatrix, t.choiceColumn = declaredNames{}, false, len(others)
	return nil
}

func isDash(cell string) bool { return cell == "-" || cell == "–" || cell == "—" }

// blank returns a table of no rows, from the same file.
func (t *Table) blank(header []string) *Table {
	options := t.options
	options.Main = cmp.Or(options.Main, t)
	return &Table{
		Source: t.Source, Header: header, Width: len(header), cells: newCells(),
		options: options, dialect: t.dialect, isWorkbook: t.isWorkbook, sheetHasPoint: t.sheetHasPoint,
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
	size := int64(width) * int64(r.count())
	if size > MaxCells {
		return nil, errTooManyCells
	}
	if size > int64(len(r.ends))+maxPadding && t.Revises(Reading3, "lines of choices may be padded to any width") {
		return nil, fmt.Errorf("filling its short lines up to %d columns takes more than the limit of %d empty cells",
			width, maxPadding)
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

// stampTitle matches what forms call the time at which they were sent.
var stampTitle = regexp.MustCompile(`(?i)^(time ?stamp|zeitstempel|horodat(eur|age)|marca temporal|tijdstempel)$`)

// firstNonStamp returns the first column from one on that is not a time stamp, or else that one.
func (t *Table) firstNonStamp(from int) int {
	for column := from; column < t.Width; column++ {
		cells := t.firstCells(column)
		if !stampTitle.MatchString(t.Title(column)) && 2*lists.Count(cells, isStamp) <= countFilled(cells) {
			return column
		}
	}
	return from
}

func isStamp(cell string) bool {
	_, isTime := calendar.ParseTime(cell)
	return isTime || isDateText(cell)
}

// noteChooser settles the default for who chooses.
func (t *Table) noteChooser() {
	if t.chooser != t.indexColumns && !t.Revises(Reading3, "a time stamp names those who choose") {
		t.chooser = t.indexColumns
	}
	if t.chooser != t.indexColumns {
		t.Notef("column %.40s holds time stamps, so %.40s was taken for who chooses; --edge COL,choice names another",
			t.Title(t.indexColumns), t.Title(t.chooser))
	}
	t.NoteRepeatedChoosers([]int{t.chooser, t.choiceColumn})
}

// NoteRepeatedChoosers speaks up if the other end of an edge to the choice has a name on two lines. Given one column,
// it looks only if that is the default for who chooses.
func (t *Table) NoteRepeatedChoosers(columns []int) {
	column := slices.Min(columns)
	isChooser := slices.Equal(columns, []int{t.chooser}) || len(columns) == 2 && slices.Max(columns) == t.choiceColumn
	if !t.HasChoices() || !isChooser {
		return
	}
	choosers, lineOf := t.rosters[0].Table, map[string]uint32{}
	var repeats []string
	for row, line := range choosers.lines {
		name := Clean(choosers.Cell(row, column))
		if earlier, ok := lineOf[name]; ok && name != "" {
			repeats = append(repeats, fmt.Sprintf("%.40q stands on lines %d and %d", name, earlier, line))
		}
		lineOf[name] = line
	}
	if repeats != nil {
		t.Notef("%s; a name is one chooser, with the choices of all its lines; if they are two, rename one",
			words.SomeBy(repeats, 5, func(repeat string) string { return repeat }))
	}
}
