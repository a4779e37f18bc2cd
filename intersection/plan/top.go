package plan

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/internal/ordered"
	"example.com/matroidkit/intersection/internal/stated"
)

// Top yields the distinct solutions of the size asked for, best first, until they run out or the caller stops.
// The first is the result of [Solve]. The others have only Set, Values, MaxSize and Optimal. An error is the
// last thing yielded; unless it comes first, its result is empty.
//
// The second costs one more solve for each goal, and each after it as in [intersection.Top]. But once the
// value of a [MinMax] or [MaxMin] goal has to get worse, or that of a goal before one, each costs as much as
// the first for every element that it has, or at any size, for every element.
func Top[E comparable](ctx context.Context, q Question[E]) iter.Seq2[Result[E], error] {
	return func(yield func(Result[E], error) bool) {
		s, err := newSolver(ctx, q)
		if err != nil {
			yield(Result[E]{}, err)
			return
		}
		best, err := s.answer()
		if !yield(best, err) || err != nil {
			return
		}
		l := &listing[E]{solver: s, seen: map[string]bool{fmt.Sprint(s.set): true}}
		l.yield = func(set []int32) bool {
			elements, values := s.asked.ground.Elements(set), s.asked.values(set)
			return yield(Result[E]{Set: elements, Values: values, MaxSize: best.MaxSize, Optimal: true}, nil)
		}
		if err := l.list(); err != nil {
			yield(Result[E]{}, err)
		}
	}
}

// listing yields the solutions after the best.
type listing[E comparable] struct {
	solver *solver[E]
	yield  func(set []int32) bool
	seen   map[string]bool // the solutions that could come up again
	ended  bool            // by the caller
}

func (l *listing[E]) offer(set []int32, remember bool) {
	name := fmt.Sprint(set)
	if l.seen[name] {
		return
	}
	if remember {
		l.seen[name] = true
	}
	l.ended = !l.yield(set)
}

// list goes by the steps of the best solution. The step of a worst element holds only for its own value, so
// that order is right only while the goals up to the last such one tie.
func (l *listing[E]) list() error {
	r, best := l.solver.asked, l.solver.set
	var steps []ordered.Step
	var tied []stated.Aim
	for i, g := range r.goals {
		steps = slices.AppendSeq(steps, g.Steps(best))
		if _, isWorst := g.(stated.Worst); isWorst {
			tied = r.goals[:i+1]
		}
	}
	s, isCut := l.solver.another(r), false
	err := s.run(func() error {
		if err := s.findSize(wide.List{}); err != nil {
			return err
		}
		return s.face.List(steps, func(set []int32) bool {
			isCut = r.compareBy(tied, set, best) != 0
			if !isCut {
				l.offer(set, tied != nil)
			}
			return !isCut && !l.ended
		})
	})
	if err != nil || !isCut {
		return err
	}
	return l.listBySolving()
}

// branch is the solutions that agree with another on its first so many open elements, and differ on the next.
type branch[E comparable] struct {
	parent *branch[E]
	at     int
	// Until it is solved, best is that of the parent, which bounds its own.
	best  []int32
	asked *reading[E]
	order []int32 // its open elements, members of best first
}

// listBySolving is Lawler's method: without its best, a branch falls into one for each element on which a
// solution can first differ from that. A branch is solved only once its bound is the best.
func (l *listing[E]) listBySolving() error {
	r := l.solver.asked
	queue := &branches[E]{asked: r, all: []*branch[E]{{best: l.solver.set, asked: r}}}
	for queue.Len() > 0 && !l.ended {
		b := heap.Pop(queue).(*branch[E])
		if b.asked == nil {
			err := l.solve(b)
			if err == nil {
				heap.Push(queue, b)
			} else if !errors.Is(err, intersection.ErrInfeasible) {
				return err
			}
			continue
		}
		l.offer(b.best, false)
		b.order = lists.Without(b.best, b.asked.required.Members())
		if r.size.IsFree { // else a solution that has all the members is the same one
			b.order = append(b.order, lists.Without(b.asked.open(), b.best)...)
		}
		for at := range b.order {
			heap.Push(queue, &branch[E]{parent: b, at: at, best: b.best})
		}
	}
	return nil
}

func (l *listing[E]) solve(b *branch[E]) error {
	var required, forbidden []int32
	isMember := bitset.New(l.solver.asked.n(), b.best...)
	for i, e := range b.parent.order[:b.at+1] {
		if isMember.Has(e) == (i < b.at) {
			required = append(required, e)
		} else {
			forbidden = append(forbidden, e)
		}
	}
	b.asked = b.parent.asked.deciding(required, forbidden)
	if !b.asked.size.IsFree {
		b.asked.size = stated.Sizing{IsExact: true, Count: len(b.best)}
	}
	s := l.solver.another(b.asked)
	err := s.run(s.findBest)
	b.best = s.set
	return err
}

// branches is a heap with the best on top, and in a tie one that is solved.
type branches[E comparable] struct {
	asked *reading[E]
	all   []*branch[E]
}

func (h *branches[E]) Len() int      { return len(h.all) }
func (h *branches[E]) Swap(i, j int) { h.all[i], h.all[j] = h.all[j], h.all[i] }
func (h *branches[E]) Push(b any)    { h.all = append(h.all, b.(*branch[E])) }

func (h *branches[E]) Less(i, j int) bool {
	a, b := h.all[i], h.all[j]
	order := h.asked.compareBy(h.asked.goals, a.best, b.best)
	return order > 0 || order == 0 && a.asked != nil && b.asked == nil
}

func (h *branches[E]) Pop() any {
	last := h.all[len(h.all)-1]
	h.all = h.all[:len(h.all)-1]
	return last
}
