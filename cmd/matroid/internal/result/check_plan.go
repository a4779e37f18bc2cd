package result

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// PlanFacts are those of a question whose certificate is package plan's own.
type PlanFacts struct {
	// AdapterMayRefuse says that the rules are all the subcommand's own, so that its adapter's proof that there
	// is no solution holds too.
	AdapterMayRefuse bool
	// Name returns a shortage as it is saved, and its reason.
	Name func(*plan.ShortageError[int]) (*Shortage, string)
	// NoSolution is the reason that goes with a refutation.
	NoSolution string
}

func (c *checker) isPlan() bool { return c.claim.Certificate.Plan != nil || c.isSearch() }

func (c *checker) checkShortage() error {
	r := c.claim
	if r.claimsSolution() || r.Certificate.Plan.Why != nil {
		return errors.New("it has a shortage, and also claims a solution")
	}
	err := plan.Verify(c.Question, plan.Result[int]{Infeasible: true, Proof: r.Certificate.Plan.Answer})
	shortage, ok := errors.AsType[*plan.ShortageError[int]](err)
	if !ok {
		return err
	}
	if named, reason := c.Plan.Name(shortage); !reflect.DeepEqual(named, r.Shortage) || reason != r.Reason {
		return errWrongReason
	}
	return nil
}

// checkLargestPairing checks the rows that stand in where no pairing has the size asked for.
func (c *checker) checkLargestPairing(rows []int) error {
	proof := c.claim.Certificate.Plan
	if proof.Why != nil || c.claim.tolerance() != 0 {
		return errors.New("it has no solution, yet answers why, or states a tolerance")
	}
	largest := plan.Result[int]{Set: rows, MaxSize: c.claim.MaxSize, Optimal: true, Proof: proof.Answer}
	err := c.verify(plan.Result[int]{Infeasible: true, Proof: proof.Answer, Largest: &largest})
	if errors.Is(err, intersection.ErrInfeasible) {
		return nil
	}
	return fmt.Errorf("its proof fails, counting rows from 0: %w", err)
}

// checkPlan rebuilds the library's result. The values are worked out again, since those of floats are saved
// rounded.
func (c *checker) checkPlan(rows []int) error {
	r, proof := c.claim, cmp.Or(c.claim.Certificate.Plan, &PlanProof{})
	if len(proof.Why)+len(r.Certificate.WhySearch) != len(r.Why) || r.tolerance() != 0 {
		return errors.New("it lacks a proof for each why, or states a tolerance")
	}
	values, err := c.checkValues([]Solution{{r.Weight, r.Goals, r.Rows}})
	if err != nil {
		return err
	}
	found := plan.Result[int]{Set: rows, Values: values[0], MaxSize: r.MaxSize, Optimal: true, Proof: proof.Answer}
	if r.Always != nil {
		found.Ties = &plan.Ties[int]{Always: FromZero(r.Always), Sometimes: FromZero(r.Sometimes)}
	}
	for i, saved := range r.Why {
		change, err := c.readChange(saved)
		if err != nil {
			return fmt.Errorf("why %d: %w", saved.Row, err)
		}
		if c.isSearch() {
			change.Search = r.Certificate.WhySearch[i]
		} else {
			change.Proof = proof.Why[i]
		}
		found.Why = append(found.Why, change)
	}
	found.Search = r.Certificate.Search
	if err := c.verify(found); err != nil {
		return fmt.Errorf("its proof fails, counting rows from 0: %w", err)
	}
	if r.Curve == nil {
		return nil
	}
	sides, err := plan.Divide(c.Input.Rows, c.Question.Rules...)
	if err != nil {
		return err
	}
	c.Reduction.M1, c.Reduction.M2 = sides[0].Caps, sides[1].Caps
	if w := &c.Input.Weights; w.AreFloats() {
		return checkCurve(c, WeightedGoal(c.Input.Question, w.Floats).Objective, 0)
	}
	return checkCurve(c, WeightedGoal(c.Input.Question, c.Input.Weights.Exact).Objective, 0)
}

func (c *checker) readChange(saved Change) (plan.Change[int], error) {
	change := plan.Change[int]{Element: saved.Row - 1}
	if reflect.DeepEqual(saved, Change{Row: saved.Row}) {
		return change, nil
	}
	rows := applied(c.claim.Rows, saved.Added, saved.Dropped)
	values, err := c.checkValues([]Solution{{saved.Weight, saved.Goals, rows}})
	if err != nil {
		return change, err
	}
	change.Possible, change.Values = true, values[0]
	change.Added, change.Dropped = FromZero(saved.Added), FromZero(saved.Dropped)
	return change, nil
}

// checkValues checks that solutions meet all the rules and have their totals, and returns their values.
func (c *checker) checkValues(solutions []Solution) ([][]plan.Value, error) {
	sets := lists.Map(solutions, func(s Solution) []int { return FromZero(s.Rows) })
	values, err := plan.Evaluate(c.Question, sets...)
	if err != nil {
		return nil, fmt.Errorf("counting rows from 0: %w", err)
	}
	for i, s := range solutions {
		actual := c.Input.SolutionOf(sets[i], values[i])
		same := c.Input.Weights.same(s.Weight, actual.Weight) && len(s.Goals) == len(actual.Goals)
		for goal := 0; same && goal < len(s.Goals); goal++ {
			same = c.Input.Goals[goal].same(s.Goals[goal], actual.Goals[goal])
		}
		if !same {
			return nil, errors.New("its weight or goals are not those of its rows")
		}
	}
	return values, nil
}

func (g Goal) same(claimed, actual json.RawMessage) bool {
	var compact bytes.Buffer
	err := json.Compact(&compact, claimed)
	return err == nil && cmp.Or(g.Weights, &Weights{}).same(json.Number(compact.String()), json.Number(actual))
}
