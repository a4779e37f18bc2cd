package adapters_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
	"example.com/matroidkit/matroid/matroidtest"
)

func ExampleAssignment() {
	barred := math.Inf(1)
	costs := mat.NewDense(2, 3, []float64{4, 1, barred, 3, 1.5, 9})
	problem := adapters.Assignment(costs, func(c adapters.Cell) bool { return c.Value == barred })
	answer, err := adapters.Best(context.Background(), problem, intersection.Minimize(adapters.Cell.Weight).AmongLargest())
	fmt.Println(answer.Edges, answer.Weight, answer.Complete, err)
	// Output: [{0 1 1} {1 0 3}] 4 true <nil>
}

func ExampleArborescences() {
	g := simple.NewWeightedDirectedGraph(0, 0)
	for _, arc := range [][3]int64{{0, 1, 5}, {0, 2, 9}, {1, 2, 2}, {2, 1, 1}} {
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(arc[0]), simple.Node(arc[1]), float64(arc[2])))
	}
	g.AddNode(simple.Node(7))

	ctx := context.Background()
	problem := adapters.Arborescences(adapters.Edges(g), adapters.Ends, 0, 1, adapters.NodeIDs(g.Nodes())...)
	answer, _ := adapters.Best(ctx, problem, intersection.Minimize(adapters.Weight[graph.Edge]).AmongLargest())
	reach, _ := answer.Explain(ctx)
	fmt.Println(answer.Weight, adapters.Directed(answer.Edges).HasEdgeFromTo(1, 2), reach.Unreached)
	// Output: 7 true [7]
}

func TestMultigraphsKeepParallelLinesAndLoops(t *testing.T) {
	g := multi.NewWeightedUndirectedGraph()
	for _, line := range [][3]int64{{2, 1, 4}, {1, 2, 3}, {1, 3, 8}, {3, 3, 1}} {
		g.SetWeightedLine(g.NewWeightedLine(multi.Node(line[0]), multi.Node(line[1]), float64(line[2])))
	}
	lines := adapters.Lines(g)
	if weights := lists.Map(lines, adapters.Weight); !slices.Equal(weights, []float64{4, 3, 8, 1}) {
		t.Fatalf("lines weigh %v", weights)
	}
	cheapest := intersection.Minimize(adapters.Weight[graph.Line]).AmongLargest()
	tree := sample.Must(adapters.Best(t.Context(), adapters.Rainbow(lines, adapters.Ends, adapters.Weight, nil), cheapest))
	back := adapters.Lines(adapters.Undirected(tree.Edges))
	if tree.Weight != 11 || !tree.Complete || !slices.Equal(lists.Map(back, adapters.Weight), []float64{3, 8}) {
		t.Errorf("tree: %+v", tree)
	}
	isLeft := func(n graph.Node) bool { return n.ID() != 1 }
	sided := adapters.Bipartite(lines[:3], isLeft, nil, matroid.Each[int64](2))
	if pairs := sample.Must(adapters.Best(t.Context(), sided, cheapest)); pairs.Weight != 11 {
		t.Errorf("matching: %+v", pairs)
	}
	if _, err := adapters.Bipartite(lines, isLeft, nil, nil).Largest(t.Context()); !errors.Is(err, matroid.ErrArgument) {
		t.Errorf("a link within a side: %v", err)
	}
}

func TestAssignmentCountsRowsThatAreAllForbidden(t *testing.T) {
	problem := adapters.Assignment(mat.NewDense(2, 2, nil), func(c adapters.Cell) bool { return c.Row == 1 })
	answer := sample.Must(problem.Largest(t.Context()))
	if why := sample.Must(answer.Explain(t.Context())); answer.Complete || !slices.Equal(why.LeftShort.Crowd, []int{1}) {
		t.Errorf("%+v, %+v", answer, why.LeftShort)
	}
}

