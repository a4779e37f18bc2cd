// Package plan answers any question that this module can: any rules, least and most counts, and one goal after another.
//
// State a [Question] on your own type. Its rules come from [Quota], [Independent], [AtMost], [Degree], [Apart] and
// their kin, and its goals from [Minimize], [MinMax], [Ranks], [Even], [Keep] and [Draw]. [Solve] answers it, [Top]
// lists the runners-up, and [Verify] checks all that a result says; so too that there is no solution. [Shortfalls] says
// why a solution leaves some classes short, and [Remedies] what would help. [FindClash] names rules that cannot hold
// together, and [WriteLP] hands a question to a MIP solver. For a tree or a matching, package adapters states the first
// rules.
//
// A question is easy if its rules come down to two. A matroid is one, and so are any quotas whose classes nest. So is
// one whose only rule is a degree, as in [Pairs] from one list; [GallaiEdmonds] then says who is left out, and why. Any
// other question is NP-hard in general, and is answered only if it allows a search.
//
// Every goal is met exactly. Unless it is stopped, the same question always gets the same answer. The errors and the
// types for progress are those of package intersection. Costs are stated in solves, each about one call of
// [intersection.Best].
package plan

import (
	"errors"
	"fmt"

	"example.com/matroidkit/internal/groundset"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/pairing"
)

// Question is a choice among elements.
type Question[E comparable] struct {
	// Ground lists the elements, each once.
	Ground []E
	Rules  []Rule[E]
	// Size comes before all goals. The zero value asks for the most elements.
	Size Size
	// Each of the Goals decides among the solutions that are best by those before it.
	Goals []Goal[E]
	// Require lists elements that every solution must hold, and Forbid those that none may.
	Require, Forbid []E

	// Ties asks for [Result.Ties]. That takes a pass over the elements, in which a rule from [Independent]
	// lists one or two circuits for each.
	Ties bool
	// Why asks for a [Change] for each of these elements. Each costs as much as the answer itself.
	Why []E
	// Progress is called now and then, on the calling goroutine. It starts over for each solve. A search tells it the
	// size and its bound, and then how much of each goal's gap is closed.
	Progress func(intersection.Progress)

	// Search allows branch and bound, if the rules do not come down to two. That is exact, and may take exponential
	// time, so give the context a deadline. It finds a good solution early, and its memory does not grow with the time.
	// It answers neither Ties nor Curve.
	Search bool
	// Watch is called, on the calling goroutine, when a search begins, when its gap narrows, and now and then.
	Watch func(Standing)

	// Curve asks for [Result.Curve], at the cost of [intersection.BestPerSize]. It needs one goal, which is a total,
	// and no least count.
	Curve bool

	// Earlier is a warm start: the result of a like question, before some weights, rules or elements changed. The first
	// goal goes on from its split, and a search from its set, if that is still a solution; the blossom method starts
	// afresh. One that is stale or wrong changes only the time, and which of several equally good sets is returned.
	Earlier *Result[E]
	// EarlierGround is the Ground of that question. It may be nil if it is this one's.
	EarlierGround []E
}

// Size says which solutions compete. The zero value is the largest.
type Size struct{ size model.Size }

// Exactly asks for so many elements, required ones included.
func Exactly(count int) Size { return Size{model.Exactly(count)} }

// AnySize leaves the size to the goals. Of the best solutions, the answer is one with the fewest elements; in a search,
// as far as a further one of the same length finds.
func AnySize() Size { return Size{model.Size{IsFree: true}} }

// ErrThirdRule says that the rules, with the classes of each [Even] goal, do not come down to two. [Solve] answers such
// a question if its Search is set, or if its only rule is a degree.
var ErrThirdRule = errors.New("the rules do not come down to two, and choosing under three is NP-hard in general; " +
	"to allow a search, set Search in the question")

// reading is a question on positions, for the solver and the verifier alike.
type reading[E comparable] struct {
	*model.Question
	ground *groundset.Set[E]
}

// read calls the user's functions once for each element. It leaves the rules undivided.
func read[E comparable](q Question[E]) (*reading[E], error) {
	ground, err := groundset.New(q.Ground)
	if err != nil {
		return nil, err
	}
	r := &reading[E]{ground: ground}
	if r.Question, err = model.Read(ground, q.Size.size, q.Require, q.Forbid); err != nil {
		return nil, err
	}
	for i, rule := range q.Rules {
		name := fmt.Sprintf("Rules[%d]", i)
		if rule.read == nil {
			return nil, model.Invalid("%s did not come from a constructor", name)
		}
		own, err := rule.read(q.Ground, r.Forbidden)
		if err != nil {
			return nil, fmt.Errorf("in %s: %w", name, err)
		}
		own.Name = name
		r.Rules = append(r.Rules, own)
	}
	for i, goal := range q.Goals {
		if goal.read == nil {
			return nil, fmt.Errorf("in Goals[%d]: %w", i, model.Invalid("it did not come from a constructor"))
		}
		own, err := goal.read(q.Ground, r.Forbidden)
		if err != nil {
			return nil, fmt.Errorf("in Goals[%d]: %w", i, err)
		}
		r.Goals = append(r.Goals, own)
	}
	r.Ties, r.Curve = q.Ties, q.Curve
	r.Why, err = model.Positions(ground, q.Why, "questioned")
	return r, err
}

// readAnswerable reads and divides a question, and refuses one that no method may answer.
func readAnswerable[E comparable](q Question[E]) (*reading[E], error) {
	r, err := read(q)
	if err != nil {
		return nil, err
	}
	r.Divide()
	_, isTotal := r.FirstTotal()
	switch isSearch := r.Division == nil && !pairing.Applies(r.Question); {
	case isSearch && !q.Search && r.OnlyDegree() != nil:
		return nil, fmt.Errorf("%w; a degree alone needs none, unless the question has even loads, hundreds of ranks, "+
			"or large bounds on vertices of high degree", ErrThirdRule)
	case isSearch && !q.Search:
		return nil, ErrThirdRule
	case r.Division == nil && q.Ties:
		return nil, errNoTies
	case q.Curve && (r.Division == nil || r.Division.HasLeast() || !isTotal || len(q.Goals) > 1):
		return nil, model.Invalid("a Curve needs two rules without least counts, and one goal that is a total; " +
			"ask for single sizes with Exactly")
	}
	return r, nil
}

// readDivided is readAnswerable for a call that needs two sides.
func readDivided[E comparable](q Question[E]) (*reading[E], error) {
	r, err := readAnswerable(q)
	if err == nil && r.Division == nil {
		return nil, ErrThirdRule
	}
	return r, err
}

var errNoTies = model.Invalid("Ties are not answered for a degree, or beyond two rules; " +
	"to see whether an element could go the other way, ask Why")
