package calendar

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/matroidkit/internal/lists"
)

// cycle is the names of the weekdays or the months, in several languages.
type cycle struct {
	languages [][]string
	// shortest is the fewest letters to which a name may be cut.
	shortest int
}

var weekdays = cycle{shortest: 2, languages: lists.Map([]string{
	"monday tuesday wednesday thursday friday saturday sunday",
	"montag dienstag mittwoch donnerstag freitag samstag sonntag",
	"lundi mardi mercredi jeudi vendredi samedi dimanche",
	"lunes martes miércoles jueves viernes sábado domingo",
	"lunedì martedì mercoledì giovedì venerdì sabato domenica",
	"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
	"segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado domingo",
}, strings.Fields)}

var months = cycle{shortest: 3, languages: lists.Map([]string{
	"january february march april may june july august september october november december",
	"januar februar märz april mai juni juli august september oktober november dezember",
	"janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
	"enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
	"gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
	"januari februari maart april mei juni juli augustus september oktober november december",
	"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
}, strings.Fields)}

// placeIn returns the place of the one name in a language that starts with the word, or −1.
func (c cycle) placeIn(language []string, word string) int {
	word = strings.ToLower(strings.TrimSuffix(word, "."))
	starts := func(name string) bool { return strings.HasPrefix(name, word) }
	if utf8.RuneCountInString(word) < c.shortest || lists.Count(language, starts) != 1 {
		return -1
	}
	return slices.IndexFunc(language, starts)
}

// placeOf is placeIn for the first language that has the word.
func (c cycle) placeOf(word string) int {
	if places := c.places([]string{word}); places != nil {
		return int(places[0])
	}
	return -1
}

func (c cycle) has(word string) bool { return c.placeOf(word) >= 0 }

// places returns nil unless one language has all the words.
func (c cycle) places(words []string) []int64 {
	for _, language := range c.languages {
		isUnknown := func(word string) bool { return c.placeIn(language, word) < 0 }
		if !slices.ContainsFunc(words, isUnknown) {
			return lists.Map(words, func(word string) int64 { return int64(c.placeIn(language, word)) })
		}
	}
	return nil
}
