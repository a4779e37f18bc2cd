package problem

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// solve chooses rows that obey the rules of package rule.
type solve struct {
	usual

	rules []rule.Stated
	sides []plan.Side[int]
}

func (*solve) Help() Help {
	return Help{
		Name: "solve", Usage: "FILE --rule R [--rule R]...",
		Short: "Choose rows that obey any rules",
		Example: `  matroid solve jobs.csv --rule 'deadline(due)' --rule 'quota(team,2)' --maximize profit
  matroid solve probes.csv --rule 'linear(x,y,z)' --rule 'quota(site,1)'
  matroid solve squad.csv --rule 'quota(club,3)' --rule 'budget(price,1000)' --maximize points`,
	}
}

func (*solve) DeclareFlags(*pflag.FlagSet, *result.Question) {}

func (*solve) CheckFlags(q *result.Question) error {
	if len(q.Rules) == 0 {
		return errors.New("solve needs a --rule:\n" + rule.Help())
	}
	return nil
}

func (c *solve) read(in *result.Input) (_ shape, err error) {
	var drawn *table.Graph // here --edge serves only pictures
	if in.Question.Edge != "" {
		drawn, err = readGraph(in, 0)
		if err != nil {
			return shape{}, err
		}
	}
	set, err := readRuleFlags(in)
	if err != nil {
		return shape{}, err
	}
	set.JoinDegreeTwins(in.Table, goalColumns(in))
	c.rules = set.Rules
	picture := result.Picture{Graph: cmp.Or(drawn, set.Graph), Colors: set.Classes}
	return shape{picture: picture, twins: set.Twins, rules: set.Rules, takesRules: true}, nil
}

func (c *solve) reduce(_ context.Context, in *result.Input) (reduction, error) {
	rules, err := planRules(in, c.rules)
	if err != nil {
		return reduction{}, err
	}
	for i, r := range c.rules {
		if r.Quota != nil { // whose caps belong on a side, even if its classes may close
			rules[i] = r.Quota.Counts()
		}
	}
	c.sides, err = rule.Sides(in.Rows, rules)
	if err != nil {
		return reduction{}, err
	}
	return reduceTo(in, adapters.Pair(c.sides[0].Caps, c.sides[1].Caps), nil), nil
}

func (c *solve) leavesRules() bool {
	return c.sides != nil && len(c.sides[0].Rules)+len(c.sides[1].Rules) < len(c.rules)
}

func (c *solve) completeSize(in *result.Input, _ shape, r adapters.Reduction) (int, error) {
	if len(c.sides) == 2 && len(c.sides[1].Rules) > 0 && len(in.Spare) == 0 {
		return r.CompleteSize, nil
	}
	rows, size := in.RowsWithout(in.Spare), 0
	for i, side := range c.sides {
		if i > 0 && len(side.Rules) == 0 {
			continue // it is only there to make a pair, and need not be filled
		}
		rank, err := matroid.Rank(side.Caps, rows)
		if err != nil {
			return 0, err
		}
		size = max(size, rank)
	}
	return size, nil
}

func (c *solve) wordConflict(matroid int) string {
	texts := lists.Map(c.sides[matroid-1].Rules, func(index int) string { return c.rules[index].Text })
	return "breaks " + strings.Join(texts, " and ")
}

func (*solve) tell(t *story.Teller) { t.TellChoice() }

func (*solve) restate() []string { return nil }
