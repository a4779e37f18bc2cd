package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/digraph"
	"example.com/matroidkit/internal/lists"
)

// arborescence chooses trees that lead away from a root or, without one, a branching.
type arborescence struct {
	usual
	Root  *string `json:"root,omitempty"`
	Count string  `json:"count,omitempty"`

	graph *table.Graph
	root  int32
	reach *adapters.Reach[int32] // once a solve has given it
}

func (*arborescence) Help() Help {
	return Help{
		Name: "arborescence", Usage: "FILE",
		Short: "Choose trees directed away from a root, or a branching",
		Example: `  matroid arborescence pipes.csv --root well --minimize cost
  matroid arborescence links.csv --root hub --count 2
  matroid arborescence scores.csv --matrix --root ROOT --maximize weight`,
	}
}

func (c *arborescence) DeclareFlags(flags *pflag.FlagSet, q *result.Question) {
	setRoot := func(name string) error {
		c.Root = &name
		return nil
	}
	flags.Func("root", "the vertex `V` that the trees start from (default: none, for a branching)", setRoot)
	flags.StringVar(&c.Count, "count", "", "choose `K` trees that share no arc (default 1)")
	flags.BoolVar(&q.Input.Matrix, "matrix", false,
		"read a square grid of costs, with the arc from i to j in row i and column j")
	declareMissing(flags, q)
}

// trees returns the number of trees asked for, or 0 if --count is no number.
func (c *arborescence) trees() int {
	count, _ := strconv.Atoi(cmp.Or(c.Count, "1"))
	return count
}

// grouped reports whether the result lists the arcs of each tree.
func (c *arborescence) grouped() bool { return c.Root != nil && c.Count != "" }

func (c *arborescence) CheckFlags(q *result.Question) error {
	switch {
	case c.Root != nil && (q.Size != "" || q.Curve):
		return errors.New("--size and --curve do not apply with --root, since the trees must span all that it reaches")
	case c.trees() < 1:
		return fmt.Errorf("--count is a whole number from 1 up, not %q", c.Count)
	case c.Root == nil && c.trees() != 1:
		return errors.New("--count needs --root")
	}
	return nil
}

func (*arborescence) gridKind() table.GridKind { return table.DirectedGrid }

func (c *arborescence) read(in *result.Input) (_ shape, err error) {
	if in.Question.Edge == "" {
		in.Table.NoteGrid()
	}
	c.graph, err = readGraph(in, 0)
	if err != nil {
		return shape{}, err
	}
	if err := c.checkDirected(in.Table); err != nil {
		return shape{}, err
	}
	if c.Root != nil {
		c.root = int32(slices.Index(c.graph.Names, table.Clean(*c.Root)))
		if c.root < 0 {
			const namesShown = 6
			return shape{}, fmt.Errorf("the root %q is in no row of %s, whose vertices are %s",
				*c.Root, in.Table.Source, words.Some(c.graph.Names, namesShown))
		}
	}
	return shape{
		rules:    []rule.Stated{rule.NoCycles(), c.entering()},
		adopted:  2,
		picture:  result.Picture{Graph: c.graph, Directed: true},
		unused:   in.Table.UnusedVertices(c.graph),
		grouped:  c.grouped(),
		count:    c.trees(),
		mustSpan: c.Root != nil,
	}, nil
}

// entering is the adapter's rule on the heads, for messages and --fill. No arc enters the root.
func (c *arborescence) entering() rule.Stated {
	g := c.graph
	q := rule.Capped(g.Columns[1:], &table.Classes{Column: g.Columns[1], Of: g.To, Names: g.Names}, c.trees())
	if c.Root != nil {
		q.Most[c.root] = 0
	}
	return rule.Stated{Text: "the arcs into each vertex", Quota: q}
}

// checkDirected accepts an undirected graph only if it has a row for each direction of each edge.
func (c *arborescence) checkDirected(t *table.Table) error {
	switch {
	case !t.IsUndirected(c.graph):
	case !c.graph.AllHaveTwins(t.Twins(c.graph)) &&
		t.Revises(table.Reading2, "an undirected edge is an arc, as it is written"):
		return fmt.Errorf("%s is undirected, and an arborescence needs directions: pack --count 1 chooses a spanning "+
			"tree, and --directed yes takes each edge to lead from its first name to its second", t.Source)
	case c.trees() > 1:
		t.Notef("it is undirected, so two trees may use one edge in opposite directions; with pack they share no edge")
	}
	return nil
}

func (c *arborescence) readClaim(in *result.Input, _ *result.Result) (result.Extras, error) {
	if c.Root == nil {
		return result.Extras{}, nil
	}
	g := c.graph
	ends := make([]int32, 0, 2*len(in.Rows))
	for row := range in.Rows {
		ends = append(ends, g.From[row], g.To[row])
	}
	reached := digraph.Reachable(ends, len(g.Names), c.root, forbiddenRows(in))
	extras := result.Extras{Unreached: lists.Pick(g.Names, reached.Others(len(g.Names)))}
	if c.grouped() {
		extras.CheckGroup, extras.MostGroups = c.checkTree, c.trees()
	}
	return extras, nil
}

// checkTree need not check that the tree spans. All the groups together have as many rows as
// spanning trees would, and none can have more than one does.
func (c *arborescence) checkTree(rows []int) error {
	if err := checkForest(c.graph, rows); err != nil {
		return err
	}
	if heads := lists.Distinct(lists.Pick(c.graph.To, rows)); len(heads) < len(rows) {
		return errors.New("has two arcs into one vertex")
	}
	return nil
}

func (c *arborescence) reduce(_ context.Context, in *result.Input) (reduction, error) {
	g := c.graph
	if c.Root != nil {
		return reduceTo(in, adapters.Arborescences(in.Rows, g.Ends, c.root, c.trees()), c.keepReach), nil
	}
	return reduceTo(in, adapters.Branching(in.Rows, g.Ends, nil), nil), nil
}

func (c *arborescence) keepReach(x adapters.Reach[int32]) result.Explanation {
	c.reach = &x
	return result.Explanation{Unreached: lists.Pick(c.graph.Names, x.Unreached), Groups: x.Trees}
}

func (*arborescence) wordConflict(matroid int) string {
	if matroid == 1 {
		return "makes more cycles than the trees can hold"
	}
	return "has an arc that no tree can use, or too many into one vertex"
}

func (c *arborescence) wordShortfall(in *result.Input, largest int) string {
	switch {
	case c.Root == nil:
		return c.usual.wordShortfall(in, largest)
	case len(in.Options.Require) > 0:
		return fmt.Sprintf("with the required rows, there is no room for %s spanning all that the root reaches",
			words.Counted(c.trees(), "tree"))
	}
	return fmt.Sprintf("there are not %d trees that share no arc and span all that the root reaches", c.trees())
}

func (c *arborescence) tell(t *story.Teller) {
	if c.Root == nil {
		t.TellBranching(c.graph)
	} else {
		t.TellRooted(c.graph, c.root, c.trees(), c.reach)
	}
}

func (c *arborescence) restate() []string {
	if c.Root == nil {
		return result.Flag("count", c.Count)
	}
	return slices.Concat(result.Flag("root", *c.Root), result.Flag("count", c.Count))
}
