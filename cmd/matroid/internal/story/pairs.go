package story

import (
	"cmp"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// TellPairs tells a matching, whose sides are the first two rules.
func (t *Teller) TellPairs(g *table.Graph) {
	left, right := t.quotas[0], t.quotas[1]
	t.story.Noun, t.story.Grid = "pair", [2]*result.Loads{left.Loads, right.Loads}
	t.nameByEnds(g, "–")
	t.nameSides(g, left, right)
	tell := func(q *quota) {
		if q == left {
			t.tellQuota(left, "placed")
		} else {
			t.tellQuota(right, "assigned")
		}
	}
	subject, other := left, right
	if t.isRightTheSubject(left, right) {
		subject, other = right, left
	}
	if !subject.hasMost() {
		t.lead("%s chosen", share(len(t.answer.Chosen), len(t.in.Rows), "pair"))
		return
	}
	tell(subject)
	// The other side falls short too if it could have been filled, or if it is those who are to be placed.
	if !other.isFull() && (other.room <= subject.room || other == left && left.isSingle) {
		tell(other)
	}
	t.explainQuota(cmp.Or(t.filled(), subject))

	tight := left
	if right.room < left.room {
		tight = right
	}
	t.incomplete("that each %s gets its most, as that side has the least room. "+
		"To choose the side, say --fill %s or --fill %s instead.", words.Singular(tight.Noun), t.keyOf(left), t.keyOf(right))
}

// nameSides keeps a sentence about one side from seeming to count everyone.
func (t *Teller) nameSides(g *table.Graph, left, right *quota) {
	switch file := t.in.Table; {
	case g.HasFoundSides: // which are not the columns
		left.Noun, right.Noun = "left name", "right name"
		left.Title, right.Title = "left", "right"
	case left.Noun == right.Noun:
		left.Noun, right.Noun = titleNoun(file, left.Key), titleNoun(file, right.Key)
	}
}

// isRightTheSubject says which side a reader asks about first.
func (t *Teller) isRightTheSubject(left, right *quota) bool {
	switch asked := cmp.Or(t.filled(), t.uncoveredWork()); {
	case asked == left || asked == right:
		return asked == right
	case right.room < left.room && !right.isFull(), left.room < right.room && !left.isFull():
		return right.room < left.room // the side that a complete answer fills, and this one does not
	case left.isExact() != right.isExact() && !left.isSingle:
		return right.isExact()
	case left.isSingle || right.isSingle:
		return !left.isSingle
	}
	return right.room < left.room
}

func (t *Teller) nameByEnds(g *table.Graph, link string) {
	t.story.NameRow = func(row int) string {
		return words.Short(g.Names[g.From[row]]) + link + words.Short(g.Names[g.To[row]])
	}
}
