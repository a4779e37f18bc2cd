package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file words the needs and limits of package plan.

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
		return p.rules[c.Rule].Quota.Names[class]
	}
	return ""
}

func (p *Problem) recordShortage(a *result.Answer, s *shortage, proof plan.Proof) {
	r := &a.Result
	r.Status, r.MaxSize, r.Certificate.Plan = result.Infeasible, 0, &result.PlanProof{Answer: proof}
	r.Shortage, r.Reason = p.nameShortage(s)
	sentence := p.wordCounts(s.Needs, "at least")
	if s.Needs[0].Rule != s.Needs[len(s.Needs)-1].Rule {
		sentence += ". That is " + words.Counted(total(s.Needs), "row")
	}
	switch {
	case len(s.Limits) == 0:
		sentence += ", but no such row can be chosen."
	case len(s.Limits) == 1 && s.Limits[0].Rule == plan.ByElements:
		sentence += fmt.Sprintf(", but only %s could count towards that.", words.Counted(total(s.Limits), "row"))
	default:
		sentence += fmt.Sprintf(", but there is room for only %d: %s.", total(s.Limits), p.wordCounts(s.Limits, "at most"))
	}
	if s.Needs[0].Rule == plan.ByElements {
		a.Why.Rows = s.Needs[0].Elements
		a.Why.Bottleneck = []string{strings.ToUpper(sentence[:1]) + sentence[1:]}
		return
	}
	a.Why.Bottleneck = []string{amongOpenRows(p.in, sentence)}
}

// wordLargest says why no solution has more rows. The cover is the proof that none has one more.
func (p *Problem) wordLargest(q plan.Question[int], found plan.Result[int]) []string {
	larger := plan.Question[int]{
		Ground: q.Ground, Rules: q.Rules, Require: q.Require, Forbid: q.Forbid, Size: plan.Exactly(found.MaxSize + 1),
	}
	refusal := plan.Result[int]{Infeasible: true, Proof: plan.Proof{Blocking: found.Proof.Cover}}
	s, ok := errors.AsType[*shortage](plan.Verify(larger, refusal))
	if !ok || !slices.ContainsFunc(s.Limits, func(c count) bool { return c.Rule >= 0 }) {
		return nil
	}
	sentence := fmt.Sprintf("there is room for only %s: %s",
		words.Counted(found.MaxSize-len(q.Require), "row"), p.wordCounts(s.Limits, "at most"))
	if needs := slices.DeleteFunc(s.Needs, func(c count) bool { return c.Rule == plan.BySize }); len(needs) > 0 {
		sentence += fmt.Sprintf(". That counts %d twice, since %s", total(needs), p.wordCounts(needs, "at least"))
	}
	return []string{amongOpenRows(p.in, sentence+".")}
}

func total(counts []count) (sum int) {
	for _, c := range counts {
		sum += c.Count
	}
	return sum
}

// wordCounts has a clause for each rule. The counts of one rule come together.
func (p *Problem) wordCounts(counts []count, bound string) string {
	var clauses []string
	for len(counts) > 0 {
		end := slices.IndexFunc(counts, func(c count) bool { return c.Rule != counts[0].Rule })
		if end < 0 {
			end = len(counts)
		}
		clauses = append(clauses, p.wordClause(counts[:end], bound))
		counts = counts[end:]
	}
	return strings.Join(clauses, "; ")
}

func (p *Problem) wordClause(counts []count, bound string) string {
	first, sum := counts[0], total(counts)
	switch {
	case first.Rule == plan.BySize:
		return fmt.Sprintf("the size is to be %d", sum)
	case first.Rule == plan.ByElements && first.Elements != nil:
		return words.Listed(result.FromOne(first.Elements), "row") + " " + words.Be(sum) + " required"
	case first.Rule == plan.ByElements:
		return words.There(sum, "other row")
	case first.Class == nil:
		return fmt.Sprintf("of %s, %s allows %d",
			words.Listed(result.FromOne(first.Elements), "row"), words.Printable(p.rules[first.Rule].Text), sum)
	}
	values := words.Listed(lists.Map(counts, p.className), keyNoun(p.in.Table, p.rules[first.Rule].Quota.Key))
	if len(counts) > 1 {
		values += " together"
	}
	verb := "may"
	if bound == "at least" {
		verb = "must"
	}
	return fmt.Sprintf("%s %s have %s %d", values, verb, bound, sum)
}
