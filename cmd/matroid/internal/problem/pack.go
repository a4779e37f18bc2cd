package problem

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// The values of --count that ask for the count to be found.
const (
	mostTrees     = "max"
	fewestForests = "cover"
)

// pack chooses forests that share no edge.
type pack struct {
	usual
	Count string `json:"count,omitempty"`

	graph  *table.Graph
	unused int
	proven *int // the count of a saved result, once its witness has been checked
}

type packing = adapters.Packing[int32]

func (*pack) Help() Help {
	return Help{
		Name: "pack", Usage: "FILE",
		Short: "Choose forests that share no edge",
		Example: `  matroid pack cables.csv --count 2 --minimize km
  matroid pack cables.csv --count max`,
		Suggestions: map[string][]string{"count": {mostTrees, fewestForests}},
	}
}

func (c *pack) DeclareFlags(flags *pflag.FlagSet, _ *result.Question) {
	flags.StringVar(&c.Count, "count", "", "`K` forests; max, for the most spanning trees; "+
		"or cover, for the fewest forests that hold every edge (default 2)")
}

func (c *pack) findsCount() bool { return c.Count == mostTrees || c.Count == fewestForests }

// forests returns the number of forests asked for, or 0 if --count is no number.
func (c *pack) forests() int {
	count, _ := strconv.Atoi(cmp.Or(c.Count, "2"))
	return count
}

func (c *pack) CheckFlags(*result.Question) error {
	if c.forests() < 1 && !c.findsCount() {
		return fmt.Errorf("--count is a whole number from 1 up, max or cover, not %q", c.Count)
	}
	return nil
}

func (c *pack) read(in *result.Input) (_ shape, err error) {
	c.graph, err = readGraph(in, 0)
	if err != nil {
		return shape{}, err
	}
	c.unused = unusedVertices(in.Table, c.graph)
	if c.forests() != 1 {
		in.Table.NoteTwoWay(c.graph)
	}
	return shape{
		picture:      result.Picture{Graph: c.graph},
		twins:        in.Table.TakeAsOne(in.Table.Twins(c.graph)),
		unused:       c.unused,
		refusesTwins: c.forests() == 1,
		rules:        []rule.Stated{noCycles},
		adopted:      1,
		grouped:      true,
		count:        c.forests(),
		findsCount:   c.findsCount(),
	}, nil
}

func (c *pack) reduce(ctx context.Context, in *result.Input) (_ reduction, err error) {
	var problem *adapters.Problem[int, packing]
	ends, forbidden := c.graph.Ends, in.Options.Forbid
	switch {
	case c.proven != nil:
		problem = adapters.Forests(in.Rows, ends, *c.proven)
	case !c.findsCount():
		problem = adapters.Forests(in.Rows, ends, c.forests())
	case c.Count == fewestForests:
		problem, err = adapters.FewestForests(ctx, in.Rows, ends, forbidden)
	case c.unused > 0:
		problem, err = adapters.MostTrees(ctx, in.Rows, ends, forbidden, c.standIn())
	default:
		problem, err = adapters.MostTrees(ctx, in.Rows, ends, forbidden)
	}
	return reduceTo(problem, c.explain), err
}

// standIn is one lone vertex that stands for all the unused ones.
func (c *pack) standIn() int32 { return int32(len(c.graph.Names)) }

func (c *pack) explain(x packing) result.Explanation {
	g := c.graph
	e := result.Explanation{Groups: x.Forests, Loops: x.Loops, Count: &x.Count}
	trees := x.Count // that there may be no room for
	if c.Count == mostTrees {
		trees++
		e.Parts = lists.Map(x.Parts, func(part []int32) []string {
			return vertexNames(g, slices.DeleteFunc(slices.Clone(part), func(v int32) bool { return v == c.standIn() }))
		})
	}
	switch links := len(x.Parts) - 1; {
	case x.Dense != nil:
		e.Vertices, e.Parts = x.Dense, [][]string{vertexNames(g, x.Dense)}
		e.Bottleneck = []string{fmt.Sprintf(
			"Fewer forests will not do: among %s %s, and a forest holds at most %d of those.",
			listVertices(g, x.Dense), words.There(x.Within, "edge"), len(x.Dense)-1)}
	case links > 0 && x.Crossing/links < trees:
		e.Vertices = outsideLargest(x.Parts)
		e.Bottleneck = []string{fmt.Sprintf(
			"There is no room for %s: each takes %s to join these %d parts, and between them %s. %s",
			words.Counted(trees, "spanning tree"), words.Counted(links, "link"), len(x.Parts),
			words.There(x.Crossing, "usable row"), wordParts(g, x.Parts))}
	}
	return e
}

// wordConflict serves the first matroid alone, since the second allows every row.
func (*pack) wordConflict(int) string { return "is more than the forests can hold" }

func (*pack) title(r *result.Result) string {
	switch count := r.Certificate.Count; {
	case count == nil:
		return "Packing"
	case r.Complete:
		return words.Counted(*count, "spanning tree")
	default:
		return words.Counted(*count, "forest")
	}
}

func (c *pack) restate() []string { return result.Flag("count", c.Count) }
