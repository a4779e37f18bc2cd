package story

import (
	"regexp"
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/calendar"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/numbering"
)

var dayTitle = regexp.MustCompile(`(?i)^(day|weekday|date)s?$`)

// findRota looks for days on one side of the grid. Those then run across, and a cell holds the shift.
func (t *Teller) findRota() {
	sides := t.story.Grid
	if sides[0] == nil || t.slots != nil || t.story.CellsHaveNames || t.in.Table.IsMatrix || t.hasFoundSides() {
		return
	}
	for _, side := range []int{1, 0} {
		when, who := sides[side], sides[1-side]
		for place, column := range when.Key {
			if slices.Contains(who.Key, column) {
				continue
			}
			if days := t.loadsByPart(when, place); t.areDays(column, days.Names) {
				t.story.Rota = &result.Rota{People: who, Days: days, Shift: t.shiftKey(column, when.Key, who.Key)}
				return
			}
		}
	}
}

func (t *Teller) hasFoundSides() bool {
	return t.answer.Picture.Graph != nil && t.answer.Picture.Graph.HasFoundSides
}

func (t *Teller) areDays(column int, names []string) bool {
	return dayTitle.MatchString(t.in.Table.Subject(column)) || len(names) > 1 && calendar.DayKeys(names) != nil
}

// shiftKey returns the columns that tell a day's rows apart: one that is called shift, or else those that a quota has
// beside the day.
func (t *Teller) shiftKey(day int, when, who []int) []int {
	if column, err := t.in.Table.Column("shift"); err == nil && column != day && !slices.Contains(who, column) {
		return []int{column}
	}
	for _, key := range append([][]int{when}, lists.Map(t.quotas, func(q *quota) []int { return q.Key })...) {
		hasPerson := slices.ContainsFunc(key, func(column int) bool { return slices.Contains(who, column) })
		if len(key) > 1 && slices.Contains(key, day) && !hasPerson {
			return lists.Without(key, []int{day})
		}
	}
	return nil
}

// loadsByPart adds loads up by one column of their key.
func (t *Teller) loadsByPart(whole *result.Loads, place int) *result.Loads {
	if len(whole.Key) == 1 {
		return whole
	}
	cells := lists.Map(whole.Parts(), func(parts []string) string { return parts[place] })
	partOf, names, _ := numbering.Keys(cells) // which cannot fail for strings
	key := whole.Key[place : place+1]
	l := loadsOf(keyNoun(t.in.Table, key), names, 0)
	l.Title, l.Key, l.IsWanted = t.in.Table.Title(key[0]), key, whole.IsWanted
	l.Class = func(row int) int32 { return partOf[whole.Class(row)] }
	for class, part := range partOf {
		l.Has[part] += whole.Has[class]
		l.Most[part] += min(whole.Most[class], result.Unlimited-l.Most[part])
		if whole.Cause.Has(int32(class)) {
			l.Cause.Add(part)
		}
	}
	return l
}
