package matroid

func (m *partition[E]) NewView() View { return m.classes.NewView() }

func (c *classes) NewView() View {
	if !c.hasLargerCap {
		return c.newSingleView()
	}
	return &partitionView{c, newClassLists(c.members(), c.classOf)}
}

type partitionView struct {
	classes *classes
	lists   classLists
}

func (v *partitionView) full(class int32) bool { return v.lists.load[class] == v.classes.limits[class] }

func (v *partitionView) CanAdd(x int32) bool { return !v.full(v.classes.classOf[x]) }
func (v *partitionView) Add(x int32)         { v.lists.add(x) }
func (v *partitionView) Remove(y int32)      { v.lists.remove(y) }

func (v *partitionView) Circuit(x int32, out []int32) []int32 {
	return append(out, v.lists.members(v.classes.classOf[x])...)
}

func (v *partitionView) Sites() ([]int32, int) { return v.classes.Sites() }

func (v *partitionView) Minor(keep []int32) Incremental {
	return v.classes.minor(keep, v.lists.members)
}

func (v *partitionView) rivals(class int32) []int32 {
	if !v.full(class) {
		return nil
	}
	return v.lists.others(class)
}

func (v *partitionView) cocircuit(y int32, out []int32) []int32 {
	return append(out, v.rivals(v.classes.classOf[y])...)
}

func (v *partitionView) Shortcuts() Shortcuts {
	r := classRanker{v.classes, v.lists.members, v.rivals}
	return Shortcuts{
		Cocircuit:       v.cocircuit,
		SweepCircuits:   func() Sweep { return v.deal(v.Circuit) },
		SweepCocircuits: func() Sweep { return v.deal(v.cocircuit) },
		RankCircuits:    r.rankCircuits,
		RankCocircuits:  r.rankCocircuits,
	}
}

// deal sweeps by sharing out each class among all of the layer's elements in it. Within a class
// any pairing is a valid exchange, and a class given to one element could carry only one path.
func (v *partitionView) deal(list func(e int32, out []int32) []int32) Sweep {
	const dealt = -1
	// The layer's elements of one class form a linked list: latest has its head, and previous the
	// links. Both hold one plus an index into the layer, so that 0 ends a list.
	latest := make([]int32, len(v.classes.limits))
	var previous, targets []int32
	return func(layer []int32, arcs []Arc) []Arc {
		previous = previous[:0]
		for i, e := range layer {
			class := v.classes.classOf[e]
			previous = append(previous, latest[class])
			if latest[class] != dealt {
				latest[class] = int32(i + 1)
			}
		}
		for _, e := range layer {
			class := v.classes.classOf[e]
			last := latest[class]
			if last == dealt {
				continue
			}
			latest[class] = dealt
			targets = list(e, targets[:0])
			turn := last // goes round the list
			for _, target := range targets {
				arcs = append(arcs, Arc{layer[turn-1], target})
				turn = previous[turn-1]
				if turn == 0 {
					turn = last
				}
			}
		}
		return arcs
	}
}
