package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

var dotFormat = Format{
	Name: "dot", Extension: "dot", Explains: true, Write: writeDOT,
	CanDraw: func(_ *result.Question, hasGraph, _ bool) bool { return hasGraph },
}

const (
	// dotEdges is the most rows that are drawn beside the solution.
	dotEdges = 2000
	// dotLabelWidth is in characters.
	dotLabelWidth = 200
)

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(lines ...string) string {
	escaped := lists.Map(lines, func(line string) string {
		return dotEscapes.Replace(words.Clip(words.Printable(line), dotLabelWidth))
	})
	return `"` + strings.Join(escaped, `\n`) + `"`
}

// writeDOT writes a picture for Graphviz.
func writeDOT(out Output, a *result.Answer) (note string, err error) {
	if len(a.Input.Rows) > dotEdges {
		note = onlySolutionNote(a)
	}
	s := newScene(a, note == "", dotEdges)
	kind := "graph"
	if s.directed {
		kind = "digraph"
	}
	lines := append([]string{headline(a)}, caption(a, note)...)
	if len(s.marked.Members()) > 0 {
		lines = append(lines, "The cause is in yellow.")
	}
	var p page
	p.line("%s matroid {", kind)
	// To remove overlaps, Graphviz would move even the nodes that are pinned.
	p.line("  graph [label=%s, labelloc=t, fontname=Helvetica, overlap=%t];", dotString(lines...), a.Picture.Places != nil)
	p.line("  node [fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=10];")
	s.dotVertices(&p, a.Picture.Places)
	for _, e := range s.edges {
		p.line("  n%d %s n%d [%s];", e.from, s.dotLink(), e.to, s.dotStyle(e))
	}
	s.dotLegend(&p, a.Picture.Places != nil)
	p.line("}")
	return note, p.writeTo(out)
}

func (s *scene) dotVertices(p *page, places []point) {
	var at map[int32]point
	if places != nil {
		at = s.layOutMap(places)
		p.line("  layout=neato; inputscale=72; notranslate=true;") // the default layout ignores positions
		p.line("  node [fontsize=11, width=0, height=0, margin=0.02, style=filled, fillcolor=white]; outputorder=edgesfirst;")
	}
	for _, v := range s.vertices {
		style := ""
		if s.marked.Has(v) {
			style = fmt.Sprintf(", style=filled, fillcolor=%q", highlight)
		}
		if s.names != nil && s.names.IsShort(int(v)) {
			style += fmt.Sprintf(", fontcolor=%q", warning)
		}
		if slices.Contains(s.roots[:min(len(s.roots), dotEdges)], v) {
			style += ", peripheries=2"
		}
		if at != nil {
			style += fmt.Sprintf(`, pos="%.1f,%.1f!"`, real(at[v]), -imag(at[v]))
		}
		p.line("  n%d [label=%s%s];", v, dotString(s.graph.Names[v]), style)
	}
	if s.graph.Lefts > 0 && at == nil {
		s.dotSides(p)
	}
}

// dotSides draws a bipartite graph as two columns.
func (s *scene) dotSides(p *page) {
	p.line("  rankdir=LR; ranksep=2;")
	drawn := s.vertices[:min(len(s.vertices), 2*dotEdges)]
	lefts, _ := slices.BinarySearch(drawn, int32(s.graph.Lefts))
	for _, side := range [][]int32{drawn[:lefts], drawn[lefts:]} {
		between, end := "; ", ""
		if order := calendar.Sorted(lists.Pick(s.graph.Names, side)); len(order) > 1 {
			// Only edges hold nodes in an order within a rank.
			side, between, end = lists.Pick(side, order), " "+s.dotLink()+" ", " [style=invis]"
		}
		nodes := lists.Map(side, func(v int32) string { return fmt.Sprint("n", v) })
		p.line("  { rank=same; %s%s }", strings.Join(nodes, between), end)
	}
}

func (s *scene) dotLink() string {
	if s.directed {
		return "->"
	}
	return "--"
}

func (s *scene) dotLegend(p *page, besideMap bool) {
	if len(s.legend) == 0 {
		return
	}
	title := "Legend"
	if besideMap {
		title = "" // among pinned nodes Graphviz leaves it no room
	}
	p.line("  subgraph cluster_legend {\n    label=%q; node [shape=box, style=bold];", title)
	for i, entry := range s.legend[:min(len(s.legend), legendEntries)] {
		place := ""
		if besideMap {
			place = fmt.Sprintf(`, pos="-200,%d!"`, -50*i)
		}
		p.line("    legend%d [label=%s, color=%q%s];", i, dotString(entry.name), entry.color, place)
	}
	p.line("  }")
}

func (s *scene) dotStyle(e edge) string {
	const quarterOpaque = "40"
	color, width := e.color, 3
	if !e.chosen {
		color, width = color+quarterOpaque, 1
	}
	style := fmt.Sprintf("color=%q, penwidth=%d, tooltip=\"row %d\"", color, width, e.row+1)
	if e.chosen && s.edgeLabel != nil {
		style += ", label=" + dotString(s.edgeLabel(e.row))
	}
	return style
}
