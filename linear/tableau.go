package linear

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// transform is an invertible d×d matrix. Its product with the vectors is the tableau, whose
// entries are worked out only when asked for. Only whether an entry is zero ever matters.
type transform interface {
	// nonzero reports whether the product of a row and the vector x is nonzero.
	nonzero(row, x int32) bool
	// pivot clears the column of x in every row but the given one. It calls tick between rows.
	pivot(row, x int32, tick func())
}

// tableau gives each member a row that is nonzero for it alone among the members. The spare rows are
// zero for every member, so a vector is outside the span exactly if one of them is nonzero for it.
type tableau struct {
	transform transform
	rowOf     []int32 // −1 for an outsider
	members   []int32
	spare     []int32
	spanned   bitset.Marks // until something is removed
	tick      func()
	products  int
}

func newTableau(s space, n, dimension int) *tableau {
	return &tableau{
		transform: s.newTransform(dimension),
		rowOf:     lists.Filled(n, int32(-1)),
		spare:     lists.Range[int32](dimension),
		spanned:   bitset.NewMarks(n),
		tick:      func() {},
	}
}

func (t *tableau) nonzero(row, x int32) bool {
	const productsPerTick = 32
	t.products++
	if t.products%productsPerTick == 0 {
		t.tick()
	}
	return t.transform.nonzero(row, x)
}

func (t *tableau) spareRowFor(x int32) int {
	return slices.IndexFunc(t.spare, func(row int32) bool { return t.nonzero(row, x) })
}

func (t *tableau) CanAdd(x int32) bool {
	if !t.spanned.Has(x) && t.spareRowFor(x) < 0 {
		t.spanned.Add(x)
	}
	return !t.spanned.Has(x)
}

func (t *tableau) Add(x int32) {
	at := t.spareRowFor(x)
	t.rowOf[x] = t.spare[at]
	t.spare = slices.Delete(t.spare, at, at+1)
	t.members = append(t.members, x)
	t.transform.pivot(t.rowOf[x], x, t.tick)
}

// Remove needs no pivot: the row of y is zero for every other member, as a spare row must be.
func (t *tableau) Remove(y int32) {
	t.spare = slices.Insert(t.spare, 0, t.rowOf[y])
	t.members = slices.DeleteFunc(t.members, func(e int32) bool { return e == y })
	t.rowOf[y] = -1
	t.spanned.Clear()
}

func (t *tableau) Circuit(x int32, out []int32) []int32 {
	for _, y := range t.members {
		if t.nonzero(t.rowOf[y], x) {
			out = append(out, y)
		}
	}
	return out
}

func (t *tableau) cocircuit(y int32, out []int32) []int32 {
	for x, row := range t.rowOf {
		if row < 0 && t.nonzero(t.rowOf[y], int32(x)) && !t.CanAdd(int32(x)) {
			out = append(out, int32(x))
		}
	}
	return out
}

// sweep tests each element of a layer against only what is still unreported.
func sweep(unreported []int32, linked func(e, target int32) bool) matroid.Sweep {
	return matroid.SweepWith(func(e int32, out []int32) []int32 {
		unreported = slices.DeleteFunc(unreported, func(target int32) bool {
			found := linked(e, target)
			if found {
				out = append(out, target)
			}
			return found
		})
		return out
	})
}

func (t *tableau) Shortcuts() matroid.Shortcuts {
	return matroid.Shortcuts{
		Cocircuit: t.cocircuit,
		Pace:      func(tick func()) { t.tick = tick },
		SweepCircuits: func() matroid.Sweep {
			return sweep(slices.Clone(t.members), func(x, y int32) bool { return t.nonzero(t.rowOf[y], x) })
		},
		SweepCocircuits: func() matroid.Sweep {
			spanned := slices.DeleteFunc(lists.Range[int32](len(t.rowOf)), func(x int32) bool {
				return t.rowOf[x] >= 0 || t.CanAdd(x)
			})
			return sweep(spanned, func(y, x int32) bool { return t.nonzero(t.rowOf[y], x) })
		},
	}
}
