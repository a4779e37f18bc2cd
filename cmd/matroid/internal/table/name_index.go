package table

import "math/bits"

// nameIndex keeps names of up to eight ASCII bytes within its slots, where a map would have to
// follow a pointer to compare them. That halves the time to read a large file.
type nameIndex struct {
	slots   []nameSlot
	long    map[string]int32
	texts   []string
	fetched uint64 // keeps the compiler from dropping the loads of prefetch
}

type nameSlot struct {
	key    uint64 // zero in an empty slot: no name is empty, or has a zero byte
	number int32
}

func newNameIndex() *nameIndex {
	return &nameIndex{slots: make([]nameSlot, 64), long: map[string]int32{}}
}

const lookAhead = 64

// prefetch touches the slots of the next rows together, so that their cache misses overlap.
func (x *nameIndex) prefetch(t *Table, column, from int) {
	var places [lookAhead]uint64
	for i := range min(lookAhead, t.Rows()-from) {
		places[i] = hashOf(keyOf(t.cell(from+i, column))) & uint64(len(x.slots)-1)
	}
	for _, place := range places {
		x.fetched += x.slots[place].key
	}
}

func keyOf(cell []byte) (key uint64) {
	for _, b := range cell[:min(len(cell), 8)] {
		key = key<<8 | uint64(b)
	}
	return key
}

func hashOf(key uint64) uint64 {
	high, low := bits.Mul64(key^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
	return (high ^ low) * 0x9e3779b97f4a7c15 >> 32
}

func (x *nameIndex) number(cell []byte) int32 {
	const beyondASCII = 0x8080808080808080
	key := keyOf(cell)
	if len(cell) > 8 || key == 0 || key&beyondASCII != 0 {
		return x.numberLong(cell)
	}
	slot := x.find(key)
	if slot.key == key {
		return slot.number
	}
	*slot = nameSlot{key, int32(len(x.texts))}
	x.texts = append(x.texts, string(cell))
	if 3*len(x.texts) > 2*len(x.slots) {
		x.grow()
	}
	return int32(len(x.texts) - 1)
}

// grow keeps the number of slots a power of two, so that a mask takes the place of a division.
func (x *nameIndex) grow() {
	old := x.slots
	x.slots = make([]nameSlot, 2<<bits.Len(uint(len(x.texts))))
	for _, s := range old {
		if s.key != 0 {
			*x.find(s.key) = s
		}
	}
}

// find returns the slot that has the key, or the empty one where it belongs.
func (x *nameIndex) find(key uint64) *nameSlot {
	for at := hashOf(key); ; at++ {
		if slot := &x.slots[at&uint64(len(x.slots)-1)]; slot.key == key || slot.key == 0 {
			return slot
		}
	}
}

// numberLong gives every spelling of a name the number of its clean form.
func (x *nameIndex) numberLong(cell []byte) int32 {
	number, ok := x.long[string(cell)]
	if ok {
		return number
	}
	text := string(cell)
	if clean := Clean(text); clean != text && clean != "" {
		number = x.number([]byte(clean))
	} else {
		number = int32(len(x.texts))
		x.texts = append(x.texts, text)
	}
	x.long[text] = number
	return number
}
