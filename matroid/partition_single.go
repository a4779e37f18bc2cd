package matroid

import (
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/branchless"
	"example.com/matroidkit/internal/lists"
)

// singleView serves a partition whose classes hold at most one element each, as in a matching.
// Its state is small enough to stay in cache.
type singleView struct {
	classes *classes
	classOf []int32 // that of classes, one load nearer
	full    bitset.Set
	holder  []int32 // −1 for an empty class
	scratch []int32
}

func (c *classes) newSingleView() *singleView {
	v := &singleView{
		classes: c, classOf: c.classOf, full: bitset.New(len(c.limits)), holder: lists.Filled(len(c.limits), int32(-1)),
	}
	for class, limit := range c.limits {
		if limit == 0 {
			v.full.Add(int32(class))
		}
	}
	return v
}

func (v *singleView) CanAdd(x int32) bool { return !v.full.Has(v.classOf[x]) }

func (v *singleView) Add(x int32) {
	v.full.Add(v.classOf[x])
	v.holder[v.classOf[x]] = x
}

func (v *singleView) Remove(y int32) {
	v.full.Remove(v.classOf[y])
	v.holder[v.classOf[y]] = -1
}

func (v *singleView) held(class int32) []int32 {
	if v.holder[class] < 0 {
		return nil
	}
	return v.holder[class : class+1]
}

func (v *singleView) Circuit(x int32, out []int32) []int32 {
	if y := v.holder[v.classOf[x]]; y >= 0 {
		return append(out, y)
	}
	return out
}

func (v *singleView) Sites() ([]int32, int) { return v.classes.Sites() }

func (v *singleView) Minor(keep []int32) Incremental { return v.classes.minor(keep, v.held) }

func (v *singleView) cocircuit(y int32, out []int32) []int32 {
	return v.classmates(v.classOf[y], y, out)
}

func (v *singleView) rivals(class int32) []int32 {
	if v.holder[class] < 0 {
		return nil
	}
	v.scratch = v.classmates(class, v.holder[class], v.scratch[:0])
	return v.scratch
}

func (v *singleView) classmates(class, y int32, out []int32) []int32 {
	all := v.classes.members().Of(class)
	at, _ := slices.BinarySearch(all, y)
	return append(append(out, all[:at]...), all[at+1:]...)
}

func (v *singleView) Shortcuts() Shortcuts {
	r := classRanker{v.classes, v.held, v.rivals}
	return Shortcuts{
		Cocircuit:       v.cocircuit,
		SweepCircuits:   v.sweepCircuits,
		SweepCocircuits: v.sweepCocircuits,
		RankCircuits:    r.rankCircuits,
		RankCocircuits:  r.rankCocircuits,
	}
}

// The sweeps look things up in passes of their own. With no branch that depends on what is
// fetched, the processor fetches many at once.

func (v *singleView) sweepCircuits() Sweep {
	seen := bitset.New(len(v.holder))
	return func(layer []int32, arcs []Arc) []Arc {
		v.scratch = lists.PickInto(v.scratch, v.classOf, layer)
		// First an arc to each new class. Every arc is written, and the count moves past the new ones.
		room := len(layer) + 1
		found := slices.Grow(arcs, room)[:len(arcs)+room]
		count := len(arcs)
		for i, class := range v.scratch {
			found[count] = Arc{layer[i], class}
			count += seen.AddNew(class)
		}
		// Then each class gives way to its holder.
		kept := len(arcs)
		for _, arc := range found[len(arcs):count] {
			found[kept] = Arc{arc.From, v.holder[arc.To]}
			if found[kept].To >= 0 {
				kept++
			}
		}
		return found[:kept]
	}
}

func (v *singleView) sweepCocircuits() Sweep {
	members := v.classes.members()
	return func(layer []int32, arcs []Arc) []Arc {
		v.scratch = lists.PickInto(v.scratch, v.classOf, layer)
		// First an arc to each place in the class, then to the element there, unless it is the member.
		from := len(arcs)
		for i, class := range v.scratch {
			for at := members.Start[class]; at < members.Start[class+1]; at++ {
				arcs = append(arcs, Arc{layer[i], at})
			}
		}
		for i := range arcs[from:] {
			arcs[from+i].To = members.Members[arcs[from+i].To]
		}
		kept := from
		for _, arc := range arcs[from:] {
			arcs[kept] = arc
			kept += branchless.OneIf(arc.From != arc.To)
		}
		return arcs[:kept]
	}
}
