package problem

import (
	"fmt"
	"math"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
)

// readFill finds the quotas on the key of --fill.
func (p *Problem) readFill() error {
	t, text := p.in.Table, p.in.Question.Fill
	if text == "" {
		return nil
	}
	key, err := t.Key(text)
	if err != nil {
		return fmt.Errorf("--fill: %w", err)
	}
	for _, r := range p.rules {
		if q := r.Quota; q != nil && slices.Equal(lists.Distinct(q.Key), lists.Distinct(key)) && q.HasMost() {
			p.filled = append(p.filled, q)
			if err := q.AddJoined(t); err != nil {
				return err
			}
		}
	}
	if p.filled == nil {
		return fmt.Errorf("--fill %s: no rule says how many rows each value of %s may have; add --rule 'quota(%[1]s,MOST)'",
			text, t.KeyTitle(key))
	}
	return nil
}

// short lists the values of --fill that some rows leave short of their most. It is nil without that flag.
func (p *Problem) short(rows []int) []result.Short {
	if p.filled == nil {
		return nil
	}
	first := p.filled[0]
	has, wants := make([]int, len(first.Names)), slices.Clone(first.Most)
	for _, row := range rows {
		has[first.Class(row)]++
	}
	for _, other := range p.filled[1:] {
		for _, row := range p.in.Rows {
			wants[first.Class(row)] = min(wants[first.Class(row)], other.Cap(other.Class(row)))
		}
	}
	short := []result.Short{}
	for class, name := range first.Names {
		if has[class] < wants[class] && wants[class] != rule.Unlimited {
			short = append(short, result.Short{Value: name, Has: has[class], Wants: wants[class]})
		}
	}
	if room := first.UnnamedRoom(); room > 0 {
		short = append(short, result.Short{Value: table.NoRows, Wants: int(min(room, math.MaxInt32))})
	}
	return short
}
