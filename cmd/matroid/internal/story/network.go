package story

import (
	"fmt"
	"slices"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
)

// network is the graph of an answer.
type network struct {
	*table.Graph
	noun string
	// unused counts the vertices that the file declares, but that no row names.
	unused int
}

func (t *Teller) networkOf(g *table.Graph, isDirected bool) network {
	t.story.Noun = "link"
	link := "–"
	if isDirected {
		link = "→"
	}
	t.nameByEnds(g, link)
	n := network{g, nodeNoun(t.in.Table, g), t.in.Table.UnusedVertices(g)}
	if g == t.answer.Picture.Graph {
		t.story.Nodes = loadsOf(n.noun, g.Names, result.Unlimited)
		t.story.Nodes.Title = "links at " + words.Singular(n.noun)
	}
	return n
}

func (n network) nodes() int { return len(n.Names) + n.unused }

// linked writes "the 4 nodes", for those that a cause speaks of.
func (n network) linked() string {
	if n.unused > 0 {
		return "the " + words.Counted(len(n.Names), words.Qualified("other", n.noun))
	}
	return "the " + words.Counted(len(n.Names), n.noun)
}

// causeByUnused opens the causes, which leave out the vertices that have no row. Each costs a link in each tree.
func (t *Teller) causeByUnused(n network, trees int) {
	if n.unused > 0 {
		t.cause("%s %s in no row: %.0f short", share(n.unused, n.nodes(), n.noun), words.Be(n.unused),
			float64(trees)*float64(n.unused))
	}
}

// names names vertices. The one after the last stands for all the unused ones.
func (n network) names(vertices []int32) []string {
	return lists.Map(vertices, func(v int32) string {
		if int(v) == len(n.Names) {
			return table.NoRows
		}
		return n.Names[v]
	})
}

// withUnnamed ends a list with the count of the vertices that belong in it, and have no name.
func (n network) withUnnamed(names []string, count int) []string {
	if count <= 0 {
		return names
	}
	return append(names, words.Counted(count, n.noun)+" in no row")
}

// cutOff returns the vertices outside the largest part that some rows join, a vertex within that, and the number
// of parts.
func (n network) cutOff(rows []int) (outside []int32, inside int32, parts int) {
	joined, sizes := unionfind.New(len(n.Names)), make([]int, len(n.Names))
	parts = n.nodes()
	for _, row := range rows {
		if joined.Union(n.Ends(row)) {
			parts--
		}
	}
	vertices := lists.Range[int32](len(n.Names))
	for _, v := range vertices {
		sizes[joined.Find(v)]++
	}
	for _, v := range vertices {
		if sizes[joined.Find(v)] > sizes[joined.Find(inside)] {
			inside = v
		}
	}
	return slices.DeleteFunc(vertices, func(v int32) bool { return joined.Find(v) == joined.Find(inside) }), inside, parts
}

// wordParts names the smallest of some parts, which come smallest first.
func (n network) wordParts(parts [][]int32) string {
	return fmt.Sprintf("the %d parts %s", len(parts), inBraces(parts, n.names))
}

// inBraces writes the first few of some sets of vertices, as "{a, b}, {c}".
func inBraces(sets [][]int32, names func([]int32) []string) string {
	const setsShown, namesShown = 4, 3
	return words.SomeBy(sets, setsShown, func(set []int32) string { return "{" + words.Few(names(set), namesShown) + "}" })
}

// markParts marks every part but the largest.
func (t *Teller) markParts(parts [][]int32) {
	t.story.Vertices = slices.Concat(parts[:len(parts)-1]...)
}

// tellJoined says how far one forest joins a network. It returns two vertices that are not joined, if there are.
func (t *Teller) tellJoined(n network) (apart []int32) {
	outside, inside, parts := n.cutOff(t.answer.Chosen)
	links := words.Counted(len(t.answer.Chosen), "link")
	if parts <= 1 {
		t.lead("%s joined by %s", share(n.nodes(), n.nodes(), n.noun), links)
		return nil
	}
	t.lead("%s joined by %s, but in %d separate parts", words.Counted(n.nodes(), n.noun), links, parts)
	t.roll("Cut off from the largest part", n.withUnnamed(n.names(outside), n.unused))
	if len(outside) == 0 {
		return nil
	}
	return []int32{outside[0], inside}
}

