package cli

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
)

const (
	drivers = "driver,route,minutes\nAnn,R1,10\nAnn,R2,40\nBob,R1,40\nBob,R2,60\nCai,R3,20\nCai,R1,70\n"
	rota    = "person,day,shift,cost,most\nAnn,Mon,early,1,2\nAnn,Mon,late,1,2\nAnn,Tue,early,2,2\nBob,Mon,early,3,2\n" +
		"Bob,Mon,late,4,2\nBob,Tue,early,3,2\nCai,Mon,late,9,1\nCai,Tue,early,7,1\n"
	staffed = "solve --rule quota(day+shift,1..1) --rule quota(person+day,1) "
)

// plans are answers with least counts, further rules, goals, or questions about the answer.
var plans = []answer{
	{staffed + "--rule quota(person,most) --minimize cost", rota, 0, `"size":3,"weight":6`},
	{staffed + "--rule quota(person,1..most) --minimize cost", rota, 0, `"size":3,"weight":11`},
	{staffed + "--goal even(person) --goal min(cost)", rota, 0, `"goals":[3,11]`},
	{staffed + "--minimize cost --goal even(person) --top 2 --why 8", rota, 0, `"weight":6,"goals":[6,5]`},
	{staffed + "--goal minmax(cost) --goal max(cost)", rota, 0, `"goals":[3,7]`},
	{staffed + "--goal maxmin(cost)", rota, 0, "Goal: lowest cost 3."},
	{staffed + "--goal ranks(cost) --forbid cost>=7", rota, 0, `"goals":[[1,1,1,0,0,0]]`},
	{staffed + "--rule quota(person,2..)", rota, 1, "the least counts cannot be met"},
	{"solve --rule quota(person,1..) --size any --minimize cost", rota, 0, `"size":3,"weight":11`},
	{"match --per-left 1..1", shifts, 1, "Cleo) must have at least 3 together, but there is room for only 2"},
	{"match --per-left 1..1 --forbid worker=Ben", shifts, 1, "Ben must have at least 1, but there is no usable row"},
	{"match --matrix --per-left 1..1", "crew,x,y\nAsh,-,-\nElm,-,-\n", 1, "2 crews (Ash, Elm) must have at least 2"},
	{"match --matrix --fill from", "crew,x,y\nAsh,1,2\nElm,-,-\n", 1, `"short":[{"value":"Elm","has":0,"wants":1}]`},
	{"match --choices 2,3 --complete", "who,choice 1,choice 2\nAsh,x,y\nElm,,\n", 1, "Left out: Elm."},
	{"match --per-left 1..2 --size 2", shifts, 1, "no solution has 2 rows"},
	{"match --per-left 1..1 --require 1,2", shifts, 1, `"needs":[{"count":2,"rows":[1,2]}]`},
	{"match --per-left 1.. --per-right 1..2 --minimize cost", shifts, 0, `"size":8,"weight":104`},
	{"match --minimize cost --fill worker", shifts, 1, `"short":[{"value":"Ana","has":0,"wants":1}]`},
	{"match --fill driver", drivers, 0, `"short":[]`},
	{"match --goal min(cost) --size 9", shifts, 1, "no solution has 9 rows; the largest has 4"},
	{"match --ties", drivers, 0, `"always":[5],"sometimes":[1,2,3,4]`},
	{
		"match --minimize minutes --why 2,5", drivers, 0,
		`"why":[{"row":2,"weight":100,"added":[2,3],"dropped":[1,4]},{"row":5}]`,
	},
	{"match --minimize minutes --ties", drivers, 0, "this is the only best solution"},
	{"match --minimize minutes --rule quota(driver+route,1) --curve", drivers, 0, `"curve":[0,10,30,90]`},
	{"match --goal minmax(minutes) --top 9", drivers, 0, "There are only 2 solutions"},
	{"match --goal minmax(cost) --goal max(cost)", printed, 0, `"goals":[700.25,700.25],"tolerance":0`},
	{"match --forbid minutes<=10 --require route!=R1 --per-left 2 --per-right 2", drivers, 0, `"rows":[2,3,4,5,6]`},
	{"match --require minutes>999 --forbid minutes<0", drivers, 0, `"size":3`},
	{"match --forbid a<b=1", "u,v,a<b\np,x,1\np,y,0\n", 0, `"rows":[2]`},
	{"solve --rule quota(a+b,1..2)", "a,b,a+b\np,x,1\np,y,1\nq,x,1\n", 0, `"size":2`},
	{"solve --rule quota(k,1) --forbid day<2026-02", "k,day\na,2026-01-30\na,2026-02-01\n", 0, `"rows":[2]`},
	{"rainbow --color carrier --per-color 1..3 --minimize km --ties", cables, 0, `"complete":true`},
	{"arborescence --root r --rule quota(to+cost,1) --goal minmax(cost) --why 1", ring, 0, `"added":[4,5]`},
	{"arborescence --root r --fill to", ring, 1, "2 of 3 nodes filled. Left out: x."},
	{"pack --count 2 --rule quota(cost,1..2) --goal even(cost)", ring, 0, `"size":5,"goals":[9]`},
}

// inFolderWith makes a folder of files the working one.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

var planFiles = map[string]string{
	"drivers.csv": drivers,
	"rota.csv":    rota,
	"staff.csv":   "name,least,most,team\nAnn,0,2,A\nBob,1,1,A\nCai,0,1,B\n",
	"more.csv":    "name,least,most\nAnn,0,2\nBob,1,1\nCai,0,1\nDee,1,1\n",
	"fewer.csv":   "name,most\nAnn,2\nBob,1\n",
	"twice.csv":   "name,most\nAnn,2\nBob,1\nCai,1\nAnn,1\n",
	"bad.csv":     "name,least,most,half\nAnn,0,2,1\nBob,3,1,1\nCai,0,1,0.5\n",
	"last.csv":    "route,driver\nR2,Ann\nR1,Bob\nR9,Cai\n",
	"other.csv":   "x,y\n1,2\n",
}

