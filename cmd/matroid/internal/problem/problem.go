// Package problem turns a question about a table into a question for package plan, by way of an adapter,
// and the answer into a result in the words of the user's file.
//
// Each subcommand is one file that implements [Command]. The other files hold what all of them
// share. To add a subcommand, write its file, and add it to [Commands].
package problem

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// Commands returns every subcommand that chooses rows, each with its flags at their zero values.
func Commands() []Command {
	return []Command{&rainbow{}, &match{}, &pair{}, &arborescence{}, &pack{}, &solve{}}
}

// Long returns the help of a subcommand, with the rules and goals that all take.
func (h Help) Long() string {
	return h.Short + ".\n\nTwo rules, with the command's own, are fast; quotas whose groups nest count as\n" +
		"one. So is a degree alone, as in pair. More rules, or any of the last three\n" +
		"otherwise, take a search, which --timeout can limit.\n" +
		"RANGE is MOST, LEAST..MOST or LEAST.., each a number or a column. In a quota\n" +
		"or a degree, 0|RANGE is none, or so many.\n\n" + rule.Help() +
		"\n\nEach goal decides among the solutions that are best so far:\n\n" + rule.GoalHelp()
}

// Command is one subcommand, for one run. The exported fields of its struct are its own flags,
// which are saved in a result under their JSON names. The others hold what it has read.
//
// The methods come in three groups: for flags, for solving and verifying, and for wording. Embed usual
// for the common answers.
type Command interface {
	Help() Help
	// DeclareFlags adds the subcommand's own flags, with their defaults.
	DeclareFlags(flags *pflag.FlagSet, q *result.Question)
	// CheckFlags finds what is wrong with them, whatever the file holds.
	CheckFlags(q *result.Question) error
	// Columns lists the columns that they name, which helps to find the file's header.
	Columns() []string

	// gridKind says what a grid's rows and columns stand for.
	gridKind() table.GridKind
	// read reads the subcommand's own columns. The weights and options come after it.
	read(in *result.Input) (shape, error)
	// readClaim is the subcommand's part of verify. It takes from a saved result what reduce would
	// otherwise search for, checks that, and returns what else the result must agree with.
	readClaim(in *result.Input, claim *result.Result) (result.Extras, error)
	// reduce states the problem to an adapter, and says how to word the adapter's explanation.
	reduce(ctx context.Context, in *result.Input) (reduction, error)
	// leavesRules reports, after reduce, whether the adapter's matroids lack some of the subcommand's own rules.
	leavesRules() bool
	// completeSize returns the size of an answer that leaves nothing out, or noSize.
	completeSize(in *result.Input, s shape, r adapters.Reduction) (int, error)

	// wordConflict says what required rows do that matroid 1 or 2 refuses: "makes a cycle".
	wordConflict(matroid int) string
	// wordShortfall says why no solution has the size that is demanded.
	wordShortfall(in *result.Input, largest int) string
	// tell puts the answer into the words of the file.
	tell(t *story.Teller)
	// restate returns the subcommand's own flags as part of a command line.
	restate() []string
}

// Help is what --help and the shell's completion say of a subcommand.
type Help struct {
	Name, Usage    string
	Short, Example string
	Suggestions    map[string][]string // values, by flag
}

// shape is what the shared code needs to know about a subcommand's problem.
type shape struct {
	picture result.Picture
	// unused counts the vertices that the file declares, but that no row names.
	unused int
	// twins are the pairs of rows that are one edge, where nothing in the question tells them apart.
	twins []table.Twins
	// loops are the rows that it sets aside, as if they were forbidden.
	loops []int
	// refusesTwins says that the subcommand's own rules never take both rows of one edge.
	refusesTwins bool
	// rules are the subcommand's own. So many of the first are adopted from its adapter, as it states them.
	rules   []rule.Stated
	adopted int
	// takesRules says that those of --rule are among them.
	takesRules bool
	// grouped says that the result lists the rows of each tree or forest. Where count of them were
	// asked for, it lists the empty ones too.
	grouped bool
	count   int
	// findsCount says that the number of groups is itself the answer, and has a witness.
	findsCount bool
	// mustSpan says that only trees that span what they can reach count. The result lists what they
	// cannot.
	mustSpan bool
}

