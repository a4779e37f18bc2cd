package story

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// keyNoun is what the values of some columns are called, for words.Counted: "student", or else by their title.
func keyNoun(t *table.Table, key []int) string {
	if noun := words.Noun(t.Subject(key[0])); noun != "" && len(key) == 1 {
		return noun
	}
	return titleNoun(t, key)
}

// titleNoun guesses nothing: "day+shift combination", `"Away" name` or "column-3 name".
func titleNoun(t *table.Table, key []int) string {
	title := strings.ReplaceAll(words.Short(t.KeyTitle(key)), "/", "-") // a slash would be taken to start the plural
	switch {
	case len(key) > 1:
		return title + " combination"
	case t.IsMatrix && key[0] < 2:
		return [2]string{"matrix row", "matrix column"}[key[0]]
	case t.Header == nil || t.Header[key[0]] == "":
		return "column-" + title + " name"
	case strings.EqualFold(title, "name"):
		return "name"
	}
	return `"` + title + `" name`
}

var (
	workTitle = regexp.MustCompile(`(?i)^(paper|submission|proposal|shift|session|task|job|dut(y|ie)|exam)s?( ?_?id)?$`)
	timeTitle = regexp.MustCompile(`(?i)^(day|weekday|date|week|time)s?$`)
)

// namesWork reports whether a key names work to be covered, such as paper or day+shift. A count on that is what is
// wanted. On anything else, such as reviewer, it may be only a limit.
func namesWork(t *table.Table, key []int) bool {
	titles := slices.DeleteFunc(lists.Map(key, t.Subject), timeTitle.MatchString)
	return len(titles) == 1 && workTitle.MatchString(titles[0])
}

// nodeNoun is what the vertices of a graph are called.
func nodeNoun(t *table.Table, g *table.Graph) string {
	from, to := words.Noun(t.Subject(g.Columns[0])), words.Noun(t.Subject(g.Columns[1]))
	if t.IsMatrix { // whose corner names both ends
		to = from
	}
	if from == to {
		return cmp.Or(to, "node")
	}
	return "node"
}

// named writes "paper P1", or "2 papers (P1, P2)".
func named(names []string, noun string) string {
	if len(names) == 1 {
		return words.Singular(noun) + " " + words.Short(names[0])
	}
	return words.Listed(names, noun)
}

// share writes "all 20 students", or "18 of 20 students".
func share(part, whole int, noun string) string {
	switch {
	case part < whole || whole == 0:
		return fmt.Sprintf("%d of %s", part, words.Counted(whole, noun))
	case whole == 1:
		return "the only " + words.Singular(noun)
	case whole == 2:
		return "both " + words.Plural(noun)
	}
	return "all " + words.Counted(whole, noun)
}

// thereOnly writes "there are only 2 rows", or "there is no row".
func thereOnly(count int, noun string) string {
	if count == 0 {
		return "there is no " + words.Singular(noun)
	}
	return "there " + words.Be(count) + " only " + words.Counted(count, noun)
}

func roomFor(room float64, isTooLittle bool) string {
	switch {
	case room == 0:
		return "no room"
	case isTooLittle:
		return fmt.Sprintf("room for only %.0f", room)
	}
	return fmt.Sprintf("room for %.0f", room)
}

// agree returns the form of a verb that suits a count.
func agree(count int, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

// anyOf writes "Robotics or Vision". Names that could be of another kind too, such as numbers, get their noun.
func anyOf(names []string, noun string) string {
	first, _ := utf8.DecodeRuneInString(names[0])
	if unicode.IsLetter(first) && !strings.ContainsAny(words.Singular(noun), `" `) {
		return either(names)
	}
	return words.Singular(noun) + " " + either(names)
}

// either writes "a, b or c".
func either(names []string) string { return joinedBy(names, " or ") }

func joinedBy(names []string, conjunction string) string {
	last := len(names) - 1
	if last == 0 {
		return words.Short(names[0])
	}
	return words.Some(names[:last], last) + conjunction + words.Short(names[last])
}
