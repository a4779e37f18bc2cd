package problem

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// ProgramFormat is a way to write a question for a MIP solver.
type ProgramFormat func(io.Writer, plan.Question[int], plan.ProgramNames[int]) error

// ProgramFormats has each by its extension.
var ProgramFormats = map[string]ProgramFormat{"lp": plan.WriteLP[int], "mps": plan.WriteMPS[int]}

// WriteProgram writes the question with its first goal. A variable has its row's number and first cells.
func (p *Problem) WriteProgram(ctx context.Context, w io.Writer, format ProgramFormat) error {
	if at := slices.IndexFunc(p.rules, func(r rule.Stated) bool { return !r.IsLinear() }); at >= 0 {
		return fmt.Errorf("%s cannot be written as linear limits; only quota, budget, degree and apart can", p.rules[at].Text)
	}
	r, err := p.command.reduce(ctx, p.in)
	if err != nil {
		return err
	}
	q, err := p.question(r)
	if err != nil {
		return err
	}
	if len(q.Goals) > 0 {
		q.Goals = []plan.Goal[int]{p.firstGoalInOwnUnits()}
	}
	const cellsShown = 3
	t := p.in.Table
	return format(w, q, plan.ProgramNames[int]{
		Element: func(row int) string { return strings.Join(t.Row(row)[:min(cellsShown, t.Width)], " ") },
		Class:   func(index int, class any) string { return p.rules[index].ClassName(class) },
	})
}

// firstGoalInOwnUnits undoes the scaling of decimals to whole numbers, so that a solver's optimum reads as ours.
func (p *Problem) firstGoalInOwnUnits() plan.Goal[int] {
	first, kind := p.in.Goals[0], rule.Min
	if first.Maximizes {
		kind = rule.Max
	}
	if goals, _ := goalsOf(p.in.Question); !p.in.Question.HasObjective() {
		kind = goals[0].Kind
	}
	if first.Weights == nil || first.Weights.AreFloats() || first.Weights.Exponent == 0 {
		return first.Plan
	}
	step := first.Weights.Step()
	return goalOn(kind, lists.Map(first.Weights.Exact, func(steps int64) float64 {
		nearest, _ := new(big.Rat).Mul(big.NewRat(steps, 1), step).Float64()
		return nearest
	}))
}
