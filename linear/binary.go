package linear

import (
	"math/bits"
	"slices"
)

// binarySpace holds each vector as its nonzero words.
type binarySpace struct {
	vectors [][]entry[uint64]
	scratch []entry[uint64]
}

func (s *binarySpace) append(vector []term) error {
	s.scratch = s.scratch[:0]
	for _, t := range vector {
		bit := uint64(t.small) & 1
		if t.exact != nil {
			var err error
			bit, err = residue(t, 2)
			if err != nil {
				return err
			}
		}
		if bit != 0 {
			s.scratch = withBit(s.scratch, t.at)
		}
	}
	s.vectors = append(s.vectors, slices.Clone(s.scratch))
	return nil
}

// withBit sets a bit that is not before any already set.
func withBit(words []entry[uint64], at int32) []entry[uint64] {
	if len(words) == 0 || words[len(words)-1].at != at/64 {
		words = append(words, entry[uint64]{at: at / 64})
	}
	words[len(words)-1].value |= 1 << (at % 64)
	return words
}

func (s *binarySpace) transposed(dimension int) space { return s.transpose(dimension) }

func (s *binarySpace) transpose(dimension int) *binarySpace {
	columns := make([][]entry[uint64], dimension)
	for i, vector := range s.vectors {
		for _, e := range vector {
			for word := e.value; word != 0; word &= word - 1 { // clears the lowest bit
				at := int(e.at)*64 + bits.TrailingZeros64(word)
				columns[at] = withBit(columns[at], int32(i))
			}
		}
	}
	return &binarySpace{vectors: columns}
}

func (s *binarySpace) keep(coordinates []int32, dimension int) space {
	all, kept := s.transpose(dimension), &binarySpace{}
	for _, c := range coordinates {
		kept.vectors = append(kept.vectors, all.vectors[c])
	}
	return kept.transpose(len(s.vectors))
}

type binaryTransform struct {
	vectors [][]entry[uint64]
	rows    [][]uint64
}

func (s *binarySpace) newTransform(dimension int) transform {
	rows := newMatrix[uint64](dimension, (dimension+63)/64)
	for i, row := range rows {
		row[i/64] = 1 << (i % 64)
	}
	return &binaryTransform{s.vectors, rows}
}

func newMatrix[T any](rows, columns int) [][]T {
	if columns == 0 {
		return nil
	}
	return slices.Collect(slices.Chunk(make([]T, rows*columns), columns))
}

func (t *binaryTransform) nonzero(row, x int32) bool {
	var parity uint64
	words := t.rows[row]
	for _, e := range t.vectors[x] {
		parity ^= words[e.at] & e.value
	}
	return bits.OnesCount64(parity)&1 != 0
}

func (t *binaryTransform) pivot(row, x int32, tick func()) {
	for other, words := range t.rows {
		if int32(other) != row && t.nonzero(int32(other), x) {
			tick()
			for i, word := range t.rows[row] {
				words[i] ^= word
			}
		}
	}
}