// noSize is the complete size of a problem that has no complete answer.
const noSize = -1

// usual has the methods that most subcommands share.
type usual struct{}

func (usual) Columns() []string { return nil }

func (usual) gridKind() table.GridKind { return table.TwoSidedGrid }

func (usual) leavesRules() bool { return false }

func (usual) readClaim(*result.Input, *result.Result) (result.Extras, error) {
	return result.Extras{}, nil
}

//nolint:unparam // Command needs the error
func (usual) completeSize(_ *result.Input, s shape, r adapters.Reduction) (int, error) {
	if s.unused > 0 {
		return noSize, nil
	}
	return r.CompleteSize, nil
}

func (usual) wordShortfall(in *result.Input, largest int) string {
	size, required := in.Question.ExactSize(), len(in.Options.Require)
	if size < required {
		return fmt.Sprintf("--size %d is less than the %s", size, words.Counted(required, "required row"))
	}
	return fmt.Sprintf("no solution has %s; the largest has %d", words.Counted(size, "row"), largest)
}

// Check finds what is wrong with a question, whatever the file holds.
func Check(command Command, q *result.Question) error {
	if err := q.Check(); err != nil {
		return err
	}
	_, err1 := lists.TryMap(q.Rules, rule.Parse)
	_, err2 := goalsOf(q)
	_, err3 := lists.TryMap(q.Joins, parseJoin)
	return cmp.Or(err1, err2, err3, command.CheckFlags(q))
}

// Options says how to read the file of a checked question.
func Options(command Command, q *result.Question) table.Options {
	options := q.Input
	options.Wanted, options.Grid = columns(command, q), command.gridKind()
	return options
}

// columns lists the names in a checked question that may be columns, which helps to find a file's header.
func columns(command Command, q *result.Question) []string {
	names := slices.Concat(strings.Split(q.Edge, ","), []string{q.Objective()}, command.Columns(), rule.KeyColumns(q.Fill))
	for _, selection := range slices.Concat(q.Require, q.Forbid, q.Why) {
		names = append(names, lists.Map(conditions(selection), func(c condition) string { return c.column })...)
	}
	rules, _ := lists.TryMap(q.Rules, rule.Parse)
	goals, _ := goalsOf(q)
	joins, _ := lists.TryMap(q.Joins, parseJoin)
	names = slices.Concat(names, slices.Concat(lists.Map(rules, rule.Rule.Columns)...),
		slices.Concat(lists.Map(goals, rule.Goal.Columns)...))
	for _, j := range joins {
		for _, name := range names {
			if own, ok := strings.CutPrefix(name, j.column+"."); ok {
				names = append(names, own)
			}
		}
		names = append(names, rule.KeyColumns(j.column)...)
	}
	return names
}

// Problem is a question with its columns read.
type Problem struct {
	command Command
	in      *result.Input
	shape   shape
	rules   []rule.Stated // the subcommand's own, and then any others
	filled  []*rule.Quota // those on the key of --fill
	even    []*rule.Quota // the classes of each such goal
}

// Graph returns the rows as edges, or nil if they are none.
func (p *Problem) Graph() *table.Graph { return p.shape.picture.Graph }

// HasLoads reports whether the answer will count the rows of any names or slots.
func (p *Problem) HasLoads() bool {
	return slices.ContainsFunc(p.rules, func(r rule.Stated) bool {
		return r.Quota != nil || r.Schedule != nil || r.Budget != nil && r.Budget.Classes != nil
	})
}

// CommandLine restates the question.
func (p *Problem) CommandLine() string { return p.in.Question.CommandLine(p.command.restate()) }

// matroids returns the two matroids of a reduction, with the subcommand's own complete size.
func (p *Problem) matroids(r reduction) (adapters.Reduction, error) {
	reduced, err := r.matroids()
	if err != nil {
		return reduced, err
	}
	reduced.CompleteSize, err = p.command.completeSize(p.in, p.shape, reduced)
	return reduced, err
}
