package table

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
)

// NoRows stands for the names that a file declares, but that no row has.
const NoRows = "(no rows)"

// Classes is a column whose equal names group the rows.
type Classes struct {
	Column int
	Of     []int32 // each row's index into Names
	Names  []string
}

// Class returns the class of a row.
func (c *Classes) Class(row int) int32 { return c.Of[row] }

// Classes reads a column of names.
func (t *Table) Classes(column int) (*Classes, error) {
	names, err := t.Names(column)
	if err != nil {
		return nil, err
	}
	return &Classes{column, names.Of[0], names.Text}, nil
}

// Graph is the rows as edges between the names in two columns.
type Graph struct {
	Columns  [2]int
	From, To []int32 // each row's indices into Names
	Names    []string
	// Lefts, if not zero, says that the first so many names are one side of a bipartite graph.
	Lefts int
	// HasFoundSides says that those follow from the edges, so that either column may hold names of either side.
	HasFoundSides bool
}

// Ends returns the vertices of a row.
func (g *Graph) Ends(row int) (int32, int32) { return g.From[row], g.To[row] }

// Loops lists the rows that have one name at both ends.
func (g *Graph) Loops() (rows []int) {
	for row, from := range g.From {
		if from == g.To[row] {
			rows = append(rows, row)
		}
	}
	return rows
}

// IsDeclared reports whether the ends are the columns that [Table.Declared] speaks of.
func (g *Graph) IsDeclared() bool { return max(g.Columns[0], g.Columns[1]) == 1 }

// Graph reads two columns that share one set of names.
func (t *Table) Graph(columns [2]int) (*Graph, error) {
	names, err := t.Names(columns[:]...)
	if err != nil {
		return nil, err
	}
	return &Graph{Columns: columns, From: names.Of[0], To: names.Of[1], Names: names.Text}, nil
}

// UnusedVertices counts those that the file declares, but that no row names.
func (t *Table) UnusedVertices(g *Graph) int {
	if !g.IsDeclared() {
		return 0
	}
	return max(0, t.Declared.Vertices-len(g.Names))
}

// BipartiteGraph reads two columns as separate sides, even where names coincide. In an undirected
// graph a name is one vertex wherever it stands, so there it finds the sides, and any twins.
func (t *Table) BipartiteGraph(columns [2]int) (*Graph, []Twins, error) {
	if probe := (&Graph{Columns: columns}); t.IsUndirected(probe) && (!t.IsMatrix || t.options.Directed == "no") {
		g, err := t.Graph(columns)
		if err != nil {
			return nil, nil, err
		}
		isLeft := bitset.New(len(g.Names), g.From...)
		if slices.ContainsFunc(g.To, isLeft.Has) && t.Revises(Reading2, "an undirected edge leads from left to right") {
			twins := t.TakeAsOne(t.Twins(g))
			return g, twins, t.findSides(g)
		}
	}
	left, err := t.Classes(columns[0])
	if err != nil {
		return nil, nil, err
	}
	right, err := t.Classes(columns[1])
	if err != nil {
		return nil, nil, err
	}
	for row := range right.Of {
		right.Of[row] += int32(len(left.Names))
	}
	names := slices.Concat(left.Names, right.Names)
	return &Graph{Columns: columns, From: left.Of, To: right.Of, Names: names, Lefts: len(left.Names)}, nil, nil
}

// findSides renumbers the vertices so that the left ones come first, and turns each edge to lead
// from one of those. The first name of each connected part is on the left.
func (t *Table) findSides(g *Graph) error {
	// Each vertex v has the claims 2v, that it is on the left, and 2v+1. An edge joins those that
	// must hold together.
	claims := unionfind.New(2 * len(g.Names))
	for row, from := range g.From {
		claims.Union(2*from, 2*g.To[row]+1)
		claims.Union(2*from+1, 2*g.To[row])
		if claims.Find(2*from) == claims.Find(2*from+1) {
			return t.errorOn(int(t.lines[row]), "the graph is undirected, and this edge closes a cycle of odd length, "+
				"so it has no two sides to match; the command pair takes any graph, "+
				"and --directed yes takes each first name as left, and each second as right")
		}
	}
	holds := bitset.New(2 * len(g.Names))
	var sides [2][]int32
	for v := range int32(len(g.Names)) {
		if holds.Has(claims.Find(2*v + 1)) {
			sides[1] = append(sides[1], v)
		} else {
			holds.Add(claims.Find(2 * v))
			sides[0] = append(sides[0], v)
		}
	}
	order, number := slices.Concat(sides[0], sides[1]), make([]int32, len(g.Names))
	for i, v := range order {
		number[v] = int32(i)
	}
	for row, from := range g.From {
		g.From[row], g.To[row] = min(number[from], number[g.To[row]]), max(number[from], number[g.To[row]])
	}
	g.Names, g.Lefts, g.HasFoundSides = lists.Pick(g.Names, order), len(sides[0]), true
	t.Notef("the graph is undirected, so its sides were found from its edges, with %s on the left; "+
		"--directed yes takes each first name as left", quoteSome(g.Names[:g.Lefts], 3))
	return nil
}
