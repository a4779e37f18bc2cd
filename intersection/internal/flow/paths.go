package flow

import (
	"math"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/weighted/ascent"
)

// The greatest gain, by successive shortest paths: each row in turn takes one more element, along a shortest path of
// the residual network. It answers if the best set fills every row, or may have any size.
//
// Source: the Hungarian method as Tomizawa (1971) and Jonker and Volgenant (1987) have it, with their reduction of the
// columns. Invariant: an arc that is held gains at least the prices of its row and its column together, and any other
// at most. A column with room has the least price.
//
// It departs from them as package ascent does: a search that outgrows its budget waits for the next pass and a larger
// one, and if the searches do not stay local, it gives up in favor of an auction. Complexity: at most r searches of
// O(n log n) each, and a few dozen steps for each element before it gives up.

// A search gives up beyond farthest, and the method if a price gets there. So no sum of a gain, two prices and a
// distance overflows.
const farthest = 1 << (GainBits + 2)

// label is a row or a column, with its price and what the latest search knows of it.
type label struct {
	price, distance int64
	// A column is reached from a row by an arc, and a row from a column through a seat.
	from, via int32
}

const unreached = math.MaxInt64

// pathFinder keeps a matching that is best for its own loads.
type pathFinder struct {
	matching
	anySize       bool
	rows, columns []label

	frontier                    minheap.Short // a row r is there as ^r
	tied                        []int32       // columns at the current distance, which skip the heap
	reachedRows, reachedColumns []int32
	// The nearest end so far is a column with room or, at any size, a row that does without.
	length int64
	end    int32
	steps  int64
}

// HasSmallColumns reports whether a search can afford to pass through all the seats of any column.
func (n *Network) HasSmallColumns() bool {
	const seats = 32
	return n.Columns.most <= seats
}

// Ascend is ascent.Solve on a network that has been weighed with no bits dropped, and whose rows are short.
func (n *Network) Ascend(q ascent.Question) (result ascent.Result, _ error) {
	f := &pathFinder{
		matching: newMatching(n), anySize: q.AnySize,
		rows:    lists.Filled(len(n.Rows.Of), label{distance: unreached}),
		columns: lists.Filled(len(n.Columns.Of), label{distance: unreached}),
	}
	if !q.AnySize && n.Rows.Rank == n.Columns.Rank {
		for column, price := range n.ReduceColumns() {
			f.columns[column].price = price
		}
	}
	err := work.Catch(func() error {
		if f.fillRows(q.Weighing) {
			result.Shares, result.Spanned = f.shares(q.Gains), n.spanned()
		}
		return nil
	})
	result.Set = f.elements()
	return result, err
}

// ReduceColumns returns the greatest gain in each column. If all columns are to be full, those are good first prices:
// what a column adds to each of its arcs then plays no part.
func (n *Network) ReduceColumns() []int64 {
	prices := lists.Filled(len(n.Columns.Of), -n.Spread)
	for a, arc := range n.Arcs {
		prices[arc.Column] = max(prices[arc.Column], n.Gains[a])
	}
	return prices
}

const (
	// A search of the first pass may read firstRows rows of the mean length, and each pass budgetGrowth times more.
	firstRows    = 8
	budgetGrowth = 8
	// An auction costs about as much as so many readings of each row. It overlaps its waits for memory, and a search
	// cannot, so from manyRows on it is worth fewer.
	readings, readingsOfMany = 14, 7
	manyRows                 = 1 << 16
	// Below this many arcs nothing is costly but setting up another method.
	fewArcs = 1 << 12
	// The pace of a pass is judged once it has read one in fairTrial of the arcs.
	fairTrial = 4
)

// fillRows reports whether it has served every row.
func (f *pathFinder) fillRows(weighing bool) bool {
	wanting := make([]int32, 0, f.Rows.Rank)
	for row, room := range f.Rows.Of {
		for range room {
			wanting = append(wanting, int32(row))
		}
	}
	arcs := int64(max(len(f.Arcs), fewArcs))
	allowance := readings * arcs
	if len(f.Rows.Of) >= manyRows {
		allowance = readingsOfMany * arcs
	}
	for budget := firstRows * int64(1+len(f.Arcs)/len(f.Rows.Of)); len(wanting) > 0; budget *= budgetGrowth {
		f.Meter.ReportOrAbort(work.Progress{Weighing: weighing, Done: f.Rows.Rank - len(wanting), Total: f.Rows.Rank})
		putOff := wanting[:0]
		f.steps = 0
		for tried, row := range wanting {
			if f.steps > arcs/fairTrial && tried > 0 {
				// What is left of this pass at its pace, and the next, in which a search takes about half its budget.
				ahead := f.steps*int64(len(wanting)-tried) + int64(len(putOff))*int64(len(wanting))*budget*budgetGrowth/2
				if ahead/int64(tried) > allowance || f.steps > 2*allowance {
					return false
				}
			}
			isFound, isCut := f.search(row, f.steps+budget)
			if isFound && !f.augment(row) || !isFound && !isCut {
				return false
			} else if isCut {
				putOff = append(putOff, row)
			}
			f.forgetLabels()
		}
		wanting, allowance = putOff, allowance+f.steps/2 // the further it has come, the less it is to be wasted
	}
	return true
}

