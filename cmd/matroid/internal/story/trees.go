package story

import (
	"fmt"
	"slices"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/graphic"
	"example.com/matroidkit/internal/lists"
)

// This file tells directed trees, and packings.

// directed takes the first quota for that on the arcs into each vertex, which the headline tells.
func (t *Teller) directed(g *table.Graph) (n network, entering *quota) {
	n, entering = t.networkOf(g, true), t.quotas[0]
	entering.Noun, entering.isTold = n.noun, true
	if n.unused == 0 && t.filled() != entering { // then any further names are a joined file's, and no vertices
		clear(entering.Most[len(n.Names):])
	}
	return n, entering
}

// TellBranching tells trees that may start anywhere.
func (t *Teller) TellBranching(g *table.Graph) {
	n, entering := t.directed(g)
	_, starts := entering.wanting()
	trees := n.nodes() - len(t.answer.Chosen)
	t.lead("%s joined by %s into %s", words.Counted(n.nodes(), n.noun), words.Counted(len(t.answer.Chosen), "link"),
		words.Counted(trees, "tree"))
	names := n.withUnnamed(lists.Pick(entering.Names, starts), trees-len(starts))
	t.roll(agree(trees, "It starts at", "They start at"), names)
	starts = slices.DeleteFunc(starts, func(v int32) bool { return int(v) >= len(n.Names) })
	t.answer.Picture.Roots = starts
	t.incomplete("for one tree that reaches every %s.", words.Singular(n.noun))
	switch {
	case len(starts) < 2 || !t.mayExplain():
	case t.onlyQuota() == nil:
		t.explainRows()
	default:
		if b, ok := t.blockage(n, entering); ok {
			t.causeByBlockage(n, entering, b, "the rows between them lead only into")
			t.suggestArc(n, starts[0], starts[1])
		}
	}
}

// TellRooted tells so many trees that lead away from a root. The reach is nil if the solve ended without one.
func (t *Teller) TellRooted(g *table.Graph, root int32, trees int, reach *adapters.Reach[int32]) {
	n, entering := t.directed(g)
	from, others := words.Short(n.Names[root]), words.Qualified("other", n.noun)
	t.answer.Picture.Roots = []int32{root}
	if reach == nil || len(t.answer.Chosen)/trees < len(n.Names)-1-len(reach.Unreached) {
		t.lead("%s chosen, too few for %s from %s", words.Counted(len(t.answer.Chosen), "link"),
			words.Counted(trees, "whole tree"), from)
		if reach != nil && reach.Cut != nil {
			t.cause("each tree needs a link of its own into %s, but %s from elsewhere", named(n.names(reach.Cut), n.noun),
				thereOnly(reach.Entering, t.usable()))
			t.story.Vertices = reach.Cut
		}
		return
	}
	reached := share(len(n.Names)-1-len(reach.Unreached), n.nodes()-1, others)
	if trees == 1 {
		t.lead("%s reached from %s", reached, from)
	} else {
		t.lead("%s reached from %s by each of %d trees that share no link", reached, from, trees)
	}
	labelled := entering.Names[len(n.Names):]
	labelled = labelled[:min(n.unused, len(labelled))]
	t.roll("Out of reach", n.withUnnamed(append(n.names(reach.Unreached), labelled...), n.unused-len(labelled)))
	t.incomplete("that every %s is reached.", words.Singular(n.noun))
	if len(reach.Unreached) == 0 || t.answer.Result.Status == result.Stopped {
		return
	}
	t.story.Vertices = reach.Unreached
	t.cause("no %s leads to %s from the rest", words.Singular(t.usable()), named(n.names(reach.Unreached), n.noun))
	if trees == 1 && t.onlyQuota() != nil {
		t.suggestArc(n, root, reach.Unreached[0])
	}
}

func (t *Teller) suggestArc(n network, from, to int32) {
	if t.mayLink(n, from, to) {
		t.hint("a row from %s to %s", words.Short(n.Names[from]), words.Short(n.Names[to]))
	}
}

type packing = adapters.Packing[int32]

