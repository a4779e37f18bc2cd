package result

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/matroid"
)

func TestAQuestionIsOneObjectWithItsCommandsFlags(t *testing.T) {
	const saved = `{"command":"match","edge":"a,b","per_left":2,"minimize":"km","input":{"matrix":true}}`
	q := Question{Command: "match", Edge: "a,b", Own: []byte(`{"per_left":2}`), Minimize: "km"}
	q.Input.Matrix = true
	if got := string(sample.Must(json.Marshal(q))); got != saved {
		t.Errorf("got %s", got)
	}
	var read Question
	err := json.Unmarshal([]byte(saved), &read)
	if err != nil || read.Minimize != "km" || !read.Input.Matrix || !strings.Contains(string(read.Own), `"per_left":2`) {
		t.Errorf("got %+v, %v", read, err)
	}
}

func TestReadNamesWhatIsNotAResult(t *testing.T) {
	for text, says := range map[string]string{
		`{"format":2,"rows":"later"}`:    "has the format 2",
		`{}`:                             "has the format 0",
		`{"format":1,"rows":3}`:          "is not a result",
		`{"format":1,"reading":4}`:       "states the reading 4",
		`{"format":1,"stars":[3]}`:       `no result has the field "stars"`,
		`{"format":1,"Size":3}`:          `no result has the field "Size"`,
		`{"format":1,"size":3,"size":4}`: `"size" is repeated`,
		`{"format":1}`:                   "is missing",
		`a,b`:                            "is not a result",
	} {
		if _, err := Read("f", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", text, err, says)
		}
	}
}

func TestTotalsAreExactInTheFilesUnits(t *testing.T) {
	for want, numbers := range map[json.Number]table.Numbers{
		"-0.3":                 {Exact: []int64{-10, -25, 5}, Exponent: -2},
		"6000":                 {Exact: []int64{1, 2, 3}, Exponent: 3},
		"18446744073709551615": {Exact: []int64{math.MaxInt64, math.MaxInt64, 1}},
		"0.5":                  {Floats: []float64{1e300, 0.5, -1e300}},
		"3e+308":               {Floats: []float64{1.5e308, 1.5e308, 0}},
	} {
		tally := (&Weights{Numbers: numbers}).NewTally([]int{0, 1, 2, 1})
		tally.Remove(1)
		if got := tally.Number(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The question: any two of three rows, at the least cost.
func TestCheckAcceptsOnlyATrueResult(t *testing.T) {
	rows := []int{0, 1, 2}
	question := Question{Minimize: "cost"}
	facts := Facts{
		Input: &Input{Question: &question, Rows: rows, Weights: Weights{Numbers: table.Numbers{Exact: []int64{5, 9, 2}}}},
		Reduction: adapters.Reduction{
			M1: sample.Must(matroid.Uniform(rows, 2)), M2: sample.Must(matroid.Uniform(rows, 3)), CompleteSize: 2,
		},
		Short: func([]int) []Short { return nil },
	}
	const saved = `{"format":1,"status":"optimal","size":2,"max_size":2,"complete":true,"weight":7,"rows":[1,3],
		"question":{},"input":{"rows":3,"sha256":""},"stats":{},"certificate":{"cover":[1,2,3],"split":[-5,-9,-2]}}`
	check := func(text string) (string, error) {
		return Check(sample.Must(Read("f", strings.NewReader(text))), facts)
	}
	if proven, err := check(saved); err != nil || proven != "the choice of 2 rows, with a total of 7, is optimal" {
		t.Errorf("got %q, %v", proven, err)
	}
	for _, c := range []struct{ old, forged, says string }{
		{`7,"rows":[1,3]`, `11,"rows":[2,3]`, "does better with"},
		{`[1,3]`, `[3,1]`, "not ascending"},
		{`[1,3]`, `[1,2,3]`, "cannot be chosen together"},
		{`"weight":7`, `"weight":6`, "weigh 7, not 6"},
		{`[1,2,3]`, `[1]`, "the cover bounds the size by 3"},
		{`true`, `false`, "does not fit its rows"},
		{`"optimal"`, `"infeasible"`, "its own figures contradict"},
		{`"size":2`, `"size":2,"groups":[[1,3]]`, "its groups field does not belong"},
		{`"size":2`, `"size":2,"loops":[2]`, "not those of the file"},
	} {
		_, err := check(strings.Replace(saved, c.old, c.forged, 1))
		if err == nil || !strings.Contains(Reason(err), c.says) {
			t.Errorf("%s: got %v, want %q", c.forged, err, c.says)
		}
	}
}
