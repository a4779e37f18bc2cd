package table

import (
	"slices"
	"strings"

	"example.com/matroidkit/internal/lists"
)

// This file tells apart the joined columns that share a name, such as the min of each of two files.

// joinedOn returns the columns with a name, in any letter case, that were joined on a key.
func (t *Table) joinedOn(key []int, name string) (columns []int) {
	for column := t.ownWidth(); column < len(t.Header); column++ {
		if strings.EqualFold(t.Header[column], Clean(name)) &&
			slices.Equal(lists.Distinct(t.joinOf(column).key), lists.Distinct(key)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// qualified returns the columns that KEY.COL names.
func (t *Table) qualified(name string) (columns []int) {
	for _, j := range t.joins {
		prefix := t.KeyTitle(j.key) + "."
		if len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
			columns = append(columns, t.joinedOn(j.key, name[len(prefix):])...)
		}
	}
	return lists.Distinct(columns)
}

// BoundColumn finds the column for a bound of a quota on a key. One that was joined on that key wins.
func (t *Table) BoundColumn(key []int, name string) (int, error) {
	found, own := t.named(name), t.joinedOn(key, name)
	switch {
	case len(own) != 1 || slices.Equal(found, own):
	case len(found) > 1:
		return own[0], nil
	case t.IsJoined(found[0]) && t.Revises(Reading3, "a bound's letter case decides between joined columns"):
		return own[0], nil
	}
	if len(found) > 1 { // a number would be taken for the bound itself
		return 0, t.sameName(found, name, "rename one")
	}
	if t.Header == nil {
		return 0, t.errorf("it has no header to name a column %q (--header yes takes the first row for one)", name)
	}
	return t.Column(name)
}

// sameName advises KEY.COL where that tells the columns apart.
func (t *Table) sameName(found []int, name, otherwise string) error {
	var forms []string
	for _, column := range found {
		if j := t.joinOf(column); j != nil && len(t.joinedOn(j.key, name)) == 1 {
			forms = append(forms, t.KeyTitle(j.key)+"."+t.Header[column])
		}
	}
	advice := otherwise
	if forms != nil {
		advice = "say " + strings.Join(forms, " or ")
	}
	if forms != nil && len(forms) < len(found) {
		advice += " for the joined one, or " + otherwise
	}
	return t.errorf("columns %d and %d are both called %q; %s", found[0]+1, found[1]+1, name, advice)
}
