package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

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
