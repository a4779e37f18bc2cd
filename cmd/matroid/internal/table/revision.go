package table

import "slices"

// A saved result must verify for ever, so its file must be read as it was when it was saved. Each
// rule that reads a file otherwise than the first release did therefore asks [Table.Revises] first,
// at the point where it would make a difference. A rule that only accepts more, or adds a note, need not.

// Revises reports whether a revised rule applies. If not, it records the former one, in words that
// follow "in which".
func (t *Table) Revises(former string) bool {
	if !t.options.FirstRules {
		t.IsRevised = true
	} else if !slices.Contains(t.FormerRules, former) {
		t.FormerRules = append(t.FormerRules, former)
	}
	return !t.options.FirstRules
}
