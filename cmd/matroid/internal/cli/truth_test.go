package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/matroidkit/internal/sample"
)

// misread holds files that a release read wrongly or reported falsely, among its pinned results.
const misread = "../../testdata/format-1-reading-2"

var truthFiles = map[string]string{
	"late.csv":    "person,day,shift\nAda,Mon,early\nBo,Mon,late\nAda,Tue,early\n",
	"turned.csv":  "shift,day,need\nearly,Mon,1\nlate,Mon,0\nearly,Tue,1\n",
	"pool.csv":    "id,sex,age\na,f,65+\nb,m,65+\nc,m,young\n",
	"sexes.csv":   "sex,min,max\nf,1,1\nm,1,1\n",
	"ages.csv":    "age,min,max\n65+,1,1\nyoung,0,2\n",
	"twice.csv":   "team,cap,cap\nx,1,2\nx,1,2\n",
	"pandas.csv":  ",most\n1,2\n2,0\n3,1\n",
	"staff.csv":   ",staff,most\n0,3,0\n1,1,2\n2,2,1\n",
	"unclear.csv": "who,day\na,01/02/2027\nb,02/01/2027\nc,03/03/2027\n",
	"iso.csv":     "who,day\na,2027-01-20\nb,2027-02-20\nc,2027-02-20 09:30\n",
	"undated.csv": "who,day\na,20/01/2027\nb,20/02/2027\nc,soon\n",
	"us.csv":      "who,day\na,12/31/2026\nb,1/2/2027\n",
	"resent.csv": "Timestamp,Name,choice 1\n2027/01/05 9:00:12 AM GMT+1,Ada,Film\n" +
		"2027/01/05 1:10:00 PM GMT+1,Ada,Rome\n",
	"bids.txt":       "paper,Ada,Bo\nP1,COI,3\nP2,2,coi\n",
	"needs.csv":      "Nurse,Max,Mon,Tue\nAda,2.0,x,x\nBo,1.0,x,\nNeeded,,2,1\n",
	"institutes.csv": "paper,reviewer,place\nP1,Ada,Oslo\nP2,Ada,Oslo\nP1,Bo,Rome\n",
	"apart.csv":      "from,to,color\na,b,red\nc,d,red\nb,c,blue\n",
	"repeated.csv":   "paper,reviewer\nP1,Ada\nP1,Ada\n",
	"due.csv":        "job,due\na,1\nb,1\nc,2\n",
	"away.csv":       "Away,Mitarbeiter\nx,p\ny,p\n",
}

