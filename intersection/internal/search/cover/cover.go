// Package cover finds cutting planes for one budget: lifted cover inequalities.
//
// Source: Balas (1975) and Wolsey (1975), with the order of lifting of Gu, Nemhauser and Savelsbergh (1998). A cover is
// some items that do not fit together, so a solution lacks one of them. Lifting then gives each other item the largest
// coefficient with which that stays true. A fractional solution only chooses the cover; the inequality is exact.
//
// Complexity: O(k·r) for k items and a right-hand side of r.
package cover

import (
	"cmp"
	"math"
	"slices"
)

// A value within this of 0 or 1 counts as whole.
const integrality = 0.02

// maxMost limits the right-hand side, and so the coefficients and the time.
const maxMost = 512

// Cut allows the coefficients of the chosen items to add up to at most Most.
type Cut struct {
	Coefficients []int64
	Most         int64
}

// Violation returns by how much some values exceed the cut, over the cut's norm.
func (c Cut) Violation(values []float64) float64 {
	load, squares := 0.0, 0.0
	for i, coefficient := range c.Coefficients {
		load, squares = load+float64(coefficient)*values[i], squares+float64(coefficient*coefficient)
	}
	return (load - float64(c.Most)) / math.Sqrt(max(1, squares))
}

// Separate returns a cut that holds for every set whose weights add up to at most most, and that the values may well
// violate. Weights may be negative. It fails if it finds no cover.
func Separate(weights []int64, most int64, values []float64) (_ Cut, ok bool) {
	// An item of negative weight stands for its absence, whose weight is positive.
	positive, own := slices.Clone(weights), slices.Clone(values)
	for i, w := range weights {
		if w < 0 {
			positive[i], own[i], most = -w, 1-own[i], most-w
		}
	}
	cut, ok := separate(positive, most, own)
	for i := 0; ok && i < len(weights); i++ {
		if weights[i] < 0 {
			cut.Most -= cut.Coefficients[i]
			cut.Coefficients[i] *= -1
		}
	}
	return cut, ok
}

func separate(weights []int64, room int64, values []float64) (_ Cut, ok bool) {
	var ones, fractional, zeros []int
	for i, value := range values {
		switch {
		case value > 1-integrality && weights[i] <= room:
			ones, room = append(ones, i), room-weights[i]
		case value > integrality:
			fractional = append(fractional, i)
		default:
			zeros = append(zeros, i)
		}
	}
	slices.SortStableFunc(fractional, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	cover, others := minimalCover(fractional, weights, room)
	if cover == nil {
		return Cut{}, false
	}
	// The cover's inequality holds while the ones are in, and all others out. Each is then set free in turn.
	l := lifting{Cut: Cut{make([]int64, len(weights)), int64(len(cover) - 1)}, weights: weights, room: room}
	l.lightest = []int64{0}
	for _, i := range cover {
		l.set(i, 1)
	}
	for _, i := range others {
		if weights[i] <= l.room {
			l.up(i)
		} else {
			zeros = append(zeros, i)
		}
	}
	slices.SortStableFunc(ones, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })
	for _, i := range ones {
		if l.down(i); l.Most > maxMost {
			return Cut{}, false
		}
	}
	slices.SortStableFunc(zeros, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	l.isFinal = true
	for _, i := range zeros {
		l.up(i)
	}
	return l.Cut, true
}

// minimalCover takes items in order until they exceed the room, and then drops those that it can do without.
func minimalCover(items []int, weights []int64, room int64) (cover, others []int) {
	end := 0
	for ; end < len(items) && room >= 0; end++ {
		room -= weights[items[end]]
	}
	if room >= 0 {
		return nil, nil
	}
	for _, i := range slices.Backward(items[:end]) {
		if room+weights[i] < 0 {
			room, others = room+weights[i], append(others, i)
		} else {
			cover = append(cover, i)
		}
	}
	slices.Reverse(others)
	return cover, append(others, items[end:]...)
}

// lifting is an inequality that holds for the items that are free so far, within the room that the others leave.
type lifting struct {
	Cut
	weights []int64
	room    int64
	// lightest[v] is the least weight of free items whose coefficients add up to v or more.
	lightest []int64
	// isFinal says that the room and the right-hand side will grow no more, so that no greater total matters.
	isFinal bool
}

// best returns the greatest total of coefficients that fits a room, or −1 if that is negative.
func (l *lifting) best(room int64) int64 {
	beyond, _ := slices.BinarySearch(l.lightest, room+1)
	return int64(beyond - 1)
}

// up frees an item that was out. It gets what the others must give up for it.
func (l *lifting) up(i int) { l.set(i, l.Most-max(0, l.best(l.room-l.weights[i]))) }

// down frees an item that was in. It gets what the others gain without it, and so does the right-hand side.
func (l *lifting) down(i int) {
	l.room += l.weights[i]
	gained := max(0, l.best(l.room)-l.Most)
	l.Most += gained
	l.set(i, gained)
}

func (l *lifting) set(i int, coefficient int64) {
	if l.Coefficients[i] = coefficient; coefficient == 0 {
		return
	}
	length := len(l.lightest) + int(coefficient)
	if l.isFinal {
		length = min(length, int(l.Most)+1)
	}
	for len(l.lightest) < length {
		l.lightest = append(l.lightest, math.MaxInt64)
	}
	l.lightest = l.lightest[:length]
	for v := length - 1; v > 0; v-- {
		l.lightest[v] = min(l.lightest[v], l.lightest[max(0, v-int(coefficient))]+l.weights[i])
	}
}
