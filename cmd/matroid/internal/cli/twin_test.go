package cli

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

// cellForm is a number format, with a way to draw a stored value and the text that a spreadsheet shows of it.
type cellForm struct {
	code string
	draw func(r *rand.Rand) (stored float64, shown string)
}

// amounts have so many decimals, and show by one pattern for each sign.
func amounts(code string, decimals int, positive, negative string) cellForm {
	return cellForm{code, func(r *rand.Rand) (float64, string) {
		whole := float64(r.IntN(400_000) - 100_000)
		value := whole / math.Pow10(decimals)
		digits := strconv.FormatFloat(math.Abs(value), 'f', decimals, 64)
		if strings.Contains(code, "#,##") {
			digits = message.NewPrinter(language.English).Sprintf("%."+strconv.Itoa(decimals)+"f", math.Abs(value))
		}
		pattern := positive
		if value < 0 {
			pattern = negative
		}
		if strings.Contains(code, "0%") {
			value = whole / math.Pow10(decimals+2)
		}
		return value, strings.Replace(pattern, "N", digits, 1)
	}}
}

// moments fall on any minute of a few weeks, whatever of that shows.
func moments(code, layout string) cellForm {
	return cellForm{code, func(r *rand.Rand) (float64, string) {
		minutes := r.IntN(16 * 24 * 60)
		moment := time.Date(2027, time.March, 13, 0, minutes, 0, 0, time.UTC) // from the 13th, so no day could be a month
		return 46459 + float64(minutes)/(24*60), moment.Format(layout)
	}}
}

var amountForms = []cellForm{
	amounts("General", 0, "N", "-N"), amounts("General", 3, "N", "-N"), amounts("0.00", 2, "N", "-N"),
	amounts("#,##0.00", 2, "N", "-N"), amounts("#,##0.00_);[Red](#,##0.00)", 2, "N", "(N)"),
	amounts(`"£"#,##0.00`, 2, "£N", "-£N"), amounts(`"$"#,##0_);\("$"#,##0\)`, 0, "$N", "($N)"),
	amounts(`_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`, 2, "$ N", "$ (N)"),
	amounts(`#,##0.00\ [$€-407]`, 2, "N €", "-N €"), amounts(`[$CHF]\ 0.00`, 2, "CHF N", "-CHF N"),
	amounts(`0.00\ "kr."`, 2, "N kr.", "-N kr."), amounts(`[$R-1C09]\ 0.00`, 2, "R N", "-R N"),
	amounts("0%", 0, "N%", "-N%"), amounts("0.00%", 2, "N%", "-N%"), amounts(`0.0"%"`, 1, "N%", "-N%"),
	amounts(`0.0\ \d\a\y\s`, 1, "N days", "-N days"), amounts(`0" min"`, 0, "N min", "-N min"),
	amounts("[Blue][>=0]0.0;[Red]-0.0", 1, "N", "-N"),
	{"0.00E+00", func(r *rand.Rand) (float64, string) {
		shown := fmt.Sprintf("%d.%02dE%+03d", 1+r.IntN(9), r.IntN(100), r.IntN(9)-4)
		return sample.Must(strconv.ParseFloat(shown, 64)), shown
	}},
	{"[h]:mm", func(r *rand.Rand) (float64, string) {
		minutes := r.IntN(3000)
		return float64(minutes) / (24 * 60), fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
	}},
	moments("h:mm", "15:04"), moments("hh:mm:ss", "15:04:05"), moments("h:mm AM/PM", "3:04 PM"),
}

var dateForms = []cellForm{
	moments("yyyy-mm-dd", time.DateOnly), moments("dd/mm/yyyy", "02/01/2006"), moments("m/d/yy", "1/2/06"),
	moments("d-mmm-yy", "2-Jan-06"), moments("[$-F800]dddd, mmmm d, yyyy", "Monday, January 2, 2006"),
	moments("dd.mm.yyyy hh:mm", "02.01.2006 15:04"),
}

var codeForm = cellForm{"00000", func(r *rand.Rand) (float64, string) {
	code := r.IntN(4)
	return float64(code), fmt.Sprintf("%05d", code)
}}

func pick[T any](r *rand.Rand, values []T) T { return values[r.IntN(len(values))] }

// writeTwins saves one random table as twin.xlsx and twin.csv. It returns the columns of the latter.
func writeTwins(t *testing.T, r *rand.Rand) (shown [][]string) {
	forms := []cellForm{codeForm, pick(r, dateForms), pick(r, amountForms), pick(r, amountForms), pick(r, amountForms)}
	header := []string{"who", "code", "day", "cost", "other", "unused"}
	book, lines := excelize.NewFile(), [][]string{header}
	failures := []error{book.SetSheetRow("Sheet1", "A1", &header)}
	for row := range 8 + r.IntN(8) {
		line := []string{pick(r, []string{"Ann", "Bo", "1.10", "1.1", "-Cy", "Dö"})}
		failures = append(failures, book.SetCellStr("Sheet1", fmt.Sprint("A", row+2), line[0]))
		for column, form := range forms {
			stored, text := form.draw(r)
			place := fmt.Sprintf("%c%d", 'B'+column, row+2)
			style := sample.Must(book.NewStyle(&excelize.Style{CustomNumFmt: &form.code}))
			failures = append(failures, book.SetCellFloat("Sheet1", place, stored, -1, 64),
				book.SetCellStyle("Sheet1", place, place, style))
			line = append(line, text)
		}
		lines = append(lines, line)
	}
	var text strings.Builder
	failures = append(failures, book.SaveAs("twin.xlsx"), csv.NewWriter(&text).WriteAll(lines))
	if err := errors.Join(append(failures, os.WriteFile("twin.csv", []byte(text.String()), 0o600))...); err != nil {
		t.Fatal(err)
	}
	return lists.Map(lists.Range[int](len(header)), func(column int) []string {
		return lists.Map(lines[1:], func(line []string) string { return line[column] })
	})
}

