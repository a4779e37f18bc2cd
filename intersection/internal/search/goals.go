package search

import (
	"errors"
	"math/big"
	"slices"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Answer searches for the size, if that is to be the largest, and then once or more for each goal. The incumbent is a
// solution to start from, or nil. If it is stopped, the answer has the incumbent so far, if any.
func Answer(q *model.Question, incumbent []int32, meter *work.Meter) (model.Answer, error) {
	return answer(q, incumbent, meter, 0)
}

func answer(q *model.Question, incumbent []int32, meter *work.Meter, without heuristic) (model.Answer, error) {
	meter.Mute() // the solves within a search have no progress worth telling
	s := &solver{q: q, meter: meter, without: without, set: incumbent, maxSize: q.N}
	s.standing.Goal = model.BySize
	s.report()
	err := work.Catch(func() (err error) {
		s.proof.Exact = chooseExactOrAbort(q.Rules, q.N, meter)
		s.formulation, err = program.Formulate(q, s.proof.Exact, meter)
		if err != nil {
			return err
		}
		return s.runOrAbort()
	})
	a := model.Answer{Set: s.set, MaxSize: s.maxSize, Optimal: err == nil, Standing: s.standing, Search: &s.proof}
	switch fault, isFault := errors.AsType[*exchange.Fault](err); {
	case isFault:
		fault.Witness = s.formulation.WithoutAuxiliaries(fault.Witness)
	case errors.Is(err, model.ErrNoSet):
		a.MaxSize, a.Standing.Bound = 0, nil
	case err != nil:
		a.Search, a.Bound = nil, s.firstBound
	}
	return a, err
}

// solver takes the goals in turn.
type solver struct {
	q           *model.Question
	formulation *program.Formulation
	meter       *work.Meter
	without     heuristic

	set        []int32 // the best so far, or nil
	maxSize    int
	work       int64
	standing   model.Standing
	firstBound *big.Int // on the gain of the first goal, if that is a total
	earlier    []Multipliers
	proof      model.SearchProof
}

// report tells both callbacks. As progress, the standing is the size and its bound, and then the share of each goal's
// gap that is closed.
func (s *solver) report() {
	const gapSteps = 1000
	if s.q.Watch != nil {
		s.q.Watch(s.standing)
	}
	switch now := s.standing; {
	case s.q.Progress == nil || now.Bound == nil:
	case now.Goal != model.BySize:
		s.q.Progress(work.Progress{Weighing: true, Done: int(gapSteps * (1 - min(1, now.Gap()))), Total: gapSteps})
	case now.Best != nil:
		s.q.Progress(work.Progress{Done: int(now.Best.Num().Int64()), Total: int(now.Bound.Num().Int64())})
	}
}

func (s *solver) runOrAbort() error {
	s.maxSize = s.formulation.RankOrAbort()
	if err := s.open(); err != nil {
		return err
	}
	for i, g := range s.q.Goals {
		s.standing = model.Standing{Goal: i, Nodes: s.standing.Nodes}
		if err := s.meet(g); err != nil {
			return err
		}
	}
	return s.breakTies()
}

// breakTies prefers the fewest elements, or the most in common with a set. That needs no proof, and could be far harder
// than the goals were, so it gets only as much work again.
func (s *solver) breakTies() error {
	const leastWork = 100_000
	gains, ok := s.q.TieBreak()
	if !ok {
		return nil
	}
	_, err := s.search(Problem{WorkLimit: leastWork + s.work}, gains, nil)
	return err
}

// open finds the size, or at least a solution. It leaves the latter to a first goal that is a total.
func (s *solver) open() error {
	gains := s.formulation.Opening(s.q)
	first, isTotal := s.q.FirstTotal()
	if leaf, ok := s.formulation.RefuteSize(gains); ok {
		s.proof.Trees = [][]model.TreeStep{{leaf}}
		return model.ErrNoSet
	}
	if !s.q.Size.IsLargest() {
		if isTotal {
			return nil
		}
		_, err := s.search(Problem{}, gains, nil)
		return err
	}
	p := Problem{Cutoff: s.formulation.LeastSize(), Hint: first.Gains}
	p.Guess = func(size *big.Int) *program.Program {
		return s.formulation.OfSize(int(size.Int64())).ProgramOrAbort(gains)
	}
	found, err := s.search(p, gains, func(best, bound *big.Int) {
		s.maxSize = max(0, min(s.maxSize, int(bound.Int64())))
		s.stand(best, big.NewInt(int64(s.maxSize)), model.AsItIs)
	})
	if err == nil {
		s.formulation, s.proof.Trees = s.formulation.OfSize(len(s.set)), append(s.proof.Trees, found.Steps)
	}
	return err
}

func (s *solver) stand(best, bound *big.Int, value func(gain *big.Int) *big.Rat) {
	s.standing.Bound = value(bound)
	if best != nil {
		s.standing.Best = value(best)
	}
}

func (s *solver) meet(g model.Goal) error {
	value := model.AsItIs
	switch g := g.(type) {
	case model.Worst:
		return s.meetWorst(g)
	case model.Total:
		value = g.Exact
	case model.Even:
		value = func(gain *big.Int) *big.Rat { return model.AsItIs(new(big.Int).Neg(gain)) }
	}
	_, isTotal := g.(model.Total)
	for _, step := range s.formulation.StepsOf(g) {
		gains, common := s.formulation.Centered(step)
		found, err := s.search(Problem{}, gains, func(best, bound *big.Int) {
			s.stand(best, bound, func(gain *big.Int) *big.Rat { return value(new(big.Int).Add(gain, common)) })
			if isTotal && s.standing.Goal == 0 {
				s.firstBound = new(big.Int).Add(bound, common)
			}
		})
		if err != nil {
			return err
		}
		s.proof.Trees = append(s.proof.Trees, found.Steps)
		s.earlier = append(s.earlier, found.Root.HeldBy(s.formulation.Hold(gains, s.set)))
	}
	return nil
}

// meetWorst halves the grades that the worst element may have. The last try that fails is the proof.
func (s *solver) meetWorst(g model.Worst) error {
	var failed []model.TreeStep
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
		found, err := s.try(s.formulation.Within(g, middle), Problem{}, wide.NewList(s.q.N, 0), nil)
		if err != nil {
			return err
		}
		if found.Incumbent == nil {
			failed, low = found.Steps, middle+1
		}
	}
	if low >= 0 {
		s.proof.Trees = append(s.proof.Trees, failed)
	}
	s.formulation = s.formulation.Within(g, low)
	return nil
}

