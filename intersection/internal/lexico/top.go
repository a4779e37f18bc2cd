package lexico

import (
	"encoding/binary"
	"errors"
	"slices"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/minheap"
	"example.com/matroidkit/internal/wide"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/enumerate"
	"example.com/matroidkit/intersection/internal/lexico/slack"
	"example.com/matroidkit/intersection/internal/model"
	"example.com/matroidkit/intersection/internal/weighted"
	"example.com/matroidkit/intersection/internal/weighted/face"
)

// runnersUp lists the solutions that follow the best.
func runnersUp(q *model.Question, best []int32, meter *work.Meter) model.RunnersUp {
	return func(yield func([]int32, error) bool) {
		l := &listing{q: q.Deciding(nil, nil), meter: meter, best: best, yield: yield}
		l.seen = map[string]bool{l.nameOf(best): true}
		if err := l.list(); err != nil {
			yield(nil, err)
		}
	}
}

// listing yields the solutions after the best.
type listing struct {
	q     *model.Question
	meter *work.Meter
	best  []int32
	yield func([]int32, error) bool
	seen  map[string]bool // the solutions that could come up again
	ended bool            // by the caller
}

// nameOf has one bit for each element.
func (l *listing) nameOf(set []int32) string {
	name, _ := binary.Append(nil, binary.LittleEndian, []uint64(bitset.New(l.q.N, set...)))
	return string(name)
}

func (l *listing) offer(set []int32, remember bool) {
	name := l.nameOf(set)
	if l.seen[name] {
		return
	}
	if remember {
		l.seen[name] = true
	}
	l.ended = !l.yield(set, nil)
}

// windowGrowth multiplies how far the counts of the runners-up may be from those of the best.
const windowGrowth = 16

// list goes by the steps of the best solution. The step of a worst element holds only for its own value, so
// that order is right only while the goals up to the last such one tie.
func (l *listing) list() error {
	q, best := l.q, l.best
	var steps []model.Step
	var tied []model.Goal
	for i, g := range q.Goals {
		steps = slices.AppendSeq(steps, g.Steps(best))
		if _, isWorst := g.(model.Worst); isWorst {
			tied = q.Goals[:i+1]
		}
	}
	isCut, isWhole := false, false
	var err error
	// The k-th best solution is fewer than k cycles from the best, and a cycle moves each count by at most one. So the
	// first few lie in a window, which needs few slack and spare elements.
	for width := 1; err == nil && !isWhole && !isCut && !l.ended; width *= windowGrowth {
		s, listed := &solver{q: q, meter: l.meter}, 0
		err = s.run(func() (err error) {
			if s.face, isWhole, err = around(q, best, width, steps, l.meter); err != nil {
				return err
			}
			return s.face.List(steps, func(set []int32) bool {
				if isCut = q.Compare(tied, set, best) != 0; !isCut {
					l.offer(set, tied != nil || !isWhole)
				}
				listed++
				return !isCut && !l.ended && (isWhole || listed <= width)
			})
		})
		isWhole = isWhole || listed <= width
	}
	if err != nil || !isCut {
		return err
	}
	return l.listBySolving()
}

// branch is the solutions that agree with another on its first so many open elements, and differ on the next.
type branch struct {
	parent *branch
	at     int
	// Until it is solved, best is that of the parent, which bounds its own.
	best  []int32
	asked *model.Question
	order []int32 // its open elements, members of best first
}

// listBySolving is Lawler's method: without its best, a branch falls into one for each element on which a
// solution can first differ from that. A branch is solved only once its bound is the best.
func (l *listing) listBySolving() error {
	q := l.q
	queue := minheap.Of[*branch]{Items: []*branch{{best: l.best, asked: q}}, Less: func(a, b *branch) bool {
		order := q.Compare(q.Goals, a.best, b.best)
		return order > 0 || order == 0 && a.asked != nil && b.asked == nil // in a tie, one that is solved
	}}
	for len(queue.Items) > 0 && !l.ended {
		b := queue.Pop()
		if b.asked == nil {
			err := l.solve(b)
			if err == nil {
				queue.Push(b)
			} else if !errors.Is(err, model.ErrInfeasible) {
				return err
			}
			continue
		}
		l.offer(b.best, false)
		b.order = lists.Without(b.best, b.asked.Required.Members())
		if q.Size.IsFree { // else a solution that has all the members is the same one
			b.order = append(b.order, lists.Without(b.asked.Open(), b.best)...)
		}
		for at := range b.order {
			queue.Push(&branch{parent: b, at: at, best: b.best})
		}
	}
	return nil
}

