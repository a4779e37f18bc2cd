package story

import (
	"encoding/json"
	"fmt"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// This file has the Word of each kind of [result.Goal].

// WordEven serves the goal on the loads of a key. Whether they could be more even is for the verdict to say.
func WordEven(t *table.Table, key []int) func(json.RawMessage) string {
	return func(value json.RawMessage) string {
		return fmt.Sprintf("the squared loads by %s add up to %s", words.Short(t.KeyTitle(key)), value)
	}
}

// WordKeep writes "2 kept from last.csv".
func WordKeep(path string) func(json.RawMessage) string {
	return func(value json.RawMessage) string {
		return fmt.Sprintf("%s kept from %s", value, words.Printable(path))
	}
}

// WordDraw leaves the total of the lots out, which means nothing to a reader.
func WordDraw(seed string) func(json.RawMessage) string {
	return func(json.RawMessage) string { return "drawn by lot, with the seed " + words.Short(seed) }
}

// WordWeighed serves the goals on a column of numbers.
func WordWeighed(t *table.Table, kind rule.GoalKind, w *result.Weights) func(json.RawMessage) string {
	opening, title := "total", words.Short(t.Title(w.Column))
	switch kind {
	case rule.Ranks:
		return func(value json.RawMessage) string { return wordRanks(title, w, value) }
	case rule.MinMax:
		opening = "highest"
	case rule.MaxMin:
		opening = "lowest"
	}
	if !t.IsMatrix || w.Column > 2 { // a matrix does not say what its weights are
		opening += " " + title
	}
	return func(value json.RawMessage) string {
		if string(value) == "null" {
			return opening + " none"
		}
		return opening + " " + w.Show(json.Number(value))
	}
}

// wordRanks writes "30 at rank 1, 7 at rank 2", without the ranks that no row is chosen at.
func wordRanks(title string, w *result.Weights, value json.RawMessage) string {
	const shown = 10
	var counts []int
	_ = json.Unmarshal(value, &counts) // it was written from such a list
	var clauses []string
	ranks := w.Distinct()
	for i, count := range counts {
		if count > 0 {
			clauses = append(clauses, fmt.Sprintf("%d at %s %s", count, title, ranks[i]))
		}
	}
	switch {
	case clauses == nil:
		return "none at any " + title
	case len(clauses) > shown:
		clauses = append(clauses[:shown], fmt.Sprintf("and the rest at %d more", len(clauses)-shown))
	}
	return strings.Join(clauses, ", ")
}