// TellPacking tells so many forests. The packing is nil if the solve ended without one.
func (t *Teller) TellPacking(g *table.Graph, p *packing) {
	n, size := t.networkOf(g, false), len(t.answer.Chosen)
	switch {
	case p == nil:
		t.lead("%s chosen", words.Counted(size, "link"))
		return
	case p.Count == 1:
		t.TellForest(g)
		return
	case t.answer.Result.Complete:
		t.lead("%s joined by each of %d trees that share no link", share(n.nodes(), n.nodes(), n.noun), p.Count)
		return
	}
	wanted := float64(p.Count) * float64(n.nodes()-1) // a float, since the count may be huge
	t.lead("%d forests with %d of the %.0f links that would let each join %s",
		p.Count, size, wanted, share(n.nodes(), n.nodes(), n.noun))
	t.incomplete("that each forest joins every %s.", words.Singular(n.noun))
	switch {
	case !t.mayExplain() || len(p.Parts) < 2:
	case len(t.facts.Rules) > 1:
		t.explainRoom(wanted)
	default:
		t.causeByUnused(n, p.Count)
		t.causeByCrossing(n, p, p.Count)
		t.cause("that leaves %d of %.0f", size, wanted)
		t.suggestLink(n, p)
	}
}

// causeByCrossing says why there is no room for so many spanning trees.
func (t *Teller) causeByCrossing(n network, p *packing, trees int) {
	links := len(p.Parts) - 1
	parts, between := n.wordParts(p.Parts), " between them"
	if len(p.Parts) >= len(n.Names) {
		parts, between = n.linked(), ""
	} else {
		t.markParts(p.Parts)
	}
	wanted := float64(trees) * float64(links)
	takes := words.Counted(links, "link")
	if trees > 1 {
		takes += fmt.Sprintf(" in each of %d trees, %.0f in all", trees, wanted)
	}
	t.cause("joining %s takes %s, but %s%s: %.0f short",
		parts, takes, thereOnly(p.Crossing, t.usable()), between, wanted-float64(p.Crossing))
}

// suggestLink tries a link from each of the smallest parts to the largest. Edges divide into k forests exactly
// if they are (k,k)-sparse.
func (t *Teller) suggestLink(n network, p *packing) {
	const mostTries, mostLinks = 3, 100_000
	if len(t.answer.Chosen) > mostLinks {
		return
	}
	const added = -1
	links, forests := append(slices.Clip(t.answer.Chosen), added), min(p.Count, len(t.answer.Chosen)+1)
	to := p.Parts[len(p.Parts)-1][0]
	for _, part := range p.Parts[:min(mostTries, len(p.Parts)-1)] {
		union, err := graphic.Sparse(links, func(row int) (int32, int32) {
			if row == added {
				return part[0], to
			}
			return n.Ends(row)
		}, forests, forests)
		if !t.failed(err) && union.Independent(links) {
			t.suggestJoin(n, []int32{part[0], to}, "")
			return
		}
	}
}

// TellMostTrees tells as many spanning trees as there is room for.
func (t *Teller) TellMostTrees(g *table.Graph, p *packing) {
	n := t.networkOf(g, false)
	switch {
	case p == nil:
		t.TellPacking(g, p)
		return
	case p.Count == 0:
		t.lead("no tree joins the %s", words.Counted(n.nodes(), n.noun))
	case t.answer.Result.Complete:
		t.TellPacking(g, p)
	default: // at a smaller --size
		t.lead("%s in %s", words.Counted(len(t.answer.Chosen), "link"), words.Counted(p.Count, "forest"))
	}
	t.story.Proven = "there is no room for " + words.Counted(p.Count+1, "spanning tree")
	if n.unused > 0 {
		t.cause("%s %s in no row", share(n.unused, n.nodes(), n.noun), words.Be(n.unused))
	} else if len(p.Parts) > 1 {
		t.causeByCrossing(n, p, p.Count+1)
	}
}

// TellCover tells the fewest forests that hold every link.
func (t *Teller) TellCover(g *table.Graph, p *packing) {
	n := t.networkOf(g, false)
	if p == nil {
		t.TellPacking(g, p)
		return
	}
	t.lead("%s divided among %s", share(len(t.answer.Chosen), t.answer.Result.MaxSize, "link"),
		words.Counted(p.Count, "forest"))
	t.story.Proven = "fewer forests cannot hold them all"
	t.incomplete("that each forest joins every %s.", words.Singular(n.noun))
	if p.Count < 2 {
		return
	}
	perForest := len(p.Dense) - 1
	t.story.Vertices = p.Dense
	t.cause("among %s %s, and a forest holds at most %d of those, so %s %s at most %d",
		words.Listed(lists.Pick(n.Names, p.Dense), n.noun), words.There(p.Within, "link"), perForest,
		words.Counted(p.Count-1, "forest"), agree(p.Count-1, "holds", "hold"), (p.Count-1)*perForest)
}
