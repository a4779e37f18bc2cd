package result

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// checkProof hands the certificate to the library's verifier for the kind of question.
func (c *checker) checkProof(kind outcome, rows []int) error {
	q, weights := c.Input.Question, &c.Input.Weights
	if c.isPlan() && kind == wrongSize {
		return c.checkLargestPairing(rows)
	}
	if c.isPlan() {
		return c.checkPlan(rows)
	}
	if err := c.checkTolerance(); err != nil {
		return err
	}
	switch {
	case kind == wrongSize:
		return c.checkLargest(rows)
	case weights.AreFloats():
		return checkWeighted(c, rows, weights.Floats)
	case q.HasObjective():
		return checkWeighted(c, rows, weights.Exact)
	case q.Size != "":
		// Without weights, all solutions of the size tie, and a split of zeros shows that.
		zeros := make([]int64, len(c.Input.Rows))
		found := intersection.WeightedResult[int, int64]{
			Result: c.withCover(rows), Split: make([]matroid.Price, len(zeros)),
		}
		return intersection.VerifyBest(c.Reduction.M1, c.Reduction.M2, WeightedGoal(q, zeros), found, c.Input.Options)
	}
	return c.checkLargest(rows)
}

// checkTolerance accepts none for an exact certificate, or else the one that the weights have.
func (c *checker) checkTolerance() error {
	r, solver := c.claim, 0.0
	if r.Certificate.Rounding != nil {
		solver = r.Certificate.Rounding.Tolerance
	}
	switch {
	case !c.Input.Weights.AreFloats():
		return nil
	case r.Tolerance == nil && r.MaxSize > 0:
		return errors.New("its tolerance field is missing")
	case r.tolerance() == 0 && solver == 0, r.tolerance() == c.Input.Weights.tolerance(solver, r.MaxSize):
		return nil
	}
	return errors.New("its tolerance is not the one that the weights have")
}

func (r *Result) tolerance() float64 { return *cmp.Or(r.Tolerance, new(0.0)) }

// boundOnOverflow is the bound in the rounding of a total beyond the largest float. The first release,
// whose results state a tolerance, wrote zero there unless it had rounded the weights.
func (r *Result) boundOnOverflow(total *Tally) float64 {
	if r.tolerance() > 0 && r.Certificate.Rounding.Tolerance == 0 {
		return 0
	}
	return total.Finite()
}

func checkWeighted[W Number](c *checker, rows []int, weights []W) error {
	r, goal, tally := c.claim, WeightedGoal(c.Input.Question, weights), c.Input.Weights.NewTally(rows)
	total := narrow[W](tally)
	found := intersection.WeightedResult[int, W]{
		Result: c.withCover(rows), Weight: total, Bound: total,
		Split: r.Certificate.Split, LongSplit: r.Certificate.LongSplit,
	}
	if stated := r.Certificate.Rounding; stated != nil {
		found.Bound, found.Tolerance = W(stated.Bound), stated.Tolerance
		// The library checks no bound beyond the range of a float.
		if math.IsInf(float64(total), 0) && stated.Bound != r.boundOnOverflow(tally) {
			return errors.New("the bound of its rounding is not its total")
		}
	}
	err := intersection.VerifyBest(c.Reduction.M1, c.Reduction.M2, goal, found, c.Input.Options)
	if IgnoreOverflow(err) != nil {
		return fmt.Errorf("the proof of its weight fails, counting rows from 0: %w", err)
	}
	if r.Curve == nil {
		return nil
	}
	return checkCurve(c, goal.Objective, found.Tolerance)
}

// checkCurve rebuilds the library's curve from the steps, and compares the totals on the way.
func checkCurve[W Number](c *checker, objective intersection.Objective[int, W], tolerance float64) error {
	r, steps := c.claim, c.claim.Certificate.Steps
	first := len(c.Input.Options.Require)
	flipsNoRow := func(s Step) bool { return !c.areRowNumbers(s.Flipped) }
	if len(r.Curve) != r.MaxSize+1 || len(steps) != r.MaxSize-first || slices.ContainsFunc(steps, flipsNoRow) {
		return errors.New("its curve does not have a total and a step for every size")
	}
	curve := intersection.Curve[int, W]{
		MinSize: first, Tolerance: tolerance, Steps: Renumber(steps, FromZero), Swapped: r.Certificate.Swapped,
	}
	// The sizes below that of the required rows have no total.
	agree := !slices.ContainsFunc(r.Curve[:first], func(total *json.Number) bool { return total != nil })
	last := c.Input.FollowCurve(curve.Steps, func(t *Tally) {
		claimed := r.Curve[first+len(curve.Totals)]
		agree = agree && claimed != nil && c.Input.Weights.same(*claimed, t.Number())
		curve.Totals = append(curve.Totals, narrow[W](t))
	})
	if !agree {
		return errors.New("the totals of its curve are not those of its steps")
	}
	curve.Result = c.withCover(last)
	return IgnoreOverflow(intersection.VerifyCurve(c.Reduction.M1, c.Reduction.M2, objective, curve, c.Input.Options))
}
