package words

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	// A title's words that say which end of an edge it is, or how its things are told apart.
	qualifier = regexp.MustCompile(`(?i)^(from|to|left|right|src|dst|source|target|head|tail|start|end|` +
		`id|name|no|nr|number|code|unnamed|who|what|where|when|[a-z]|)$`)
	plainWord = regexp.MustCompile(`^[A-Za-z]{3,}$`)
	hissing   = regexp.MustCompile(`(s|x|z|ch|sh)$`)
	endsInY   = regexp.MustCompile(`[^aeiou]y$`)

	irregular = []string{
		"person/people", "child/children", "man/men", "woman/women", "staff member/staff", "vertex/vertices",
		"series/series", "species/species", "alias/aliases", "movie/movies",
	}
)

// Noun makes a noun for [Counted] of a column's title, such as "student/students" of "Student ID". It returns
// nothing for a title such as "from", which names no kind of thing.
func Noun(title string) string {
	const longest = 24
	isSeparator := func(c rune) bool { return strings.ContainsRune(" _-.#:", c) || unicode.IsDigit(c) }
	parts := slices.DeleteFunc(strings.FieldsFunc(title, isSeparator), qualifier.MatchString)
	if len(parts) == 0 || len(title) > longest || !plainWord.MatchString(strings.Join(parts, "")) {
		return ""
	}
	word := strings.ToLower(strings.Join(parts, " "))
	for _, noun := range irregular {
		if word == Singular(noun) || word == Plural(noun) {
			return noun
		}
	}
	switch stem, isPlural := strings.CutSuffix(word, "s"); {
	case strings.HasSuffix(word, "ies"):
		return strings.TrimSuffix(word, "ies") + "y/" + word
	case slices.ContainsFunc([]string{"sses", "xes", "ches", "shes"}, func(end string) bool {
		return strings.HasSuffix(word, end)
	}):
		return strings.TrimSuffix(word, "es") + "/" + word
	case isPlural && !strings.ContainsAny(stem[len(stem)-1:], "sui"):
		return stem + "/" + word
	case hissing.MatchString(word):
		return word + "/" + word + "es"
	case endsInY.MatchString(word):
		return word + "/" + strings.TrimSuffix(word, "y") + "ies"
	}
	return word + "/" + word + "s"
}

// Singular returns a noun's form for one.
func Singular(noun string) string {
	one, _, _ := strings.Cut(noun, "/")
	return one
}

// Plural returns a noun's form for several.
func Plural(noun string) string {
	if _, many, isIrregular := strings.Cut(noun, "/"); isIrregular {
		return many
	}
	return noun + "s"
}

// Qualified puts a word in front of both forms of a noun.
func Qualified(word, noun string) string {
	return word + " " + Singular(noun) + "/" + word + " " + Plural(noun)
}
