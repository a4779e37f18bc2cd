package report

import (
	"fmt"
	"slices"
	"strings"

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
	kind, link := "graph", "--"
	if s.directed {
		kind, link = "digraph", "->"
	}
	lines := append([]string{headline(a)}, caption(a, note)...)
	if len(s.marked.Members()) > 0 {
		lines = append(lines, "The cause is in yellow.")
	}
	var p page
	p.line("%s matroid {", kind)
	p.line("  graph [label=%s, labelloc=t, fontname=Helvetica, overlap=false];", dotString(lines...))
	p.line("  node [fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=10];")
	s.dotVertices(&p, a.Picture.Places)
	for _, e := range s.edges {
		p.line("  n%d %s n%d [%s];", e.from, link, e.to, s.dotStyle(e))
	}
	s.dotLegend(&p, a.Picture.Places != nil)
	p.line("}")
	return note, p.writeTo(out)
}

func (s *scene) dotVertices(p *page, places []point) {
	var at map[int32]point
	if places != nil {
		at = s.layOutMap(places)
		p.line("  layout=neato; inputscale=72;") // the default layout ignores positions
	}
	for _, v := range s.vertices {
		style := ""
		if s.marked.Has(v) {
			style = fmt.Sprintf(", style=filled, fillcolor=%q", highlight)
		}
		if slices.Contains(s.roots[:min(len(s.roots), dotEdges)], v) {
			style += ", peripheries=2"
		}
		if at != nil {
			style += fmt.Sprintf(`, pos="%.0f,%.0f!"`, real(at[v]), -imag(at[v]))
		}
		p.line("  n%d [label=%s%s];", v, dotString(s.graph.Names[v]), style)
	}
	if s.graph.Lefts == 0 {
		return
	}
	var sides [2]string
	for _, v := range s.vertices[:min(len(s.vertices), 2*dotEdges)] {
		sides[min(1, int(v)/s.graph.Lefts)] += fmt.Sprintf(" n%d;", v)
	}
	p.line("  rankdir=LR; ranksep=2;\n  { rank=same;%s }\n  { rank=same;%s }", sides[0], sides[1])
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
