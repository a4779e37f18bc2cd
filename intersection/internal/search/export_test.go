package search_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// written is a program as it reads back from its MPS.
type written struct {
	maximizes bool
	columns   []string
	senses    map[string]string
	entries   map[string]map[string]float64 // by row and column; the column "" is the bound
	low, high map[string]float64
}

func readMPS(text string) *written {
	p := &written{senses: map[string]string{}, entries: map[string]map[string]float64{}}
	p.low, p.high = map[string]float64{}, map[string]float64{}
	section := ""
	for line := range strings.Lines(text) {
		f := strings.Fields(line)
		last, _ := strconv.ParseFloat(f[len(f)-1], 64)
		switch {
		case line[0] != ' ':
			section = f[0]
		case section == "OBJSENSE":
			p.maximizes = f[0] == "MAX"
		case section == "ROWS":
			p.senses[f[1]], p.entries[f[1]] = f[0], map[string]float64{}
		case section == "COLUMNS" && f[1] != "'MARKER'":
			p.entries[f[1]][f[0]], p.columns = last, slices.Compact(append(p.columns, f[0]))
		case section == "RHS":
			p.entries[f[1]][""] = last
		case section == "BOUNDS":
			map[string]map[string]float64{"LO": p.low, "UP": p.high}[f[0]][f[2]] = last
		}
	}
	return p
}

// objective fails unless some columns at 1 meet every row and bound.
func (p *written) objective(ones []int) (_ float64, ok bool) {
	total := func(row string) (sum float64) {
		for _, j := range ones {
			sum += p.entries[row][p.columns[j]]
		}
		return sum
	}
	for j, name := range p.columns {
		if x := float64(lists.Count(ones, func(one int) bool { return one == j })); x < p.low[name] || x > p.high[name] {
			return 0, false
		}
	}
	for row, sense := range p.senses {
		excess := total(row) - p.entries[row][""]
		if sense != "N" && (excess > 0 && sense != "G" || excess < 0 && sense != "L") {
			return 0, false
		}
	}
	if p.maximizes {
		return total("goal"), true
	}
	return -total("goal"), true
}

// TestAWrittenProgramHasTheSameBestSolutions tries every value of its variables.
func TestAWrittenProgramHasTheSameBestSolutions(t *testing.T) {
	t.Parallel()
	compared, refused := 0, 0
	for seed := range seeds(1600) {
		in := draw(seed, 5)
		in.Goals, in.scores = in.Goals[:min(1, len(in.Goals))], in.scores[:min(1, len(in.Goals))]
		var text strings.Builder
		if err := plan.WriteMPS(&text, in.question, plan.ProgramNames[int]{}); err != nil {
			if refused++; !errors.Is(err, matroid.ErrArgument) || text.Len() > 0 {
				t.Fatalf("%s: %v, after %q", in.label, err, &text)
			}
			continue
		}
		// Floats would not add up exactly here, and the worst element's variable is no 0 or 1.
		p := readMPS(text.String())
		if len(p.columns) > 11 || inexact.MatchString(text.String()) || slices.Contains(p.columns, "worst") {
			continue
		}
		var best []int
		highest := math.Inf(-1)
		for _, ones := range sample.AllSubsets(len(p.columns)) {
			if value, ok := p.objective(ones); ok && value > highest {
				best, highest = append([]int{}, slices.DeleteFunc(slices.Clone(ones), func(j int) bool { return j >= 5 })...), value
			}
		}
		compared++
		all := in.solutions()
		if (best != nil) != (len(all) > 0) || best != nil && (!in.allows(best) || in.compareGoals(best, all[0]) != 0) {
			t.Fatalf("%s: its best is %v, and the solutions are %v\n%s", in.label, best, all, &text)
		}
	}
	if compared == 0 || refused == 0 {
		t.Errorf("%d programs were compared, and %d questions refused", compared, refused)
	}
}

var inexact = regexp.MustCompile(`\d\.\d|\de[-+]|\d{15}`)
