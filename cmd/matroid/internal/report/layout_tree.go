package report

import (
	"math"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/unionfind"
)

// The measures of a tree, in pixels. One with more than mostLevels would be too wide, and one that is taller than
// tallestTree grows to both sides of its root.
const (
	leafPitch, leastSlope = 32, 24
	mostLevels            = 30
	tallestTree           = 800
)

// treeLayout puts each level of a forest in a column, and each leaf in a line of its own. So no two chosen
// edges cross.
type treeLayout struct {
	neighbors map[int32][]int32
	level     map[int32]int // negative to the left of a root
	height    map[int32]float64
	next      float64 // the height of the next leaf
}

// layOutTrees returns nil unless the chosen rows are a forest that is not too deep.
func (s *scene) layOutTrees() map[int32]point {
	l := &treeLayout{neighbors: map[int32][]int32{}, level: map[int32]int{}, height: map[int32]float64{}}
	joined := unionfind.New(len(s.graph.Names))
	for _, e := range s.chosen() {
		if !joined.Union(e.from, e.to) {
			return nil
		}
		l.neighbors[e.from], l.neighbors[e.to] = append(l.neighbors[e.from], e.to), append(l.neighbors[e.to], e.from)
	}
	var alone []int32
	for _, v := range slices.Concat(s.roots, s.vertices) {
		switch _, isPlaced := l.level[v]; {
		case isPlaced || slices.Contains(alone, v):
		case l.neighbors[v] == nil:
			alone = append(alone, v)
		case slices.Contains(s.roots, v):
			l.placeTree(v)
		default:
			l.placeTree(l.center(v))
		}
	}
	at := s.columns(l)
	if at == nil {
		return nil
	}
	x, y := 0.0, l.next+leafPitch
	for _, v := range alone { // these flow like words, below the trees
		if x > captionWidth {
			x, y = 0, y+3*leafPitch/2
		}
		width := s.nameWidth(v) + 3*labelGap
		at[v], x = complex(x+width/2, y), x+width
	}
	return at
}

// columns puts two levels as far apart as their names and weights need, and further where an edge would be steep.
func (s *scene) columns(l *treeLayout) map[int32]point {
	const steepest = 4
	gaps, first, last := map[int]float64{}, 0, 0 // to the right of each level
	stub, outer := s.stubLength(), map[int]int32{}
	for _, e := range s.chosen() {
		outer[e.row] = e.to
		if math.Abs(float64(l.level[e.from])) > math.Abs(float64(l.level[e.to])) {
			outer[e.row] = e.from
		}
		level := min(l.level[e.from], l.level[e.to])
		names := (s.nameWidth(e.from) + s.nameWidth(e.to)) / 2
		rise := math.Abs(l.height[e.from] - l.height[e.to])
		gaps[level] = max(gaps[level], names+labelGap, stub+max(leastSlope, rise/steepest))
		first, last = min(first, level), max(last, level+1)
	}
	if last-first > mostLevels {
		return nil
	}
	s.outer = outer
	x := map[int]float64{}
	for level := first; level < last; level++ {
		x[level+1] = x[level] + gaps[level]
	}
	at := map[int32]point{}
	for v, level := range l.level {
		at[v] = complex(x[level], l.height[v])
	}
	return at
}

func (s *scene) nameWidth(v int32) float64 { return textWidth(words.Short(s.graph.Names[v]), fontSize) }

// placeTree gives each branch of a tall tree, the largest first, to the side that has fewer leaves so far.
func (l *treeLayout) placeTree(root int32) {
	l.level[root] = 0
	sides := [2][]int32{l.neighbors[root]}
	leaves := [2]int{l.leaves(root, root)}
	if leaves[0]*leafPitch > tallestTree {
		branches := slices.Clone(sides[0])
		slices.SortStableFunc(branches, func(a, b int32) int { return l.leaves(b, root) - l.leaves(a, root) })
		sides, leaves = [2][]int32{}, [2]int{}
		for _, branch := range branches {
			side := slices.Index(leaves[:], slices.Min(leaves[:]))
			sides[side], leaves[side] = append(sides[side], branch), leaves[side]+l.leaves(branch, root)
		}
	}
	top, tallest := l.next, slices.Max(leaves[:])
	var heights []float64
	for side, branches := range sides {
		l.next = top + float64((tallest-leaves[side])*leafPitch)/2
		for _, branch := range branches {
			l.place(branch, 1-2*side, 1-2*side)
			heights = append(heights, l.height[branch])
		}
	}
	l.height[root] = (slices.Min(heights) + slices.Max(heights)) / 2
	l.next = top + float64(tallest*leafPitch) + leafPitch/2
}

// leaves counts those beyond v, seen from a neighbor.
func (l *treeLayout) leaves(v, behind int32) (count int) {
	for _, next := range l.neighbors[v] {
		if next != behind {
			count += l.leaves(next, v)
		}
	}
	return max(count, 1)
}

// place puts a vertex level with the middle of its children, which stand one step further out.
func (l *treeLayout) place(v int32, level, step int) {
	l.level[v] = level
	var heights []float64
	for _, child := range l.neighbors[v] {
		if _, isParent := l.level[child]; !isParent {
			l.place(child, level+step, step)
			heights = append(heights, l.height[child])
		}
	}
	if heights == nil {
		heights = append(heights, l.next)
		l.next += leafPitch
	}
	l.height[v] = (heights[0] + heights[len(heights)-1]) / 2
}

// center returns the middle of a longest path in the tree of a vertex, from which the tree is least deep.
func (l *treeLayout) center(v int32) int32 {
	end := l.longestPath(v, v)[0]
	path := l.longestPath(end, end)
	return path[len(path)/2]
}

// longestPath leads from v away from a neighbor, and lists its far end first.
func (l *treeLayout) longestPath(v, behind int32) (longest []int32) {
	for _, next := range l.neighbors[v] {
		if next == behind {
			continue
		}
		if path := l.longestPath(next, v); len(path) > len(longest) {
			longest = path
		}
	}
	return append(longest, v)
}
