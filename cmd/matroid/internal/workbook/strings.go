package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"example.com/matroidkit/internal/lists"
)

// lookUpStrings gives the cells their shared strings. It keeps only those in use, each once, and parses none after
// the last of them.
func (b *Book) lookUpStrings(rows []Row) error {
	var used []int
	eachShared(rows, func(_ *Cell, number int) { used = append(used, number) })
	slices.Sort(used)
	used = slices.DeleteFunc(slices.Compact(used), func(number int) bool { return number < 0 })
	texts, err := b.readStrings(used)
	eachShared(rows, func(c *Cell, number int) {
		c.Kind, c.Value = LostText, ""
		if at, ok := slices.BinarySearch(used[:len(texts)], number); ok {
			c.Kind, c.Value = Text, texts[at]
		}
	})
	return err
}

func eachShared(rows []Row, visit func(c *Cell, number int)) {
	for _, row := range rows {
		for i := range row.Cells {
			if c := &row.Cells[i]; c.Kind == sharedText {
				number, _ := strconv.Atoi(strings.TrimSpace(c.Value))
				visit(c, number)
			}
		}
	}
}

// readStrings returns the shared strings with some ascending numbers, as far as the workbook has them.
func (b *Book) readStrings(numbers []int) (texts []string, _ error) {
	s, number := newScanner(b.strings), 0
	for element := range s.elements() {
		if len(texts) == len(numbers) {
			break
		}
		if element.Name.Local != "si" {
			continue
		}
		if number == numbers[len(texts)] {
			texts = append(texts, s.richText())
		}
		number++
	}
	s.skipRest()
	return texts, s.err
}

var escapes = regexp.MustCompile(`(_x[[:xdigit:]]{4}_)+`)

// Unescape decodes the likes of _x000D_, each of which is one unit of UTF-16 (the type ST_Xstring).
func Unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		return string(utf16.Decode(lists.Map(strings.Split(run, "_x")[1:], func(digits string) uint16 {
			unit, _ := strconv.ParseUint(digits[:4], 16, 16)
			return uint16(unit)
		})))
	})
}
