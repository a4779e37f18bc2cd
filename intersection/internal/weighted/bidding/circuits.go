package bidding

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/matroid"
)

// circuits is the market of a matroid that ranks circuits. The ranking holds a base, of which the bids are the dearest
// part. A place is a member of that base, and an item is an element.
//
// A price takes a search, so each row has a heap of its outsiders, by their costs as it last saw them. Prices only
// rise, so an outdated entry is too near the top, never too far, and a bid need only bring the first two up to date.
type circuits struct {
	*auction
	ranking matroid.CircuitRanking
	options []option
	// The seated elements are those in the base that have a bid or a ghost, and the held ones those that have a bid.
	inBase, seated, held bitset.Set

	heaps   []extent
	entries minheap.Short // an entry's tag is the batch in which its cost was fresh
	batch   int32

	open    []int32 // rows, whose best two may be outdated
	asked   []int32 // places in entries
	queries []int32
	quotes  []matroid.Price
	fetched int64 // keeps the compiler from dropping loads
}

// option is an element. What it has paid holds while it is in the base.
type option struct {
	gain, paid int64
	row        int32
}

// extent is where a row's heap is. It has room for the whole row.
type extent struct{ first, end int32 }

// newCircuits takes a side that holds a base.
func newCircuits(a *auction, size int, side *exchange.Side) *circuits {
	n := side.Len()
	a.setLevels(size, n)
	m := &circuits{
		auction: a, options: make([]option, n),
		inBase: slices.Clone(side.Set()), seated: bitset.New(n), held: bitset.New(n),
		heaps: make([]extent, len(a.Rows.Of)), entries: make(minheap.Short, n),
		ranking: side.RankCircuits(func(int32) matroid.Price { return matroid.Price{} }),
	}
	a.scale(a.rank)
	for i, arc := range a.Arcs {
		m.options[arc.Element] = option{gain: a.Gains[i], row: a.RowOf[arc.Element]}
		m.entries[i] = minheap.ShortEntry{Key: -m.options[arc.Element].gain, Item: arc.Element}
	}
	for row := range m.heaps {
		m.heaps[row] = extent{a.Start[row], a.Start[row+1]}
		m.heap(int32(row)).Init()
	}
	a.measureSpread(func(e int) int64 { return -m.options[e].gain })
	a.Arcs, a.Gains = nil, nil // to free them
	return m
}

func (m *circuits) heap(row int32) minheap.Short {
	return m.entries[m.heaps[row].first:m.heaps[row].end]
}

// quote returns the rival of an outsider, and its cost. A ghost is its own rival, and so is one that the floor has
// shed.
func (m *circuits) quote(x int32) (rival int32, cost int64) {
	m.Meter.SpendOrAbort(1)
	if m.inBase.Has(x) {
		return x, max(m.options[x].paid, m.floor.price) - m.options[x].gain
	}
	rival, price := m.ranking.Rival(x)
	if rival < 0 {
		return rival, closed
	}
	return rival, max(int64(price.Lo), m.floor.price) - m.options[x].gain
}

func (m *circuits) serve(batch []claim, epsilon int64) {
	m.batch++
	m.takeBack(batch)
	m.freshenAll(m.open)
	for _, c := range batch {
		heap := m.heap(c.row)
		best, rival, second := m.bestTwo(heap, epsilon)
		if price, takes := m.offer(c.row, m.options[best.Item].gain, best.Key, second, epsilon); takes {
			heap.Pop()
			m.heaps[c.row].end--
			m.enter(best.Item, rival, price)
		}
	}
}

// takeBack returns the lost elements to their rows. It fills in the rows of the claims, and leaves them in open. The
// loads of each kind have a pass of their own, so that the cache misses overlap.
func (m *circuits) takeBack(batch []claim) {
	fetched := m.fetched
	m.open = m.open[:0]
	for _, c := range batch {
		// Once the elements are renumbered, those of a row lie together, and in the same places as its entries.
		const near = 2
		before, after := max(0, c.lost-near), min(c.lost+near, int32(len(m.options)-1))
		fetched += m.options[before].gain + m.options[after].gain + m.entries[before].Key + m.entries[after].Key
	}
	for i, c := range batch {
		if c.lost != none {
			batch[i].row, batch[i].paid = m.options[c.lost].row, m.options[c.lost].paid-m.options[c.lost].gain
		}
		m.open = append(m.open, batch[i].row)
	}
	for _, row := range m.open {
		at := m.heaps[row]
		fetched += m.entries[at.first].Key + m.entries[min(int(at.end), len(m.entries)-1)].Key
	}
	for _, c := range batch {
		if c.lost != none {
			// It was the cheapest on the circuit that evicted it, so its own has none cheaper.
			heap := m.heap(c.row)
			heap.Push(minheap.ShortEntry{Key: c.paid, Item: c.lost})
			m.heaps[c.row].end++
		}
	}
	m.fetched = fetched
}

// runnerUp returns the place of the second entry of a heap that has one.
func runnerUp(heap minheap.Short) int {
	return 1 + branchless.OneIf(len(heap) > 2 && heap[2].Key < heap[1].Key)
}

