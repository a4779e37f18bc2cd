package plan

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/unionfind"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/engine"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
	"example.com/matroidkit/matroid"
)

// Shortfall is one reason why some classes do not get their most: their wants add up to more than their limits,
// and whatever meets one of those wants counts against one of those limits. Every largest solution fills the
// limits. The counts are what the required elements leave, and each limit lists the elements that it holds back.
type Shortfall[E comparable] struct {
	Wants, Limits []Count[E]
}

// Missing returns by how much the wants exceed the limits.
func (s Shortfall[E]) Missing() int { return sum(s.Wants) - sum(s.Limits) }

func sum[E comparable](all []Count[E]) (total int) {
	for _, c := range all {
		total += c.Count
	}
	return total
}

// Shortfalls says why a largest solution does not give every class of the quota Rules[rule] its most. No two
// reasons share a class or a limit, each names as few classes as it can, and the smallest comes first. What
// they miss adds up to all that the classes lack. With the rule [ByElements], each element that is not forbidden
// wants to be chosen.
//
// It leaves least counts, goals and the size aside, so the set must be as large as the caps allow; if it is not,
// the error wraps [matroid.ErrArgument]. It costs one phase of a solve.
func Shortfalls[E comparable](ctx context.Context, q Question[E], set []E, rule int) ([]Shortfall[E], error) {
	r, chosen, err := readSolution(q, set)
	if err := cmp.Or(model.CheckContext(ctx), err); err != nil {
		return nil, err
	}
	rules := r.Rules
	if rule != ByElements && (rule < 0 || rule >= len(rules) || rules[rule].Quota == nil) {
		return nil, model.Invalid("Rules[%d] is no quota", rule)
	}
	for _, own := range rules {
		if own.Quota != nil {
			clear(own.Quota.Least) // the reading has its own copy
		}
	}
	r.Divide()
	if rule != ByElements {
		return r.shortfalls(ctx, chosen, rule, 1-r.Division.SideOf(rule))
	}
	first, err1 := r.shortfalls(ctx, chosen, rule, 0)
	second, err2 := r.shortfalls(ctx, chosen, rule, 1)
	if heldBack(second) < heldBack(first) {
		first = second
	}
	return first, cmp.Or(err1, err2)
}

func heldBack[E comparable](all []Shortfall[E]) (elements int) {
	for _, s := range all {
		elements += sum(s.Wants)
	}
	return elements
}

// readSolution reads the rules of a question, and a set of its elements.
func readSolution[E comparable](q Question[E], set []E) (*reading[E], []int32, error) {
	q = Question[E]{Ground: q.Ground, Rules: q.Rules, Size: q.Size, Require: q.Require, Forbid: q.Forbid}
	r, err := readDivided(q)
	if err != nil {
		return nil, nil, err
	}
	chosen, err := model.Positions(r.ground, set, "chosen")
	return r, chosen, err
}

// shortfalls lets one side limit as few elements as it can. By the min-max theorem, its limits on those and the
// other side's on the rest add up to the solution.
func (r *reading[E]) shortfalls(ctx context.Context, chosen []int32, rule, limiting int) ([]Shortfall[E], error) {
	r.Start = chosen
	crowded, err := engine.SmallestCover(ctx, r.Question, limiting)
	if err != nil {
		_, err = r.result(model.Answer{}, err)
		return nil, err
	}
	isCrowded := bitset.New(r.N, crowded...)
	rest := slices.DeleteFunc(r.Open(), isCrowded.Has)
	limits := slices.Concat(r.limitsOn(limiting, crowded), r.limitsOn(1-limiting, rest))
	var found []Shortfall[E]
	if rule == ByElements {
		for _, l := range limits {
			l.Elements = r.ground.Elements(l.held)
			wants := Count[E]{Rule: ByElements, Count: len(l.held), Elements: l.Elements}
			found = append(found, Shortfall[E]{[]Count[E]{wants}, []Count[E]{l.Count}})
		}
	} else {
		found = r.gather(rule, limits)
	}
	found = slices.DeleteFunc(found, func(s Shortfall[E]) bool { return s.Missing() == 0 })
	slices.SortStableFunc(found, func(a, b Shortfall[E]) int {
		return cmp.Or(len(a.Wants)+len(a.Limits)-len(b.Wants)-len(b.Limits), sum(a.Wants)-sum(b.Wants))
	})
	return found, nil
}

// limit is a count, with the elements that it holds back.
type limit[E comparable] struct {
	Count[E]
	held []int32
}

