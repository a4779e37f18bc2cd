package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/pflag"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/cmd/matroid/internal/table"
)

// pair chooses pairs from one list, in which a name is the same in either column.
type pair struct {
	usual
	PerName rule.Range `json:"per_name,omitempty"`

	degree *rule.Degree
}

func (*pair) Help() Help {
	return Help{
		Name: "pair", Usage: "FILE",
		Short: "Choose pairs from one list, so that each name has one partner",
		Example: `  matroid pair roommates.csv --maximize score --complete
  matroid pair coffee.csv --per-name 2 --forbid met=yes --goal 'draw(May)'
  matroid pair distances.csv --matrix --minimize weight --top 3`,
	}
}

func (c *pair) DeclareFlags(flags *pflag.FlagSet, q *result.Question) {
	c.PerName = "1"
	flags.Var(&c.PerName, "per-name", "use each name, in either column, `RANGE` times: MOST, LEAST..MOST or LEAST.., "+
		"each a number or a column of a file that is joined on an end; 0|RANGE allows none too")
	flags.BoolVar(&q.Input.Matrix, "matrix", false, "read a square grid of costs, where row i and column i are one name")
	declareMissing(flags, q)
}

func (c *pair) CheckFlags(q *result.Question) error {
	if q.Fill != "" && len(q.Rules) == 0 {
		return errors.New("--fill is for a quota on one column; to demand that nobody is left out, say --complete")
	}
	return nil
}

func (c *pair) Columns() []string { return c.PerName.Columns() }

func (*pair) gridKind() table.GridKind { return table.UndirectedGrid }

func (c *pair) read(in *result.Input) (shape, error) {
	t, text := in.Table, "--per-name "+c.PerName.String()
	if in.Question.Edge == "" {
		t.NoteGrid()
	}
	g, err := readGraph(in, 0)
	if err != nil {
		return shape{}, err
	}
	if c.degree, err = rule.NewPairs(t, g, c.PerName, text); err != nil {
		return shape{}, err
	}
	if in.Question.Complete && slices.Contains(c.degree.Most, rule.Unlimited) {
		return shape{}, fmt.Errorf("--complete asks that each name gets its most, and under %s not all have one; "+
			"a least count by itself leaves nobody out", text)
	}
	if in.Question.Top > 0 || slices.ContainsFunc(c.degree.Most, func(most int) bool { return most > 1 }) {
		t.NoteTwoWay(g) // otherwise it makes no difference
	}
	s := shape{
		picture: result.Picture{Graph: g}, unused: c.degree.Unnamed, twins: t.TakeAsOne(t.Twins(g)), loops: g.Loops(),
		rules: []rule.Stated{{Text: text, Degree: c.degree}},
	}
	if c.degree.Opening == nil { // the adapter cannot state 0|RANGE
		s.adopted = 1
	}
	return s, nil
}

func (c *pair) readClaim(*result.Input, *result.Result) (result.Extras, error) {
	return result.Extras{Loops: c.degree.Graph.Loops()}, nil
}

func (c *pair) reduce(_ context.Context, in *result.Input) (reduction, error) {
	d := c.degree
	return reduceAsking(in, adapters.Pairing(in.Rows, d.Graph.Ends, d.Bounds, d.Absent()...).Ask, nil), nil
}

func (*pair) leavesRules() bool { return true }

// completeSize counts a name that is in no row too.
func (c *pair) completeSize(_ *result.Input, s shape, _ adapters.Reduction) (int, error) {
	room := 0.0 // which cannot overflow
	for _, most := range c.degree.Most {
		room += float64(most)
	}
	if s.unused > 0 && c.PerName.String() != "0" || room > math.MaxInt32 || int(room)%2 == 1 {
		return noSize, nil
	}
	return int(room) / 2, nil
}

func (*pair) wordConflict(int) string { return "exceeds --per-name" }

func (c *pair) tell(t *story.Teller) { t.TellPairing(c.degree) }

func (c *pair) restate() []string { return result.Flag("per-name", c.PerName.String()) }
