package rule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

var degreeKind = kind{
	name: "degree", form: "degree(A,B,RANGE)", arguments: 3,
	meaning: "each name is an end of RANGE rows",
	read:    readDegree,
}

// Degree limits the rows at each name of a graph.
type Degree struct {
	Graph *table.Graph
	// Names has the graph's, and after them any that are in no row and yet have a least count.
	Names       []string
	Least, Most []int
}

func readDegree(r Rule, t *table.Table) (Stated, error) {
	g, err := readGraph(r, t)
	if err != nil {
		return Stated{}, err
	}
	stated := Range(r.Arguments[2])
	least, most, err := stated.cut(t)
	if _, allowsNone := stated.afterNone(); allowsNone && !t.HasColumn(least) && !t.HasColumn(most) {
		err = errors.New("only a quota takes 0|")
	}
	if err != nil {
		return Stated{}, r.misuse("%w", err)
	}
	leasts, err1 := countsOfEnds(r, t, g, least)
	mosts, err2 := countsOfEnds(r, t, g, most)
	if err := cmp.Or(err1, err2); err != nil {
		return Stated{}, err
	}
	d := &Degree{Graph: g, Names: slices.Concat(g.Names, absentEnds(t, g, leasts))}
	for _, name := range d.Names {
		least, most := leasts.of(name, 0), mosts.of(name, Unlimited)
		if least.Count > most.Count {
			const format = "the least count of %q, %d, is above its most, %d"
			if mosts.byName == nil {
				most.Errorf = least.Errorf
			}
			return Stated{}, most.Errorf(format, name, least.Count, most.Count)
		}
		d.Least, d.Most = append(d.Least, least.Count), append(d.Most, most.Count)
	}
	return Stated{Degree: d}, nil
}

// endCounts is one bound of a degree: the same for all names, or else one for each.
type endCounts struct {
	same   table.CellCount
	byName map[string]table.CellCount
}

func countsOfEnds(r Rule, t *table.Table, g *table.Graph, text string) (c endCounts, _ error) {
	if number, ok := wholeNumber(text); ok {
		if number < 0 {
			return c, r.misuse("a count is a whole number from 0 up")
		}
		return endCounts{same: table.CellCount{Count: number, Errorf: r.misuse}}, nil
	}
	counts, err := t.CountsOfEnds(g, strings.TrimSpace(text))
	if err != nil {
		return c, fmt.Errorf("--rule %s: %w", r.text, err)
	}
	return endCounts{byName: counts}, nil
}

// of returns the fallback for a name that is in no row, and not in this bound's file.
func (c endCounts) of(name string, fallback int) table.CellCount {
	if c.byName == nil {
		return c.same
	}
	if count, ok := c.byName[name]; ok {
		return count
	}
	return table.CellCount{Count: fallback}
}

// absentEnds lists the names that are in no row, and have a least count. They are those of the files that are joined on
// an end, and one more for any that the file only declares.
func absentEnds(t *table.Table, g *table.Graph, leasts endCounts) (names []string) {
	if leasts.byName == nil && leasts.same.Count == 0 {
		return nil
	}
	isSeen := map[string]bool{"": true}
	for _, name := range g.Names {
		isSeen[name] = true
	}
	for _, j := range t.Rosters() {
		for _, end := range g.Columns {
			column, ok := j.Column(end)
			for row := 0; ok && row < j.Table.Rows(); row++ {
				if name := j.Table.KeyCells(row, []int{column})[0]; !isSeen[name] && leasts.of(name, 0).Count > 0 {
					isSeen[name], names = true, append(names, name)
				}
			}
		}
	}
	if names == nil && leasts.byName == nil && t.UnusedVertices(g) > 0 {
		return []string{table.NoRows}
	}
	return names
}

// HasLeast reports whether any name has a least count.
func (d *Degree) HasLeast() bool {
	return slices.ContainsFunc(d.Least, func(n int) bool { return n > 0 })
}

func (d *Degree) plan() plan.Rule[int] {
	bounds := func(v int32) (int, int) { return d.Least[v], d.Most[v] }
	return plan.DegreeWithin(d.Graph.Ends, bounds, lists.Range[int32](len(d.Names))[len(d.Graph.Names):]...)
}

// JoinDegreeTwins lets one row stand for each undirected edge, where only degrees make edges of the rows and nothing
// tells an edge's two apart. The goals go by some other columns.
func (s *Set) JoinDegreeTwins(t *table.Table, others []int) {
	hasEdges := func(r Stated) bool { return r.edges != nil }
	if s.Graph == nil || slices.ContainsFunc(s.Rules, hasEdges) {
		return
	}
	if twins := t.Twins(s.Graph); !areToldApart(s.Rules, t, others, s.Graph, twins) {
		s.Twins = t.TakeAsOne(twins)
	}
}
