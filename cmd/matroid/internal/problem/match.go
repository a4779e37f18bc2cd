package problem

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// match chooses pairs that use each left and each right name only so often.
type match struct {
	usual
	PerLeft  int `json:"per_left,omitempty"`
	PerRight int `json:"per_right,omitempty"`

	graph *table.Graph
}

type crowding = adapters.Crowding[int32, int32]

func (*match) Help() Help {
	return Help{
		Name: "match", Usage: "FILE",
		Short: "Choose pairs that use each left and each right name once",
		Example: `  matroid match shifts.csv --per-left 2 --complete
  matroid match costs.csv --matrix --minimize weight --top 3`,
	}
}

func (c *match) DeclareFlags(flags *pflag.FlagSet, q *result.Question) {
	flags.IntVar(&c.PerLeft, "per-left", 1, "allow each left name `K` times")
	flags.IntVar(&c.PerRight, "per-right", 1, "allow each right name `K` times")
	flags.BoolVar(&q.Input.Matrix, "matrix", false, "read a grid of costs, as the columns from,to,weight")
}

func (c *match) CheckFlags(*result.Question) error {
	if c.PerLeft < 0 || c.PerRight < 0 {
		return errNegativeCap
	}
	return nil
}

func (c *match) read(in *result.Input) (shape, error) {
	t, q := in.Table, in.Question
	if q.Edge == "" {
		t.NoteGrid()
	}
	columns, err := t.EdgeColumns(q.Edge, q.Objective(), 0)
	if err != nil {
		return shape{}, err
	}
	var s shape
	c.graph, s.twins, err = t.BipartiteGraph(columns)
	if err != nil {
		return shape{}, err
	}
	s.picture.Graph = c.graph
	if declared := t.Declared; declared.Left == 0 && declared.Vertices > 0 && c.graph.IsDeclared() {
		// The file does not say on which side a vertex without rows is, so no answer is complete.
		unused := declared.Vertices - len(lists.Distinct(c.graph.Names))
		if unused > 0 && t.Revises("a vertex without rows does not count against a complete matching") {
			s.unused = unused
		}
	} else if declared.Left > 0 {
		// A file can declare sides so large that their sum would overflow.
		right := min(declared.Right, math.MaxInt/2+1-declared.Left/2)
		s.unused = declared.Left - len(c.graph.Names) + right
	}
	return s, nil
}

func (c *match) reduce(_ context.Context, in *result.Input) (reduction, error) {
	problem := adapters.Matching(in.Rows, c.graph.Ends, matroid.Each[int32](c.PerLeft), matroid.Each[int32](c.PerRight))
	return reduceTo(problem, func(x crowding) result.Explanation { return c.explain(in, x) }), nil
}

// completeSize goes by the sides that the file declares, if it does: an empty row of a matrix
// counts too, but only if it is on the side that has to be filled.
func (c *match) completeSize(in *result.Input, s shape, r adapters.Reduction) (int, error) {
	declared := in.Table.Declared
	if declared.Left == 0 {
		return c.usual.completeSize(in, s, r)
	}
	if !c.graph.IsDeclared() {
		return r.CompleteSize, nil
	}
	names := [2]int{declared.Left, declared.Right}
	left, right := c.room(names[c.graph.Columns[0]], names[c.graph.Columns[1]])
	return int(min(left, right, math.MaxInt32)), nil // no table has that many rows
}

// room returns how many pairs each side could take, in floats, which cannot overflow.
func (c *match) room(lefts, rights int) (left, right float64) {
	return float64(lefts) * float64(c.PerLeft), float64(rights) * float64(c.PerRight)
}

// explain speaks of the side with less room, which is the one that a complete answer fills.
func (c *match) explain(in *result.Input, x crowding) result.Explanation {
	g := c.graph
	short, side := x.LeftShort, 0
	if left, right := c.room(g.Lefts, len(g.Names)-g.Lefts); left > right {
		short, side = x.RightShort, 1
	}
	if short == nil {
		return result.Explanation{}
	}
	sentence := c.wordShortage(in, short, side)
	if len(in.Options.Require) == 0 && len(x.Uncovered) == 0 {
		cover := words.Counted(len(x.CoverLeft)+len(x.CoverRight), "name")
		sentence += fmt.Sprintf(" Every row that could be chosen has one of just %s.", cover)
	}
	return result.Explanation{
		Bottleneck: []string{amongOpenRows(in, sentence)},
		Vertices:   slices.Concat(short.Crowd, short.Partners),
	}
}

func (c *match) wordShortage(in *result.Input, short *adapters.Shortage[int32, int32], side int) string {
	g := c.graph
	crowd := words.Listed(vertexNames(g, short.Crowd), valueNoun(in.Table, g.Columns[side]))
	partners := words.Listed(vertexNames(g, short.Partners), valueNoun(in.Table, g.Columns[1-side]))
	wanted := words.Counted(short.Wanted, "pair")
	switch {
	case short.Possible == 0 && len(short.Partners) == 0:
		return crowd + " has no row that could be chosen."
	case c.PerLeft == 1 && c.PerRight == 1 && len(in.Options.Require) == 0:
		return fmt.Sprintf("%s can only be paired with %s.", crowd, partners)
	case len(short.Partners) == 0:
		return fmt.Sprintf("%s could take %s, but the file offers only %d.", crowd, wanted, short.Possible)
	}
	sentence := fmt.Sprintf("%s could take %s, but can get only %d: all that %s can take",
		crowd, wanted, short.Possible, partners)
	if short.Direct > 0 {
		sentence += ", and " + words.Counted(short.Direct, "other row")
	}
	return sentence + "."
}

func (*match) wordConflict(matroid int) string {
	if matroid == 1 {
		return "exceeds --per-left"
	}
	return "exceeds --per-right"
}

func (*match) title(*result.Result) string { return "Matching" }

func (c *match) restate() []string {
	left, right := strconv.Itoa(c.PerLeft), strconv.Itoa(c.PerRight)
	return slices.Concat(result.Flag("per-left", left), result.Flag("per-right", right))
}
