package report

import (
	"fmt"
	"math/cmplx"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// legendEntries is the most classes that a legend names.
const legendEntries = 16

// scene is what is drawn of an answer as a graph, in any format.
type scene struct {
	graph    *table.Graph
	directed bool
	vertices []int32 // ascending
	roots    []int32
	edges    []edge // the chosen come last, to be drawn on top
	others   int    // the edges that are not chosen
	legend   []swatch
	// outer is set by a layout in levels. It has, for each chosen row, the end that is further from the root.
	outer map[int]int32

	names     *result.Loads        // may be nil
	marked    bitset.Set           // vertices
	edgeLabel func(row int) string // for chosen edges; may be nil
}

type edge struct {
	row      int
	from, to int32
	color    string
	chosen   bool
}

// newScene draws the rows that are not chosen if it is told to. It draws the vertices that no drawn row touches if
// there are at most so many in all.
func newScene(a *result.Answer, withOthers bool, mostVertices int) *scene {
	g, in := a.Picture.Graph, a.Input
	s := &scene{graph: g, directed: a.Picture.Directed, names: a.Story.Nodes, marked: causeVertices(a)}
	if weights := shownWeights(in); weights != nil {
		s.edgeLabel = func(row int) string { return words.Short(in.Table.Cell(row, weights.Column)) }
	}
	classes := rowClasses(a)
	colorOf := s.colorRows(classes)
	for _, row := range a.Chosen {
		colorOf(row) // so that the chosen get the best colors, and lead the legend
	}
	if len(s.legend) > legendEntries { // too many to tell by their color
		s.edgeLabel = func(row int) string { return words.Short(classes.Names[classes.Of[row]]) }
	}
	rows := a.Chosen
	if withOthers {
		rows = append(in.RowsWithout(slices.Concat(a.Chosen, in.Spare)), a.Chosen...)
	}
	s.others = len(rows) - len(a.Chosen)
	used := bitset.New(len(g.Names))
	for i, row := range rows {
		s.edges = append(s.edges, edge{row, g.From[row], g.To[row], colorOf(row), i >= s.others})
		used.Add(g.From[row])
		used.Add(g.To[row])
	}
	s.vertices = used.Members()
	if len(g.Names) <= mostVertices {
		s.vertices = lists.Range[int32](len(g.Names))
	}
	if order := calendar.Sorted(lists.Map(s.legend, func(entry swatch) string { return entry.name })); order != nil {
		s.legend = lists.Pick(s.legend, order)
	}
	isHidden := func(v int32) bool { return !lists.SortedHas(s.vertices, v) }
	s.roots = slices.DeleteFunc(slices.Clone(a.Picture.Roots), isHidden)
	return s
}

func (s *scene) chosen() []edge { return s.edges[s.others:] }

// causeVertices returns those to stress. If most are the cause, to stress them would say nothing.
func causeVertices(a *result.Answer) bitset.Set {
	g := a.Picture.Graph
	cause := slices.Clone(a.Story.Vertices)
	for side := 0; side < 2 && g.Lefts > 0; side++ {
		named := [2]int{g.Lefts, len(g.Names) - g.Lefts}[side]
		for _, name := range a.Story.Grid[side].Cause.Members() {
			if int(name) < named {
				cause = append(cause, name+int32(side*g.Lefts))
			}
		}
	}
	// The vertex that stands for the unused ones is not drawn.
	cause = slices.DeleteFunc(cause, func(v int32) bool { return int(v) >= len(g.Names) })
	if 3*len(cause) > 2*len(g.Names) {
		cause = nil
	}
	return bitset.New(len(g.Names), cause...)
}

// rowClasses returns what the colors of the edges stand for, or nil. A row may have the class −1.
func rowClasses(a *result.Answer) *table.Classes {
	groupOf := groupOfRows(a)
	if groupOf == nil {
		return a.Picture.Colors
	}
	groups := &table.Classes{Of: groupOf}
	for i := range a.Why.Groups {
		groups.Names = append(groups.Names, fmt.Sprint("tree ", i+1))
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
			s.legend = append(s.legend, swatch{words.Short(name), colors[class], lineShape})
		}
		return colors[class]
	}
}

func onlySolutionNote(a *result.Answer) string {
	return fmt.Sprintf("%d rows are too many to draw, so only the solution is shown.", len(a.Input.Rows))
}

// stroke is the line of one edge. It passes through middle, and arrives from the direction of bend.
type stroke struct {
	path                   string
	from, middle, bend, to point
	spots                  []point // for its label, the best first
}

// elbow ends level at the outer vertex, which gives each edge of a fan a place for its label.
func elbow(from, to, outer point, stub float64) stroke {
	inward := complex(sign(real(from+to-2*outer)), 0)
	corner := outer + scaled(inward, stub)
	path := fmt.Sprintf("M%.1f %.1fL%.1f %.1f %.1f %.1f",
		real(from), imag(from), real(corner), imag(corner), real(to), imag(to))
	return stroke{path, from, corner, corner, to, []point{outer + scaled(inward, (stub+stubEnd)/2)}}
}

// newStroke routes one of count parallel edges, after index others. They fan out, and loops nest.
func newStroke(e edge, at map[int32]point, index, count int) stroke {
	const fanPitch, fanWidth = 32, 120
	from, to := at[e.from], at[e.to]
	if e.from == e.to {
		const firstReach, nestPitch, mostNested = 34, 4, 3
		reach := float64(firstReach + nestPitch*min(index, mostNested))
		path := fmt.Sprintf("M%.1f %.1fc%.0f %.0f %.0f %.0f 0 0", real(from), imag(from), -reach, reach, reach, reach)
		foot := from + complex(0, reach*3/4)
		return stroke{path, from, foot, foot, to, []point{foot}}
	}
	// Measured from the lower vertex, so that edges in opposite directions share one fan.
	across := (at[max(e.from, e.to)] - at[min(e.from, e.to)]) * 1i
	fromMiddle := float64(index) - float64(count-1)/2
	bend := (from+to)/2 + scaled(across, fromMiddle*min(fanPitch, fanWidth/float64(count))/max(1, cmplx.Abs(across)))
	path := fmt.Sprintf("M%.1f %.1fQ%.1f %.1f %.1f %.1f",
		real(from), imag(from), real(bend), imag(bend), real(to), imag(to))
	spots := lists.Map([]float64{0.5, 0.6, 0.4, 0.7, 0.3}, func(share float64) point {
		rest := 1 - share
		return scaled(from, rest*rest) + scaled(bend, 2*rest*share) + scaled(to, share*share)
	})
	return stroke{path, from, spots[0], bend, to, spots}
}

// arrowhead returns the corners of a triangle that touches the vertex at the end of the line.
func (line stroke) arrowhead(width float64) string {
	const flare = 0.42i
	along := line.to - line.bend
	along = scaled(along, 1/cmplx.Abs(along))
	tip, length := line.to-scaled(along, nodeRadius), 6+2*width
	a, b := tip-scaled(along*(1+flare), length), tip-scaled(along*(1-flare), length)
	return fmt.Sprintf("%.1f,%.1f %.1f,%.1f %.1f,%.1f", real(tip), imag(tip), real(a), imag(a), real(b), imag(b))
}
