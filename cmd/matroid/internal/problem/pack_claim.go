package problem

import (
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/lists"
)

// This file is pack's part of verify.

func (c *pack) readClaim(in *result.Input, claim *result.Result) (result.Extras, error) {
	extras := result.Extras{
		CheckGroup: func(rows []int) error { return checkForest(c.graph, rows) },
		MostGroups: c.forests(),
	}
	var edges []int
	for _, row := range in.RowsWithout(in.Options.Forbid) {
		if c.graph.From[row] == c.graph.To[row] {
			extras.Loops = append(extras.Loops, row)
		} else {
			edges = append(edges, row)
		}
	}
	if !c.findsCount() {
		if claim.Certificate.Circuit == nil {
			extras.Count = new(c.forests())
		}
		return extras, nil
	}
	count := claim.Certificate.Count
	if !c.areVertices(slices.Concat(claim.Certificate.Parts...)) {
		return extras, errors.New("its parts name a vertex twice, or one that is in no row")
	}
	if count == nil || *count < 0 || *count > len(in.Rows) {
		return extras, errors.New("its certificate has no count of forests")
	}
	if !c.isBestCount(*count, claim, edges) {
		return extras, fmt.Errorf("its certificate does not show that %d is the best count", *count)
	}
	// The fewest forests hold every edge, so there a conflict at too low a count would be false.
	isEdge := func(number int) bool { return lists.SortedHas(edges, number-1) }
	if c.Count == fewestForests && slices.ContainsFunc(claim.Certificate.Circuit, isEdge) {
		return extras, errors.New("the rows of its circuit do not conflict")
	}
	c.proven, extras.MostGroups, extras.Count, extras.HasParts = count, *count, count, true
	return extras, nil
}

// areVertices reports whether names are those of distinct vertices.
func (c *pack) areVertices(names []string) bool {
	known := lists.Sorted(c.graph.Names)
	isUnknown := func(name string) bool { return !lists.SortedHas(known, name) }
	return len(lists.Distinct(names)) == len(names) && !slices.ContainsFunc(names, isUnknown)
}

// isBestCount counts the edges of the witness against the next better number (Tutte and
// Nash-Williams). That the count itself can be had follows from the size of the solution, which is
// checked later; a conflict of requirements has no solution to show it.
func (c *pack) isBestCount(count int, claim *result.Result, edges []int) bool {
	w := c.measure(claim.Certificate.Parts, edges)
	hasSize := func(size int) bool { return claim.Certificate.Circuit != nil || claim.MaxSize == size }
	vertices := len(c.graph.Names)
	switch {
	case c.Count == fewestForests && count == 0:
		return len(edges) == 0 && hasSize(0)
	case c.Count == fewestForests:
		// One forest fewer cannot hold the edges within the one part.
		tooDense := w.within > 0 && w.within > (count-1)*(w.firstSize-1)
		return len(claim.Certificate.Parts) == 1 && tooDense && hasSize(len(edges))
	case vertices < 2:
		return count == 0
	case c.unused > 0: // those are one more part
		return count == 0 && w.crossing < w.parts
	}
	// One tree more cannot join the parts.
	return w.crossing < (count+1)*(w.parts-1) && hasSize(count*(vertices-1))
}

// witness is the measures of a division of the vertices.
type witness struct {
	parts, crossing   int // the parts that are not empty, and the edges between them
	firstSize, within int // the vertices of the first part, and the edges among them
}

// measure takes the vertices that no part names as one more part.
func (c *pack) measure(parts [][]string, edges []int) (w witness) {
	const first = 1 // the parts count from 1, which leaves 0 for the unnamed
	partNamed := map[string]int{}
	for i, names := range parts {
		for _, name := range names {
			partNamed[name] = first + i
		}
	}
	partOf := lists.Map(c.graph.Names, func(name string) int { return partNamed[name] })
	w.parts = len(lists.Distinct(partOf))
	for _, part := range partOf {
		if part == first {
			w.firstSize++
		}
	}
	for _, row := range edges {
		if from, to := c.graph.Ends(row); partOf[from] != partOf[to] {
			w.crossing++
		} else if partOf[from] == first {
			w.within++
		}
	}
	return w
}
