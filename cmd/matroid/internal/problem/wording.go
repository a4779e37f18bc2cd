package problem

import (
	"fmt"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// A result's reason is saved and verified, so these words, and those that they call on, must not change.

func wordConflict(command Command, matroid int, circuit []int) string {
	const rowsShown = 12
	rows := result.FromOne(circuit)
	if matroid == 0 {
		return fmt.Sprintf("row %d is both required and left out", rows[0])
	}
	return fmt.Sprintf("the required rows conflict: the set of %s (%s) %s",
		words.Counted(len(rows), "row"), words.Some(rows, rowsShown), command.wordConflict(matroid))
}

func wordIncomplete(size, largest int) string {
	if size < largest {
		return fmt.Sprintf("the answer at this --size has %s, and is not complete", words.Counted(size, "row"))
	}
	return "no solution is complete"
}

func wordNoSolution(q *result.Question) string {
	if size := q.ExactSize(); size >= 0 {
		return fmt.Sprintf("no choice of %s meets all the rules", words.Counted(size, "row"))
	}
	return "no choice of rows meets all the rules"
}
