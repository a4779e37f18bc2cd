package adapters_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

func ExampleMinAssignment() {
	best, err := adapters.MinAssignment(context.Background(), [][]int{{4, 1, 3}, {2, 0, 5}, {3, 2, 2}})
	fmt.Println(best.Columns, best.Weight, err)
	// Output: [1 0 2] 5 <nil>
}

func ExampleVerifyBest() {
	costs := mat.NewDense(2, 2, []float64{1, 2, math.Inf(1), 9})
	problem := adapters.Assignment(costs, func(c adapters.Cell) bool { return c.Value == 2 })
	goal := intersection.Minimize(adapters.Cell.Weight).AmongLargest()
	best, err := adapters.Best(context.Background(), problem, goal)
	fmt.Println(problem.Edges(), best.Set, err, adapters.VerifyBest(problem, goal, best))
	// Output: [{0 0 1} {1 0 +Inf} {1 1 9}] [0 2] <nil> <nil>
}

func ExampleWeight() {
	links := []graph.Edge{simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 2.5}}
	goal := intersection.Minimize(adapters.Weight[graph.Edge]).AmongLargest()
	best, err := adapters.Best(context.Background(), adapters.Forests(links, adapters.Ends, 1), goal)
	fmt.Println(best.Weight, err)
	// Output: 2.5 <nil>
}

// mostPlaced tries every way to give the rows columns that are not taken.
func mostPlaced(scores [][]float64, taken int) (placed int, total float64) {
	if len(scores) == 0 {
		return 0, 0
	}
	placed, total = mostPlaced(scores[1:], taken)
	for column, score := range scores[0] {
		if taken>>column&1 != 0 || math.IsInf(score, -1) {
			continue
		}
		if n, sum := mostPlaced(scores[1:], taken|1<<column); n+1 > placed || n+1 == placed && sum+score > total {
			placed, total = n+1, sum+score
		}
	}
	return placed, total
}

func TestAssignmentOfRowsMatchesExhaustiveSearch(t *testing.T) {
	for seed := range uint64(400) {
		random, p := sample.Seeded(seed), sample.Pair{T: t, Label: fmt.Sprint("seed ", seed)}
		scores, columns := make([][]float64, random.IntN(6)), random.IntN(6)
		for row := range scores {
			for range columns {
				score := float64(random.IntN(40)-10) / 4
				if random.IntN(4) == 0 {
					score = math.Inf(-1)
				}
				scores[row] = append(scores[row], score)
			}
		}
		best, err := adapters.MaxAssignment(t.Context(), scores)
		p.Succeed(err)
		placed, total := mostPlaced(scores, 0)
		p.Must(len(best.Columns) == len(scores) && best.Weight == total, "%v, want %v", best.Weight, total)
		for row, column := range best.Columns {
			if column >= 0 {
				p.Must(slices.Index(best.Columns, column) == row, "%v repeats a column", best.Columns)
				placed, total = placed-1, total-scores[row][column]
			}
		}
		p.Must(placed == 0 && total == 0, "the columns %v are not the best", best.Columns)
		goal := intersection.Maximize(adapters.Entry[float64].Weight).AmongLargest()
		p.Succeed(adapters.VerifyBest(adapters.AssignmentOfRows(scores, nil), goal, best.WeightedAnswer))
	}
}

func TestAdaptersVerifyTheirAnswersAndNoOthers(t *testing.T) {
	p := sample.Pair{T: t}
	problem := adapters.AssignmentOfRows([][]int{{1, 5}, {5, 1}}, nil)
	cheap, dear := intersection.Minimize(adapters.Entry[int].Weight), intersection.Maximize(adapters.Entry[int].Weight)
	largest := sample.Must(problem.Largest(t.Context()))
	best := sample.Must(adapters.Best(t.Context(), problem, cheap.AmongLargest()))
	curve := sample.Must(adapters.BestPerSize(t.Context(), problem, cheap))
	p.Succeed(problem.Verify(largest))
	p.Succeed(adapters.VerifyBest(problem, cheap.AmongLargest(), best))
	p.Succeed(adapters.VerifyCurve(problem, cheap, curve))

	short, incomplete := largest, best
	short.Edges, incomplete.Complete = short.Edges[:1], false
	for i, err := range []error{
		problem.Verify(short),
		problem.Verify(largest, adapters.Options{Forbid: largest.Set[:1]}),
		adapters.VerifyBest(problem, dear.AmongLargest(), best),
		adapters.VerifyBest(problem, cheap.AmongLargest(), incomplete),
		adapters.VerifyCurve(problem, dear, curve),
	} {
		p.Must(errors.Is(err, intersection.ErrRejected), "wrong answer %d: %v", i, err)
	}

	trees := adapters.Arborescences([]sample.Row{{U: 0, V: 1}}, sample.Row.Ends, 0, 2)
	tooFew, _ := trees.Largest(t.Context())
	p.Must(errors.Is(trees.Verify(tooFew), intersection.ErrInfeasible), "one arc passes for two trees")
}

