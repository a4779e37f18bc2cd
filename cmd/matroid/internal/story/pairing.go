package story

import (
	"errors"
	"fmt"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
	"example.com/matroidkit/matroid"
)

// This file tells pairs from one list, and why a degree leaves some names short.

type crowd = plan.Crowd[int32]

// TellPairing tells pairs under a degree, which is the first rule.
func (t *Teller) TellPairing(d *rule.Degree) {
	t.story.Noun, t.pairs = "pair", d
	t.nameByEnds(d.Graph, "–")
	names := t.namesUnder(d)
	t.story.Nodes, t.story.HasPartners = names.Loads, true
	pairs := len(t.answer.Chosen)
	switch wanting, _ := names.wanting(); {
	case len(wanting) == 0:
		t.lead("%s chosen", share(pairs, len(t.in.Rows)-len(t.in.Spare)-len(d.Graph.Loops()), "pair"))
		t.pairs = nil // so that its spread is told
	case pairs == 0:
		t.tellQuota(names, "paired")
	default:
		t.tellQuota(names, "placed in "+words.Counted(pairs, "pair"))
	}
	if names.isSingle {
		t.incomplete("that nobody is left out.")
	} else {
		t.incomplete("that each %s gets its most.", words.Singular(names.Noun))
	}
}

// namesUnder counts the chosen rows at each name of a degree. It is no rule's quota, since a row has two names.
func (t *Teller) namesUnder(d *rule.Degree) *quota {
	n := len(d.Names)
	if n > len(d.Graph.Names) && d.Names[n-1] == table.NoRows {
		n--
	}
	q := &quota{Loads: loadsOf(t.degreeNoun(d), d.Names[:n], 0), rule: noRule, unnamed: d.Unnamed}
	q.Has, q.Least = d.Loads(t.answer.Chosen)[:n], d.Least[:n]
	q.Most = lists.Map(d.Most[:n], func(most int) int { return min(most, result.Unlimited) })
	q.isSingle = !slices.ContainsFunc(q.Most, func(most int) bool { return most > 1 })
	q.absent = func() ([]string, bool) { return nil, false }
	return q
}

func (t *Teller) degreeNoun(d *rule.Degree) string {
	if noun := nodeNoun(t.in.Table, d.Graph); noun != "node" || t.story.Noun != "pair" {
		return noun
	}
	return "name"
}

// explainDegree says why the first rule, which is a degree, leaves names short or has no solution. It reports whether
// that is all there is to say.
func (t *Teller) explainDegree(d *rule.Degree) (isTold bool) {
	r, names := &t.answer.Result, t.namesUnder(d)
	wanting, short := names.wanting()
	isLargest := !r.HasNoRows() && r.Size == r.MaxSize && (r.Question.Size == "" || r.Status == result.Infeasible)
	if r.Status == result.Stopped || !r.HasNoRows() && (!isLargest || len(short)+d.Unnamed == 0) {
		return false
	}
	q, err := t.facts.Question()
	if t.failed(err) {
		return true
	}
	q.Rules = q.Rules[:1]
	classes, err := plan.GallaiEdmonds[int32](t.ctx, q)
	switch {
	case errors.Is(err, intersection.ErrInfeasible):
		return t.explainRequired(d)
	case errors.Is(err, matroid.ErrArgument): // as with loops, which are no pairs
		return false
	case t.failed(err):
		return true
	}
	wanted, missing := 0, 0
	for _, v := range wanting {
		wanted, missing = wanted+names.Most[v], missing+names.Most[v]-names.Has[v]
	}
	// If the numbers differ, it is a further rule that holds the answer back.
	if classes.OfLeasts != r.HasNoRows() || !classes.OfLeasts && missingIn(classes.Crowds) != missing {
		return false
	}
	t.beginCauses()
	if d.Unnamed > 0 && (!classes.OfLeasts || len(names.Names) < len(d.Names)) {
		t.cause("%s %s in no row", words.Counted(d.Unnamed, names.Noun), words.Be(d.Unnamed))
	}
	isNamed := func(c crowd) bool { return int(c.Groups[0][0]) < len(names.Names) }
	t.causeByCrowds(names, slices.DeleteFunc(classes.Crowds, func(c crowd) bool { return !isNamed(c) }), classes.OfLeasts)
	if classes.OfLeasts {
		t.story.Advice = "To see how near a plan can come, drop the least count."
		return true
	}
	if names.isSingle {
		t.cause("that leaves %d of %d", wanted-missing, wanted+d.Unnamed)
	} else {
		t.cause("that leaves %d of %s", wanted-missing, words.Counted(wanted, "place"))
	}
	if len(t.facts.Rules) == 1 && len(short) > 0 {
		t.suggestPartner(d, names, short)
	}
	return true
}

func missingIn(crowds []crowd) (missing int) {
	for _, c := range crowds {
		missing += c.Missing
	}
	return missing
}

// explainRequired names the required rows that exceed a most count, if any do.
func (t *Teller) explainRequired(d *rule.Degree) (isTold bool) {
	required := t.in.Options.Require
	loads := d.Loads(required)
	v := slices.IndexFunc(lists.Range[int](len(loads)), func(v int) bool { return loads[v] > d.Most[v] })
	forbidden := bitset.FromInts(len(t.in.Rows), t.in.Options.Forbid)
	if at := slices.IndexFunc(required, func(row int) bool { return forbidden.Has(int32(row)) }); at >= 0 {
		t.answer.Why.Conflict = required[at : at+1]
		t.cause("row %d is both required and left out", required[at]+1)
	} else if v >= 0 {
		t.answer.Why.Conflict = slices.DeleteFunc(slices.Clone(required), func(row int) bool {
			return int(d.Graph.From[row]) != v && int(d.Graph.To[row]) != v
		})
		t.cause("%s %s required, but %s may have at most %d",
			t.listRows(t.answer.Why.Conflict), words.Be(loads[v]), words.Short(d.Names[v]), d.Most[v])
	}
	return t.answer.Why.Conflict != nil
}

