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
	"example.com/matroidkit/matroid"
)

// solve chooses rows that obey the rules of package rule.
type solve struct {
	usual

	rules []rule.Stated
	texts [2]string // of the rules on each side; empty if there are none
}

func (*solve) Help() Help {
	return Help{
		Name: "solve", Usage: "FILE --rule R [--rule R]",
		Short: "Choose rows that obey two rules",
		Example: `  matroid solve jobs.csv --rule 'deadline(due)' --rule 'quota(team,2)' --maximize profit
  matroid solve probes.csv --rule 'linear(x,y,z)' --rule 'quota(site,1)'`,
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
	c.rules = set.Rules
	picture := result.Picture{Graph: cmp.Or(drawn, set.Graph), Colors: set.Classes}
	return shape{picture: picture, twins: set.Twins, rules: set.Rules, takesRules: true}, nil
}

func (c *solve) reduce(_ context.Context, in *result.Input) (reduction, error) {
	rules, err := planRules(in, c.rules)
	if err != nil {
		return nil, err
	}
	sides, err := divide(in, rules)
	for i, side := range sides {
		texts := lists.Map(lists.Pick(c.rules, side.Rules), func(r rule.Stated) string { return r.Text })
		c.texts[i] = strings.Join(texts, " and ")
	}
	return reduceTo(adapters.Pair(sides[0].Caps, sides[1].Caps), nil), err
}

func (c *solve) completeSize(in *result.Input, _ shape, r adapters.Reduction) (int, error) {
	hasSecond := c.texts[1] != ""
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

func (c *solve) wordConflict(matroid int) string { return "breaks " + c.texts[matroid-1] }

func (*solve) tell(t *story.Teller) { t.TellChoice() }

func (*solve) restate() []string { return nil }
