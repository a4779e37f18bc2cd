package report

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// axis maps values to a share of its length, between round ticks.
type axis struct{ low, high, step float64 }

func newAxis(low, high, leastStep float64) axis {
	const ticks, finest, tiny = 6, 1e-12, 1e-300
	rough := max((high-low)/ticks, leastStep, math.Abs(high)*finest)
	if rough < tiny {
		rough = 1
	}
	// Round up to 1, 2, 5 or 10 times a power of ten.
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < rough {
			step *= factor
		}
	}
	low = math.Floor(low/step) * step
	return axis{low, max(math.Ceil(high/step)*step, low+step), step}
}

func (a axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

func (a axis) ticks(draw func(share float64, text string)) {
	for i := range int(math.Round((a.high-a.low)/a.step)) + 1 {
		value := a.step * (math.Round(a.low/a.step) + float64(i))
		draw(a.share(value), strconv.FormatFloat(value+0, 'g', 12, 64)) // adding zero turns −0 into 0
	}
}

// drawCurve plots the total against the size.
func drawCurve(a *result.Answer) *drawing {
	const left, width, height, dotsUpTo = 100, 560, 320, 60
	const largest = 1e306 // so that the length of an axis is finite
	first := len(a.Input.Options.Require)
	totals := lists.Map(a.Result.Curve[first:], func(total *json.Number) float64 {
		value, _ := total.Float64()
		return max(-largest, min(value, largest))
	})
	sizes := newAxis(float64(first), float64(first+len(totals)-1), 1)
	values := newAxis(slices.Min(totals), slices.Max(totals), 0)
	label := "best total " + a.Input.Table.Title(a.Input.Weights.Column)

	out := &drawing{size: complex(left+width, height+45)}
	values.ticks(func(share float64, text string) {
		out.line(`<path d="M%d %.1fh%d" stroke="%s"/>`, left, height*(1-share), width, ruling)
		text = words.Short(a.Input.Weights.Unit.Write(text))
		out.line(`<text x="%d" y="%.1f" text-anchor="end" font-size="12">%s</text>`, left-8, height*(1-share)+4, text)
	})
	sizes.ticks(func(share float64, text string) {
		out.line(`<text x="%.1f" y="%d" text-anchor="middle" font-size="12">%s</text>`, left+width*share, height+20, text)
	})
	out.line(`<path d="M%d 0v%dh%d" fill="none" stroke="%s"/>`, left, height, width, ink)
	out.line(`<text x="%d" y="%d" text-anchor="middle">size (rows)</text>`, left+width/2, height+42)
	out.line(`<text transform="translate(4 %d) rotate(-90)" text-anchor="middle">%s</text>`,
		height/2, xmlText(words.Clip(label, 40)))
	var points []string
	for i, total := range totals {
		x, y := left+width*sizes.share(float64(first+i)), height*(1-values.share(total))
		points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
		if len(totals) <= dotsUpTo {
			out.line(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`, x, y, palette[0])
		}
		if first+i == a.Result.Size {
			out.line(`<circle cx="%.1f" cy="%.1f" r="8" fill="none" stroke="%s" stroke-width="2.5"/>`, x, y, palette[1])
		}
	}
	out.line(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, strings.Join(points, " "), palette[0])
	return out
}