// causeByCrowds has one sentence for the names that simply have too few rows, and one for each of the smallest crowds.
func (t *Teller) causeByCrowds(names *quota, crowds []crowd, ofLeasts bool) {
	lack := "short"
	if names.isSingle && !ofLeasts {
		lack = "left out"
	}
	isAlone := func(c crowd) bool { return len(c.Partners) == 0 && len(c.Groups) == 1 && len(c.Groups[0]) == 1 }
	alone := slices.DeleteFunc(slices.Clone(crowds), func(c crowd) bool { return !isAlone(c) })
	if len(alone) > 0 {
		rows := "too few usable rows"
		if !slices.ContainsFunc(alone, func(c crowd) bool { return c.Missing < c.Wanted }) {
			rows = "nobody to pair with"
		}
		who := lists.Map(alone, func(c crowd) int32 { return c.Groups[0][0] })
		t.causeOfNames("%s %s %s: %d %s", names.allOf(who), agree(len(who), "has", "have"), rows, missingIn(alone), lack)
	}
	for _, c := range crowds {
		t.story.Vertices = append(append(t.story.Vertices, slices.Concat(c.Groups...)...), c.Partners...)
	}
	others := slices.DeleteFunc(crowds, isAlone)
	for _, c := range others[:min(causesShown, len(others))] {
		t.causeOfNames("%s: %d %s", wordPairCrowd(names, c, ofLeasts), c.Missing, lack)
	}
	if rest := others[min(causesShown, len(others)):]; len(rest) > 0 {
		t.cause("%s: %d %s", words.Counted(len(rest), "more such group"), missingIn(rest), lack)
	}
}

// causeOfNames is [Teller.cause] for a sentence that may start with a name, which keeps its letter case.
func (t *Teller) causeOfNames(format string, args ...any) {
	t.story.Causes = append(t.story.Causes, fmt.Sprintf(format, args...)+".")
}

func wordPairCrowd(names *quota, c crowd, ofLeasts bool) string {
	members := lists.Sorted(slices.Concat(c.Groups...))
	who, isClosed := names.allOf(members), len(c.Groups) == 1 && len(c.Partners) == 0
	switch {
	case isClosed && names.isSingle && len(members) == len(names.Names)+names.unnamed && len(members) > namesShown:
		return fmt.Sprintf("There is an odd number of %s", words.Plural(names.Noun))
	case isClosed && names.isSingle:
		return who + " can only pair among themselves, and are an odd number"
	case isClosed:
		return fmt.Sprintf("%s can only pair among themselves, and their %d places are an odd number", who, c.Wanted)
	case names.isSingle && len(members) == len(c.Groups):
		return who + " can only pair with " + names.oneOf(c.Partners)
	case names.isSingle:
		groups := inBraces(c.Groups, func(group []int32) []string { return lists.Pick(names.Names, group) })
		return fmt.Sprintf("%d groups of odd size (%s) each need a partner from outside, and can only have %s",
			len(c.Groups), groups, names.oneOf(c.Partners))
	}
	wish := "could have"
	if ofLeasts {
		wish = atLeast
	}
	sentence := fmt.Sprintf("%s %s %d, but can get only %d", who, wish, c.Wanted, c.Wanted-c.Missing)
	if len(c.Partners) > 0 {
		return sentence + ", since " + names.allOf(c.Partners) + " can take no more, and they have too few other rows"
	}
	isSeveral := func(group []int32) bool { return len(group) > 1 }
	singles := slices.Concat(slices.DeleteFunc(slices.Clone(c.Groups), isSeveral)...)
	return fmt.Sprintf("%s, since %s %s too few rows or just enough, and the others are left with an odd number of places",
		sentence, names.allOf(singles), agree(len(singles), "has", "have"))
}

// allOf writes "Ada, Bo and Cy", or for many, their number and the first few.
func (q *quota) allOf(classes []int32) string { return q.joined(classes, " and ") }

// oneOf is like allOf, with "or".
func (q *quota) oneOf(classes []int32) string { return q.joined(classes, " or ") }

func (q *quota) joined(classes []int32, last string) string {
	names := lists.Pick(q.Names, classes)
	if len(names) > namesShown {
		return words.Listed(names, q.Noun)
	}
	return joinedBy(names, last)
}

// suggestPartner names two that have room and no row between them, or else one.
func (t *Teller) suggestPartner(d *rule.Degree, names *quota, short []int32) {
	first, n := short[0], network{Graph: &table.Graph{Columns: d.Graph.Columns, Names: d.Names}}
	isKnown := bitset.New(len(d.Names), first)
	for row, from := range d.Graph.From {
		if to := d.Graph.To[row]; from == first || to == first {
			isKnown.Add(from)
			isKnown.Add(to)
		}
	}
	suits := func(v int32) bool { return !isKnown.Has(v) && t.mayLink(n, first, v) && t.mayLink(n, v, first) }
	if at := slices.IndexFunc(short, suits); at >= 0 {
		t.hint("a row that pairs %s with %s", words.Short(d.Names[first]), words.Short(d.Names[short[at]]))
	} else if !t.hasBanOn(func(column int) bool { return slices.Contains(n.Columns[:], column) }) {
		t.hint("a row that pairs %s with a new %s", words.Short(d.Names[first]), words.Singular(names.Noun))
	}
}
