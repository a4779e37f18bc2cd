package report

import (
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file has the sentences that every format for people uses.

// headline says what was chosen.
func headline(a *result.Answer) string {
	r, in := &a.Result, a.Input
	switch {
	case r.HasNoRows() && r.Status == result.Stopped:
		return "No solution was found in time."
	case r.HasNoRows():
		return "No solution."
	}
	if len(in.Rows) == 0 {
		return a.Title + ": the file has no row to choose."
	}
	line := fmt.Sprintf("%s: %d of %s", a.Title, r.Size, words.Counted(len(in.Rows), "row"))
	if r.Weight != "" {
		column := words.Short(in.Table.Title(in.Weights.Column))
		line += fmt.Sprintf(", total %s %s", column, words.Number(string(r.Weight)))
	}
	return line + "."
}

// verdict says what is proven.
func verdict(r *result.Result) string {
	q, largest := &r.Question, words.Counted(r.MaxSize, "row")
	better := "lower"
	if q.Maximizes() {
		better = "higher"
	}
	switch {
	case r.Status == result.Infeasible:
		return "Infeasible: " + r.Reason + "."
	case r.Status == result.Stopped && !q.HasObjective():
		return fmt.Sprintf("Stopped early: no solution has more than %s.", largest)
	case r.Status == result.Stopped:
		return fmt.Sprintf(
			"Stopped early: no solution has more than %s, and none of the size sought has a total %s than %s.",
			largest, better, words.Number(string(r.Bound)))
	}
	var proven string
	switch {
	case r.Goals != nil && q.AnySize():
		proven = "no solution of any size is better by the goals, in their order"
	case r.Goals != nil && q.Size != "":
		proven = "no solution of this size is better by the goals, in their order"
	case r.Goals != nil:
		proven = "no solution has more rows, and none as large is better by the goals, in their order"
	case !q.HasObjective() && q.Size != "":
		proven = "it has the size asked for, and the largest solution has " + largest
	case !q.HasObjective():
		proven = "no solution has more rows"
	case q.AnySize():
		proven = fmt.Sprintf("no solution of any size has a %s total", better)
	case q.Size != "":
		proven = fmt.Sprintf("no solution of this size has a %s total", better)
	default:
		proven = fmt.Sprintf("no solution has more rows, and none as large has a %s total", better)
	}
	return "Proven optimal: " + proven + r.Accuracy() + "."
}

// asides name what is left short, and what no solution could use.
func asides(a *result.Answer) (lines []string) {
	r := &a.Result
	lines = shortLines(r)
	if len(r.Unreached) > 0 {
		lines = append(lines, "Out of the root's reach: "+words.Listed(r.Unreached, words.Vertex)+".")
	}
	if len(r.Loops) > 0 {
		lines = append(lines, "Set aside as loops: "+words.Listed(r.Loops, "row")+".")
	}
	if a.Unused > 0 {
		lines = append(lines, "Declared by the file, but in no row: "+words.Counted(a.Unused, words.Vertex)+".")
	}
	return lines
}

// Remarks are what a person should be told of an answer, whatever its format.
func Remarks(a *result.Answer) []string {
	if a.Result.Status == result.Optimal {
		return asides(a)
	}
	return slices.Concat([]string{verdict(&a.Result)}, a.Why.Bottleneck, asides(a))
}

// groupOfRows returns each row's tree or forest, or −1; or nil, unless there are several.
func groupOfRows(a *result.Answer) []int32 {
	if len(a.Why.Groups) < 2 {
		return nil
	}
	groupOf := lists.Filled(len(a.Input.Rows), int32(-1))
	for group, rows := range a.Why.Groups {
		for _, row := range rows {
			groupOf[row] = int32(group)
		}
	}
	return groupOf
}
