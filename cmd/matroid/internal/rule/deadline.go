package rule

import (
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/transversal"
)

var deadlineKind = kind{
	name: "deadline", form: "deadline(COL)", arguments: 1,
	meaning: "one per time step 1, 2, ..., each by its deadline",
	read:    readDeadline,
}

func readDeadline(r Rule, t *table.Table) (Stated, error) {
	column, err := t.Column(r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	due, err := t.Counts(column)
	dueOf := func(row int) int { return due[row] }
	return Stated{build: func(rows []int) (Matroid, error) { return transversal.Deadlines(rows, dueOf) }}, err
}
