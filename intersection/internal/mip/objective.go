package mip

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/counts"
)

// maxCost is the largest that is made up to put one total before another. Beyond it, a solver's tolerances would blur
// the lesser.
const maxCost = 1e12

// setObjective states the first goal, and before it the size, if that is to be the largest and no quota settles it.
func (p *Program) setObjective(q *model.Question) (err error) {
	spread := 0.0 // of the goal's values
	if len(q.Goals) > 0 {
		switch g := q.Goals[0].(type) {
		case model.Total:
			spread = p.setTotal(g.Numbers)
		case model.Worst:
			spread = p.setWorst(g.Numbers)
		case model.Even:
			spread = p.setEven(g.Classes.Quota)
		case model.Ranks:
			spread, err = p.setRanks(g)
		}
	}
	isSettled := slices.ContainsFunc(q.Rules, func(r model.Rule) bool { return r.FixedSize() >= 0 })
	if err != nil || !q.Size.IsLargest() || isSettled && len(q.Goals) > 0 {
		return err
	}
	bonus := 1.0
	for bonus <= spread && !math.IsInf(bonus, 0) {
		bonus *= 10
	}
	if math.IsInf(bonus, 0) {
		return model.Invalid("the weights are too large for the size to come before them in one objective; give the size")
	}
	if len(q.Goals) == 0 {
		p.maximizes = true
	} else if !p.maximizes {
		bonus = -bonus
	}
	for e := range q.N {
		p.columns[e].cost += bonus
	}
	if len(q.Goals) > 0 {
		p.notes = append(p.notes,
			fmt.Sprintf("The size comes first: each chosen element adds %s to the goal.", number(bonus)),
			"So set the solver's relative gap to 0.")
	}
	return nil
}

// weightsOf returns a goal's weights, and takes over its direction.
func (p *Program) weightsOf(n model.Numbers) []float64 {
	p.maximizes = n.Exact(big.NewInt(1)).Sign() > 0
	return lists.Map(lists.Range[int32](n.Gains.Len()), func(e int32) float64 { return nearest(n.Exact(n.Gains.Big(e))) })
}

func (p *Program) setTotal(n model.Numbers) (spread float64) {
	for e, w := range p.weightsOf(n) {
		p.columns[e].cost, spread = w, spread+math.Abs(w)
	}
	return spread
}

// setWorst adds a variable that starts at the best weight, and that each chosen element pushes to its own.
func (p *Program) setWorst(n model.Numbers) (spread float64) {
	weights := p.weightsOf(n)
	if len(weights) == 0 {
		return 0
	}
	low, high := slices.Min(weights), slices.Max(weights)
	best, pushes, worst := low, atLeast, int32(len(p.columns))
	if p.maximizes {
		best, pushes = high, atMost
	}
	p.columns = append(p.columns, column{name: "worst", cost: 1, least: low, most: high})
	for e, w := range weights {
		if w != best {
			name := fmt.Sprint("worst", e+1)
			p.rows = append(p.rows, row{name, []int32{worst, int32(e)}, []float64{1, best - w}, pushes, best})
		}
	}
	return high - low
}

// setEven gives each class as many steps as it has chosen elements. They cost 1, 3, 5 and so on, so the cheapest k cost
// k².
func (p *Program) setEven(classes *counts.Quota) (spread float64) {
	members := buckets.Sort(classes.ClassOf, len(classes.Most))
	for class := range int32(len(classes.Most)) {
		r := row{name: fmt.Sprint("load", class+1), columns: slices.Clone(members.Of(class)), sense: equal}
		r.weights = lists.Filled(len(r.columns), 1.0)
		for step := range members.Of(class) {
			own := p.addBinary(fmt.Sprint(r.name, "_", step+1))
			p.columns[own].cost, spread = float64(2*step+1), spread+float64(2*step+1)
			r.columns, r.weights = append(r.columns, own), append(r.weights, -1)
		}
		p.rows = append(p.rows, r)
	}
	return spread
}

// setRanks lets each element outweigh all those of later ranks together.
func (p *Program) setRanks(g model.Ranks) (spread float64, _ error) {
	p.maximizes = true
	count := slices.Max(append(slices.Clip(g.Grades), -1)) + 1
	members := buckets.Sort(g.Grades, int(count))
	for grade := count - 1; grade >= 0; grade-- {
		cost := spread + 1
		if cost > maxCost {
			return 0, model.Invalid("%d ranks are too many to be weighed in one objective", count)
		}
		for _, e := range members.Of(grade) {
			p.columns[e].cost, spread = cost, spread+cost
		}
	}
	p.notes = append(p.notes, "Each element outweighs all of later ranks together, so set the solver's relative gap to 0.")
	return spread, nil
}
