package result

import (
	"fmt"

	"example.com/matroidkit/cmd/matroid/internal/words"
)

func wordProven(r *Result, weights *Weights) string {
	proven := "the choice of " + words.Counted(r.Size, "row")
	if r.Weight != "" {
		proven += ", with a total of " + weights.Show(r.Weight) + ","
	}
	proven += " is optimal"
	if r.Goals != nil {
		proven += " by each goal in turn"
	}
	proven += r.Accuracy()
	if r.Status == Infeasible {
		proven += ", and is not complete"
	}
	if len(r.Short) > 0 {
		proven += ", and leaves " + words.Counted(len(r.Short), "value") + " short"
	}
	if r.Curve != nil {
		proven += ". So is each total of the curve, for its size"
	}
	if r.Always != nil {
		proven += ". The ties are as it says"
	}
	if r.Why != nil {
		proven += ". Each answer to --why is optimal too"
	}
	if len(r.Solutions) > 1 {
		proven += ". The other solutions are valid, distinct and in order"
		if len(r.Solutions) == r.Question.Top {
			proven += "; that none lies between them has no certificate"
		}
	}
	if len(r.Solutions) < r.Question.Top {
		proven += ". Listing the solutions again found no more"
	}
	return proven
}

// Accuracy qualifies the word "optimal", if the weights were read as floats.
func (r *Result) Accuracy() string {
	switch {
	case r.Tolerance == nil:
		return ""
	case *r.Tolerance == 0:
		return ", exact for the weights as 64-bit floats"
	}
	return fmt.Sprintf(", to within a tolerance of %.3g", *r.Tolerance)
}
