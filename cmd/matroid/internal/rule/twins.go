package rule

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/matroid"
)

// This file makes one edge of the two rows that an undirected edge may have. As a rule, one row
// stands for both, and the other is spare. But if another rule tells them apart, as quota(to,1) does,
// either may be the one to choose, and the rule about edges has to refuse both together.

// edges is a rule about edges, with its columns read.
type edges struct {
	graph            *table.Graph
	family           graphFamily
	refusesParallels bool
	twins            []table.Twins // those that the matroid has to refuse together
}

// settleTwins returns the twins of which one row can stand for both, and takes them from the rules.
// The goals go by some other columns.
func settleTwins(rules []Stated, t *table.Table, others []int) (joined []table.Twins) {
	for _, r := range rules {
		e := r.edges
		if e == nil {
			continue
		}
		if !e.refusesParallels {
			t.NoteTwoWay(e.graph)
		}
		switch {
		case !areToldApart(rules, t, others, e.graph, e.twins):
			if twins := t.TakeAsOne(e.twins); twins != nil {
				joined = twins
			}
			e.twins = nil
		case e.refusesParallels:
			e.twins = nil
		default:
			e.twins = t.TakeAsOne(e.twins)
		}
	}
	return joined
}

func areToldApart(rules []Stated, t *table.Table, others []int, g *table.Graph, twins []table.Twins) bool {
	return slices.ContainsFunc(others, func(column int) bool { return t.TellsApart(column, twins) }) ||
		slices.ContainsFunc(rules, func(r Stated) bool { return r.TellsApart(t, g, twins) })
}

// TellsApart reports whether the rule may take one row of a graph's twins, and not the other.
func (s Stated) TellsApart(t *table.Table, g *table.Graph, twins []table.Twins) bool {
	differs := func(column int) bool { return t.TellsApart(column, twins) }
	switch {
	case s.Quota != nil:
		return slices.ContainsFunc(s.Quota.Key, differs)
	case s.Budget != nil:
		return differs(s.Budget.Column) || s.Budget.Classes != nil && slices.ContainsFunc(s.Budget.Classes.Key, differs)
	case s.Apart != nil:
		return slices.ContainsFunc(slices.Concat(s.Apart.Columns, s.Apart.Key), differs)
	case s.Graph() != nil:
		return !slices.Equal(lists.Sorted(s.Graph().Columns[:]), lists.Sorted(g.Columns[:]))
	}
	return slices.ContainsFunc(s.Columns(t), differs)
}

func (e *edges) build(rows, spare []int) (Matroid, error) {
	spare = slices.Concat(spare, lists.Map(e.twins, func(twins table.Twins) int { return twins[1] }))
	// As a loop, a spare row holds nothing together, which matters to the removable rule.
	g := *e.graph
	if len(spare) > 0 {
		g.To = slices.Clone(g.To)
	}
	for _, row := range spare {
		g.To[row] = g.From[row]
	}
	m, err := e.family(rows, g.Ends)
	if len(e.twins) == 0 || err != nil {
		return m, err
	}
	first := slices.Clone(rows) // the row that stands for each
	for _, twins := range e.twins {
		first[twins[1]] = twins[0]
	}
	return matroid.FromOracle(rows, func(set []int) bool {
		distinct := lists.Distinct(lists.Pick(first, set))
		return len(distinct) == len(set) && m.Independent(distinct)
	}), nil
}
