package report

import (
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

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
	for _, l := range a.Story.Loads {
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
