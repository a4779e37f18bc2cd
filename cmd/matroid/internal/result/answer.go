package result

import (
	"encoding/json"

	"example.com/matroidkit/adapters"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
)

// Input is a question and its table, with the columns read that every subcommand shares. Its rows
// count from 0.
type Input struct {
	Question *Question
	Table    *table.Table
	Rows     []int            // all of them
	Options  adapters.Options // the required rows, in ascending order, and the forbidden ones
	Weights  Weights          // if the question has an objective
	Goals    []Goal           // the objective, and then each --goal
	Budgets  []Budget
	Why      []int // the rows of --why
	// Spare lists the rows that are forbidden only because another row stands for the same edge.
	Spare []int
	Bans  []Ban
}

// Ban is a condition of --forbid, with the rows that meet it.
type Ban struct {
	Column     int
	IsEquality bool
	Rows       []int
}

// Counted returns the columns that the goals and the budgets count by.
func (in *Input) Counted() (columns []*Weights) {
	for _, g := range in.Goals {
		if g.Weights != nil {
			columns = append(columns, g.Weights)
		}
	}
	for _, b := range in.Budgets {
		columns = append(columns, b.Weights)
	}
	return columns
}

// RowsWithout lists all rows but some, in ascending order.
func (in *Input) RowsWithout(some []int) []int {
	return lists.Pick(in.Rows, bitset.FromInts(len(in.Rows), some).Others(len(in.Rows)))
}

// IsBetter reports whether one row has a better weight than another.
func (in *Input) IsBetter(row, other int) bool {
	if in.Question.Maximizes() {
		row, other = other, row
	}
	if in.Weights.AreFloats() {
		return in.Weights.Floats[row] < in.Weights.Floats[other]
	}
	return in.Question.HasObjective() && in.Weights.Exact[row] < in.Weights.Exact[other]
}

// Total returns the weight of rows, or nothing if the question has no objective.
func (in *Input) Total(rows []int) json.Number {
	if !in.Question.HasObjective() {
		return ""
	}
	return in.Weights.NewTally(rows).Number()
}

// FollowCurve visits the total of each size, and returns the last set.
func (in *Input) FollowCurve(steps []Step, visit func(*Tally)) []int {
	tally := in.Weights.NewTally(in.Options.Require)
	held := bitset.FromInts(len(in.Rows), in.Options.Require)
	visit(tally)
	for _, s := range steps {
		for _, row := range s.Flipped {
			held.Toggle(int32(row))
			if held.Has(int32(row)) {
				tally.Add(row)
			} else {
				tally.Remove(row)
			}
		}
		visit(tally)
	}
	return lists.Pick(in.Rows, held.Members())
}

// Answer is a result, with what the reports need besides. Outside Result, rows count from 0.
type Answer struct {
	Result Result
	Input  *Input
	Chosen []int
	// CommandLine restates the question.
	CommandLine string
	Story       Story
	Picture     Picture
	Why         Explanation
	// Gap words how near a stopped solve has come.
	Gap string
	// Unused counts the vertices that the file declares, but that no row names.
	Unused int
}

// IsSearched reports whether it has taken a search.
func (a *Answer) IsSearched() bool { return a.Result.Stats.Method == intersection.BranchAndBound }

// HasTwoSides reports whether the rules come down to two.
func (a *Answer) HasTwoSides() bool {
	return !a.IsSearched() && a.Result.Stats.Method != intersection.Blossom
}

// HasRemarks reports whether a demand is not met, which a person must hear of whatever the format.
func (a *Answer) HasRemarks() bool { return a.Result.Status != Optimal || len(a.Result.Short) > 0 }

// Picture says how to draw the rows.
type Picture struct {
	Graph    *table.Graph // nil if the rows are not edges
	Directed bool
	Colors   *table.Classes // may be nil
	Roots    []int32        // the vertices at which directed trees start
	// Places, if not nil, has the position of each vertex, with north along the imaginary axis.
	Places []complex128
}

// Explanation is an adapter's explanation, in the names of the user's file.
type Explanation struct {
	Conflict []int   // required rows that cannot be chosen together
	Groups   [][]int // the rows of each tree or forest

	// These go into the result.
	Unreached []string
	Loops     []int
	Count     *int
	Parts     [][]string
}
