package problem

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// This file asks package plan, which answers every question, and saves what it finds.

const (
	// maxWhyWork limits the rows of --why times all rows, since each has a proof of its own.
	maxWhyWork = 25_000_000
	// maxCurveWork limits the sizes of a curve times the rows.
	maxCurveWork int64 = 2_500_000_000
)

// hasMoreRules reports whether some solutions of the adapter are none of the question.
func (p *Problem) hasMoreRules() bool {
	mayClose := func(r rule.Stated) bool { return r.Quota != nil && r.Quota.Opening != nil }
	return len(p.rules) > len(p.shape.rules) || p.hasLeast() || slices.ContainsFunc(p.rules, mayClose) ||
		p.command.leavesRules()
}

func (p *Problem) hasLeast() bool {
	return slices.ContainsFunc(p.rules, func(r rule.Stated) bool {
		return r.Quota != nil && r.Quota.HasLeast() || r.Degree != nil && r.Degree.HasLeast()
	})
}

// isTextbook reports whether the question is one of two matroids and at most one total. The format has a certificate
// of its own for those. The subcommand must have been reduced.
func (p *Problem) isTextbook() bool {
	q := p.in.Question
	return !p.hasMoreRules() && len(q.Goals) == 0 && !q.Ties && len(q.Why) == 0
}

// planRules builds rules as the library takes them.
func planRules(in *result.Input, rules []rule.Stated) ([]plan.Rule[int], error) {
	return lists.TryMap(rules, func(r rule.Stated) (plan.Rule[int], error) { return r.Plan(in.Rows, in.Spare) })
}

// question states everything to the library. Its rules are p.rules, one for one.
func (p *Problem) question(r reduction) (plan.Question[int], error) {
	q, err := r.question()
	if err != nil {
		return q, err
	}
	rest, err := planRules(p.in, p.rules[p.shape.adopted:])
	q.Rules = append(q.Rules[:p.shape.adopted], rest...)
	q.Goals = lists.Map(p.in.Goals, func(g result.Goal) plan.Goal[int] { return g.Plan })
	q.Size, q.Ties, q.Why = p.in.Question.PlanSize(), p.in.Question.Ties, p.in.Why
	return q, err
}

// stated returns the question that a certificate is for. A textbook one has the adapter's two matroids as its rules,
// and only the objective as a goal.
func (p *Problem) stated(r reduction, isTextbook bool) (q plan.Question[int], err error) {
	if !isTextbook {
		return p.question(r)
	}
	in := p.in
	if p.shape.takesRules { // then the adapter states just those two, and to reduce it would wait for their ranks
		q, err = r.question()
	} else {
		var pair adapters.Reduction
		pair, err = r.matroids()
		q.Ground, q.Rules = in.Rows, []plan.Rule[int]{plan.Independent(pair.M1), plan.Independent(pair.M2)}
	}
	q.Size, q.Require, q.Forbid = in.Question.PlanSize(), in.Options.Require, in.Options.Forbid
	if in.Question.HasObjective() {
		q.Goals = []plan.Goal[int]{in.Goals[0].Plan}
	}
	return q, err
}

// ask returns the question as it is to be solved, or refuses its flags.
func (p *Problem) ask(ctx context.Context, d *draft, r reduction) (plan.Question[int], error) {
	q, err := p.stated(r, d.isTextbook)
	if err != nil {
		return q, err
	}
	if own := p.in.Question; (own.Ties || own.Curve) && (p.hasMoreRules() || p.even != nil) && !d.isTextbook {
		method, _ := plan.Method(q)
		if err := own.CheckMethod(method); err != nil {
			return q, err
		}
	}
	// Only so many rows can be beyond the limit, and then to learn the size first costs little.
	if rows := int64(len(q.Ground)); p.in.Question.Curve && rows*rows > maxCurveWork {
		bySize := plan.Question[int]{Ground: q.Ground, Rules: q.Rules, Require: q.Require, Forbid: q.Forbid}
		largest, _ := plan.Solve(ctx, bySize)
		if largest.Optimal && int64(largest.MaxSize)*rows > maxCurveWork {
			return q, fmt.Errorf("--curve over %d sizes of %d rows is beyond the limit of %d for their product; "+
				"ask for single sizes with --size", largest.MaxSize, rows, maxCurveWork)
		}
	}
	q.Curve, q.Search, q.Progress = p.in.Question.Curve, true, d.listener.Progress
	if searching := d.listener.Searching; searching != nil {
		isSearching := false
		q.Watch = func(s plan.Standing) {
			isSearching = true
			searching(p.wordGap(s), s.Gap())
		}
		q.Progress = func(now intersection.Progress) {
			if !isSearching && d.listener.Progress != nil {
				d.listener.Progress(now)
			}
		}
	}
	return q, nil
}