func (l *listing) solve(b *branch) error {
	var required, forbidden []int32
	isMember := bitset.New(l.q.N, b.best...)
	for i, e := range b.parent.order[:b.at+1] {
		if isMember.Has(e) == (i < b.at) {
			required = append(required, e)
		} else {
			forbidden = append(forbidden, e)
		}
	}
	b.asked = b.parent.asked.Deciding(required, forbidden)
	if !b.asked.Size.IsFree {
		b.asked.Size = model.Exactly(len(b.best))
	}
	s := &solver{q: b.asked, meter: l.meter}
	err := s.run(s.findBest)
	b.best = s.answer.Set
	return err
}

// around returns the face of the solutions whose size, and whose loads on any side that needs slack elements, are
// within a width of those of a solution. It reports whether that is all of them.
func around(
	q *model.Question, set []int32, width int, steps []model.Step, meter *work.Meter,
) (_ *Face, isWhole bool, _ error) {
	sides, isWhole := q.Division.Sides, true
	for i, side := range sides {
		if side.HasLeast() || slices.ContainsFunc(steps, func(s model.Step) bool { return s.Even[i] != nil }) {
			var isAll bool
			sides[i].Tree, isAll = side.Tree.Around(set, width)
			isWhole = isWhole && isAll
		}
	}
	f := New(sides, q.N, q.Required.Members(), q.Open(), meter)
	if _, err := f.layOut(wide.List{}); err != nil {
		return f, isWhole, err
	}
	isMember := bitset.New(q.N, set...)
	f.set = slices.DeleteFunc(lists.Range[int32](len(f.open)), func(e int32) bool { return !isMember.Has(f.open[e]) })
	if !q.Size.IsFree {
		return f, isWhole, nil
	}
	fewer, more := min(width, len(f.set)), min(width, len(f.open)-len(f.set))
	f.spare = fewer + more
	f.set = append(f.set, lists.Range[int32](f.len())[len(f.open):][:more]...)
	return f, isWhole && f.spare == len(f.open), f.takeMinors()
}

// List visits the solutions of a face that has not been narrowed, best first by the steps in their order,
// until visit returns false.
//
// A runner-up may lose on any step, so faces are of no help. It gives each element one integer, of any
// length, with a field for each step that no total of the later ones overflows.
func (f *Face) List(steps []model.Step, visit func(set []int32) bool) error {
	var even [2]bitset.Set
	for _, s := range steps {
		for i, nodes := range s.Even {
			if nodes != nil {
				even[i] = bitset.New(int(f.sides[i].Tree.Nodes()), slices.Concat(even[i].Members(), nodes.Members())...)
			}
		}
	}
	if len(f.open) == 0 || len(f.set) == 0 {
		visit(f.Set())
		return nil
	}
	slacked, err := slack.New(f.sides, f.len(), len(f.set), even)
	if err != nil {
		return err
	}
	gains := wide.NewList(slacked.Len(), 0)
	for _, s := range steps {
		f.meter.CheckOrAbort()
		field := slacked.Gains(f.gainsOf(s), s.Even)
		gains = gains.Lsh(face.Reach(field.BitLen(), 2*slacked.Size)).Add(field)
	}
	sides := model.HoldBoth(slacked.Matroids, f.meter)
	best, err := weighted.Problem{Sides: sides, Gains: gains, Sizes: weighted.OneSize}.Improve(slacked.Extend(f.set))
	if err != nil {
		return err
	}
	set, found := best.Set, true
	list := enumerate.After(sides, gains, set, best.Shares, false)
	list.TellApartBy(int32(len(f.open)), f.spare > 0)
	for found && visit(f.solution(set)) {
		set, found, err = list.Next()
	}
	return err
}
