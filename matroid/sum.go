package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
)

// DirectSum puts matroids side by side: a set is independent if its share of each one is.
// Their ground sets must be disjoint; [Relabel] can make them so. It takes O(n), and offers
// a view, and each shortcut for circuits or cocircuits, if all the parts do.
func DirectSum[E comparable](parts ...Matroid[E]) (Matroid[E], error) {
	var all []E
	layout := &sumLayout{}
	for _, part := range parts {
		ground, err := groundset.Of(part)
		if err != nil {
			return nil, err
		}
		layout.append(newViewFunc(func() View { return viewOf(part) }), ground.Len())
		all = append(all, ground.Ground()...)
	}
	set, err := groundset.New(all)
	if err != nil {
		return nil, err
	}
	return &sum[E]{set, layout, slices.Clone(parts)}, nil
}

type sum[E comparable] struct {
	*groundset.Set[E]
	layout *sumLayout
	parts  []Matroid[E]
}

// sumLayout is a direct sum on positions.
type sumLayout struct {
	parts          []Incremental
	partOf, offset []int32
}

func (l *sumLayout) append(part Incremental, size int) {
	l.offset = append(l.offset, int32(len(l.partOf)))
	l.partOf = append(l.partOf, lists.Filled(size, int32(len(l.parts)))...)
	l.parts = append(l.parts, part)
}

func (l *sumLayout) size(part int) int32 {
	if part+1 < len(l.offset) {
		return l.offset[part+1] - l.offset[part]
	}
	return int32(len(l.partOf)) - l.offset[part]
}

// find returns the part that holds e, and where that part starts.
func (l *sumLayout) find(e int32) (part, offset int32) { return l.partOf[e], l.offset[l.partOf[e]] }

func (m *sum[E]) shares(set []E) ([][]E, bool) {
	positions, err := m.Positions(set)
	shares := make([][]E, len(m.parts))
	for i, e := range positions {
		part := m.layout.partOf[e]
		shares[part] = append(shares[part], set[i])
	}
	return shares, err == nil
}

func (m *sum[E]) Independent(set []E) bool {
	shares, ok := m.shares(set)
	for i, share := range shares {
		if !ok || len(share) > 0 && !m.parts[i].Independent(share) {
			return false
		}
	}
	return ok
}

func (m *sum[E]) Rank(set []E) int {
	shares, _ := m.shares(set)
	total := 0
	for i, share := range shares {
		rank, _ := Rank(m.parts[i], share)
		total += rank
	}
	return total
}

func (m *sum[E]) Classes() *Classes {
	parts := lists.Map(m.parts, classesOf[E])
	if slices.Contains(parts, nil) {
		return nil
	}
	all := &Classes{Of: make([]int32, 0, m.Len())}
	for _, part := range parts {
		for _, class := range part.Of {
			all.Of = append(all.Of, int32(len(all.Caps))+class)
		}
		all.Caps = append(all.Caps, part.Caps...)
	}
	return all
}

func (m *sum[E]) NewView() View { return m.layout.NewView() }

func (l *sumLayout) NewView() View {
	views := lists.Map(l.parts, Incremental.NewView)
	if slices.Contains(views, nil) {
		return nil
	}
	return &sumView{layout: l, parts: views, isThinned: bitset.New(len(views))}
}

type sumView struct {
	layout    *sumLayout
	parts     []View
	asked     int32   // the part that gave the latest cocircuit
	thinned   []int32 // the parts that have omitted a member
	isThinned bitset.Set
}

func (v *sumView) CanAdd(x int32) bool {
	part, offset := v.layout.find(x)
	return v.parts[part].CanAdd(x - offset)
}

func (v *sumView) Add(x int32) {
	part, offset := v.layout.find(x)
	v.parts[part].Add(x - offset)
}

func (v *sumView) Remove(y int32) {
	part, offset := v.layout.find(y)
	v.parts[part].Remove(y - offset)
}

func (v *sumView) Circuit(x int32, out []int32) []int32 {
	part, offset := v.layout.find(x)
	return shift(v.parts[part].Circuit(x-offset, out), len(out), offset)
}

func (v *sumView) Omit(y int32) {
	part, offset := v.layout.find(y)
	if inner, ok := v.parts[part].(Thinnable); ok {
		inner.Omit(y - offset)
		if v.isThinned.AddNew(part) > 0 {
			v.thinned = append(v.thinned, part)
		}
	}
}

func (v *sumView) Restore() {
	for _, part := range v.thinned {
		v.parts[part].(Thinnable).Restore()
		v.isThinned.Remove(part)
	}
	v.thinned = v.thinned[:0]
}

