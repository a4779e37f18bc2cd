package hungarian

import "slices"

// digitBits is the length of the costs that one solve takes. Twice their spread, times a few, stays below settled.
const digitBits = 56

const (
	none = -1
	// A column that a search has settled has this distance, and a price so low that no row improves on it.
	settled = 1 << 61
)

// paths is the method itself, on short costs, with no more rows than columns.
//
// Costs and prices are doubled, and a column that is taken has its price lowered by one. So of equally near columns a
// free one comes first, and the innermost loop need not ask.
type paths struct {
	rows, columns int
	costs         []int64 // row by row

	columnOf, rowOf []int32
	prices          []int64 // of the columns; that of a row is what its own cell costs beyond it

	distances []int64
	path      []stop
	readings  int // of a whole row
}

// stop is a row that a search has read, with its distance less its price; and the column that it holds, with its
// distance and its price.
type stop struct {
	row, column           int32
	base, distance, price int64
}

func (p *paths) row(i int) []int64 { return p.costs[i*p.columns:][:p.columns] }

// reduceColumns starts each column at its least cost. That is allowed only if all will be taken.
func (p *paths) reduceColumns() {
	copy(p.prices, p.row(0))
	for i := 1; i < p.rows; i++ {
		prices := p.prices[:p.columns]
		for j, cost := range p.row(i) {
			prices[j] = min(prices[j], cost)
		}
	}
}

// solve gives each row a column. It calls goesOn now and then, and gives up if that says so.
func (p *paths) solve(reduces bool, goesOn func() bool) bool {
	clear(p.prices)
	if reduces && p.rows == p.columns {
		p.reduceColumns()
	}
	for j := range p.rowOf {
		p.rowOf[j] = none
	}
	const cellsBetweenChecks = 1 << 16
	checked := p.readings
	for i := range int32(p.rows) {
		p.augment(i)
		if (p.readings-checked)*p.columns > cellsBetweenChecks {
			if checked = p.readings; !goesOn() {
				return false
			}
		}
	}
	for j, price := range p.prices {
		p.prices[j] = price + price&1
	}
	if p.rows == p.columns { // as if the column that was taken last had started at zero
		top := slices.Max(p.prices)
		for j := range p.prices {
			p.prices[j] -= top
		}
	}
	return true
}

// augment is Dijkstra's search from a row to a free column. It then moves the prices until that path costs nothing, and
// flips it.
func (p *paths) augment(start int32) {
	p.path = append(p.path[:0], stop{row: start})
	column := nearestOfFirst(p.row(int(start)), p.prices, p.distances)
	for p.rowOf[column] != none {
		at := stop{row: p.rowOf[column], column: column, distance: p.distances[column], price: p.prices[column]}
		costs := p.row(int(at.row))
		at.base = at.distance + at.price - costs[column]
		p.path = append(p.path, at)
		p.distances[column], p.prices[column] = settled, -2*settled
		column = nearestOfNext(costs, p.prices, p.distances, at.base)
	}
	p.readings += len(p.path)
	end := stop{column: column, distance: p.distances[column], price: p.prices[column]}
	p.prices[column]--
	for _, at := range p.path[1:] {
		p.prices[at.column] = at.price + at.distance - 1 - end.distance
	}
	// To find the row that gave a column its distance is cheaper here than to note it for every cell.
	for to, earlier := end, p.path; len(earlier) > 0; {
		from := 0
		for earlier[from].base+p.costs[int(earlier[from].row)*p.columns+int(to.column)]-to.price != to.distance {
			from++
		}
		p.rowOf[to.column], p.columnOf[earlier[from].row] = earlier[from].row, to.column
		to, earlier = earlier[from], earlier[:from]
	}
}

// nearestOfFirst sets the distances from the row at which a search starts, and returns the nearest column.
func nearestOfFirst(costs, prices, distances []int64) (nearest int32) {
	prices, distances = prices[:len(costs)], distances[:len(costs)]
	least := int64(settled)
	for j, cost := range costs {
		distances[j] = cost - prices[j]
		least = min(least, cost-prices[j])
	}
	return int32(slices.Index(distances, least))
}

// nearestOfNext lowers the distances by way of one more row. Its loop has no branch, which would be hard to predict,
// and takes two cells at a time.
func nearestOfNext(costs, prices, distances []int64, base int64) (nearest int32) {
	prices, distances = prices[:len(costs)], distances[:len(costs)]
	even, odd := int64(settled), int64(settled)
	for j := 1; j < len(costs); j += 2 {
		first, second := min(distances[j-1], base+costs[j-1]-prices[j-1]), min(distances[j], base+costs[j]-prices[j])
		distances[j-1], distances[j], even, odd = first, second, min(even, first), min(odd, second)
	}
	last := len(costs) - 1
	distances[last] = min(distances[last], base+costs[last]-prices[last])
	return int32(slices.Index(distances, min(even, odd, distances[last])))
}

// rowPrice is valid after a solve.
func (p *paths) rowPrice(i int) int64 { return p.row(i)[p.columnOf[i]] - p.prices[p.columnOf[i]] }
