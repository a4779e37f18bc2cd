package rule

import (
	"strconv"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/graphic"
)

// The rules in this file take the rows as edges between their first two arguments.

var forestKind = kind{
	name: "forest", form: "forest(A,B)", arguments: 2,
	meaning: "no cycle among the edges A-B",
	breach:  "there would be a cycle",
	read:    readForest,
}

var pseudoforestKind = kind{
	name: "pseudoforest", form: "pseudoforest(A,B)", arguments: 2,
	meaning: "at most one cycle per component",
	breach:  "a part would have two cycles",
	read:    func(r Rule, t *table.Table) (Stated, error) { return readEdges(r, t, sparse(1, 0)) },
}

var removableKind = kind{
	name: "removable", form: "removable(A,B)", arguments: 2,
	meaning: "deleting the rows disconnects nothing",
	breach:  "removing them would cut the network apart",
	read:    func(r Rule, t *table.Table) (Stated, error) { return readEdges(r, t, graphic.Cographic[int, int32]) },
}

var sparseKind = kind{
	name: "sparse", form: "sparse(A,B,k,l)", arguments: 4,
	meaning: "at most k*v - l edges on any v vertices (0 <= l < 2k)",
	breach:  "some nodes would have too many links among them",
	read:    readSparse,
}

// graphFamily is a constructor of package graphic.
type graphFamily func(rows []int, ends func(row int) (int32, int32)) (Matroid, error)

func sparse(k, l int) graphFamily {
	return func(rows []int, ends func(int) (int32, int32)) (Matroid, error) {
		return graphic.Sparse(rows, ends, k, l)
	}
}

func readGraph(r Rule, t *table.Table) (*table.Graph, error) {
	columns, err := t.TwoColumns(r.Arguments[0], r.Arguments[1])
	if err != nil {
		return nil, err
	}
	return t.Graph(columns)
}

func readEdges(r Rule, t *table.Table, family graphFamily) (Stated, error) {
	g, err := readGraph(r, t)
	if err != nil {
		return Stated{}, err
	}
	return Stated{edges: &edges{graph: g, family: family, twins: t.Twins(g)}}, nil
}

func readForest(r Rule, t *table.Table) (Stated, error) {
	read, err := readEdges(r, t, sparse(1, 1))
	if err == nil {
		read.edges.refusesParallels = true
	}
	return read, err
}

func readSparse(r Rule, t *table.Table) (Stated, error) {
	k, err1 := strconv.Atoi(r.Arguments[2])
	l, err2 := strconv.Atoi(r.Arguments[3])
	read, err := readEdges(r, t, sparse(k, l))
	if err == nil && (err1 != nil || err2 != nil || l < 0 || l/2 >= k) { // 2k could overflow
		err = r.misuse("k and l are whole numbers with 0 <= l < 2k")
	}
	return read, err
}
