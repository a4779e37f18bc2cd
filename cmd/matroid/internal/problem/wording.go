package problem

import (
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// A result's reason is saved and verified, so these words, and those that they call on, must not change.

func (p *Problem) wordConflict(matroid int, circuit []int) string {
	const rowsShown = 12
	rows := result.FromOne(circuit)
	if matroid == 0 {
		return fmt.Sprintf("row %d is both required and left out", rows[0])
	}
	return fmt.Sprintf("the required rows conflict: the set of %s (%s) %s",
		words.Counted(len(rows), "row"), words.Some(rows, rowsShown), p.command.wordConflict(matroid))
}

func wordIncomplete(size, largest int) string {
	if size < largest {
		return fmt.Sprintf("the answer at this --size has %s, and is not complete", words.Counted(size, "row"))
	}
	return "no solution is complete"
}

func wordNoSolution(q *result.Question) string {
	if size := q.ExactSize(); size >= 0 {
		return fmt.Sprintf("no choice of %s meets all the rules", words.Counted(size, "row"))
	}
	return "no choice of rows meets all the rules"
}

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
	if c.Class == nil {
		return ""
	}
	return p.rules[c.Rule].ClassName(c.Class)
}
