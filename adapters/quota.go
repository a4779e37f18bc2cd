package adapters

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
	"example.com/matroidkit/matroid"
)

// quota is a cap on each class of edges.
type quota[C comparable] struct {
	classOf []int32
	names   []C
	caps    []int
	limit   func(C) int
}

func newQuota[C comparable](classes []C, limit func(C) int, unused ...C) (*quota[C], error) {
	classOf, names, err := numbering.Consume(append(classes, unused...))
	if err != nil {
		return nil, err
	}
	if limit == nil {
		limit = matroid.Each[C](1)
	}
	q := &quota[C]{classOf[:len(classes)], names, lists.Map(names, limit), limit}
	if at := slices.IndexFunc(q.caps, func(c int) bool { return c < 0 }); at >= 0 {
		return nil, invalid("%v has the negative cap %d", names[at], q.caps[at])
	}
	return q, nil
}

// on returns the builder of the quota's matroid, on the positions of all edges.
func (q *quota[C]) on(positions []int) func() (matroid.Matroid[int], error) {
	classOf := func(e int) int32 { return q.classOf[e] }
	capOf := func(class int32) int { return q.caps[class] }
	return func() (matroid.Matroid[int], error) { return matroid.Partition(positions, classOf, capOf) }
}

// room returns the caps, less what the required edges take.
func (q *quota[C]) room(fixed fixedEdges) []int {
	room := slices.Clone(q.caps)
	for _, e := range fixed.required.Members() {
		room[q.classOf[e]]--
	}
	return room
}
