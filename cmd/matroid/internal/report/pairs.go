package report

import (
	"fmt"
	"math"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// listedNames is the most that a picture lists in pairs.
const listedNames = 1200

var shortSwatch = swatch{"in red: falls short", warning, dotShape}

// listsPairs is true of a pairing in which nobody has two partners, if it is too large to read as a network.
func listsPairs(a *result.Answer) bool {
	names := a.Story.Nodes
	return a.Story.HasPartners && a.Picture.Places == nil && len(names.Names) > smallNetwork && slices.Max(names.Has) <= 1
}

// drawPairs lists the pairs in columns, each with its weight, and then the names that are in none. It returns nil if
// they are too many.
func drawPairs(a *result.Answer) (_ *drawing, note string) {
	const shortestLink = 36
	names, g, weights := a.Story.Nodes, a.Picture.Graph, shownWeights(a.Input)
	if len(names.Names) > listedNames {
		return nil, ""
	}
	d, cause := &drawing{}, causeVertices(a)
	weight := func(row int) string {
		if weights == nil {
			return ""
		}
		return words.Short(a.Input.Table.Cell(row, weights.Column))
	}
	var name, link float64 // the widths
	for _, text := range names.Names {
		name = max(name, textWidth(words.Short(text), fontSize)+labelGap)
	}
	for _, row := range a.Chosen {
		link = max(link, textWidth(weight(row), smallFontSize)+shortestLink)
	}
	pitch, lines := 2*name+link+3*labelGap, len(names.Names)-len(a.Chosen)
	columns := max(1, int(captionWidth/pitch), int(math.Sqrt(float64(lines)*cellHeight/pitch)))
	depth, line := (lines+columns-1)/columns, 0
	next := func() point { // the middle of the next line's left edge
		line++
		return complex(float64((line-1)/depth)*pitch, (float64((line-1)%depth)+0.5)*cellHeight)
	}
	write := func(v int32, left point, anchor string) {
		if int(v) < len(g.Names) && cause.Has(v) {
			d.box(left-complex(0, cellHeight/2-1), complex(name, cellHeight-2), highlight)
			d.addToLegend(causeSwatch)
		}
		at := left + labelGap/2
		if anchor == "end" {
			at = left + complex(name-labelGap/2, 0)
		}
		d.write(at, anchor, fontSize, d.styleOfName(names, v), words.Short(names.Names[v]))
	}
	for _, row := range a.Chosen {
		left := next()
		write(g.From[row], left, "end")
		write(g.To[row], left+complex(name+link, 0), "start")
		d.line(`<path d="M%.1f %.1fh%.1f" stroke="%s" stroke-width="2.5"><title>row %d</title></path>`,
			real(left)+name, imag(left), link, ink, row+1)
		if text := weight(row); text != "" {
			label := boxAround(left+complex(name+link/2, 0), textWidth(text, smallFontSize)+labelGap, smallFontSize)
			d.box(label.center-label.half, 2*label.half, "white")
			d.write(label.center, "middle", smallFontSize, ` fill="#555555"`, text)
		}
	}
	for _, v := range names.Order() {
		if names.Has[v] == 0 {
			write(v, next(), "end")
		}
	}
	d.size = complex(float64((lines+depth-1)/depth)*pitch, float64(depth*cellHeight))
	return d, ""
}

// styleOfName is [redIfShort] that also explains the color. The names may be nil.
func (d *drawing) styleOfName(names *result.Loads, v int32) string {
	if names == nil || !names.IsShort(int(v)) {
		return ""
	}
	d.addToLegend(shortSwatch)
	return redIfShort(names, v)
}

// redIfShort returns the attributes of a name's text.
func redIfShort(names *result.Loads, v int32) string {
	if names.IsShort(int(v)) {
		return fmt.Sprintf(` fill="%s"`, warning)
	}
	return ""
}
