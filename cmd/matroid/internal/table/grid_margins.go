package table

import (
	"cmp"
	"regexp"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file finds the margins of a grid: a column such as "Max shifts" or a row such as "Needed", which holds a count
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
	if !labels.above || !labels.beside || t.options.Square {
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