// freshenAll brings the best two of many rows up to date, if the ranking can quote in bulk. It uses the list up.
func (m *circuits) freshenAll(rows []int32) {
	quoter, ok := m.ranking.(matroid.Quoter)
	for ok && len(rows) > 0 {
		m.asked, m.queries = m.asked[:0], m.queries[:0]
		open := rows[:0]
		for _, row := range rows {
			heap, before := m.heap(row), len(m.queries)
			if len(heap) > 1 { // the lower place first, so that to sink one does not move the other
				m.ask(heap, row, runnerUp(heap))
				m.ask(heap, row, 0)
			}
			if len(m.queries) > before {
				open = append(open, row)
			}
		}
		m.quotes = quoter.Quote(m.queries, m.quotes[:0])
		m.Meter.SpendOrAbort(len(m.queries))
		for i, x := range m.queries {
			entry := minheap.ShortEntry{Key: closed, Item: x, Tag: m.batch}
			if price := m.quotes[i]; price.Hi == 0 {
				entry.Key = max(int64(price.Lo), m.floor.price) - m.options[x].gain
			}
			m.heap(m.asked[2*i]).Sink(int(m.asked[2*i+1]), entry)
		}
		rows = open
	}
}

func (m *circuits) ask(heap minheap.Short, row int32, at int) {
	if entry := &heap[at]; entry.Tag != m.batch {
		entry.Tag = m.batch // so that a row with two claims asks once
		m.asked, m.queries = append(m.asked, row, int32(at)), append(m.queries, entry.Item)
	}
}

// bestTwo returns the top of a heap, with its rival, and the cost of the next. That may be outdated by this batch's own
// bids, which only makes a bid a little timid.
func (m *circuits) bestTwo(heap minheap.Short, epsilon int64) (best minheap.ShortEntry, rival int32, second int64) {
	if len(heap) == 0 {
		return minheap.ShortEntry{Key: closed}, none, closed
	}
	for {
		at := 0
		if second = closed; len(heap) > 1 {
			next := runnerUp(heap)
			if second = heap[next].Key; heap[next].Tag != m.batch {
				at = next
			}
		}
		// The ranking's last word must be on the element that is to enter.
		best = minheap.ShortEntry{Item: heap[at].Item, Tag: m.batch}
		rival, best.Key = m.quote(best.Item)
		isBest := best.Key <= second && (len(heap) == 1 || heap[runnerUp(heap)].Tag == m.batch)
		// A long row may have many outsiders that are alike, and each small rise of their price would outdate them all. One
		// that is nearly the best will do, since its bid overspends by no more than ε.
		if at == 0 && (isBest || len(heap) > longRow && second <= best.Key && best.Key-second <= epsilon/2) {
			return best, rival, second
		}
		heap.Sink(at, best)
	}
}

// enter has an element take the place of its rival.
func (m *circuits) enter(x, rival int32, price int64) {
	if rival == x {
		m.ranking.Raise(x, matroid.Price(wide.From(price)))
	} else {
		m.ranking.Swap(x, rival, matroid.Price(wide.From(price)))
	}
	hadRoom := !m.seated.Has(rival)
	m.vacate(rival)
	m.inBase.Remove(rival)
	m.inBase.Add(x)
	m.seated.Add(x)
	m.held.Add(x)
	m.options[x].paid = price
	m.watch(x, price, hadRoom)
}

func (m *circuits) lowest(y int32) int64 {
	if !m.seated.Has(y) {
		return closed
	}
	return m.options[y].paid
}

func (m *circuits) vacate(y int32) {
	m.seated.Remove(y)
	m.release(y)
}

func (m *circuits) release(y int32) {
	if m.held.Has(y) {
		m.held.Remove(y)
		m.waiting = append(m.waiting, claim{lost: y})
	}
}

func (m *circuits) rivalCosts(bids []bid) []int64 {
	// An outsider matters only if it seems to cost less than its row's dearest bid.
	rivals := lists.Filled(len(m.heaps), int64(-closed))
	for _, b := range bids {
		rivals[b.row] = max(rivals[b.row], b.cost)
	}
	m.batch++
	isOpen := func(row int32) bool {
		heap := m.heap(row)
		return len(heap) > 0 && heap[0].Key < rivals[row] && heap[0].Tag != m.batch
	}
	rows := slices.DeleteFunc(lists.Range[int32](len(rivals)), func(row int32) bool { return !isOpen(row) })
	for batch := range slices.Chunk(rows, batchSize) {
		m.freshenAll(append(m.open[:0], batch...))
		for _, row := range batch {
			for heap := m.heap(row); isOpen(row); {
				_, cost := m.quote(heap[0].Item)
				heap.Sink(0, minheap.ShortEntry{Key: cost, Item: heap[0].Item, Tag: m.batch})
			}
		}
	}
	for row := range rivals {
		if rivals[row] = closed; len(m.heap(int32(row))) > 0 {
			rivals[row] = m.heap(int32(row))[0].Key
		}
	}
	return rivals
}

func (m *circuits) standing(bids []bid) []bid {
	for _, y := range m.held.Members() {
		o := m.options[y]
		bids = append(bids, bid{row: o.row, place: y, element: y, cost: o.paid - o.gain, price: o.paid})
	}
	return bids
}

func (m *circuits) withdraw(b bid) { m.release(b.place) }

func (m *circuits) eachPrice(visit func(e int32, price int64)) {
	for e, o := range m.options { // which is right for all that are in no heap
		visit(int32(e), o.paid)
	}
	for row := range m.heaps {
		for _, entry := range m.heap(int32(row)) {
			visit(entry.Item, entry.Key+m.options[entry.Item].gain)
		}
	}
}
