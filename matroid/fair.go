package matroid

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
)

// Fair returns the matroid whose bases are the sets of exactly size elements that hold, of each
// class, between the least and the most that bounds allows. A smaller set is independent if it
// can be filled up to such a base. Bounds that no set meets are an error. It takes O(n), and a
// test takes O(1).
func Fair[E, C comparable](
	ground []E, class func(E) C, bounds func(C) (least, most int), size int,
) (Matroid[E], error) {
	set, classOf, names, err := classify(ground, class)
	if err != nil {
		return nil, err
	}
	if bounds == nil {
		return nil, invalid("the bounds function is nil")
	}
	f := &fairBounds{classOf: classOf, groups: buckets.Sort(classOf, len(names))}
	floor, ceiling := 0, 0
	for i, name := range names {
		least, most := bounds(name)
		available := len(f.groups.Of(int32(i)))
		if least < 0 || least > min(most, available) {
			return nil, invalid("class %v has %d elements, and cannot give between %d and %d", name, available, least, most)
		}
		most = min(most, available)
		f.least = append(f.least, int32(least))
		f.most = append(f.most, int32(most))
		floor += least
		ceiling += most
	}
	if size < floor || size > ceiling {
		return nil, invalid("the bounds allow between %d and %d elements, not %d", floor, ceiling, size)
	}
	f.seats = size - floor
	return &fair[E]{set, f}, nil
}

type fair[E comparable] struct {
	*groundset.Set[E]
	bounds *fairBounds
}

// fairBounds is a fair matroid on positions. Think of a base as seats: each class has its least
// reserved, and the rest are open to any class that is under its most.
type fairBounds struct {
	classOf, least, most []int32
	groups               buckets.Index
	seats                int // the open ones
}

func (m *fair[E]) Independent(set []E) bool { return m.Accepts(m.NewView(), set) }

func (m *fair[E]) NewView() View {
	f := m.bounds
	return &fairView{f, newClassLists(f.groups, f.classOf), f.seats, bitset.NewMarks(len(f.least) + 1)}
}

type fairView struct {
	bounds *fairBounds
	lists  classLists
	free   int          // open seats
	done   bitset.Marks // a mark for each class, and one for the open seats
}

func (v *fairView) hasRoom(class int32) bool  { return v.lists.load[class] < v.bounds.most[class] }
func (v *fairView) reserved(class int32) bool { return v.lists.load[class] < v.bounds.least[class] }
func (v *fairView) surplus(class int32) bool  { return v.lists.load[class] > v.bounds.least[class] }
func (v *fairView) admits(class int32) bool {
	return v.reserved(class) || v.hasRoom(class) && v.free > 0
}

func (v *fairView) CanAdd(x int32) bool { return v.admits(v.bounds.classOf[x]) }

func (v *fairView) Add(x int32) {
	v.lists.add(x)
	if v.surplus(v.bounds.classOf[x]) {
		v.free--
	}
}

func (v *fairView) Remove(y int32) {
	if v.surplus(v.bounds.classOf[y]) {
		v.free++
	}
	v.lists.remove(y)
}

func (v *fairView) Circuit(x int32, out []int32) []int32 {
	return classwise(v.circuit).whole(&v.done, x, out)
}

// circuit lists the members of the class of x and, if x lacks only an open seat, all who hold one.
func (v *fairView) circuit(x int32, done *bitset.Marks, out []int32) []int32 {
	class := v.bounds.classOf[x]
	return v.list(class, v.hasRoom(class), v.surplus, v.lists.members, done, out)
}

// cocircuit lists the others of the class of y and, if y holds an open seat, all who wait for one.
func (v *fairView) cocircuit(y int32, done *bitset.Marks, out []int32) []int32 {
	class := v.bounds.classOf[y]
	if v.admits(class) {
		return out
	}
	waiting := func(other int32) bool { return v.hasRoom(other) && !v.reserved(other) }
	return v.list(class, v.surplus(class) && v.free == 0, waiting, v.lists.others, done, out)
}

// list takes from the element's own class and, if an open seat is at stake, from its rivals.
func (v *fairView) list(
	own int32, openSeat bool, rival func(int32) bool, of func(int32) []int32, done *bitset.Marks, out []int32,
) []int32 {
	take := func(class int32) {
		if !done.Has(class) {
			done.Add(class)
			out = append(out, of(class)...)
		}
	}
	take(own)
	classes := int32(len(v.bounds.least))
	openSeats := classes // the mark after those of the classes
	if openSeat && !done.Has(openSeats) {
		done.Add(openSeats)
		for class := range classes {
			if rival(class) {
				take(class)
			}
		}
	}
	return out
}

func (v *fairView) Shortcuts() Shortcuts {
	return Shortcuts{
		Cocircuit:       func(y int32, out []int32) []int32 { return classwise(v.cocircuit).whole(&v.done, y, out) },
		SweepCircuits:   classwise(v.circuit).sweeps(len(v.bounds.least) + 1),
		SweepCocircuits: classwise(v.cocircuit).sweeps(len(v.bounds.least) + 1),
		Lift:            v.bounds.lift,
	}
}
