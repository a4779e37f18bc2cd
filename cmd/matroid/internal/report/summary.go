package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file has the sentences that every format for people uses.

// headline says what was achieved.
func headline(a *result.Answer) string {
	r, in := &a.Result, a.Input
	switch {
	case len(in.Rows) == 0 && !r.HasNoRows() && a.Story.Lead == nil:
		return "The file has no row to choose."
	case r.Weight == "":
		return a.Story.Headline + "."
	}
	return a.Story.Headline + ", " + in.Goals[0].Word(json.RawMessage(r.Weight)) + "."
}

// rollLines writes a roll in at most so many lines of a width, and never breaks a line within a name.
func rollLines(roll result.Roll, width, most int) []string {
	if roll.Names == nil {
		return words.Wrap(roll.Opening+".", width)
	}
	const longestName, roomForRest = 60, 50
	lines := words.Wrap(roll.Opening+":", width)
	most += len(lines) - 1
	for i, name := range roll.Names {
		last := &lines[len(lines)-1]
		name = words.Clip(words.Printable(name[:min(len(name), 8*longestName)]), longestName) + ","
		fits := func(room int) bool { return uniseg.StringWidth(*last+" "+name) <= room }
		rest := roll.Names[i:]
		switch {
		case len(lines) < most && !fits(width):
			lines = append(lines, name)
		case len(lines) < most || fits(width-roomForRest) || len(rest) < width && fitsAll(*last, rest, width):
			*last += " " + name
		default:
			*last = words.Clip(*last, width-roomForRest) + fmt.Sprintf(" and %d more; --save FILE.txt names all.", len(rest))
			return lines
		}
	}
	lines[len(lines)-1] = strings.TrimSuffix(lines[len(lines)-1], ",") + "."
	return lines
}

func fitsAll(line string, names []string, width int) bool {
	return uniseg.StringWidth(line+" "+words.Printable(strings.Join(names, ", "))+".") <= width
}

// leadLines gives each roll at most so many lines.
func leadLines(a *result.Answer, width, most int) (lines []string) {
	for _, roll := range a.Story.Lead {
		lines = append(lines, rollLines(roll, width, most)...)
	}
	return lines
}

// verdict says what is proven, and what demand is not met.
func verdict(a *result.Answer) string {
	r, s := &a.Result, &a.Story
	largest := words.Counted(r.MaxSize, s.Noun)
	stopped := "Stopped early"
	if a.Gap != "" {
		stopped += ", with " + a.Gap
	}
	switch {
	case r.Status == result.Infeasible && s.Unmet != "" && r.Question.ExactSize() <= r.MaxSize:
		return s.Unmet
	case r.Status == result.Infeasible:
		return strings.TrimSpace("Infeasible: " + r.Reason + ". " + s.Advice)
	case r.Status == result.Stopped && !r.Question.HasObjective():
		return fmt.Sprintf("%s: no solution has more than %s.", stopped, largest)
	case r.Status == result.Stopped:
		return fmt.Sprintf(
			"%s: no solution has more than %s, and none of the size sought has a total %s than %s.",
			stopped, largest, better(&r.Question), a.Input.Weights.Show(r.Bound))
	}
	return "Proven optimal: " + proven(a) + r.Accuracy() + "."
}

func better(q *result.Question) string {
	if q.Maximizes() {
		return "higher"
	}
	return "lower"
}

func proven(a *result.Answer) string {
	r, q := &a.Result, &a.Result.Question
	beats := ""
	if r.Goals != nil {
		beats = "is better by the goals, in their order"
	} else if q.HasObjective() {
		beats = "has a " + better(q) + " total"
	}
	isLargest := cmp.Or(a.Story.Proven, "no solution has more "+words.Plural(a.Story.Noun))
	switch {
	case q.AnySize():
		return "no solution of any size " + beats
	case q.Size != "" && beats != "":
		return "no solution of this size " + beats
	case q.Size != "" && a.IsSearched():
		return "it has the size asked for"
	case q.Size != "":
		return "it has the size asked for, and the largest solution has " + words.Counted(r.MaxSize, a.Story.Noun)
	case beats == "":
		return isLargest
	case a.Story.Proven != "":
		return isLargest + ", and no solution as large " + beats
	}
	return isLargest + ", and none as large " + beats
}

// reasons say why the answer falls short, and what would help.
func reasons(a *result.Answer) (paragraphs []string) {
	if causes := a.Story.Causes; causes != nil {
		paragraphs = append(paragraphs, "Why: "+strings.Join(causes, " "))
	}
	if hints := a.Story.Hints; hints != nil {
		paragraphs = append(paragraphs, "What would help: "+strings.Join(hints, "; or ")+".")
	}
	return paragraphs
}

// asides name what no solution could use.
func asides(a *result.Answer) (lines []string) {
	if loops := a.Result.Loops; len(loops) > 0 {
		lines = append(lines, "Set aside as loops: "+words.Listed(loops, "row")+".")
	}
	if t := a.Input.Table; a.Unused > 0 && !t.HasLabels() {
		noun := words.Vertex
		if t.IsMatrix && a.Picture.Graph.Lefts > 0 {
			noun = "matrix row or column/matrix rows and columns"
		}
		lines = append(lines, "Declared by the file, but in no row: "+words.Counted(a.Unused, noun)+".")
	}
	return lines
}

// Remarks are what a person should be told of an answer, whatever its format.
func Remarks(a *result.Answer) []string {
	const width, mostLines = 240, 1
	if !a.HasRemarks() {
		if unreached := a.Result.Unreached; unreached != nil {
			return append(asides(a), "Out of the root's reach: "+words.Listed(unreached, words.Vertex)+".")
		}
		return asides(a)
	}
	remarks := slices.Concat([]string{headline(a)}, leadLines(a, width, mostLines))
	if a.Result.Status != result.Optimal {
		remarks = append(remarks, verdict(a))
	}
	return slices.Concat(remarks, reasons(a), asides(a))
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
