package result

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// Facts are what a result is checked against. All of them come from the file and the question,
// or have been checked themselves.
type Facts struct {
	Input    *Input
	Question plan.Question[int]
	// Reduction has the CompleteSize that the subcommand goes by.
	Reduction adapters.Reduction
	Extras    Extras
	// These word why a question is infeasible. Rows count from 0, and matroid 0 stands for a row that is forbidden too.
	WordConflict   func(matroid int, circuit []int) string
	WordShortfall  func(largest int) string
	WordIncomplete func(size, largest int) string
	// Plan is nil for two matroids and at most the objective.
	Plan *PlanFacts
	// Short returns what some rows leave short of --fill, or nil without that flag.
	Short func(rows []int) []Short
}

// Extras are the facts that only some subcommands have. The zero value allows no groups, count,
// parts, loops or unreached vertices.
type Extras struct {
	// CheckGroup, if not nil, says that the rows are divided into at most MostGroups groups. It
	// returns what is wrong with one, in words that follow "group 2".
	CheckGroup func(rows []int) error
	MostGroups int
	Count      *int
	HasParts   bool
	Loops      []int
	Unreached  []string
}

// CheckStatus returns an error if the result does not even claim to have a proof.
func (r *Result) CheckStatus() error {
	if r.Status != Optimal && r.Status != Infeasible {
		return fmt.Errorf("its status is %q, so it has no proof", r.Status)
	}
	return nil
}

// Reason words an error of [Check], for a sentence that already says that the result fails.
func Reason(err error) string {
	return strings.ReplaceAll(err.Error(), intersection.ErrRejected.Error()+": ", "")
}

// checker checks every claim of a result. Only the count of --top is ever searched for.
type checker struct {
	Facts
	claim *Result
}

// Check returns what a result proves, or why it proves nothing. Its status must have been checked.
func Check(claim *Result, facts Facts) (proven string, err error) {
	c := &checker{facts, claim}
	kind := c.outcome()
	if err := c.checkBelonging(kind); err != nil {
		return "", err
	}
	if kind == conflicting {
		return "the required rows conflict", c.checkConflict()
	}
	if kind == short {
		return "there is no solution, for the reason that it gives", c.checkShortage()
	}
	if kind == refuted {
		return c.Plan.NoSolution, c.checkRefutation()
	}
	rows, err := c.checkSolution(claim.Rows, claim.Weight)
	if err != nil {
		return "", err
	}
	if claim.Size != len(rows) || claim.Complete != (claim.Size == c.Reduction.CompleteSize) {
		return "", errors.New(`"size" or "complete" does not fit its rows`)
	}
	if err := c.checkReason(kind); err != nil {
		return "", err
	}
	if err := cmp.Or(c.checkProof(kind, rows), c.checkGroups(kind), c.checkAsides(), c.checkBudgets(rows)); err != nil {
		return "", err
	}
	var unfilled []Short
	if claim.Status == Optimal {
		unfilled = facts.Short(rows)
	}
	if !reflect.DeepEqual(claim.Short, unfilled) {
		return "", errors.New(`its "short" is not what its rows leave short of --fill`)
	}
	if kind != solved {
		return "the demand cannot be met", nil
	}
	if err := c.checkTop(); err != nil {
		return "", err
	}
	return wordProven(claim, &c.Input.Weights), nil
}

// withCover returns rows and the claimed cover, as the library's verifiers take them.
func (c *checker) withCover(rows []int) intersection.Result[int] {
	cover := FromZero(c.claim.Certificate.Cover)
	if c.claim.Certificate.Plan != nil {
		cover = c.claim.Certificate.Plan.Answer.Cover
	}
	return intersection.Result[int]{Set: rows, Optimal: true, MaxSize: c.claim.MaxSize, Cover: cover}
}

func (c *checker) checkLargest(rows []int) error {
	return intersection.Verify(c.Reduction.M1, c.Reduction.M2, c.withCover(rows), c.Input.Options)
}

func (c *checker) areRowNumbers(numbers []int) bool {
	return !slices.ContainsFunc(numbers, func(number int) bool { return number < 1 || number > len(c.Input.Rows) })
}

