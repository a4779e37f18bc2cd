package cli

import (
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

// This file tests the rules that read further files, and the question as a MIP solver gets it.

var limitFiles = map[string]string{
	"jobs.csv":    "job,van,time,kg,pay\na,V1,1:30,2.5,4.5\nb,V1,0:45,-1.25,2\nc,V2,2:00,3,7.25\nd,V2,0:10,1,1\n",
	"vans.csv":    "van,shift,least,load\nV1,2:00,0:30,1.3\nV2,2:05,0:05,3.99\nV3,1:00,0:00,1\n",
	"crossed.csv": "van,low,high\nV1,1,2\nV2,3,2\n",
	"links.csv":   "from,to,km\nA,B,1\nA,C,2\nA,D,3\nB,C,9\nC,D,8\n",
	"ports.csv":   "site,ports,need\nA,1,1\nB,2,1\nC,3,2\nD,1,0\n",
	"few.csv":     "site,ports\nA,1\nB,2\nC,3\n",
	"more.csv":    "site,ports,need\nA,1,1\nB,2,1\nC,3,2\nD,1,0\nE,1,1\n",
	"other.csv":   "site,ports\nB,2\nC,1\nD,1\n",
	"pairs.csv":   "one,other,reason\na,c,noise\nc,d,dust\n",
	"bare.csv":    "a,c\nc,d\n",
	"indexed.csv": ",one,other\n0,a,c\n1,c,d\n",
	"typo.csv":    "one,other\na,c\nc,e\n",
	"half.csv":    "a,e\nc,d\n",
	"three.csv":   "a,b,c\n",
	"none.csv":    "one,other\n",
	"seats.csv":   "guest,table\nAl,1\nAl,2\nBo,1\nBo,2\nCy,1\nCy,2\nDi,1\nDi,2\n",
	"feuds.csv":   "Al,Bo\nBo,Cy\nCy,Al\n",
}

func TestLimitsFromFurtherFiles(t *testing.T) {
	inFolderWith(t, limitFiles)
	const (
		vans, jobs = "solve jobs.csv --join van=vans.csv --rule ", "solve jobs.csv --maximize pay --rule "
		tree       = "pack links.csv --count 1 --minimize km --join from="
	)
	for _, c := range []struct{ line, wants string }{
		{vans + "budget(kg,load,van)", "3 of 4|V1 has 1.25 of 1.3, V2 has|!V3"},
		{vans + "budget(time,least..shift,van) --maximize pay", "total pay 11.75|V2 has 2:00 of 2:05, V3 has 0:00 of 1:00"},
		{vans + "budget(kg,1..,van)", "No solution|the least for van V3"},
		{vans + "budget(kg,shift,van)", "vans.csv, line 2, column shift: the limits have h:mm"},
		{vans + "budget(kg,pay,van)", `line 3, column pay: the limit of "V1" is 2 here, and 4.5`},
		{vans + "budget(kg,lode,van)", `a limit is an amount or a column|no column "lode"`},
		{
			"solve jobs.csv --join van=crossed.csv --rule budget(kg,low..high,van)",
			`crossed.csv, line 3, column high: the least of "V2" is above`,
		},
		{jobs + "budget(kg,1,van,job)", "it takes 2 arguments, or one more"},

		{tree + "ports.csv --rule degree(from,to,ports)", "total km 18|at their own limit"},
		{tree + "ports.csv --rule degree(from,to,need..)", "total km 11"},
		{tree + "more.csv --rule degree(from,to,need..ports)", "No solution|the least for node E"},
		{
			tree + "few.csv --rule degree(from,to,ports)",
			`links.csv, line 4, column to: "D" has no ports, since few.csv lacks it`,
		},
		{
			tree + "ports.csv --rule degree(from,to,2..ports)",
			`ports.csv, line 2, column ports: the least count of "A", 2, is above`,
		},
		{tree + "ports.csv --rule degree(from,to,km)", "a column of a file that is joined on an end"},
		{
			tree + "few.csv --join to=other.csv --rule degree(from,to,ports)",
			`other.csv, line 3, column ports: "C" has 1 here, and 3`,
		},

		{jobs + "apart(job,pairs.csv)", "!left aside|total pay 7.5|Left out: c.|Both pairs in pairs.csv are kept apart."},
		{jobs + "apart(job,bare.csv)", "total pay 7.5"},
		{jobs + "apart(job,indexed.csv)", "total pay 7.5"},
		{jobs + "apart(job,pairs.csv,van)", "total pay 13.75|kept apart for each van"},
		{jobs + "apart(job,three.csv)", "column 3 is left aside|Left out: b."},
		{jobs + "apart(job,none.csv)", "All 4|There is no pair in none.csv"},
		{jobs + "apart(job,typo.csv)", `typo.csv, line 3, column 2: no row of jobs.csv has "e" for its job`},
		{jobs + "apart(job,half.csv)", `half.csv, line 1, column 2: no row of jobs.csv has "e"`},
		{jobs + "apart(job,pairs.csv) -o pairs.csv", "-o|input"},

		{
			"solve seats.csv --rule quota(table,3) --rule quota(guest,1..1) --rule apart(guest,feuds.csv,table)",
			"These cannot hold together: quota(guest,1..1) and apart(guest,feuds.csv,table).|(Al, Bo, Cy)|Al & Bo & Cy|!Di",
		},
		{"match seats.csv --per-right 0|3", "say 0|3..3"},
		{"pack links.csv --count 1 --save q.lp", "the rule against cycles cannot be written as linear limits"},
	} {
		checkToldAndVerified(t, c.line, c.wants)
	}
}

func TestADrawGoesByTheCellsAndNotByThePlace(t *testing.T) {
	names := strings.Fields("Ada Bo Cy Di Ed Flo Gus Hal Ivy Jo Kit Lu")
	draw := func(seed string) []string {
		got := run("name,list\n"+strings.Join(names, ",all\n")+",all\n",
			"solve", "-", "--rule", "quota(list,4)", "--goal", "draw("+seed+")", "--format", "csv")
		return lists.Sorted(strings.Fields(strings.ReplaceAll(got.out, ",all", ""))[1:])
	}
	first := draw("2027")
	slices.Reverse(names)
	// The names are pinned, since a saved draw must verify for ever.
	if want := strings.Fields("Bo Cy Flo Hal"); !slices.Equal(first, want) || !slices.Equal(draw("2027"), want) ||
		slices.Equal(draw("2028"), want) {
		t.Errorf("it draws %v, backwards %v, and with another seed %v", first, draw("2027"), draw("2028"))
	}
}

var highsObjective = regexp.MustCompile(`(?m)^Objective (\S+)`)

func TestHiGHSFindsOurOptimum(t *testing.T) {
	highs, err := exec.LookPath("highs")
	if err != nil {
		t.Skip("the command highs is not on the PATH")
	}
	inFolderWith(t, limitFiles)
	for line, want := range map[string]float64{
		"solve jobs.csv --join van=vans.csv --rule budget(time,least..shift,van) --size any --maximize pay": 11.75,
		"solve jobs.csv --rule apart(job,pairs.csv) --require 4 --forbid 2 --size 2 --minimize pay":         5.5,
		"solve jobs.csv --rule quota(van,0|2..2) --size 2 --goal minmax(pay)":                               4.5,
		"solve links.csv --rule degree(from,to,1..2) --size 3 --goal even(from)":                            3,
		"match links.csv --minimize km": 1 + 9 + 8 - 3*100, // the size comes first
	} {
		if got := run("", append(strings.Fields(line), "--save", "q.lp", "--save", "q.mps")...); got.status != exitSolved {
			t.Fatalf("%s: %+v", line, got)
		}
		for _, file := range []string{"q.lp", "q.mps"} {
			log, err := exec.Command(highs, "--solution_file", "q.sol", file).CombinedOutput()
			solution, _ := os.ReadFile("q.sol")
			match := highsObjective.FindSubmatch(solution)
			if err != nil || match == nil || math.Abs(sample.Must(strconv.ParseFloat(string(match[1]), 64))-want) > 1e-6 {
				t.Errorf("%s as %s: want %v, got %v\n%s\n%s", line, file, want, err, log, solution)
			}
		}
	}
}
