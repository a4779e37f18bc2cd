package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/matroid"
)

// solve chooses rows that obey the rules of package rule.
type solve struct {
	usual
	Rules []string `json:"rules,omitempty"`

	parsed []rule.Rule
	pair   *rule.Pair
}

func (*solve) Help() Help {
	return Help{
		Name: "solve", Usage: "FILE --rule R [--rule R]",
		Short: "Choose rows that obey two rules",
		Long:  "Choose rows that obey one rule or two. Quotas whose groups nest count as one.\n\n" + rule.Help(),
		Example: `  matroid solve jobs.csv --rule 'deadline(due)' --rule 'quota(team,2)' --maximize profit
  matroid solve probes.csv --rule 'linear(x,y,z)' --rule 'quota(site,1)'`,
	}
}

func (c *solve) DeclareFlags(flags *pflag.FlagSet, _ *result.Question) {
	flags.StringArrayVar(&c.Rules, "rule", nil, "a rule `R` from the list above; repeatable")
}

func (c *solve) CheckFlags(*result.Question) (err error) {
	if len(c.Rules) == 0 {
		return errors.New("solve needs a --rule:\n" + rule.Help())
	}
	c.parsed = make([]rule.Rule, len(c.Rules))
	for i, text := range c.Rules {
		c.parsed[i], err = rule.Parse(text)
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *solve) Columns() (names []string) {
	for _, r := range c.parsed {
		names = append(names, r.Arguments...)
	}
	return names
}

func (c *solve) read(in *result.Input) (_ shape, err error) {
	var drawn *table.Graph // here --edge serves only pictures
	if in.Question.Edge != "" {
		drawn, err = readGraph(in, 0)
		if err != nil {
			return shape{}, err
		}
	}
	c.pair, err = rule.Read(c.parsed, in.Table)
	if err != nil {
		return shape{}, err
	}
	picture := result.Picture{Graph: cmp.Or(drawn, c.pair.Graph), Colors: c.pair.Classes}
	return shape{picture: picture, twins: c.pair.Twins}, nil
}

func (c *solve) reduce(_ context.Context, in *result.Input) (reduction, error) {
	m1, err1 := c.pair.Matroid(0, in.Rows, in.Spare)
	m2, err2 := c.pair.Matroid(1, in.Rows, in.Spare)
	explain := func(limits [2]adapters.Limit[int]) result.Explanation { return c.explain(in, limits) }
	return reduceTo(adapters.Pair(m1, m2), explain), errors.Join(err1, err2)
}

func (c *solve) completeSize(in *result.Input, _ shape, r adapters.Reduction) (int, error) {
	hasSecond := c.pair.Text(1) != ""
	if hasSecond && len(in.Spare) == 0 {
		return r.CompleteSize, nil
	}
	rows := in.RowsWithout(in.Spare)
	first, err := matroid.Rank(r.M1, rows)
	if !hasSecond || err != nil {
		return first, err // the second matroid is only there to make a pair, and need not be filled
	}
	second, err := matroid.Rank(r.M2, rows)
	return max(first, second), err
}

func (c *solve) explain(in *result.Input, limits [2]adapters.Limit[int]) (e result.Explanation) {
	var clauses []string
	for side, limit := range limits {
		rows := words.Listed(result.FromOne(limit.Elements), "row")
		if limit.Rank < len(limit.Elements) {
			rules := words.Printable(c.pair.Text(side))
			clauses = append(clauses, fmt.Sprintf("of %s, %s allows at most %d", rows, rules, limit.Rank))
		} else if limit.Rank > 0 && clauses != nil {
			clauses = append(clauses, "that leaves only "+rows)
		}
	}
	if clauses != nil {
		e.Bottleneck = []string{amongOpenRows(in, strings.Join(clauses, "; ")+".")}
	}
	// Marking the first limit's rows tells something only if there are others.
	if len(limits[1].Elements) > 0 {
		e.Rows = limits[0].Elements
	}
	return e
}

func (c *solve) wordConflict(matroid int) string { return "breaks " + c.pair.Text(matroid-1) }

func (*solve) title(*result.Result) string { return "Choice" }

func (c *solve) restate() []string { return result.Flag("rule", c.Rules...) }
