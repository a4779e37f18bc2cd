// Package words makes names safe to show, and puts counts and lists into English.
package words

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Printable escapes whatever could steer a terminal or reorder the text around it.
func Printable(text string) string {
	var out strings.Builder
	for _, c := range text {
		if (c < ' ' || c > '~') &&
			unicode.In(c, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control, unicode.Noncharacter_Code_Point) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

// PrintableLines is Printable, but for line feeds.
func PrintableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	return strings.Join(lines, "\n")
}

// Short returns a name fit to be shown among others.
func Short(name string) string {
	const width, mostBytes = 24, 400 // a huge cell is cut before it is measured
	return Clip(Printable(name[:min(len(name), mostBytes)]), width)
}

// Number keeps a total from flooding the screen.
func Number(text string) string {
	const width = 40
	if value, err := strconv.ParseFloat(text, 64); len(text) > width && err == nil {
		return "about " + strconv.FormatFloat(value, 'g', -1, 64)
	}
	return Clip(text, width)
}

// Clip cuts text to a width in screen columns, between characters, and marks the cut.
func Clip(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	end := 0
	clusters := uniseg.NewGraphemes(text)
	for clusters.Next() {
		width -= clusters.Width()
		if width < 1 { // the mark takes a column
			break
		}
		_, end = clusters.Positions()
	}
	return text[:end] + "…"
}

// Wrap breaks a paragraph into printable lines of at most a width.
func Wrap(paragraph string, width int) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(Printable(paragraph)) {
		word = Clip(word, width)
		switch {
		case line == "":
			line = word
		case uniseg.StringWidth(line+" "+word) <= width:
			line += " " + word
		default:
			lines = append(lines, line)
			line = word
		}
	}
	return append(lines, line)
}

// ShellQuoted returns text as one word of a shell's command line.
func ShellQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
