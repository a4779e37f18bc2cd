package rule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/transversal"
)

var deadlineKind = kind{
	name: "deadline", form: "deadline(COL)", arguments: 1,
	meaning: "one per time step 1, 2, ..., each by its deadline",
	read:    readDeadline,
}

// deadlines is the [Schedule] of the rule. It has one for each row.
type deadlines []int

func readDeadline(r Rule, t *table.Table) (Stated, error) {
	column, err := t.Column(r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	due, err := t.Counts(column)
	dueOf := func(row int) int { return due[row] }
	build := func(rows []int) (Matroid, error) { return transversal.Deadlines(rows, dueOf) }
	return Stated{Schedule: deadlines(due), build: build}, err
}

// Assign does the rows in the order of their deadlines, which works if any order does.
func (due deadlines) Assign(rows []int) (Assignment, error) {
	order := lists.Range[int](len(rows))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(due[rows[i]], due[rows[j]]) })
	a := Assignment{Noun: "step", Slots: make([]int32, len(rows)), AreCounts: true}
	for step, i := range order {
		a.Slots[i], a.Names = int32(step), append(a.Names, strconv.Itoa(step+1))
	}
	a.Offers = func(row int) []int32 { return lists.Range[int32](min(due[row], len(rows))) }
	return a, nil
}

func (due deadlines) WordLimit(rows []int) string {
	return fmt.Sprintf("must be done by step %d, one at a time", slices.Max(lists.Pick(due, rows)))
}

// WordRemedy finds the last step by which every step is taken. A row that is due after it always fits.
func (due deadlines) WordRemedy(name string, chosen []int) string {
	full := 0
	for before, deadline := range lists.Sorted(lists.Pick(due, chosen)) {
		if deadline == before+1 {
			full = deadline
		}
	}
	return fmt.Sprintf("a deadline of %d for %s", full+1, name)
}
