package result

import (
	"cmp"
	"encoding/json"
	"math"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file has the parts of a result that package plan answers.

// Goal is --minimize, --maximize or a --goal, with its columns read.
type Goal struct {
	Text      string
	Plan      plan.Goal[int]
	Maximizes bool
	Weights   *Weights // nil if the value is a count
	// Word writes a saved value for people, such as "total cost £46".
	Word func(value json.RawMessage) string
}

// write returns a value in the file's own units: a number, a list of counts, or null.
func (g Goal) write(v plan.Value) json.RawMessage {
	switch {
	case v.Counts != nil:
		counts, _ := json.Marshal(v.Counts)
		return counts
	case v.Number == nil:
		return json.RawMessage("null")
	case g.Weights == nil:
		return json.RawMessage(v.Number.RatString())
	}
	return json.RawMessage(g.Weights.write(v.Number))
}

// compare is positive if the first value is the better. The empty set has the best worst row.
func (g Goal) compare(a, b plan.Value) int {
	switch {
	case a.Counts != nil:
		return slices.Compare(a.Counts, b.Counts)
	case a.Number == b.Number:
		return 0
	case a.Number == nil:
		return 1
	case b.Number == nil:
		return -1
	case g.Maximizes:
		return a.Number.Cmp(b.Number)
	}
	return b.Number.Cmp(a.Number)
}

// goalValues is nil unless the question has a --goal.
func (in *Input) goalValues(values []plan.Value) (written []json.RawMessage) {
	for i := 0; len(in.Question.Goals) > 0 && i < len(values); i++ {
		written = append(written, in.Goals[i].write(values[i]))
	}
	return written
}

func (in *Input) hasFloats() bool {
	return slices.ContainsFunc(in.Goals, func(g Goal) bool { return g.Weights != nil && g.Weights.AreFloats() })
}

// SolutionOf returns rows as --top lists them.
func (in *Input) SolutionOf(rows []int, values []plan.Value) Solution {
	return Solution{Weight: in.Total(rows), Goals: in.goalValues(values), Rows: FromOne(rows)}
}

// Change is the best solution of the same size that decides a row the other way. If there is none, it has
// only the row.
type Change struct {
	Row     int               `json:"row"`
	Weight  json.Number       `json:"weight,omitempty"`
	Goals   []json.RawMessage `json:"goals,omitzero"`
	Added   []int             `json:"added,omitzero"`
	Dropped []int             `json:"dropped,omitzero"`
}

// applied returns the rows of a change to others.
func applied(rows, added, dropped []int) []int {
	return lists.Sorted(append(lists.Without(rows, lists.Sorted(dropped)), added...))
}

// Short is a value of --fill that does not get its most.
type Short struct {
	Value string `json:"value"`
	Has   int    `json:"has"`
	Wants int    `json:"wants"`
}

// Shortage says why there is no solution: the needs add up to more than the limits.
type Shortage struct {
	Needs  []Count `json:"needs"`
	Limits []Count `json:"limits"`
}

// Count is a need or a limit. Without a rule it counts rows: required ones, or those that no other limit covers.
type Count struct {
	Rule  string `json:"rule,omitempty"`
	Value string `json:"value,omitempty"`
	Count int    `json:"count"`
	Rows  []int  `json:"rows,omitempty"`
}

// PlanProof is the library's own proof, in which rows count from 0.
type PlanProof struct {
	Answer plan.Proof   `json:"answer"`
	Why    []plan.Proof `json:"why,omitempty"`
}

// Record puts what package plan has found into the answer, even if that was stopped. A textbook answer is one of two
// matroids and at most the objective.
func (a *Answer) Record(found plan.Result[int], isTextbook bool) {
	r, in := &a.Result, a.Input
	r.MaxSize = found.MaxSize
	if in.Question.Top > 0 {
		r.Solutions = []Solution{}
	}
	if in.Question.HasObjective() && found.Bound != nil {
		r.Bound = in.Weights.writeBound(found.Bound, in.Question.Maximizes())
	}
	if found.Set == nil {
		return
	}
	a.choose(found.Set)
	if c := found.Curve; c != nil {
		r.Certificate.Steps, r.Certificate.Swapped = Renumber(c.Steps, FromOne), c.Swapped
		r.Curve = make([]*json.Number, c.MinSize) // no solution has fewer rows
		for _, total := range c.Totals {
			r.Curve = append(r.Curve, new(in.Weights.write(total.Number)))
		}
	}
	if isTextbook {
		a.recordTextbookProof(found)
		return
	}
	r.Goals, r.Certificate.Search = in.goalValues(found.Values), found.Search
	if in.hasFloats() {
		r.Tolerance = new(0.0)
	}
	if found.Ties != nil {
		r.Always, r.Sometimes = FromOne(found.Ties.Always), FromOne(found.Ties.Sometimes)
	}
	if len(in.Question.Why) > 0 {
		r.Why = lists.Map(found.Why, func(c plan.Change[int]) Change { return in.changeOf(found.Set, c) })
	}
	if found.Optimal && found.Search == nil {
		proofs := lists.Map(found.Why, func(c plan.Change[int]) plan.Proof { return c.Proof })
		r.Certificate.Plan = &PlanProof{found.Proof, proofs}
	} else if found.Optimal && found.Why != nil {
		r.Certificate.WhySearch = lists.Map(found.Why, func(c plan.Change[int]) *plan.SearchProof { return c.Search })
	}
}

func (a *Answer) choose(rows []int) {
	a.Chosen, a.Result.Rows, a.Result.Size, a.Result.Weight = rows, FromOne(rows), len(rows), a.Input.Total(rows)
}

// RecordLargestPairing puts that in the place of a size that cannot be had. It meets no goal, and answers no why.
func (a *Answer) RecordLargestPairing(largest plan.Result[int]) {
	a.Record(plan.Result[int]{MaxSize: largest.MaxSize}, false)
	a.choose(largest.Set)
	if a.Result.Certificate.Plan = (&PlanProof{Answer: largest.Proof}); a.Input.Weights.AreFloats() {
		a.Result.Tolerance = new(0.0)
	}
}

func (a *Answer) recordTextbookProof(found plan.Result[int]) {
	r, weights := &a.Result, &a.Input.Weights
	if weights.AreFloats() {
		r.Tolerance = new(0.0)
	}
	if found.Optimal {
		r.Certificate.Cover = FromOne(found.Proof.Cover)
	}
	if len(found.Proof.Splits) == 0 {
		return
	}
	split := cmp.Or(found.Fewest, &found.Proof.Splits[0])
	r.Certificate.Split, r.Certificate.LongSplit = split.Shares, split.Long
	if weights.AreFloats() {
		r.Certificate.Rounding = &Rounding{Bound: weights.NewTally(found.Set).Finite()}
	}
}

func (in *Input) changeOf(rows []int, c plan.Change[int]) Change {
	if !c.Possible {
		return Change{Row: c.Element + 1}
	}
	total := in.Total(applied(rows, c.Added, c.Dropped))
	return Change{c.Element + 1, total, in.goalValues(c.Values), FromOne(c.Added), FromOne(c.Dropped)}
}

// Total returns the goal of the least or the greatest total.
func (w *Weights) Total(maximize bool) plan.Goal[int] {
	if w.AreFloats() {
		return TotalGoal(w.Floats, maximize)
	}
	return TotalGoal(w.Exact, maximize)
}

// TotalGoal is [Weights.Total] for either type of weights.
func TotalGoal[W Number](weights []W, maximize bool) plan.Goal[int] {
	weight := func(row int) W { return weights[row] }
	if maximize {
		return plan.Maximize(weight)
	}
	return plan.Minimize(weight)
}

// write returns a total, or one weight, in the file's own units.
func (w *Weights) write(exact *big.Rat) json.Number {
	if !w.AreFloats() {
		return w.unscale(exact.Num())
	}
	t := w.NewTally(nil)
	t.sum.SetRat(exact)
	return t.Number()
}

// writeBound rounds a float towards the better side. It is empty beyond the range of floats.
func (w *Weights) writeBound(exact *big.Rat, maximize bool) json.Number {
	if !w.AreFloats() {
		return w.write(exact)
	}
	nearest, isExact := exact.Float64()
	if !isExact && maximize {
		nearest = math.Nextafter(nearest, math.Inf(1))
	} else if !isExact {
		nearest = math.Nextafter(nearest, math.Inf(-1))
	}
	if math.IsInf(nearest, 0) {
		return ""
	}
	return floatNumber(nearest)
}
