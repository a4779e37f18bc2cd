// Package search solves a question of more than two rules, by branch and bound.
//
// Source: Lagrangian relaxation, as in Held and Karp's bound for tours (1970). One or two matroids stay exact. Every
// other rule is linear limits, which multipliers move into the objective. A further matroid joins in through cutting
// planes: the rank inequalities that the relaxation violates. For any multipliers, the best set under the Lagrangian
// gains is a dual bound.
//
// Two methods find the multipliers. Where limits state every rule, the relaxation is a linear program, and a
// first-order method solves that. Its bound is then nearly always the optimum, and a local search finds a solution that
// meets it. Otherwise a bundle method steers the greedy algorithm, or the weighted solver.
//
// Invariant: floats only advise. They look for good multipliers, which are then rounded to integers, and only the
// exact bound of those ever prunes a node or fixes an element. So the tree is a proof, which package certify checks.
//
// Complexity: exponential in the worst case. A node costs up to nodeSteps steps, each a few passes over the limits, a
// greedy run, or a weighted solve if two matroids are exact. The search is depth first, and holds one path.
//
// The objective is maximized. The files, in the order to read them:
//
//	goals.go         one search for the size, and one for each goal; earlier.go hands on their multipliers
//	search.go        the incumbent, the cutoff, and passes with an aspiration level
//	root.go, tree.go the root node, and the depth-first search
//	propagation.go   domain propagation, which leaves a subproblem
//	relaxation.go    the Lagrangian relaxation of a subproblem, in floats; sides.go chooses what stays exact
//	dual.go          the search for its multipliers, by dual_linear.go or dual_bundle.go
//	bound.go         their exact bound, and reduced-cost fixing
//	branching.go     pseudocost branching
//	cuts.go          separation of rank inequalities, and of cover inequalities
//	primal.go        rounding and diving; face.go, penalty.go and neighborhood.go have the other primal heuristics
//	top.go           the runners-up; decide.go asks only whether there is a solution
package search

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/model/program"
)

// Problem is a program, and how to go about it.
type Problem struct {
	Program *program.Program
	// Cutoff is the least gain that is of interest. Start, if not nil, is the first incumbent.
	Cutoff *big.Int
	Start  []int32
	// Hint, if not empty, is a second objective that breaks the ties of the first. It is only advice.
	Hint wide.List
	// Guess, if not nil, returns the program of the solutions that gain just so much; see guessOrAbort.
	Guess func(gain *big.Int) *program.Program
	// Earlier has the root multipliers of the searches for earlier goals, in their order.
	Earlier []Multipliers
	// WorkLimit, if not zero, ends the search with no proof.
	WorkLimit int64
	// Check, if not nil, is handed the steps of the proof as they are found. There is then only one pass.
	Check func(model.TreeStep)
	// Report is called after each change, and now and then.
	Report func(*Result)
	Meter  *work.Meter

	without heuristic
}

// Result is what is known so far.
type Result struct {
	// Incumbent is the best solution that reaches the cutoff, in ascending order, or nil. Bound is the dual bound.
	Incumbent   []int32
	Gain, Bound *big.Int
	// Work counts the elements that have been gone through. All effort is shared out by that, and never by the clock.
	Nodes, Work int64
	// Steps show, once the search has ended, that nothing beats the incumbent, or that nothing reaches the cutoff. They
	// are nil if they grew beyond maxProof.
	Steps []model.TreeStep
	// Root is for the searches that follow.
	Root Multipliers
}

// search is the state that outlasts a tree.
type search struct {
	problem Problem
	program *program.Program
	meter   *work.Meter
	result  Result
	cutoff  *big.Int // the least gain that would be an improvement
	// isLinear says that the nodes have a [linearDual].
	isLinear bool

	// The floats are in units of 2^scale. Two sets' gains differ by a multiple of the unit.
	gains       []float64
	scale       int
	unit        float64
	resolution  float64 // the least change of a bound that matters
	exactUnit   *big.Int
	floatCutoff float64

	guessed        *big.Int // the bound at the latest guess
	parent         *tree    // of which this is a guess, or nil
	perturbed      perturbedRow
	pseudocosts    pseudocosts
	random         *rand.Rand
	faceWork       int64
	uncut, cutGain float64 // the root's bound before its cuts, and what those took off
	efforts        []*effort
	neighborhoods  []*neighborhood
}

