package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

var textFormat = Format{Name: "text", Explains: true, HoldsRemarks: true, Write: writeText}

// The screen that a text report fits.
const (
	screenWidth  = 80
	screenHeight = 24
)

// Paragraphs writes text to the width of the screen.
func Paragraphs(w io.Writer, paragraphs ...string) error { return writeLines(w, wrapAll(paragraphs)) }

func wrapAll(paragraphs []string) (lines []string) {
	for _, paragraph := range paragraphs {
		lines = append(lines, words.Wrap(paragraph, screenWidth)...)
	}
	return lines
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// writeText writes paragraphs around as many of the rows as fit the screen.
func writeText(out Output, a *result.Answer) (note string, err error) {
	var closing []string
	if a.ShowWhy {
		closing = lists.Map(a.Why.Bottleneck, func(paragraph string) string { return "Bottleneck: " + paragraph })
	}
	closing = wrapAll(slices.Concat(closing, asides(a), tieLines(&a.Result), whyLines(a), curveLines(a), topLines(a)))
	lines := wrapAll(slices.Concat([]string{headline(a)}, goalLines(a), []string{verdict(&a.Result)}))

	const frame = 4 // two blank lines, the header, and the shell's prompt
	room := max(1, screenHeight-frame-len(lines)-len(closing))
	for _, section := range [][]string{rowLines(a, room), closing} {
		if len(section) > 0 {
			lines = append(lines, "")
			lines = append(lines, section...)
		}
	}
	return "", writeLines(out, lines)
}

// rowLines shows the chosen rows, or those in conflict, in a header and so many more lines.
func rowLines(a *result.Answer, room int) (lines []string) {
	rows := a.Chosen
	if a.Result.HasNoRows() {
		rows = a.Why.Rows
	}
	shown := len(rows)
	if shown > room {
		shown = room - 1
	}
	if shown > 0 {
		lines = alignColumns(rowCells(a, rows[:shown]))
	}
	if hidden := len(rows) - shown; hidden > 0 {
		lines = append(lines, fmt.Sprintf("… %d of the rows are not shown; --format csv lists them all.", hidden))
	}
	return lines
}

// rowCells returns a header and then the rows, each after its number and any group.
func rowCells(a *result.Answer, rows []int) [][]string {
	t, groupOf := a.Input.Table, groupOfRows(a)
	header := []string{"row"}
	if groupOf != nil {
		header = append(header, "group")
	}
	cells := [][]string{append(header, lists.Map(lists.Range[int](t.Width), t.Title)...)}
	for _, row := range rows {
		numbers := []string{strconv.Itoa(row + 1)}
		if groupOf != nil {
			numbers = append(numbers, strconv.Itoa(int(groupOf[row])+1))
		}
		cells = append(cells, append(numbers, t.Row(row)...))
	}
	return cells
}

// alignColumns writes as many columns as fit the screen, and marks the header if there are more.
func alignColumns(rows [][]string) []string {
	const gap = 2
	lines, used := make([]string, len(rows)), 0
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, uniseg.StringWidth(words.Short(row[column])))
		}
		used += width + gap
		if used >= screenWidth {
			lines[0] += "…"
			break
		}
		for i, row := range rows {
			cell := words.Short(row[column])
			lines[i] += cell + strings.Repeat(" ", width+gap-uniseg.StringWidth(cell))
		}
	}
	return lists.Map(lines, func(line string) string { return strings.TrimRight(line, " ") })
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
		points = append(points, fmt.Sprintf("%d: %s", size, words.Number(string(*curve[size]))))
	}
	return []string{"Best total by size: " + strings.Join(points, ", ") + "."}
}

// topLines gives the first solutions of --top, each by how it differs from the best.
func topLines(a *result.Answer) []string {
	const shown = 5
	r := &a.Result
	count := len(r.Solutions)
	if count == 0 {
		return nil
	}
	opening := words.Counted(count, "solution") + ", best first:"
	if count < r.Question.Top && r.Status == result.Optimal {
		opening = "There " + words.Be(count) + " only " + opening
	}
	lines := []string{opening}
	for i, s := range r.Solutions[:min(shown, count)] {
		change := "the rows above"
		if i > 0 {
			change = fmt.Sprintf("rows in: %s; out: %s", missingFrom(r.Rows, s.Rows), missingFrom(s.Rows, r.Rows))
		}
		if values := wordValues(a.Input, s); values != "" {
			change = values + ", " + change
		}
		lines = append(lines, fmt.Sprintf("%d. %s", i+1, change))
	}
	if count > shown {
		lines = append(lines, "--format json lists them all.")
	}
	return lines
}

// missingFrom names the rows that are not in a sorted list.
func missingFrom(sorted, rows []int) string {
	const shown = 2
	missing := lists.Without(rows, sorted)
	if len(missing) == 0 {
		return "none"
	}
	return words.Some(missing, shown)
}
