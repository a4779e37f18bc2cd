package story

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// TellChoice tells rows that obey any rules. It goes by what they are: the links of a network, things with a name
// of their own, or ways to fill a quota.
func (t *Teller) TellChoice() {
	rules := t.facts.Rules
	subject := cmp.Or(
		t.filled(), t.uncoveredWork(), t.tightest((*quota).isExact), t.tightest(func(*quota) bool { return true }))
	t.findRowNames()
	if t.slots != nil {
		t.rows = t.rowsAsLoads()
		t.story.Grid = [2]*result.Loads{t.rows, t.slots[0]}
	} else if subject != nil {
		t.findGrid(subject)
	}
	forest := slices.IndexFunc(rules, rule.Stated.IsForest)
	switch {
	case forest >= 0:
		t.TellForest(rules[forest].Graph())
	case subject != nil && (subject == t.filled() || t.isAllQuotas() && !t.areNamed):
		t.tellQuota(subject, "filled")
		t.explainQuota(subject)
	default:
		t.tellRows()
	}
	if t.isIncomplete() {
		t.tellRulesNotFull(subject)
	}
}

// isAllQuotas leaves budgets and pairs aside, which change nothing in what the rows stand for.
func (t *Teller) isAllQuotas() bool {
	return !slices.ContainsFunc(t.facts.Rules, func(r rule.Stated) bool { return !r.IsLinear() || r.Degree != nil })
}

// findRowNames takes the first column for the rows' names, if no two share one.
func (t *Teller) findRowNames() {
	file := t.in.Table
	if at := slices.IndexFunc(t.facts.Rules, func(r rule.Stated) bool { return r.Graph() != nil }); at >= 0 {
		t.nameByEnds(t.facts.Rules[at].Graph(), "–")
		t.story.Noun = "link"
		return
	}
	column, ok := file.NameColumn()
	if !ok {
		return
	}
	t.areNamed, t.rowNoun = true, cmp.Or(words.Noun(file.Subject(column)), "row")
	t.story.Noun = t.rowNoun
	t.story.NameRow = func(row int) string { return words.Short(file.Cell(row, column)) }
}

// findGrid puts the subject across, and down the side the fewest columns that another quota has besides. Of those
// it takes the ones with the most names, such as the nurses and not their grades.
func (t *Teller) findGrid(subject *quota) {
	var key []int
	var classes *table.Classes
	for _, q := range t.quotas {
		own := lists.Without(q.Key, lists.Sorted(subject.Key))
		if len(own) == 0 || key != nil && (len(own) > len(key) || slices.Equal(own, key)) {
			continue
		}
		found, err := t.in.Table.KeyClasses(own)
		if !t.failed(err) && (key == nil || len(own) < len(key) || len(found.Names) > len(classes.Names)) {
			key, classes = own, found
		}
	}
	if key == nil {
		return
	}
	if t.quotaOn(key) == nil { // as for the people of quota(person+day,1)
		t.addQuota(rule.Capped(key, classes, rule.Unlimited), noRule)
	}
	side := t.quotaOn(key)
	t.story.Grid = [2]*result.Loads{side.Loads, subject.Loads}
	t.story.CellsHaveNames = t.areNamed && len(side.Names) < len(t.in.Rows)
	if !t.areNamed {
		t.story.NameRow = func(row int) string {
			return words.Short(side.Names[side.Class(row)]) + "–" + words.Short(subject.Names[subject.Class(row)])
		}
	}
}

// tellRows tells how many rows were chosen. The others fall short only if no rule is full.
func (t *Teller) tellRows() {
	const alwaysNamed = 12
	chosen := t.answer.Chosen
	t.lead("%s chosen", share(len(chosen), len(t.in.Rows)-len(t.in.Spare), t.story.Noun))
	leftOut := t.in.RowsWithout(slices.Concat(chosen, t.in.Options.Forbid))
	fallsShort := len(leftOut) > 0 && t.mayExplain() && !t.tellFullRule()
	if t.areNamed && (fallsShort || len(leftOut) <= alwaysNamed) {
		t.roll("Left out", lists.Map(leftOut, t.story.NameRow))
	}
	if fallsShort {
		t.explainRows()
		t.suggestSlot(leftOut)
	}
}

