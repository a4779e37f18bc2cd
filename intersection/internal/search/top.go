package search

import (
	"errors"
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/work"
	"example.com/matroidkit/intersection/internal/model"
)

// part is the solutions that decide some elements in one way. Its best has been listed, and next is its second best.
type part struct {
	question   *model.Question
	best, next []int32
}

// RunnersUp lists the solutions after the best, by Hamacher and Queyranne's binary partition (1985). Once a part's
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
		var searched []part // worst first
		compare := func(a, b part) int { return q.Compare(q.Goals, a.next, b.next) }
		for waiting, last := []part{{question: whole, best: best}}, best; ; {
			// Nothing can beat a solution that is as good as the last, so beside one, the other parts go on waiting.
			for len(waiting) > 0 && (len(searched) == 0 || compare(searched[len(searched)-1], part{next: last}) < 0) {
				p := waiting[0]
				waiting = waiting[1:]
				switch err := p.findNext(meter); {
				case err == nil:
					at, _ := slices.BinarySearchFunc(searched, p, compare)
					searched = slices.Insert(searched, at, p)
				case !errors.Is(err, model.ErrNoSet):
					yield(nil, err)
					return
				}
			}
			if len(searched) == 0 {
				return
			}
			p := searched[len(searched)-1]
			searched, waiting, last = searched[:len(searched)-1], append(waiting, p.halves()...), p.next
			if !yield(last, nil) {
				return
			}
		}
	}
}

func (p *part) findNext(meter *work.Meter) error {
	others := *p.question
	others.Rules = append(slices.Clip(others.Rules), model.OtherThan(p.best, others.N, others.Size))
	found, err := Answer(&others, nil, meter)
	p.next = found.Set
	return err
}

func (p *part) halves() []part {
	with, without := p.best, p.next
	if len(lists.Without(with, without)) == 0 {
		with, without = without, with
	}
	e := lists.Without(with, without)[:1]
	return []part{
		{question: p.question.Deciding(e, nil), best: with}, {question: p.question.Deciding(nil, e), best: without},
	}
}
