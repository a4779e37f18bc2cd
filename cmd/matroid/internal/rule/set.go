package rule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// Set is rules with their columns read.
type Set struct {
	Rules []Stated
	// Graph is that of the first rule about edges, and Classes those of the first quota. Either
	// may be nil. They serve pictures.
	Graph   *table.Graph
	Classes *table.Classes
	// Twins are the pairs of rows that are one edge, of which one must be made spare.
	Twins []table.Twins
}

// Stated is a rule with its columns read.
type Stated struct {
	// Text is how messages call it.
	Text string
	// Each of these is nil for any other kind.
	Quota  *Quota
	Budget *Budget
	Degree *Degree
	Apart  *Apart
	// Schedule is nil unless the rule gives each row a slot.
	Schedule Schedule
	// Breach says what too many rows would do under any other rule, in words that follow "or else".
	Breach string

	arguments []string
	// build is apart from reading, so that its time counts as solving. A rule about edges has none.
	build func(rows []int) (Matroid, error)
	edges *edges
}

// Read reads the columns of the rules. The others are those that the goals go by.
func Read(rules []Rule, t *table.Table, others []int) (*Set, error) {
	s := &Set{}
	for _, r := range rules {
		if slices.ContainsFunc(s.Rules, func(earlier Stated) bool { return earlier.Text == r.text }) {
			continue
		}
		read, err := r.kind.read(r, t)
		if err != nil {
			return nil, err
		}
		read.Text, read.Breach, read.arguments = r.text, r.kind.breach, r.Arguments
		s.Rules = append(s.Rules, read)
		s.Graph = cmp.Or(s.Graph, read.Graph())
		if read.Quota != nil {
			s.Classes = cmp.Or(s.Classes, read.Quota.classes)
		}
	}
	s.Twins = settleTwins(s.Rules, t, others)
	return s, nil
}

// NoCycles stands for the rule of a subcommand's own forests, which its adapter states to the library.
func NoCycles() Stated { return Stated{Text: "the rule against cycles", Breach: forestKind.breach} }

// Graph is nil unless the rule is about edges.
func (s Stated) Graph() *table.Graph {
	switch {
	case s.edges != nil:
		return s.edges.graph
	case s.Degree != nil:
		return s.Degree.Graph
	}
	return nil
}

// Columns returns those that the rule's arguments name.
func (s Stated) Columns(t *table.Table) (columns []int) {
	for _, name := range s.arguments {
		if column, err := t.Column(name); err == nil {
			columns = append(columns, column)
		}
	}
	return columns
}

// IsLinear reports whether the library states the rule as limits on sums of rows.
func (s Stated) IsLinear() bool {
	return s.Quota != nil || s.Budget != nil || s.Degree != nil || s.Apart != nil
}

// ClassName names a class of the rule, as the library gives it.
func (s Stated) ClassName(class any) string {
	number, _ := class.(int32)
	switch values, _ := class.([]int32); {
	case s.Apart != nil:
		return strings.Join(lists.Pick(s.Apart.Values.Names, values), " & ")
	case s.Degree != nil:
		return s.Degree.Names[number]
	case s.Budget != nil:
		return s.Budget.Classes.Names[number]
	}
	return s.Quota.Name(number)
}

// IsForest reports whether the rule is forest(A,B).
func (s Stated) IsForest() bool { return s.edges != nil && s.edges.refusesParallels }

// Plan returns the rule as the library takes it. The spare rows are no edges.
func (s Stated) Plan(rows, spare []int) (_ plan.Rule[int], err error) {
	var m Matroid
	switch {
	case s.Quota != nil:
		return s.Quota.plan(), nil
	case s.Budget != nil:
		return s.Budget.plan, nil
	case s.Degree != nil:
		return s.Degree.plan(), nil
	case s.Apart != nil:
		return s.Apart.plan(), nil
	case s.edges != nil:
		m, err = s.edges.build(rows, spare)
	default:
		m, err = s.build(rows)
	}
	if err != nil {
		return plan.Rule[int]{}, fmt.Errorf("--rule %s: %w", s.Text, err)
	}
	return plan.Independent(m), nil
}

// Sides returns the two sides of some rules. If they do not come down to two, those hold as many as fit in their
// order, and further sides the rest. A rule that takes a search is on none.
func Sides(rows []int, rules []plan.Rule[int]) (sides []plan.Side[int], _ error) {
	pair, err := plan.Divide(rows, rules...)
	if !errors.Is(err, plan.ErrThirdRule) {
		return pair[:], err
	}
	for left := lists.Range[int](len(rules)); len(left) > 0; {
		var taken []int
		pair, _ = plan.Divide(rows)
		for _, i := range left {
			if wider, err := plan.Divide(rows, lists.Pick(rules, append(taken, i))...); err == nil {
				pair, taken = wider, append(taken, i)
			}
		}
		if taken == nil && sides != nil {
			break
		}
		for _, side := range pair {
			sides = append(sides, plan.Side[int]{Rules: lists.Pick(taken, side.Rules), Caps: side.Caps})
		}
		left = lists.Without(left, taken)
	}
	return sides, nil
}
