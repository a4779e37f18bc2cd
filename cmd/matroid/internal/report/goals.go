package report

import (
	"fmt"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file words the goals, and the questions about an answer.

// wordValues writes "total cost 46", or "even(person) 68, min(cost) 4060". It is empty without goals.
func wordValues(in *result.Input, s result.Solution) string {
	if s.Goals == nil && s.Weight != "" {
		return "total " + words.Number(string(s.Weight))
	}
	var values []string
	for i, value := range s.Goals {
		text := strings.ReplaceAll(strings.Trim(string(value), "[]"), ",", "/")
		if text == "null" || text == "" {
			text = "none"
		}
		values = append(values, words.Printable(in.Goals[i].Text)+" "+words.Number(text))
	}
	return strings.Join(values, ", ")
}

func goalLines(a *result.Answer) []string {
	if a.Result.Goals == nil {
		return nil
	}
	return []string{"Goals: " + wordValues(a.Input, result.Solution{Goals: a.Result.Goals}) + "."}
}

// shortLines name the values of --fill that are short.
func shortLines(r *result.Result) []string {
	const shown = 12
	if len(r.Short) == 0 {
		return nil
	}
	values := lists.Map(r.Short[:min(shown, len(r.Short))], func(s result.Short) string {
		return fmt.Sprintf("%s has %d of %d", words.Short(s.Value), s.Has, s.Wants)
	})
	if len(r.Short) > shown {
		values = append(values, fmt.Sprintf("and %d more, which --format json lists", len(r.Short)-shown))
	}
	return []string{"Not filled: " + strings.Join(values, ", ") + "."}
}

func tieLines(r *result.Result) []string {
	switch {
	case r.Always == nil:
		return nil
	case len(r.Sometimes) == 0:
		return []string{"Ties: none; this is the only best solution."}
	}
	return []string{fmt.Sprintf("Ties: every best solution has %s. Some have, and some lack, %s.",
		words.Listed(r.Always, "row"), words.Listed(r.Sometimes, "row"))}
}

func whyLines(a *result.Answer) (lines []string) {
	const shown, rowsShown = 5, 4
	r := &a.Result
	for _, c := range r.Why[:min(shown, len(r.Why))] {
		opening := fmt.Sprintf("With row %d: ", c.Row)
		if lists.SortedHas(r.Rows, c.Row) {
			opening = fmt.Sprintf("Without row %d: ", c.Row)
		}
		if c.Added == nil {
			lines = append(lines, opening+"there is no solution of this size.")
			continue
		}
		if values := wordValues(a.Input, result.Solution{Weight: c.Weight, Goals: c.Goals}); values != "" {
			opening += values + ", "
		}
		lines = append(lines, fmt.Sprintf("%srows in: %s; out: %s.",
			opening, words.Some(c.Added, rowsShown), words.Some(c.Dropped, rowsShown)))
	}
	if len(r.Why) > shown {
		lines = append(lines, fmt.Sprintf("--format json answers why for all %d rows.", len(r.Why)))
	}
	return lines
}
