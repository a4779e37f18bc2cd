package adapters

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/matroid"
)

// terms are a problem's words for its errors. A problem without them keeps the solver's.
type terms struct {
	edge func(e int) string
	// broken says which rule of matroid 1 or 2 a circuit with the edge e breaks.
	broken func(number, e int) string
}

// reason words a conflict among edges that have a role, such as "required".
func (t terms) reason(conflict *intersection.ConflictError[int], role string) string {
	const shown = 6
	circuit := conflict.Circuit
	named := strings.Join(lists.Map(circuit[:min(shown, len(circuit))], t.edge), " and ")
	if len(circuit) > shown {
		named += fmt.Sprintf(" and %d more", len(circuit)-shown)
	}
	if conflict.Matroid == 0 {
		return fmt.Sprintf("%s is both %s and forbidden", named, role)
	}
	return fmt.Sprintf("%s cannot be %s: %s", named, role, t.broken(conflict.Matroid, circuit[0]))
}

// inOwnTerms words a conflict among the requirements, or in the start. Any other error passes through.
func (in *instance[T, X]) inOwnTerms(ctx context.Context, err error) error {
	m := in.model
	if m.terms.edge == nil {
		return err
	}
	if conflict, ok := errors.AsType[*intersection.ConflictError[int]](err); ok {
		conflict.Reason = m.terms.reason(conflict, "required")
	}
	if ctx == nil || len(in.start) == 0 || !errors.Is(err, matroid.ErrArgument) {
		return err
	}
	// The solver names the circuit if the start is required, and does so before it reports any progress.
	brief, end := context.WithCancel(ctx)
	defer end()
	required := Options{Require: in.start, Progress: func(intersection.Progress) { end() }}
	_, refusal := intersection.MaxCardinality(brief, m.m1, m.m2, in.fixed.options, required)
	if conflict, ok := errors.AsType[*intersection.ConflictError[int]](refusal); ok {
		return invalid("%s", m.terms.reason(conflict, "in the start"))
	}
	return err
}

// weighedInOwnTerms is inOwnTerms that also names an edge whose weight is not finite. Only after a
// refusal does it look for one.
func weighedInOwnTerms[T, X any, W matroid.Weight](
	ctx context.Context, in *instance[T, X], weight func(int) W, err error,
) error {
	t := in.model.terms
	if t.edge == nil || weight == nil || !errors.Is(err, matroid.ErrArgument) {
		return in.inOwnTerms(ctx, err)
	}
	for e := range in.edges {
		if w := float64(weight(e)); (math.IsNaN(w) || math.IsInf(w, 0)) && !in.fixed.isForbidden(e) {
			return invalid("%s has weight %v", t.edge(e), w)
		}
	}
	return in.inOwnTerms(ctx, err)
}

// edgeName has the position too, since parallel edges share their ends.
func (g *network[V]) edgeName(e int) string {
	u, v := g.endsOf(e)
	return fmt.Sprintf("edge %d (%v to %v)", e, g.names[u], g.names[v])
}

// overused says that count forests cannot hold a circuit.
func overused(count int) string {
	if count == 1 {
		return "that closes a cycle"
	}
	return fmt.Sprintf("that takes more than %d forests", count)
}

// capOf states the cap on the class of an edge.
func (q *quota[C]) capOf(noun string, e int) string {
	class := q.classOf[e]
	return fmt.Sprintf("%s %v allows at most %d", noun, q.names[class], q.caps[class])
}

func pairTerms[L, R comparable](nouns [2]string, left *quota[L], right *quota[R]) terms {
	edge := func(e int) string {
		return fmt.Sprintf("(%s %v, %s %v)", nouns[0], left.names[left.classOf[e]], nouns[1], right.names[right.classOf[e]])
	}
	return terms{edge, func(number, e int) string {
		if number == 1 {
			return left.capOf(nouns[0], e)
		}
		return right.capOf(nouns[1], e)
	}}
}

func rainbowTerms[V, C comparable](noun string, g *network[V], colors *quota[C]) terms {
	return terms{g.edgeName, func(number, e int) string {
		if number == 1 {
			return overused(1)
		}
		return colors.capOf(noun, e)
	}}
}

func (r *rootedTrees[V]) broken(number, e int) string {
	names := r.graph.names
	switch from, to := r.graph.endsOf(e); {
	case number == 1:
		return overused(r.count)
	case !r.reached.Has(from):
		return fmt.Sprintf("the root does not reach %v", names[from])
	case to == r.root:
		return "no arc may enter the root"
	default:
		return fmt.Sprintf("at most %d may enter %v", r.count, names[to])
	}
}
