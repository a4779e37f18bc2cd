package table

import "slices"

// A saved result must verify for ever, so its files must be read as they were when it was saved. Each rule that reads
// a file otherwise than a release did therefore asks [Table.Revises] first, at the point where it would make a
// difference. A rule that only adds a note, or accepts what was always an error, need not.

// Reading is a version of the rules for reading files.
type Reading int

// The readings.
const (
	Reading1 Reading = 1 + iota // of the release 51f6eb4
	Reading2                    // of 448b038
	Reading3
	LatestReading = Reading3
)

// revisions records which revised rules have come up.
type revisions struct {
	// Needs is the earliest reading that gives what was read, or zero if every one does.
	Needs Reading
	// FormerRules says how the reading of [Options] differs from the latest.
	FormerRules []string
}

// Revises reports whether a rule applies that came with some reading. If not, it records the former one, in words that
// follow "in which".
func (t *Table) Revises(since Reading, former string) bool {
	switch asked := t.options.Reading; {
	case t.options.Main != nil: // further files came with the second reading
		return since == Reading2 || t.options.Main.Revises(since, former)
	case asked == 0 || asked >= since:
		t.Needs = max(t.Needs, since)
		return true
	case !slices.Contains(t.FormerRules, former):
		t.FormerRules = append(t.FormerRules, former)
	}
	return false
}
