package lp

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// A column that has been flipped stays so for so many moves.
	tenure = 3
	// A move looks at no more than so many columns of its row.
	candidates = 48
	// Beside a fine of 1, a flip costs up to recencyCost for undoing a late one, and lossCost for losing the tolerance.
	recencyCost, lossCost = 0.25, 1.5
	// A move takes as long as so many nonzeros more.
	moveWork = 8
)

// Face is a local search for a 0-1 solution near the optimal face of a program.
//
// A solution falls short of the bound by the reduced gain of each column that it decides the wrong way, and by each
// row's slack times its multiplier. So a face with a tolerance fixes the columns, and narrows the rows, that would lose
// more than that. What is left is a question of feasibility, and at a tolerance near zero any answer to it is optimal.
//
// Source: clause weighting, as in Morris's breakout (1993) and Luteberget and Sartor's Feasibility Jump (2023). A move
// flips the best column of some violated row. If none helps, that row's fine goes up.
//
// Complexity: a move takes O(candidates) columns' nonzeros.
type Face struct {
	program     *Program
	multipliers []float64
	reduced     []float64
	random      *rand.Rand

	tolerance   float64
	isNarrowed  bool   // some row
	free        sparse // the columns of each row that may flip
	isIn        []bool
	rows        []faceRow
	violated    []int32
	lastFlipped []int32
	moves       int32

	// Free counts the columns that may flip, and Work the nonzeros that have been gone through.
	Free, Work int
}

type faceRow struct {
	load, least, most float64
	fine              float64 // for each unit of excess
	reward            float64 // for each unit of load within the range
	place             int32   // among the violated, from 1; or 0
}

// cost is what a load adds to that of a flip.
func (r *faceRow) cost(load float64) float64 {
	switch {
	case load > r.most:
		return r.fine*(load-r.most) - r.reward*r.most
	case load < r.least:
		return r.fine*(r.least-load) - r.reward*r.least
	}
	return -r.reward * load
}

// NewFace starts from a randomized rounding of a method's values. Call [Face.Allow] before the first move.
func NewFace(s *PDHG, random *rand.Rand) *Face {
	n := len(s.Values)
	f := &Face{program: s.Program, multipliers: s.Multipliers, reduced: s.reduced, random: random, moves: tenure}
	f.isIn, f.rows, f.lastFlipped = make([]bool, n), make([]faceRow, s.Rows()), make([]int32, n)
	for j, x := range s.Values {
		if x > 0 && random.Float64() < x {
			f.flip(int32(j))
		}
	}
	return f
}

// Allow sets the tolerance. The search goes on from where it is, so a wider face loses only where the last one failed.
// It leaves some rows aside, which the others are likely to imply.
func (f *Face) Allow(tolerance float64, ignored []int) {
	p := f.program
	f.tolerance, f.isNarrowed, f.Free, f.Work = tolerance, false, 0, f.Work+p.Nonzeros()
	free := sparse{start: make([]int32, 1, len(f.isIn)+1)}
	for j, gain := range f.reduced {
		if math.Abs(gain) <= tolerance {
			rows, weights := p.columns.line(j)
			free.indices, free.weights = append(free.indices, rows...), append(free.weights, weights...)
			f.Free++
		} else if f.isIn[j] != (gain > 0) {
			f.flip(int32(j))
		}
		free.start = append(free.start, int32(len(free.indices)))
	}
	f.free = free.transposed(p.Rows())
	for i, y := range f.multipliers {
		r := &f.rows[i]
		r.least, r.most, r.fine, r.reward = p.least[i], p.most[i], p.scale[i], 0
		if slack := math.Floor(tolerance / math.Abs(y)); y > 0 {
			r.least = max(r.least, r.most-slack)
		} else if y < 0 {
			r.most = min(r.most, r.least+slack)
		}
		f.isNarrowed = f.isNarrowed || r.least > p.least[i] || r.most < p.most[i]
		if r.least < r.most {
			r.reward = lossCost * y / tolerance
		}
	}
	for _, i := range ignored {
		r := &f.rows[i]
		r.least, r.most, r.reward = math.Inf(-1), math.Inf(1), 0
	}
	for i := range f.rows {
		f.note(int32(i))
	}
}

