package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// Read reads the columns that a checked question needs, from a table that has had its [Join].
func Read(command Command, q *result.Question, t *table.Table, open Opener) (*Problem, error) {
	in := &result.Input{Question: q, Table: t, Rows: lists.Range[int](t.Rows())}
	noteRepeats := t.SeekRepeats()
	s, err := command.read(in)
	noteRepeats()
	if err != nil {
		return nil, err
	}
	p := &Problem{command: command, in: in, shape: s, rules: s.rules}
	readGoals := func() error { return p.readGoals(open) }
	readPairs := func() error { return p.readPairs(open) }
	for _, read := range []func() error{
		p.readRules, readPairs, p.readFill, p.readRows, p.readObjective, readGoals, p.readBudgets, p.checkWorthAsking,
	} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	if err := p.readZeros(); err != nil {
		return nil, err
	}
	joinTwins(in, p.shape.twins)
	return p, nil
}

// readRules reads those of --rule, beside the subcommand's own.
func (p *Problem) readRules() error {
	if !p.shape.takesRules {
		set, err := readRuleFlags(p.in)
		if err != nil {
			return err
		}
		p.rules = slices.Concat(p.rules, set.Rules)
		if err := p.keepTwinsApart(set); err != nil {
			return err
		}
	}
	switch {
	case p.shape.findsCount && p.hasMoreRules():
		return errors.New("--count max and cover go by the graph alone; with --rule, give a number of forests")
	case p.in.Question.Curve && p.hasLeast():
		return errors.New("--curve needs a solution of every size from none up, which least counts rule out; " +
			"ask for single sizes with --size")
	}
	return nil
}

// readPairs reads the file of each rule that keeps pairs apart.
func (p *Problem) readPairs(open Opener) error {
	for _, r := range p.rules {
		if r.Apart == nil {
			continue
		}
		pairs, err := open(r.Apart.Path, table.Options{Main: p.in.Table, Header: "no"})
		if err == nil {
			err = r.Apart.Read(p.in.Table, pairs)
		}
		if err != nil {
			return fmt.Errorf("--rule %s: %w", r.Text, err)
		}
	}
	return nil
}

func readRuleFlags(in *result.Input) (*rule.Set, error) {
	rules, _ := lists.TryMap(in.Question.Rules, rule.Parse)
	return rule.Read(rules, in.Table, goalColumns(in))
}

// keepTwinsApart lets both rows of an edge stay, if a further rule or a goal tells them apart.
func (p *Problem) keepTwinsApart(set *rule.Set) error {
	s, t := &p.shape, p.in.Table
	byGoal := func(column int) bool { return t.TellsApart(column, s.twins) }
	byRule := func(r rule.Stated) bool { return r.TellsApart(t, s.picture.Graph, s.twins) }
	switch {
	case len(s.twins) == 0:
		s.twins = set.Twins
	case !slices.ContainsFunc(goalColumns(p.in), byGoal) && !slices.ContainsFunc(set.Rules, byRule):
	case s.refusesTwins:
		s.twins = nil
	default:
		return fmt.Errorf("rows %d and %d are one undirected edge, and a --rule or --goal tells its directions apart; "+
			"--directed yes takes them as two edges", s.twins[0][0]+1, s.twins[0][1]+1)
	}
	return nil
}

// readRows reads the flags that select rows.
func (p *Problem) readRows() error {
	in, q := p.in, p.in.Question
	required, _, err1 := selectRows(in.Table, "--require", q.Require)
	forbidden, bans, err2 := selectRows(in.Table, "--forbid", q.Forbid)
	why, _, err3 := selectRows(in.Table, "--why", q.Why)
	in.Options.Require, in.Options.Forbid = lists.Distinct(required), lists.Distinct(append(forbidden, p.shape.loops...))
	in.Bans = bans
	asked := bitset.New(len(in.Rows))
	in.Why = slices.DeleteFunc(why, func(row int) bool { return asked.AddNew(int32(row)) == 0 })
	if limit := max(1, maxWhyWork/max(1, len(in.Rows))); len(in.Why) > limit {
		return fmt.Errorf("with %d rows, --why is limited to %d of them", len(in.Rows), limit)
	}
	return cmp.Or(err1, err2, err3)
}