// search is Dijkstra's, from a row with room. A row that has taken nothing yet has the price zero, which may make its
// own arcs negative. That does no harm, as all paths begin with one of them.
func (f *pathFinder) search(start int32, until int64) (isFound, isCut bool) {
	f.Meter.Counts.Paths++
	f.length, f.frontier, f.tied = farthest, f.frontier[:0], f.tied[:0]
	f.rows[start].distance, f.reachedRows = 0, append(f.reachedRows, start)
	f.settleRow(start, -farthest)
	for now, next := int64(-farthest), 0; ; {
		var node int32
		if next < len(f.tied) && now < f.length {
			node, next = f.tied[next], next+1
		} else if len(f.frontier) == 0 || f.frontier[0].Key >= f.length {
			return f.length < farthest, false
		} else {
			entry := f.frontier.Pop()
			node, now = entry.Item, entry.Key
		}
		switch {
		case f.steps > until:
			return false, true
		case node < 0 && f.rows[^node].distance == now:
			f.settleRow(^node, now)
		case node >= 0 && f.columns[node].distance == now: // else a shorter path has replaced the entry
			f.settleColumn(node, now)
		}
	}
}

// settleRow relaxes the arcs that a row could take.
func (f *pathFinder) settleRow(row int32, now int64) {
	first, end := f.Start[row], f.Start[row+1]
	f.steps += int64(1 + end - first)
	f.Meter.SpendOrAbort(1)
	out := f.rows[row].distance + f.rows[row].price
	if f.anySize && out < f.length {
		f.length, f.end = out, ^row
	}
	gains, columns := f.Gains[first:end], f.columns
	for i, arc := range f.Arcs[first:end] {
		column := &columns[arc.Column]
		distance := out + column.price - gains[i]
		if distance >= min(f.length, column.distance) || f.held.Has(first+int32(i)) {
			continue
		}
		if column.distance == unreached {
			f.reachedColumns = append(f.reachedColumns, arc.Column)
		}
		column.distance, column.from, column.via = distance, row, first+int32(i)
		switch {
		case !f.full.Has(arc.Column):
			f.length, f.end = distance, arc.Column
		case distance == now:
			f.tied = append(f.tied, arc.Column)
		default:
			f.frontier.Push(minheap.ShortEntry{Key: distance, Item: arc.Column})
		}
	}
}

// settleColumn relaxes the arcs that a full column could give up.
func (f *pathFinder) settleColumn(column int32, now int64) {
	for at := f.firstSeat(column); at != none && now < f.length; at = f.seats[at].next {
		s := f.seats[at]
		row := &f.rows[s.row]
		distance := now + f.Gains[s.arc] - f.columns[column].price - row.price
		if f.steps++; distance >= min(f.length, row.distance) {
			continue
		}
		if row.distance == unreached {
			f.reachedRows = append(f.reachedRows, s.row)
		}
		row.distance, row.from, row.via = distance, column, at
		if distance == now { // as it always is for a row of one
			f.settleRow(s.row, now)
		} else {
			f.frontier.Push(minheap.ShortEntry{Key: distance, Item: ^s.row})
		}
	}
}

// augment moves the prices until the path costs nothing, and flips it. It reports whether they are still short.
func (f *pathFinder) augment(start int32) (isShort bool) {
	isShort = true
	for _, c := range f.reachedColumns {
		column := &f.columns[c]
		column.price += max(0, f.length-column.distance)
		isShort = isShort && column.price < farthest
	}
	for _, r := range f.reachedRows[1:] {
		f.rows[r].price -= max(0, f.length-f.rows[r].distance)
	}
	f.rows[start].price -= f.length

	row := ^f.end
	if f.end >= 0 {
		row = f.columns[f.end].from
		f.add(row, f.columns[f.end].via)
	}
	for row != start {
		column := f.columns[f.rows[row].from]
		f.replace(f.rows[row].via, column.from, column.via)
		row = column.from
	}
	return isShort
}

func (f *pathFinder) forgetLabels() {
	for _, column := range f.reachedColumns {
		f.columns[column].distance = unreached
	}
	for _, row := range f.reachedRows {
		f.rows[row].distance = unreached
	}
	f.reachedRows, f.reachedColumns = f.reachedRows[:0], f.reachedColumns[:0]
}

// shares gives each element its column's price as its share on that side, and returns those of the first side.
func (f *pathFinder) shares(gains []wide.Int) []wide.Int {
	prices := lists.Map(f.columns, func(column label) int64 { return column.price })
	shares := make([]wide.Int, len(gains))
	for e, column := range f.ColumnOf {
		if shares[e] = wide.From(prices[column]); f.Side == 0 {
			shares[e] = gains[e].Sub(shares[e])
		}
	}
	return shares
}
