package problem

import (
	"fmt"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// matrixNouns word the three columns of a table that was read from a matrix.
var matrixNouns = [3]string{"matrix row", "matrix column", "weight"}

// valueNoun words the values of a column for words.Counted: "airline value", or "value in column 3".
func valueNoun(t *table.Table, column int) string {
	title := words.Short(t.Title(column))
	switch {
	case t.Header == nil:
		return fmt.Sprintf("value in column %s/values in column %s", title, title)
	case strings.EqualFold(title, "color"):
		return "color"
	case t.IsMatrix:
		return matrixNouns[column]
	}
	title = strings.ReplaceAll(title, "/", "-") // a slash would be taken to start the plural
	// Without quotes, "2 to values" and "2 from values" would not read as names.
	if len(title) < 3 || strings.EqualFold(title, "from") {
		title = `"` + title + `"`
	}
	return title + " value"
}

// keyNoun is valueNoun for one column or several.
func keyNoun(t *table.Table, key []int) string {
	if len(key) == 1 {
		return valueNoun(t, key[0])
	}
	return strings.ReplaceAll(words.Short(t.KeyTitle(key)), "/", "-") + " value"
}

// amongOpenRows opens a sentence that holds only for the rows that the options leave open.
func amongOpenRows(in *result.Input, sentence string) string {
	switch {
	case len(in.Options.Require) > 0:
		return "Given the rows that are required or left out, " + sentence
	case len(in.Options.Forbid) > len(in.Spare):
		return "Without the rows that are left out, " + sentence
	}
	return strings.ToUpper(sentence[:1]) + sentence[1:]
}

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
