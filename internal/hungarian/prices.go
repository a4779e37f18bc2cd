package hungarian

import (
	"math/big"
	"slices"

	"example.com/matroidkit/internal/floats"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
)

// eachDigit visits those of the price of a row of paths, or after those, of a column.
func (s *Solver[W]) eachDigit(place int, visit func(digit int64, unit uint)) {
	for i, unit := range s.units {
		visit(s.digits[i*(s.rows+s.columns)+place], uint(unit))
	}
}

// RowPrice returns that of a row of the matrix, up to a constant, in units of the costs' lowest bit. It fails if the
// costs are long.
func (s *Solver[W]) RowPrice(row int) (price wide.Int, fits bool) {
	if s.isTurned {
		row += s.rows
	}
	s.eachDigit(row, func(digit int64, unit uint) { price = price.Add(wide.From(digit).Lsh(unit)) })
	return price, len(s.units) <= 2
}

// Prices returns those of the matrix's rows and columns, for costs that were minimized.
func (s *Solver[W]) Prices() (rows, columns []*big.Rat) {
	prices := lists.Map(lists.Range[int](s.rows+s.columns), func(place int) *big.Rat {
		price := new(big.Int)
		s.eachDigit(place, func(digit int64, unit uint) { price.Add(price, new(big.Int).Lsh(big.NewInt(digit), unit)) })
		exact, _ := floats.Scaled(price, s.lowest).Rat(nil)
		return exact
	})
	if rows, columns = prices[:s.rows:s.rows], prices[s.rows:]; s.isTurned {
		rows, columns = columns, rows
	}
	// Any amount can go from every column to every row. It is chosen so that what stays free has its proper price.
	moved := new(big.Rat)
	switch {
	case s.rows == 0 && s.Limit != nil:
		moved = ratOf(s.limit)
	case s.rows == 0:
	case s.Limit != nil && s.isTurned:
		moved.Sub(ratOf(s.limit), ratOf(s.base))
	default:
		moved.Set(slices.MaxFunc(columns, (*big.Rat).Cmp))
	}
	for _, price := range rows {
		price.Add(price, moved).Add(price, ratOf(s.base))
	}
	for j := 0; s.rows > 0 && j < len(columns); j++ {
		columns[j].Sub(columns[j], moved)
	}
	return rows, columns
}

func ratOf[W floats.Number](w W) *big.Rat {
	switch {
	case floats.Is[W]():
		return new(big.Rat).SetFloat64(float64(w))
	case w < 0:
		return new(big.Rat).SetInt64(int64(w))
	}
	return new(big.Rat).SetUint64(uint64(w))
}
