package rule

import (
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/transversal"
)

var assignableKind = kind{
	name: "assignable", form: "assignable(COL)", arguments: 1,
	meaning: "a slot each, from lists such as mon|tue",
	read:    readAssignable,
}

// slotLists is the [Schedule] of the rule.
type slotLists struct {
	lists [][]int32
	names []string
}

func readAssignable(r Rule, t *table.Table) (Stated, error) {
	column, err := t.Column(r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	s := &slotLists{}
	s.lists, s.names, err = t.Lists(column)
	build := func(rows []int) (Matroid, error) { return transversal.Slots(rows, s.of, nil) }
	return Stated{Schedule: s, build: build}, err
}

func (s *slotLists) of(row int) []int32 { return s.lists[row] }

func (s *slotLists) Assign(rows []int) (Assignment, error) {
	system, err := transversal.Slots(rows, s.of, nil)
	if err != nil {
		return Assignment{}, err
	}
	slots, err := system.Assign(rows)
	return Assignment{Noun: "slot", Names: s.names, Slots: slots, Offers: s.of}, err
}

func (s *slotLists) WordLimit(rows []int) string {
	var slots []int32
	for _, row := range rows {
		slots = append(slots, s.lists[row]...)
	}
	if slots == nil {
		return "can have no slot"
	}
	return "can only have " + words.Listed(lists.Pick(s.names, lists.Distinct(slots)), "slot")
}

func (*slotLists) WordRemedy(name string, _ []int) string { return "a new slot for " + name }
