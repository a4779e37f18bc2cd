package cli

import (
	"strings"
	"testing"
)

func TestVerifyRejectsForgeries(t *testing.T) {
	for _, c := range []struct{ line, input, old, forged string }{
		{
			"match --minimize cost", shifts, `"weight":46,"max_size":4,"complete":false,"rows":[3,`,
			`"weight":48,"max_size":4,"complete":false,"rows":[1,`,
		},
		{"match --minimize cost", shifts, `"weight":46`, `"weight":45`},
		{"match --minimize cost", shifts, `"minimize"`, `"maximize"`},
		{"match --minimize cost", shifts, `"rows":[3,`, `"rows":[99,`},
		{"match --minimize cost", shifts, `"sha256":"`, `"sha256":"0`},
		{"match --minimize cost", shifts, `"split":[`, `"split":[0,`},
		{"match --minimize cost --curve", shifts, `[0,10,21`, `[0,10,20`},
		{"match --minimize cost --top 3", shifts, `"weight":48,"rows":[1,`, `"weight":46,"rows":[3,`},
		{"match --minimize cost", printed, `"weight":700.25,"tolerance":`, `"weight":700.25,"tolerance":1`},
		{"match", shifts, `"complete":false`, `"complete":true`},
		{"match", shifts, `"size":4`, `"size":5`},
		{"match", shifts, `"per_left":1`, `"per_left":2`},
		{"match", shifts, `"optimal"`, `"stopped"`},
		{"match --complete", shifts, `"infeasible"`, `"optimal"`},
		{"match --require 1,2", shifts, `"circuit":[1,2]`, `"circuit":[1]`},
		{"arborescence --root r --count 2", ring, `[[1,2],[4,5]]`, `[[1,5],[2,4]]`},
		{"arborescence --root r", ring, `["x"]`, `["a"]`},
		{"pack --count cover", ring, `"count":3`, `"count":4`},
		{"pack --count max", ring, `"parts":[`, `"unused":[`},
		{"match", shifts, `"per_left":1`, `"per_left":1,"root":"Ana"`},
		{"pack", ring, `"command":"pack"`, `"command":"pack","rules":["quota(to,1)"]`},
		{"pack", ring, `"command":"pack"`, `"command":"pack","input":{"matrix":true}`},
		{"match --top 11", shifts, `"top":11`, `"top":12`},
		{"match --minimize cost --size any --top 5", shifts, `"top":5`, `"top":6`},
		{"match --maximize cost", "a,b,cost\np,x,1.5e308\nq,y,1.5e308\nq,z,1e-9\n", `3e+308`, `4e+308`},
		{"pack --count 2", ring, `"groups":[[`, `"groups":[[3,`},
	} {
		args, path := argumentsOf(t, c.line+" --format json", c.input)
		saved := run("", args...).out
		got := run(strings.Replace(saved, c.old, c.forged, 1), "verify", path, "-")
		if got.status != exitUnmet || got.out != "" {
			t.Errorf("%s with %s: %+v\n%s", c.line, c.forged, got, saved)
		}
	}
}

func TestVerifyRejectsChangedInput(t *testing.T) {
	saved := fileWith(t, run(ring, "arborescence", "-", "--root", "x", "--minimize", "cost", "--format", "json").out)
	for input, want := range map[string]int{
		strings.ReplaceAll(ring, ",", " ; "): exitSolved,
		strings.Replace(ring, "5", "4", 1):   exitUnmet,
		strings.Replace(ring, "x", "y", 1):   exitUnmet,
	} {
		if got := run(input, "verify", "-", saved); got.status != want {
			t.Errorf("%q: %+v", input, got)
		}
	}
}

func TestVerifyPrintsEveryFlagThatDecides(t *testing.T) {
	const line = "match --edge from,to --per-left 2 --per-right 1 --minimize weight --size 1 --require 1 --forbid to=y " +
		"--skip-zeros --complete --curve --top 2 --matrix --header yes --delimiter comma --decimal point " +
		"--encoding utf-8 --comments no --directed yes --all-rows"
	args, path := argumentsOf(t, line+" --format json", ",x,y\na,1,2\n")
	if got := run(run("", args...).out, "verify", path, "-"); !strings.HasSuffix(got.out, "The question was: "+line+"\n") {
		t.Errorf("%+v", got)
	}
}

// Totals of floats are rounded for writing, so these two solutions show the same one.
func TestVerifyOrdersSolutionsByTheirExactTotals(t *testing.T) {
	args, path := argumentsOf(t, "match --minimize w --top 3 --format json", "u,v,w\na,x,1\na,y,2\na,z,3\nb,b,1e300\n")
	forged := strings.NewReplacer("[2,4]", "[3,4]", "[3,4]", "[2,4]").Replace(run("", args...).out)
	if got := run(forged, "verify", path, "-"); !strings.Contains(got.err, "solution 3 is better") {
		t.Errorf("%+v", got)
	}
}

// The result is as 51f6eb4 saved it, but for its stats.
func TestAReleasedTotalBeyondTheLargestFloatVerifies(t *testing.T) {
	path := fileWith(t, "u,v,w\na,x,1.797693134862315708e+308\nb,y,9.000000000000000001e+307\n")
	const saved = `{"format":1,"status":"optimal","size":2,"weight":2.6976931348623158e+308,
		"tolerance":7.983361238138878e+292,"max_size":2,"complete":true,"rows":[1,2],
		"question":{"command":"match","per_left":1,"per_right":1,"maximize":"w"},
		"input":{"rows":2,"sha256":"94db596a3474c4ca0079363ac48930be8c2f73ad303766cfd3354e7ea3f94910"},
		"certificate":{"cover":[1,2],"split":[0,0],"rounding":{"bound":0,"tolerance":0}},"stats":{}}`
	for bound, want := range map[string]int{`"bound":0`: exitSolved, `"bound":1`: exitUnmet} {
		if got := run(strings.Replace(saved, `"bound":0`, bound, 1), "verify", path, "-"); got.status != want {
			t.Errorf("%s: %+v", bound, got)
		}
	}
}

func FuzzVerify(f *testing.F) {
	for _, line := range []string{
		"match --minimize cost --curve --top 2", "pack --count max", "arborescence --root Ana --count 1",
		"match --require 1,2", "match --per-left 1..2 --require 1,3", "match --per-left 1..1",
		"match --per-left 1..2 --size 2",
		"match --goal even(job) --goal minmax(cost) --goal ranks(cost) --ties --why 1,7 --top 2", "match --fill worker",
		"match --rule budget(cost,35) --goal even(worker) --goal maxmin(cost)", "match --rule budget(cost,30) --size 4",
		"pack --count 1 --rule degree(worker,job,2) --minimize cost", "pack --count cover",
	} {
		f.Add(run("", append(strings.Fields(line), shifts, "--format", "json")...).out)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		if got := run(saved, "verify", shifts, "-"); (got.status == exitSolved) == (got.out == "") {
			t.Fatalf("%+v", got)
		}
	})
}
