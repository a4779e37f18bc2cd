package linear

import "math/big"

// rationalSpace holds each vector as a whole-number multiple of itself.
type rationalSpace struct{ vectors [][]entry[*big.Int] }

func (s *rationalSpace) append(vector []term) error {
	// The multiple is the least common one of the denominators.
	common, shared := big.NewInt(1), new(big.Int)
	for _, t := range vector {
		if t.exact != nil && !t.exact.IsInt() {
			shared.GCD(nil, nil, common, t.exact.Denom())
			common.Quo(common, shared)
			common.Mul(common, t.exact.Denom())
		}
	}
	entries := make([]entry[*big.Int], len(vector))
	for i, t := range vector {
		value := big.NewInt(t.small)
		if t.exact == nil {
			value.Mul(value, common)
		} else {
			value.Mul(value.Quo(common, t.exact.Denom()), t.exact.Num())
		}
		entries[i] = entry[*big.Int]{t.at, value}
	}
	s.vectors = append(s.vectors, entries)
	return nil
}

func (s *rationalSpace) transposed(dimension int) space {
	return &rationalSpace{transpose(s.vectors, dimension)}
}

func (s *rationalSpace) keep(coordinates []int32, dimension int) space {
	return &rationalSpace{project(s.vectors, coordinates, dimension)}
}

// rationalTransform keeps each row in lowest whole terms. Its entries are then at most
// determinants of the vectors, however many pivots have been made.
type rationalTransform struct {
	vectors      [][]entry[*big.Int]
	rows         [][]big.Int
	sum, product big.Int
}

func (s *rationalSpace) newTransform(dimension int) transform {
	rows := newMatrix[big.Int](dimension, dimension)
	for i, row := range rows {
		row[i].SetInt64(1)
	}
	return &rationalTransform{vectors: s.vectors, rows: rows}
}

// dot returns a value that the next call overwrites.
func (t *rationalTransform) dot(row, x int32) *big.Int {
	t.sum.SetInt64(0)
	for _, e := range t.vectors[x] {
		if value := &t.rows[row][e.at]; value.Sign() != 0 {
			t.sum.Add(&t.sum, t.product.Mul(value, e.value))
		}
	}
	return &t.sum
}

func (t *rationalTransform) nonzero(row, x int32) bool { return t.dot(row, x).Sign() != 0 }

func (t *rationalTransform) pivot(row, x int32, tick func()) {
	lead := new(big.Int).Set(t.dot(row, x))
	var scaled, content, rest big.Int
	for other, values := range t.rows {
		tick()
		entry := t.dot(int32(other), x)
		if int32(other) == row || entry.Sign() == 0 {
			continue
		}
		// The row becomes lead·row − entry·pivot row, divided by its content: the divisor of all of it.
		content.SetInt64(0)
		for i := range values {
			value := values[i].Sub(scaled.Mul(&values[i], lead), t.product.Mul(&t.rows[row][i], entry))
			if value.Sign() != 0 && content.BitLen() != 1 { // a content of 1 is final
				content.GCD(nil, nil, &content, value)
			}
		}
		if content.BitLen() > 1 {
			for i := range values {
				values[i].QuoRem(&values[i], &content, &rest)
			}
		}
	}
}