// independent leaves a problem without matroids to the check of its plan.
func (c *checker) independent(rows []int) bool {
	return c.Reduction.M1 == nil || c.Reduction.M1.Independent(rows) && c.Reduction.M2.Independent(rows)
}

// checkSolution checks that numbers are a solution with the weight, and returns its rows from 0.
func (c *checker) checkSolution(numbers []int, weight json.Number) ([]int, error) {
	rows := FromZero(numbers)
	has := func(row int) bool { return lists.SortedHas(rows, row) }
	lacks := func(row int) bool { return !has(row) }
	switch {
	case !c.areRowNumbers(numbers) || !slices.Equal(rows, lists.Distinct(rows)):
		return nil, fmt.Errorf("its rows are not ascending numbers from 1 to %d", len(c.Input.Rows))
	case slices.ContainsFunc(c.Input.Options.Forbid, has) || slices.ContainsFunc(c.Input.Options.Require, lacks):
		return nil, errors.New("its rows ignore --require or --forbid")
	case !c.independent(rows):
		return nil, errors.New("its rows cannot be chosen together")
	case !c.Input.Weights.same(weight, c.Input.Total(rows)):
		return nil, fmt.Errorf("its rows weigh %s, not %.40s", c.Input.Total(rows), weight)
	}
	return rows, nil
}

func (c *checker) checkGroups(kind outcome) error {
	groups := c.claim.Groups
	if c.Extras.CheckGroup == nil || kind == notSpanning && len(groups) == 0 {
		return nil
	}
	divide := slices.Equal(lists.Sorted(slices.Concat(groups...)), c.claim.Rows)
	if kind == notSpanning || len(groups) > c.Extras.MostGroups || !divide {
		return errors.New("its groups are too many, or do not divide its rows")
	}
	for i, group := range groups {
		if err := c.Extras.CheckGroup(FromZero(group)); err != nil {
			return fmt.Errorf("group %d %w", i+1, err)
		}
	}
	return nil
}

// checkAsides checks the lists of loops and of vertices out of reach.
func (c *checker) checkAsides() error {
	sameLoops := slices.Equal(FromOne(c.Extras.Loops), c.claim.Loops)
	sameUnreached := slices.Equal(lists.Sorted(c.Extras.Unreached), lists.Sorted(c.claim.Unreached))
	if !sameLoops || !sameUnreached {
		return errors.New(`its "loops" or "unreached" are not those of the file`)
	}
	return nil
}

// checkReason checks the status, and the words that go with it.
func (c *checker) checkReason(kind outcome) error {
	r, reason := c.claim, ""
	if kind != solved {
		reason = c.WordShortfall(r.MaxSize)
	} else if c.Input.Question.Complete && !r.Complete {
		reason = c.WordIncomplete(r.Size, r.MaxSize)
	}
	switch {
	case (r.Status == Infeasible) != (reason != ""):
		return fmt.Errorf("its status is %s, which its own figures contradict", r.Status)
	case r.Reason != reason:
		return errWrongReason
	}
	return nil
}

var errWrongReason = errors.New("its reason is not the one that its certificate shows")

// checkConflict accepts required rows that are dependent, or one that is forbidden too.
func (c *checker) checkConflict() error {
	r, options := c.claim, c.Input.Options
	circuit := FromZero(r.Certificate.Circuit)
	isSet := len(circuit) > 0 && len(lists.Distinct(circuit)) == len(circuit)
	notRequired := func(row int) bool { return !lists.SortedHas(options.Require, row) }
	if r.claimsSolution() || !isSet || slices.ContainsFunc(circuit, notRequired) {
		return errors.New("its circuit does not consist of required rows, or it also claims a solution")
	}
	var reasons []string
	for matroid, refuses := range []bool{
		len(circuit) == 1 && slices.Contains(options.Forbid, circuit[0]),
		!c.Reduction.M1.Independent(circuit), !c.Reduction.M2.Independent(circuit),
	} {
		if refuses {
			reasons = append(reasons, c.WordConflict(matroid, circuit))
		}
	}
	switch {
	case reasons == nil:
		return errors.New("the rows of its circuit do not conflict")
	case !slices.Contains(reasons, r.Reason):
		return errWrongReason
	}
	return nil
}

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
