package report

import (
	"fmt"
	"math"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

var svgFormat = Format{
	Name: "svg", Extension: "svg", Explains: true, Write: writeSVG,
	CanDraw: func(q *result.Question, hasGraph, hasLoads bool) bool { return q.Curve || hasGraph || hasLoads },
}

// writeSVG writes a self-contained picture: of the curve if there is one, and else of the answer.
func writeSVG(out Output, a *result.Answer) (note string, err error) {
	if a.Result.Curve != nil {
		return "", drawCurve(a).writeSVG(out, headline(a), []string{"The ring marks the size of this answer."})
	}
	d, note := drawAnswer(a)
	return note, d.writeSVG(out, headline(a), caption(a, note))
}

// drawAnswer draws a network, pairs or a grid. If there is none, or it is too large, it draws the loads.
func drawAnswer(a *result.Answer) (_ *drawing, note string) {
	draw := drawGrid
	if g := a.Picture.Graph; g != nil && (g.Lefts == 0 && len(g.Names) > 0 || a.Picture.Places != nil) {
		draw = drawNetwork
	}
	if listsPairs(a) {
		draw = drawPairs
	}
	if d, note := draw(a); d != nil {
		return d, note
	}
	if a.Result.HasNoRows() {
		return &drawing{}, ""
	}
	note = fmt.Sprintf("A solution of %s is too large to draw legibly. --save FILE.xlsx has the rows",
		words.Counted(len(a.Chosen), "row"))
	if a.Picture.Graph != nil {
		note += ", and Graphviz's sfdp can lay out --format dot"
	}
	return drawLoads(a), note + "."
}

// drawGrid draws the loads if there is no grid, and returns nil if it is too large.
func drawGrid(a *result.Answer) (_ *drawing, note string) {
	g := newGrid(a)
	if g == nil || len(a.Input.Rows) == 0 {
		return drawLoads(a), ""
	}
	p := newGridPicture(a, g)
	if p == nil {
		return nil, ""
	}
	return p.draw(), p.note
}

// caption returns the lines below a picture's title.
func caption(a *result.Answer, note string) []string {
	const perRoll = 3
	paragraphs := slices.Concat(a.Story.Budgets, goalLines(a), []string{verdict(a)}, reasons(a), asides(a))
	if note != "" {
		paragraphs = append(paragraphs, note)
	}
	return append(leadLines(a, captionColumns, perRoll), wrapAll(paragraphs, captionColumns)...)
}

const (
	ink       = "#222222"
	faint     = "#c8c8c8"
	ruling    = "#e4e4e4"
	highlight = "#ffd23f"
	warning   = "#b3140c"
)

// goldenAngle, in radians, spreads any number of turns evenly around a circle.
const goldenAngle = 2.39996

// palette starts with colors that stay apart for the color-blind.
var palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#8c613c"}

// namedColors lets a class called red be drawn in red.
var namedColors = map[string]string{
	"red": "#d62728", "blue": "#1f5fd0", "green": "#2ca02c", "orange": "#ff7f0e", "purple": "#9467bd",
	"brown": "#8c564b", "pink": "#e377c2", "gold": "#c9a100", "yellow": "#bcbd22", "black": "#000000",
}

// colorFor returns the color of a class, which is the index-th to be drawn.
func colorFor(name string, index int) string {
	if color, ok := namedColors[name]; ok {
		return color
	}
	if index < len(palette) {
		return palette[index]
	}
	const middle, swing = 125, 85
	channel := func(phase float64) int { return int(middle + swing*math.Cos(float64(index)*goldenAngle+phase)) }
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(2*math.Pi/3), channel(4*math.Pi/3))
}
