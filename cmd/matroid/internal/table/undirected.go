package table

import (
	"bytes"
	"cmp"
	"slices"
)

// edgeKind is what a format says of the direction of its rows.
type edgeKind int

const (
	arcs          edgeKind = iota // or it does not say
	edgesOnce                     // each row is an undirected edge
	edgesMayRecur                 // an undirected edge may be listed both ways
	edgesMirrored                 // each entry off the diagonal is followed by its mirror image
)

func (t *Table) kindOf(g *Graph) edgeKind {
	stated := arcs
	if g.IsDeclared() {
		stated = t.edges
	}
	switch {
	case t.options.Directed == "yes":
		return arcs
	case t.options.Directed == "no" && stated != edgesMirrored:
		return edgesMayRecur
	}
	return stated
}

// IsUndirected reports whether the file, or --directed, says that the rows of a graph have no direction.
func (t *Table) IsUndirected(g *Graph) bool { return t.kindOf(g) != arcs }

// Twins are two rows that are one undirected edge, once in each direction.
type Twins = [2]int

// Twins lists the undirected edges that have two rows.
func (t *Table) Twins(g *Graph) []Twins {
	var twins []Twins
	switch t.kindOf(g) {
	case edgesMirrored:
		for row := 0; row < t.Rows(); row++ {
			if g.From[row] != g.To[row] {
				twins = append(twins, Twins{row, row + 1})
				row++
			}
		}
	case edgesMayRecur:
		twins = t.pairOpposites(g)
	case arcs, edgesOnce:
	}
	return twins
}

// TakeAsOne notes that twins count as one edge each, and returns them; under the first rules, none.
func (t *Table) TakeAsOne(twins []Twins) []Twins {
	if len(twins) == 0 || !t.Revises(Reading2, "the two directions of an undirected edge are two edges") {
		return nil
	}
	if t.options.Directed == "" {
		t.Notef("the two directions of an undirected edge, such as rows %d and %d, are one edge; "+
			"--directed yes keeps them apart", twins[0][0]+1, twins[0][1]+1)
	}
	return twins
}

// NoteTwoWay speaks up if a file that does not say so lists every edge in both directions.
func (t *Table) NoteTwoWay(g *Graph) {
	if t.options.Directed != "" || t.IsUndirected(g) || t.Rows() == 0 {
		return
	}
	// Two rows rule out nearly every other file, and spare it the sort.
	if !g.hasOpposite(t.Rows()/2) || !g.hasOpposite(t.Rows()-1) {
		return
	}
	if twins := t.pairOpposites(g); len(twins) > 0 && g.AllHaveTwins(twins) {
		t.Notef("every edge is listed in both directions, and counts twice; if those are one edge, say --directed no")
	}
}

func (g *Graph) hasOpposite(row int) bool {
	for other, from := range g.From {
		if from == g.To[row] && g.To[other] == g.From[row] {
			return true
		}
	}
	return false
}

// AllHaveTwins reports whether twins hold every row but the loops.
func (g *Graph) AllHaveTwins(twins []Twins) bool { return 2*len(twins)+len(g.Loops()) == len(g.From) }

// pairOpposites pairs the rows that run in opposite directions, and are otherwise the same.
func (t *Table) pairOpposites(g *Graph) (twins []Twins) {
	type edge struct {
		ends uint64
		row  int
	}
	edges := make([]edge, 0, t.Rows())
	for row, from := range g.From {
		if to := g.To[row]; from != to {
			edges = append(edges, edge{uint64(min(from, to))<<32 | uint64(max(from, to)), row})
		}
	}
	compare := func(a, b edge) int {
		order := cmp.Compare(a.ends, b.ends)
		for column := t.indexColumns; order == 0 && column < t.ownWidth(); column++ {
			if !slices.Contains(g.Columns[:], column) {
				order = bytes.Compare(t.cell(a.row, column), t.cell(b.row, column))
			}
		}
		return order
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(compare(a, b), a.row-b.row) })
	var waiting []int // rows of one edge that all run one way
	for i, e := range edges {
		if i > 0 && compare(edges[i-1], e) != 0 {
			waiting = waiting[:0]
			if other := edges[i-1]; other.ends == e.ends && t.edges == edgesMayRecur {
				t.noteOnce("join the same nodes", "lines %d and %d join the same nodes with other weights, and are two edges",
					t.lines[min(other.row, e.row)], t.lines[max(other.row, e.row)])
			}
		}
		if len(waiting) > 0 && g.From[waiting[0]] != g.From[e.row] {
			twins, waiting = append(twins, Twins{waiting[0], e.row}), waiting[1:]
		} else {
			waiting = append(waiting, e.row)
		}
	}
	slices.SortFunc(twins, func(a, b Twins) int { return a[0] - b[0] })
	return twins
}

// TellsApart reports whether a column differs between the rows of any twins.
func (t *Table) TellsApart(column int, twins []Twins) bool {
	return slices.ContainsFunc(twins, func(rows Twins) bool {
		return !bytes.Equal(t.cell(rows[0], column), t.cell(rows[1], column))
	})
}