func (p *Problem) readObjective() (err error) {
	if q := p.in.Question; q.HasObjective() {
		p.in.Weights, err = readWeights(p.in, q.Objective(), q.Maximizes())
	}
	return err
}

func readWeights(in *result.Input, name string, maximize bool) (result.Weights, error) {
	column, err := in.Table.Column(name)
	if err != nil {
		return result.Weights{}, err
	}
	return readWeightsAt(in, column, maximize)
}

// readWeightsAt also forbids the rows whose weight is infinitely bad.
func readWeightsAt(in *result.Input, column int, maximize bool) (w result.Weights, err error) {
	t := in.Table
	w.Column = column
	var barred []int
	w.Numbers, barred, err = t.Weights(w.Column, maximize, in.Options.Forbid)
	if len(barred) > 0 {
		t.Notef("an infinitely bad weight leaves out %s", words.Listed(result.FromOne(barred), "row"))
	}
	in.Options.Forbid = append(in.Options.Forbid, barred...)
	return w, err
}

// joinTwins lets one row stand for each edge that has two: a required one, or else the better, or
// else the first. The other is spare, and left out. To forbid either is to forbid the edge.
func joinTwins(in *result.Input, twins []table.Twins) {
	if len(twins) == 0 {
		return
	}
	o, n := &in.Options, len(in.Rows)
	required, forbidden := bitset.FromInts(n, o.Require), bitset.FromInts(n, o.Forbid)
	for _, rows := range twins {
		kept, spare := int32(rows[0]), int32(rows[1])
		if !required.Has(kept) && (required.Has(spare) || in.IsBetter(rows[1], rows[0])) {
			kept, spare = spare, kept
		}
		if forbidden.Has(spare) {
			forbidden.Add(kept)
		}
		forbidden.Add(spare)
		required.Remove(spare)
		in.Spare = append(in.Spare, int(spare))
	}
	o.Require, o.Forbid = lists.Pick(in.Rows, required.Members()), lists.Pick(in.Rows, forbidden.Members())
}

// readZeros forbids the rows that weigh nothing, if asked. In a matrix it otherwise notes them,
// since a stored zero often means that there is no edge.
func (p *Problem) readZeros() error {
	in, q, t := p.in, p.in.Question, p.in.Table
	if !q.SkipZeros && !t.IsMatrix {
		return nil
	}
	column, err := t.ColumnOrUsual(q.Objective(), "weight")
	if err != nil {
		return fmt.Errorf("--skip-zeros needs weights: %w", err)
	}
	zeros := lists.Without(t.Zeros(column), p.shape.loops)
	if q.SkipZeros {
		in.Options.Forbid = append(in.Options.Forbid, zeros...)
	} else if len(zeros) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf(
			"%s holds %s, which count like any other entry; --skip-zeros leaves them out",
			t.Source, words.Counted(len(zeros), "zero")))
	}
	return nil
}

// readBudgets comes after all else that forbids rows.
func (p *Problem) readBudgets() error {
	for _, r := range p.rules {
		if r.Budget == nil {
			continue
		}
		weights, err := readWeightsAt(p.in, r.Budget.Column, r.Budget.IsFromBelow())
		if err != nil {
			return fmt.Errorf("--rule %s: %w", r.Text, err)
		}
		if err := r.Budget.Read(p.in.Table, weights.Numbers); err != nil {
			return err
		}
		b := result.Budget{Text: r.Text, Weights: &weights}
		if classes := r.Budget.Classes; classes != nil {
			b.Class, b.Names = classes.Class, classes.Names
		}
		p.in.Budgets = append(p.in.Budgets, b)
	}
	return nil
}

var errNegativeCap = errors.New("--per-color, --per-left and --per-right cannot be negative")

// declareRange adds a flag such as --per-left, whose default is 1.
func declareRange(flags *pflag.FlagSet, r *rule.Range, name, usage string) {
	*r = "1"
	flags.Var(r, name, usage+" `RANGE` times: MOST, LEAST..MOST or LEAST.., each a number or a column; "+
		"0|RANGE allows none too")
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
