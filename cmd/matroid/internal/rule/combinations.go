package rule

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
)

// This file serves keys of several columns. Their quotas hold only for the combinations that some file names, so a
// shift that nobody offers would go unnoticed.

// Parts returns the cells that make up each of the Names.
func (q *Quota) Parts(t *table.Table) [][]string {
	parts := make([][]string, len(q.classes.Names))
	for row, class := range q.classes.Of {
		if parts[class] == nil {
			parts[class] = t.KeyCells(row, q.Key)
		}
	}
	return append(parts, q.rosterParts...)
}

// Absent names the combinations of the key's values that no file has, if those are no more than the ones it has. Where
// they are more, the columns depend on each other, as a day and its week do. It also reports whether there are any.
func (q *Quota) Absent(t *table.Table) (names []string, hasAny bool) {
	if len(q.Key) < 2 || len(q.Names) == 0 {
		return nil, false
	}
	parts, possible := q.Parts(t), 1
	values := make([][]string, len(q.Key))
	for i, column := range q.Key {
		values[i] = valuesOf(t, column, lists.Map(parts, func(cells []string) string { return cells[i] }))
		if len(values[i]) > 2*len(parts)/possible {
			return nil, true
		}
		possible *= len(values[i])
	}
	isNamed := make(map[string]bool, len(q.Names))
	for _, name := range q.Names {
		isNamed[name] = true
	}
	cells := make([]string, len(q.Key))
	for number := range possible {
		for i := len(cells) - 1; i >= 0; i-- {
			cells[i], number = values[i][number%len(values[i])], number/len(values[i])
		}
		if name := table.KeyName(cells); !isNamed[name] {
			names = append(names, name)
		}
	}
	return names, names != nil
}

// valuesOf lists some cells of a column and those that any roster has, each once.
func valuesOf(t *table.Table, column int, cells []string) []string {
	for _, j := range t.Rosters() {
		own, ok := j.Column(column)
		for row := 0; ok && row < j.Table.Rows(); row++ {
			cells = append(cells, table.Clean(j.Table.Cell(row, own)))
		}
	}
	_, cells, _ = numbering.Keys(cells) // which cannot fail for strings
	cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	if order := calendar.Sorted(cells); order != nil {
		return lists.Pick(cells, order)
	}
	return cells
}

// noteAbsent speaks up if a least count passes over a few combinations.
func (q *Quota) noteAbsent(t *table.Table, rule string) {
	if !q.HasLeast() {
		return
	}
	if names, _ := q.Absent(t); names != nil {
		t.Notef("no row has %s, so %s asks nothing there; to ask it of every combination, list them in a file, "+
			"and say --join %s=FILE", words.Few(names, 12), rule, t.KeyTitle(q.Key))
	}
}
