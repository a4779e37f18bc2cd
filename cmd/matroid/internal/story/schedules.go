package story

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// This file tells the rules that give each row a slot.

// addSchedules gives each chosen row its slots.
func (t *Teller) addSchedules() {
	chosen := t.answer.Chosen
	for _, r := range t.facts.Rules {
		if r.Schedule == nil {
			continue
		}
		a, err := r.Schedule.Assign(chosen)
		if t.failed(err) {
			return
		}
		t.slots = append(t.slots, t.slotsAsLoads(a))
		t.addColumn(result.Column{Title: a.Noun, Values: lists.Pick(a.Names, a.Slots), IsCount: a.AreCounts})
	}
	t.story.Loads = append(t.story.Loads, t.slots...)
}

func (t *Teller) rowsAsLoads() *result.Loads {
	l := loadsOf(t.rowNoun, lists.Map(t.in.Rows, t.story.NameRow), 1)
	l.Class = func(row int) int32 { return int32(row) }
	for _, row := range t.answer.Chosen {
		l.Has[row] = 1
	}
	for _, row := range t.in.Options.Forbid {
		l.Most[row] = 0
	}
	l.IsWanted = t.answer.Result.Size == t.answer.Result.MaxSize
	return l
}

func (t *Teller) slotsAsLoads(a rule.Assignment) *result.Loads {
	l := loadsOf(a.Noun, a.Names, 1)
	l.Class = func(row int) int32 {
		if at, isChosen := slices.BinarySearch(t.answer.Chosen, row); isChosen {
			return a.Slots[at]
		}
		return -1
	}
	l.Offers = a.Offers
	for _, slot := range a.Slots {
		l.Has[slot] = 1
	}
	return l
}

// suggestSlot looks for a row that only a schedule keeps out.
func (t *Teller) suggestSlot(leftOut []int) {
	const mostTries = 5
	hasNoRoom := func(row int) bool {
		return slices.ContainsFunc(t.quotas, func(q *quota) bool { return !q.hasRoom(q.Class(row)) })
	}
	leftOut = slices.DeleteFunc(leftOut, hasNoRoom)
	q, err := t.facts.Question()
	for i, r := range t.facts.Rules {
		if r.Schedule == nil || t.failed(err) {
			continue
		}
		if t.hasBanOn(func(column int) bool { return slices.Contains(r.Columns(t.in.Table), column) }) {
			continue // the changed cell might be forbidden
		}
		others := plan.Question[int]{Ground: q.Ground, Rules: slices.Delete(slices.Clone(q.Rules), i, i+1)}
		at := slices.IndexFunc(leftOut[:min(mostTries, len(leftOut))], func(row int) bool {
			_, refusal := plan.Evaluate(others, lists.Sorted(append(slices.Clip(t.answer.Chosen), row)))
			return refusal == nil
		})
		if at >= 0 {
			t.hint("%s", r.Schedule.WordRemedy(t.story.NameRow(leftOut[at]), t.answer.Chosen))
		}
	}
}
