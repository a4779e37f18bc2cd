package table

import (
	"slices"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// This file says what a cell of a grid stands for.

var (
	// forbiddenMarks stand for a pair that cannot be chosen.
	forbiddenMarks = []string{"", "-", "–", "—", "inf", "+inf", "infinity", "∞"}
	// missingMarks are what programs write for a cell without a value.
	missingMarks = []string{"na", "n/a", "nan", "-nan", "<na>", "#n/a"}
	ticks        = []string{"x", "✓", "✔", "✔\ufe0f", "☑", "✅", "yes", "y", "true"}
	noTicks      = []string{"no", "n", "false"}
)

func isAmong(marks []string, cell string) bool {
	const tooLong = 10 // spares most cells the change of case
	return len(cell) < tooLong && slices.Contains(marks, strings.ToLower(cell))
}

func isForbidden(cell string) bool { return isAmong(forbiddenMarks, cell) }
func isMissing(cell string) bool   { return isAmong(missingMarks, cell) }
func isTick(cell string) bool      { return isAmong(ticks, cell) }
func isTickOrNot(cell string) bool { return isTick(cell) || isAmong(noTicks, cell) }

// isStatedMissing goes by --missing. A number need only have the same value, since a workbook writes it its own way.
func (t *Table) isStatedMissing(cell string) bool {
	return slices.ContainsFunc(t.options.Missing, func(text string) bool {
		if stated, isNumber := parseDecimal(Clean(text), '.'); isNumber {
			if value, ok := parseDecimal(cell, '.'); ok && !strings.Contains(text+cell, ",") {
				return value == stated
			}
		}
		return strings.EqualFold(Clean(text), Clean(cell))
	})
}

// innerCells returns the first of a grid's cells that cannot be labels.
func (r *records) innerCells(top int) (cells []string) {
	for record := min(top+1, r.count()-1); record < min(r.count(), top+sampleRecords); record++ {
		for column := 1; column < min(r.width(record), sampleRecords); column++ {
			cells = append(cells, string(r.cell(record, column)))
		}
	}
	return cells
}

// asCosts rewrites a grid's edge, so that what is a cost there looks like a number. A number with the unit of the inner
// cells is a cost, and one with any other, such as 9:00, is a label.
func (t *Table) asCosts(edge []string, unit Unit, hasTicks bool) []string {
	const cost = "0.5" // a number that cannot be one of the labels 1, 2, 3
	isOther := func(cell string) bool { return isLabel(cell) && !isTickOrNot(cell) && !t.isStatedMissing(cell) }
	isXAndY := strings.EqualFold(strings.Join(edge, ","), "x,y") // two names, since no one ticks in two ways
	areTicks := hasTicks && !slices.ContainsFunc(edge, isOther) && !isXAndY
	return t.withoutMissing(lists.Map(edge, func(cell string) string {
		if isLabel(cell) && (areTicks || t.isStatedMissing(cell)) || unit.isCost(cell) {
			return cost
		}
		return cell
	}))
}

func (t *Table) costUnit(inner []string) Unit {
	if at := slices.IndexFunc(inner, hasUnit); at >= 0 && t.Revises(Reading2, unitsAreNames) {
		unit := unitOf(inner[at])
		unit.isLocal = slices.ContainsFunc(inner, needsLocal) && t.Revises(Reading3, localAmountsAreNames)
		return unit
	}
	if at := slices.IndexFunc(inner, needsLocal); at >= 0 && t.Revises(Reading3, localAmountsAreNames) {
		_, unit, _ := cutLocal(inner[at])
		unit.isLocal = true
		return unit
	}
	return Unit{}
}

// needsLocal is true of an amount that only cutLocal reads.
func needsLocal(cell string) bool {
	return cell != "" && !isFinite(cell) && !hasUnit(cell) && isLocalAmount(cell)
}

// isCost is true of a number that has this unit, or that only its locale's form hides.
func (u Unit) isCost(cell string) bool {
	number := u.strip(cell)
	return number != cell && (!u.isLocal || isFinite(number))
}

// gridCells turns the cells of a grid into rows.
type gridCells struct {
	table *Table
	unit  Unit // of the first costs
	// tick and number are the first of each, other than 1, since the two do not mix.
	tick, number string
}

// add is given the place of a cell, and the labels of its pair.
func (g *gridCells) add(line, column int, cell, from, to string) error {
	switch t := g.table; {
	case t.options.Missing != nil && t.isStatedMissing(cell):
	case cell != "" && isDigit(cell[0]) && isFinite(cell): // the usual case first
		return g.addCost(line, column, cell, from, to)
	case isForbidden(cell), isAmong(noTicks, cell):
	case isMissing(cell):
		t.Notef("%s was taken for an empty cell, whose pair is forbidden", cell)
	case infinitySign(cell) != 0:
		if infinitySign(cell) < 0 && t.minusInfinity == nil {
			t.minusInfinity = t.errorOn(line, "column %d: "+infinitelyGood, column+1, cell)
		}
	case isTick(cell):
		g.tick = cell
		return g.addCost(line, column, "1", from, to)
	case isFinite(cell), hasUnit(cell), isLocalAmount(cell), g.unit.isCost(cell):
		return g.addCost(line, column, cell, from, to)
	case cellFailure(cell) != "":
		return t.errorOn(line, "column %d: %s", column+1, cellFailure(cell))
	default:
		return t.errorOn(line, "column %d holds %.40q, which is not a cost; an empty cell, - or inf forbids a pair, "+
			"as does any text that --missing names", column+1, cell)
	}
	return nil
}

func (g *gridCells) addCost(line, column int, cost, from, to string) error {
	if g.number == "" && cost != "1" {
		g.number = cost
	}
	if g.tick != "" && g.number != "" {
		return g.table.errorOn(line, "column %d: the grid mixes ticks, such as %q, with numbers, such as %.40q; "+
			"a tick weighs 1, so write a number for each, or a tick for each", column+1, g.tick, g.number)
	}
	return g.table.add(line, from, to, cost)
}
