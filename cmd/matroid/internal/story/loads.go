package story

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
)

// This file tells how many rows the names of each quota have.

// tellQuota says how many names get their most, and names the others. The verb is for names that want one row,
// and the partner is what the others get several of.
func (t *Teller) tellQuota(q *quota, verb, partner string) {
	q.isTold, q.IsWanted = true, true
	all, short := q.wanting()
	full := len(all) - len(short)
	who, mosts := share(full, len(all)+q.unnamed, q.Noun), lists.Distinct(lists.Pick(q.Most, all))
	subjects := cmp.Or(full, len(all)) // the number that the verb agrees with
	sentence, opening := fmt.Sprintf("%s %s full", who, words.Be(subjects)), "Short"
	names := lists.Pick(q.Names, short)
	switch {
	case q.isSingle:
		sentence, opening = who+" "+verb, "Left out"
	case len(mosts) == 1:
		sentence = fmt.Sprintf("%s %s %s", who, agree(subjects, "has its", "have their"), words.Counted(mosts[0], partner))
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
		t.lead("%s (%s)", sentence, words.Counted(len(t.answer.Chosen), t.story.Noun))
	}
	t.roll(opening, names)
}

// tellFill tells the quota of --fill, unless the subcommand has.
func (t *Teller) tellFill() {
	q := t.filled()
	if q == nil || q.IsWanted {
		return
	}
	t.tellQuota(q, "filled", t.story.Noun)
	if t.story.Causes == nil {
		t.explainQuota(q)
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
	const namesShown = 8
	if len(q.Names) <= namesShown && !q.isSingle {
		counts := lists.Map(lists.Range[int](len(q.Names)), func(class int) string {
			return fmt.Sprintf("%s has %d", words.Short(q.Names[class]), q.Has[class])
		})
		return fmt.Sprintf("by %s: %s", words.Singular(q.Noun), strings.Join(counts, ", "))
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
