package report

import (
	"fmt"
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

// drawAnswer draws a network or a grid. If there is neither, or it is too large, it draws the loads.
func drawAnswer(a *result.Answer) (_ *drawing, note string) {
	draw := drawGrid
	if g := a.Picture.Graph; g != nil && (g.Lefts == 0 && len(g.Names) > 0 || a.Picture.Places != nil) {
		draw = drawNetwork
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