// Each line has words that its report and notes must have, and after a ! words that they must not.
func TestFilesAreReadAsMeantAndReportedTruly(t *testing.T) {
	folder := sample.Must(filepath.Abs(misread))
	inFolderWith(t, truthFiles)
	if err := os.CopyFS(".", os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	const shifts, pool = "--rule quota(day+shift,", "solve pool.csv --join sex=sexes.csv --join age=ages.csv --rule "
	for line, wants := range map[string]string{
		"match negative.xlsx --minimize cost":                           "total cost -1.",
		"match strict-times.xlsx --minimize long --forbid start>=11:00": "total long 0:11:00",
		"match hidden-column.xlsx":                                      "hidden columns (A)",
		"match other-part-names.xlsx":                                   "2026-06-01",
		"match chart-first.xlsx":                                        `the sheet "Sheet" was read`,
		"match chart-first.xlsx --sheet 1":                              "is a chart",
		"match long-sheet-name.xlsx":                                    "Ann bar 1",
		"solve two-clocks.xlsx --rule budget(length,2:30)":              "1:00 of 2:30 used",
		"solve number-formats.xlsx --header yes --rule quota(1,9)":      "12.5 days|2026-06-01|33:00|!1250%",
		"match rupees.csv --minimize cost":                              "total cost ₹124,406",
		"match one-day.csv --minimize time":                             "total time 3 days",
		"match one-day.csv --minimize time --size 1":                    "total time 1 day.",

		"match numbered-workers.csv --edge 1,2 --join worker=pandas.csv --per-left most": "By worker: 1 has 2|!index",
		"match numbered-workers.csv --edge 1,2 --join worker=staff.csv --per-left most":  "an index|1 has 2, 2 has 1",
		"solve late.csv --join day+shift=turned.csv " + shifts + "need..need)":           "Ada Mon early|!Bo Mon late",
		"solve late.csv --join day+shift=shift-needs.csv " + shifts + "need..need)":      "No solution|Tue+late must have",
		"solve late.csv --join day+person=shift-needs.csv " + shifts + "1)":              `"Mon+Ada" is missing`,
		pool + "quota(sex,min..max) --rule quota(age,min..max)":                          "By age: 65+ has 1, young has 1",
		pool + "quota(sex,1) --maximize age.max":                                         "total max 3",
		pool + "quota(id,min..max)":                                                      "say sex.min or age.min|!number;",
		"solve twice.csv --header yes --rule quota(team,cap)":                            "rename one|!give the number",

		"match day-first.csv --forbid Date>=15/03/2027":      "Ada 28/02|Bo 05/03|!Cy 20/03|!Di 02/04|!as text",
		"match day-first.csv --forbid Date<2027-03-06":       "Cy 20/03|Di 02/04|!Bo 05/03",
		"match day-first.csv --forbid Date!=5/3/2027":        "Bo 05/03|!Ada 28/02",
		"match day-first.csv --forbid Date>03/15/2027":       "is not one like them",
		"match us.csv --forbid day>1/1/2027":                 "a 12/31|!b 1/2",
		"match unclear.csv --forbid day>2027-01-15":          "may have the day or the month first",
		"match unclear.csv --forbid day>2027-02-15":          "a 01/02|b 02/01|!c 03/03",
		"match unclear.csv --forbid day>13/01/2027":          "b 02/01|!a 01/02",
		"match iso.csv --forbid day>01/02/2027":              "01/02/2027 may have the day or the month first",
		"match iso.csv --forbid day<=2027-02-20":             "!c 2027",
		"match iso.csv --forbid day>=2027-02":                "a 2027|!b 2027",
		"match undated.csv --forbid day>25/01/2027":          `line 4, column day: "soon" is not a date`,
		"match form-timestamps.csv --choices 3,4":            "All 3 names placed",
		"match resent.csv --choices 3":                       `"Ada" stands on lines 2 and 3|The only name placed`,
		"match bids.txt --matrix --minimize weight":          "--missing",
		"match bids.txt --matrix --missing COI --maximize 3": "total 5",
		"match bids.txt --missing COI":                       "needs --matrix",
		"match grid-with-cap.csv --matrix":                   `"Max shifts" holds a count|3 of 4 nurses placed`,
		"match grid-with-cap.csv --matrix --all-rows":        "All 4 nurses placed",
		"match ticks.csv":                                    "say --matrix",

		"match needs.csv --matrix --per-left Max --per-right Needed..Needed": "(3 pairs)",

		"match one-list.csv":                                "both sides|use the command pair|!3 people",
		"match gifts.csv":                                   "a new receiver|!Cy with Cy",
		"match away.csv --header yes":                       `2 "Away" names|!aways|!mitarbeiters`,
		"match repeated.csv --per-left 2":                   "!2 reviewers",
		"match forbidden-hint.csv --forbid job=door":        "a new job|!with door",
		"match forbidden-hint.csv --forbid job!=bar":        "more place for bar|!a row that",
		"match institutes.csv --forbid place=Rome":          "more place for Ada|!with Bo",
		"rainbow apart.csv --forbid color=blue":             "more place for red|!color blue",
		"arborescence apart.csv --root a --forbid to=c":     "!a row from a to c",
		"solve due.csv --rule deadline(due) --forbid due>1": "!a deadline of 2",
		"pack declared.col --count max":                     "2 of 5 nodes are in no row|!4 nodes",
		"pack declared.col":                                 "the 3 other nodes|That leaves 2 of 8",
		"solve declared.col --rule forest(from,to)":         "2 nodes in no row|!All 3",
		"arborescence declared.col --directed yes":          "into 3 trees|1, 2 nodes in no row",

		"solve late.csv " + shifts + "1..1)":                                            "there;|3 of 4|there: Tue+late",
		"solve late.csv " + shifts + "1) --rule quota(person+day,1)":                    "Tue+late|!there;|!Bo+Tue",
		"solve no-senior.csv --rule quota(day,2..2) --rule quota(day+grade,least..)":    "Tue+Senior|their 2 rows|!2 grades",
		"arborescence cables.csv --root Alder --count 3 --rule quota(to,3)":             "cannot span|!least count",
		"solve lineup.csv --rule budget(points,300..) --size any --goal minmax(salary)": "highest salary 6900",
		"solve lineup.csv --rule budget(points,300) --size any --goal minmax(salary)":   "best met by choosing no row",
		"verify conflict.csv required-conflict.json":                                    "Verified",
	} {
		checkTold(t, line, wants)
	}
}

// checkTold runs a command line. Its report must have each phrase between bars, unless that starts with a !.
func checkTold(t *testing.T, line, wants string) outcome {
	t.Helper()
	got := run("", strings.Fields(line)...)
	told := strings.Join(strings.Fields(got.err+got.out), " ")
	for want := range strings.SplitSeq(wants, "|") {
		if words, isFalse := strings.CutPrefix(want, "!"); strings.Contains(told, words) == isFalse {
			t.Errorf("%s: want %q in\n%s%s", line, want, got.err, got.out)
		}
	}
	return got
}

// checkToldAndVerified also has verify confirm the result, unless the line is refused.
func checkToldAndVerified(t *testing.T, line, wants string) {
	t.Helper()
	if args := strings.Fields(line); checkTold(t, line, wants).status != exitBadUse {
		saved := run("", append(args, "--format", "json")...).out
		if verdict := run(saved, "verify", args[1], "-"); verdict.status != exitSolved {
			t.Errorf("%s: %+v", line, verdict)
		}
	}
}

func TestDaysStandInCalendarOrder(t *testing.T) {
	var rows strings.Builder
	var days []string
	for day := range 40 {
		days = append(days, time.Date(2027, time.January, 4+day, 0, 0, 0, 0, time.UTC).Format("02/01/2006"))
	}
	for _, day := range sample.Seeded(1).Perm(len(days)) {
		fmt.Fprintf(&rows, "%s,doctor %c,1.10\n", days[day], 'A'+day%3)
	}
	inFolderWith(t, map[string]string{"in.csv": "date,doctor,code\n" + rows.String()})
	const line = "match in.csv --header yes --per-right 99"
	drawn := slices.DeleteFunc(drawnLabels(t, line), func(text string) bool { return !slices.Contains(days, text) })
	if !slices.Equal(drawn, days) {
		t.Errorf("the picture has %v", drawn)
	}
	dot := run("", strings.Fields(line+" --format dot --save out.xlsx")...).out
	if !strings.Contains(dot, "[style=invis]") {
		t.Errorf("nothing holds the days in order in\n%s", dot)
	}
	book := sample.Must(excelize.OpenFile("out.xlsx"))
	if grid := sample.Must(book.GetRows("Grid")); !slices.Equal(grid[0][1:], days) || len(grid) != 4 {
		t.Errorf("the grid is %v", grid)
	}
	for _, place := range [][3]string{{"Grid", "B1", "46391"}, {"Loads", "B2", "46391"}, {"Chosen", "C2", "1.10"}} {
		if got := sample.Must(book.GetCellValue(place[0], place[1], excelize.Options{RawCellValue: true})); got != place[2] {
			t.Errorf("%v is stored as %s", place, got)
		}
	}
}

func TestCoordinatesGoByTheirTitles(t *testing.T) {
	const want = `[label="north", pos="0.0,-0.0!"]`
	for _, places := range []string{
		"name,latitude,lng\nnorth,5,0\nsouth,-5,1\n", "name,stop_lat,stop_lon\nnorth,5,0\nsouth,-5,1\n",
		"name,y,across\nnorth,5,0\nsouth,-5,1\n", `"","town","x","y"` + "\n1,south,1,-5\n2,north,0,5\n",
		",Longitude (deg),height,Lat\nnorth,0,9,5\nsouth,1,7,-5\n",
	} {
		inFolderWith(t, map[string]string{"in.csv": "from,to\nnorth,south\n", "at.csv": places})
		got := run("", strings.Fields("pack in.csv --positions at.csv --format dot")...)
		if !strings.Contains(got.out, want) || !strings.Contains(got.out, `pos="50.0,-500.0!"`) ||
			strings.Contains(got.out, "overlap=false") {
			t.Errorf("%s: %+v", places, got)
		}
	}
}

func TestASavedTableSaysIfItLosesItsDecimalMark(t *testing.T) {
	got := run("who;job;cost\nAnn;bar;1.620\nBo;bar;1.900,5\n", strings.Fields("match - --minimize cost --format csv")...)
	if got.out != "who,job,cost\nAnn,bar,1.620\n" || !strings.Contains(got.err, "say --decimal comma") {
		t.Errorf("%+v", got)
	}
}
