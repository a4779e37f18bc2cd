package matroidtest

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/capability"
	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/matroid"
)

// greedy comes before the other checks, so that they show it if the set has changed.
func (p *probe[E]) greedy(map[int32][]int32) *Counterexample[E] {
	if p.shortcuts.Greedy == nil {
		return nil
	}
	order := shuffled(p.random, p.outside())
	order = order[:p.random.IntN(len(order)+1)]
	want := p.checker.greedy(slices.Concat(p.set, order))[len(p.set):]
	if got := p.shortcuts.Greedy(slices.Clone(order)); !slices.Equal(got, want) {
		return p.fail("Greedy", "of %v it keeps %v, not %v", order, got, want)
	}
	if len(want) > 0 && !p.view.CanAdd(want[0]) {
		return p.fail("Greedy", "afterwards the set no longer takes %v", want[0])
	}
	return nil
}

// pace fills a fresh view with a tick that panics. If the view calls it, the panic must get through.
func (p *probe[E]) pace(m matroid.Incremental) (found *Counterexample[E]) {
	if p.shortcuts.Pace == nil {
		return nil
	}
	type cancelled struct{}
	defer func() {
		if cause := recover(); cause != nil && cause != (cancelled{}) {
			found = p.fail("Pace", "it turns the panic of a tick into another: %s", fmt.Sprint(cause))
		}
	}()
	view, ticked := m.NewView(), false
	capability.Shortcuts(view).Pace(func() {
		ticked = true
		panic(cancelled{})
	})
	groundset.TakesAll(view, p.set)
	if ticked {
		return p.fail("Pace", "it goes on after a tick has panicked")
	}
	return nil
}

// sweeps runs each sweep once on the set as it is, and once while it grows.
func (p *probe[E]) sweeps(circuits map[int32][]int32) (found *Counterexample[E]) {
	cocircuits, before := transposed(circuits, p.set), len(p.set)
	for _, grow := range []bool{false, true} {
		if start := p.shortcuts.SweepCircuits; start != nil && found == nil {
			found = p.sweep("SweepCircuits", start(), circuits, grow)
			p.trim(before, found)
		}
		if start := p.shortcuts.SweepCocircuits; start != nil && found == nil {
			found = p.sweep("SweepCocircuits", start(), cocircuits, grow)
			p.trim(before, found)
		}
	}
	return found
}

// trim takes out what a sweep has added, unless the view has proved faulty.
func (p *probe[E]) trim(size int, found *Counterexample[E]) {
	for len(p.set) > size && found == nil {
		last := len(p.set) - 1
		p.view.Remove(p.set[last])
		p.set = p.set[:last]
	}
}

// sweep runs a sweep in three layers, against the circuits or cocircuits that it should report.
func (p *probe[E]) sweep(name string, sweep matroid.Sweep, targets map[int32][]int32, grow bool) *Counterexample[E] {
	n := p.checker.ground.Len()
	addable := slices.DeleteFunc(p.outside(), func(x int32) bool { return !p.view.CanAdd(x) })
	ignorable, reported, used := bitset.New(n, addable...), bitset.New(n), bitset.New(n)
	var exchanges []int32 // the ends of one arc from each start
	starts := shuffled(p.random, slices.Sorted(maps.Keys(targets)))
	for layer := range slices.Chunk(starts, len(starts)/3+1) {
		arcs := sweep(slices.Clone(layer), nil)
		for _, i := range p.random.Perm(len(arcs)) {
			switch arc := arcs[i]; {
			case grow && ignorable.Has(arc.To):
			case !slices.Contains(layer, arc.From) || !slices.Contains(targets[arc.From], arc.To):
				return p.fail(name, "the layer %v has no arc from %v to %v", layer, arc.From, arc.To)
			case reported.Has(arc.To):
				return p.fail(name, "two arcs lead to %v", arc.To)
			case !used.Has(arc.From):
				used.Add(arc.From)
				exchanges = append(exchanges, arc.From, arc.To)
				reported.Add(arc.To)
			default:
				reported.Add(arc.To)
			}
		}
		for _, e := range layer {
			if at := slices.IndexFunc(targets[e], func(to int32) bool { return !reported.Has(to) }); at >= 0 {
				return p.fail(name, "no arc leads to %v, though %v does", targets[e][at], e)
			}
		}
		if grow && len(addable) > 0 {
			if p.fits(addable[0]) {
				p.add(addable[0])
			}
			addable = addable[1:]
		}
	}
	after := bitset.New(n, p.set...)
	for _, e := range exchanges {
		after.Toggle(e)
	}
	if !p.checker.independent(after.Members()) {
		return p.fail(name, "its arcs %v, in pairs, cannot all be exchanged at once", exchanges)
	}
	return nil
}

