package problem

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/bitset"
)

// This file has what the subcommands about graphs share.

var errNegativeCap = errors.New("--per-color, --per-left and --per-right cannot be negative")

// declareRange adds a flag such as --per-left, whose default is 1.
func declareRange(flags *pflag.FlagSet, r *rule.Range, name, usage string) {
	*r = "1"
	flags.Var(r, name, usage+" `RANGE` times: MOST, LEAST..MOST or LEAST.., each a number or a column")
}

func declareMissing(flags *pflag.FlagSet, q *result.Question) {
	flags.StringArrayVar(&q.Input.Missing, "missing", nil, "take a grid's cell with this `TEXT` for empty; repeatable")
}

// readRange reads such a flag as a quota on some classes.
func readRange(t *table.Table, flag string, r rule.Range, classes *table.Classes) (rule.Stated, error) {
	text := fmt.Sprintf("--%s %s", flag, r)
	misuse := func(err error) error { return fmt.Errorf("%s: %w", text, err) }
	q, err := rule.NewQuota(t, []int{classes.Column}, classes, r, misuse)
	return rule.Stated{Text: text, Quota: q}, err
}

// readGraph reads the rows as edges between the columns of --edge. The subcommand needs so many
// other columns.
func readGraph(in *result.Input, others int) (*table.Graph, error) {
	columns, err := in.Table.EdgeColumns(in.Question.Edge, in.Question.Objective(), others)
	if err != nil {
		return nil, err
	}
	return in.Table.Graph(columns)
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