// solve fills in the draft with what it finds, even if it ends with an error.
func (p *Problem) solve(ctx context.Context, d *draft, r reduction) error {
	q, err := p.ask(ctx, d, r)
	if err != nil {
		return err
	}
	saved, top := &d.answer.Result, p.in.Question.Top
	for found, err := range r.solutions(ctx, q) {
		if found.Infeasible && found.Search == nil && !d.isTextbook && !p.hasMoreRules() {
			// The goals play no part in it, and the format keeps such a result as a circuit or a largest solution.
			d.isTextbook = true
			return p.solve(ctx, d, r)
		}
		if len(saved.Solutions) == 0 {
			err = p.record(ctx, d, r, found, err)
		}
		if err != nil || found.Infeasible {
			return err
		}
		if top > 0 {
			saved.Solutions = append(saved.Solutions, p.in.SolutionOf(found.Set, found.Values))
		}
		if len(saved.Solutions) >= top {
			break
		}
	}
	return nil
}

// record saves the first result. Its error wraps [intersection.ErrInfeasible] only if the reason is still to be worded.
func (p *Problem) record(ctx context.Context, d *draft, r reduction, found solution, ended error) error {
	a, saved := d.answer, &d.answer.Result
	saved.Stats = result.StatsOf(found.Result)
	shortage, isShort := errors.AsType[*shortage](ended)
	switch {
	case found.Largest != nil && !isShort && !p.shape.takesRules: // as for a matching, the largest stands in
		a.RecordLargestPairing(*found.Largest)
		d.explain, d.seemsComplete = found.explain, found.seemsComplete
		return ended
	case found.Infeasible && !isShort:
		saved.Status, saved.Reason = result.Infeasible, wordNoSolution(p.in.Question)
		saved.MaxSize, saved.Certificate.Refutation = 0, result.RefutationOf(found.Result)
		return nil
	case isShort && !d.isTextbook:
		p.recordShortage(d, shortage, found.Proof)
		return nil
	case isShort && found.Proof.Conflict != nil:
		return p.recordConflict(ctx, d, r, shortage, found.Proof.Conflict)
	case isShort && found.Largest == nil:
		return ctx.Err() // the search for a largest solution was stopped
	case isShort:
		found.Result = *found.Largest
	}
	a.Record(found.Result, d.isTextbook)
	if found.Set != nil {
		d.explain, d.seemsComplete = found.explain, found.seemsComplete
	} else if p.hasLeast() || a.IsSearched() {
		saved.Reason = "no solution was found in time"
	}
	if gap := found.Standing.Gap(); ended != nil && !math.IsInf(gap, 0) {
		saved.Gap, a.Gap = &gap, p.wordGap(found.Standing)
	}
	if ended == nil && p.shape.mustSpan {
		if pair, _ := r.matroids(); found.MaxSize < pair.NeededSize {
			return intersection.ErrInfeasible
		}
	}
	return ended
}

func (p *Problem) recordShortage(d *draft, s *shortage, proof plan.Proof) {
	r := &d.answer.Result
	r.Status, r.MaxSize, r.Certificate.Plan = result.Infeasible, 0, &result.PlanProof{Answer: proof}
	r.Shortage, r.Reason = p.nameShortage(s)
	d.shortage = s
	if s.Needs[0].Rule == plan.ByElements {
		d.answer.Why.Conflict = s.Needs[0].Elements
	}
}