// rankings plays a short auction on a base with each ranking, beside a view as the referee.
func (p *probe[E]) rankings(m matroid.Incremental) *Counterexample[E] {
	n := p.checker.ground.Len()
	for _, x := range p.outside() {
		if p.view.CanAdd(x) {
			p.add(x)
		}
	}
	prices := make([]uint64, n)
	for e := range prices {
		prices[e] = 1000 + p.random.Uint64N(5)
	}
	price := func(e int32) matroid.Price { return matroid.Price{Lo: prices[e]} }
	copied := func() matroid.Shortcuts {
		view := m.NewView()
		for _, e := range p.set {
			view.Add(e)
		}
		return capability.Shortcuts(view)
	}
	if p.shortcuts.RankCircuits != nil {
		ranking := copied().RankCircuits(price)
		if found := p.auction("RankCircuits", ranking, ranking.Raise, prices); found != nil {
			return found
		}
	}
	if p.shortcuts.RankCocircuits != nil {
		return p.auction("RankCocircuits", copied().RankCocircuits(price), nil, prices)
	}
	return nil
}

// auction ranks circuits if it is given raise, and else cocircuits.
func (p *probe[E]) auction(
	name string, ranking matroid.Ranking, raise func(int32, matroid.Price), prices []uint64,
) *Counterexample[E] {
	const steps = 24
	n, circuits := p.checker.ground.Len(), raise != nil
	found := p.checker.nearMiss(reflect.TypeOf(ranking), reflect.TypeFor[matroid.Prefetcher]())
	if found != nil || n == 0 {
		return found
	}
	for range steps {
		if quoter, ok := ranking.(matroid.Quoter); ok && circuits {
			if found := p.quotes(quoter, prices); found != nil {
				return found
			}
		}
		e := p.random.Int32N(int32(n))
		if p.holds(e) == circuits { // a ranking is not asked about these
			if circuits {
				prices[e] += 1 + p.random.Uint64N(2)
				raise(e, matroid.Price{Lo: prices[e]})
			}
			continue
		}
		rivals := p.rivals(e, circuits)
		rival, price := ranking.Rival(e)
		if len(rivals) == 0 && rival < 0 {
			continue
		}
		better := func(other int32) bool {
			if circuits {
				return prices[other] < price.Lo
			}
			return prices[other] > price.Lo
		}
		if !slices.Contains(rivals, rival) || price != (matroid.Price{Lo: prices[rival]}) ||
			slices.ContainsFunc(rivals, better) {
			return p.fail(name, "for %v it names %v at %v, but the choices are %v at %v",
				e, rival, price, rivals, lists.Pick(prices, rivals))
		}
		leaving, entering, step := rival, e, 1+p.random.Uint64N(3)
		prices[e] = price.Lo + step
		if !circuits {
			leaving, entering, prices[e] = e, rival, price.Lo-step
		}
		ranking.Swap(e, rival, matroid.Price{Lo: prices[e]})
		p.view.Remove(leaving)
		p.set = without(p.set, leaving)
		p.add(entering)
	}
	return nil
}

// quotes asks about a few elements, members too.
func (p *probe[E]) quotes(quoter matroid.Quoter, prices []uint64) *Counterexample[E] {
	asked := firstFew(shuffled(p.random, lists.Range[int32](len(prices))))
	want := lists.Map(asked, func(e int32) matroid.Price {
		rivals := []int32{e}
		if !p.holds(e) {
			rivals = p.rivals(e, true)
		}
		if len(rivals) == 0 {
			return matroid.Price(wide.Infinity)
		}
		return matroid.Price{Lo: slices.Min(lists.Pick(prices, rivals))}
	})
	if got := quoter.Quote(asked, nil); !slices.Equal(got, want) {
		return p.fail("Quote", "for %v it gives %v, not %v", asked, got, want)
	}
	return nil
}

func (p *probe[E]) rivals(e int32, circuits bool) []int32 {
	if circuits {
		return p.view.Circuit(e, nil)
	}
	outside := p.outside()
	return slices.DeleteFunc(outside, func(x int32) bool { return !slices.Contains(p.view.Circuit(x, nil), e) })
}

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
