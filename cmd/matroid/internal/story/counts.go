package story

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file words the needs and limits of package plan.

// Shortage says why least counts or required rows leave no solution.
type Shortage = plan.ShortageError[int]

// The verbs for needs, and for limits.
const (
	atLeast = "must have at least"
	atMost  = "may have at most"
)

func (t *Teller) explainShortage(s *Shortage) {
	needed, room := total(s.Needs), total(s.Limits)
	byRequired := s.Needs[0].Rule == plan.ByElements
	if !byRequired {
		t.beginCauses()
	}
	sentence := t.wordCounts(s.Needs, atLeast)
	if s.Needs[0].Rule != s.Needs[len(s.Needs)-1].Rule {
		sentence += ". That is " + words.Counted(needed, "row")
	}
	if len(s.Limits) == 0 || len(s.Limits) == 1 && s.Limits[0].Rule == plan.ByElements {
		t.cause("%s, but %s for that", sentence, thereOnly(room, t.usable()))
		t.mark(s.Needs)
	} else if v := t.viewByRows(s); v != nil {
		t.cause("%s", sentence)
		t.causeByRoom(v, float64(needed), "")
		t.causesOf(v)
	} else {
		t.cause("%s, but there is %s, since %s",
			sentence, roomFor(float64(room), true), t.wordCounts(s.Limits, atMost))
		t.mark(slices.Concat(s.Needs, s.Limits))
	}
	const mostPlaces = 3 // more than that for one name would be true, but no advice
	if t.facts.Explains && t.answer.HasTwoSides() && needed-room <= mostPlaces {
		t.suggestPlaces(s.Limits, needed-room)
	}
	// The trees of an arborescence must span, which the library states as least counts, but which nobody gave.
	given := slices.IndexFunc(s.Needs, func(c count) bool {
		q := t.quotaOf(c.Rule)
		return q != nil && q.stated.HasLeast()
	})
	if given < 0 && t.quotaOf(s.Needs[0].Rule) != nil {
		t.story.Unmet = "Infeasible: under the rules, the trees cannot span all that the root reaches."
	}
	if given >= 0 {
		q := t.quotaOf(s.Needs[given].Rule)
		softer := "--goal 'even(" + t.keyOf(q) + ")'"
		if q.isExact() {
			softer = "--fill " + t.keyOf(q)
		}
		t.story.Advice = "To see how near a plan can come, drop the least count and say " + softer + "."
	}
}

// viewByRows returns a simpler cause of a shortage, or nil: the quota that limits has too little room in all, once
// each of its names counts for no more than its rows.
func (t *Teller) viewByRows(s *Shortage) *view {
	q := t.quotaOf(s.Limits[0].Rule)
	if q == nil || !q.hasMost() || q.onlyBarsClashes() || len(byRule(s.Needs)) > 1 || len(t.in.Options.Require) > 0 {
		return nil
	}
	rows := make([]int, len(q.Names))
	for _, row := range t.in.RowsWithout(t.in.Options.Forbid) {
		rows[q.Class(row)]++
	}
	v := &view{quota: q}
	wanting, _ := q.wanting()
	for _, class := range wanting {
		if rows[class] < q.Most[class] {
			wants := count{Rule: q.rule, Class: class, Count: q.Most[class]}
			limit := count{Rule: plan.ByElements, Count: rows[class]}
			v.causes = append(v.causes, shortfall{Wants: []count{wants}, Limits: []count{limit}})
		}
	}
	if v.left() != total(s.Limits) || v.names() >= len(s.Limits) {
		return nil
	}
	return v
}

// explainLargest says why no solution has more rows, where least counts play a part. The cover is the proof that
// none has one more.
func (t *Teller) explainLargest(q plan.Question[int]) {
	r := &t.answer.Result
	larger := plan.Question[int]{
		Ground: q.Ground, Rules: q.Rules, Require: q.Require, Forbid: q.Forbid, Size: plan.Exactly(r.MaxSize + 1),
	}
	refusal := plan.Result[int]{Infeasible: true, Proof: plan.Proof{Blocking: r.Certificate.Plan.Answer.Cover}}
	s, ok := errors.AsType[*Shortage](plan.Verify(larger, refusal))
	if !ok || t.story.Causes != nil {
		return
	}
	t.beginCauses()
	t.cause("there is %s, since %s",
		roomFor(float64(r.MaxSize-len(q.Require)), true), t.wordCounts(s.Limits, atMost))
	if needs := slices.DeleteFunc(s.Needs, func(c count) bool { return c.Rule == plan.BySize }); len(needs) > 0 {
		t.cause("that counts %d twice, since %s", total(needs), t.wordCounts(needs, atLeast))
	}
	t.suggestPlaces(s.Limits, 1)
}

func total(counts []count) (sum int) {
	for _, c := range counts {
		sum += c.Count
	}
	return sum
}

// byRule cuts counts into runs of one rule.
func byRule(counts []count) (runs [][]count) {
	for len(counts) > 0 {
		end := slices.IndexFunc(counts, func(c count) bool { return c.Rule != counts[0].Rule })
		if end < 0 {
			end = len(counts)
		}
		runs, counts = append(runs, counts[:end]), counts[end:]
	}
	return runs
}

func (t *Teller) className(c count) string { return t.facts.Rules[c.Rule].Quota.Name(classOf(c)) }

// wordCounts has a clause for each rule. The bound is atLeast or atMost.
func (t *Teller) wordCounts(counts []count, bound string) string {
	return strings.Join(lists.Map(byRule(counts), func(run []count) string { return t.wordClause(run, bound) }), ", and ")
}

func (t *Teller) wordClause(counts []count, bound string) string {
	first, sum := counts[0], total(counts)
	switch {
	case first.Rule == plan.BySize:
		return fmt.Sprintf("the size is to be %d", sum)
	case first.Rule == plan.ByElements && bound == atLeast:
		return t.listRows(first.Elements) + " " + words.Be(sum) + " required"
	case first.Rule == plan.ByElements:
		return words.There(sum, words.Qualified("other", t.usable()))
	case first.Class == nil:
		return t.wordMatroid(first)
	}
	who := named(lists.Map(counts, t.className), t.quotaOf(first.Rule).Noun)
	return fmt.Sprintf("%s %s %d%s", who, bound, sum, agree(len(counts), "", " together"))
}

// wordMatroid words the limit of a rule that is no quota.
func (t *Teller) wordMatroid(limit count) string {
	r, rows := t.facts.Rules[limit.Rule], t.listRows(limit.Elements)
	if r.Schedule != nil {
		return rows + " " + r.Schedule.WordLimit(limit.Elements)
	}
	allowed := fmt.Sprint("only ", limit.Count)
	if limit.Count == 0 {
		allowed = "none"
	}
	return fmt.Sprintf("%s of %s can be chosen, or else %s", allowed, rows, r.Breach)
}

// listRows writes "2 jobs (audit, logo)".
func (t *Teller) listRows(rows []int) string {
	const shown = 4
	return fmt.Sprintf("%s (%s)", words.Counted(len(rows), t.rowNoun), words.SomeBy(rows, shown, t.story.NameRow))
}
