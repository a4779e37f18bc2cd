package report

import (
	"errors"
	"fmt"
	"io"
	"iter"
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
	width, room := screenWidth, endless
	if out.IsSaved {
		p, width = proseOf(a, screenWidth, endless, lengths{endless, endless}), endless
	} else {
		p = proseForScreen(a)
		room = max(1, screenHeight-frame-p.lines())
	}
	err = errors.Join(writeLines(out, p.opening), writeRows(out, a, width, room))
	if err == nil && len(p.closing) > 0 {
		err = writeLines(out, append([]string{""}, p.closing...))
	}
	return "", err
}

// writeRows shows the chosen rows, or those in conflict, after a blank line, in a header and so many more lines. It
// holds one row at a time, since all together may be far larger than their file.
func writeRows(w io.Writer, a *result.Answer, width, room int) error {
	rows := a.Chosen
	if a.Result.HasNoRows() {
		rows = a.Why.Conflict
	}
	if len(rows) == 0 {
		return nil
	}
	shown := len(rows)
	if shown > room {
		shown = room - 1
	}
	_, err := io.WriteString(w, "\n")
	if err == nil && shown > 0 {
		err = alignColumns(w, rowCells(a, rows[:shown]), width)
	}
	if hidden := len(rows) - shown; err == nil && hidden > 0 {
		_, err = fmt.Fprintf(w, "… %d of the rows are not shown; --save FILE.xlsx or .csv has all.\n", hidden)
	}
	return err
}

// rowCells yields a header and then the first rows. The answer's own columns come right after the number, where
// the edge of the screen cannot cut them off.
func rowCells(a *result.Answer, rows []int) iter.Seq[[]string] {
	t, own := a.Input.Table, a.Story.Columns
	if len(a.Why.Groups) == 1 { // then the tree says nothing
		own = own[1:]
	}
	return func(yield func([]string) bool) {
		more := yield(slices.Concat(titlesWith([]string{"row"}, own), lists.Map(lists.Range[int](t.Width), t.Title)))
		for i := 0; more && i < len(rows); i++ {
			more = yield(slices.Concat([]string{strconv.Itoa(rows[i] + 1)}, ownCells(own, i), t.Row(rows[i])))
		}
	}
}

// alignColumns writes as many columns as fit a width, and marks the header if there are more.
func alignColumns(w io.Writer, rows iter.Seq[[]string], room int) error {
	const gap, widestPadded = 2, 60
	show := words.Short
	if room == endless {
		show = words.Printable
	}
	widthOf := func(cell string) int {
		return min(widestPadded, uniseg.StringWidth(show(cell[:min(len(cell), 16*widestPadded)])))
	}
	var widths []int
	for row := range rows {
		widths = append(widths, make([]int, len(row)-len(widths))...)
		for column, cell := range row {
			widths[column] = max(widths[column], widthOf(cell))
		}
	}
	mark, used := "", 0
	for column, width := range widths {
		if used += width + gap; used >= room {
			mark, widths = "…", widths[:column]
			break
		}
	}
	for row := range rows {
		var line strings.Builder
		for column, width := range widths {
			line.WriteString(show(row[column]))
			line.WriteString(strings.Repeat(" ", gap+width-widthOf(row[column])))
		}
		if _, err := fmt.Fprintln(w, strings.TrimRight(line.String()+mark, " ")); err != nil {
			return err
		}
		mark = ""
	}
	return nil
}
