package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gonum.org/v1/gonum/graph/formats/dot"
)

const (
	cables = "../../../../examples/data/cables.csv"
	shifts = "../../../../examples/data/shifts.csv"
	jobs   = "../../../../examples/data/jobs.csv"
)

type outcome struct {
	status   int
	out, err string
}

func run(stdin string, args ...string) outcome {
	var out, err bytes.Buffer
	status := Run(args, System{In: strings.NewReader(stdin), Out: &out, Err: &err})
	return outcome{status, out.String(), err.String()}
}

func fileWith(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// argumentsOf splits a command line, and adds the input: a path, or else a file's text.
func argumentsOf(t *testing.T, line, input string) (args []string, path string) {
	path = input
	if strings.Contains(input, "\n") {
		path = fileWith(t, input)
	}
	return append(strings.Fields(line), path), path
}

const (
	ring    = "from,to,cost\nr,a,1\na,b,1\nb,r,1\nr,b,5\nb,a,5\nx,a,0\nr,r,0\n"
	printed = "left,right,cost\na,x,0.12345678901234567\na,y,1e-30\nb,x,700.25\nb,y,900.5\n"
	vast    = "%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 2\n1 1 0\n7 2000000000 2.5\n"
)

type answer struct {
	line, input string
	status      int
	says        string // in the JSON, the text or the notes
}

var answers = []answer{
	{"rainbow --color carrier", cables, 0, `"size":4,"max_size":4,"complete":false`},
	{"rainbow --color carrier --complete", cables, 1, "no solution is complete"},
	{"rainbow --color carrier --per-color 2 --minimize km --top 3 --curve", cables, 0, `"curve":[0,7,15,24,34,45,63,82]`},
	{"rainbow --color carrier --minimize km --require 1 --curve", cables, 0, `"curve":[null,12,19,29,58]`},
	{"rainbow --color carrier --size 2", cables, 0, "it has the size asked for"},
	{"rainbow --color carrier --size 9", cables, 1, "no solution has 9 rows; the largest has 4"},
	{"rainbow --color carrier --size 0 --require 1", cables, 1, "less than the 1 required row"},
	{"rainbow --color carrier --per-color 3 --require 1,2,3", cables, 1, "3 rows (1, 2, 3) makes a cycle"},
	{"rainbow --color carrier --require 2 --forbid carrier=Northline", cables, 1, "row 2 is both required and left out"},
	{
		"rainbow",
		"u,v,color\na,b,red\nb,c,red\nc,d,blue\n",
		0,
		"the 2 colors together have room for only 2, and joining the 4 nodes takes 3",
	},
	{
		"match --minimize cost",
		shifts,
		0,
		"3 workers (Ana, Ben, Cleo) can only have 2 jobs (bar, grill)",
	},
	{"match --maximize cost --size any --top 2", shifts, 0, `"weight":63`},
	{"match --top 100", shifts, 0, "There are only 12 solutions"},
	{"match --per-left 2 --per-right 2 --forbid 1", shifts, 0, "Ana has 1 of 2"},
	{"match --minimize cost --curve --top 2", printed, 0, `"weight":700.25,"tolerance":0,`},
	{
		"match --maximize cost --curve --top 2", "a,b,cost\np,x,9e18\nq,y,9000000000000000001\nq,z,1\n", 0,
		`"weight":18000000000000000001`,
	},
	{"match --maximize cost", "a,b,cost\np,x,1.5e308\nq,y,1.5e308\nq,z,1e-9\n", 0, `"weight":3e+308`},
	{"match --minimize weight", vast, 0, `"weight":2.5,"max_size":2,"complete":false`},
	{"match --skip-zeros", vast, 0, `"rows":[2]`},
	{"arborescence --root r --minimize cost", ring, 0, `"rows":[1,2],"unreached":["x"]`},
	{"arborescence --root r --count 2", ring, 0, `"groups":[[1,2],[4,5]]`},
	{"arborescence --root r --count 999999999999", ring, 1, "but there are only 2 rows from elsewhere"},
	{"arborescence --root r --require 5 --forbid 4", ring, 1, "with the required rows, there is no room"},
	{"arborescence --forbid 3 --maximize cost", ring, 0, `"size":2,"weight":10`},
	{"pack --count cover", ring, 0, "among 3 nodes (r, a, b) there are 5 links"},
	{"pack --count max", ring, 0, `"loops":[7]`},
	{"pack --count max --require 2,5", ring, 1, "more than the forests can hold"},
	{"pack --count max", "p edge 4 1\ne 1 2\n", 0, `"size":0`},
	{"pack --count 999999999999 --minimize cost", ring, 0, `"size":6,"weight":13`},
	{"solve --rule deadline(due) --rule quota(team,1) --maximize profit", jobs, 0, `"weight":145`},
	{"solve --rule deadline(due) --minimize profit --curve --size 9", jobs, 1, "no solution has 9 rows"},
	{"solve --rule quota(team,1) --complete", jobs, 0, `"size":3,"max_size":3,"complete":true`},
	{"solve --rule quota(team,1) --rule deadline(due) --require 1,3", jobs, 1, "breaks deadline(due)"},
	{
		"solve --rule quota(a,1) --rule quota(b,1) --rule quota(c,cap)",
		"a,b,c,cap\np,x,m,1\np,y,m,1\nq,x,m,1\nr,z,n,0\n",
		0,
		`"size":1,`,
	},
	{
		"solve --rule linear(x,y) --rule quota(k,1)", "k,x,y\na,1/3,1\nb,0.1,0.3\n", 0,
		"with any more, one would be a combination of the others",
	},
}

func TestAnswersAreRightAndVerify(t *testing.T) {
	for _, c := range slices.Concat(answers, plans, searches, pairings, traps) {
		args, path := argumentsOf(t, c.line, c.input)
		text, saved := run("", args...), run("", append(args, "--format", "json")...)
		prose := strings.ToLower(strings.Join(strings.Fields(text.out+text.err), " "))
		said := strings.Contains(saved.out, c.says) || strings.Contains(prose, strings.ToLower(c.says))
		if text.status != c.status || saved.status != c.status || !said {
			t.Errorf("%s: want status %d and %s, got\n%+v\n%+v", c.line, c.status, c.says, text, saved)
		}
		if verdict := run(saved.out, "verify", path, "-"); verdict.status != 0 && c.status != exitBadUse {
			t.Errorf("%s: %+v", c.line, verdict)
		}
		for _, format := range []string{"csv", "dot", "svg", "xlsx"} {
			got := run("", append(args, "--format", format)...)
			if got.status != c.status && !strings.Contains(got.err, "no graph to draw") {
				t.Errorf("%s as %s: %+v", c.line, format, got)
			}
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for line, says := range map[string]string{
		"rainbow --color hue":                     `the columns are "job", "due", "team", "profit"`,
		"rainbow --per-color -1":                  "cannot be negative",
		"rainbow --edge job":                      "two columns",
		"rainbow --edge job,JOB":                  "both are job",
		"match --minimize team":                   `line 2, column team: "finance" is not a finite number`,
		"match --minimize due --maximize due":     "not both",
		"match --size -1":                         "--size is a whole number",
		"match --curve":                           "need --minimize or --maximize",
		"match --top 0":                           "above zero",
		"match --top 999999999":                   "limited to",
		"match --require 7":                       "from 1 to 6",
		"match --forbid team=sales":               `no row has "sales"`,
		"match --format pdf":                      "one of text",
		"match --timeout -1s":                     "above zero",
		"match --minimize=":                       "--minimize is empty",
		"match --colour x":                        "unknown flag",
		"match -o " + jobs:                        "would replace the input",
		"match extra":                             "takes FILE",
		"arborescence --root zed":                 `"zed" is in no row`,
		"arborescence --count 2":                  "needs --root",
		"arborescence --root audit --size 1":      "do not apply",
		"pack --count 0":                          "max or cover",
		"solve":                                   "needs a --rule",
		"solve --rule forrest(job,due)":           "forest(A,B)",
		"solve --rule quota(team":                 "the form is quota(KEY,RANGE)",
		"solve --rule sparse(job,due,2,4)":        "0 <= l < 2k",
		"solve --rule quota(team,due)":            `the cap of "finance" is 2 here, and 1`,
		"solve --rule linear(due,mod=4)":          "not a prime",
		"solve --rule deadline(due) --format dot": "no graph to draw",
	} {
		got := run("", append(strings.Fields(line), jobs)...)
		if got.status != exitBadUse || got.out != "" || !strings.Contains(got.err, says) {
			t.Errorf("%s: want %q, got %+v", line, says, got)
		}
	}
}

func interruptAtOnce(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	cancel()
	return ctx, cancel
}

func TestStoppingGivesABoundAndNoProof(t *testing.T) {
	for line, bound := range map[string]string{
		"match": `"bound":5`, "match --maximize cost": `"bound":80`, "pack --count max --minimize cost": `"bound":0`,
	} {
		var out bytes.Buffer
		system := System{Out: &out, Err: io.Discard, Interruptible: interruptAtOnce}
		status := Run(append(strings.Fields(line), shifts, "--format", "json"), system)
		saved := out.String()
		saysSo := strings.Contains(saved, `"status":"stopped"`) && strings.Contains(saved, bound)
		if status != exitStopped || !saysSo || run(saved, "verify", shifts, "-").status != exitUnmet {
			t.Errorf("%s: status %d, %s", line, status, saved)
		}
	}
	got := run("", "match", shifts, "--timeout", "1ns")
	if got.status != exitStopped || strings.Contains(got.out, "optimal") {
		t.Errorf("%+v", got)
	}
}

func TestNamesStayText(t *testing.T) {
	const hostile = "u,v,color,<w>\n\"=1+1\",\"\x1b[2J\u202e\",\"</text><script>\",-2.5\n" +
		"\"a\"\"];\\\",@b,\"x\ny\uffff\",+3\n"
	show := func(format string) string {
		return run(hostile, "rainbow", "-", "--minimize", "<w>", "--format", format).out
	}
	unprintable := func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }
	for _, format := range []string{"text", "dot", "svg"} {
		if out := show(format); strings.ContainsFunc(out, unprintable) || !strings.Contains(out, "=1+1") {
			t.Errorf("%s: %q", format, out)
		}
	}
	if out := show("csv"); !strings.Contains(out, "\n'=1+1,") || !strings.Contains(out, ",-2.5\n") ||
		!strings.Contains(out, ",'@b,") || !strings.HasSuffix(out, ",+3\n") {
		t.Errorf("csv: %q", out)
	}
	if _, err := dot.ParseString(show("dot")); err != nil {
		t.Error(err)
	}
	var drawing struct {
		ViewBox string   `xml:"viewBox,attr"`
		Texts   []string `xml:"g>text"`
	}
	err := xml.Unmarshal([]byte(show("svg")), &drawing)
	if err != nil || strings.Contains(drawing.ViewBox, "%") || !slices.Contains(drawing.Texts, "</text><script>") {
		t.Errorf("svg: %v, %v", err, drawing)
	}
	if !json.Valid([]byte(show("json"))) {
		t.Error(show("json"))
	}
}

func TestLargeAnswersFitAScreen(t *testing.T) {
	input := "from,to,color,cost,remark\n"
	for i := range 1500 {
		input += fmt.Sprintf("%s%d,東京%d,%d,%d,%s\n",
			strings.Repeat("long", 12), i%700, i*i%613, i%400, i*37%101, strings.Repeat("wide ", 30))
	}
	for _, line := range []string{
		"rainbow --minimize cost --top 9 --curve", "match --per-left 2", "pack",
		"solve --rule forest(from,to) --rule quota(color,1)",
	} {
		lines := strings.Split(run(input, append(strings.Fields(line), "-")...).out, "\n")
		for _, text := range lines {
			if len(lines) > 24 || len(lines) < 5 || len([]rune(text)) > 80 {
				t.Fatalf("%s:\n%s", line, strings.Join(lines, "\n"))
			}
		}
	}
	got := run(input, "rainbow", "-", "--format", "svg")
	if got.status != 0 || !strings.Contains(got.err, "--format dot") {
		t.Errorf("a picture that is too large: %+v", got)
	}
}

func TestHabits(t *testing.T) {
	for line, says := range map[string]string{
		"--version": "matroid version", "completion zsh": "compdef",
		"__complete pack --count c": "cover", "__complete match --format s": "svg",
		"solve --help": "assignable(COL)", "help verify": "Examples:", "match --stats " + shifts: "phases",
	} {
		if got := run("", strings.Fields(line)...); got.status != 0 || !strings.Contains(got.out+got.err, says) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func FuzzRule(f *testing.F) {
	for _, seed := range []string{
		"quota(team,due)", `linear("due", profit, mod=7)`, "sparse(job,team,2,3)", "forest(", "deadline(due) x",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := run("", "solve", jobs, "--rule="+text)
		if got.status != exitSolved && (got.status != exitBadUse || got.err == "") {
			t.Fatalf("%+v", got)
		}
	})
}