func TestErrorsUseTheProblemsOwnTerms(t *testing.T) {
	ctx, square := t.Context(), [][]float64{{1, 2}, {3, math.NaN()}}
	rows := []sample.Row{{U: 0, V: 1, Color: 7}, {U: 1, V: 2, Color: 7}, {U: 1, V: 0, Color: 8}}
	rainbow := adapters.Rainbow(rows, sample.Row.Ends, sample.Row.Class, nil)
	require := func(positions ...int) adapters.Options { return adapters.Options{Require: positions} }
	_, notFinite := adapters.MinAssignment(ctx, square)
	_, ragged := adapters.MinAssignment(ctx, [][]int{{1, 2}, {3}})
	_, oneColumn := adapters.MinAssignment(ctx, square, require(0, 2))
	_, both := adapters.MinAssignment(ctx, square, require(1), adapters.Options{Forbid: []int{1}})
	_, oneColor := rainbow.Largest(ctx, require(0, 1))
	_, cycle := adapters.Forests(rows, sample.Row.Ends, 1).Largest(ctx, require(0, 2))
	_, intoRoot := adapters.Arborescences(rows, sample.Row.Ends, 0, 1).Largest(ctx, require(2))
	_, badStart := rainbow.Largest(ctx, adapters.Options{Start: []int{0, 1}})
	invalid := matroid.ErrArgument.Error() + ": "
	for want, err := range map[string]error{
		invalid + "edge 0 (0 to 1) and edge 1 (1 to 2) cannot be in the start: color 7 allows at most 1": badStart,

		invalid + "(row 1, column 1) has weight NaN":                                            notFinite,
		invalid + "row 1 has 1 columns, but row 0 has 2":                                        ragged,
		"(row 0, column 0) and (row 1, column 0) cannot be required: column 0 allows at most 1": oneColumn,
		"(row 0, column 1) is both required and forbidden":                                      both,
		"edge 0 (0 to 1) and edge 1 (1 to 2) cannot be required: color 7 allows at most 1":      oneColor,
		"edge 0 (0 to 1) and edge 2 (1 to 0) cannot be required: that closes a cycle":           cycle,
		"edge 2 (1 to 0) cannot be required: no arc may enter the root":                         intoRoot,
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestForgedEdgesAreRejected(t *testing.T) {
	type offer struct {
		worker, job string
		cost        int
		note        float64 // NaN, which equals nothing
		notify      func()
	}
	for _, note := range []float64{0, math.NaN()} {
		offers := []offer{{"Ann", "bar", 1, note, nil}, {"Bo", "bar", 2, note, nil}, {"Bo", "till", 3, note, func() {}}}
		problem := adapters.Matching(offers, func(o offer) (string, string) { return o.worker, o.job }, nil, nil)
		cheap := intersection.Minimize(func(o offer) int { return o.cost })
		largest := sample.Must(problem.Largest(t.Context()))
		best := sample.Must(adapters.Best(t.Context(), problem, cheap.AmongLargest()))
		curve := sample.Must(adapters.BestPerSize(t.Context(), problem, cheap))
		for _, want := range []error{nil, intersection.ErrRejected} {
			for i, err := range []error{
				problem.Verify(largest), adapters.VerifyBest(problem, cheap.AmongLargest(), best),
				adapters.VerifyCurve(problem, cheap, curve),
			} {
				if !errors.Is(err, want) {
					t.Errorf("verifier %d: got %v, want %v", i, err, want)
				}
			}
			largest.Edges[0], best.Edges[1].cost, curve.Edges[0].worker = offers[1], 0, "Cy"
		}
	}
}