// search improves the incumbent as far as can be, and returns the proof of that. If there is none, that is the error.
func (s *solver) search(p Problem, gains wide.List, report func(best, bound *big.Int)) (Result, error) {
	p.Start = s.formulation.Extended(s.set)
	found, err := s.try(s.formulation, p, gains, report)
	if err == nil && s.set == nil {
		s.proof.Trees, err = [][]model.TreeStep{found.Steps}, model.ErrNoSet
	}
	return found, err
}

// try takes over each solution that a search finds. The report, if not nil, is told its gain and the bound.
func (s *solver) try(
	f *program.Formulation, p Problem, gains wide.List, report func(best, bound *big.Int),
) (Result, error) {
	nodes := s.standing.Nodes
	p.Program, p.Earlier, p.Meter, p.without = f.ProgramOrAbort(gains), s.earlier, s.meter, s.without
	if p.Hint.Len() > 0 {
		p.Hint = p.Hint.Padded(p.Program.Len())
	}
	if p.Cutoff == nil {
		p.Cutoff = p.Program.Floor()
	}
	p.Report = func(known *Result) {
		if known.Incumbent != nil {
			s.set = f.WithoutAuxiliaries(known.Incumbent)
		}
		if report != nil {
			report(known.Gain, known.Bound)
		}
		s.standing.Nodes = nodes + known.Nodes
		s.report()
	}
	found, err := Solve(p)
	s.work += found.Work
	return found, err
}
