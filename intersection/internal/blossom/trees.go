package blossom

// This file grows and flips the alternating trees. Their nodes are the outermost blossoms, each known by its leader.

// plant makes an exposed blossom the root of a tree.
func (s *solver[N]) plant(b int32) {
	s.roots++
	s.join(b, b, even)
}

// join puts a free blossom in a tree. The tree's list only grows: by the time it is read, an entry may have been shrunk
// into another, or have left.
func (s *solver[N]) join(b, root int32, label label) {
	s.blossoms[b].root, s.trees[root] = root, append(s.trees[root], b)
	s.relabel(b, label)
	if label == even {
		s.wakeAll(b)
	} else if s.blossoms[b].cycle != nil {
		s.agenda.wake(b)
	}
}

// grow hangs a free blossom, and its mate, under an even vertex.
func (s *solver[N]) grow(l link) {
	inner, root := s.leader(l.to), s.blossoms[s.leader(l.from)].root
	s.blossoms[inner].parent = l.reversed()
	s.join(inner, root, odd)
	s.join(s.leader(s.blossoms[inner].mate.to), root, even)
}

// augment matches an edge from an even vertex to one of another tree, or to an exposed blossom in none.
func (s *solver[N]) augment(l link) {
	s.meter.Counts.Paths++
	s.wanted--
	s.retire(l)
	b := s.leader(l.to)
	if s.vertices[b].label == even {
		s.retire(l.reversed())
		return
	}
	if s.blossoms[b].mate = l.reversed(); s.isFractional && s.blossoms[b].cycle != nil {
		s.split(b) // its halves become whole edges
	}
}

// retire gives an even vertex a new mate, or None. It flips the path from there to the root, which so gets a mate, and
// dissolves the tree.
func (s *solver[N]) retire(l link) {
	outer := &s.blossoms[s.leader(l.from)]
	root := outer.root
	for outer.mate.to != None {
		inner := &s.blossoms[s.leader(outer.mate.to)]
		outer.mate, inner.mate = l, inner.parent
		l = inner.parent.reversed()
		outer = &s.blossoms[s.leader(l.from)]
	}
	outer.mate = l

	for _, v := range s.trees[root] {
		b := s.leader(v)
		if label := s.vertices[b].label; label != free && s.blossoms[b].root == root {
			if s.relabel(b, free); label == odd {
				s.wakeAll(b)
			}
		}
	}
	s.trees[root] = nil
	s.roots--
}

func (s *solver[N]) match(l link) {
	s.blossoms[s.leader(l.from)].mate, s.blossoms[s.leader(l.to)].mate = l, l.reversed()
}

func (s *solver[N]) isExposed(b int32) bool { return s.blossoms[b].mate.to == None }

// up returns the edge from a node to its parent. That of a root leads to None.
func (s *solver[N]) up(b int32) link {
	if s.vertices[b].label == odd {
		return s.blossoms[b].parent
	}
	return s.blossoms[b].mate
}

// above returns the parent of a node, or None.
func (s *solver[N]) above(b int32) int32 {
	if l := s.up(b); l.to != None {
		return s.leader(l.to)
	}
	return None
}
