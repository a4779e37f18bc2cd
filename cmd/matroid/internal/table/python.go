package table

import (
	"bytes"
	"iter"
	"regexp"
	"strings"
)

// This file reads what NetworkX prints into an edge list: tuples as names, and a dictionary of
// attributes after each edge.

const openers = "([{"

var (
	// printedGroup matches a tuple, a list, a dictionary, or R's label for a row of a matrix.
	printedGroup     = regexp.MustCompile(`(?m)(^|[ ,;\t|])(\([^\n()]*,|\[[^\n\[\]]*,|\{['"])`)
	endsInAttributes = regexp.MustCompile(`[ ,;\t|]\{(['"].*)?\}$`)
	numpyScalar      = regexp.MustCompile(`^(?:np|numpy)\.\w+\((.*)\)$`)
)

func hasPrintedGroups(sample []byte) bool {
	return bytes.ContainsAny(sample, openers) && printedGroup.Match(sample)
}

// cutsBrackets reports whether some cell opens a bracket that it does not close.
func (r *records) cutsBrackets() bool {
	for i := range len(r.ends) - 1 {
		if at := bytes.IndexAny(r.at(i), openers); at >= 0 && bracketedLength(r.at(i)[at:]) == 0 {
			return true
		}
	}
	return false
}

// bracketedLength returns how much of text lies within the bracket that it starts with. That is
// zero if there is none, or if it does not close soon and on its line.
func bracketedLength(text []byte) int {
	const longest = 1 << 14 // keeps a line of open brackets from taking quadratic time
	if len(text) == 0 || strings.IndexByte(openers, text[0]) < 0 {
		return 0
	}
	for at, depth := range depths(text[:min(len(text), longest)]) {
		if depth == 0 {
			return at + 1
		}
	}
	return 0
}

// depths yields the position of each byte outside Python's strings, and how many brackets are open
// after it. It stops at the end of the line.
func depths(text []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		var quote byte
		depth := 0
		for at := 0; at < len(text) && text[at] != '\n'; at++ {
			switch b := text[at]; {
			case quote != 0 && b == '\\' && at+1 < len(text) && text[at+1] != '\n':
				at++
			case quote != 0 && b == quote:
				quote = 0
			case quote != 0:
			case b == '\'' || b == '"':
				quote = b
			default:
				depth += depthChange(b)
				if !yield(at, depth) {
					return
				}
			}
		}
	}
}

func depthChange(b byte) int {
	switch b {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// parseAttributes returns the keys and values of a dictionary such as {'weight': 4}.
func parseAttributes(cell []byte) (pairs [][2]string, ok bool) {
	if len(cell) == 0 || cell[0] != '{' || bracketedLength(cell) != len(cell) {
		return nil, false
	}
	start, colon := 1, -1
	for at, depth := range depths(cell) {
		switch {
		case depth == 1 && cell[at] == ':' && colon < 0:
			colon = at
		case depth == 1 && cell[at] == ',', depth == 0:
			if colon < 0 {
				return pairs, depth == 0 && len(bytes.TrimSpace(cell[start:at])) == 0
			}
			pairs = append(pairs, [2]string{pythonText(cell[start:colon]), pythonText(cell[colon+1 : at])})
			start, colon = at+1, -1
		}
	}
	return pairs, true
}

var pythonEscapes = strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`)

func pythonText(printed []byte) string {
	text := strings.TrimSpace(string(printed))
	if strings.HasSuffix(text, ")") {
		text = numpyScalar.ReplaceAllString(text, "$1")
	}
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '\'' || text[0] == '"') {
		text = pythonEscapes.Replace(text[1:last])
	}
	return Clean(text)
}

// hasAttributeLists reports whether the first records each end in a dictionary, after two names. Among
// spaces there may seem to be more names, which is then an error.
func (r *records) hasAttributeLists(delimiter byte) bool {
	for record := range min(r.count(), sampleRecords) {
		width := r.width(record)
		if _, ok := parseAttributes(r.cell(record, width-1)); !ok || width < 3 || width > 3 && delimiter != ' ' {
			return false
		}
	}
	return true
}

// readAttributeLists makes from,to and a column for each attribute.
func (t *Table) readAttributeLists(r *records) error {
	edges, columns := make([]attributedEdge, r.count()), attributeColumns{}
	for record := range edges {
		line := int(r.lines[record])
		pairs, ok := parseAttributes(r.cell(record, 2))
		if !ok || r.width(record) != 3 {
			return t.errorOn(line, "an edge needs two names and then its attributes in { }; "+
				"if names hold spaces, write the list with a tab or a comma between them")
		}
		ends := [2]string{string(r.cell(record, 0)), string(r.cell(record, 1))}
		edges[record] = attributedEdge{line, ends, columns.with(nil, pairs)}
		if len(columns.names) > maxAttributes {
			return t.errorOn(line, "there are more than the limit of %d attributes", maxAttributes)
		}
	}
	t.options.Decimal = "point"
	return t.addAttributedEdges(edges, columns.names)
}
