package story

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

// This file says why there is no solution, or no larger one, where the rules do not come down to two.

func (t *Teller) explainBeyondTwo() {
	r := &t.answer.Result
	// In solve, where the rows are the subject, the names fall short only if some row is not chosen.
	isAsked := t.story.HasPartners || len(t.facts.Rules) == 1 && !r.Complete
	if d := t.facts.Rules[0].Degree; d != nil && isAsked && t.explainDegree(d) {
		return
	}
	fallsShort := r.Question.Size == "" && !r.Complete && (len(t.story.Lead) > 0 || t.story.Nodes != nil)
	if r.Status == result.Stopped || !r.HasNoRows() && !fallsShort {
		return
	}
	q, err := t.facts.Question()
	if t.failed(err) {
		return
	}
	q.Goals, q.Why = nil, nil
	if r.HasNoRows() {
		t.explainClash(q)
		return
	}
	q.Size = plan.Exactly(r.Size + 1)
	for dropped := t.facts.Own; dropped < len(q.Rules); dropped++ {
		t.explainWithout(q, dropped)
	}
}

// explainClash names rules that cannot hold together, and then the counts or the values that clash.
func (t *Teller) explainClash(q plan.Question[int]) {
	clash, err := plan.FindClash(t.ctx, q)
	if t.failed(err) && clash.Rules == nil {
		return
	}
	kept := lists.Map(clash.Rules, func(c plan.ClashingRule) int { return c.Rule })
	t.nameClash(clash, kept)
	if err != nil {
		return
	}
	alone := q
	if alone.Rules = lists.Pick(q.Rules, kept); !clash.HasSize {
		alone.Size = plan.AnySize()
	}
	_, err = plan.Solve(t.ctx, alone)
	if shortage, ok := errors.AsType[*Shortage](err); ok {
		t.explainShortage(renumbered(shortage, kept))
		return
	}
	if clauses := slices.Concat(lists.Map(clash.Rules, t.wordClashing)...); clauses != nil {
		t.cause("what clashes is %s", strings.Join(clauses, "; and "))
	}
	for _, index := range kept {
		if b := t.facts.Rules[index].Budget; b != nil && b.Classes == nil {
			t.explainWithout(q, index)
		}
	}
}

func (t *Teller) nameClash(clash plan.Clash, kept []int) {
	names := lists.Map(kept, func(index int) string { return words.Printable(t.facts.Rules[index].Text) })
	if clash.HasSize {
		names = append(names, "--size "+t.in.Question.Size)
	}
	var given []string
	for i, rows := range [][]int{t.in.Options.Require, lists.Without(t.in.Options.Forbid, lists.Sorted(t.in.Spare))} {
		if len(rows) > 0 {
			given = append(given, []string{"required", "left out"}[i])
		}
	}
	beside := ""
	if given != nil {
		beside = ", given the rows that are " + strings.Join(given, " or ")
	}
	switch last := len(names) - 1; {
	case last < 0: // a row is both required and left out
	case last == 0:
		t.cause("even by itself, %s cannot hold%s", names[0], beside)
	default:
		t.cause("these cannot hold together%s: %s and %s", beside, strings.Join(names[:last], ", "), names[last])
		if clash.Minimal && last > 1 {
			t.cause("any %d of them can", last)
		}
	}
}

// wordClashing has a clause for the bounds from below, and one for those from above.
func (t *Teller) wordClashing(c plan.ClashingRule) (clauses []string) {
	r, file, noun := t.facts.Rules[c.Rule], t.in.Table, ""
	switch {
	case r.Apart != nil:
		names := lists.Map(c.Most, r.ClassName)
		return []string{"the need to keep apart " + words.Some(names, namesShown)}
	case r.Degree != nil:
		noun = t.degreeNoun(r.Degree)
	case r.Budget != nil && r.Budget.Classes != nil:
		noun = keyNoun(file, r.Budget.Classes.Key)
	case r.Quota != nil:
		noun = t.quotaOf(c.Rule).Noun
		t.mark(lists.Map(slices.Concat(c.Least, c.Most), func(class any) count { return count{Rule: c.Rule, Class: class} }))
	}
	add := func(bound string, classes []any) {
		if len(classes) > 0 {
			clauses = append(clauses, fmt.Sprintf("the %s for %s in %s",
				bound, named(lists.Map(classes, r.ClassName), noun), words.Printable(r.Text)))
		}
	}
	if slices.Equal(c.Least, c.Most) {
		add("range", c.Least)
	} else {
		add("least", c.Least)
		add("most", c.Most)
	}
	return clauses
}

// explainWithout says if there would be a solution without one rule, and for a budget, what that would need. It tries
// only if that leaves two rules, since anything else would be another search.
func (t *Teller) explainWithout(q plan.Question[int], dropped int) {
	r, others := t.facts.Rules[dropped], q
	others.Rules = slices.Delete(slices.Clone(q.Rules), dropped, dropped+1)
	b, solution := r.Budget, "a solution"
	if !t.answer.Result.HasNoRows() {
		solution = "a solution with " + words.Counted(len(t.answer.Chosen)+1, t.story.Noun)
	} else if t.answer.Result.Question.Size == "" {
		others.Size = plan.AnySize()
	}
	isOneSided := b != nil && b.Classes == nil && (b.Least == nil || b.Most == nil)
	if isOneSided {
		others.Goals = []plan.Goal[int]{weightsOf(b).Total(b.IsFromBelow())}
	}
	found, err := plan.Solve(t.ctx, others)
	switch {
	case err != nil:
	case isOneSided:
		w, bound := weightsOf(b), "least"
		if b.IsFromBelow() {
			bound = "most"
		}
		needed, title := w.Show(w.NewTally(found.Set).Number()), t.in.Table.Title(b.Column)
		t.cause("under the other rules, %s has a total %s of at %s %s", solution, title, bound, needed)
		if !w.AreFloats() { // a total of those is rounded, perhaps the wrong way
			t.hint("a limit of %s on %s", needed, title)
		}
	default:
		t.cause("without %s there would be %s", r.Text, solution)
	}
}

// renumbered returns a shortage among some rules in terms of all.
func renumbered(s *Shortage, kept []int) *Shortage {
	inAll := func(c count) count {
		if c.Rule >= 0 {
			c.Rule = kept[c.Rule]
		}
		return c
	}
	return &Shortage{Needs: lists.Map(s.Needs, inAll), Limits: lists.Map(s.Limits, inAll)}
}