// limitsOn returns limits that add up to the most that a side allows of some open elements. It leaves out the
// elements that no limit holds back, which count one each.
func (r *reading[E]) limitsOn(side int, elements []int32) (limits []limit[E]) {
	d, required := r.Division, r.Required.Members()
	if len(elements) == 0 {
		return nil
	}
	if m := d.Sides[side].Matroid; m != nil {
		rank, _ := matroid.Rank(m, model.Ints(slices.Concat(required, elements)))
		if rank == len(required)+len(elements) {
			return nil
		}
		return []limit[E]{{Count[E]{Rule: d.OnSide[side][0], Count: rank - len(required)}, elements}}
	}
	whole := d.Sides[side].Tree
	tree := whole.Minor(required, elements, 0)
	binding := bitset.New(int(tree.Nodes()), tree.Span(bitset.New(len(elements))).WhyMost(counts.Outside).Mosts...)
	const none = -1
	limitOf := lists.Filled(int(tree.Nodes()), none)
	for _, i := range d.OnSide[side] {
		for class, node := range d.NodeOf[i] {
			if binding.Has(node) && limitOf[node] == none && d.Rules[i].Quota.Most[class] == whole.Most[node] {
				limitOf[node] = len(limits)
				limits = append(limits, limit[E]{Count: Count[E]{Rule: i, Class: d.Rules[i].Class(class), Count: tree.Most[node]}})
			}
		}
	}
	for node := range tree.Nodes() { // each after its parent, and no binding node lies within another
		limitOf[node] = max(limitOf[node], limitOf[tree.Parent[node]])
	}
	for i, owner := range tree.Owner {
		if at := limitOf[owner]; at != none {
			limits[at].held = append(limits[at].held, elements[i])
		}
	}
	return limits
}

// gather returns the classes of a quota with their limits, in groups that share none.
func (r *reading[E]) gather(rule int, limits []limit[E]) []Shortfall[E] {
	quota := r.Rules[rule].Quota
	groups, isHeld := unionfind.New(len(quota.Most)), bitset.New(r.N)
	for _, l := range limits {
		for _, e := range l.held {
			groups.Union(quota.ClassOf[e], quota.ClassOf[l.held[0]])
			isHeld.Add(e)
		}
	}
	wants := slices.Clone(quota.Most)
	for _, e := range r.Required.Members() {
		wants[quota.ClassOf[e]]--
	}
	found, free := make([]Shortfall[E], len(wants)), make([][]int32, len(wants))
	for class, count := range wants {
		s := &found[groups.Find(int32(class))]
		s.Wants = append(s.Wants, Count[E]{Rule: rule, Class: r.Rules[rule].Class(class), Count: count})
	}
	for _, l := range limits {
		s := &found[groups.Find(quota.ClassOf[l.held[0]])]
		l.Elements = r.ground.Elements(l.held)
		s.Limits = append(s.Limits, l.Count)
	}
	for _, e := range slices.DeleteFunc(r.Open(), isHeld.Has) {
		group := groups.Find(quota.ClassOf[e])
		free[group] = append(free[group], e)
	}
	for group, elements := range free {
		if len(elements) > 0 {
			singles := Count[E]{Rule: ByElements, Count: len(elements), Elements: r.ground.Elements(elements)}
			found[group].Limits = append(found[group].Limits, singles)
		}
	}
	return found
}

// Remedies returns those of some limits that would help, each by itself, if its class were allowed so many more.
// To help is to give a solution that is larger than set or, if set is nil, to give one at all. The limits may be
// those of a [Shortfall] or a [ShortageError]; one that is not on a class never helps.
//
// It tries each. Without least counts that costs one phase of a solve, and else a solve without goals.
func Remedies[E comparable](
	ctx context.Context, q Question[E], set []E, limits []Count[E], more int,
) (helping []Count[E], _ error) {
	if ctx == nil || more < 0 {
		return nil, model.Invalid("the context is nil, or the raise of %d is negative", more)
	}
	r, chosen, err := readSolution(q, set)
	if err != nil {
		return nil, err
	}
	if set != nil {
		r.Size = model.Size{}
	}
	for _, l := range limits {
		raised, ok := raise(r.Rules, l, more)
		if !ok {
			continue
		}
		eased := r.Deciding(nil, nil)
		eased.Rules = raised
		eased.Divide()
		if !eased.Division.HasLeast() && eased.Size.IsLargest() {
			eased.Start = chosen
		}
		found, err := lists.First(engine.Solutions(ctx, eased))
		if _, isFault := errors.AsType[*exchange.Fault](err); isFault {
			_, err = r.result(found, err)
		}
		if err != nil && !errors.Is(err, intersection.ErrInfeasible) {
			return nil, err
		}
		if err == nil && (set == nil || len(found.Set) > len(set)) {
			helping = append(helping, l)
		}
	}
	return helping, nil
}

// raise returns a copy of the rules, in which the class of a limit is allowed more.
func raise[E comparable](rules []model.Rule, l Count[E], more int) (raised []model.Rule, ok bool) {
	if l.Rule < 0 || l.Rule >= len(rules) || rules[l.Rule].Quota == nil {
		return nil, false
	}
	quota := *rules[l.Rule].Quota
	for class, most := range quota.Most {
		if rules[l.Rule].Class(class) == l.Class {
			quota.Most = slices.Clone(quota.Most)
			quota.Most[class] += min(more, Unlimited-most)
			raised = slices.Clone(rules)
			raised[l.Rule].Quota = &quota
			return raised, true
		}
	}
	return nil, false
}