func (p *Problem) recordConflict(ctx context.Context, d *draft, r reduction, s *shortage, circuit []int) error {
	saved, matroid := &d.answer.Result, 0 // which stands for a row that is forbidden too
	if len(s.Limits) > 0 {
		matroid = s.Limits[0].Rule + 1
	}
	saved.Status, saved.Reason = result.Infeasible, p.wordConflict(matroid, circuit)
	saved.Certificate.Circuit, saved.MaxSize, d.answer.Why.Conflict = result.FromOne(circuit), 0, circuit
	if p.in.Question.Top > 0 {
		saved.Solutions = []result.Solution{}
	}
	if !p.shape.findsCount {
		return nil
	}
	// The conflict is judged by a count. The witness of that comes with an explanation, and so needs a solution.
	q, _ := p.stated(r, true)
	free, err := lists.First(r.solutions(ctx, plan.Question[int]{Ground: q.Ground, Rules: q.Rules, Forbid: q.Forbid}))
	if free.Set == nil {
		return err
	}
	why, err := free.explain(ctx)
	saved.Certificate.Count, saved.Certificate.Parts = why.Count, why.Parts
	return err
}

// wordGap writes "a gap of 0.3% on total cost".
func (p *Problem) wordGap(s plan.Standing) string {
	if math.IsInf(s.Gap(), 0) {
		return "no solution yet"
	}
	subject := "the size"
	if s.Goal != plan.BySize {
		subject = p.in.Goals[s.Goal].Text
	}
	return fmt.Sprintf("a gap of %s on %s", words.Percent(s.Gap()), subject)
}

// reduction is an adapter's problem under the command's options, whatever its type of explanation.
type reduction struct {
	matroids func() (adapters.Reduction, error)
	question func() (plan.Question[int], error)
	// solutions yields those of a question about the problem's edges, best first.
	solutions func(ctx context.Context, q plan.Question[int]) iter.Seq2[solution, error]
}

// solution is an adapter's, with its explanation as a result takes it.
type solution struct {
	plan.Result[int]
	// seemsComplete is the adapter's verdict, which knows nothing of the table.
	seemsComplete bool
	// explain can cost as much as solving.
	explain func(context.Context) (result.Explanation, error)
}

// reduceTo pairs an adapter's problem with what a result takes from its explanations. That is nil, unless the
// shape is grouped or must span.
func reduceTo[X any](in *result.Input, problem *adapters.Problem[int, X], word func(X) result.Explanation) reduction {
	r := reduceAsking(in, problem.Ask, word)
	r.matroids = sync.OnceValues(func() (adapters.Reduction, error) { return problem.Reduce(in.Options) })
	r.question = func() (plan.Question[int], error) { return problem.Question(in.Options) }
	return r
}

// reduceAsking is reduceTo for a problem that has no matroids, and nothing in its input that could be wrong.
func reduceAsking[X any](
	in *result.Input, ask func(...adapters.Options) *adapters.Question[int, X], word func(X) result.Explanation,
) reduction {
	solutions := func(ctx context.Context, q plan.Question[int]) iter.Seq2[solution, error] {
		asked := ask(adapters.Options{Require: q.Require, Forbid: q.Forbid})
		asked.Question = q
		return func(yield func(solution, error) bool) {
			for found, err := range asked.Top(ctx) {
				explain := func(ctx context.Context) (result.Explanation, error) {
					why, err := found.Explain(ctx)
					if err != nil {
						return result.Explanation{}, err
					}
					return word(why), nil
				}
				if !yield(solution{found.Result, found.Complete, explain}, err) {
					return
				}
			}
		}
	}
	return reduction{
		matroids:  func() (adapters.Reduction, error) { return adapters.Reduction{}, nil },
		question:  func() (plan.Question[int], error) { return ask(in.Options).Question, nil },
		solutions: solutions,
	}
}
