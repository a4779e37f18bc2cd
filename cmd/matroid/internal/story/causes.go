package story

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// This file explains why the names of a quota fall short.

type (
	shortfall = plan.Shortfall[int]
	count     = plan.Count[int]
)

const (
	// causesShown is the most that get a sentence of their own.
	causesShown = 3
	// Beyond manyRows, a second view takes longer than a reader would wait for a shorter cause.
	manyRows = 250_000
)

// view is the room of one quota, and the reasons why the answer does not fill it. Each quota gives a view of the
// same answer, and the one that names the fewest is the best explanation.
type view struct {
	quota  *quota
	causes []shortfall
}

func (v *view) names() (names int) {
	for _, s := range v.causes {
		names += len(s.Wants) + len(s.Limits)
	}
	return names
}

// left is the room that the causes leave.
func (v *view) left() int {
	wanting, _ := v.quota.wanting()
	left := -missing(v.causes)
	for _, class := range wanting {
		left += v.quota.Most[class]
	}
	return left
}

// shortfalls returns false if there are none to be had. If that is because least counts hold the answer back,
// it has explained that.
func (t *Teller) shortfalls(rule int) (causes []shortfall, ok bool) {
	q, err := t.facts.Question()
	if t.failed(err) {
		return nil, false
	}
	causes, err = plan.Shortfalls(t.ctx, q, t.answer.Chosen, rule)
	if errors.Is(err, matroid.ErrArgument) && t.answer.Result.Certificate.Plan != nil {
		t.explainLargest(q)
		return nil, false
	}
	return causes, !t.failed(err)
}

func (t *Teller) viewOf(q *quota) *view {
	causes, ok := t.shortfalls(q.rule)
	if !ok {
		return nil
	}
	// The library knows the unnamed classes as one, and those that only a roster gives perhaps not at all.
	causes = slices.DeleteFunc(causes, func(s shortfall) bool {
		isUnlimited := func(c count) bool { return q.Most[classOf(c)] == result.Unlimited }
		return int(classOf(s.Wants[0])) >= len(q.stated.Names) || slices.ContainsFunc(s.Wants, isUnlimited)
	})
	var rowless []shortfall
	wanting, _ := q.wanting()
	for _, class := range wanting {
		if int(class) >= len(q.stated.Names) {
			rowless = append(rowless, shortfall{Wants: []count{{Rule: q.rule, Class: class, Count: q.Most[class]}}})
		}
	}
	return &view{q, append(rowless, causes...)}
}

func classOf(c count) int32 {
	class, _ := c.Class.(int32)
	return class
}

// smallerView returns the view that names the fewest, if that is fewer than so many. A quota with much more room
// than is wanted lacks too much to be worth a look.
func (t *Teller) smallerView(names int, wanted float64, skip *quota) (best *view) {
	const slack = 10
	for _, q := range t.quotas {
		if names == 0 || q == skip || !q.hasMost() || q.onlyBarsClashes() || q.room > wanted+slack {
			continue
		}
		if v := t.viewOf(q); v != nil && v.names() < names {
			best, names = v, v.names()
		}
	}
	return best
}

func (t *Teller) explainQuota(q *quota) {
	if q.isFull() || !t.mayExplain() {
		return
	}
	own := t.viewOf(q)
	if own == nil {
		return
	}
	shown := own
	t.beginCauses()
	// The reader asks about this quota, so another's view has to be much smaller.
	names := (own.names() - 1) / 2
	if len(t.in.Rows) > manyRows {
		names = 0
	}
	if other := t.smallerView(names, q.room, q); other != nil {
		shown = other
		t.causeByRoom(other, q.room, "")
	}
	t.causesOf(shown)

	var limits []count
	for _, s := range own.causes {
		limits = append(limits, slices.DeleteFunc(slices.Clone(s.Limits), func(c count) bool { return c.Rule == q.rule })...)
	}
	t.suggestPlaces(limits, 1)
	if len(shown.causes) == 0 {
		shown = own
	}
	for _, s := range shown.causes[:min(1, len(shown.causes))] {
		classes := lists.Map(s.Wants, classOf)
		t.suggestPair(shown.quota, classes[slices.IndexFunc(classes, shown.quota.hasRoom)], shown == own)
	}
}

