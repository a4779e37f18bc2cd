package table

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

// This file reads what a rule takes from further columns and files.

// Limits reads a column of limits on the totals of another, which has a unit. It returns that of each class, all of
// whose rows must agree. A row of class −1 has none.
func (t *Table) Limits(column int, classes *Classes, unit Unit) ([]*big.Rat, error) {
	numbers, infinite, err := t.Weights(column, false, nil)
	// A plain number may limit pounds, but not percentages or times, whose numbers are not as they are written.
	own := numbers.Unit
	isPlain := (own.isNone() || unit.isNone()) && !own.isScaled() && !unit.isScaled()
	switch {
	case err != nil:
		return nil, err
	case len(infinite) > 0:
		return nil, t.ErrorAt(infinite[0], column, "a limit is a finite number")
	case own.symbol != unit.symbol && !isPlain && t.Rows() > 0:
		return nil, t.ErrorAt(0, column, "the limits have %s, and what they limit has %s", own, unit)
	}
	limits, first, step := make([]*big.Rat, len(classes.Names)), make([]int, len(classes.Names)), numbers.Step()
	for row, class := range classes.Of {
		switch {
		case class < 0:
		case limits[class] == nil && numbers.Floats != nil:
			limits[class], _ = new(big.Rat).SetString(strconv.FormatFloat(numbers.Floats[row], 'g', -1, 64))
			first[class] = row
		case limits[class] == nil:
			limits[class], first[class] = new(big.Rat).Mul(big.NewRat(numbers.Exact[row], 1), step), row
		case !numbers.areEqual(row, first[class]):
			return nil, t.ErrorAt(row, column, "the limit of %q is %.40s here, and %.40s in an earlier row",
				classes.Names[class], t.cell(row, column), t.cell(first[class], column))
		}
	}
	return limits, nil
}

func (n Numbers) areEqual(row, other int) bool {
	if n.Floats != nil {
		return n.Floats[row] == n.Floats[other]
	}
	return n.Exact[row] == n.Exact[other]
}

// CellCount is a count, and the cell that it comes from.
type CellCount struct {
	Count int
	// Errorf returns an error that names the cell.
	Errorf func(format string, args ...any) error
}

// CountsOfEnds reads a column of the files that were joined on either end of a graph, by name. It demands one
// count for every name at either end.
func (t *Table) CountsOfEnds(g *Graph, name string) (map[string]CellCount, error) {
	columns := slices.DeleteFunc(t.qualified(name), func(column int) bool {
		key := t.joinOf(column).key
		return len(key) > 1 || !slices.Contains(g.Columns[:], key[0])
	})
	columns = slices.Concat(columns, t.joinedOn(g.Columns[:1], name), t.joinedOn(g.Columns[1:], name))
	if len(columns) == 0 {
		return nil, fmt.Errorf("a bound is a whole number, or a column of a file that is joined on an end, and %.40q is "+
			"neither; say --join %s=FILE", name, t.Title(g.Columns[0]))
	}
	counts := map[string]CellCount{}
	for _, column := range columns {
		j := t.joinOf(column)
		own, _ := j.added(column)
		numbers, err := j.Table.Counts(own)
		if err != nil {
			return nil, err
		}
		for row, count := range numbers {
			site := j.Table.KeyCells(row, j.ownKey)[0]
			errorf := func(format string, args ...any) error { return j.Table.ErrorAt(row, own, format, args...) }
			if other, isKnown := counts[site]; !isKnown {
				counts[site] = CellCount{count, errorf}
			} else if other.Count != count {
				return nil, errorf("%.40q has %d here, and %d in the file that is joined on the other end",
					site, count, other.Count)
			}
		}
	}
	for row := range t.Rows() {
		for end, v := range [2]int32{g.From[row], g.To[row]} {
			if _, ok := counts[g.Names[v]]; !ok {
				return nil, t.ErrorAt(row, g.Columns[end], "%.40q has no %s, since %s lacks it",
					g.Names[v], name, t.fileOf(columns[0]).Source)
			}
		}
	}
	return counts, nil
}

// PairsOf reads a table without a header as pairs of the values that another has in a key. The first line is taken for
// a header if it has no such value. Any columns after the two are left aside, and so is an index before them.
func (t *Table) PairsOf(main *Table, key []int, values []string) (pairs [][2]int32, _ error) {
	if t.Rows() > 0 && t.Width < 2 {
		return nil, t.errorOn(int(t.lines[0]), "it has one column, and a pair needs two")
	}
	classOf, columns := map[string]int32{}, []int{0, 1}
	for class, name := range values {
		classOf[name] = int32(class)
	}
	if t.Rows() > 0 && t.Width > 2 && t.Cell(0, 0) == "" {
		columns = []int{1, 2}
	}
	isUnknown := func(name string) bool {
		_, ok := classOf[name]
		return !ok
	}
	for row := range t.Rows() {
		names := t.KeyCells(row, columns)
		switch at := slices.IndexFunc(names, isUnknown); {
		case at < 0:
			pairs = append(pairs, [2]int32{classOf[names[0]], classOf[names[1]]})
			if third := columns[1] + 1; third < t.Width && !isUnknown(t.Cell(row, third)) {
				t.Notef("column %d is left aside, though it has values of %.40s; a line keeps only two apart",
					third+1, main.KeyTitle(key))
			}
		case row > 0 || !isUnknown(names[1-at]):
			return nil, t.ErrorAt(row, columns[at], "no row of %s has %.40q for its %.40s",
				main.Source, names[at], main.KeyTitle(key))
		}
	}
	return pairs, nil
}
