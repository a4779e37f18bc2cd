package report

import (
	"math"
	"math/cmplx"
	"slices"
)

// box is an upright rectangle.
type box struct{ center, half point }

func boxAround(center point, width, height float64) box {
	return box{center, complex(width/2, height/2)}
}

func (b box) overlaps(other box) bool {
	apart, reach := b.center-other.center, b.half+other.half
	return math.Abs(real(apart)) < real(reach) && math.Abs(imag(apart)) < imag(reach)
}

// isCrossedBy looks for a gap along the two axes, and then across the segment.
func (b box) isCrossedBy(segment [2]point) bool {
	middle, along := (segment[0]+segment[1])/2, (segment[1]-segment[0])/2
	extent := complex(math.Abs(real(along)), math.Abs(imag(along)))
	across := imag((b.center - middle) * cmplx.Conj(along))
	return b.overlaps(box{middle, extent}) && math.Abs(across) <= real(b.half)*imag(extent)+imag(b.half)*real(extent)
}

// labeller finds room for text, so that no label covers another or a vertex.
type labeller struct {
	taken    []box
	vertices []point
	segments [][2]point // which a label should not cross, but may
}

func (l *labeller) isFree(b box) bool { return !slices.ContainsFunc(l.taken, b.overlaps) }

func (l *labeller) crossings(b box) (count int) {
	for _, segment := range l.segments {
		if b.isCrossedBy(segment) {
			count++
		}
	}
	return count
}

// rivals counts the vertices to which a name could seem to belong, since they are about as near as its own.
func (l *labeller) rivals(b box, own point) (count int) {
	const clearlyFarther = 1.3
	distance := func(p point) float64 { return cmplx.Abs(b.nearestTo(p) - p) }
	for _, v := range l.vertices {
		if v != own && distance(v) < clearlyFarther*distance(own) {
			count++
		}
	}
	return count
}

// takeBest takes the first of the free boxes that have the fewest flaws.
func (l *labeller) takeBest(boxes []box, flaws func(box) int) (best box, ok bool) {
	boxes = slices.DeleteFunc(boxes, func(b box) bool { return !l.isFree(b) })
	if len(boxes) == 0 {
		return box{}, false
	}
	best = slices.MinFunc(boxes, func(a, b box) int { return flaws(a) - flaws(b) })
	l.taken = append(l.taken, best)
	return best, true
}

// directions are where a name may stand from its vertex, in order of preference. Up is negative.
var directions = []point{1, -1, -1i, 1i, 0.85 - 0.85i, 0.85 + 0.85i, -0.85 - 0.85i, -0.85 + 0.85i}

// beside always finds room, since it goes further out until there is some. It also reports whether it had to.
func (l *labeller) beside(vertex point, width, height float64) (_ box, isFar bool) {
	const nearest, step = nodeRadius + 3, 9
	flaws := func(b box) int { return l.crossings(b) + 2*l.rivals(b, vertex) }
	for ring := 0; ; ring++ {
		var boxes []box
		distance := float64(nearest + step*ring)
		for _, d := range directions {
			// The box moves until its near edge or corner is at the distance.
			shift := complex(sign(real(d))*width/2, sign(imag(d))*height/2)
			boxes = append(boxes, boxAround(vertex+scaled(d, distance)+shift, width, height))
		}
		if b, ok := l.takeBest(boxes, flaws); ok {
			return b, ring > 0
		}
	}
}

func sign(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}

// nearestTo returns the point of a box that is nearest to another.
func (b box) nearestTo(p point) point {
	low, high := b.center-b.half, b.center+b.half
	return complex(max(real(low), min(real(p), real(high))), max(imag(low), min(imag(p), imag(high))))
}

// bounds returns the corner and the size of a box around some boxes.
func bounds(boxes []box) (corner, size point) {
	if len(boxes) == 0 {
		return 0, 0
	}
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, b := range boxes {
		low, high := b.center-b.half, b.center+b.half
		left, top, right, bottom = min(left, real(low)), min(top, imag(low)), max(right, real(high)), max(bottom, imag(high))
	}
	return complex(left, top), complex(right-left, bottom-top)
}