func TestPartitionMeetsItsCertificate(t *testing.T) {
	families := sample.Families()
	for seed := range uint64(300) {
		r := sample.Seeded(seed)
		matroids := lists.Map(make([]int, 1+r.IntN(3)), func(int) sample.Matroid {
			return families[r.IntN(len(families))].Draw(r, 10+r.IntN(3))
		})
		if seed%3 == 0 {
			matroids[0] = matroidtest.Hide(matroids[0])
		}
		p, union := sample.Must(adapters.Partition(t.Context(), matroids...)), sample.Must(adapters.Union(matroids...))
		ranks := 0
		for i, m := range matroids {
			own := slices.DeleteFunc(slices.Clone(p.Blocking), func(e int) bool { return e >= len(m.Ground()) })
			ranks += sample.Must(matroid.Rank(m, own))
			if !m.Independent(p.Parts[i]) {
				t.Fatalf("seed %d: part %d of %+v", seed, i, p)
			}
		}
		placed := slices.Concat(p.Parts...)
		all := lists.Sorted(slices.Concat(placed, p.Left))
		if len(p.Blocking)-ranks != len(p.Left) || !slices.Equal(all, lists.Sorted(union.Ground())) ||
			!union.Independent(placed) || union.Independent(all) != (len(p.Left) == 0) {
			t.Fatalf("seed %d: %+v", seed, p)
		}
	}
	union := sample.Must(adapters.Union(matroidtest.Fano(), sample.Forests(sample.Seeded(1), 9)))
	if err := matroidtest.Check(union); err != nil {
		t.Error(err)
	}
}

func TestManyForestsAreSplitByHalves(t *testing.T) {
	const count = 70
	rows := slices.Repeat([]row{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}}, 47)
	why := sample.Must(sample.Must(adapters.Forests(rows, row.Ends, count).Largest(t.Context())).Explain(t.Context()))
	notATree := func(tree []int) bool { return len(tree) != 2 || rows[tree[0]] == rows[tree[1]] }
	if len(why.Forests) != count || slices.ContainsFunc(why.Forests, notATree) {
		t.Errorf("forests: %v", why.Forests)
	}
}

func TestPairIsExplainedByTwoLimits(t *testing.T) {
	for seed := range uint64(100) {
		r := sample.Seeded(seed)
		m1, m2 := sample.Must(matroid.Restrict(sample.Forests(r, 9), r.Perm(9))), sample.Partition(r, 9)
		p := adapters.Pair(m1, m2)
		sets, listed := sample.Common(m1, m2), 0
		size := sample.Largest(sets)
		for answer, err := range p.AllLargest(t.Context()) {
			listed++
			if err != nil || len(answer.Edges) != size || !m1.Independent(answer.Edges) || !m2.Independent(answer.Edges) {
				t.Fatalf("seed %d: %+v, %v", seed, answer, err)
			}
		}
		curve := sample.Must(adapters.BestPerSize(t.Context(), p, intersection.Maximize(func(e int) int { return e })))
		why := sample.Must(curve.Explain(t.Context()))
		if listed != lists.Count(sets, func(set []int) bool { return len(set) == size }) ||
			why[0].Rank+why[1].Rank != size || len(curve.Totals) != size+1 ||
			why[0].Rank != sample.Must(matroid.Rank(m1, why[0].Elements)) ||
			why[1].Rank != sample.Must(matroid.Rank(m2, why[1].Elements)) {
			t.Fatalf("seed %d: %d listed, %+v", seed, listed, why)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestBadProblemsAreNamed(t *testing.T) {
	ctx, rows := t.Context(), []row{{U: 0, V: 1, Color: 5}}
	rooted, anySize := adapters.Arborescences(rows, row.Ends, 0, 1), intersection.Minimize(row.Cost).AtAnySize()
	for says, err := range map[string]error{
		"5 has the negative cap":  failure(rainbow(-1)(rows).Largest(ctx)),
		"ends function is nil":    failure(adapters.Branching[row, int](rows, nil, nil).Largest(ctx)),
		"root 9 is not a vertex":  failure(adapters.Arborescences(rows, row.Ends, 9, 1).Largest(ctx)),
		"count of trees is 0":     failure(adapters.Arborescences(rows, row.Ends, 0, 0).Largest(ctx)),
		"only one size":           failure(adapters.Best(ctx, rooted, anySize)),
		"1 is not the position":   failure(matching(1)(rows).Largest(ctx, adapters.Options{Forbid: []int{1}})),
		"weight function is nil":  failure(adapters.Best(ctx, matching(1)(rows), intersection.Goal[row, int]{})),
		"must have the same":      failure(adapters.Pair(matroidtest.K4(), matroidtest.U24()).Largest(ctx)),
		"no answer to explain":    failure(adapters.Choice[row, int]{}.Explain(ctx)),
		"come from a constructor": failure(new(adapters.Problem[row, int]).Largest(ctx)),
	} {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}
