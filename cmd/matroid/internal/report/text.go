package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

var textFormat = Format{Name: "text", Extension: "txt", Explains: true, HoldsRemarks: true, Write: writeText}

// The screen that a text report fits.
const (
	screenWidth  = 80
	screenHeight = 24
	// frame is two blank lines, the header of the rows, and the shell's prompt.
	frame = 4
	// endless stands for the size of a saved report.
	endless = math.MaxInt32 / 4
)

// Paragraphs writes text to the width of the screen.
func Paragraphs(w io.Writer, paragraphs ...string) error {
	return writeLines(w, wrapAll(paragraphs, screenWidth))
}

func wrapAll(paragraphs []string, width int) (lines []string) {
	for _, paragraph := range paragraphs {
		lines = append(lines, words.Wrap(paragraph, width)...)
	}
	return lines
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// prose is the lines of a report before its rows and after them.
type prose struct{ opening, closing []string }

func (p prose) lines() int { return len(p.opening) + len(p.closing) }

// proseOf gives each roll at most so many lines.
func proseOf(a *result.Answer, width, perRoll int, shown lengths) prose {
	var summary []string
	if a.Story.Spread != nil {
		summary = append(summary, strings.Join(a.Story.Spread, " "))
	}
	summary = slices.Concat(summary, a.Story.Budgets, goalLines(a), []string{verdict(a)})
	return prose{
		slices.Concat(words.Wrap(headline(a), width), leadLines(a, width, perRoll), wrapAll(summary, width)),
		wrapAll(slices.Concat(reasons(a), asides(a), followUps(a, shown)), width),
	}
}

// proseForScreen shortens the lists of names, and then the answers to further questions, until there is room
// for a few rows. If even the shortest is too long, the screen scrolls.
func proseForScreen(a *result.Answer) (p prose) {
	const fewestRows, fewestPerRoll = 3, 2
	room := screenHeight - frame - min(fewestRows, len(a.Chosen))
	for _, shown := range []lengths{{5, 4}, {5, 2}, {3, 1}, {2, 1}} {
		for perRoll := room; perRoll >= fewestPerRoll; perRoll-- {
			p = proseOf(a, screenWidth, perRoll, shown)
			if p.lines() <= room {
				return p
			}
		}
	}
	return p
}

// writeText writes paragraphs around as many of the rows as fit the screen, or around all if it is saved.
func writeText(out Output, a *result.Answer) (note string, err error) {
	var p prose
	var rows []string
	if out.IsSaved {
		p = proseOf(a, screenWidth, endless, lengths{endless, endless})
		rows = rowLines(a, endless, endless)
	} else {
		p = proseForScreen(a)
		rows = rowLines(a, screenWidth, max(1, screenHeight-frame-p.lines()))
	}
	lines := p.opening
	for _, section := range [][]string{rows, p.closing} {
		if len(section) > 0 {
			lines = append(append(lines, ""), section...)
		}
	}
	return "", writeLines(out, lines)
}

// rowLines shows the chosen rows, or those in conflict, in a header and so many more lines.
func rowLines(a *result.Answer, width, room int) (lines []string) {
	rows := a.Chosen
	if a.Result.HasNoRows() {
		rows = a.Why.Conflict
	}
	shown := len(rows)
	if shown > room {
		shown = room - 1
	}
	if shown > 0 {
		lines = alignColumns(rowCells(a, rows[:shown]), width)
	}
	if hidden := len(rows) - shown; hidden > 0 {
		lines = append(lines, fmt.Sprintf("… %d of the rows are not shown; --save FILE.xlsx or .csv has all.", hidden))
	}
	return lines
}

// rowCells returns a header and then the first rows. The answer's own columns come right after the number, where
// the edge of the screen cannot cut them off.
func rowCells(a *result.Answer, rows []int) [][]string {
	t, own := a.Input.Table, a.Story.Columns
	if len(a.Why.Groups) == 1 { // then the tree says nothing
		own = own[1:]
	}
	titles := lists.Map(own, func(c result.Column) string { return c.Title })
	cells := [][]string{slices.Concat([]string{"row"}, titles, lists.Map(lists.Range[int](t.Width), t.Title))}
	for i, row := range rows {
		cells = append(cells, slices.Concat([]string{strconv.Itoa(row + 1)}, ownCells(own, i), t.Row(row)))
	}
	return cells
}

// alignColumns writes as many columns as fit a width, and marks the header if there are more.
func alignColumns(rows [][]string, room int) []string {
	const gap, widestPadded = 2, 60
	show := words.Short
	if room == endless {
		show = words.Printable
	}
	lines, used := make([]string, len(rows)), 0
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, min(widestPadded, uniseg.StringWidth(show(row[column]))))
		}
		used += width + gap
		if used >= room {
			lines[0] += "…"
			break
		}
		for i, row := range rows {
			cell := show(row[column])
			lines[i] += cell + strings.Repeat(" ", gap+max(0, width-uniseg.StringWidth(cell)))
		}
	}
	return lists.Map(lines, func(line string) string { return strings.TrimRight(line, " ") })
}