// Solve returns the best solution and its proof or, with the error that stopped it, what is known.
func Solve(q Problem) (Result, error) {
	s := newSearch(q)
	err := work.Catch(func() error {
		if q.Start != nil {
			s.offerOrAbort(slices.Clone(q.Start))
		}
		s.reportOrAbort()
		s.runOrAbort()
		s.reportOrAbort()
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return s.result, err
}

// RootOf returns [Result.Root] alone, for a verifier that has a later search run again. It may abort.
func RootOf(q Problem) Multipliers {
	s := newSearch(q)
	s.newTree(s.cutoff).rootOrAbort()
	return s.result.Root
}

func newSearch(q Problem) *search {
	p := q.Program
	s := &search{problem: q, program: p, meter: q.Meter, cutoff: q.Cutoff, exactUnit: model.Unit(p.Gains)}
	s.pseudocosts.decreases, s.random = map[outcome]mean{}, rand.New(rand.NewPCG(1, 1))
	s.gains, s.scale = floats(p.Gains)
	s.unit, s.floatCutoff = max(s.inFloats(s.exactUnit), minRange), s.inFloats(s.cutoff)
	s.isLinear = p.IsLinear && p.Exact == 1
	s.resolution, s.result.Bound = s.unit, trivialBound(p)
	return s
}

// trivialBound heeds no rule but the size.
func trivialBound(p *program.Program) *big.Int {
	order := greedyOrder(p.Gains, p.Size)
	if p.Size != program.AnySize {
		order = order[:min(p.Size, len(order))]
	}
	return p.Gains.Sum(order)
}

// hasGap reports whether the dual bound leaves room for a better solution.
func (s *search) hasGap() bool { return s.cutoff.Cmp(s.result.Bound) <= 0 }

// seemsBetter errs towards yes.
func (s *search) seemsBetter(gain float64) bool {
	slack := s.unit/2 + epsilon*math.Abs(gain)
	if s.problem.Hint.Len() > 0 {
		slack += s.unit
	}
	return gain >= s.floatCutoff-slack
}

// offerOrAbort sorts a set, and makes it the incumbent if it is a better solution, or as good a one that the hint
// prefers.
func (s *search) offerOrAbort(set []int32) {
	if parent := s.parent; parent != nil {
		parent.offerOrAbort(set)
		if !parent.hasGap() {
			work.Abort(errEnough)
		}
		return
	}
	gain, hint, best := s.program.Gains.Sum(set), s.problem.Hint, s.result
	isTie := best.Incumbent != nil && hint.Len() > 0 && gain.Cmp(best.Gain) == 0
	isPreferred := isTie && hint.Sum(set).Cmp(hint.Sum(best.Incumbent)) > 0
	if gain.Cmp(s.cutoff) < 0 && !isPreferred {
		return
	}
	slices.Sort(set)
	if !s.program.Admits(set) {
		return
	}
	s.result.Incumbent, s.result.Gain = append([]int32{}, set...), gain
	s.cutoff = new(big.Int).Add(gain, s.exactUnit)
	s.floatCutoff = s.inFloats(s.cutoff)
	s.reportOrAbort()
}

// tightenBound lowers the dual bound to just below a gain, which no solution better than the incumbent reaches.
func (s *search) tightenBound(gain *big.Int) {
	bound := new(big.Int).Sub(slices.MaxFunc([]*big.Int{gain, s.cutoff}, (*big.Int).Cmp), big.NewInt(1))
	bound.Sub(bound, new(big.Int).Mod(bound, s.exactUnit))
	if bound.Cmp(s.result.Bound) < 0 {
		s.result.Bound = bound
		s.reportOrAbort()
	}
}

// workOrAbort counts work, and ends the search at its limit.
func (s *search) workOrAbort(amount int) {
	s.result.Work += int64(amount)
	if limit := s.problem.WorkLimit; limit > 0 && s.result.Work > limit {
		work.Abort(errEnough)
	}
}

// spendOrAbort is for work that no matroid counts for the meter.
func (s *search) spendOrAbort(amount int) {
	s.meter.SpendOrAbort(amount)
	s.workOrAbort(amount)
}

func (s *search) reportOrAbort() {
	if s.problem.Report != nil {
		s.problem.Report(&s.result)
	}
	s.meter.CheckOrAbort()
}

// heuristic is a part of the search that only makes it faster. Each can be switched off, so that a test can
// count what it saves.
type heuristic uint

const (
	greedyRounding heuristic = 1 << iota
	penaltyRepair
	diving
	neighborhoodSearch
	coreNeighborhood
	boundGuessing
	perturbation
	earlierMultipliers
	pseudocostBranching
	reducedCostFixing
	aspirationPasses
	cuttingPlanes
	planeInheritance
	worstFirst
	faceSearch
	coverCuts
	switchPriority
)

func (s *search) uses(h heuristic) bool { return s.problem.without&h == 0 }

const (
	// The first aspiration level lies so far below the dual bound, as a share of the gap. A pass goes straight to the
	// cutoff once the gap is less than lastLeap times its depth.
	firstDepth, lastLeap = 0.02, 1.5
	// maxProof limits the numbers in a proof, which comes to about a megabyte. A step counts as stepNumbers more.
	maxProof, stepNumbers = 200_000, 8
)

// runOrAbort processes the root, and then searches the tree in passes.
//
// A pass prunes against an aspiration level, just below the dual bound, and not against the incumbent. That lets
// reduced costs fix most elements at once. If it finds nothing, the dual bound falls to that level, and the next pass
// aims lower. The first pass to find a solution goes on to the best one, and its tree is the proof.
func (s *search) runOrAbort() {
	t := s.newTree(s.cutoff)
	var opening []model.TreeStep
	t.record = func(step model.TreeStep) { opening = append(opening, step) }
	base, w := t.rootOrAbort()
	if base != nil {
		t.restartNeighborhoodsOrAbort(base, w)
	}
	root, depth, lastWork := t.mark(), 0.0, int64(0)
	top := s.inFloats(s.result.Bound)
	for {
		before, gap := s.result.Work, top-s.floatCutoff
		if depth == 0 {
			depth = firstDepth * min(gap, max(s.unit, math.Abs(top)*maxGap))
		}
		t.aspiration = s.cutoff
		if s.problem.Check == nil && s.uses(aspirationPasses) && depth*lastLeap < gap {
			t.aspiration = s.below(top - depth)
		}
		pass := &proof{check: s.problem.Check}
		t.record = pass.record
		for _, step := range opening {
			t.record(step)
		}
		if base == nil {
			t.record(model.TreeStep{})
		} else {
			t.exploreOrAbort(base, w, nil)
			t.backtrack(root)
		}
		if t.aspiration.Cmp(s.cutoff) <= 0 || base == nil {
			s.tightenBound(s.cutoff)
			s.result.Steps = pass.steps
			return
		}
		s.tightenBound(t.aspiration)
		depth = max(depth, top-s.inFloats(t.aspiration)) * s.deepening(s.result.Work-before, lastWork)
		lastWork = s.result.Work - before
	}
}

// deepening returns how much further the next pass aims. The work grows about exponentially with the depth, and each
// pass is meant to take a few times the last.
func (s *search) deepening(work, lastWork int64) float64 {
	switch {
	case lastWork > 0 && work > 2*lastWork:
		return 1.25
	case work <= lastWork+lastWork/8 && s.result.Incumbent == nil: // little is pruned, so there may be no solution
		return 8
	}
	return 2
}

// below rounds a gain down to one that a set could have, and that the dual bound does not rule out.
func (s *search) below(gain float64) *big.Int {
	exact := big.NewFloat(gain)
	aspiration, _ := exact.SetMantExp(exact, s.scale).Int(nil)
	aspiration.Sub(aspiration, new(big.Int).Mod(aspiration, s.exactUnit))
	return slices.MinFunc([]*big.Int{aspiration, s.result.Bound}, (*big.Int).Cmp)
}

// proof gathers the steps of a pass, unless they are too many.
type proof struct {
	check   func(model.TreeStep)
	steps   []model.TreeStep
	numbers int
}

func (p *proof) record(step model.TreeStep) {
	p.numbers += stepNumbers + len(step.In) + len(step.Out) + len(step.Cut) + len(step.Weights) + 2*len(step.Limits)
	switch {
	case p.check != nil:
		p.check(step)
	case p.numbers > maxProof:
		p.steps = nil
	default:
		p.steps = append(p.steps, step)
	}
}
