package report

import (
	"fmt"
	"math/cmplx"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

const (
	// The rows that are not chosen would hide the answer if there were more than svgRows in all, or on a map
	// svgMapRows. Nothing is drawn beyond svgVertices, or svgEdges that are chosen.
	svgRows, svgMapRows   = 60, 400
	svgVertices, svgEdges = 300, 900
	// Above smallNetwork vertices, a forest is easier to follow in levels.
	smallNetwork = 25

	nodeRadius = 6
	// stubEnd is what a vertex and an arrowhead take of an edge.
	stubEnd = 18
	// halo keeps text readable across edges.
	halo = ` stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`
)

// drawNetwork returns nil if the answer is too large.
func drawNetwork(a *result.Answer) (_ *drawing, note string) {
	s, places := newScene(a, false, svgVertices), a.Picture.Places
	if len(s.vertices) > svgVertices || len(s.edges) > svgEdges {
		return nil, ""
	}
	var at map[int32]point
	if places == nil && (s.directed || len(s.vertices) > smallNetwork) {
		at = s.layOutTrees()
	}
	rows := len(a.Input.Rows)
	switch {
	case at != nil && rows <= svgMapRows: // in levels, any other row would run across the tree
	case rows <= svgRows || places != nil && rows <= svgMapRows && len(s.graph.Names) <= svgVertices:
		s = newScene(a, true, svgVertices)
	case rows > len(a.Chosen):
		note = onlySolutionNote(a)
	}
	if places != nil {
		at = s.layOutMap(places)
	} else if at == nil {
		at = s.spread()
	}
	return s.draw(at), note
}

func (s *scene) draw(at map[int32]point) *drawing {
	d, room := &drawing{legend: s.fullLegend()}, &labeller{}
	strokes := s.drawEdges(d, at)
	for _, line := range slices.Concat(strokes, strokes[s.others:]) { // to cross a chosen edge counts twice
		room.segments = append(room.segments, [2]point{line.from, line.middle}, [2]point{line.middle, line.to})
	}
	s.drawVertices(d, at, room)
	// In levels each weight has a place of its own. Elsewhere the names go first, since they matter more.
	if s.outer != nil {
		s.labelEdges(d, strokes, room)
	}
	s.labelVertices(d, at, room)
	if s.outer == nil {
		s.labelEdges(d, strokes, room)
	}
	for _, line := range strokes {
		room.taken = append(room.taken, box{center: line.middle})
	}
	d.origin, d.size = bounds(room.taken)
	return d
}

func (s *scene) fullLegend() []swatch {
	legend := slices.Clone(s.legend[:min(len(s.legend), legendEntries)])
	if more := len(s.legend) - len(legend); more > 0 {
		legend = append(legend, swatch{name: fmt.Sprintf("and %d more", more)})
	} else if len(legend) == 0 {
		legend = append(legend, swatch{"chosen", ink, lineShape})
	}
	if s.others > 0 {
		legend = append(legend, swatch{"thin: not chosen", faint, lineShape})
	}
	if len(s.roots) > 0 {
		legend = append(legend, swatch{"root", ink, boxShape})
	}
	if len(s.marked.Members()) > 0 {
		legend = append(legend, causeSwatch)
	}
	return legend
}

func (s *scene) drawEdges(d *drawing, at map[int32]point) (strokes []stroke) {
	pair := func(e edge) [2]int32 { return [2]int32{min(e.from, e.to), max(e.from, e.to)} }
	stub := s.stubLength()
	parallel, drawn := map[[2]int32]int{}, map[[2]int32]int{}
	for _, e := range s.edges {
		parallel[pair(e)]++
	}
	for _, e := range s.edges {
		line := newStroke(e, at, drawn[pair(e)], parallel[pair(e)])
		drawn[pair(e)]++
		if s.outer != nil {
			line = elbow(at[e.from], at[e.to], at[s.outer[e.row]], stub)
		}
		width, opacity := 1.0, 0.3
		if e.chosen {
			width, opacity = 2.5, 1
		}
		d.line(`<path d="%s" fill="none" stroke="%s" stroke-width="%g" opacity="%g"><title>row %d</title></path>`,
			line.path, e.color, width, opacity, e.row+1)
		if s.directed && line.from != line.to {
			d.line(`<polygon points="%s" fill="%s" opacity="%g"/>`, line.arrowhead(width), e.color, opacity)
		}
		strokes = append(strokes, line)
	}
	return strokes
}

func (s *scene) drawVertices(d *drawing, at map[int32]point, room *labeller) {
	const side = 2*nodeRadius + 2 // of a root
	for _, v := range s.vertices {
		room.taken, room.vertices = append(room.taken, boxAround(at[v], side, side)), append(room.vertices, at[v])
		fill := "white"
		if s.marked.Has(v) {
			fill = highlight
		}
		if slices.Contains(s.roots, v) {
			d.box(at[v]-complex(side/2, side/2), complex(side, side), ink)
			if !s.marked.Has(v) {
				continue
			}
		}
		d.line(`<circle cx="%.1f" cy="%.1f" r="%d" fill="%s" stroke="%s" stroke-width="1.5"/>`,
			real(at[v]), imag(at[v]), nodeRadius, fill, ink)
	}
}

// labelVertices starts with the leaves, which have one plainly best place each.
func (s *scene) labelVertices(d *drawing, at map[int32]point, room *labeller) {
	degree := map[int32]int{}
	for _, e := range s.chosen() {
		degree[e.from]++
		degree[e.to]++
	}
	order := slices.Clone(s.vertices)
	slices.SortStableFunc(order, func(u, v int32) int { return min(degree[u], 2) - min(degree[v], 2) })
	for _, v := range order {
		label, isFar := room.beside(at[v], s.nameWidth(v), fontSize+2)
		if end := label.nearestTo(at[v]); isFar {
			d.line(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-dasharray="2 2"/>`,
				real(at[v]), imag(at[v]), real(end), imag(end), ink)
		}
		d.write(label.center, "middle", fontSize, halo+d.styleOfName(s.names, v), words.Short(s.graph.Names[v]))
	}
}

// stubLength is that of the level end of an edge, which has room for any label.
func (s *scene) stubLength() float64 {
	widest := 0.0
	for i := 0; s.edgeLabel != nil && i < len(s.chosen()); i++ {
		widest = max(widest, textWidth(s.edgeLabel(s.chosen()[i].row), smallFontSize))
	}
	return stubEnd + widest + labelGap
}

// labelEdges writes on the edge itself, so that there is no doubt which is meant. It leaves out what has no room.
func (s *scene) labelEdges(d *drawing, strokes []stroke, room *labeller) {
	for i := s.others; s.edgeLabel != nil && i < len(strokes); i++ {
		text := s.edgeLabel(s.edges[i].row)
		width := textWidth(text, smallFontSize) + 2
		if s.outer == nil && cmplx.Abs(strokes[i].to-strokes[i].from) < width+4*nodeRadius {
			continue // it would hide its edge
		}
		boxes := lists.Map(strokes[i].spots, func(spot point) box { return boxAround(spot, width, smallFontSize+2) })
		if label, ok := room.takeBest(boxes, room.crossings); ok {
			d.box(label.center-label.half, 2*label.half, "white")
			d.write(label.center, "middle", smallFontSize, ` fill="#555555"`, text)
		}
	}
}
