package rule

import (
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/transversal"
)

var assignableKind = kind{
	name: "assignable", form: "assignable(COL)", arguments: 1,
	meaning: "a slot each, from lists such as mon|tue",
	read:    readAssignable,
}

func readAssignable(r Rule, t *table.Table) (Stated, error) {
	column, err := t.Column(r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	slots, _, err := t.Lists(column)
	if err != nil {
		return Stated{}, err
	}
	slotsOf := func(row int) []int32 { return slots[row] }
	return Stated{build: func(rows []int) (Matroid, error) { return transversal.Slots(rows, slotsOf, nil) }}, nil
}
