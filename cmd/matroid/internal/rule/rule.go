// Package rule reads the forms that --rule and --goal take, and states each rule to the library.
//
// To add a rule, write its kind in a file of its own, and add it to kinds.
package rule

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// kinds lists every rule, in the order of the help.
var kinds = []kind{
	forestKind, pseudoforestKind, removableKind, sparseKind, quotaKind, linearKind, assignableKind, deadlineKind,
	budgetKind, degreeKind, apartKind,
}

// kind is one form of rule.
type kind struct {
	name, form, meaning string
	breach              string // see [Stated]
	arguments           int    // or oneOrMore
	takesKey            bool   // as one more argument
	read                func(r Rule, t *table.Table) (Stated, error)
}

const oneOrMore = 0

// Matroid is a matroid on a table's rows, counted from 0.
type Matroid = matroid.Matroid[int]

// Help lists the forms, one to a line.
func Help() string {
	return strings.Join(lists.Map(kinds, func(k kind) string { return helpLine(k.form, k.meaning) }), "\n")
}

func helpLine(form, meaning string) string { return fmt.Sprintf("  %-26s %s", form, meaning) }

// Rule is one --rule.
type Rule struct {
	Arguments []string
	kind      kind
	text      string
}

// Columns lists the names that may be columns.
func (r Rule) Columns() []string {
	switch r.kind.name {
	case budgetKind.name:
		if r.key() == "" {
			return r.Arguments[:1]
		}
		return slices.Concat(r.Arguments[:1], Range(r.Arguments[1]).Columns(), KeyColumns(r.key()))
	case degreeKind.name:
		return slices.Concat(r.Arguments[:2], Range(r.Arguments[2]).Columns())
	case apartKind.name:
		return slices.Concat(KeyColumns(r.Arguments[0]), KeyColumns(r.key()))
	case quotaKind.name:
		return slices.Concat(r.Arguments, KeyColumns(r.Arguments[0]), Range(r.Arguments[1]).Columns())
	}
	return r.Arguments
}

// key returns the last argument of a rule that may go without it, or nothing.
func (r Rule) key() string {
	if r.kind.takesKey && len(r.Arguments) > r.kind.arguments {
		return r.Arguments[r.kind.arguments]
	}
	return ""
}

// Files lists those that the rule reads.
func (r Rule) Files() []string {
	if r.kind.name == apartKind.name {
		return r.Arguments[1:2]
	}
	return nil
}

// misuse returns an error that shows the right form.
func (r Rule) misuse(format string, args ...any) error {
	return fmt.Errorf("--rule %s: %w; the form is %s", r.text, fmt.Errorf(format, args...), r.kind.form)
}

// syntax matches any text, so that Parse can say what is wrong with it.
var syntax = regexp.MustCompile(`(?s)^\s*(\w*)\s*(\((.*)\))?\s*(.*)$`)

// Parse reads a rule, as far as can be done without the table.
func Parse(text string) (Rule, error) {
	parts := syntax.FindStringSubmatch(text)
	name, parentheses, arguments, rest := parts[1], parts[2], parts[3], parts[4]
	at := slices.IndexFunc(kinds, func(k kind) bool { return strings.EqualFold(k.name, name) })
	if at < 0 {
		return Rule{}, fmt.Errorf("--rule %s: there is no such rule. The rules are:\n%s", text, Help())
	}
	r := Rule{Arguments: table.SplitList(arguments), kind: kinds[at], text: strings.TrimSpace(text)}
	switch {
	case parentheses == "" || rest != "":
		return Rule{}, r.misuse("its arguments go in one pair of parentheses")
	case slices.Contains(r.Arguments, ""):
		return Rule{}, r.misuse("an argument is empty")
	case r.kind.takesKey && len(r.Arguments) == r.kind.arguments+1:
	case r.kind.takesKey && len(r.Arguments) != r.kind.arguments:
		return Rule{}, r.misuse("it takes %s, or one more", words.Counted(r.kind.arguments, "argument"))
	case r.kind.arguments != oneOrMore && len(r.Arguments) != r.kind.arguments:
		return Rule{}, r.misuse("it takes %s", words.Counted(r.kind.arguments, "argument"))
	}
	return r, nil
}
