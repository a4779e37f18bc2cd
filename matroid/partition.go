package matroid

import (
	"slices"
	"sync"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
)

// Uniform returns the matroid in which any k elements are independent. With k ≥ n every set
// is, so that intersecting with it asks about the other matroid alone. It takes O(n).
func Uniform[E comparable](ground []E, k int) (Matroid[E], error) {
	if k < 0 {
		return nil, invalid("the rank %d is negative", k)
	}
	return Partition(ground, func(E) int32 { return 0 }, Each[int32](k))
}

// Each returns the function that gives every class the same cap.
func Each[C any](limit int) func(C) int { return func(C) int { return limit } }

// Partition returns the matroid in which a set is independent if it holds at most limit(c)
// elements of each class c. A nil limit allows one of each. It takes O(n), and its view has
// every shortcut, at O(1) per element listed and O(log n) per swap.
func Partition[E, C comparable](ground []E, class func(E) C, limit func(C) int) (Matroid[E], error) {
	set, classOf, names, err := classify(ground, class)
	if err != nil {
		return nil, err
	}
	if limit == nil {
		limit = Each[C](1)
	}
	limits := make([]int32, len(names))
	for i, name := range names {
		allowed := limit(name)
		if allowed < 0 {
			return nil, invalid("class %v has the negative cap %d", name, allowed)
		}
		limits[i] = int32(min(allowed, len(ground)))
	}
	return &partition[E]{set, newClasses(classOf, limits)}, nil
}

// classify indexes a ground set and numbers its classes.
func classify[E, C comparable](ground []E, class func(E) C) (*groundset.Set[E], []int32, []C, error) {
	if class == nil {
		return nil, nil, nil, invalid("the class function is nil")
	}
	set, err := groundset.New(ground)
	if err != nil {
		return nil, nil, nil, err
	}
	classOf, names, err := numbering.Consume(lists.Map(ground, class))
	return set, classOf, names, err
}

type partition[E comparable] struct {
	*groundset.Set[E]
	classes *classes
}

// classes is a partition matroid on positions.
type classes struct {
	classOf      []int32
	limits       []int32
	rank         int                  // at most
	hasLargerCap bool                 // some class may hold more than one element
	members      func() buckets.Index // built on first use, since many solves never list a class
}

func newClasses(classOf, limits []int32) *classes {
	c := &classes{classOf: classOf, limits: limits}
	for _, limit := range limits {
		c.rank = min(c.rank+int(limit), len(classOf))
		c.hasLargerCap = c.hasLargerCap || limit > 1
	}
	c.members = sync.OnceValue(func() buckets.Index { return buckets.Sort(classOf, len(limits)) })
	return c
}

func (c *classes) Classes() *Classes { return &Classes{c.classOf, c.limits} }

func (m *partition[E]) Classes() *Classes { return m.classes.Classes() }

// Sites are the classes.
func (c *classes) Sites() ([]int32, int) { return c.classOf, len(c.limits) }

// minor keeps only the classes in use, each with the room that is left in it.
func (c *classes) minor(keep []int32, held func(class int32) []int32) Incremental {
	classOf := lists.Pick(c.classOf, keep)
	room := func(class int32) int32 { return c.limits[class] - int32(len(held(class))) }
	return newClasses(classOf, lists.Map(numbering.Compact(classOf, len(c.limits)), room))
}

func (m *partition[E]) Independent(set []E) bool { return m.Rank(set) == len(set) }

func (m *partition[E]) Rank(set []E) int {
	positions, _ := m.Positions(set)
	room := slices.Clone(m.classes.limits)
	rank := 0
	for _, e := range positions {
		if class := m.classes.classOf[e]; room[class] > 0 {
			room[class]--
			rank++
		}
	}
	return rank
}
