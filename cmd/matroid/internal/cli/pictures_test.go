package cli

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

type picture struct {
	Width  float64 `xml:"width,attr"`
	Height float64 `xml:"height,attr"`
	Groups []struct {
		Transform string `xml:"transform,attr"`
		Texts     []struct {
			X         float64 `xml:"x,attr"`
			Y         float64 `xml:"y,attr"`
			Size      float64 `xml:"font-size,attr"`
			Anchor    string  `xml:"text-anchor,attr"`
			Transform string  `xml:"transform,attr"`
			Text      string  `xml:",chardata"`
		} `xml:"text"`
	} `xml:"g"`
}

// label is a text, with the box that it takes in a usual font.
type label struct {
	text                     string
	left, top, right, bottom float64
}

func (p picture) labels() (labels []label) {
	for i, g := range p.Groups {
		var dx, dy float64
		_, _ = fmt.Sscanf(g.Transform, "translate(%g %g)", &dx, &dy)
		for _, t := range g.Texts {
			perLetter := []float64{0.45, 0.58}[i] // running text is narrower than names
			size := math.Max(t.Size, 11)
			width := perLetter * size * float64(utf8.RuneCountInString(t.Text))
			x, y := dx+t.X-width*map[string]float64{"middle": 0.5, "end": 1}[t.Anchor], dy+t.Y
			l := label{t.Text, x, y - 0.75*size, x + width, y + 0.2*size}
			if n, _ := fmt.Sscanf(t.Transform, "translate(%g %g) rotate(-90)", &x, &y); n == 2 {
				l = label{t.Text, dx + x - 10, dy + y - width*13/size, dx + x + 3, dy + y}
			}
			labels = append(labels, l)
		}
	}
	return labels
}

func drawnLabels(t *testing.T, line string) (texts []string) {
	t.Helper()
	var p picture
	got := run("", strings.Fields(line+" --format svg")...)
	if err := xml.Unmarshal([]byte(got.out), &p); err != nil {
		t.Fatalf("%s: %v in %+v", line, err, got)
	}
	labels := p.labels()
	for i, a := range labels {
		texts = append(texts, a.text)
		if a.left < 0 || a.top < 0 || a.right > p.Width || a.bottom > p.Height {
			t.Fatalf("%s: %+v is off the page", line, a)
		}
		for _, b := range labels[:i] {
			if a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom {
				t.Fatalf("%s: %+v covers %+v", line, a, b)
			}
		}
	}
	return texts
}

func TestPicturesNameEveryoneAndNoLabelCoversAnother(t *testing.T) {
	for _, n := range []int{10, 45, 200} {
		random := rand.New(rand.NewPCG(uint64(n), 14))
		name := func(i int) string { return strings.Repeat("Wick", 1+i%4) + fmt.Sprint(i) }
		links, places := "from,to,color,km\n", "name,x,y\n"
		for i := range n {
			for _, from := range []int{random.IntN(max(1, i)), max(0, i-1), i / 12} {
				links += fmt.Sprintf("%s,%s,c%d,%d\n", name(from), name(i), random.IntN(4), random.IntN(2000))
			}
			places += fmt.Sprintf("%s,%d,%d\n", name(i), random.IntN(9), random.IntN(9)) // so that many coincide
		}
		inFolderWith(t, map[string]string{"links.csv": links, "places.csv": places})
		for _, line := range []string{
			"rainbow --per-color 200", "rainbow --per-color 2", "pack", "arborescence --root Wick0", "arborescence",
			"rainbow --per-color 200 --positions places.csv", "match --per-left 3",
		} {
			texts := drawnLabels(t, line+" links.csv --minimize km")
			for i := range n {
				isNamed := func(text string) bool { return text == name(i) || strings.HasPrefix(text, name(i)+" (") }
				if !slices.ContainsFunc(texts, isNamed) {
					t.Fatalf("%s lacks %s of %d", line, name(i), n)
				}
			}
		}
	}
}

func TestPicturesStressOnlyTheCause(t *testing.T) {
	amongSamples(t)
	const yellow = `"#ffd23f"`
	for line, stressed := range map[string]int{
		"match referees.csv --per-left 3 --per-right 4": 1,
		"match shifts.csv":                                                     5,
		"arborescence cables.csv --root Cedar":                                 2,
		"solve cables.csv --rule forest(from,to) --rule quota(carrier,3)":      0,
		"solve rota.csv --rule quota(day+shift,2) --rule quota(person,3)":      0,
		"solve committee.csv --rule quota(region,2) --maximize votes --size 3": 0,
	} {
		drawnLabels(t, line)
		svg := run("", strings.Fields(line+" --format svg")...).out
		if got := strings.Count(svg, yellow) - strings.Count(svg, ">the cause<"); got != stressed {
			t.Errorf("%s stresses %d names, want %d", line, got, stressed)
		}
	}
}

func TestARotaIsPersonByDay(t *testing.T) {
	amongSamples(t)
	texts := drawnLabels(t, "solve rota.csv --rule quota(day+shift,2) --rule quota(person,3)")
	got := strings.Join(texts, " ")
	if !strings.Contains(got, "with its shift") ||
		!strings.Contains(got, "person day Mon Tue Wed Ann Ben Cara Dov Eva") {
		t.Errorf("got %s", got)
	}
}

func TestRootsAndPositionsReachGraphviz(t *testing.T) {
	amongSamples(t)
	got := run("", strings.Fields("arborescence cables.csv --root Alder --positions towns.csv --format dot")...).out
	// Alder is furthest west, and 2 of 51 below the top, on a map that is 500 wide.
	if !strings.Contains(got, `[label="Alder", peripheries=2, pos="0.0,-19.6!"]`) ||
		strings.Count(got, "peripheries") != 1 {
		t.Error(got)
	}
}
