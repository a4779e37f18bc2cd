// Package clash finds why a question has no solution: an irreducible infeasible subsystem of its rules.
//
// Source: Chinneck and Dravnieks' deletion filter (1991). It drops each rule in turn, and puts it back just if there is
// then a solution. It then does so with the parts of the rules that are left, many at a time at first.
//
// Invariant: what it holds has been shown to have no solution, so a try that is given up costs only minimality.
//
// Complexity: a solve for each pair of rules, a search for each rule, and O(k log n) for a clash of k parts among n.
package clash

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/engine"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/search"
)

const (
	// A try without one rule may do so many times the work of the whole question, and leastWork more. All tries without
	// parts together may do one share in partsShare of that, and each of them one such share again.
	workRatio, leastWork, partsShare = 16, 1 << 25, 4
	// To set a try up takes about so much work for each element and rule.
	setUpWork = 4
)

// Clash is plan.Clash.
type Clash struct {
	Rules     []int
	Parts     [][]model.Part // of each of those
	HasSize   bool
	IsMinimal bool
}

type finder struct {
	ctx  context.Context
	q    *model.Question
	work int64
}

// Find returns a clash. If the context ends, that is the one so far, if any, and comes with the error.
func Find(ctx context.Context, q *model.Question) (Clash, error) {
	f := &finder{ctx: ctx, q: q}
	c := Clash{Rules: lists.Range[int](len(q.Rules)), HasSize: q.Size.IsExact}
	c.Parts = lists.Map(q.Rules, model.Rule.BindingParts)
	switch verdict, err := f.try(c, 0); {
	case err != nil:
		return Clash{}, err
	case verdict == search.Feasible:
		return Clash{}, model.Invalid("the question has a solution, so its rules do not clash")
	}
	limit := workRatio*f.work + leastWork
	err := f.narrowToPair(&c)
	if err == nil {
		err = f.dropRules(&c, limit)
	}
	if err == nil {
		err = f.dropParts(&c, limit/partsShare)
	}
	return c, err
}

// question returns that of any solution under the rules of a clash.
func (f *finder) question(c Clash) *model.Question {
	q := f.q.Deciding(nil, nil)
	q.Rules, q.Goals, q.Progress, q.Watch = nil, nil, nil, nil
	if !c.HasSize {
		q.Size = model.Size{IsFree: true}
	}
	for i, rule := range c.Rules {
		isKept := make(map[model.Part]bool, len(c.Parts[i]))
		for _, part := range c.Parts[i] {
			isKept[part] = true
		}
		q.Rules = append(q.Rules, f.q.Rules[rule].Keeping(func(part model.Part) bool { return isKept[part] }))
	}
	q.Divide()
	return q
}

// try takes a search only if it must, and gives that a limit on its work, unless that is zero.
func (f *finder) try(c Clash, limit int64) (search.Verdict, error) {
	q := f.question(c)
	f.work += int64(setUpWork * q.N * len(q.Rules))
	if engine.Choose(q) == engine.BranchAndBound {
		verdict, done, err := search.Decide(q, limit, work.NewMeter(f.ctx, nil))
		f.work += done
		return verdict, err
	}
	_, err := lists.First(engine.Solutions(f.ctx, q))
	if errors.Is(err, model.ErrInfeasible) {
		return search.Infeasible, nil
	}
	return search.Feasible, err
}

// narrow tries less than a clash, and puts it in the clash's place if it has no solution either.
func (f *finder) narrow(c *Clash, fewer Clash, limit int64) (search.Verdict, error) {
	verdict, err := f.try(fewer, limit)
	if err == nil && verdict == search.Infeasible {
		*c = fewer
	}
	return verdict, err
}

// keeping returns the clash of some of its rules, by their places in it.
func (c Clash) keeping(places []int) Clash {
	c.Rules, c.Parts = lists.Pick(c.Rules, places), lists.Pick(c.Parts, places)
	return c
}

// narrowToPair looks for two rules that clash by themselves and need no search. That is the plainest reason there is.
func (f *finder) narrowToPair(c *Clash) error {
	for second := 1; second < len(c.Rules) && len(c.Rules) > 2; second++ {
		for first := range second {
			pair := c.keeping([]int{first, second})
			if slices.ContainsFunc(pair.Rules, func(rule int) bool { return f.q.Rules[rule].Limits != nil }) {
				continue
			}
			if verdict, err := f.narrow(c, pair, 0); err != nil || verdict == search.Infeasible {
				return err
			}
		}
	}
	return nil
}

// dropRules tries the last first, since that is the likeliest to be an afterthought. Then it tries the size.
func (f *finder) dropRules(c *Clash, limit int64) error {
	isMinimal := true
	for place := len(c.Rules) - 1; place >= 0; place-- {
		others := lists.Without(lists.Range[int](len(c.Rules)), []int{place})
		verdict, err := f.narrow(c, c.keeping(others), limit)
		if err != nil {
			return err
		}
		isMinimal = isMinimal && verdict != search.Undecided
	}
	if c.HasSize {
		verdict, err := f.narrow(c, Clash{Rules: c.Rules, Parts: c.Parts}, limit)
		if err != nil {
			return err
		}
		isMinimal = isMinimal && verdict != search.Undecided
	}
	c.IsMinimal = isMinimal
	return nil
}

// dropParts tries runs of half of a rule's parts, then of a quarter, and so on, until the work is used up.
func (f *finder) dropParts(c *Clash, limit int64) error {
	end, longest := f.work+limit, 0
	for _, parts := range c.Parts {
		longest = max(longest, len(parts))
	}
	for run := 1 << bits.Len(uint(longest)) / 2; run > 0; run /= 2 {
		for place := range c.Parts {
			for from := 0; from < len(c.Parts[place]) && run < len(c.Parts[place]) && f.work < end; {
				parts, fewer := c.Parts[place], *c
				fewer.Parts = slices.Clone(c.Parts)
				fewer.Parts[place] = slices.Concat(parts[:from], parts[min(from+run, len(parts)):])
				verdict, err := f.narrow(c, fewer, limit/partsShare)
				if err != nil {
					return err
				}
				if verdict != search.Infeasible {
					from += run
				}
			}
		}
	}
	return nil
}