// note keeps the list of violated rows.
func (f *Face) note(i int32) {
	r := &f.rows[i]
	switch isViolated := r.load < r.least || r.load > r.most; {
	case isViolated && r.place == 0:
		f.violated = append(f.violated, i)
		r.place = int32(len(f.violated))
	case !isViolated && r.place > 0:
		last := f.violated[len(f.violated)-1]
		f.violated[r.place-1], f.rows[last].place = last, r.place
		f.violated, r.place = f.violated[:len(f.violated)-1], 0
	}
}

// IsWhole reports whether the face is the whole program, so that no tolerance could widen it.
func (f *Face) IsWhole() bool { return f.Free == len(f.isIn) && !f.isNarrowed }

// Violated counts the rows that are outside their range on the face.
func (f *Face) Violated() int { return len(f.violated) }

// IsBlocked reports whether some row is beyond the reach of its free columns, so that no move can help.
func (f *Face) IsBlocked() bool {
	return slices.ContainsFunc(f.violated, func(i int32) bool {
		r := f.rows[i]
		lowest, highest := r.load, r.load
		columns, weights := f.free.line(int(i))
		for k, j := range columns {
			change := f.direction(j) * weights[k]
			lowest, highest = lowest+min(change, 0), highest+max(change, 0)
		}
		return lowest > r.most || highest < r.least
	})
}

func (f *Face) direction(j int32) float64 {
	if f.isIn[j] {
		return -1
	}
	return 1
}

// Move needs a violated row.
func (f *Face) Move() {
	f.moves++
	f.Work += moveWork
	i := f.violated[f.random.IntN(len(f.violated))]
	best, cost := f.bestFlip(i)
	if cost >= 0 {
		f.rows[i].fine += f.program.scale[i]
	}
	if cost < 1 {
		f.flip(best)
	}
}

// bestFlip returns the cheapest column that takes a row towards its range, and its cost. With none, that is infinite.
func (f *Face) bestFlip(i int32) (best int32, least float64) {
	columns, own := f.free.line(int(i))
	isOver, at := f.rows[i].load > f.rows[i].most, 0
	if len(columns) > candidates {
		at = f.random.IntN(len(columns))
	}
	least = math.Inf(1)
	for left, seen := candidates, 0; left > 0 && seen < len(columns); seen, at = seen+1, at+1 {
		if at == len(columns) {
			at = 0
		}
		j := columns[at]
		direction, since := f.direction(j), f.moves-f.lastFlipped[j]
		if (direction*own[at] < 0) != isOver || since < tenure {
			continue
		}
		left--
		cost := recencyCost*(1-float64(since)/float64(f.moves)) - lossCost*direction*f.reduced[j]/f.tolerance
		rows, weights := f.program.columns.line(int(j))
		for k, at := range rows {
			r := &f.rows[at]
			cost += r.cost(r.load+direction*weights[k]) - r.cost(r.load)
		}
		f.Work += len(rows)
		if cost < least {
			best, least = j, cost
		}
	}
	return best, least
}

func (f *Face) flip(j int32) {
	direction := f.direction(j)
	f.isIn[j], f.lastFlipped[j] = !f.isIn[j], f.moves
	rows, weights := f.program.columns.line(int(j))
	for k, i := range rows {
		f.rows[i].load += direction * weights[k]
		f.note(i)
	}
}

// Set lists the columns that are in.
func (f *Face) Set() (set []int32) {
	for j, isIn := range f.isIn {
		if isIn {
			set = append(set, int32(j))
		}
	}
	return set
}
