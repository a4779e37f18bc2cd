package rule

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
)

// GoalKind is the name of a goal.
type GoalKind string

// The goals.
const (
	Min    GoalKind = "min"
	Max    GoalKind = "max"
	MinMax GoalKind = "minmax"
	MaxMin GoalKind = "maxmin"
	Ranks  GoalKind = "ranks"
	Even   GoalKind = "even"
	Keep   GoalKind = "keep"
	Draw   GoalKind = "draw"
)

type goalForm struct {
	kind              GoalKind
	argument, meaning string
}

func (f goalForm) String() string { return fmt.Sprintf("%s(%s)", f.kind, f.argument) }

var goalForms = []goalForm{
	{Min, "COL", "the least total"},
	{Max, "COL", "the greatest total"},
	{MinMax, "COL", "the least greatest value"},
	{MaxMin, "COL", "the greatest least value"},
	{Ranks, "COL", "the most rows of the lowest value, then of the next"},
	{Even, "KEY", "the most even loads"},
	{Keep, "FILE", "the most rows in common with an earlier answer"},
	{Draw, "SEED", "ties broken by lot, which the same SEED repeats"},
}

// GoalHelp lists the goals, one to a line.
func GoalHelp() string {
	return strings.Join(lists.Map(goalForms, func(f goalForm) string { return helpLine(f.String(), f.meaning) }), "\n")
}

// Goal is one --goal.
type Goal struct {
	Kind           GoalKind
	Argument, Text string
}

// ParseGoal reads a goal, as far as can be done without the table.
func ParseGoal(text string) (Goal, error) {
	parts := syntax.FindStringSubmatch(text)
	name, parentheses, argument, rest := parts[1], parts[2], strings.TrimSpace(parts[3]), parts[4]
	at := slices.IndexFunc(goalForms, func(f goalForm) bool { return strings.EqualFold(string(f.kind), name) })
	if at < 0 {
		return Goal{}, fmt.Errorf("--goal %s: there is no such goal. The goals are:\n%s", text, GoalHelp())
	}
	form, arguments := goalForms[at], table.SplitList(argument)
	if form.kind == Keep && len(arguments) > 1 { // a path may have a comma
		arguments = []string{argument}
	}
	if parentheses == "" || rest != "" || len(arguments) != 1 || arguments[0] == "" {
		return Goal{}, fmt.Errorf("--goal %s: it takes one argument, in parentheses; the form is %s", text, form)
	}
	return Goal{form.kind, arguments[0], strings.TrimSpace(text)}, nil
}

// HasColumns reports whether the argument names any.
func (g Goal) HasColumns() bool { return g.Kind != Keep && g.Kind != Draw }

// Columns lists the names that may be columns.
func (g Goal) Columns() []string {
	if !g.HasColumns() {
		return nil
	}
	return KeyColumns(g.Argument)
}

// KeyColumns lists the names in a key that may be columns.
func KeyColumns(key string) []string { return append(strings.Split(key, "+"), key) }
