package story

import (
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file tells the rules that take a search.

// tellLimits says how much of each budget is used, and how many names are at their degree.
func (t *Teller) tellLimits() {
	for _, r := range t.facts.Rules {
		switch {
		case r.Budget != nil:
			t.story.Budgets = append(t.story.Budgets, t.wordBudget(r.Budget))
		case r.Degree != nil && len(t.answer.Chosen) > 0:
			t.story.Spread = append(t.story.Spread, t.wordDegree(r.Degree))
		}
	}
}

func weightsOf(b *rule.Budget) *result.Weights {
	return &result.Weights{Numbers: b.Numbers, Column: b.Column}
}

func (t *Teller) wordBudget(b *rule.Budget) string {
	w := weightsOf(b)
	opening := fmt.Sprintf("Budget on %s: %s", t.in.Table.Title(b.Column), w.Show(w.NewTally(t.answer.Chosen).Number()))
	switch {
	case b.Least == nil:
		return fmt.Sprintf("%s of %s used.", opening, w.ShowAmount(b.Most))
	case b.Most == nil:
		return fmt.Sprintf("%s, where at least %s is asked.", opening, w.ShowAmount(b.Least))
	}
	return fmt.Sprintf("%s, where %s to %s is asked.", opening, w.ShowAmount(b.Least), w.ShowAmount(b.Most))
}

func (t *Teller) wordDegree(d *rule.Degree) string {
	degrees, full := make([]int, len(d.Graph.Names)), 0
	for _, row := range t.answer.Chosen {
		for _, end := range slices.Compact([]int32{d.Graph.From[row], d.Graph.To[row]}) {
			degrees[end]++
			if degrees[end] == d.Most {
				full++
			}
		}
	}
	noun := nodeNoun(t.in.Table, d.Graph)
	if full == 0 {
		return fmt.Sprintf("No %s has more than %s, of %d allowed.",
			words.Singular(noun), words.Counted(slices.Max(degrees), t.story.Noun), d.Most)
	}
	nodes := len(degrees) + t.in.Table.UnusedVertices(d.Graph)
	return fmt.Sprintf("%s %s at the limit of %s.",
		words.Capital(share(full, nodes, noun)), words.Be(full), words.Counted(d.Most, t.story.Noun))
}

// explainSearch names the rules without each of which there would be a solution, or a larger one. It tries only
// those that leave two, since anything else would be another search.
func (t *Teller) explainSearch() {
	r := &t.answer.Result
	fallsShort := r.Question.Size == "" && !r.Complete && (len(t.story.Lead) > 0 || t.story.Nodes != nil)
	if r.Status == result.Stopped || !r.HasNoRows() && !fallsShort {
		return
	}
	q, err := t.facts.Question()
	if t.failed(err) {
		return
	}
	q.Goals = nil
	if !r.HasNoRows() {
		q.Size = plan.Exactly(r.Size + 1)
	}
	all := lists.Range[int](len(q.Rules))
	for _, dropped := range all[t.facts.Own:] {
		others, kept := q, lists.Without(all, []int{dropped})
		others.Rules = lists.Pick(q.Rules, kept)
		shortage, isShort := errors.AsType[*Shortage](t.explainWithout(t.facts.Rules[dropped], others))
		if isShort && t.story.Causes == nil && r.HasNoRows() {
			t.explainShortage(renumbered(shortage, kept))
			return
		}
	}
}

// explainWithout returns why the other rules have no solution either, if they have none.
func (t *Teller) explainWithout(r rule.Stated, others plan.Question[int]) error {
	b, solution := r.Budget, "a solution"
	if !t.answer.Result.HasNoRows() {
		solution = "a solution with " + words.Counted(len(t.answer.Chosen)+1, t.story.Noun)
	} else if t.answer.Result.Question.Size == "" {
		others.Size = plan.AnySize()
	}
	isOneSided := b != nil && (b.Least == nil || b.Most == nil)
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
	return err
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
