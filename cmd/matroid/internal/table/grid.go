package table

import (
	"errors"
	"slices"
	"strconv"

	"example.com/matroidkit/internal/lists"
)

// isBlank reports whether every cell of a record is empty.
func (r *records) isBlank(record int) bool {
	return r.ends[r.first[record]] == r.ends[r.first[record+1]]
}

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
	if t.options.Square {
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
