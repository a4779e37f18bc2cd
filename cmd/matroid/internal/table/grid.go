package table

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// isBlank reports whether every cell of a record is empty.
func (r *records) isBlank(record int) bool {
	return r.ends[r.first[record]] == r.ends[r.first[record+1]]
}

// GridKind says what the rows and the columns of a grid stand for.
type GridKind int

// In all but the first, row i and column i are one vertex.
const (
	TwoSidedGrid GridKind = iota
	DirectedGrid
	UndirectedGrid // in which two like cells that mirror each other are one edge
)

// gridEdges returns a grid's first row, and its first column without the corner.
func (r *records) gridEdges(top int) (first, side []string) {
	first = r.texts(top)
	oneShort := top+1 < r.count() && r.width(top+1) == len(first)+1
	if oneShort && mostlyLabels(first) && isLabel(string(r.cell(top+1, 0))) {
		first = append([]string{""}, first...) // the corner is left out
	}
	for record := top + 1; record < r.count(); record++ {
		if !r.isBlank(record) {
			side = append(side, string(r.cell(record, 0)))
		}
	}
	return first, side
}

// readGrid turns a grid of costs into from,to,weight.
func (t *Table) readGrid(r *records, top int) error {
	t.setHeader("from", "to", "weight")
	t.IsMatrix, t.isGrid = true, true
	// Without labels, a blank row is one whose pairs are all forbidden. With them, it is spacing.
	for top < r.count()-1 && r.isBlank(top) && slices.ContainsFunc(r.texts(top+1), isLabel) {
		top++
	}
	inner := r.innerCells(top)
	cells := &gridCells{table: t, unit: t.costUnit(inner)}
	hasTicks := top+1 < r.count() && slices.ContainsFunc(inner, isTickOrNot)
	labels, err := t.readLabels(r, top, cells.unit, hasTicks)
	if err != nil {
		return err
	}
	width := labels.firstCost() + len(labels.columns)
	joinMargins := t.setMarginsAside(r, &labels)
	t.Declared.Left, t.Declared.Right = len(labels.rows), len(labels.columns)
	if t.options.Grid == UndirectedGrid {
		t.edges = edgesMayRecur
	}
	if t.options.Grid != TwoSidedGrid {
		t.Declared.Vertices, err = t.unify(&labels)
		if err != nil {
			return err
		}
	}
	for i := range labels.records {
		if err := t.addGridRow(r, &labels, i, width, cells); err != nil {
			return err
		}
	}
	if r.stored != nil {
		hasFractions := slices.ContainsFunc(labels.places, func(place int) bool { return r.stored[place].hasFractions })
		t.stored = []storage{2: {hasNumbers: true, hasFractions: hasFractions}}
	}
	return errors.Join(t.listLabels(0, labels.rows), t.listLabels(1, labels.columns), joinMargins())
}

func (t *Table) readLabels(r *records, top int, unit Unit, hasTicks bool) (labels gridLabels, err error) {
	first, side := r.gridEdges(top)
	// The corner goes with the first column, since a row's label says nothing of the costs beside it.
	column := t.asCosts(slices.Concat(first[:1], side), unit, hasTicks)
	row := slices.Concat(column[:1], t.asCosts(first[1:], unit, hasTicks))
	labels.above, labels.beside = t.findLabels(row, column[1:], int(r.lines[top]))
	labels.columns, err = t.columnLabels(first, labels.firstCost(), labels.above, r.lines[top])
	if err != nil {
		return labels, err
	}
	labels.places = lists.Range[int](labels.firstCost() + len(labels.columns))[labels.firstCost():]
	if labels.above && labels.beside {
		t.corner = first[0]
	}
	if labels.above {
		top++
	}
	seen := map[string]bool{}
	for record := top; record < r.count(); record++ {
		if r.isBlank(record) && (labels.above || labels.beside) {
			continue
		}
		label := strconv.Itoa(len(labels.records) + 1)
		if labels.beside {
			label = Clean(string(r.cell(record, 0)))
			if err := t.checkLabel(label, seen, r.lines[record]); err != nil {
				return labels, err
			}
		}
		labels.rows, labels.records = append(labels.rows, label), append(labels.records, record)
	}
	if len(labels.records) == 0 && t.Revises(Reading2, "a grid may have labels alone") {
		err = t.errorf("it has column labels, and no costs below them; if line %d holds costs, say --header no",
			r.lines[top-1])
	}
	return labels, err
}

// columnLabels names the columns of costs: by the first row if it is labels, and else by number.
func (t *Table) columnLabels(first []string, from int, areLabels bool, line uint32) (labels []string, _ error) {
	for areLabels && len(first) > 1 && first[len(first)-1] == "" {
		first = first[:len(first)-1]
	}
	seen := map[string]bool{}
	for i, label := range first[from:] {
		if !areLabels {
			label = strconv.Itoa(i + 1)
		} else if err := t.checkLabel(label, seen, line); err != nil {
			return nil, err
		}
		labels = append(labels, label)
	}
	if len(labels) == 0 {
		return nil, t.errorf("it has no column of costs; if its columns were not told apart, say --delimiter")
	}
	return labels, nil
}

func (t *Table) checkLabel(label string, seen map[string]bool, line uint32) error {
	switch {
	case label == "":
		return t.errorOn(int(line), "a label is empty")
	case t.failureOfName(label) != "":
		return t.errorOn(int(line), "%s", cellFailure(label))
	case seen[label]:
		return t.errorOn(int(line), "the label %.40q is used twice", label)
	case totalLabel.MatchString(label) && !t.options.AllRows:
		return t.errorOn(int(line),
			"%q looks like the label of totals; delete them, or say --all-rows if they are costs", label)
	}
	seen[label] = true
	return nil
}

