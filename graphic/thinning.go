package graphic

// thinning contracts the omitted edges of a forest, so that a circuit jumps over them.
type thinning struct {
	active bool
	// jumps leads from a vertex whose link is omitted to an ancestor, with only omitted edges
	// between. An entry counts only if it has the current stamp.
	jumps []jump
	stamp uint32
}

type jump struct {
	to    int32
	stamp uint32
}

func (f *forestView) Omit(y int32) {
	t := &f.thin
	if !t.active {
		f.needLinks()
		t.active = true
		t.stamp++
		if t.jumps == nil || t.stamp == 0 { // at 0 the counter has wrapped, so old stamps could match again
			t.jumps, t.stamp = make([]jump, f.graph.vertices), 1
		}
	}
	v := f.below(y)
	t.jumps[v] = jump{f.up[v].far, t.stamp}
}

func (f *forestView) Restore() { f.thin.active = false }

// top returns the highest ancestor that omitted edges lead to, and halves the way there.
func (t *thinning) top(v int32) int32 {
	jumps, stamp := t.jumps, t.stamp
	for jumps[v].stamp == stamp {
		above := jumps[v].to
		if jumps[above].stamp != stamp {
			return above
		}
		jumps[v].to = jumps[above].to
		v = jumps[v].to
	}
	return v
}

// thinCircuit is Circuit in the contracted forest.
func (f *forestView) thinCircuit(u, v int32, out []int32) []int32 {
	t := &f.thin
	u, v = t.top(u), t.top(v)
	if u == v {
		return out
	}
	f.marks.Clear()
	meeting, other := u, v
	for !f.marks.Has(meeting) {
		f.marks.Add(meeting)
		meeting = f.up[meeting].far
		if meeting >= 0 {
			meeting = t.top(meeting)
		}
		if other >= 0 {
			meeting, other = other, meeting
		}
	}
	for _, at := range [2]int32{u, v} {
		for ; at != meeting; at = t.top(f.up[at].far) {
			out = append(out, f.up[at].edge)
		}
	}
	return out
}