// figures are what a question decides.
type figures struct {
	Status string
	Rows   []int
	Weight json.Number
	Goals  []json.RawMessage
}

func figuresFrom(t *testing.T, args ...string) (f figures) {
	t.Helper()
	got := run("", append(args, "--format", "json")...)
	if err := json.Unmarshal([]byte(got.out), &f); err != nil {
		t.Fatalf("%q: %s\n%s", args, got.err, saved(strings.Replace(args[1], ".xlsx", ".csv", 1)))
	}
	return f
}

func seedCount(all int) uint64 {
	if testing.Short() {
		return uint64(all / 10)
	}
	return uint64(all)
}

func TestAWorkbookGivesWhatItsCSVGives(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range seedCount(100) {
		r := sample.Seeded(seed)
		shown := writeTwins(t, r)
		for _, flags := range [][]string{
			{"--edge", "who,day", "--minimize", "cost", "--goal", "max(other)"},
			{"--edge", "who,code", "--per-right", "3", "--maximize", "other", "--forbid", "cost>" + pick(r, shown[3])},
			{"--per-left", "9", "--per-right", "9", "--forbid", "day<" + pick(r, shown[2]), "--forbid", "code=" + shown[1][0]},
			{"--per-left", "9", "--per-right", "9", "--forbid", "day=" + shown[2][0], "--forbid", "other=" + shown[4][1]},
		} {
			flags = append(flags, "--header", "yes")
			want := figuresFrom(t, append([]string{"match", "twin.csv"}, flags...)...)
			if diff := cmp.Diff(want, figuresFrom(t, append([]string{"match", "twin.xlsx"}, flags...)...)); diff != "" {
				t.Fatalf("seed %d, %q (-CSV +workbook):\n%s\n%s", seed, flags, diff, saved("twin.csv"))
			}
		}
	}
}

// awkwardTexts each look like something else to a spreadsheet, or to a reader that guesses.
var awkwardTexts = []string{
	"1.10", "1.1", "2E10", "20000000000", "007", "7", "555 123 456", "+44", "-x", "'-x", "'a", "a", "=1+1", "@b", "#1",
	"%", "Total", "a;b", "a,b", `say "a"`, "a\nb", "TRUE", "1/2", "10-11-12", "_x0041_", "1234567890123456789", "-", "Zoë",
}

// writeAwkward saves a table whose rows differ in some column other than the first.
func writeAwkward(t *testing.T, r *rand.Rand, hasHeader bool) (lines [][]string) {
	weights := pick(r, append([]cellForm{{draw: func(r *rand.Rand) (float64, string) {
		return 0, fmt.Sprintf("%s%d:%02d", pick(r, []string{"", "-"}), 1+r.IntN(30), r.IntN(60))
	}}}, amountForms...))
	dates, extra, codes := pick(r, dateForms), pick(r, amountForms), awkwardTexts[r.IntN(8):][:1+r.IntN(4)]
	for _, name := range lists.Pick(awkwardTexts, r.Perm(len(awkwardTexts))[:4+r.IntN(10)]) {
		_, weight := weights.draw(r)
		_, date := dates.draw(r)
		_, unused := extra.draw(r)
		tick := pick(r, []string{"", "x"})
		lines = append(lines, []string{pick(r, awkwardTexts), name, weight, date, unused, pick(r, codes), tick})
	}
	var text strings.Builder
	if hasHeader {
		text.WriteString("group,name,cost,day,note,note,tick\n")
	}
	for _, line := range lines {
		quoted := lists.Map(line, func(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` })
		text.WriteString(strings.Join(quoted, ",") + "\n")
	}
	if err := os.WriteFile("in.csv", []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return lines
}

func TestWhatIsSavedCanBeReadAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range seedCount(100) {
		r := sample.Seeded(seed)
		header := pick(r, []string{"yes", "yes", "no"})
		lines := writeAwkward(t, r, header == "yes")
		ask := func(path string, flags ...string) []string {
			return append([]string{"solve", path, "--rule", "quota(1,1)", "--header", header, "--all-rows"}, flags...)
		}
		size := strconv.Itoa(1 + r.IntN(2))
		first := figuresFrom(t, ask("in.csv", "--minimize", "3", "--size", size, "--save", "a.csv", "--save", "a.xlsx")...)
		for _, path := range []string{"a.csv", "a.xlsx"} {
			kept := figuresFrom(t, ask("in.csv", "--size", size, "--goal", "keep("+path+")", "--goal", "max(3)")...)
			again := figuresFrom(t, ask(path, "--minimize", "3", "--decimal", "point")...)
			if !slices.Equal(kept.Rows, first.Rows) || string(kept.Goals[0]) != size || again.Weight != first.Weight {
				t.Fatalf("seed %d, %s: first %+v, kept %+v, again %+v\n%s", seed, path, first, kept, again, saved("in.csv"))
			}
		}
		book := sample.Must(excelize.OpenFile("a.xlsx"))
		cells := sample.Must(book.GetRows("Chosen"))
		for i, row := range first.Rows {
			want, got := lines[row-1], cells[len(cells)-len(first.Rows)+i]
			isSame := func(column int) bool { // in a file without -x, '-x is that with its guard
				return want[column] == got[column] || want[column] == "'-x" && got[column] == "-x"
			}
			if !isSame(0) || !isSame(1) || !isSame(5) {
				t.Fatalf("seed %d: %q is saved as %q", seed, want, got)
			}
		}
	}
}
