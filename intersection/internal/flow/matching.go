package flow

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

const none = -1

// seat is a place in a column. Seat c is the first of column c, so a column of one takes a single lookup.
type seat struct {
	row, arc int32
	next     int32 // the column's next seat that is taken, or none
}

// matching is a set of arcs within the caps.
type matching struct {
	*Network
	held  bitset.Set // arcs
	full  bitset.Set // columns
	loads []int32    // of the columns; nil if they are single
	seats []seat
	size  int
}

func newMatching(n *Network) matching {
	columns := len(n.Columns.Of)
	m := matching{
		Network: n, held: bitset.New(len(n.Arcs)), full: bitset.New(columns),
		seats: lists.Filled(columns, seat{none, none, none}),
	}
	if !n.Columns.AreSingle() {
		m.loads = make([]int32, columns)
	}
	for column, most := range n.Columns.Of {
		if most == 0 {
			m.full.Add(int32(column))
		}
	}
	return m
}

// firstSeat returns none if the column holds nothing.
func (m *matching) firstSeat(column int32) int32 {
	if m.seats[column].row == none {
		return none
	}
	return column
}

// add gives an arc a new seat in its column, which must have room.
func (m *matching) add(row, arc int32) {
	column := m.Arcs[arc].Column
	m.held.Add(arc)
	m.size++
	if m.loads == nil { // then nothing need be read, which saves a wait for memory
		m.seats[column] = seat{row, arc, none}
		m.full.Add(column)
		return
	}
	if first := &m.seats[column]; first.row == none {
		first.row, first.arc = row, arc
	} else {
		added := seat{row, arc, first.next}
		first.next = int32(len(m.seats))
		m.seats = append(m.seats, added)
	}
	if m.loads[column]++; m.loads[column] == m.Columns.Of[column] {
		m.full.Add(column)
	}
}

// replace gives an arc the seat of another in its column.
func (m *matching) replace(at, row, arc int32) {
	s := &m.seats[at]
	m.held.Remove(s.arc)
	m.held.Add(arc)
	s.row, s.arc = row, arc
}

// elements lists the set in ascending order.
func (m *matching) elements() []int32 {
	set := bitset.New(len(m.Arcs))
	for _, arc := range m.held.Members() {
		set.Add(m.Arcs[arc].Element)
	}
	return set.Members()
}
