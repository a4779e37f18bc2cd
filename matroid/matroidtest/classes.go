package matroidtest

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// classes grows sets by the caps that the matroid says it is, and asks Independent about each step.
func (c *checker[E]) classes() (found *Counterexample[E]) {
	var set []int32
	defer c.recoverAt(&set, &found)
	partitioned, ok := c.m.(matroid.Partitioned)
	if !ok || partitioned.Classes() == nil {
		return nil
	}
	classes, n := partitioned.Classes(), c.ground.Len()
	isUnknown := func(class int32) bool { return class < 0 || int(class) >= len(classes.Caps) }
	isNegative := func(most int32) bool { return most < 0 }
	if len(classes.Of) != n || slices.ContainsFunc(classes.Of, isUnknown) ||
		slices.ContainsFunc(classes.Caps, isNegative) {
		return c.fail("Classes", nil, "each of the %d elements needs a class, and each class a cap of 0 or more", n)
	}
	const orders = 16
	for range orders {
		room := slices.Clone(classes.Caps)
		set = nil
		for _, x := range shuffled(c.random, lists.Range[int32](n)) {
			fits := room[classes.Of[x]] > 0
			if c.independent(append(set, x)) != fits {
				return c.fail("Classes", append(set, x), "its caps give %t for this set, and Independent does not", fits)
			}
			if fits {
				room[classes.Of[x]]--
				set = append(set, x)
			}
		}
	}
	return nil
}
