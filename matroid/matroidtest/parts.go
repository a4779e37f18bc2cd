package matroidtest

import (
	"slices"

	"example.com/matroidkit/matroid"
)

// thinning omits more and more members. A circuit may lose those, and no others.
func (p *probe[E]) thinning(circuits map[int32][]int32) *Counterexample[E] {
	view, ok := p.view.(matroid.Thinnable)
	if !ok {
		return nil
	}
	var omitted []int32
	check := func(property string) *Counterexample[E] {
		isOmitted := func(y int32) bool { return slices.Contains(omitted, y) }
		for _, x := range firstFew(p.outside()) {
			whole, closes := circuits[x]
			if !closes {
				continue
			}
			got := appended(p.view.Circuit, x)
			stray := slices.ContainsFunc(got, func(y int32) bool { return !slices.Contains(whole, y) })
			lost := slices.ContainsFunc(whole, func(y int32) bool { return !isOmitted(y) && !slices.Contains(got, y) })
			if stray || lost {
				return p.fail(property, "with %v omitted, the circuit %v of %v becomes %v", omitted, whole, x, got)
			}
		}
		return nil
	}
	for _, y := range firstFew(shuffled(p.random, p.set)) {
		view.Omit(y)
		omitted = append(omitted, y)
		if found := check("Omit"); found != nil {
			return found
		}
	}
	view.Restore()
	omitted = nil
	return check("Restore")
}

// minor fills a minor of the view, and compares each verdict with the oracle's.
func (p *probe[E]) minor(map[int32][]int32) *Counterexample[E] {
	view, ok := p.view.(matroid.Divisible)
	if !ok {
		return nil
	}
	n := p.checker.ground.Len()
	sites, count := view.Sites()
	outOfRange := slices.ContainsFunc(sites, func(site int32) bool { return site < 0 || int(site) >= count })
	if outOfRange || n > 0 && (len(sites) == 0 || len(sites)%n != 0) {
		return p.fail("Sites", "it must list equally many for each of %d elements, all below %d", n, count)
	}
	keep := firstFew(shuffled(p.random, p.outside()))
	minor, set := view.Minor(slices.Clone(keep)).NewView(), slices.Clone(p.set)
	for i, x := range keep {
		fits := p.checker.independent(append(slices.Clip(set), x))
		if minor.CanAdd(int32(i)) != fits {
			return p.fail("Minor", "on %v, it says %v of %v, and Independent the opposite", keep, !fits, x)
		}
		if fits {
			minor.Add(int32(i))
			set = append(set, x)
		}
	}
	return nil
}

func firstFew(elements []int32) []int32 { return elements[:min(len(elements), exhaustiveUpTo)] }
