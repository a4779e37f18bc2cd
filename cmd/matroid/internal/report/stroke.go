package report

import (
	"fmt"
	"math/cmplx"

	"example.com/matroidkit/internal/lists"
)

// stroke is the line of one edge. It passes through middle, and arrives from the direction of bend.
type stroke struct {
	path                   string
	from, middle, bend, to point
	spots                  []point // for its label, the best first
}

// elbow ends level at the outer vertex, which gives each edge of a fan a place for its label.
func elbow(from, to, outer point, stub float64) stroke {
	inward := complex(sign(real(from+to-2*outer)), 0)
	corner := outer + scaled(inward, stub)
	path := fmt.Sprintf("M%.1f %.1fL%.1f %.1f %.1f %.1f",
		real(from), imag(from), real(corner), imag(corner), real(to), imag(to))
	return stroke{path, from, corner, corner, to, []point{outer + scaled(inward, (stub+stubEnd)/2)}}
}

// newStroke routes one of count parallel edges, after index others. They fan out, and loops nest.
func newStroke(e edge, at map[int32]point, index, count int) stroke {
	const fanPitch, fanWidth = 32, 120
	from, to := at[e.from], at[e.to]
	if e.from == e.to {
		const firstReach, nestPitch, mostNested = 34, 4, 3
		reach := float64(firstReach + nestPitch*min(index, mostNested))
		path := fmt.Sprintf("M%.1f %.1fc%.0f %.0f %.0f %.0f 0 0", real(from), imag(from), -reach, reach, reach, reach)
		foot := from + complex(0, reach*3/4)
		return stroke{path, from, foot, foot, to, []point{foot}}
	}
	// Measured from the lower vertex, so that edges in opposite directions share one fan.
	across := (at[max(e.from, e.to)] - at[min(e.from, e.to)]) * 1i
	fromMiddle := float64(index) - float64(count-1)/2
	bend := (from+to)/2 + scaled(across, fromMiddle*min(fanPitch, fanWidth/float64(count))/max(1, cmplx.Abs(across)))
	path := fmt.Sprintf("M%.1f %.1fQ%.1f %.1f %.1f %.1f",
		real(from), imag(from), real(bend), imag(bend), real(to), imag(to))
	spots := lists.Map([]float64{0.5, 0.6, 0.4, 0.7, 0.3}, func(share float64) point {
		rest := 1 - share
		return scaled(from, rest*rest) + scaled(bend, 2*rest*share) + scaled(to, share*share)
	})
	return stroke{path, from, spots[0], bend, to, spots}
}

// arrowhead returns the corners of a triangle that touches the vertex at the end of the line.
func (line stroke) arrowhead(width float64) string {
	const flare = 0.42i
	along := line.to - line.bend
	along = scaled(along, 1/cmplx.Abs(along))
	tip, length := line.to-scaled(along, nodeRadius), 6+2*width
	a, b := tip-scaled(along*(1+flare), length), tip-scaled(along*(1-flare), length)
	return fmt.Sprintf("%.1f,%.1f %.1f,%.1f %.1f,%.1f", real(tip), imag(tip), real(a), imag(a), real(b), imag(b))
}
