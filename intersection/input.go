package intersection

import (
	"fmt"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/matroid"
)

// This file reads a question, for the solvers and the verifiers alike.

func merge[E comparable](options []Options[E]) (all Options[E]) {
	for _, o := range options {
		all.Require = append(all.Require, o.Require...)
		all.Forbid = append(all.Forbid, o.Forbid...)
		all.Start = append(all.Start, o.Start...)
		if o.earlier != nil {
			all.earlier = o.earlier
		}
		if o.Progress != nil {
			all.Progress = o.Progress
		}
	}
	return all
}

// commonGround returns the first ground set, and whether the second lists it in the same order.
func commonGround[E comparable](m1, m2 matroid.Matroid[E]) (ground *groundset.Set[E], aligned bool, err error) {
	var grounds [2]*groundset.Set[E]
	for i, m := range [2]matroid.Matroid[E]{m1, m2} {
		grounds[i], err = groundset.Of(m)
		if err != nil {
			return nil, false, fmt.Errorf("matroid %d: %w", i+1, err)
		}
	}
	if grounds[0].SameOrder(grounds[1]) {
		return grounds[0], true, nil
	}
	for i, ground := range grounds {
		for _, e := range ground.Ground() {
			if _, ok := grounds[1-i].Find(e); !ok {
				return nil, false, fmt.Errorf("%w: %v is only in matroid %d", ErrGround, e, i+1)
			}
		}
	}
	return grounds[0], false, nil
}

// mark returns the positions of the listed elements; repeats are harmless.
func mark[E comparable](ground *groundset.Set[E], list []E, role string) (bitset.Set, error) {
	marked := bitset.New(ground.Len())
	for _, e := range list {
		position, ok := ground.Find(e)
		if !ok {
			return nil, fmt.Errorf("%w: the %s element %v is not in the ground set", matroid.ErrElement, role, e)
		}
		marked.Add(position)
	}
	return marked, nil
}
