package problem

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file saves the needs and limits of package plan.

type (
	shortage = plan.ShortageError[int]
	count    = plan.Count[int]
)

// nameShortage returns a shortage as it is saved, and its reason. Both are verified, so they must not change.
func (p *Problem) nameShortage(s *shortage) (named *result.Shortage, reason string) {
	name := func(c count) result.Count {
		saved := result.Count{Count: c.Count}
		switch {
		case c.Rule == plan.BySize:
			saved.Rule = "--size"
		case c.Rule != plan.ByElements:
			saved.Rule, saved.Value = p.rules[c.Rule].Text, p.className(c)
		}
		if len(c.Elements) > 0 {
			saved.Rows = result.FromOne(c.Elements)
		}
		return saved
	}
	named = &result.Shortage{Needs: lists.Map(s.Needs, name), Limits: lists.Map(s.Limits, name)}
	switch {
	case s.Needs[0].Rule == plan.ByElements:
		return named, "the required rows cannot all be chosen"
	case slices.ContainsFunc(slices.Concat(s.Needs, s.Limits), func(c count) bool { return c.Rule == plan.BySize }):
		return named, "no solution has " + words.Counted(p.in.Question.ExactSize(), "row")
	}
	return named, "the least counts cannot be met"
}

func (p *Problem) className(c count) string {
	if class, ok := c.Class.(int32); ok {
		return p.rules[c.Rule].Quota.Name(class)
	}
	return ""
}

func (p *Problem) recordShortage(d *draft, s *shortage, proof plan.Proof) {
	r := &d.answer.Result
	r.Status, r.MaxSize, r.Certificate.Plan = result.Infeasible, 0, &result.PlanProof{Answer: proof}
	r.Shortage, r.Reason = p.nameShortage(s)
	d.shortage = s
	if s.Needs[0].Rule == plan.ByElements {
		d.answer.Why.Conflict = s.Needs[0].Elements
	}
}
