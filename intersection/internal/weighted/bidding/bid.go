package bidding

import (
	"math"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/intersection/internal/weighted/scaling"
)

// A row reckons in costs: the price of an element's place, less its gain. To leave room idle gains nothing.

// market is the other matroid, as places that have prices. Its items are its own numbers for the elements.
type market interface {
	// serve gives each claim a turn.
	serve(batch []claim, epsilon int64)
	// lowest returns the least bid at a place that the floor knows, or closed if there is none. vacate evicts that bid.
	lowest(place int32) int64
	vacate(place int32)
	// rivalCosts returns, for each row, a cost that none of its outsiders is below. It is the least, if that matters.
	rivalCosts(bids []bid) []int64
	// standing appends the bids that stand. withdraw takes one back, and leaves a ghost with its price.
	standing(bids []bid) []bid
	withdraw(b bid)
	// eachPrice visits all elements, each with a price that no other bid on its circuit is below.
	eachPrice(visit func(e int32, price int64))
}

const (
	none = -1
	// ghost holds a place whose bid has been withdrawn. The next round outbids it.
	ghost     = -1
	unlimited = math.MaxInt
)

// claim is a row with room for one more element. If it has just lost one, it has that item, its place and its price.
type claim struct {
	row, lost, place int32
	paid             int64
}

// bid is one that stands. The price is what the next bid for its place would have to beat.
type bid struct {
	row, place, seat    int32 // the place is none, if the room is idle
	element             int32
	cost, price, rebate int64 // the rebate is what it has paid beyond the price
}

// batchSize is how many claims have their memory fetched together, before any of them bids.
const batchSize = 64

// holdRound gives turns until no claim waits, and reports whether that took no more than so many steps.
func (a *auction) holdRound(epsilon, steps int64) bool {
	until := a.Meter.Steps() + steps
	for batch := make([]claim, 0, batchSize); len(a.waiting) > 0; {
		if a.Meter.Steps() > until || a.isStuck {
			return false
		}
		// The latest claims go first, since on a map they are near to those that have just bid.
		rest := max(0, len(a.waiting)-batchSize)
		batch, a.waiting = append(batch[:0], a.waiting[rest:]...), a.waiting[:rest]
		a.Meter.Counts.Bids += int64(len(batch))
		a.market.serve(batch, epsilon)
	}
	return true
}

// offer returns what a row bids for its best outsider, given the gain and the cost of that, and the cost of the next.
// It reports false if the row does without it, and has then seen to the rest.
//
// The row raises the price until its second best is as good, so that it is as hard to evict as it can be. If they are
// nearly as good already, it overspends by ε, or two rows could evict each other for ever.
func (a *auction) offer(row int32, gain, cost, second, epsilon int64) (price int64, takes bool) {
	takes = true
	if idle := a.idle; idle.limit > 0 && idle.price < cost {
		gain, cost, second, takes = 0, idle.price, min(cost, second), false
	} else if idle.limit > 0 {
		second = min(second, idle.price)
	}
	margin := min(second-cost, a.Spread) // so that a bid without a second best stays finite
	if price = gain + cost + margin; margin < epsilon {
		price += epsilon
	}
	if price >= a.ceiling {
		a.isStuck, a.waiting = true, append(a.waiting, claim{row: row, lost: none})
		return 0, false
	}
	if !takes {
		a.idle.bids.Push(minheap.ShortEntry{Key: price, Item: none, Tag: row})
		a.admit(a.idle)
	}
	return price, takes
}

// level limits a number of bids. Beyond the limit it sheds the lowest, which becomes the price of every other place.
type level struct {
	price        int64
	count, limit int
	// bids has an entry for each place, whose key may be too low; and for each idle bid, one whose tag is the row.
	bids  minheap.Short
	keyed []int64 // the key of each place's entry
}

// setLevels is given the number of places in the market.
func (a *auction) setLevels(size, places int) {
	a.floor, a.idle = &level{limit: size}, &level{limit: a.Rows.Rank - size}
	switch size {
	case scaling.AnySize:
		a.floor.limit, a.idle = a.Rows.Rank, a.floor
	case a.rank:
		a.floor = &level{price: -tooDear, limit: unlimited}
		return
	}
	a.floor.keyed = lists.Filled(places, int64(closed))
}

// watch tells the floor of a bid at a place. If that has evicted no one, it counts against the limit.
func (a *auction) watch(place int32, price int64, isAdded bool) {
	l := a.floor
	if l.limit == unlimited {
		return
	}
	if price < l.keyed[place] {
		l.keyed[place] = price
		l.bids.Push(minheap.ShortEntry{Key: price, Item: place})
	}
	if isAdded {
		a.admit(l)
	}
}

// admit counts one more bid on a level, and sheds the lowest if that is too many.
func (a *auction) admit(l *level) {
	for l.count++; l.count > l.limit; {
		a.Meter.SpendOrAbort(1)
		top := l.bids.Pop()
		switch place := top.Item; {
		case place == none && top.Tag != ghost:
			a.waiting = append(a.waiting, claim{row: top.Tag, lost: none})
		case place == none:
		case top.Key != l.keyed[place]: // a lower entry has replaced it
			continue
		default:
			isLowest := a.market.lowest(place) == top.Key
			if isLowest {
				a.market.vacate(place)
			}
			if l.keyed[place] = a.market.lowest(place); l.keyed[place] != closed {
				l.bids.Push(minheap.ShortEntry{Key: l.keyed[place], Item: place})
			}
			if !isLowest {
				continue
			}
		}
		l.price, l.count = max(l.price, top.Key), l.count-1 // a bid that has waited for its seat may be lower
	}
}

// standing is that of the market, with the idle bids.
func (a *auction) standing(bids []bid) []bid {
	bids = a.market.standing(bids)
	for i, entry := range a.idle.bids {
		if entry.Item == none && entry.Tag != ghost {
			bids = append(bids, bid{entry.Tag, none, int32(i), none, entry.Key, a.idle.price, entry.Key - a.idle.price})
		}
	}
	return bids
}

func (a *auction) withdraw(b bid) {
	if b.place != none {
		a.market.withdraw(b)
		return
	}
	a.idle.bids[b.seat].Tag, a.waiting = ghost, append(a.waiting, claim{row: b.row, lost: none})
}
