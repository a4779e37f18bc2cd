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

// bar is one line of a chart.
type bar struct {
	label, value string
	length       int
	isCause      bool
}

// drawLoads has a chart for each kind of name.
func drawLoads(a *result.Answer) *drawing {
	const left, longest = 220, 380 // in pixels
	d, y := &drawing{}, 0.0
	all := a.Story.Loads
	if a.Story.HasPartners {
		all = append([]*result.Loads{a.Story.Nodes}, all...)
	}
	for _, l := range all {
		title, bars := barsOf(l, a.Story.Noun)
		if len(bars) == 0 {
			continue
		}
		d.write(complex(0, y+cellHeight/2), "start", fontSize, ` font-weight="bold"`, title)
		most := slices.MaxFunc(bars, func(a, b bar) int { return a.length - b.length }).length
		for _, b := range bars {
			y += cellHeight
			if b.isCause {
				d.box(complex(0, y), complex(left-labelGap/2, cellHeight), highlight)
				d.legend = []swatch{causeSwatch}
			}
			length := longest * float64(b.length) / float64(max(1, most))
			d.write(complex(left-labelGap, y+cellHeight/2), "end", fontSize, "", b.label)
			d.box(complex(left, y+3), complex(length, cellHeight-6), palette[0])
			d.write(complex(left+length+labelGap, y+cellHeight/2), "start", fontSize, "", b.value)
		}
		y += 2 * cellHeight
	}
	d.size = complex(captionWidth, y)
	return d
}

// barsOf has a bar for each name or, if there are many, for each load.
func barsOf(l *result.Loads, rowNoun string) (title string, bars []bar) {
	const mostBars = 60
	if len(l.Names) <= mostBars {
		for _, name := range l.Order() {
			b := bar{words.Short(l.Names[name]), fmt.Sprint(l.Has[name]), l.Has[name], l.Cause.Has(name)}
			if l.Most[name] < result.Unlimited {
				b.value += fmt.Sprintf(" of %d", l.Most[name])
			}
			bars = append(bars, b)
		}
		return words.Capital(words.Plural(rowNoun)) + " by " + words.Short(l.Title), bars
	}
	loads := lists.Sorted(l.Has)
	step := 1 + (loads[len(loads)-1]-loads[0])/mostBars
	for len(loads) > 0 {
		names, _ := slices.BinarySearch(loads, loads[0]+step)
		label := words.Counted(loads[names-1], rowNoun)
		if loads[names-1] > loads[0] {
			label = fmt.Sprintf("%d to %s", loads[0], label)
		}
		bars, loads = append(bars, bar{label: label, value: words.Counted(names, l.Noun), length: names}), loads[names:]
	}
	return "How many " + words.Plural(rowNoun) + " each " + words.Singular(l.Noun) + " has", bars
}
