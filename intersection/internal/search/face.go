package search

import (
	"math"

	"example.com/matroidkit/intersection/internal/search/lp"
)

const (
	// Each face is so much more tolerant than the last. The first allows twice the noise, and narrowest of a unit.
	widening, narrowest = 4, 1.0 / 256
	// A local search ends once it has made so many moves for each free element, and leastPatience more, since it last
	// had fewer violated rows than ever. The more those are, the sooner it gives up.
	patience, leastPatience = 20, 500
	// faceShare is its share of all work, once the dual has had its first runs.
	faceShare = 0.2
	// So many of its nonzeros are a unit of work, which it counts in batches.
	faceNonzerosPerWork, faceBatch = 3, 256
)

func (s *search) isFaceDue() bool {
	return float64(s.faceWork) < faceShare*float64(s.result.Work)
}

// repairOrAbort searches ever wider faces, until one has a solution, or none could have a better one.
func (d *linearDual) repairOrAbort(isHasty bool) {
	n, t := d.node, d.node.tree
	if !t.uses(faceSearch) {
		return
	}
	if d.method == nil {
		d.build()
	}
	face, tolerance := lp.NewFace(d.method, t.random), max(2*d.method.Noise(), narrowest*t.resolution)
	if isHasty {
		tolerance = math.MaxFloat64
	}
	for ; ; tolerance *= widening {
		// A narrow face keeps the earlier goals by itself, and the limits that hold those would only hinder every move.
		face.Allow(tolerance, d.holds)
		ok := t.searchFaceOrAbort(face)
		if ok && len(d.holds) > 0 {
			face.Allow(tolerance, nil)
			ok = t.searchFaceOrAbort(face)
		}
		if ok {
			n.offer(n.plane(face.Set()))
			return
		}
		if face.IsWhole() || tolerance > d.lowest-t.floatTarget {
			return
		}
	}
}

// searchFaceOrAbort reports whether it has found a solution.
func (t *tree) searchFaceOrAbort(face *lp.Face) bool {
	count := func() {
		amount := face.Work / faceNonzerosPerWork
		face.Work, t.faceWork = 0, t.faceWork+int64(amount)
		t.spendOrAbort(amount)
	}
	count()
	if face.IsBlocked() {
		return false
	}
	for fewest, left := math.MaxInt, 1; face.Violated() > 0 && left > 0; left-- {
		if face.Violated() < fewest {
			fewest = face.Violated()
			left = leastPatience + int(patience*float64(face.Free)/math.Sqrt(float64(fewest)))
		}
		if face.Move(); face.Work > faceBatch {
			count()
		}
	}
	return face.Violated() == 0
}
