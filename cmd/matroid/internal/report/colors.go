package report

import (
	"fmt"
	"math"
)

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
