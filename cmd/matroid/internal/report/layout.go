package report

import (
	"math"
	"math/cmplx"
	"slices"

	"example.com/matroidkit/internal/lists"
)

// A point is a complex number, which makes vectors and rotations plain arithmetic.
type point = complex128

func scaled(p point, by float64) point { return p * complex(by, 0) }

// layOutMap keeps the places as they are, at a scale at which most names have room.
func (s *scene) layOutMap(places []point) map[int32]point {
	const roomPerVertex, smallest, largest = 130, 500, 2600 // in pixels
	const farthest = 1e150                                  // so that distances stay finite
	var boxes []box
	for _, v := range s.vertices {
		x, y := max(-farthest, min(real(places[v]), farthest)), max(-farthest, min(imag(places[v]), farthest))
		boxes = append(boxes, box{center: complex(x, -y)}) // on a page, up is negative
	}
	corner, size := bounds(boxes)
	zoom := min(largest, max(smallest, roomPerVertex*math.Sqrt(float64(len(boxes))))) /
		max(real(size), imag(size), 1/farthest)
	at := map[int32]point{}
	for i, v := range s.vertices {
		at[v] = scaled(boxes[i].center-corner, zoom)
	}
	return at
}

// hops returns the distance between every two drawn vertices (Floyd and Warshall). A row that is not chosen is
// long, so that the chosen ones shape the picture. Separate components count as a little farther apart than any
// two that are joined.
func (s *scene) hops() [][]float64 {
	const notChosen = 1.8
	hops := make([][]float64, len(s.vertices))
	for v := range hops {
		hops[v] = lists.Filled(len(hops), math.Inf(1))
		hops[v][v] = 0
	}
	for _, e := range s.edges {
		u, _ := slices.BinarySearch(s.vertices, e.from)
		v, _ := slices.BinarySearch(s.vertices, e.to)
		length := notChosen
		if e.chosen {
			length = 1
		}
		hops[u][v], hops[v][u] = min(hops[u][v], length), min(hops[v][u], length)
	}
	for via := range hops {
		for _, row := range hops {
			for v := range row {
				row[v] = min(row[v], row[via]+hops[via][v])
			}
		}
	}
	farthest := 0.0
	for _, length := range slices.Concat(hops...) {
		if !math.IsInf(length, 1) {
			farthest = max(farthest, length)
		}
	}
	for _, row := range hops {
		for v := range row {
			row[v] = min(row[v], farthest+1)
		}
	}
	return hops
}

// spread lays out a graph so that distances follow hops. gonum's layouts follow map order, and so
// would differ from run to run.
func (s *scene) spread() map[int32]point {
	const hopLength, roomPerVertex, largestRadius = 120, 75, 1300 // in pixels
	points := relaxStress(s.hops())
	n := float64(len(points))
	var center, axis point
	for _, p := range points {
		center += scaled(p, 1/n)
	}
	radius := 0.1
	for _, p := range points {
		axis += (p - center) * (p - center) // squaring doubles angles, so opposite points agree
		radius = max(radius, cmplx.Abs(p-center))
	}
	// Turn the longest axis level, and give crowded graphs more room.
	zoom := min(max(hopLength, roomPerVertex*math.Sqrt(n)/radius), largestRadius/radius)
	turn := cmplx.Rect(zoom, -cmplx.Phase(axis)/2)
	at := map[int32]point{}
	for i, v := range s.vertices {
		at[v] = (points[i] - center) * turn
	}
	return at
}

// relaxStress starts from a spiral, and moves one pair at a time towards its wanted distance, with
// a step that shrinks from round to round. Near pairs count for more.
func relaxStress(wanted [][]float64) []point {
	const rounds, lastStep, shuffle = 120, 0.01, 7
	n := len(wanted)
	points := make([]point, n)
	for i := range points {
		points[i] = cmplx.Rect(math.Sqrt(float64(i)+0.5), float64(i)*goldenAngle)
	}
	firstStep := float64(n * n)
	for round := range rounds {
		step := firstStep * math.Pow(lastStep/firstStep, float64(round)/(rounds-1))
		for offset := 1; offset < n; offset++ {
			for i := range points {
				j := (i + (offset+round*shuffle)%(n-1) + 1) % n // each round takes the pairs in another order
				apart, want := points[j]-points[i], wanted[i][j]
				if length := cmplx.Abs(apart); length > 0 {
					move := scaled(apart, min(1, step/(want*want))*(length-want)/length/2)
					points[i] += move
					points[j] -= move
				}
			}
		}
	}
	return points
}
