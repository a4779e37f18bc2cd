package adapters

import (
	"context"
	"errors"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// Blockage explains the size of a rainbow forest. A forest has at most one edge fewer than there
// are vertices within each part, and at most Links edges between the parts; a largest has both.
// Forbidden edges are not counted, and required ones lie within the parts.
type Blockage[V, C comparable] struct {
	// Parts divides the vertices, smallest part first. One part means a spanning tree.
	Parts [][]V
	// Colors lists the colors of the edges between parts.
	Colors []C
	// Links is how many of those edges the caps allow. A tree needs one fewer than there are parts.
	Links int
}

// Rainbow is the choice of a forest with at most limit(c) edges of each color c; a nil limit
// allows one. It is complete if it is a spanning tree.
func Rainbow[T any, V, C comparable](
	edges []T, ends func(T) (V, V), color func(T) C, limit func(C) int, vertices ...V,
) *Problem[T, Blockage[V, C]] {
	return rainbow("color", edges, ends, color, limit, vertices)
}

// rainbow takes the noun by which errors call a color.
func rainbow[T any, V, C comparable](
	noun string, edges []T, ends func(T) (V, V), color func(T) C, limit func(C) int, vertices []V,
) *Problem[T, Blockage[V, C]] {
	return builtOnce(edges, func() (*model[Blockage[V, C]], error) {
		if color == nil {
			return nil, invalid("the color function is nil")
		}
		g, err1 := newNetwork(edges, ends, vertices)
		colors, err2 := newQuota(lists.Map(edges, color), limit)
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		forests, colored, err := buildBoth(len(edges), g.forest, colors.on(g.positions))
		explain := func(ctx context.Context, s solution) (Blockage[V, C], error) { return blockage(ctx, g, colors, s) }
		return &model[Blockage[V, C]]{
			m1: forests, m2: colored, complete: g.treeSize(), explain: explain, terms: rainbowTerms(noun, g, colors),
			rules: stating(plan.Independent(forests), colors.rule()),
		}, err
	})
}

// Branching is the choice of arcs that form a forest, with at most limit(v) of them entering each
// vertex v; a nil limit allows one. It is [Rainbow] with an arc's head as its color. A limit of
// zero makes a vertex a root.
func Branching[T any, V comparable](
	arcs []T, ends func(T) (from, to V), limit func(V) int, vertices ...V,
) *Problem[T, Blockage[V, V]] {
	head := func(arc T) (to V) {
		if ends != nil {
			_, to = ends(arc)
		}
		return to
	}
	return rainbow("the head", arcs, ends, head, limit, vertices)
}

func blockage[V, C comparable](
	ctx context.Context, g *network[V], colors *quota[C], s solution,
) (Blockage[V, C], error) {
	_, limited, err := s.swapped().bottleneck(ctx)
	if err != nil {
		return Blockage[V, C]{}, err
	}
	between := among(len(g.positions), limited)
	// The colors limit the edges between the parts, and the forest limits those within.
	parts := g.divide(func(e int) bool { return !between(e) && !s.fixed.isForbidden(e) })
	b := Blockage[V, C]{Parts: g.named(parts)}
	room, listed := colors.room(s.fixed), bitset.New(len(colors.names))
	for _, e := range limited {
		color := colors.classOf[e]
		listed.Add(color)
		if room[color] > 0 {
			room[color]--
			b.Links++
		}
	}
	b.Colors = lists.Pick(colors.names, listed.Members())
	return b, nil
}
