package rule

import (
	"math/big"
	"regexp"
	"strconv"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/linear"
	"example.com/matroidkit/matroid"
)

var linearKind = kind{
	name: "linear", form: "linear(C1,C2,...[,mod=P])", arguments: oneOrMore,
	meaning: "linearly independent, over the rationals or GF(P)",
	breach:  "one would be a combination of the others",
	read:    readLinear,
}

var modulus = regexp.MustCompile(`(?i)^mod\s*=\s*(.*)$`)

func readLinear(r Rule, t *table.Table) (Stated, error) {
	field, names := linear.Rationals(), r.Arguments
	if last := modulus.FindStringSubmatch(names[len(names)-1]); last != nil {
		names = names[:len(names)-1]
		p, err := strconv.ParseUint(last[1], 10, 63)
		if err != nil || len(names) == 0 {
			return Stated{}, r.misuse("it needs columns, and P is a prime below 2^63")
		}
		field = linear.GF(p)
	}
	vectors := make([][]*big.Rat, t.Rows())
	for _, name := range names {
		column, err := t.Column(name)
		if err != nil {
			return Stated{}, err
		}
		values, err := t.Fractions(column)
		if err != nil {
			return Stated{}, err
		}
		for row, value := range values {
			vectors[row] = append(vectors[row], value)
		}
	}
	return Stated{build: func(rows []int) (Matroid, error) { return buildLinear(field, rows, vectors) }}, nil
}

// rowNumber counts from 1. It names the elements while the matroid is built, so that an error
// speaks of the user's row.
type rowNumber int

func (r rowNumber) String() string { return "row " + strconv.Itoa(int(r)) }

func buildLinear(field linear.Field, rows []int, vectors [][]*big.Rat) (Matroid, error) {
	numbers := lists.Map(rows, func(row int) rowNumber { return rowNumber(row + 1) })
	m, err := linear.Dense(field, numbers, func(number rowNumber) []*big.Rat { return vectors[number-1] })
	if err != nil {
		return nil, err
	}
	return matroid.Relabel(m, func(number rowNumber) int { return int(number - 1) })
}
