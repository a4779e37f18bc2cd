package search

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
)

// region is the solutions that decide some elements in one way. Its best has been listed, and next is its second best.
type region struct {
	question   *model.Question
	best, next []int32
}

// RunnersUp lists the solutions after the best, by Hamacher and Queyranne's binary partition (1985). Once a region's
// second best has been listed, an element in which its two differ divides it, so that each half has one for its best.
//
// So each solution takes at most two searches, and each of those has one more limit. Lawler's partition would take a
// search for every element, and a limit for every solution so far would make each search harder than the last.
func RunnersUp(q *model.Question, best []int32, meter *work.Meter) model.RunnersUp {
	return func(yield func([]int32, error) bool) {
		whole := q.Deciding(nil, nil)
		if whole.Size.IsLargest() {
			whole.Size = model.Exactly(len(best))
		}
		var searched []region // worst first
		compare := func(a, b region) int { return q.Compare(q.Goals, a.next, b.next) }
		for waiting, last := []region{{question: whole, best: best}}, best; ; {
			// Nothing can beat a solution that is as good as the last, so beside one, the other regions go on waiting.
			for len(waiting) > 0 && (len(searched) == 0 || compare(searched[len(searched)-1], region{next: last}) < 0) {
				r := waiting[0]
				waiting = waiting[1:]
				switch err := r.findNext(meter); {
				case err == nil:
					at, _ := slices.BinarySearchFunc(searched, r, compare)
					searched = slices.Insert(searched, at, r)
				case !errors.Is(err, model.ErrNoSet):
					yield(nil, err)
					return
				}
			}
			if len(searched) == 0 {
				return
			}
			r := searched[len(searched)-1]
			searched, waiting, last = searched[:len(searched)-1], append(waiting, r.halves()...), r.next
			if !yield(last, nil) {
				return
			}
		}
	}
}

func (r *region) findNext(meter *work.Meter) error {
	others := *r.question
	others.Rules = append(slices.Clip(others.Rules), model.OtherThan(r.best, others.N, others.Size))
	found, err := Answer(&others, nil, meter)
	r.next = found.Set
	return err
}

func (r *region) halves() []region {
	with, without := r.best, r.next
	if len(lists.Without(with, without)) == 0 {
		with, without = without, with
	}
	e := lists.Without(with, without)[:1]
	return []region{
		{question: r.question.Deciding(e, nil), best: with}, {question: r.question.Deciding(nil, e), best: without},
	}
}
