package words

import (
	"regexp"
	"strings"
)

// nouns are the kinds of thing that a column's title is known to name. No rule could tell them from titles such as
// Away, Assigned or Mitarbeiter, which have no English plural.
var nouns = strings.Fields(`agent airline airport applicant area author bidder bin building candidate car carrier
	category/categories child/children choice city/cities class/classes client club color colour company/companies
	consumer country/countries course crew customer date day department depot doctor donor driver duty/duties employee
	event exam game gender giver grade group guest hospital host item job judge label layer location machine
	match/matches member mentee mentor month node nurse order owner paper participant partition patient period
	person/people pilot player port position product project proposal pupil rack receiver referee region resident
	reviewer role room round route school seat seminar sensor server session shift site slot speaker station store
	student subject submission supervisor supplier table talk task teacher team topic town truck tutor user van vehicle
	vendor venue vertex/vertices volunteer warehouse week weekday word worker year zone`)

// decorations say which end of an edge a column is, or how its things are told apart, as in from_city or Student ID.
var decorations = regexp.MustCompile(
	`^(from|to|source|target|src|dst|left|right)[ _.-]+|([ _.-]*(id|name|\d+)|[ _.-]+(no\.?|nr\.?|number|code|[ab])| ?#)$`)

// Noun returns the noun for [Counted] that a column's title names, such as "student" for "Student ID", or nothing.
func Noun(title string) string {
	word := decorations.ReplaceAllString(strings.ToLower(title), "")
	for _, noun := range nouns {
		if word == Singular(noun) || word == Plural(noun) {
			return noun
		}
	}
	return ""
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
