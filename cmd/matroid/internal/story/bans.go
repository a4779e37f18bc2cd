package story

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/bitset"
)

// This file keeps a hint from proposing a row that --forbid would leave out.

// bannedNames is what one condition of --forbid does to the names of one column.
type bannedNames struct {
	// isBanned has each name that some row has there. It is nil if the condition does not go by the name, since it
	// takes only some rows of one.
	isBanned map[string]bool
	// mayBanOthers says that a name which no row has there could be banned too.
	mayBanOthers bool
}

// mayBeForbidden reports whether a new row with a name in a column could be forbidden for that.
func (t *Teller) mayBeForbidden(column int, name string) bool {
	if _, ok := t.banned[column]; !ok {
		for _, ban := range t.in.Bans {
			t.banned[column] = append(t.banned[column], t.namesBanned(ban, column))
		}
	}
	return slices.ContainsFunc(t.banned[column], func(b bannedNames) bool {
		isBanned, isKnown := b.isBanned[name]
		return isBanned || !isKnown && b.mayBanOthers
	})
}

// namesBanned also serves a condition on what follows from the name, as a reviewer's institute does.
func (t *Teller) namesBanned(ban result.Ban, column int) bannedNames {
	file, rows := t.in.Table, bitset.FromInts(len(t.in.Rows), ban.Rows)
	b := bannedNames{map[string]bool{}, ban.Column == column && !ban.IsEquality || file.IsJoined(ban.Column)}
	for row := range t.in.Rows {
		name := table.Clean(file.Cell(row, column))
		if was, isKnown := b.isBanned[name]; isKnown && was != rows.Has(int32(row)) {
			return bannedNames{}
		}
		b.isBanned[name] = rows.Has(int32(row))
	}
	return b
}

// isOpen reports whether a new row could have one of a quota's names.
func (t *Teller) isOpen(q *quota, class int32) bool {
	for place := 0; t.in.Bans != nil && place < len(q.Key); place++ {
		name := q.Names[class]
		if len(q.Key) > 1 {
			name = q.Parts()[class][place]
		}
		if t.mayBeForbidden(q.Key[place], name) {
			return false
		}
	}
	return true
}

// mayLink reports whether a new row could lead from one vertex to another.
func (t *Teller) mayLink(n network, from, to int32) bool {
	return !t.mayBeForbidden(n.Columns[0], n.Names[from]) && !t.mayBeForbidden(n.Columns[1], n.Names[to])
}

// hasBanOn reports whether --forbid has a condition on a column that passes a test.
func (t *Teller) hasBanOn(test func(column int) bool) bool {
	return slices.ContainsFunc(t.in.Bans, func(ban result.Ban) bool { return test(ban.Column) })
}
