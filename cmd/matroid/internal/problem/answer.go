package problem

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"sync"
	"time"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/story"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

const (
	// maxTopWork limits the solutions of --top times the rows.
	maxTopWork = 100_000_000
	// maxEmptyGroups keeps a huge --count from filling the result.
	maxEmptyGroups = 1000
	// graceToExplain is the time that a stopped solve gets to split what it found into its trees.
	graceToExplain = time.Second
)

// Listener hears how a solve is going. Either function may be nil.
type Listener struct {
	Progress func(intersection.Progress)
	// Searching takes the place of Progress, if the question has left the polynomial case. The gap is a share, or
	// infinite, and the standing words it.
	Searching func(standing string, gap float64)
}

// draft is an answer that is being worked out.
type draft struct {
	answer   *result.Answer
	listener Listener
	// isTextbook says which certificate it gets; see [Problem.isTextbook].
	isTextbook bool
	// These are the solution's. The function is nil until one has been found.
	explain       func(context.Context) (result.Explanation, error)
	seemsComplete bool
	shortage      *story.Shortage // nil unless there is one
}

// Solve answers the question. Unless told to explain, it tells a story only if a demand is not met, and
// then without causes.
// A demand that cannot be met, or a context that ends, gives an answer with that status.
func (p *Problem) Solve(ctx context.Context, listener Listener, explain bool) (*result.Answer, error) {
	began := time.Now()
	q, rows := p.in.Question, len(p.in.Rows)
	if int64(q.Top)*int64(rows) > maxTopWork {
		return nil, fmt.Errorf("with %d rows, --top is limited to %d solutions", rows, maxTopWork/rows)
	}
	d, err := p.newDraft()
	if err != nil {
		return nil, err
	}
	a, r := d.answer, &d.answer.Result

	reduced, ended := p.command.reduce(ctx, p.in)
	if ended == nil {
		d.listener, d.isTextbook = listener, p.isTextbook()
		ended = p.solve(ctx, d, reduced)
	}
	if err := p.setStatus(ctx, d, reduced, ended); err != nil {
		return nil, err
	}
	r.Stats.SolveSeconds = time.Since(began).Seconds()

	if (p.shape.grouped || p.shape.mustSpan) && d.explain != nil {
		if err := p.addExplanation(ctx, d); err != nil {
			return nil, err
		}
		if p.shape.grouped { // then the groups are part of the solution
			r.Stats.SolveSeconds = time.Since(began).Seconds()
		}
	}
	if r.Status == result.Stopped && r.Bound == "" {
		r.Bound = p.fallbackBound(r)
	}
	if !r.HasNoRows() {
		r.Budgets = p.in.Spent(a.Chosen)
	}
	if p.shape.loops != nil && !r.HasNoRows() {
		r.Loops = result.FromOne(p.shape.loops)
	}
	if r.Status == result.Optimal {
		r.Short = p.short(a.Chosen)
	}
	if !r.Complete {
		a.Unused = p.shape.unused
	}
	if explain || a.HasRemarks() {
		err = p.tell(ctx, d, reduced, explain)
	}
	return a, err
}

func (p *Problem) tell(ctx context.Context, d *draft, reduced reduction, explain bool) error {
	own := len(p.shape.rules)
	if p.shape.takesRules {
		own = 0
	}
	return story.Tell(ctx, d.answer, story.Facts{
		Rules: p.rules, Own: own, Filled: p.filled, Even: p.even, Shortage: d.shortage, Explains: explain,
		Question: sync.OnceValues(func() (plan.Question[int], error) { return p.question(reduced) }),
	}, p.command.tell)
}

// newDraft returns the answer of a solve that has found nothing.
func (p *Problem) newDraft() (*draft, error) {
	question := *p.in.Question
	own, err := json.Marshal(p.command)
	question.Own = own
	nothing := result.Result{
		Format: result.Format, Status: result.Optimal, Rows: []int{}, MaxSize: len(p.in.Rows), Question: question,
	}
	nothing.Reading = p.in.Table.Needs
	a := &result.Answer{Result: nothing, Input: p.in, Picture: p.shape.picture, CommandLine: p.CommandLine()}
	return &draft{answer: a}, err
}

// setStatus turns the way that the solve ended into a status, or returns it as an error.
func (p *Problem) setStatus(ctx context.Context, d *draft, reduced reduction, ended error) error {
	r := &d.answer.Result
	switch {
	case ended == nil:
	case errors.Is(ended, ctx.Err()):
		r.Status = result.Stopped
	case errors.Is(ended, intersection.ErrInfeasible):
		r.Status, r.Reason = result.Infeasible, p.command.wordShortfall(p.in, r.MaxSize)
	default:
		return ended
	}
	// The ranks that say for sure can take long, which a stop must not.
	if d.explain == nil || r.Status == result.Stopped && !d.seemsComplete {
		return nil
	}
	matroids, err := p.matroids(reduced)
	if err != nil {
		return err
	}
	r.Complete = r.Size == matroids.CompleteSize
	if p.in.Question.Complete && !r.Complete && r.Status == result.Optimal {
		r.Status, r.Reason = result.Infeasible, wordIncomplete(r.Size, r.MaxSize)
	}
	return nil
}

func (p *Problem) addExplanation(ctx context.Context, d *draft) error {
	r := &d.answer.Result
	if r.Status == result.Stopped {
		graceful, cancel := context.WithTimeout(context.Background(), graceToExplain)
		defer cancel()
		ctx = graceful
	}
	why, err := d.explain(ctx)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		// The answer stands without its reasons, but not without its groups.
		if p.shape.grouped {
			r.Status = result.Stopped
		}
		return nil
	}
	if err != nil {
		return err
	}
	d.answer.Why = why
	r.Unreached, r.Loops = why.Unreached, result.FromOne(why.Loops)
	r.Certificate.Count, r.Certificate.Parts = why.Count, why.Parts
	if !p.shape.grouped {
		return nil
	}
	r.Groups = lists.Map(why.Groups, result.FromOne)
	// Trees that must span and were not found are missing, and not empty.
	if !p.shape.mustSpan || r.Status == result.Optimal {
		for range min(p.shape.count-len(r.Groups), maxEmptyGroups) {
			r.Groups = append(r.Groups, []int{})
		}
	}
	return nil
}

// fallbackBound serves a solve that was stopped where the library gives no bound.
func (p *Problem) fallbackBound(r *result.Result) json.Number {
	switch q, proof := p.in.Question, &r.Certificate; {
	case !q.HasObjective():
		return json.Number(strconv.Itoa(r.MaxSize))
	case proof.Split != nil || proof.Plan != nil || proof.Search != nil: // the stop came after the best solution
		return r.Weight
	default:
		return p.in.Weights.LooseBound(q.Maximizes())
	}
}
