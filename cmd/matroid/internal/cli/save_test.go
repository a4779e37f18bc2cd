package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/matroidkit/internal/sample"
)

func saved(path string) string { return string(sample.Must(os.ReadFile(path))) }

func TestOneSolveSavesEveryFormat(t *testing.T) {
	amongSamples(t)
	const line = "pack cables.csv --minimize km"
	got := run("", strings.Fields(line+" --format csv --save a.txt --save a.CSV --save a.json --save a.dot "+
		"--save a.svg --save a.xlsx")...)
	if got.status != 0 || got.err != "" || !strings.HasPrefix(got.out, "from,to,carrier,km\n") {
		t.Fatalf("%+v", got)
	}
	for _, format := range []string{"dot", "svg", "xlsx"} {
		if saved("a."+format) != run("", strings.Fields(line+" --format "+format)...).out {
			t.Errorf("a.%s is not what --format writes", format)
		}
	}
	table := saved("a.CSV")
	if !strings.HasPrefix(table, "from,to,carrier,km,tree\n") || strings.Count(table, ",1\n") != 7 ||
		strings.Count(table, ",2\n") != 7 {
		t.Error(table)
	}
	if run("", "verify", "cables.csv", "a.json").status != 0 || !strings.HasPrefix(saved("a.txt"), "All 8 nodes") {
		t.Errorf("%s\n%s", saved("a.json"), saved("a.txt"))
	}
}

func TestASavedReportNamesEveryone(t *testing.T) {
	rows := "student,project\n"
	for i := range 900 {
		rows += fmt.Sprintf("S%d,P%d\n", i, i%100)
	}
	inFolderWith(t, map[string]string{"in.csv": rows})
	screen := run("", "match", "in.csv", "--save", "all.txt").out
	if strings.Count(screen, "\n") > 24 || !strings.Contains(screen, "more; --save FILE.txt names all.") {
		t.Error(screen)
	}
	named := map[string]bool{}
	for word := range strings.FieldsSeq(saved("all.txt")) {
		named[strings.TrimRight(word, ",.")] = true
	}
	for i := range 900 {
		if !named[fmt.Sprint("S", i)] {
			t.Fatalf("S%d is missing", i)
		}
	}
}

func TestASavedWorkbook(t *testing.T) {
	inFolderWith(t, map[string]string{
		"in.csv": "crew,job,pay,code,slots\n=1+1,007,£1200.50,01,mon\n=1+1,@b,£9,02,mon\n12,@b,-£3.00,03,tue\nCy,@b,£5,04,\n",
	})
	run("", strings.Fields("match in.csv --minimize pay --fill crew --save out.xlsx")...)
	book := sample.Must(excelize.OpenFile("out.xlsx"))
	got := map[string]string{}
	for _, sheet := range book.GetSheetList() {
		for _, row := range sample.Must(book.GetRows(sheet)) {
			got[sheet] += strings.Join(row, "|") + "\n"
		}
	}
	got["Summary"], _, _ = strings.Cut(got["Summary"], "Proven")
	want := map[string]string{
		"Chosen":  "crew|job|pay|code|slots\n=1+1|007|£1,200.50|01|mon\n12|@b|-£3.00|03|tue\n",
		"Summary": "2 of 3 crews placed, total pay £1,197.50.\nLeft out: Cy.\nBoth jobs used.\n",
		"Loads": "kind|name|has|least|most|short by|total pay\ncrew|=1+1|1|0|1||£1,200.50\ncrew|12|1|0|1||-£3.00\n" +
			"crew|Cy|0|0|1|1|£0.00\njob|007|1|0|1||£1,200.50\njob|@b|1|0|1||-£3.00\n",
		"Grid": "crew|007|@b\n=1+1|£1,200.50\n12||-£3.00\nCy\n",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	for cell, isText := range map[string]bool{"A2": true, "A3": true, "B2": true, "C2": false, "D2": true} {
		kind := sample.Must(book.GetCellType("Chosen", cell))
		if (kind == excelize.CellTypeInlineString) != isText || sample.Must(book.GetCellFormula("Chosen", cell)) != "" {
			t.Errorf("%s is of the kind %d", cell, kind)
		}
	}
	again := run("", strings.Fields("match in.csv --goal keep(out.xlsx#chosen) --format json")...)
	if !strings.Contains(again.out, `"goals":[2]`) || again.err != "" {
		t.Errorf("%+v", again)
	}
}

func TestAResultFromAWorkbookVerifies(t *testing.T) {
	amongSamples(t)
	run("", "match", "shifts.csv", "--save", "book.xlsx")
	const line = "match book.xlsx --sheet grid --matrix --join from=book.xlsx#Grid --save result.json"
	if got := run("", strings.Fields(line)...); got.status != 0 {
		t.Fatalf("%+v", got)
	}
	got := run("", "verify", "book.xlsx", "result.json")
	if got.status != 0 || !strings.Contains(got.out, "4 rows") || !strings.Contains(got.out, "--sheet grid") {
		t.Errorf("%+v", got)
	}
}

func TestSavedTablesEndWithTheSlot(t *testing.T) {
	inFolderWith(t, map[string]string{"in.csv": "job,slot,due\na,mon|tue,2\nb,mon,1\n"})
	const line = "solve in.csv --rule assignable(slot) --rule deadline(due) --format csv --save a.csv"
	got := run("", strings.Fields(line)...)
	if got.out != saved("in.csv") || saved("a.csv") != "job,slot,due,slot 2,step\na,mon|tue,2,tue,2\nb,mon,1,mon,1\n" {
		t.Errorf("%+v\n%s", got, saved("a.csv"))
	}
}

func TestMistakesInSavingAreNamedBeforeAnythingIsWritten(t *testing.T) {
	amongSamples(t)
	for line, says := range map[string]string{
		"match shifts.csv --save a.pdf":                                      "one of .txt, .csv, .json, .dot, .svg, .xlsx",
		"match shifts.csv --save shifts.csv":                                 "--save shifts.csv would replace the input",
		"match shifts.csv --save ./first.txt":                                "written already",
		"match shifts.csv -o first.txt":                                      "written already",
		"match shifts.csv --save gone/a.csv":                                 "no file can be made",
		"solve jobs.csv --rule linear(due) --save a.svg":                     "no graph to draw",
		"rainbow cables.csv --positions towns.csv":                           "is for a picture",
		"rainbow cables.csv --positions towns.csv --save towns.csv":          "would replace the input",
		"rainbow cables.csv --positions projects.csv --save a.svg":           "needs three columns",
		"rainbow cables.csv --positions jobs.csv --save a.svg":               `"Alder" is missing`,
		"solve jobs.csv --rule quota(team,1) --positions a.csv --save a.svg": "no rule has any",
	} {
		got := run("", strings.Fields(line+" --save first.txt")...)
		_, err := os.Stat("first.txt")
		if got.status != exitBadUse || !strings.Contains(got.err, says) || err == nil {
			t.Errorf("%s: want %q, got %+v", line, says, got)
		}
	}
	got := run("", "match", "shifts.csv", "-o", "plan.xlsx")
	if !strings.Contains(got.err, "gets the format text") || !strings.HasPrefix(saved("plan.xlsx"), "4 of 5 workers") {
		t.Errorf("%+v", got)
	}
}
