package report

import (
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"example.com/matroidkit/cmd/matroid/internal/words"
)

// page gathers a document, so that only the last write can fail.
type page struct{ text strings.Builder }

func (p *page) line(format string, args ...any) { fmt.Fprintf(&p.text, format+"\n", args...) }

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.text.String())
	return err
}

// The measures of an SVG document, in pixels.
const (
	margin                  = 20
	lineHeight              = 18
	fontSize, smallFontSize = 13, 11
	cellHeight, labelGap    = 22, 8
	captionWidth            = 720
	// So many characters fit that width.
	captionColumns, titleColumns = 100, 80
)

func xmlText(text string) string { return html.EscapeString(words.Printable(text)) }

// textWidth is on the wide side, since the viewer chooses the font.
func textWidth(text string, size float64) (width float64) {
	for _, c := range text {
		switch {
		case c > unicode.MaxASCII:
			width += max(0.75, 0.55*float64(uniseg.StringWidth(string(c))))
		case strings.ContainsRune("MWmw@%", c):
			width++
		case unicode.IsUpper(c):
			width += 0.78
		default:
			width += 0.62
		}
	}
	return width * size
}

// drawing is what stands below the caption of an SVG document.
type drawing struct {
	page
	origin, size point
	legend       []swatch
}

// write centers text on a height. The style is further attributes.
func (d *drawing) write(at point, anchor string, size float64, style, text string) {
	if text != "" {
		d.line(`<text x="%.1f" y="%.1f" text-anchor="%s" font-size="%g"%s>%s</text>`,
			real(at), imag(at)+size/3, anchor, size, style, xmlText(text))
	}
}

func (d *drawing) box(corner, size point, color string) {
	d.line(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`,
		real(corner), imag(corner), real(size), imag(size), color)
}

// swatch is an entry of a legend.
type swatch struct {
	name, color string
	shape       shape
}

type shape int

const (
	noShape shape = iota
	lineShape
	boxShape
	dotShape
)

var causeSwatch = swatch{"the cause", highlight, boxShape}

func (d *drawing) addToLegend(entry swatch) {
	if !slices.Contains(d.legend, entry) {
		d.legend = append(d.legend, entry)
	}
}

// drawLegend lets the entries flow from a height on, and returns the height below them.
func drawLegend(d *drawing, legend []swatch, y float64) float64 {
	const sample = 20
	x := 0.0
	for _, entry := range legend {
		width := sample + 2*labelGap + textWidth(entry.name, fontSize)
		if x > 0 && x+width > captionWidth {
			x, y = 0, y+lineHeight
		}
		switch entry.shape {
		case lineShape:
			d.box(complex(x, y+7), complex(sample, 4), entry.color)
		case boxShape:
			d.box(complex(x+6, y+2), complex(14, 14), entry.color)
		case dotShape:
			d.box(complex(x+12, y+6), complex(6, 6), entry.color)
		case noShape:
		}
		d.write(complex(x+sample+labelGap/2, y+lineHeight/2), "start", fontSize, "", entry.name)
		x += width
	}
	return y + lineHeight
}

// writeSVG writes a document with a title, some lines and the legend above a drawing.
func (d *drawing) writeSVG(w io.Writer, title string, caption []string) error {
	head, y := &drawing{}, 0.0
	for _, line := range words.Wrap(title, titleColumns) {
		head.write(complex(0, y+lineHeight/2), "start", 16, ` font-weight="bold"`, line)
		y += lineHeight + 4
	}
	for _, line := range caption {
		head.write(complex(0, y+lineHeight/2), "start", fontSize, "", line)
		y += lineHeight
	}
	if d.legend != nil {
		y = drawLegend(head, d.legend, y+labelGap)
	}
	top := y + margin
	width, height := max(real(d.size), captionWidth)+2*margin, top+imag(d.size)+2*margin
	var p page
	p.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%d" fill="%s">`, width, height, width, height, fontSize, ink)
	p.line(`<title>%s</title>`, xmlText(title))
	p.line(`<rect width="100%%" height="100%%" fill="white"/>`)
	p.line("<g transform=\"translate(%d %d)\">\n%s</g>", margin, margin, head.text.String())
	corner := complex(margin, margin+top) - d.origin
	p.line("<g transform=\"translate(%.0f %.0f)\">\n%s</g>", real(corner), imag(corner), d.text.String())
	p.line("</svg>")
	return p.writeTo(w)
}
