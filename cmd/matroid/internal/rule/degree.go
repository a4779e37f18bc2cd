package rule

import (
	"cmp"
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
	// Opening, if not nil, has the least count of each name, for when it has any row. Least is then zero.
	Opening []int
	// Unnamed counts the names that the file declares, but never gives. If they have a least count, the last of Names
	// stands for them all.
	Unnamed int
}

func readDegree(r Rule, t *table.Table) (Stated, error) {
	g, err := readGraph(r, t)
	if err != nil {
		return Stated{}, err
	}
	reader := degreeReader{table: t, graph: g, text: "--rule " + r.text, misuse: r.misuse}
	d, err := reader.read(Range(r.Arguments[2]))
	return Stated{Degree: d}, err
}

// NewPairs reads the degree of a flag, which has this text. Every name of a joined file or a grid is among its Names.
func NewPairs(t *table.Table, g *table.Graph, r Range, text string) (*Degree, error) {
	misuse := func(format string, args ...any) error { return fmt.Errorf("%s: %w", text, fmt.Errorf(format, args...)) }
	return degreeReader{table: t, graph: g, text: text, misuse: misuse, takesRosters: true}.read(r)
}

type degreeReader struct {
	table        *table.Table
	graph        *table.Graph
	text         string
	misuse       func(format string, args ...any) error
	takesRosters bool
}

func (r degreeReader) read(stated Range) (*Degree, error) {
	t, g := r.table, r.graph
	stated, allowsNone, err1 := stated.orNone(t)
	least, most, err2 := stated.cut(t)
	if err := cmp.Or(err1, err2); err != nil {
		return nil, r.misuse("%w", err)
	}
	leasts, err1 := r.counts(least)
	mosts, err2 := r.counts(most)
	if err := cmp.Or(err1, err2); err != nil {
		return nil, err
	}
	absent := r.absentEnds(leasts)
	d := &Degree{Graph: g, Names: slices.Concat(g.Names, absent), Unnamed: max(0, t.UnusedVertices(g)-len(absent))}
	if absent == nil && d.Unnamed > 0 && leasts.byName == nil && leasts.same.Count > 0 {
		d.Names = append(d.Names, table.NoRows)
	}
	d.Least, d.Most = make([]int, len(d.Names)), make([]int, len(d.Names))
	for v, name := range d.Names {
		least, most := leasts.of(name, 0), mosts.of(name, Unlimited)
		if least.Count > most.Count {
			const format = "the least count of %q, %d, is above its most, %d"
			if mosts.byName == nil {
				most.Errorf = least.Errorf
			}
			return nil, most.Errorf(format, name, least.Count, most.Count)
		}
		d.Least[v], d.Most[v] = least.Count, most.Count
	}
	if allowsNone {
		d.Opening, d.Least = d.Least, make([]int, len(d.Least))
	}
	return d, nil
}

// endCounts is one bound of a degree: the same for all names, or else one for each.
type endCounts struct {
	same   table.CellCount
	byName map[string]table.CellCount
}

func (r degreeReader) counts(text string) (c endCounts, _ error) {
	if number, ok := wholeNumber(text); ok {
		if number < 0 {
			return c, r.misuse("a count is a whole number from 0 up")
		}
		return endCounts{same: table.CellCount{Count: number, Errorf: r.misuse}}, nil
	}
	counts, err := r.table.CountsOfEnds(r.graph, strings.TrimSpace(text))
	if err != nil {
		return c, fmt.Errorf("%s: %w", r.text, err)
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

// absentEnds lists the names that are in no row, but in a file that is joined on an end, or among a grid's labels. For
// a rule, only those with a least count matter.
func (r degreeReader) absentEnds(leasts endCounts) (names []string) {
	t, g := r.table, r.graph
	if len(t.Rosters()) == 0 {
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
				name := j.Table.KeyCells(row, []int{column})[0]
				if !isSeen[name] && (r.takesRosters || leasts.of(name, 0).Count > 0) {
					isSeen[name], names = true, append(names, name)
				}
			}
		}
	}
	return names
}

// HasLeast reports whether any name has a least count.
func (d *Degree) HasLeast() bool {
	return slices.ContainsFunc(d.Least, func(n int) bool { return n > 0 })
}

// Bounds returns the least and the most count of a name.
func (d *Degree) Bounds(v int32) (least, most int) { return d.Least[v], d.Most[v] }

// Absent lists the names that are in no row.
func (d *Degree) Absent() []int32 { return lists.Range[int32](len(d.Names))[len(d.Graph.Names):] }

// Loads counts some rows at each name.
func (d *Degree) Loads(rows []int) []int {
	loads := make([]int, len(d.Names))
	for _, row := range rows {
		from, to := d.Graph.Ends(row)
		if loads[from]++; to != from {
			loads[to]++
		}
	}
	return loads
}

func (d *Degree) plan() plan.Rule[int] {
	if d.Opening != nil {
		return plan.DegreeOrNone(d.Graph.Ends, func(v int32) (int, int) { return d.Opening[v], d.Most[v] }, d.Absent()...)
	}
	return plan.DegreeWithin(d.Graph.Ends, d.Bounds, d.Absent()...)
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
