package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
)

// readAnyFile tells a workbook from text.
func (t *Table) readAnyFile(raw []byte) error {
	switch {
	case bytes.HasPrefix(raw, []byte(zipMagic)):
		return t.readWorkbook(raw)
	case bytes.HasPrefix(raw, []byte(oldExcelMagic)):
		return t.errorf("it is a workbook in the old format, or has a password; without any password, %s", saveAdvice)
	case t.options.Sheet != "":
		return t.errorf("it is no .xlsx workbook, and so has no sheet %q; leave that out", t.options.Sheet)
	}
	text, err := t.plainText(raw)
	if err != nil {
		return err
	}
	saved := t.savedText(text) // before the text is overwritten
	return t.preferCopy(saved, t.readAnyFormat(text))
}

// readAnyFormat tells the format from the text. What only looks like another format goes to that
// format's reader too, whose error says more than a table of its lines would.
//
// The plain tests are those of the first release, and must stay as they are: whatever they miss, it
// read as a table.
func (t *Table) readAnyFormat(text []byte) error {
	switch {
	case isMatrixMarket(text):
		return t.readMatrixMarket(text)
	case isPlainlyDIMACS(text):
		return t.readDIMACS(text)
	case plainlyDOT.Match(text[:min(len(text), 1<<16)]):
		return t.readDOT(text)
	case t.options.Delimiter != "":
		return t.readDelimited(text)
	}
	read := t.readerOfLookalike(text)
	if read == nil || !t.Revises(Reading2, "the file is delimited text") {
		return t.readDelimited(text)
	}
	if err := read(text); err != nil {
		return fmt.Errorf("%w; if it is a plain table, say --delimiter", err)
	}
	return nil
}

func (t *Table) readerOfLookalike(text []byte) func(text []byte) error {
	refuse := func(reason string) func([]byte) error {
		return func([]byte) error { return t.errorf("%s", reason) }
	}
	lines := dataLines(firstLines(text, true))
	asksForColumns := slices.ContainsFunc(t.options.Wanted, func(name string) bool { return name != "" })
	switch {
	case startsLikeDOT(text):
		return t.readDOT
	case looksLikeDIMACS(lines):
		return t.readDIMACS
	case len(lines) == 0:
		return nil
	case isBracketed(lines):
		return t.readBracketed
	case isOtherLiteral(lines):
		return refuse("it looks like JSON or a program's list in [ ], and is no plain matrix of numbers; save it as CSV")
	case !asksForColumns && allMatch(lines, bareDOTEdges):
		return refuse("it looks like the edges of a DOT graph; put them within digraph { } or graph { }")
	}
	return nil
}

// dataLines returns the lines that are neither blank nor comments, trimmed.
func dataLines(sample []byte) (lines [][]byte) {
	for line := range bytes.Lines(sample) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != '#' && line[0] != '%' {
			lines = append(lines, line)
		}
	}
	return lines
}

func allMatch(lines [][]byte, pattern *regexp.Regexp) bool {
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(line []byte) bool { return !pattern.Match(line) })
}
