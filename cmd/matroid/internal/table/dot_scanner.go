package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// dotToken is a name, a keyword in small letters, or a mark. At the end of the text it is empty.
type dotToken struct {
	text     string
	isName   bool
	isQuoted bool
	line     int
}

func (t dotToken) is(text string) bool { return !t.isName && t.text == text }

// dotScanner cuts DOT into tokens, as Graphviz does. The parser of gonum lacks lists of nodes and
// joined strings, and gives no lines.
type dotScanner struct {
	table *Table
	rest  []byte
	line  int
	token dotToken // the current one
	err   error    // the first; all tokens after it are empty
}

func newDOTScanner(t *Table, text []byte) *dotScanner {
	s := &dotScanner{table: t, rest: text, line: 1}
	s.next()
	return s
}

func (s *dotScanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = s.table.errorOn(s.token.line, "bad DOT: %s", fmt.Sprintf(format, args...))
	}
	s.rest, s.token = nil, dotToken{line: s.token.line}
}

func (s *dotScanner) take(length int) string {
	taken := s.rest[:length]
	s.rest, s.line = s.rest[length:], s.line+bytes.Count(taken, []byte{'\n'})
	return string(taken)
}

func (s *dotScanner) startsWith(text string) bool { return bytes.HasPrefix(s.rest, []byte(text)) }

func (s *dotScanner) skipSpace() {
	for {
		s.take(len(s.rest) - len(bytes.TrimLeft(s.rest, " \t\n\v\f")))
		end := "\n"
		if s.startsWith("/*") {
			s.take(2)
			end = "*/"
		} else if !s.startsWith("//") && !s.startsWith("#") {
			return
		}
		at := bytes.Index(s.rest, []byte(end))
		if at < 0 {
			s.token.line = s.line
			s.fail("a comment opens here, and nothing closes it")
			return
		}
		s.take(at + len(end))
	}
}

var (
	dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}
	// dotValue matches numbers that Graphviz would want in quotes, and that programs write without.
	dotValue   = regexp.MustCompile(`(?i)^([-+]?[\d.]+e[-+]?\d+|[-+]inf(inity)?)\s*[,;\]]`)
	dotEscapes = strings.NewReplacer(`\"`, `"`, "\\\n", "", `\\`, `\\`)
)

func isDOTLetter(b byte) bool { return b == '_' || b >= utf8.RuneSelf || isASCIILetter(rune(b)) }

// next moves on, and returns the token that was current.
func (s *dotScanner) next() dotToken {
	last := s.token
	s.skipSpace()
	s.token = dotToken{line: s.line}
	switch {
	case len(s.rest) == 0:
		s.token.line = last.line
	case s.rest[0] == '"':
		s.scanString()
	case s.rest[0] == '<':
		s.scanHTML()
	case isDOTLetter(s.rest[0]):
		s.scanWord()
	case s.startsWith("--") || s.startsWith("->"):
		s.token.text = s.take(2)
	case strings.IndexByte("{}[];,=:", s.rest[0]) >= 0:
		s.token.text = s.take(1)
	default:
		s.scanNumber(last.is("="))
	}
	return last
}

func (s *dotScanner) scanString() {
	for at := 1; at < len(s.rest); at++ {
		switch s.rest[at] {
		case '\\':
			at++
		case '"':
			s.token.text, s.token.isName, s.token.isQuoted = dotEscapes.Replace(s.take(at + 1)[1:at]), true, true
			return
		}
	}
	s.fail("a quotation mark opens a name here, and none closes it")
}

func (s *dotScanner) scanHTML() {
	depth := 0
	for at, b := range s.rest {
		switch b {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			s.token.text, s.token.isName, s.token.isQuoted = s.take(at+1), true, true
			if s.table.Revises(Reading2, "the brackets of an HTML string are part of it") {
				s.token.text = s.token.text[1:at]
			}
			return
		}
	}
	s.fail("< opens a name here, and no > closes it")
}

func (s *dotScanner) scanWord() {
	length := 0
	for length < len(s.rest) && (isDOTLetter(s.rest[length]) || isDigit(s.rest[length])) {
		length++
	}
	word := s.take(length)
	keyword := strings.ToLower(word)
	isKeyword := slices.Contains(dotKeywords, keyword) && isASCII([]byte(word))
	if isKeyword && (usualKeyword.MatchString(word) ||
		s.table.Revises(Reading2, "a keyword in mixed letter case is a name")) {
		s.token.text = keyword
	} else {
		s.token.text, s.token.isName = word, true
	}
}

// usualKeyword matches the spellings that the first release knew.
var usualKeyword = regexp.MustCompile(`^([A-Z]+|[A-Z]?[a-z]+|([Dd]i|[Ss]ub)Graph)$`)

// scanNumber takes any other character for a mark, which the parser then refuses.
func (s *dotScanner) scanNumber(isValue bool) {
	length := numberLength(s.rest)
	runsOn := length < len(s.rest) && (isDOTLetter(s.rest[length]) || s.rest[length] == '.')
	if isValue && (length == 0 || runsOn) {
		if value := dotValue.FindSubmatch(s.rest); value != nil {
			length, runsOn = len(value[1]), false
		}
	}
	s.token.text, s.token.isName = s.take(max(1, length)), length > 0
	if length > 0 && runsOn {
		s.table.noteOnce("runs into", "the number %s on line %d runs into another name, and they are two, as in Graphviz; "+
			"if they are one, put it in quotes", s.token.text, s.line)
	}
}

// numberLength measures a number with a minus sign and a point at most, at the start of text.
func numberLength(text []byte) (length int) {
	hasPoint, hasDigit := false, false
	for i, b := range text {
		switch {
		case isDigit(b):
			hasDigit = true
		case b == '.' && !hasPoint:
			hasPoint = true
		case b != '-' || i > 0:
			return length
		}
		if hasDigit {
			length = i + 1
		}
	}
	return length
}
