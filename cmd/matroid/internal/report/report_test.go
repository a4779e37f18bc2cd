package report

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

const triangle = "from,to,color,km\na,b,red,1\nb,c,red,2\nc,a,blue,4\n"

// answerFor returns an answer that chooses rows of a table whose columns are as in triangle.
func answerFor(text string, chosen ...int) *result.Answer {
	t := sample.Must(table.Read("f", strings.NewReader(text), table.Options{Header: "yes"}))
	question := result.Question{Command: "rainbow", Minimize: t.Title(3)}
	weights, _, err := t.Weights(3, false, nil)
	in := &result.Input{
		Question: &question, Table: t, Rows: lists.Range[int](t.Rows()),
		Weights: result.Weights{Numbers: sample.Must(weights, err), Column: 3},
	}
	word := func(total json.RawMessage) string { return "total km " + string(total) }
	in.Goals = []result.Goal{{Weights: &in.Weights, Word: word}}
	return &result.Answer{
		Result: result.Result{
			Format: result.Format, Status: result.Optimal, Question: question,
			Size: len(chosen), MaxSize: len(chosen), Rows: result.FromOne(chosen), Weight: in.Total(chosen),
		},
		Input: in, Chosen: chosen, Story: result.Story{Headline: "Joined", Noun: "link"},
		Picture: result.Picture{Graph: sample.Must(t.Graph([2]int{0, 1})), Colors: sample.Must(t.Classes(2))},
	}
}

func write(name string, a *result.Answer) (text, note string) {
	var out strings.Builder
	note = sample.Must(sample.Must(FormatNamed(name)).Write(Output{Writer: &out}, a))
	return out.String(), note
}

func TestText(t *testing.T) {
	a := answerFor(triangle, 0, 2)
	a.Story.Lead = []result.Roll{{Opening: "Left out", Names: []string{"x", "y"}}}
	a.Story.Causes, a.Story.Hints, a.Result.Loops = []string{"Too few colors."}, []string{"this", "that"}, []int{2}
	const want = `Joined, total km 5.
Left out: x, y.
Proven optimal: no solution has more links, and none as large has a lower total.

row  from  to  color  km
1    a     b   red    1
3    c     a   blue   4

Why: Too few colors.
What would help: this; or that.
Set aside as loops: 1 row (2).
`
	if got, _ := write("text", a); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestARollNamesAllThatFitAndCountsTheRest(t *testing.T) {
	for count := 1; count < 120; count++ {
		names := lists.Map(lists.Range[int](count), func(i int) string { return fmt.Sprintf("P%d has 2 of 3", i) })
		lines := rollLines(result.Roll{Opening: "Short", Names: names}, screenWidth, 4)
		text, more := strings.Join(lines, "\n"), 0
		if _, rest, isCut := strings.Cut(text, " and "); isCut {
			more = sample.Must(strconv.Atoi(strings.Fields(rest)[0]))
		}
		isTooWide := func(line string) bool { return len(line) > screenWidth }
		if strings.Count(text, " has 2 of 3")+more != count || count <= 19 && more > 0 ||
			len(lines) > 4 || slices.ContainsFunc(lines, isTooWide) {
			t.Fatalf("%d names:\n%s", count, text)
		}
	}
}

func TestCSV(t *testing.T) {
	if got, _ := write("csv", answerFor(triangle, 0, 2)); got != "from,to,color,km\na,b,red,1\nc,a,blue,4\n" {
		t.Errorf("got\n%s", got)
	}
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "@b": "'@b", "-x": "'-x", "\t1": "'\t1", "-2.5": "-2.5", "+3e4": "+3e4", "a=b": "a=b", "": "",
		"-£5": "-£5", "-5%": "-5%", "-USD1": "'-USD1", "-$A1": "'-$A1",
	} {
		if got := table.Guarded(cell); got != want {
			t.Errorf("%q is written as %q, want %q", cell, got, want)
		}
	}
	if got := csvLine([]string{"\x1b[2J"}, true); got != `\x1b[2J`+"\n" {
		t.Errorf("on a terminal: %q", got)
	}
}

