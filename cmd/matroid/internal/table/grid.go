package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// forbiddenMarks stand in a grid for a pair that cannot be chosen.
var forbiddenMarks = []string{"", "-", "–", "—", "inf", "+inf", "infinity", "∞"}

func isForbidden(cell string) bool {
	const tooLong = 10 // spares most cells the change of case
	return len(cell) < tooLong && slices.Contains(forbiddenMarks, strings.ToLower(cell))
}

// missingMarks are what programs write for a cell without a value.
var missingMarks = []string{"na", "n/a", "nan", "-nan", "<na>", "#n/a"}

func isMissing(cell string) bool {
	const tooLong = 5
	return len(cell) < tooLong && slices.Contains(missingMarks, strings.ToLower(cell))
}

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
	labels, costs, err := t.readLabels(r, top)
	if err != nil {
		return err
	}
	t.Declared.Left, t.Declared.Right = len(labels.rows), len(labels.columns)
	if t.options.Square {
		t.Declared.Vertices, err = t.unify(&labels)
		if err != nil {
			return err
		}
	}
	for i, record := range costs {
		if err := t.addGridRow(r, record, labels.firstCost(), labels.rows[i], labels.columns); err != nil {
			return err
		}
	}
	return errors.Join(t.listLabels(0, labels.rows), t.listLabels(1, labels.columns))
}

// readLabels also returns the records that hold costs.
func (t *Table) readLabels(r *records, top int) (labels gridLabels, costs []int, err error) {
	first, side := r.gridEdges(top)
	unit := t.costUnit(r, top)
	asCost := func(cell string) string {
		if unit.strip(cell) != cell {
			return "0.5" // a number that cannot be one of the labels 1, 2, 3
		}
		return cell
	}
	// The corner goes with the first column, since a row's label says nothing of the costs beside it.
	column := t.withoutMissing(lists.Map(slices.Concat(first[:1], side), asCost))
	row := slices.Concat(column[:1], t.withoutMissing(lists.Map(first[1:], asCost)))
	labels.above, labels.beside = t.findLabels(row, column[1:], int(r.lines[top]))
	labels.columns, err = t.columnLabels(first, labels.firstCost(), labels.above, r.lines[top])
	if err != nil {
		return labels, nil, err
	}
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
		label := strconv.Itoa(len(costs) + 1)
		if labels.beside {
			label = Clean(string(r.cell(record, 0)))
			if err := t.checkLabel(label, seen, r.lines[record]); err != nil {
				return labels, nil, err
			}
		}
		labels.rows, costs = append(labels.rows, label), append(costs, record)
	}
	if len(costs) == 0 && t.Revises("a grid may have labels alone") {
		err = t.errorf("it has column labels, and no costs below them; if line %d holds costs, say --header no",
			r.lines[top-1])
	}
	return labels, costs, err
}

// costUnit returns the unit of a grid's costs. At its edges, a number with that unit is a cost too, and one with
// any other, such as 9:00, is a label.
func (t *Table) costUnit(r *records, top int) Unit {
	if unit := r.innerUnit(top); !unit.isNone() && t.Revises(unitsAreNames) {
		return unit
	}
	return Unit{}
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
	case t.isWorkbook && cellFailure(label) != "":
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

func (t *Table) addGridRow(r *records, record, from int, label string, columns []string) error {
	line := int(r.lines[record])
	if width := r.width(record); width < from+len(columns) {
		return t.errorOn(line, "column %d is missing: the row has %d cells, and needs %d", width+1, width, from+len(columns))
	}
	for i, column := range columns {
		cell := string(r.cell(record, from+i))
		var err error
		switch {
		case isForbidden(cell):
		case isMissing(cell):
			t.Notef("%s was taken for an empty cell, whose pair is forbidden", cell)
		case infinitySign(cell) != 0:
			if infinitySign(cell) < 0 && t.minusInfinity == nil {
				t.minusInfinity = t.errorOn(line, "column %d: "+infinitelyGood, from+i+1, cell)
			}
		case isFinite(cell) || hasUnit(cell):
			err = t.add(line, label, column, cell)
		case cellFailure(cell) != "":
			err = t.errorOn(line, "column %d: %s", from+i+1, cellFailure(cell))
		default:
			err = t.errorOn(line, "column %d holds %.40q, which is not a cost; an empty cell, - or inf forbids a pair",
				from+i+1, cell)
		}
		if err != nil {
			return err
		}
	}
	return t.checkNoMore(r, record, from+len(columns))
}
