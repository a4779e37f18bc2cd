package matroid

import (
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// Lifting describes a matroid by a simpler one, on copies of its elements. A set is independent if
// one copy of each member can be chosen so that the copies are independent. In an assignment, the
// copies of a person are the slots open to that person, and the simpler matroid is a partition.
type Lifting struct {
	// Copies is the simpler matroid. Its NewView must not return nil.
	Copies Incremental
	// Original has the element that each position of Copies stands for. The solver does not change it.
	Original []int32
	// Taken counts further elements, whose positions follow those of the ground set. They are independent,
	// and contracted: every set needs copies for them too.
	Taken int
}

// newViewFunc is a matroid on positions, known only by its views.
type newViewFunc func() View

func (f newViewFunc) NewView() View { return f() }

// lift keeps the copies of what a minor keeps, or takes of what it contracts.
func (r *renumbering) lift(inner Lifting, taken []int32) Lifting {
	renamed := append(make([]int32, 0, len(r.toOuter)+inner.Taken), r.toOuter...)
	next := int32(len(r.toInner))
	for range inner.Taken {
		renamed = append(renamed, next)
		next++
	}
	for _, e := range taken {
		renamed[e] = next
		next++
	}
	kept := bitset.New(len(inner.Original))
	for c, e := range inner.Original {
		if renamed[e] >= 0 {
			kept.Add(int32(c))
		}
	}
	copies := newRenumbering(len(inner.Original), kept.Members(), nil)
	return Lifting{
		Copies:   newViewFunc(func() View { return copies.view(inner.Copies.NewView()) }),
		Original: lists.Pick(renamed, lists.Pick(inner.Original, copies.toInner)),
		Taken:    inner.Taken + len(taken),
	}
}

// lift puts the copies of the parts side by side. A part with no lifting is its own copy.
func (l *sumLayout) lift(offered []Shortcuts) (whole Lifting) {
	n, copies := int32(len(l.partOf)), &sumLayout{}
	for i, part := range l.parts {
		size := l.size(i)
		lifting := Lifting{Copies: part, Original: lists.Range[int32](int(size))}
		if offered[i].Lift != nil {
			lifting = offered[i].Lift()
		}
		for _, e := range lifting.Original {
			if e < size {
				whole.Original = append(whole.Original, l.offset[i]+e)
			} else {
				whole.Original = append(whole.Original, n+int32(whole.Taken)+e-size)
			}
		}
		whole.Taken += lifting.Taken
		copies.append(lifting.Copies, len(lifting.Original))
	}
	whole.Copies = copies
	return whole
}

// truncateLifting limits the copies, among which those of the taken elements count too.
func truncateLifting(inner Lifting, limit int) Lifting {
	n := len(inner.Original)
	view := func() View { return newTruncatedView(inner.Copies.NewView(), n, min(limit, n)+inner.Taken) }
	return Lifting{Copies: newViewFunc(view), Original: inner.Original, Taken: inner.Taken}
}

// lift gives each element a copy for a reserved seat, and one for an open seat.
func (f *fairBounds) lift() Lifting {
	n, classes := len(f.classOf), int32(len(f.least))
	// Node 1 holds the open seats. Then each class has a node for its reserved seats, and one for its open ones.
	const openSeats = 1
	parent, limit := []int32{0, 0}, []int{unlimited, f.seats}
	for class := range classes {
		parent = append(parent, 0, openSeats)
		limit = append(limit, int(f.least[class]), int(f.most[class]-f.least[class]))
	}
	owner, original := make([]int32, 0, 2*n), make([]int32, 0, 2*n)
	for e, class := range f.classOf {
		owner = append(owner, 2+2*class, 3+2*class)
		original = append(original, int32(e), int32(e))
	}
	return Lifting{Copies: newQuotaTree(owner, parent, limit), Original: original}
}