// causeByRoom opens the view of a quota that is not the one which the reader asks about.
func (t *Teller) causeByRoom(v *view, wanted float64, ending string) {
	q := v.quota
	names, room := len(q.Names)+q.unnamed, roomFor(q.room, q.room < wanted)
	if names == 1 {
		t.cause("the only %s has %s%s", words.Singular(q.Noun), room, ending)
	} else {
		t.cause("the %s together have %s%s", words.Counted(names, q.Noun), room, ending)
	}
}

// causesOf words a view, so that its numbers lead from the room to the answer.
func (t *Teller) causesOf(v *view) {
	q := v.quota
	if len(v.causes) == 0 && q.unnamed == 0 {
		return
	}
	if q.unnamed > 0 {
		t.cause("%s %s no %s", words.Counted(q.unnamed, q.Noun), agree(q.unnamed, "has", "have"), words.Singular(t.rowNoun))
	}
	lacksRows := func(s shortfall) bool {
		return len(s.Wants) == 1 && !slices.ContainsFunc(s.Limits, func(c count) bool { return c.Rule != plan.ByElements })
	}
	t.causeByFewRows(q, slices.DeleteFunc(slices.Clone(v.causes), func(s shortfall) bool { return !lacksRows(s) }))
	crowds := slices.DeleteFunc(slices.Clone(v.causes), lacksRows)
	for _, s := range crowds[:min(causesShown, len(crowds))] {
		t.cause("%s: %d short", t.wordCrowd(q, s), s.Missing())
	}
	if rest := crowds[min(causesShown, len(crowds)):]; len(rest) > 0 {
		t.cause("%s %s %d short in all", words.Counted(len(rest), "more such group"), words.Be(len(rest)), missing(rest))
	}
	t.cause("that leaves %d of %.0f", v.left(), q.room)
	for _, s := range v.causes {
		t.mark(slices.Concat(s.Wants, s.Limits))
	}
}

func missing(causes []shortfall) (sum int) {
	for _, s := range causes {
		sum += s.Missing()
	}
	return sum
}

func (t *Teller) mark(counts []count) {
	for _, c := range counts {
		if q := t.quotaOf(c.Rule); q != nil && int(classOf(c)) < len(q.Names) {
			q.Cause.Add(classOf(c))
		}
	}
}

// causeByFewRows words the names that simply have too few rows, by how many they have.
func (t *Teller) causeByFewRows(q *quota, causes []shortfall) {
	if len(causes) == 0 {
		return
	}
	namesWith := map[int][]string{}
	for _, s := range causes {
		namesWith[total(s.Limits)] = append(namesWith[total(s.Limits)], q.Names[classOf(s.Wants[0])])
	}
	counts := lists.Distinct(lists.Map(causes, func(s shortfall) int { return total(s.Limits) }))
	if len(counts) > causesShown {
		names := lists.Map(causes, func(s shortfall) string { return q.Names[classOf(s.Wants[0])] })
		t.cause("%s have too few %s: %d short", named(names, q.Noun), words.Plural(t.usable()), missing(causes))
		return
	}
	clauses := lists.Map(counts, func(rows int) string {
		names := namesWith[rows]
		who := named(names, q.Noun) + agree(len(names), " has", " have")
		if rows == 0 {
			return who + " no " + words.Singular(t.usable())
		}
		return who + " only " + words.Counted(rows, t.usable()) + agree(len(names), "", " each")
	})
	t.cause("%s: %d short%s", strings.Join(clauses, "; "), missing(causes), agree(len(causes), "", " in all"))
}

func (t *Teller) wordCrowd(q *quota, s shortfall) string {
	crowd := named(lists.Pick(q.Names, lists.Map(s.Wants, classOf)), q.Noun)
	wanted, possible := total(s.Wants), total(s.Limits)
	if other := t.quotaOf(s.Limits[0].Rule); other != nil && wanted == len(s.Wants) && len(byRule(s.Limits)) == 1 {
		sentence := crowd + " can only have " + named(lists.Map(s.Limits, t.className), other.Noun)
		if possible != len(s.Limits) {
			sentence += ", with " + words.Counted(possible, "place")
		}
		return sentence
	}
	return fmt.Sprintf("%s could have %d, but can get only %d, since %s",
		crowd, wanted, possible, t.wordCounts(s.Limits, atMost))
}
