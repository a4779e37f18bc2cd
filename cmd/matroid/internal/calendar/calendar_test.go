package calendar

import (
	"strings"
	"testing"
	"time"

	"example.com/matroidkit/internal/lists"
)

func TestParse(t *testing.T) {
	const day, morning = "2027-03-05 00:00:00", "2027-03-05 09:07:00"
	for text, want := range map[string]string{
		"2027-03-05": day, "2027/3/5": day, "05/03/2027": day, "5.3.2027": day, "05.03.27": day, "5-3-27": day,
		"5 Mar 2027": day, "05-Mar-27": day, "5. März 2027": day, "March 5th, 2027": day, "Fri, 5 March 2027": day,
		"Fri 05/03/2027": day, "2027-03-05T09:07Z": morning, "5/3/2027 9:07:00 AM GMT+1": morning,
		"5 Mar 2027, 9:07 p.m.": "2027-03-05 21:07:00", "31/12/69": "1969-12-31 00:00:00",
		"03/15/2027": "", "29/02/2027": "", "1.2.10": "", "2027-03": "", "1/2": "", "5 Mat 2027": "", "20270305": "",
		"5/3/2027 25:00": "", "9:07": "", "": "",
	} {
		got := ""
		if d, ok := Parse(text, DayFirst); ok {
			got = d.Time.Format(time.DateTime)
		}
		if got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestSorted(t *testing.T) {
	for names, want := range map[string]string{
		"Wed|Mon|Tue":                      "Mon|Tue|Wed",
		"Sun|Mon|Tue":                      "Sun|Mon|Tue",
		"Sunday|Friday|Monday":             "Monday|Friday|Sunday",
		"Do|Mo|Mi":                         "Mo|Mi|Do",
		"Tue late|Mon late|Tue early":      "Mon late|Tue late|Tue early",
		"Mar|Jan|Feb":                      "Jan|Feb|Mar",
		"Nov|Dec|Jan":                      "Nov|Dec|Jan",
		"1 PM|2 PM":                        "",
		"1:00 PM|9:00 AM":                  "9:00 AM|1:00 PM",
		"01/02/2027|31/01/2027":            "31/01/2027|01/02/2027",
		"02/01/2027|01/31/2027":            "01/31/2027|02/01/2027",
		"01/02/2027|12/01/2027|11/01/2027": "11/01/2027|12/01/2027|01/02/2027",
		"2 Feb|30 Jan":                     "30 Jan|2 Feb",
		"30 Dec|2 Jan":                     "",
		"Mon|Ada":                          "",
	} {
		list := strings.Split(names, "|")
		if got := strings.Join(lists.Pick(list, Sorted(list)), "|"); got != want {
			t.Errorf("%s is sorted as %q, want %q", names, got, want)
		}
	}
}
