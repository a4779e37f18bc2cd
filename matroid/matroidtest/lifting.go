package matroidtest

import (
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/union"
	"example.com/matroidkit/matroid"
)

// deepestLifting is how often copies may have copies. The solver would follow them for ever.
const deepestLifting = 8

// copies is the matroid of a lifting, on its positions.
type copies struct{ lifting matroid.Lifting }

func (m copies) Ground() []int32              { return lists.Range[int32](len(m.lifting.Original)) }
func (m copies) NewView() matroid.View        { return m.lifting.Copies.NewView() }
func (m copies) Independent(set []int32) bool { return groundset.TakesAll(m.NewView(), set) }

// lifting checks the form of a lifting, and its copies as a family of their own.
func (c *checker[E]) lifting() (found *Counterexample[E]) {
	defer c.recoverAt(new([]int32), &found)
	lift := capability.Shortcuts(capability.NewView(c.m)).Lift
	if lift == nil {
		return nil
	}
	lifting := lift()
	elements := c.ground.Len() + lifting.Taken
	outOfRange := func(e int32) bool { return e < 0 || int(e) >= elements }
	switch {
	case lifting.Taken < 0 || slices.ContainsFunc(lifting.Original, outOfRange):
		return c.fail("Lift", nil, "each original must be one of the %d elements, or of those taken", c.ground.Len())
	case lifting.Copies == nil || lifting.Copies.NewView() == nil:
		return c.fail("Lift", nil, "its copies have no view")
	case c.depth == deepestLifting:
		return c.fail("Lift", nil, "its copies have copies, more than %d deep", deepestLifting)
	}
	if err := check(copies{lifting}, c.depth+1); err != nil {
		return c.fail("Lift", nil, "among its copies, %s", err.Error())
	}
	return nil
}

// lifted finds copies for the set, and then for each outsider just if Independent allows it.
func (p *probe[E]) lifted(map[int32][]int32) *Counterexample[E] {
	if p.shortcuts.Lift == nil {
		return nil
	}
	n, lifting := p.checker.ground.Len(), p.shortcuts.Lift()
	view := union.NewView(lifting, buckets.Sort(lifting.Original, n+lifting.Taken), lifting.Copies.NewView())
	if !groundset.TakesAll(view, slices.Concat(lists.Range[int32](n + lifting.Taken)[n:], p.set)) {
		return p.fail("Lift", "no copies of the set, and of what is taken, are independent")
	}
	for _, x := range firstFew(shuffled(p.random, p.outside())) {
		if got := view.CanAdd(x); got != p.fits(x) {
			return p.fail("Lift", "its copies say %v of %v, and Independent the opposite", got, x)
		}
	}
	return nil
}
