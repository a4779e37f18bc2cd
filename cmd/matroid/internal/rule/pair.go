package rule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

var errMoreThanTwo = errors.New("these rules do not merge into two, and choosing rows under three or more is " +
	"NP-hard in general; only quotas whose groups nest count as one rule")

// Pair is rules with their columns read, divided between two matroids.
type Pair struct {
	// Graph is that of the first rule about edges, and Classes those of the first quota. Either
	// may be nil. They serve pictures.
	Graph   *table.Graph
	Classes *table.Classes
	// Twins are the pairs of rows that are one edge, of which one must be made spare.
	Twins []table.Twins

	sides [2][]readRule // each is empty, one rule, or quotas that nest
}

type readRule struct {
	rule    Rule
	reading reading
}

// Read reads the columns of the rules, and divides them.
func Read(rules []Rule, t *table.Table) (*Pair, error) {
	p := &Pair{}
	var distinct []readRule
	for _, r := range rules {
		if slices.ContainsFunc(distinct, func(earlier readRule) bool { return earlier.rule.text == r.text }) {
			continue
		}
		read, err := r.kind.read(r, t)
		if err != nil {
			return nil, err
		}
		distinct = append(distinct, readRule{r, read})
		if read.edges != nil {
			p.Graph = cmp.Or(p.Graph, read.edges.graph)
		}
		if read.quota != nil {
			p.Classes = cmp.Or(p.Classes, read.quota.classes)
		}
	}
	p.Twins = settleTwins(distinct, t)
	sideOf, ok := divide(distinct)
	if !ok {
		return nil, errMoreThanTwo
	}
	for i, r := range distinct {
		p.sides[sideOf[i]] = append(p.sides[sideOf[i]], r)
	}
	return p, nil
}

// divide gives each rule a side. Two rules can share one only if both are quotas that nest, so
// this is a two-coloring of the pairs that cannot.
func divide(rules []readRule) (sideOf []int, ok bool) {
	const unplaced = -1
	sideOf = lists.Filled(len(rules), unplaced)
	var place func(i, side int) bool
	place = func(i, side int) bool {
		if sideOf[i] != unplaced {
			return sideOf[i] == side
		}
		sideOf[i] = side
		for j, other := range rules {
			if j != i && !nest(rules[i].reading.quota, other.reading.quota) && !place(j, 1-side) {
				return false
			}
		}
		return true
	}
	for i := range rules {
		if sideOf[i] == unplaced && !place(i, 0) {
			return nil, false
		}
	}
	return sideOf, true
}

// Text returns the rules of side 0 or 1 as the user wrote them. It is empty if there are none.
func (p *Pair) Text(side int) string {
	return strings.Join(lists.Map(p.sides[side], func(r readRule) string { return r.rule.text }), " and ")
}

// Matroid builds the matroid of side 0 or 1. Without a rule, it allows every row. The spare rows
// are no edges.
func (p *Pair) Matroid(side int, rows, spare []int) (m Matroid, err error) {
	switch rules := p.sides[side]; {
	case len(rules) == 0:
		m, err = matroid.Uniform(rows, len(rows))
	case rules[0].reading.edges != nil:
		m, err = rules[0].reading.edges.build(rows, spare)
	case rules[0].reading.quota == nil:
		m, err = rules[0].reading.build(rows)
	default:
		m, err = buildQuotas(lists.Map(rules, func(r readRule) *quota { return r.reading.quota }), rows)
	}
	if err != nil {
		return nil, fmt.Errorf("--rule %s: %w", p.Text(side), err)
	}
	return m, nil
}