func TestJSONReadsBack(t *testing.T) {
	a := answerFor(triangle, 0, 2)
	text, _ := write("json", a)
	saved := sample.Must(result.Read("f", strings.NewReader(text)))
	if !slices.Equal(saved.Rows, []int{1, 3}) || saved.Weight != "5" ||
		saved.Input != result.FingerprintOf(a.Input.Table) {
		t.Errorf("got %s", text)
	}
}

func TestDOTDrawsEveryRowAndTheChosenBoldly(t *testing.T) {
	a := answerFor(triangle, 0, 2)
	a.Picture.Directed = true
	text, _ := write("dot", a)
	file, err := dot.ParseString(text)
	if err != nil || !file.Graphs[0].Directed || strings.Count(text, "->") != 3 || strings.Count(text, "penwidth=3") != 2 {
		t.Errorf("%v in\n%s", err, text)
	}
}

type parsedSVG struct {
	Circles []struct {
		X    float64 `xml:"cx,attr"`
		Y    float64 `xml:"cy,attr"`
		Fill string  `xml:"fill,attr"`
	} `xml:"g>circle"`
	Edges []string `xml:"g>path>title"`
	Texts []string `xml:"g>text"`
}

func draw(t *testing.T, a *result.Answer) (d parsedSVG, note string) {
	t.Helper()
	text, note := write("svg", a)
	if err := xml.Unmarshal([]byte(text), &d); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d, note
}

func TestSVGPlacesVerticesApartAndMarksTheCause(t *testing.T) {
	a := answerFor(triangle, 0, 2)
	a.Story.Vertices = []int32{1}
	d, _ := draw(t, a)
	if !slices.Equal(d.Edges, []string{"row 2", "row 1", "row 3"}) || len(d.Circles) != 3 {
		t.Fatalf("the chosen rows should come last: %+v", d)
	}
	for i, c := range d.Circles {
		next := d.Circles[(i+1)%3]
		if math.Hypot(c.X-next.X, c.Y-next.Y) < 100 || (c.Fill == highlight) != (i == 1) {
			t.Errorf("vertex %d of %+v", i, d.Circles)
		}
	}
}

func TestSVGPlotsACurve(t *testing.T) {
	a := answerFor(triangle, 0, 2)
	for _, total := range []json.Number{"0", "1", "5"} {
		a.Result.Curve = append(a.Result.Curve, &total)
	}
	d, _ := draw(t, a)
	// A dot for each size, and a ring on the last. Up is towards 0.
	if c := d.Circles; len(c) != 4 || c[0].Y <= c[1].Y || c[1].Y <= c[2].Y || c[3].X != c[2].X {
		t.Errorf("got %+v", c)
	}
}

func TestSVGOfACurveThatWasNotReachedGivesTheVerdict(t *testing.T) {
	a := answerFor(triangle)
	a.Picture.Graph, a.Result.Status, a.Result.Reason = nil, result.Infeasible, "no solution has 9 rows"
	if d, _ := draw(t, a); !slices.Contains(d.Texts, "Infeasible: no solution has 9 rows.") {
		t.Errorf("got %+v", d)
	}
}

func TestLargePicturesSayWhatTheyLeaveOut(t *testing.T) {
	text := "from,to,color,km\n"
	for i := range 500 {
		text += fmt.Sprintf("%d,%d,red,1\n", i, i+1)
	}
	if d, note := draw(t, answerFor(text, 0, 1)); len(d.Edges) != 2 || !strings.Contains(note, "only the solution") {
		t.Errorf("%d edges, and the note %q", len(d.Edges), note)
	}
	if d, note := draw(t, answerFor(text, lists.Range[int](400)...)); d.Edges != nil || !strings.Contains(note, "dot") {
		t.Errorf("%d edges, and the note %q", len(d.Edges), note)
	}
}

func TestAxesEndOnRoundTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"0 20 40 60 80 100": newAxis(3, 82, 0), "-0.2 -0.1 0 0.1 0.2": newAxis(-0.2, 0.2, 0), "7 8": newAxis(7, 7, 1),
	} {
		var ticks []string
		a.ticks(func(_ float64, text string) { ticks = append(ticks, text) })
		if got := strings.Join(ticks, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
