// Package result is the saved format of an answer, which docs/certificates.md describes, and the
// checks that a saved one must pass.
package result

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"reflect"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// Format is the version of the JSON.
const Format = 1

// Status says how a solve ended.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Stopped    Status = "stopped"
)

// Result is the JSON document. Its rows count from 1.
type Result struct {
	Format      int               `json:"format"`
	Reading     table.Reading     `json:"reading,omitempty"`
	Status      Status            `json:"status"`
	Reason      string            `json:"reason,omitempty"`
	Size        int               `json:"size"`
	Weight      json.Number       `json:"weight,omitempty"`
	Goals       []json.RawMessage `json:"goals,omitzero"`
	Tolerance   *float64          `json:"tolerance,omitempty"`
	Bound       json.Number       `json:"bound,omitempty"`
	Gap         *float64          `json:"gap,omitempty"`
	MaxSize     int               `json:"max_size"`
	Complete    bool              `json:"complete"`
	Rows        []int             `json:"rows"`
	Groups      [][]int           `json:"groups,omitzero"`
	Budgets     []Spending        `json:"budgets,omitempty"`
	Curve       []*json.Number    `json:"curve,omitempty"`
	Solutions   []Solution        `json:"solutions,omitzero"`
	Always      []int             `json:"always,omitzero"`
	Sometimes   []int             `json:"sometimes,omitzero"`
	Why         []Change          `json:"why,omitzero"`
	Short       []Short           `json:"short,omitzero"`
	Shortage    *Shortage         `json:"shortage,omitempty"`
	Unreached   []string          `json:"unreached,omitempty"`
	Loops       []int             `json:"loops,omitempty"`
	Question    Question          `json:"question"`
	Input       Fingerprint       `json:"input"`
	Certificate Certificate       `json:"certificate"`
	Stats       Stats             `json:"stats"`
}

// HasNoRows reports whether the result stands for no set at all, not even the empty one.
func (r *Result) HasNoRows() bool {
	return r.Certificate.Circuit != nil || r.Shortage != nil || r.Certificate.Refutation != nil ||
		r.Status == Stopped && r.Reason != ""
}

// claimsSolution reports whether any field speaks of one.
func (r *Result) claimsSolution() bool {
	return r.Status != Infeasible || len(r.Rows) > 0 || r.Size != 0 || r.MaxSize != 0 || r.Complete
}

// Solution is one of those that --top lists.
type Solution struct {
	Weight json.Number       `json:"weight,omitempty"`
	Goals  []json.RawMessage `json:"goals,omitzero"`
	Rows   []int             `json:"rows"`
}

// Fingerprint ties a result to the data that it was made from.
type Fingerprint struct {
	Rows   int    `json:"rows"`
	SHA256 string `json:"sha256"`
}

// FingerprintOf reads every cell of a table.
func FingerprintOf(t *table.Table) Fingerprint { return Fingerprint{t.Rows(), t.Fingerprint()} }

// Certificate is the proof of a result.
type Certificate struct {
	Cover     []int           `json:"cover,omitzero"`
	Split     []matroid.Price `json:"split,omitzero"`
	LongSplit []*big.Int      `json:"long_split,omitempty"`
	Rounding  *Rounding       `json:"rounding,omitempty"`
	Steps     []Step          `json:"steps,omitempty"`
	Swapped   bool            `json:"swapped,omitempty"`
	Circuit   []int           `json:"circuit,omitempty"`
	// Count is the number of forests that pack used. For max and cover, Parts shows it is best.
	Count *int       `json:"count,omitempty"`
	Parts [][]string `json:"parts,omitempty"`
	// Plan takes the place of Cover, Split and Circuit, for all but two matroids and one total.
	Plan *PlanProof `json:"plan,omitempty"`
	// Search does so if a search has found the answer, and Refutation if that or the blossom method shows there is none.
	Search     *plan.SearchProof `json:"search,omitempty"`
	Refutation *Refutation       `json:"refutation,omitempty"`
	// WhySearch goes with Search, and has one for each why.
	WhySearch []*plan.SearchProof `json:"why_search,omitempty"`
}

// Step leads from one size of a curve to the next.
type Step = intersection.Step[int]

// Rounding is the solver's own Bound and Tolerance, for weights that were read as floats.
type Rounding struct {
	Bound     float64 `json:"bound"`
	Tolerance float64 `json:"tolerance"`
}

// Stats count the work done.
type Stats struct {
	SolveSeconds float64 `json:"solve_seconds"`
	ReadSeconds  float64 `json:"read_seconds"`
	Phases       int     `json:"phases"`
	OracleCalls  int64   `json:"oracle_calls"`
	Paths        int64   `json:"paths"`
	Bids         int64   `json:"bids"`
	Nodes        int64   `json:"nodes,omitempty"`
	Method       string  `json:"method,omitempty"`
}

// StatsOf takes over the library's counts.
func StatsOf(found plan.Result[int]) Stats {
	s := found.Stats
	return Stats{
		Phases: s.Phases, OracleCalls: s.OracleCalls, Paths: s.Paths, Bids: s.Bids,
		Nodes: found.Standing.Nodes, Method: s.Method,
	}
}

// Read reads a saved result. The name is for messages. A field that no result has, or one that is
// repeated or missing, is an error that wraps [ErrStray].
func Read(name string, r io.Reader) (*Result, error) {
	text, err := table.Text(name, r)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, fmt.Errorf("%s is empty; solve again, and save the result with --format json", name)
	}
	saved := &Result{}
	switch err := json.Unmarshal(text, saved); {
	case saved.Format > Format || err == nil && saved.Format != Format:
		// A later format may not even parse, and its number is then the better message.
		return nil, fmt.Errorf("%s has the format %d, and this version reads format %d", name, saved.Format, Format)
	case err != nil:
		return nil, fmt.Errorf("%s is not a result: %w; solve again with --format json", name, Malformed(err))
	case saved.Reading != 0 && (saved.Reading < table.Reading2 || saved.Reading > table.LatestReading):
		return nil, fmt.Errorf("%s states the reading %d, and this version has %d",
			name, saved.Reading, table.LatestReading)
	}
	saved.Question.Input.Reading = max(saved.Reading, table.Reading1)
	return saved, checkFields(withoutNumberLists(text), reflect.TypeFor[Result]())
}

// FromOne turns rows that count from 0, as in the library, into the numbers that people read.
func FromOne(rows []int) []int { return lists.Map(rows, func(row int) int { return row + 1 }) }

// FromZero undoes [FromOne].
func FromZero(numbers []int) []int {
	return lists.Map(numbers, func(number int) int { return number - 1 })
}

// Renumber applies [FromOne] or [FromZero] to the rows of steps.
func Renumber(steps []Step, renumber func([]int) []int) []Step {
	return lists.Map(steps, func(s Step) Step {
		s.Flipped, s.Toggled, s.Moved = renumber(s.Flipped), renumber(s.Toggled), renumber(s.Moved)
		return s
	})
}
