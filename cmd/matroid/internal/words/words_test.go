package words

import (
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Counted(1, "row"), "1 row"},
		{Counted(0, "row"), "0 rows"},
		{Counted(2, Vertex), "2 vertices"},
		{There(1, Vertex), "there is 1 vertex"},
		{There(3, "edge"), "there are 3 edges"},
		{Some([]int{4, 5, 6}, 2), "4, 5 and 1 more"},
		{Listed([]string{"a", "b"}, "job"), "2 jobs (a, b)"},
		{Listed([]string{}, "job"), "0 jobs"},
		{Printable("a\x1b[2J\u202e\n東"), `a\x1b[2J\u202e\n東`},
		{PrintableLines("a\tb\nc"), "a\\tb\nc"},
		{Short(strings.Repeat("x", 1000)), strings.Repeat("x", 23) + "…"},
		{Clip("東京都", 6), "東京都"},
		{Clip("東京都", 4), "東…"},
		{Clip("o\u0308o\u0308o\u0308", 2), "o\u0308…"},
		{Number("12.50"), "12.50"},
		{Number("1" + strings.Repeat("0", 50)), "about 1e+50"},
		{strings.Join(Wrap("aa bb  cc toolong", 5), "|"), "aa bb|cc|tool…"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestNoun(t *testing.T) {
	for title, want := range map[string]string{
		"Student ID": "student", "person": "person/people", "shifts": "shift", "city_1": "city/cities", "JobId": "job",
		"Cities": "city/cities", "class": "class/classes", "from town": "town", "Person A": "person/people",
		"Away": "", "Assigned to": "", "Mitarbeiter": "", "team lead": "", "from": "", "name": "", "3": "", "": "",
	} {
		if got := Noun(title); got != want {
			t.Errorf("%q gives %q, want %q", title, got, want)
		}
	}
}
