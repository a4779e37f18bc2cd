package story

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// This file tells how many rows the names of each quota have.

// tellQuota says how many names get their most, and names the others. The verb is for names that want one row.
func (t *Teller) tellQuota(q *quota, verb string) {
	q.isTold, q.IsWanted = true, true
	all, short := q.wanting()
	full := len(all) - len(short)
	who, mosts := share(full, len(all)+q.unnamed, q.Noun), lists.Distinct(lists.Pick(q.Most, all))
	if absent, hasAny := q.absent(); absent != nil {
		who = share(full, len(all)+len(absent), q.Noun)
	} else if hasAny {
		who += " in the file"
	}
	if len(short) > 1 {
		isShort := bitset.New(len(q.Names), short...)
		short = slices.DeleteFunc(q.Order(), func(class int32) bool { return !isShort.Has(class) })
	}
	subjects := cmp.Or(full, len(all)) // the number that the verb agrees with
	sentence, opening := fmt.Sprintf("%s %s full", who, words.Be(subjects)), "Short"
	names, noun := lists.Pick(q.Names, short), ""
	switch {
	case q.isSingle:
		sentence, opening = who+" "+verb, "Left out"
	case len(mosts) == 1:
		noun = t.partnerNoun(q)
		sentence = fmt.Sprintf("%s %s %s", who, agree(subjects, "has its", "have their"), words.Counted(mosts[0], noun))
	}
	if !q.isSingle {
		for i, class := range short {
			names[i] = fmt.Sprintf("%s has %d of %d", words.Short(names[i]), q.Has[class], q.Most[class])
		}
	}
	switch {
	case t.story.Headline != "" && len(names) > 0:
		opening = words.Capital(sentence) + ". " + opening
	case t.story.Headline != "" || q.isSingle:
		t.lead("%s", sentence)
	default:
		total := words.Counted(len(t.answer.Chosen), t.story.Noun)
		if noun == t.story.Noun {
			total = fmt.Sprint(len(t.answer.Chosen), " in all")
		}
		t.lead("%s (%s)", sentence, total)
	}
	t.roll(opening, names)
}

// partnerNoun calls a name's rows by the names across the grid, as a paper has its reviewers. That is true only if no
// two rows have the same pair of names, which two juniors on one day do.
func (t *Teller) partnerNoun(q *quota) string {
	other := t.partnerOf(q)
	if other == nil || t.areNamed {
		return t.story.Noun
	}
	pairs := lists.Map(t.in.RowsWithout(t.in.Options.Forbid), func(row int) int64 {
		return int64(q.Class(row))<<32 | int64(other.Class(row))
	})
	if len(lists.Distinct(pairs)) < len(pairs) {
		return t.story.Noun
	}
	return other.Noun
}

// tellFill tells the quota of --fill, unless the subcommand has.
func (t *Teller) tellFill() {
	q := t.filled()
	if q == nil || q.IsWanted {
		return
	}
	t.tellQuota(q, "filled")
	if t.story.Causes == nil {
		t.explainQuota(q)
	}
}

// tellAbsent names the few combinations that a least count, or a count of what is wanted, passes over.
func (t *Teller) tellAbsent() {
	var told [][]int // keys
	for _, q := range t.quotas {
		isTold := slices.ContainsFunc(told, func(key []int) bool { return slices.Equal(key, q.Key) })
		if q.rule != noRule && !isTold && (q.IsWanted || q.stated.HasLeast()) {
			absent, _ := q.absent()
			t.roll("In no row, so "+words.Printable(t.facts.Rules[q.rule].Text)+" asks nothing there", absent)
			told = append(told, q.Key)
		}
	}
}

// tellSpread sums up the loads that have not been told.
func (t *Teller) tellSpread() {
	for _, q := range t.quotas {
		isRepeat := t.findQuota(func(told *quota) bool { return told.isTold && slices.Equal(told.Key, q.Key) }) != nil
		if !isRepeat && !q.onlyBarsClashes() && len(t.answer.Chosen) > 0 {
			q.isTold = true
			t.story.Spread = append(t.story.Spread, words.Capital(q.wordSpread())+".")
		}
	}
}

func (q *quota) wordSpread() string {
	if len(q.Names) <= namesShown && !q.isSingle {
		counts := lists.Map(q.Order(), func(class int32) string {
			return fmt.Sprintf("%s has %d", words.Short(q.Names[class]), q.Has[class])
		})
		return fmt.Sprintf("by %s: %s", words.Short(q.Title), strings.Join(counts, ", "))
	}
	used := slices.DeleteFunc(slices.Clone(q.Has), func(load int) bool { return load == 0 })
	sentence := share(len(used), len(q.Names)+q.unnamed, q.Noun) + " used"
	switch least, most := slices.Min(used), slices.Max(used); {
	case least < most:
		sentence += fmt.Sprintf(", %d %s %d times each", least, agree(most-least, "or", "to"), most)
	case most > 1:
		sentence += fmt.Sprintf(", %d times each", most)
	}
	unused := slices.DeleteFunc(lists.Range[int](len(q.Names)), func(class int) bool { return q.Has[class] > 0 })
	if len(unused) > 0 && len(unused) <= namesShown {
		sentence += " (not " + either(lists.Pick(q.Names, unused)) + ")"
	}
	return sentence
}