// sideRanks returns the sides of the rules, with the most rows that each allows by itself.
func (t *Teller) sideRanks() (sides []plan.Side[int], ranks []int) {
	q, err := t.facts.Question()
	if !t.failed(err) {
		sides, err = rule.Sides(q.Ground, q.Rules)
	}
	ranks = make([]int, len(sides))
	rows := t.in.RowsWithout(t.in.Spare)
	for i := 0; i < len(sides) && !t.failed(err); i++ {
		if len(sides[i].Rules) > 0 {
			ranks[i], err = matroid.Rank(sides[i].Caps, rows)
		}
	}
	return sides, ranks
}

// tellFullRule reports whether a rule has all the rows that it could ever have. A schedule does not count, since
// there it is the rows that want a place.
func (t *Teller) tellFullRule() bool {
	if slices.ContainsFunc(t.quotas, (*quota).isFull) {
		return true
	}
	sides, ranks := t.sideRanks()
	for i, side := range sides {
		if len(side.Rules) == 0 || ranks[i] > len(t.answer.Chosen) {
			continue
		}
		if r := t.facts.Rules[side.Rules[0]]; r.Breach != "" {
			t.lead("with any more, %s", r.Breach)
			return true
		}
	}
	return false
}

// explainRows says what holds back the rows that are not chosen.
func (t *Teller) explainRows() {
	causes, ok := t.shortfalls(plan.ByElements)
	if !ok || len(causes) == 0 {
		return
	}
	t.beginCauses()
	limits := lists.Map(causes, func(s shortfall) count { return s.Limits[0] })
	slices.SortStableFunc(limits, func(a, b count) int { return a.Rule - b.Rule })
	for _, same := range byRule(limits) {
		var held []int
		for _, limit := range same {
			held = append(held, limit.Elements...)
		}
		clause := t.wordClause(same, atMost)
		if same[0].Class != nil {
			clause += ", of " + words.Counted(len(held), t.usable())
		}
		t.cause("%s: %d left out", clause, len(held)-total(same))
		if t.rows != nil && t.facts.Rules[same[0].Rule].Schedule != nil {
			t.rows.Cause = bitset.FromInts(len(t.in.Rows), held)
		}
	}
	chosen := len(t.answer.Chosen)
	t.cause("that leaves %d of %s", chosen, words.Counted(chosen+missing(causes), t.usable()))
	t.mark(limits)
	t.suggestPlaces(limits, 1)
}

// tellRulesNotFull says which rules --complete finds fault with.
func (t *Teller) tellRulesNotFull(subject *quota) {
	size := len(t.answer.Chosen)
	sides, ranks := t.sideRanks()
	var clauses []string
	for i, side := range sides {
		texts := lists.Map(side.Rules, func(index int) string { return t.facts.Rules[index].Text })
		if ranks[i] > size {
			clauses = append(clauses, fmt.Sprintf("%s is not full, with %d of the %d rows that it allows",
				strings.Join(texts, " with "), size, ranks[i]))
		}
	}
	if clauses == nil { // then there are only budgets and degrees
		t.incomplete("that every %s is chosen.", words.Singular(t.story.Noun))
		return
	}
	advice := "--fill KEY would ask that of one quota alone"
	if q := cmp.Or(t.findQuota((*quota).isFull), subject); q != nil {
		advice = fmt.Sprintf("To ask only that each %s gets its most, say --fill %s instead",
			words.Singular(q.Noun), t.keyOf(q))
	}
	t.incomplete("that every rule is full: %s. %s.", strings.Join(clauses, "; "), advice)
}