// addGridRow is given the width of the grid, with its labels and margins.
func (t *Table) addGridRow(r *records, labels *gridLabels, row, width int, cells *gridCells) error {
	record := labels.records[row]
	line := int(r.lines[record])
	if has := r.width(record); has < width {
		return t.errorOn(line, "column %d is missing: the row has %d cells, and needs %d", has+1, has, width)
	}
	for i, place := range labels.places {
		if err := cells.add(line, place, string(r.cell(record, place)), labels.rows[row], labels.columns[i]); err != nil {
			return err
		}
	}
	return t.checkNoMore(r, record, width)
}

// A margin of a grid is a column such as "Max shifts" or a row such as "Needed", which holds a count
// for each name of the other side, and no costs.
var (
	countTitle = regexp.MustCompile(`(?i)^((max|min)(imum)?[ ._-]*(#|no\.?|load|count|per \pL+|` +
		`(shift|day|night|hour|job|task|paper|review|slot|place|student|project|session|dutie)s|duty|staff|people)|` +
		`maximum|minimum|(at )?(most|least)|cap|capacity|limit|quota|places|slots|supply|demand|need(ed|s)?|required|` +
		`(staff|people) (needed|required))$`)
	// maybeName could as well be a person, unless the other labels are days.
	maybeName = regexp.MustCompile(`(?i)^(max|min)\b`)
)

// margins returns the places of the labels that stand for counts. The cells of each come from a function.
func (t *Table) margins(labels []string, cellsOf func(label int) []string) (found []int) {
	const mostBesideDays = 3
	others := slices.DeleteFunc(slices.Clone(labels), isDay)
	isAmongDays := len(others) <= mostBesideDays && len(labels)-len(others) > len(others)
	for i, label := range labels {
		isAskedFor := !isFinite(label) && !holdsFolded(t.Header, label) && holdsFolded(t.options.Wanted, label)
		isOdd := isAmongDays && slices.Contains(others, label)
		if !isAskedFor && !isOdd && !countTitle.MatchString(label) {
			continue
		}
		if cells := cellsOf(i); !slices.ContainsFunc(cells, isLocalAmount) || slices.ContainsFunc(cells, isTick) {
			continue
		}
		switch {
		case isAskedFor, !t.options.AllRows && (countTitle.MatchString(label) || maybeName.MatchString(label)):
			found = append(found, i)
		case !t.options.AllRows:
			t.Notef("%.40q is no day, and was taken for a name like the days beside it; if it holds counts, "+
				"name it in a flag such as --per-left, and if anything else, delete it", label)
		}
	}
	if len(found) == 0 || len(found) == len(labels) || !t.Revises(Reading3, "a grid's counts are costs") {
		return nil
	}
	return found
}

func isDay(label string) bool { return calendar.DayKeys([]string{label}) != nil }

// joinMargin makes a margin a column of the table, as a file of counts would be if it were joined on one side.
func (t *Table) joinMargin(side int, title string, names, counts []string, lines []int) error {
	margin := t.blank([]string{t.Header[side], title})
	for i, name := range names {
		if err := margin.add(lines[i], name, counts[i]); err != nil {
			return err
		}
	}
	flag := [2]string{"--per-left", "--per-right"}[side]
	if !holdsFolded(t.options.Wanted, title) {
		t.Notef("%.40q holds a count for each %s, and no pairs; %s %s applies it, and --all-rows takes it for a name",
			title, [2]string{"row", "column"}[side], flag, words.ShellQuoted(title))
	}
	return t.Join([]int{side}, margin)
}

// setMarginsAside takes them from the labels, and returns a function that joins them once the table has its rows.
func (t *Table) setMarginsAside(r *records, labels *gridLabels) (join func() error) {
	if !labels.above || !labels.beside || t.options.Grid != TwoSidedGrid {
		return func() error { return nil }
	}
	all := *labels
	cells := func(records, places []int) (texts []string) {
		for _, record := range records {
			for _, place := range places {
				texts = append(texts, string(r.cell(record, place)))
			}
		}
		return texts
	}
	columns := t.margins(all.columns, func(i int) []string { return cells(all.records, all.places[i:i+1]) })
	rows := t.margins(all.rows, func(i int) []string { return cells(all.records[i:i+1], all.places) })
	keptColumns := lists.Without(lists.Range[int](len(all.columns)), columns)
	keptRows := lists.Without(lists.Range[int](len(all.rows)), rows)
	labels.columns, labels.places = lists.Pick(all.columns, keptColumns), lists.Pick(all.places, keptColumns)
	labels.rows, labels.records = lists.Pick(all.rows, keptRows), lists.Pick(all.records, keptRows)
	lineOf := func(record int) int { return int(r.lines[record]) }
	return func() (err error) {
		for _, i := range columns {
			counts := cells(labels.records, all.places[i:i+1])
			err = cmp.Or(err, t.joinMargin(0, all.columns[i], labels.rows, counts, lists.Map(labels.records, lineOf)))
		}
		for _, i := range rows {
			counts, line := cells(all.records[i:i+1], labels.places), lineOf(all.records[i])
			err = cmp.Or(err, t.joinMargin(1, all.rows[i], labels.columns, counts, lists.Filled(len(counts), line)))
		}
		return err
	}
}
