package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// This file has what the subcommands about graphs share.

var errNegativeCap = errors.New("--per-color, --per-left and --per-right cannot be negative")

// declareRange adds a flag such as --per-left, whose default is 1.
func declareRange(flags *pflag.FlagSet, r *rule.Range, name, usage string) {
	*r = "1"
	flags.Var(r, name, usage+" `RANGE` times: MOST, LEAST..MOST or LEAST.., each a number or a column")
}

// readRange reads such a flag as a quota on some classes.
func readRange(t *table.Table, flag string, r rule.Range, classes *table.Classes) (rule.Stated, error) {
	text := fmt.Sprintf("--%s %s", flag, r)
	misuse := func(err error) error { return fmt.Errorf("%s: %w", text, err) }
	q, err := rule.NewQuota(t, []int{classes.Column}, classes, r, misuse)
	return rule.Stated{Text: text, Quota: q}, err
}

// noCycles is how messages call the rule of a subcommand's forests.
var noCycles = rule.Stated{Text: "the rule against cycles"}

// noRows names what a file declares, but no row has.
const noRows = "(no rows)"

// readGraph reads the rows as edges between the columns of --edge. The subcommand needs so many
// other columns.
func readGraph(in *result.Input, others int) (*table.Graph, error) {
	columns, err := in.Table.EdgeColumns(in.Question.Edge, in.Question.Objective(), others)
	if err != nil {
		return nil, err
	}
	return in.Table.Graph(columns)
}

// unusedVertices counts the vertices that the file declares, but that no row names.
func unusedVertices(t *table.Table, g *table.Graph) int {
	if !g.IsDeclared() {
		return 0
	}
	return max(0, t.Declared.Vertices-len(g.Names))
}

// checkForest returns an error, in words that follow "group 2", if rows have a cycle.
func checkForest(g *table.Graph, rows []int) error {
	forests, err := graphic.Forests(rows, g.Ends)
	if err != nil || !forests.Independent(rows) {
		return errors.New("has a cycle")
	}
	return nil
}

func forbiddenRows(in *result.Input) bitset.Set {
	return bitset.FromInts(len(in.Rows), in.Options.Forbid)
}

// vertexNames names vertices. The one after the last stands for all the unused ones.
func vertexNames(g *table.Graph, vertices []int32) []string {
	return lists.Map(vertices, func(v int32) string {
		if int(v) == len(g.Names) {
			return noRows
		}
		return g.Names[v]
	})
}

// listVertices writes "2 vertices (a, b)".
func listVertices(g *table.Graph, vertices []int32) string {
	return words.Listed(vertexNames(g, vertices), words.Vertex)
}

// wordParts names the smallest of some parts, which come smallest first.
func wordParts(g *table.Graph, parts [][]int32) string {
	const partsShown, namesShown = 4, 3
	shown := lists.Map(parts[:min(partsShown, len(parts))], func(part []int32) string {
		return "{" + words.Some(vertexNames(g, part), namesShown) + "}"
	})
	if len(parts) > partsShown {
		largest := words.Counted(len(parts[len(parts)-1]), words.Vertex)
		return fmt.Sprintf("The smallest parts are %s; the largest has %s.", strings.Join(shown, ", "), largest)
	}
	return fmt.Sprintf("The parts are %s.", strings.Join(shown, ", "))
}

// outsideLargest returns the vertices to mark: those of every part but the largest.
func outsideLargest(parts [][]int32) []int32 { return slices.Concat(parts[:len(parts)-1]...) }

// blockage is the explanation of a rainbow forest or a branching.
type blockage = adapters.Blockage[int32, int32]

// explainBlockage says why parts cannot be joined. The function words what limits their links.
func explainBlockage(
	in *result.Input, g *table.Graph, b blockage, limit func(colors []int32) string,
) result.Explanation {
	if len(b.Parts) < 2 {
		return result.Explanation{}
	}
	but := "no row runs between them"
	if len(b.Colors) > 0 {
		but = fmt.Sprintf("%s, which allows %d", limit(b.Colors), b.Links)
	}
	sentence := fmt.Sprintf("joining these %d parts takes %s, but %s. ",
		len(b.Parts), words.Counted(len(b.Parts)-1, "link"), but)
	return result.Explanation{
		Bottleneck: []string{amongOpenRows(in, sentence) + wordParts(g, b.Parts)},
		Vertices:   outsideLargest(b.Parts),
	}
}
