// Package matroidtest checks that a family really is a matroid and that its capabilities tell the
// truth, and offers small named matroids to test with.
package matroidtest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// Counterexample shows how a family fails.
type Counterexample[E comparable] struct {
	// Property is the axiom or capability that fails: "empty set", "order", "subsets",
	// "exchange", "Rank", "CanAdd", "Circuit", the name of a shortcut or another method, or "panic".
	Property string
	// Set is the set at which it fails.
	Set []E
	// Detail says what went wrong there.
	Detail string
}

// Error gives the property, the set and the detail.
func (c *Counterexample[E]) Error() string {
	return fmt.Sprintf("%s fails at %v: %s", c.Property, c.Set, c.Detail)
}

// exhaustiveUpTo is the most elements whose subsets are all tried.
const exhaustiveUpTo = 12

// Check returns nil if it finds no fault in m, and else a *[Counterexample] or the error in its
// ground set. It tests the axioms, and each capability against Independent. A method that is
// nearly a capability, such as a NewView with another result type, is a fault too.
//
// Up to 12 elements it tries every subset, and the counterexample is a smallest one. Above that
// it samples, from a fixed seed, and shrinks what it finds until nothing more can be left out.
// It makes some hundreds of calls to Independent per element, so hundreds of elements suit it best.
func Check[E comparable](m matroid.Matroid[E]) error { return check(m, 0) }

func check[E comparable](m matroid.Matroid[E], depth int) error {
	ground, err := groundset.Of(m)
	if err != nil {
		return err
	}
	c := &checker[E]{m, ground, rand.New(rand.NewPCG(1, 1)), depth}
	for _, step := range []func() *Counterexample[E]{c.axioms, c.nearMisses, c.classes, c.lifting, c.capabilities} {
		if found := step(); found != nil {
			return found
		}
	}
	return nil
}

type checker[E comparable] struct {
	m      matroid.Matroid[E]
	ground *groundset.Set[E]
	random *rand.Rand
	depth  int // of liftings, from the family that the user gave
}

func (c *checker[E]) independent(set []int32) bool { return c.m.Independent(c.ground.Elements(set)) }

// fail words a counterexample. Positions among the arguments are shown as the user's elements.
func (c *checker[E]) fail(property string, set []int32, format string, args ...any) *Counterexample[E] {
	for i, arg := range args {
		switch positions := arg.(type) {
		case int32:
			if positions >= 0 && int(positions) < c.ground.Len() {
				args[i] = c.ground.At(positions)
			}
		case []int32:
			args[i] = c.ground.Elements(positions)
		}
	}
	return &Counterexample[E]{property, c.ground.Elements(set), fmt.Sprintf(format, args...)}
}

// recoverAt turns a family's panic into a counterexample. It must be deferred.
func (c *checker[E]) recoverAt(set *[]int32, found **Counterexample[E]) {
	if cause := recover(); cause != nil {
		*found = c.fail("panic", *set, "%s", fmt.Sprint(cause))
	}
}

func shuffled(random *rand.Rand, list []int32) []int32 {
	return lists.Pick(list, random.Perm(len(list)))
}

// greedy uses Independent alone, since the capabilities are not yet trusted.
func (c *checker[E]) greedy(order []int32) []int32 {
	var kept []int32
	for _, x := range order {
		if c.independent(append(kept, x)) {
			kept = append(kept, x)
		}
	}
	return kept
}

// shrink drops ever smaller runs of list, for as long as try still fails.
func shrink[E comparable](list []int32, try func([]int32) *Counterexample[E]) *Counterexample[E] {
	found := try(list)
	for run := max(1, len(list)/2); found != nil && run > 0; {
		before := len(list)
		for at := 0; at+run <= len(list); {
			shorter := slices.Concat(list[:at], list[at+run:])
			if still := try(shorter); still != nil {
				list, found = shorter, still
			} else {
				at += run
			}
		}
		if run > 1 || len(list) == before { // single elements are tried until none can go
			run /= 2
		}
	}
	return found
}

// Hide returns m as a bare oracle, to test a fallback or to measure what capabilities gain.
// It takes O(n).
func Hide[E comparable](m matroid.Matroid[E]) matroid.Matroid[E] {
	return matroid.FromOracle(m.Ground(), m.Independent)
}
