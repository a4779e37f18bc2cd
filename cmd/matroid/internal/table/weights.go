package table

import (
	"bytes"
	"fmt"
	"math"
	"math/big"

	"example.com/matroidkit/internal/bitset"
)

// Numbers is a column of weights: Exact[i]·10^Exponent if all fit that form, and else Floats.
type Numbers struct {
	Exact    []int64
	Exponent int
	Floats   []float64
	// Blank lists the rows that have no finite weight.
	Blank []int
	Unit  Unit
}

// Step returns 10^Exponent.
func (n Numbers) Step() *big.Rat {
	step, _ := new(big.Rat).SetString(fmt.Sprint("1e", n.Exponent))
	return step
}

// Weights reads a column of numbers. It also returns the rows whose weight is infinitely bad. Those
// count as zero, as does a forbidden row that has no finite weight.
func (t *Table) Weights(column int, maximize bool, forbidden []int) (_ Numbers, barred []int, _ error) {
	if t.minusInfinity != nil && !maximize && column < t.ownWidth() {
		return Numbers{}, nil, t.minusInfinity
	}
	if whole, ok := t.plainIntegers(column); ok {
		return Numbers{Exact: whole}, nil, nil
	}
	values, isForbidden := make([]decimal, t.Rows()), bitset.FromInts(t.Rows(), forbidden)
	unit, err := t.columnUnit(column, isForbidden)
	if err != nil {
		return Numbers{}, nil, err
	}
	var blank []int
	for row := range values {
		value, err := t.weightAt(row, column, unit)
		if err == nil {
			values[row] = value
			continue
		}
		blank = append(blank, row)
		switch sign := infinitySign(string(t.cell(row, column))); {
		case isForbidden.Has(int32(row)):
		case t.Cell(row, column) == uncalculated: // and so are all the other formulas
			return Numbers{}, nil, err
		case sign == 0:
			return Numbers{}, nil, fmt.Errorf("%w; mend it, or leave the row out with --forbid %d", err, row+1)
		case (sign > 0) == maximize:
			return Numbers{}, nil, t.ErrorAt(row, column, infinitelyGood, t.cell(row, column))
		default:
			barred = append(barred, row)
		}
	}
	numbers := numbersOf(values)
	numbers.Blank, numbers.Unit = blank, unit
	return numbers, barred, nil
}

const infinitelyGood = "%q is not a finite number, and would beat every total; " +
	"inf forbids a row under --minimize, and -inf under --maximize"

func (t *Table) weightAt(row, column int, unit Unit) (decimal, error) {
	const surelyFinite = 300 // digits before the mark
	d, err := t.decimalAt(row, column, unit)
	if err == nil && d.exponent+len(d.digits) > surelyFinite && math.IsInf(d.float(), 0) {
		return d, t.ErrorAt(row, column, "%.40q is too large: the limit is about 1.8e308", t.cell(row, column))
	}
	return d, err
}

func numbersOf(values []decimal) Numbers {
	unit := math.MaxInt // the finest power of ten in use
	for _, d := range values {
		if d.digits != "" {
			unit = min(unit, d.exponent)
		}
	}
	n := Numbers{Exact: make([]int64, len(values)), Exponent: min(unit, maxExponent)}
	fits := unit >= -maxExponent
	for row := 0; fits && row < len(values); row++ {
		n.Exact[row], fits = values[row].scaled(n.Exponent)
	}
	if fits {
		return n
	}
	n = Numbers{Floats: make([]float64, len(values))}
	for row, d := range values {
		n.Floats[row] = d.float()
	}
	return n
}

// plainIntegers is the quick way for a column of nothing but digits and minus signs.
func (t *Table) plainIntegers(column int) ([]int64, bool) {
	const mostDigits = 18 // any number of so many fits an int64
	values := make([]int64, t.Rows())
	for row := range values {
		cell, negative := bytes.CutPrefix(t.cell(row, column), []byte{'-'})
		if len(cell) == 0 || len(cell) > mostDigits {
			return nil, false
		}
		var value int64
		for _, b := range cell {
			if !isDigit(b) {
				return nil, false
			}
			value = value*10 + int64(b-'0')
		}
		values[row] = value
		if negative {
			values[row] = -value
		}
	}
	return values, true
}
