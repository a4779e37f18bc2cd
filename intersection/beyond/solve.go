package beyond

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/branch"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/program"
	"example.com/matroidkit/intersection/internal/stated"
	"example.com/matroidkit/intersection/plan"
)

// Options adjust a search. If several are passed, the last counts.
type Options struct {
	// Watch is called, on the calling goroutine, when a search begins, when its gap narrows, and now and then. The
	// question's own Progress is told too: the size and its bound, and then how much of each goal's gap is closed.
	Watch func(Standing)
}

var errNone = fmt.Errorf("%w: no set meets all the rules", intersection.ErrInfeasible)

// Solve returns the best solution, with its proof. If the rules come down to two, it is [plan.Solve].
//
// Otherwise it makes one search for the size, if that is to be the largest, and one or more for each goal. Each may
// take exponential time. Ties and Why are then refused, as [plan.Top] refuses such a question. At any size, ties
// go to the fewest elements only as far as a search of the same length finds.
//
// If there is no solution, the error wraps [intersection.ErrInfeasible], and the result holds its proof. If the
// context ends, the error is the context's, and the result has the best solution so far, if any, and the standing.
func Solve[E comparable](ctx context.Context, q plan.Question[E], options ...Options) (Result[E], error) {
	plain, err := plan.Solve(ctx, q)
	if !errors.Is(err, plan.ErrThirdRule) {
		return Result[E]{Result: plain}, err
	}
	asked, err := read(q)
	if err != nil {
		return Result[E]{}, err
	}
	n := asked.Ground.Len()
	s := &solver{goals: asked.Goals, size: asked.size, meter: work.NewMeter(ctx, nil), maxSize: n}
	s.watch, s.standing.Goal = watcher(q.Progress, options), plan.BySize
	s.watch(s.standing)
	err = work.Catch(func() (err error) {
		s.proof.Exact = chooseExactOrAbort(asked.Rules, n, s.meter)
		s.model, err = newModel(asked, s.proof.Exact, s.meter)
		if err != nil {
			return err
		}
		return s.runOrAbort()
	})
	result := Result[E]{Standing: s.standing}
	switch fault, isFault := errors.AsType[*exchange.Fault](err); {
	case isFault:
		witness := asked.Ground.Elements(s.model.unseated(fault.Witness))
		return Result[E]{}, &intersection.AxiomError[E]{Reason: fault.Reason, Witness: witness}
	case err == nil:
		result.Optimal, result.MaxSize, result.Search = true, s.maxSize, &s.proof
	case errors.Is(err, errNone):
		result.Infeasible, result.Search, result.Standing.Bound = true, &s.proof, nil
	case errors.Is(err, ctx.Err()):
		result.MaxSize, result.Bound = s.maxSize, s.firstBound
	default:
		return Result[E]{}, err
	}
	if s.set != nil {
		result.Set, result.Values = asked.Ground.Elements(s.set), stated.Values[plan.Value](asked.Goals, s.set)
	}
	result.Stats = intersection.Stats(s.meter.Counts)
	return result, err
}

// solver takes the goals in turn.
type solver struct {
	goals []stated.Aim
	size  stated.Sizing
	model *model
	meter *work.Meter
	watch func(Standing)

	set        []int32 // the best so far, or nil
	maxSize    int
	work       int64
	standing   Standing
	firstBound *big.Rat // of the first goal, if that is a total
	earlier    []branch.Prices
	proof      Proof
}

func (s *solver) runOrAbort() error {
	s.maxSize = s.model.rankOrAbort()
	if err := s.open(); err != nil {
		return err
	}
	for i, g := range s.goals {
		s.standing = Standing{Goal: i, Nodes: s.standing.Nodes}
		if err := s.meet(g); err != nil {
			return err
		}
	}
	if !s.size.IsFree {
		return nil
	}
	// The fewest elements break the ties. That needs no proof, and could be far harder than the goals were.
	const leastPatience = 100_000
	fewest := wide.FromInts(lists.Filled(s.model.n, -1))
	_, err := s.search(branch.Question{Patience: leastPatience + s.work}, fewest, nil)
	return err
}

