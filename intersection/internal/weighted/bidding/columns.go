package bidding

import (
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/intersection/internal/flow"
)

// columns is the market of a matroid that only counts. A place is one of its classes, and an item is an arc. A price is
// one lookup, so a row reads all its prices for each bid. While an arc is held, its column is the last, which is
// closed.
type columns struct {
	*auction
	// seats has a heap of bids for each column, with the arc as the item, and as the tag the row or ghost.
	seats  []minheap.Short
	memory minheap.Short // of those heaps
	prices []int64       // the least bid, once a column is full

	won     []winner // they have set their price, and wait for their seat
	fetched int64    // keeps the compiler from dropping loads
}

// winner is a bid for a seat in a column.
type winner struct {
	row, arc, column int32
	price            int64
}

// arcsPerStep is how many prices a row reads in about the time of one step.
const arcsPerStep = 16

func newColumns(a *auction, size int) *columns {
	caps := a.Columns.Of
	a.setLevels(size, len(caps))
	m := &columns{
		auction: a, prices: make([]int64, len(caps)+1),
		seats: make([]minheap.Short, len(caps)), memory: make(minheap.Short, max(a.Columns.Rank, len(caps))),
	}
	a.scale(len(caps))
	if a.floor.limit == unlimited {
		copy(m.prices, a.ReduceColumns())
	}
	memory := m.memory
	for column, most := range caps {
		if m.seats[column], memory = memory[:0:most], memory[most:]; most == 0 {
			m.prices[column] = closed
		}
	}
	m.prices[len(caps)] = closed
	a.measureSpread(func(arc int) int64 { return m.prices[a.Arcs[arc].Column] - m.Gains[arc] })
	return m
}

func (m *columns) serve(batch []claim, epsilon int64) {
	// The loads of each kind have a pass of their own, so that the cache misses overlap.
	fetched := m.fetched
	for _, c := range batch {
		first, last := m.Start[c.row], m.Start[c.row+1]-1
		fetched += int64(m.Arcs[first].Column+m.Arcs[last].Column) + m.Gains[first] + m.Gains[last]
	}
	for _, c := range batch {
		if c.lost != none {
			m.Arcs[c.lost].Column = c.place
		}
		arc, cost, second := m.bestTwo(c.row)
		price, takes := m.offer(c.row, m.Gains[arc], cost, second, epsilon)
		if !takes {
			continue
		}
		column := m.Arcs[arc].Column
		m.Arcs[arc].Column = int32(len(m.seats))
		if won := (winner{c.row, arc, column, price}); m.Columns.AreSingle() {
			m.prices[column], m.won = price, append(m.won, won)
		} else {
			m.seat(won) // which alone knows the next price
		}
	}
	for _, w := range m.won {
		fetched += int64(len(m.seats[w.column])) + m.memory[w.column].Key
	}
	for _, w := range m.won {
		m.seat(w)
	}
	m.won, m.fetched = m.won[:0], fetched
}

// bestTwo returns the arc that costs a row least, with its cost and that of the next.
func (m *columns) bestTwo(row int32) (best int32, cost, second int64) {
	first, end := m.Start[row], m.Start[row+1]
	m.Meter.SpendOrAbort(1 + int(end-first)/arcsPerStep)
	at, cost, second := leastTwo(m.Arcs[first:end], m.Gains[first:end], m.prices, m.floor.price)
	return first + int32(at), cost, second
}

func leastTwo(arcs []flow.Arc, gains, prices []int64, floor int64) (at int, least, second int64) {
	least, second, gains = closed, closed, gains[:len(arcs)]
	if len(arcs) > longRow { // then few arcs beat the second best, and a branch is cheap
		for i, arc := range arcs {
			if prices[arc.Column]-gains[i] >= second {
				continue
			}
			cost := max(prices[arc.Column], floor) - gains[i]
			if second = min(second, max(cost, least)); cost < least {
				at, least = i, cost
			}
		}
		return at, least, second
	}
	for i, arc := range arcs {
		cost := max(prices[arc.Column], floor) - gains[i]
		second = min(second, max(cost, least))
		at += (i - at) & int((cost-least)>>63) // with no branch, which would be hard to predict
		least = min(least, cost)
	}
	return at, least, second
}

func (m *columns) seat(w winner) {
	seats, entry := &m.seats[w.column], minheap.ShortEntry{Key: w.price, Item: w.arc, Tag: w.row}
	hasRoom := len(*seats) < cap(*seats)
	if hasRoom {
		seats.Push(entry)
	} else {
		m.evict((*seats)[0], w.column)
		seats.Sink(0, entry)
	}
	if len(*seats) == cap(*seats) {
		m.prices[w.column] = (*seats)[0].Key
	}
	m.watch(w.column, w.price, hasRoom)
}

func (m *columns) evict(entry minheap.ShortEntry, column int32) {
	if entry.Tag != ghost {
		m.waiting = append(m.waiting, claim{row: entry.Tag, lost: entry.Item, place: column})
	}
}

func (m *columns) lowest(column int32) int64 {
	if len(m.seats[column]) == 0 {
		return closed
	}
	return m.seats[column][0].Key
}

func (m *columns) vacate(column int32) { m.evict(m.seats[column].Pop(), column) }

func (m *columns) rivalCosts([]bid) []int64 {
	rivals := make([]int64, len(m.Rows.Of))
	for row := range rivals {
		_, rivals[row], _ = m.bestTwo(int32(row))
	}
	return rivals
}

func (m *columns) standing(bids []bid) []bid {
	from := len(bids)
	for column, seats := range m.seats {
		price := max(m.prices[column], m.floor.price)
		for i, s := range seats {
			if s.Tag != ghost {
				bids = append(bids, bid{s.Tag, int32(column), int32(i), s.Item, s.Key, price, s.Key - price})
			}
		}
	}
	for i := range bids[from:] {
		b := &bids[from+i]
		b.element, b.cost = m.Arcs[b.element].Element, b.cost-m.Gains[b.element]
	}
	return bids
}

func (m *columns) withdraw(b bid) {
	m.evict(m.seats[b.place][b.seat], b.place)
	m.seats[b.place][b.seat].Tag = ghost
}

func (m *columns) eachPrice(visit func(e int32, price int64)) {
	for e, column := range m.ColumnOf {
		visit(int32(e), max(m.prices[column], m.floor.price))
	}
}
