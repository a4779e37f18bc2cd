package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file words the goals, and the questions about an answer.

// wordValues writes "total cost 46", or the value of each goal from the first on. It is empty without goals.
func wordValues(in *result.Input, s result.Solution, first int) string {
	values := s.Goals
	if values == nil && s.Weight != "" {
		values = []json.RawMessage{json.RawMessage(s.Weight)}
	}
	var clauses []string
	for i := first; i < len(values); i++ {
		clauses = append(clauses, in.Goals[i].Word(values[i]))
	}
	return strings.Join(clauses, "; ")
}

func goalLines(a *result.Answer) []string {
	goals := a.Result.Goals
	if len(goals) == 0 {
		return nil
	}
	opening, first := "Goals, in order: ", 0
	if a.Result.Weight != "" { // which the headline has
		opening, first = "After that: ", 1
	}
	if len(goals) == 1 {
		opening = "Goal: "
	}
	return []string{opening + wordValues(a.Input, result.Solution{Goals: goals}, first) + "."}
}

// lengths say how much of each list a report shows.
type lengths struct{ answers, rows int }

// followUps answer --ties, --why, --curve and --top.
func followUps(a *result.Answer, shown lengths) []string {
	return slices.Concat(tieLines(a, shown), whyLines(a, shown), curveLines(a), topLines(a, shown))
}

// nameRows is given numbers from 1.
func nameRows(a *result.Answer, numbers []int, most int) string {
	if len(numbers) == 0 {
		return "none"
	}
	return words.SomeBy(numbers, most, func(number int) string { return a.Story.NameRow(number - 1) })
}

func tieLines(a *result.Answer, shown lengths) []string {
	switch r := &a.Result; {
	case r.Always == nil:
		return nil
	case len(r.Sometimes) == 0:
		return []string{"Ties: none; this is the only best solution."}
	default:
		return []string{fmt.Sprintf("Ties: in every best solution: %s. In some, but not in all: %s.",
			nameRows(a, r.Always, 2*shown.rows), nameRows(a, r.Sometimes, 2*shown.rows))}
	}
}

// wordChange writes "total cost 46; in: Ann–R2; out: Ann–R1."
func wordChange(a *result.Answer, s result.Solution, added, dropped []int, most int) string {
	change := fmt.Sprintf("in: %s; out: %s.", nameRows(a, added, most), nameRows(a, dropped, most))
	if values := wordValues(a.Input, s, 0); values != "" {
		return values + "; " + change
	}
	return change
}

func whyLines(a *result.Answer, shown lengths) (lines []string) {
	r := &a.Result
	for _, c := range r.Why[:min(shown.answers, len(r.Why))] {
		with, change := "With", "there is no solution of this size."
		if lists.SortedHas(r.Rows, c.Row) {
			with = "Without"
		}
		if c.Added != nil {
			change = wordChange(a, result.Solution{Weight: c.Weight, Goals: c.Goals}, c.Added, c.Dropped, shown.rows)
		}
		lines = append(lines, fmt.Sprintf("%s %s (row %d): %s", with, a.Story.NameRow(c.Row-1), c.Row, change))
	}
	if len(r.Why) > shown.answers {
		lines = append(lines, fmt.Sprintf("--save FILE.txt answers why for all %d rows.", len(r.Why)))
	}
	return lines
}

// curveLines samples the curve evenly, from its first size to its last.
func curveLines(a *result.Answer) []string {
	const mostSteps = 8
	curve := a.Result.Curve
	first, last := len(a.Input.Options.Require), len(curve)-1
	if last < first {
		return nil
	}
	var points []string
	steps := min(mostSteps, last-first)
	for i := range steps + 1 {
		size := first + i*(last-first)/max(1, steps)
		points = append(points, fmt.Sprintf("%d: %s", size, a.Input.Weights.Show(*curve[size])))
	}
	return []string{"Best total by size: " + strings.Join(points, ", ") + "."}
}

// topLines gives the first solutions of --top, each by how it differs from the best.
func topLines(a *result.Answer, shown lengths) []string {
	r := &a.Result
	count := len(r.Solutions)
	if count == 0 {
		return nil
	}
	opening := words.Counted(count, "solution") + ", best first:"
	if count < r.Question.Top && r.Status == result.Optimal {
		opening = "There " + words.Be(count) + " only " + opening
	}
	lines := []string{opening, "1. The rows above."}
	for i, s := range r.Solutions[1:min(shown.answers, count)] {
		change := wordChange(a, s, lists.Without(s.Rows, r.Rows), lists.Without(r.Rows, s.Rows), shown.rows)
		lines = append(lines, fmt.Sprintf("%d. %s", i+2, words.Capital(change)))
	}
	if count > shown.answers {
		lines = append(lines, "--save FILE.txt or --format json lists them all.")
	}
	return lines
}