func TestSecondTables(t *testing.T) {
	inFolderWith(t, planFiles)
	for line, says := range map[string]string{
		"--join driver=staff.csv --per-left least..most --minimize minutes": `"weight":90`,
		"--join driver=staff.csv --rule quota(team,1) --maximize minutes":   `"rows":[4,6]`,
		"--join driver=staff.csv --forbid team=A":                           `"size":1`,
		"--join driver=more.csv --per-left least..most":                     `"value":"Dee","count":1`,
		"--join driver=more.csv --per-left 1..1":                            `"value":"Dee","count":1`,
		"--join driver=more.csv --fill driver":                              `"short":[{"value":"Dee","has":0,"wants":1}]`,
		"--goal keep(last.csv) --goal min(minutes)":                         `"goals":[2,100]`,
		"--minimize minutes --goal keep(last.csv)":                          `"goals":[90,0]`,
		"--join driver=staff.csv --per-left 2 --goal even(team)":            `"goals":[5]`,
	} {
		saved := run("", strings.Fields("match drivers.csv --format json "+line)...)
		verdict := run(saved.out, "verify", "drivers.csv", "-")
		if !strings.Contains(saved.out, says) || verdict.status != 0 {
			t.Errorf("%s: want %s, got %+v and %+v", line, says, saved, verdict)
		}
	}
}

func TestASavedTableIsKeptWhole(t *testing.T) {
	inFolderWith(t, map[string]string{"pairs.csv": "a,b,cost\n@ann,x,5\n@ann,y,1\n=bob,x,1\n=bob,y,5\n"})
	run("", strings.Fields("match pairs.csv --maximize cost --format csv -o last.csv")...)
	got := run("", strings.Fields("match pairs.csv --goal keep(last.csv) --goal min(cost) --format json")...)
	if !strings.Contains(got.out, `"goals":[2,10]`) {
		t.Errorf("%+v", got)
	}
}

func TestVerifyReadsTheJoinedFileWhereItIsTold(t *testing.T) {
	inFolderWith(t, planFiles)
	const line = "match drivers.csv --join driver=staff.csv --per-left least..most --format json"
	saved := run("", strings.Fields(line)...).out
	if err := os.Rename("staff.csv", "moved.csv"); err != nil {
		t.Fatal(err)
	}
	for flag, status := range map[string]int{
		"": exitBadUse, "--join driver=moved.csv": exitSolved, "--join driver=more.csv": exitUnmet,
		"--join route=moved.csv": exitBadUse,
	} {
		if got := run(saved, strings.Fields("verify drivers.csv - "+flag)...); got.status != status {
			t.Errorf("%s: got %+v, want the status %d", flag, got, status)
		}
	}
}

func TestMistakesInPlansAreNamed(t *testing.T) {
	inFolderWith(t, planFiles)
	for line, says := range map[string]string{
		"--per-left 3..2":      "the least, 3, is above the most, 2",
		"--per-left ..2":       "a range is MOST, LEAST..MOST or LEAST..",
		"--per-left 1...2":     "with two dots",
		"--per-left -1..2":     "negative",
		"--per-left 1..many":   "a bound is a whole number or a column",
		"--per-left minutes..": `line 3, column minutes: the least count of "Ann" is 40 here, and 10`,
		"--join driver=bad.csv --per-left least..most": `bad.csv, line 3, column most: the least count of "Bob", 3, is above`,
		"--join driver=bad.csv --per-left half":        "bad.csv, line 4, column half",
		"--join driver=fewer.csv":                      `line 6, column driver: "Cai" is missing from the first column`,
		"--join driver=twice.csv":                      `twice.csv, line 5, column name: "Ann" is repeated from line 2`,
		"--join driver=gone.csv":                       "gone.csv",
		"--join driver=-":                              "only FILE can be standard input",
		"--join staff.csv":                             "--join is COL=FILE",
		"--join pilot=staff.csv":                       `the columns are "driver"`,
		"--join driver=staff.csv -o staff.csv":         "would replace the input",
		"--goal keep(last.csv) -o last.csv":            "would replace the input",
		"--goal keep(other.csv)":                       "no column in common",
		"--goal best(minutes)":                         "there is no such goal",
		"--goal min(route,minutes)":                    "it takes one argument",
		"--goal min(route)":                            `"R1" is not a finite number`,
		"--goal minmax(minutes) --size any":            "best met by choosing no row",
		"--goal min(minutes) --curve":                  "no --goal",
		"--per-left 1..2 --minimize minutes --curve":   "which least counts rule out",
		"--fill minutes":                               "no rule says how many",
		"--why 7":                                      "from 1 to 6",
		"--forbid minutes>long":                        `holds numbers, and "long" is not one`,
		"--forbid route>1":                             `"R1" is not a number`,
	} {
		got := run("", strings.Fields("match drivers.csv "+line)...)
		if got.status != exitBadUse || got.out != "" || !strings.Contains(got.err, says) {
			t.Errorf("%s: want %q, got %+v", line, says, got)
		}
	}
}

func TestAStoppedPlanOffersNoRowsThatBreakALeastCount(t *testing.T) {
	var out bytes.Buffer
	system := System{In: strings.NewReader(drivers), Out: &out, Err: io.Discard, Interruptible: interruptAtOnce}
	status := Run(strings.Fields("match - --per-left 1..2 --minimize minutes"), system)
	if status != exitStopped || !strings.HasPrefix(out.String(), "No solution was found in time.") {
		t.Errorf("status %d, %s", status, out.String())
	}
}