// TellForest tells a forest, beside any other rules.
func (t *Teller) TellForest(g *table.Graph) {
	n := t.networkOf(g, false)
	apart := t.tellJoined(n)
	colors := t.onlyQuota()
	advice := ""
	if colors != nil {
		advice = fmt.Sprintf(" --fill %s would ask instead that each %s gets its most.",
			t.keyOf(colors), words.Singular(colors.Noun))
	}
	t.incomplete("for one tree that joins every %s.%s", words.Singular(n.noun), advice)
	if apart == nil || !t.mayExplain() {
		return
	}
	if colors == nil {
		t.explainApart(n, apart)
		return
	}
	b, ok := t.blockage(n, colors)
	if !ok {
		return
	}
	needed := len(n.Names) - 1
	if v := t.smallerView(len(b.Colors)+len(b.Parts)+1, float64(needed), nil); v != nil {
		t.beginCauses()
		t.causeByUnused(n, 1)
		ending := fmt.Sprintf(", and joining %s takes %d", n.linked(), needed)
		t.causeByRoom(v, float64(needed), ending)
		t.causesOf(v)
	} else {
		t.causeByBlockage(n, colors, b, "the rows between them have only")
	}
	t.suggestPlaces(colors.limitsOn(b.Colors), 1)
	isFree := func(color int32) bool { return colors.hasRoom(color) && t.isOpen(colors, color) }
	if free := slices.IndexFunc(lists.Range[int32](len(colors.Names)), isFree); free >= 0 {
		t.suggestJoin(n, apart, ", with "+named(colors.Names[free:free+1], colors.Noun))
	}
}

func (t *Teller) suggestJoin(n network, ends []int32, with string) {
	if t.mayLink(n, ends[0], ends[1]) && t.mayLink(n, ends[1], ends[0]) { // the row may be written either way
		t.hint("a row that joins %s to %s%s", words.Short(n.Names[ends[0]]), words.Short(n.Names[ends[1]]), with)
	}
}

// onlyQuota returns the other of two rules, if that is a quota.
func (t *Teller) onlyQuota() *quota {
	return t.findQuota(func(q *quota) bool { return len(t.facts.Rules) == 2 && q.rule != noRule })
}

func (q *quota) limitsOn(classes []int32) []count {
	return lists.Map(classes, func(class int32) count { return count{Rule: q.rule, Class: class} })
}

// explainApart serves a forest beside no rule, or beside more than a quota.
func (t *Teller) explainApart(n network, apart []int32) {
	_, _, parts := n.cutOff(t.in.RowsWithout(t.in.Options.Forbid))
	if n.nodes()-parts > len(t.answer.Chosen) {
		t.explainRoom(float64(len(n.Names) - 1))
		return
	}
	t.cause("no %s runs between the %d parts", words.Singular(t.usable()), parts)
	t.story.Vertices, _, _ = n.cutOff(t.answer.Chosen)
	if len(t.facts.Rules) == 1 {
		t.suggestJoin(n, apart, "")
	}
}

// explainRoom says why there are fewer links than are wanted, where further rules limit them.
func (t *Teller) explainRoom(wanted float64) {
	const fewNames = 20
	v := t.smallerView(fewNames, wanted, nil)
	if v == nil {
		if t.story.Causes == nil {
			t.explainRows()
		}
		return
	}
	t.beginCauses()
	t.causeByRoom(v, wanted, "")
	t.causesOf(v)
	isFull := slices.DeleteFunc(lists.Range[int32](len(v.quota.stated.Names)), v.quota.hasRoom)
	t.suggestPlaces(v.quota.limitsOn(isFull), 1)
}

type blockage = adapters.Blockage[int32, int32]

// blockage takes a quota's classes for the colors of a rainbow forest.
func (t *Teller) blockage(n network, colors *quota) (b blockage, ok bool) {
	choice, err := adapters.Rainbow(t.in.Rows, n.Ends, colors.Class, colors.stated.Cap).
		Choose(t.answer.Chosen, t.in.Options)
	if err == nil {
		b, err = choice.Explain(t.ctx)
	}
	return b, !t.failed(err) && len(b.Parts) > 1
}

// causeByBlockage leads from the links of a tree to those of the answer.
func (t *Teller) causeByBlockage(n network, colors *quota, b blockage, only string) {
	t.beginCauses()
	t.causeByUnused(n, 1)
	between := len(b.Parts) - 1
	but := "no " + words.Singular(t.usable()) + " runs between them"
	if len(b.Colors) > 0 {
		but = fmt.Sprintf("%s %s, which may have %d",
			only, words.Listed(lists.Pick(colors.Names, b.Colors), colors.Noun), b.Links)
	}
	t.cause("joining %s takes %s, but %s: %d short", n.wordParts(b.Parts), words.Counted(between, "link"), but,
		between-b.Links)
	t.cause("that leaves %d of %s", len(t.answer.Chosen), words.Counted(n.nodes()-1, "link"))
	t.markParts(b.Parts)
	colors.Cause = bitset.New(len(colors.Names), b.Colors...)
}
