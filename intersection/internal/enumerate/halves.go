package enumerate

import (
	"slices"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/internal/model"
)

// region is the solutions that decide some elements in one way. Its best has been listed, and next is its second best.
type region struct {
	question   *model.Question
	best, next []int32
}

// ByHalves lists the solutions after the best, by Hamacher and Queyranne's binary partition (1985). Once a region's
// second best has been listed, an element in which its two differ divides it, so that each half has one for its best.
//
// So it serves any method that can find a region's second best, or nil if it has none, and asks that at most twice for
// each solution.
func ByHalves(
	q *model.Question, best []int32, secondBest func(region *model.Question, best []int32) ([]int32, error),
) model.RunnersUp {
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
				var err error
				if r.next, err = secondBest(r.question, r.best); err != nil {
					yield(nil, err)
					return
				}
				if r.next != nil {
					at, _ := slices.BinarySearchFunc(searched, r, compare)
					searched = slices.Insert(searched, at, r)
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
