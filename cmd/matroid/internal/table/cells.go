package table

import (
	"encoding/binary"
	"hash/maphash"
)

// cells holds all text end to end. Cell i is text[ends[i]:ends[i+1]].
//
// A small file can repeat one long text in every row: a shared string, a grid's label, a default in DOT. So push keeps
// each long text once, and puts a stand-in in its place: a zero byte, which no text file has, and its number.
type cells struct {
	text []byte
	ends []uint32

	long     [][]byte
	numberOf map[uint64]uint32 // by hash
	// size is the length of all that has been pushed, with each repeat.
	size int64
}

const standInLength = 5

var longSeed = maphash.MakeSeed()

func newCells() cells { return cells{ends: []uint32{0}} }

func (c *cells) at(i int) []byte {
	cell := c.text[c.ends[i]:c.ends[i+1]]
	if c.long != nil && len(cell) == standInLength && cell[0] == 0 {
		return c.long[binary.LittleEndian.Uint32(cell[1:])]
	}
	return cell
}

// longestInPlace is the most bytes of a text that each of its cells has a copy of.
const longestInPlace = 48

// push appends a cell.
func (c *cells) push(text string) {
	if len(text) > longestInPlace || text != "" && text[0] == 0 {
		c.text = binary.LittleEndian.AppendUint32(append(c.text, 0), c.keep(text))
	} else {
		c.text = append(c.text, text...)
	}
	c.ends, c.size = append(c.ends, uint32(len(c.text))), c.size+int64(len(text))
}

// keep returns the number of a long text.
func (c *cells) keep(text string) uint32 {
	hash := maphash.String(longSeed, text)
	if number, ok := c.numberOf[hash]; ok && string(c.long[number]) == text {
		return number
	}
	if c.numberOf == nil {
		c.numberOf = map[uint64]uint32{}
	}
	c.numberOf[hash], c.long = uint32(len(c.long)), append(c.long, []byte(text))
	return c.numberOf[hash]
}
