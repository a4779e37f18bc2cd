package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/bitset"
)

// legendEntries is the most classes that a legend names.
const legendEntries = 16

// scene is what is drawn of an answer, in any format.
type scene struct {
	title, caption string
	bottleneck     string // what the marked vertices and edges have in common

	graph    *table.Graph
	directed bool
	vertices []int32 // ascending
	edges    []edge  // the chosen come last, to be drawn on top
	legend   []swatch

	marked    bitset.Set // vertices
	hasMarks  bool
	hasFaint  bool
	edgeLabel func(row int) string // for chosen edges; may be nil
}

type edge struct {
	row            int
	from, to       int32
	color          string
	chosen, marked bool
}

type swatch struct{ name, color string }

// newScene picks what to draw: everything, or only the solution.
func newScene(a *result.Answer, onlySolution bool) *scene {
	g, in := a.Picture.Graph, a.Input
	s := &scene{
		title: headline(a), caption: verdict(&a.Result),
		graph: g, directed: a.Picture.Directed, marked: bitset.New(len(g.Names)),
	}
	markedRows := bitset.New(len(in.Rows))
	if a.ShowWhy {
		s.bottleneck = strings.Join(slices.Concat(a.Why.Bottleneck, asides(a)), " ")
		// The vertex that stands for the unused ones is not drawn.
		named := slices.DeleteFunc(slices.Clone(a.Why.Vertices), func(v int32) bool { return int(v) >= len(g.Names) })
		s.marked, markedRows = bitset.New(len(g.Names), named...), bitset.FromInts(len(in.Rows), a.Why.Rows)
		s.hasMarks = len(named)+len(a.Why.Rows) > 0
	}
	if in.Question.HasObjective() {
		s.edgeLabel = func(row int) string { return in.Table.Row(row)[in.Weights.Column] }
	}

	colorOf := s.colorRows(rowClasses(a))
	for _, row := range a.Chosen {
		colorOf(row) // so that the chosen get the best colors, and lead the legend
	}
	chosen, used := bitset.FromInts(len(in.Rows), a.Chosen), bitset.New(len(g.Names))
	rows := a.Chosen
	if !onlySolution {
		rows = append(in.RowsWithout(slices.Concat(a.Chosen, in.Spare)), a.Chosen...)
	}
	for _, row := range rows {
		e := edge{row, g.From[row], g.To[row], colorOf(row), chosen.Has(int32(row)), markedRows.Has(int32(row))}
		s.edges = append(s.edges, e)
		used.Add(e.from)
		used.Add(e.to)
	}
	s.vertices, s.hasFaint = used.Members(), len(rows) > len(a.Chosen)
	return s
}

// rowClasses returns what the colors of the edges stand for, or nil. A row may have the class −1.
func rowClasses(a *result.Answer) *table.Classes {
	groupOf := groupOfRows(a)
	if groupOf == nil {
		return a.Picture.Colors
	}
	groups := &table.Classes{Of: groupOf}
	for i := range a.Why.Groups {
		groups.Names = append(groups.Names, fmt.Sprint("group ", i+1))
	}
	return groups
}

// colorRows returns the color of each row. A class gets its color, and its place in the legend,
// when it is first asked for.
func (s *scene) colorRows(classes *table.Classes) func(row int) string {
	colors := map[int32]string{}
	return func(row int) string {
		if classes == nil || classes.Of[row] < 0 {
			return ink
		}
		class := classes.Of[row]
		if colors[class] == "" {
			name := classes.Names[class]
			colors[class] = colorFor(name, len(s.legend))
			s.legend = append(s.legend, swatch{name, colors[class]})
		}
		return colors[class]
	}
}

// sideOf returns 0 for a vertex on the left of a matching, and else 1.
func (s *scene) sideOf(v int32) int {
	if int(v) < s.graph.Lefts {
		return 0
	}
	return 1
}

func onlySolutionNote(a *result.Answer) string {
	return fmt.Sprintf("%d rows are too many to draw, so only the solution is shown.", len(a.Input.Rows))
}
