package story

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file tells the rules that take a search.

// namesShown is how many names a sentence gives one by one.
const namesShown = 8

// tellLimits says how much of each budget is used, how many names are at their degree, and which pairs are apart.
func (t *Teller) tellLimits() {
	budgets := t.in.Budgets
	for _, r := range t.facts.Rules {
		switch {
		case r.Budget != nil:
			t.story.Budgets, budgets = append(t.story.Budgets, t.wordBudget(r.Budget, budgets[0])), budgets[1:]
		case len(t.answer.Chosen) == 0:
		case r.Degree != nil && r.Degree != t.pairs:
			t.story.Spread = append(t.story.Spread, t.wordDegree(r.Degree))
		case r.Apart != nil:
			t.story.Spread = append(t.story.Spread, t.wordApart(r.Apart))
		}
	}
}

func weightsOf(b *rule.Budget) *result.Weights {
	return &result.Weights{Numbers: b.Numbers, Column: b.Column}
}

func (t *Teller) wordBudget(b *rule.Budget, counted result.Budget) string {
	w, title, totals := weightsOf(b), t.in.Table.Title(b.Column), counted.Totals(t.answer.Chosen)
	if b.Classes != nil {
		return t.wordBudgets(b, totals)
	}
	opening := fmt.Sprintf("Budget on %s: %s", title, w.Show(totals[0]))
	switch {
	case b.Least == nil:
		return fmt.Sprintf("%s of %s used.", opening, w.ShowAmount(b.Most[0]))
	case b.Most == nil:
		return fmt.Sprintf("%s, where at least %s is asked.", opening, w.ShowAmount(b.Least[0]))
	}
	return fmt.Sprintf("%s, where %s to %s is asked.", opening, w.ShowAmount(b.Least[0]), w.ShowAmount(b.Most[0]))
}

// wordBudgets gives the total of each name, or of those that are nearest to their limit.
func (t *Teller) wordBudgets(b *rule.Budget, totals []json.Number) string {
	w, file, limits := weightsOf(b), t.in.Table, b.Most
	if b.IsFromBelow() {
		limits = b.Least
	}
	classes := slices.DeleteFunc(lists.Range[int](len(totals)), func(class int) bool { return limits[class] == nil })
	opening := fmt.Sprintf("Budget on %s by %s", file.Title(b.Column), words.Short(file.KeyTitle(b.Classes.Key)))
	if len(classes) > namesShown {
		spare := make([]*big.Rat, len(totals))
		for _, class := range classes {
			total, _ := new(big.Rat).SetString(string(totals[class]))
			spare[class] = total.Abs(total.Sub(total, limits[class]))
		}
		slices.SortStableFunc(classes, func(a, b int) int { return spare[a].Cmp(spare[b]) })
		full := lists.Count(classes, func(class int) bool { return spare[class].Sign() == 0 })
		opening += fmt.Sprintf(": %s %s at the limit. The nearest",
			share(full, len(classes), keyNoun(file, b.Classes.Key)), words.Be(full))
		classes = classes[:namesShown/2]
	}
	clauses := lists.Map(classes, func(class int) string {
		has, limit := words.Short(b.Classes.Names[class])+" has "+w.Show(totals[class]), w.ShowAmount(limits[class])
		if b.IsFromBelow() {
			return fmt.Sprintf("%s (at least %s)", has, limit)
		}
		return has + " of " + limit
	})
	return opening + ": " + cmp.Or(strings.Join(clauses, ", "), "none") + "."
}

func (t *Teller) wordDegree(d *rule.Degree) string {
	degrees := d.Loads(t.answer.Chosen)
	isFull := func(v int) bool { return degrees[v] == d.Most[v] && degrees[v] > 0 }
	full := lists.Count(lists.Range[int](len(degrees)), isFull)
	noun, most := t.degreeNoun(d), slices.Max(d.Most)
	nodes := share(full, len(degrees)+d.Unnamed, noun)
	switch isSame := slices.Min(d.Most) == most; {
	case isSame && most == rule.Unlimited && d.HasLeast():
		return fmt.Sprintf("Each %s has from %d to %s.",
			words.Singular(noun), slices.Min(degrees), words.Counted(slices.Max(degrees), t.story.Noun))
	case !isSame:
		return fmt.Sprintf("%s %s at %s own limit of %s.",
			words.Capital(nodes), words.Be(full), agree(full, "its", "their"), words.Plural(t.story.Noun))
	case full == 0:
		return fmt.Sprintf("No %s has more than %s, of %d allowed.",
			words.Singular(noun), words.Counted(slices.Max(degrees), t.story.Noun), most)
	}
	return fmt.Sprintf("%s %s at the limit of %s.",
		words.Capital(nodes), words.Be(full), words.Counted(most, t.story.Noun))
}

func (t *Teller) wordApart(a *rule.Apart) string {
	path, where := words.Printable(a.Path), ""
	if len(a.Pairs) == 0 {
		return "There is no pair in " + path + " to keep apart."
	}
	if a.Key != nil {
		where = " for each " + words.Singular(keyNoun(t.in.Table, a.Key))
	}
	return fmt.Sprintf("%s in %s %s kept apart%s.",
		words.Capital(share(len(a.Pairs), len(a.Pairs), "pair")), path, words.Be(len(a.Pairs)), where)
}
