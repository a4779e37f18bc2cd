package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// Vertex is a noun for [Counted].
const Vertex = "vertex/vertices"

// namesListed is how many names [Listed] gives.
const namesListed = 6

// Counted writes "1 row" or "2 rows". A noun with another plural is given as "vertex/vertices".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + Singular(noun)
	}
	return fmt.Sprintf("%d %s", n, Plural(noun))
}

// Be returns "is" or "are", to suit a count.
func Be(n int) string {
	if n == 1 {
		return "is"
	}
	return "are"
}

// There writes "there is 1 row" or "there are 2 rows".
func There(n int, noun string) string { return "there " + Be(n) + " " + Counted(n, noun) }

// Some writes "a, b and 3 more".
func Some[T string | int](values []T, most int) string {
	return SomeBy(values, most, func(v T) string { return Short(fmt.Sprint(v)) })
}

// SomeBy is [Some] for values that a function names. It names only those that it shows.
func SomeBy[T any](values []T, most int, name func(T) string) string {
	shown := lists.Map(values[:min(most, len(values))], name)
	if len(values) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(values)-most)
	}
	return strings.Join(shown, ", ")
}

// Few is [Some], but gives the last value rather than "and 1 more".
func Few[T string | int](values []T, most int) string {
	if len(values) == most+1 {
		most++
	}
	return Some(values, most)
}

// Listed writes "2 jobs (a, b)".
func Listed[T string | int](values []T, noun string) string {
	if len(values) == 0 {
		return Counted(0, noun)
	}
	return fmt.Sprintf("%s (%s)", Counted(len(values), noun), Few(values, namesListed))
}

// Capital starts a sentence with a capital letter. It is for sentences that start with no name.
func Capital(sentence string) string {
	if sentence == "" || sentence[0] < 'a' || sentence[0] > 'z' {
		return sentence
	}
	return strings.ToUpper(sentence[:1]) + sentence[1:]
}

// Percent writes a share with two digits, and rounds up, so that a gap is never understated.
func Percent(share float64) string {
	const least, slack = 1e-9, 1e-12
	if share == 0 {
		return "0%"
	}
	percent := 100 * max(share, least)
	decimals := max(0, 1-int(math.Floor(math.Log10(percent))))
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Ceil(percent*scale*(1-slack))/scale, 'f', -1, 64) + "%"
}
