package table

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