// shift adds offset to list[from:].
func shift(list []int32, from int, offset int32) []int32 {
	for i := from; i < len(list); i++ {
		list[i] += offset
	}
	return list
}

func (v *sumView) Shortcuts() Shortcuts {
	parts := lists.Map(v.parts, shortcutsOf)
	noneLacks := func(lacks func(Shortcuts) bool) bool { return !slices.ContainsFunc(parts, lacks) }
	var s Shortcuts
	if noneLacks(func(p Shortcuts) bool { return p.Cocircuit == nil }) {
		s.Cocircuit = func(y int32, out []int32) []int32 {
			part, offset := v.layout.find(y)
			v.asked = part
			return shift(parts[part].Cocircuit(y-offset, out), len(out), offset)
		}
	}
	if slices.ContainsFunc(parts, func(p Shortcuts) bool { return p.Overhead != nil }) {
		s.Overhead = func() int {
			if overhead := parts[v.asked].Overhead; overhead != nil {
				return overhead()
			}
			return 0
		}
	}
	if slices.ContainsFunc(parts, func(p Shortcuts) bool { return p.Pace != nil }) {
		s.Pace = func(tick func()) {
			for _, part := range parts {
				if part.Pace != nil {
					part.Pace(tick)
				}
			}
		}
	}
	if slices.ContainsFunc(parts, func(p Shortcuts) bool { return p.Lift != nil }) {
		s.Lift = func() Lifting { return v.layout.lift(parts) }
	}
	if noneLacks(func(p Shortcuts) bool { return p.SweepCircuits == nil }) {
		s.SweepCircuits = func() Sweep {
			return v.layout.sweep(lists.Map(parts, func(p Shortcuts) Sweep { return p.SweepCircuits() }))
		}
	}
	if noneLacks(func(p Shortcuts) bool { return p.SweepCocircuits == nil }) {
		s.SweepCocircuits = func() Sweep {
			return v.layout.sweep(lists.Map(parts, func(p Shortcuts) Sweep { return p.SweepCocircuits() }))
		}
	}
	if noneLacks(func(p Shortcuts) bool { return p.RankCircuits == nil }) {
		s.RankCircuits = func(price func(int32) Price) CircuitRanking {
			return v.layout.rank(price, func(part int, price func(int32) Price) Ranking {
				return parts[part].RankCircuits(price)
			})
		}
	}
	if noneLacks(func(p Shortcuts) bool { return p.RankCocircuits == nil }) {
		s.RankCocircuits = func(price func(int32) Price) Ranking {
			return v.layout.rank(price, func(part int, price func(int32) Price) Ranking {
				return parts[part].RankCocircuits(price)
			})
		}
	}
	return s
}

// sweep deals each layer out to the parts, and visits only those that get a share.
func (l *sumLayout) sweep(sweeps []Sweep) Sweep {
	shares := make([][]int32, len(sweeps))
	return func(layer []int32, arcs []Arc) []Arc {
		var touched []int32
		for _, e := range layer {
			part, offset := l.find(e)
			if len(shares[part]) == 0 {
				touched = append(touched, part)
			}
			shares[part] = append(shares[part], e-offset)
		}
		for _, part := range touched {
			from, offset := len(arcs), l.offset[part]
			arcs = sweeps[part](shares[part], arcs)
			shares[part] = shares[part][:0]
			for i, arc := range arcs[from:] {
				arcs[from+i] = Arc{arc.From + offset, arc.To + offset}
			}
		}
		return arcs
	}
}

type sumRanking struct {
	layout *sumLayout
	parts  []Ranking
}

func (l *sumLayout) rank(price func(int32) Price, of func(part int, price func(int32) Price) Ranking) sumRanking {
	parts := make([]Ranking, len(l.offset))
	for part, offset := range l.offset {
		parts[part] = of(part, func(e int32) Price { return price(e + offset) })
	}
	return sumRanking{l, parts}
}

func (r sumRanking) Rival(e int32) (int32, Price) {
	part, offset := r.layout.find(e)
	rival, price := r.parts[part].Rival(e - offset)
	if rival < 0 {
		return rival, price
	}
	return rival + offset, price
}

func (r sumRanking) Swap(e, rival int32, price Price) {
	part, offset := r.layout.find(e)
	r.parts[part].Swap(e-offset, rival-offset, price)
}

func (r sumRanking) Raise(y int32, price Price) {
	part, offset := r.layout.find(y)
	r.parts[part].(CircuitRanking).Raise(y-offset, price)
}
