package problem

import (
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// goalsOf returns the goals of a question, after that of --minimize or --maximize.
func goalsOf(q *result.Question) ([]rule.Goal, error) { return lists.TryMap(q.Goals, rule.ParseGoal) }

// goalColumns finds the columns that the goals go by.
func goalColumns(in *result.Input) (columns []int) {
	goals, _ := goalsOf(in.Question)
	for _, g := range goals {
		if g.HasColumns() {
			key, _ := in.Table.Key(g.Argument) // reading the goal reports what is wrong
			columns = append(columns, key...)
		}
	}
	return columns
}

// readGoals needs the objective's weights to have been read.
func (p *Problem) readGoals(open Opener) error {
	in, q := p.in, p.in.Question
	if q.HasObjective() {
		kind := rule.Min
		if q.Maximizes() {
			kind = rule.Max
		}
		in.Goals = append(in.Goals, weighedGoal(in.Table, kind, "total "+in.Table.Title(in.Weights.Column), &in.Weights))
	}
	goals, _ := goalsOf(q)
	for _, g := range goals {
		read, err := p.readGoal(g, open)
		if err != nil {
			return fmt.Errorf("--goal %s: %w", g.Text, err)
		}
		in.Goals = append(in.Goals, read)
	}
	return nil
}

// checkWorthAsking refuses a question whose answer is plainly no row at all. It needs the budgets to have been read.
func (p *Problem) checkWorthAsking() error {
	q := p.in.Question
	goals, _ := goalsOf(q)
	needsRows := func(r rule.Stated) bool { return r.Budget != nil && !r.Budget.AllowsNone() }
	mayBeEmpty := q.AnySize() && !p.hasLeast() && len(p.in.Options.Require) == 0 &&
		!slices.ContainsFunc(p.rules, needsRows)
	favorNone := []rule.GoalKind{rule.MinMax, rule.MaxMin, rule.Draw}
	if mayBeEmpty && !q.HasObjective() && slices.Contains(favorNone, goals[0].Kind) {
		return fmt.Errorf("with --size any, --goal %s is best met by choosing no row; "+
			"put a total before it, or give a size or a least count", goals[0].Text)
	}
	return nil
}

func (p *Problem) readGoal(g rule.Goal, open Opener) (result.Goal, error) {
	t := p.in.Table
	switch g.Kind {
	case rule.Even:
		classes, err := rule.Uncapped(t, g.Argument)
		if err != nil {
			return result.Goal{}, err
		}
		p.even = append(p.even, classes)
		return result.Goal{Text: g.Text, Plan: plan.Even(classes.Class), Word: story.WordEven(t, classes.Key)}, nil
	case rule.Draw:
		return result.Goal{Text: g.Text, Plan: plan.Draw(g.Argument, t.RowKey), Word: story.WordDraw(g.Argument)}, nil
	case rule.Keep:
		rows, err := p.rowsAlsoIn(g.Argument, open)
		return result.Goal{Text: g.Text, Plan: plan.Keep(rows), Maximizes: true, Word: story.WordKeep(g.Argument)}, err
	}
	weights, err := readWeights(p.in, g.Argument, maximizes(g.Kind))
	if err != nil {
		return result.Goal{}, err
	}
	if g.Kind == rule.Ranks {
		hideBlanks(weights.Exact, weights.Blank)
		hideBlanks(weights.Floats, weights.Blank)
	}
	return weighedGoal(t, g.Kind, g.Text, &weights), nil
}

func maximizes(kind rule.GoalKind) bool { return kind == rule.Max || kind == rule.MaxMin }

// hideBlanks gives the rows that have no number that of another, so that they add no rank.
func hideBlanks[W result.Number](values []W, blank []int) {
	if filled := lists.Without(lists.Range[int](len(values)), blank); len(filled) > 0 {
		for _, row := range blank {
			values[row] = values[filled[0]]
		}
	}
}

func weighedGoal(t *table.Table, kind rule.GoalKind, text string, weights *result.Weights) result.Goal {
	g := result.Goal{Text: text, Weights: weights, Maximizes: maximizes(kind), Plan: goalOn(kind, weights.Exact)}
	g.Word = story.WordWeighed(t, kind, weights)
	if weights.AreFloats() {
		g.Plan = goalOn(kind, weights.Floats)
	}
	return g
}

func goalOn[W result.Number](kind rule.GoalKind, weights []W) plan.Goal[int] {
	weight := func(row int) W { return weights[row] }
	switch kind {
	case rule.MinMax:
		return plan.MinMax(weight)
	case rule.MaxMin:
		return plan.MaxMin(weight)
	case rule.Ranks:
		return plan.Ranks(weight)
	}
	return result.TotalGoal(weights, kind == rule.Max)
}

// rowsAlsoIn returns the rows that an earlier answer has. They are matched on the ends of their edge, if both
// tables have those, and else on all the columns that both have.
func (p *Problem) rowsAlsoIn(path string, open Opener) (rows []int, err error) {
	t := p.in.Table
	earlier, err := open(path, table.Options{Main: t, Wanted: t.Header, MayBeSaved: true})
	if err != nil {
		return nil, err
	}
	here, there := t.Shared(earlier, nil)
	eitherWay := false
	if g := p.shape.picture.Graph; g != nil {
		if ends, theirs := t.Shared(earlier, g.Columns[:]); len(ends) == len(g.Columns) {
			here, there = ends, theirs
			eitherWay = !p.shape.picture.Directed && (g.Lefts == 0 || t.IsUndirected(g) && !t.IsMatrix)
		}
	}
	if len(here) == 0 {
		return nil, fmt.Errorf("%s has no column in common with %s", earlier.Source, t.Source)
	}
	rows, err = t.RowsAlsoIn(earlier, here, there, eitherWay)
	if err == nil && len(rows) == 0 && earlier.Rows() > 0 {
		t.Notef("none of its rows is in %s, going by %s", earlier.Source, t.KeyTitle(here))
	}
	return rows, err
}