// open finds the size, or at least a solution. It leaves the latter to a first goal that is a total.
func (s *solver) open() error {
	gains := s.model.opening(s.size, s.goals)
	first, isTotal := firstTotal(s.goals)
	if !s.size.IsLargest() {
		if isTotal {
			return nil
		}
		_, err := s.search(branch.Question{}, gains, nil)
		return err
	}
	q := branch.Question{Wanted: s.model.leastSize(), Hint: first.Numbers.Gains}
	q.Guess = func(size *big.Int) *program.Program {
		sized := s.model.clone()
		sized.size = int(size.Int64())
		return sized.programOrAbort(gains)
	}
	found, err := s.search(q, gains, func(best, bound *big.Int) {
		s.maxSize = max(0, min(s.maxSize, int(bound.Int64())))
		s.stand(best, big.NewInt(int64(s.maxSize)), stated.AsItIs)
	})
	if err == nil {
		s.model.size, s.proof.Trees = len(s.set), append(s.proof.Trees, treeOf(found.Steps))
	}
	return err
}

func (s *solver) stand(best, bound *big.Int, value func(gain *big.Int) *big.Rat) {
	s.standing.Bound = value(bound)
	if best != nil {
		s.standing.Best = value(best)
	}
}

func (s *solver) meet(g stated.Aim) error {
	value := stated.AsItIs
	switch g := g.(type) {
	case stated.Worst:
		return s.meetWorst(g)
	case stated.Total:
		value = g.Numbers.Exact
	case stated.Even:
		value = func(gain *big.Int) *big.Rat { return stated.AsItIs(new(big.Int).Neg(gain)) }
	}
	_, isTotal := g.(stated.Total)
	for _, step := range s.model.stepsOf(g) {
		gains, common := s.model.centered(step)
		found, err := s.search(branch.Question{}, gains, func(best, bound *big.Int) {
			s.stand(best, bound, func(gain *big.Int) *big.Rat { return value(new(big.Int).Add(gain, common)) })
			if isTotal && s.standing.Goal == 0 {
				s.firstBound = s.standing.Bound
			}
		})
		if err != nil {
			return err
		}
		s.proof.Trees = append(s.proof.Trees, treeOf(found.Steps))
		s.earlier = append(s.earlier, found.Root.HeldBy(s.model.hold(gains, s.set)))
	}
	return nil
}

// meetWorst halves the grades that the worst element may have. The last try that fails is the proof.
func (s *solver) meetWorst(g stated.Worst) error {
	var failed Tree
	low := int32(-1)
	for high := g.Grade(s.set); ; high = g.Grade(s.set) {
		s.standing.Best, s.standing.Bound = g.Value(s.set).Number, nil
		if e := slices.Index(g.Grades, max(0, low)); e >= 0 && high >= 0 {
			s.standing.Bound = g.Value([]int32{int32(e)}).Number
		}
		if low == high {
			break
		}
		middle := low + (high-low)/2
		found, err := s.try(s.model.within(g, middle), branch.Question{}, wide.NewList(s.model.n, 0), nil)
		if err != nil {
			return err
		}
		if found.Set == nil {
			failed, low = treeOf(found.Steps), middle+1
		}
	}
	if low >= 0 {
		s.proof.Trees = append(s.proof.Trees, failed)
	}
	s.model = s.model.within(g, low)
	return nil
}

// search improves the set as far as can be, and returns the proof of that. If there is no set, that is the error.
func (s *solver) search(q branch.Question, gains wide.List, report func(best, bound *big.Int)) (branch.Result, error) {
	q.Start = s.model.seated(s.set)
	found, err := s.try(s.model, q, gains, report)
	if err == nil && s.set == nil {
		s.proof.Trees, err = []Tree{treeOf(found.Steps)}, errNone
	}
	return found, err
}

// try takes over each solution that a search finds. The report, if not nil, is told its gain and the bound.
func (s *solver) try(
	m *model, q branch.Question, gains wide.List, report func(best, bound *big.Int),
) (branch.Result, error) {
	nodes := s.standing.Nodes
	q.Program, q.Earlier, q.Meter = m.programOrAbort(gains), s.earlier, s.meter
	if q.Wanted == nil {
		q.Wanted = q.Program.Floor()
	}
	q.Report = func(known *branch.Result) {
		if known.Set != nil {
			s.set = m.unseated(known.Set)
		}
		if report != nil {
			report(known.Gain, known.Bound)
		}
		s.standing.Nodes = nodes + known.Nodes
		s.watch(s.standing)
	}
	found, err := branch.Solve(q)
	s.work += found.Work
	return found, err
}

func treeOf(steps []program.Step) Tree {
	return lists.Map(steps, func(s program.Step) Step { return Step(s) })
}
