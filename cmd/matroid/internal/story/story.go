// Package story tells an answer in the names of the user's file: what was achieved, who falls short, why, and
// what would help. The library finds the causes and tries the hints; this package chooses among them, and
// words them.
//
// A subcommand tells its answer by one of the methods of [Teller] that start with Tell.
package story

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

// Facts are what an answer is the answer to.
type Facts struct {
	Rules []rule.Stated
	Own   int // how many of the first come with the subcommand
	// Question states those rules to the library, one for one. It takes O(n), and is asked for only to explain.
	Question func() (plan.Question[int], error)
	// Filled are the quotas on the key of --fill, and Even the classes of each goal of that name.
	Filled, Even []*rule.Quota
	// Shortage is nil unless package plan has found that there is no solution.
	Shortage *Shortage
	// Explains asks for causes and hints, which can cost as much as solving.
	Explains bool
}

// Teller fills in the story of one answer.
type Teller struct {
	ctx    context.Context
	facts  Facts
	answer *result.Answer
	in     *result.Input
	story  *result.Story

	quotas []*quota        // in the order of the rules
	slots  []*result.Loads // of each schedule
	pairs  *rule.Degree    // the one whose names have been counted, if any
	rows   *result.Loads   // nil unless a grid has them beside the slots
	// rowNoun is what a row of the file is called, and areNamed says that each has a name in the first column.
	rowNoun  string
	areNamed bool
	banned   map[int][]bannedNames // by column
	err      error                 // the first
}

// Tell has a subcommand tell an answer. If the context ends, the story lacks its causes or hints.
func Tell(ctx context.Context, a *result.Answer, facts Facts, tell func(*Teller)) error {
	t := &Teller{ctx: ctx, facts: facts, answer: a, in: a.Input, story: &a.Story, rowNoun: "row"}
	t.banned = map[int][]bannedNames{}
	if t.in.Table.IsMatrix {
		t.rowNoun = "entry/entries"
	}
	t.story.Noun, t.story.NameRow = "row", t.nameByCells
	t.countLoads()
	if len(a.Why.Groups) > 0 {
		t.addTrees()
	}
	t.addSchedules()
	tell(t)
	if a.Result.HasNoRows() {
		t.tellNoSolution()
	} else {
		t.tellFill()
		t.tellSpread()
		t.tellLimits()
	}
	if !a.HasTwoSides() && facts.Explains {
		t.explainBeyondTwo()
	}
	if !a.Result.HasNoRows() {
		t.tellAbsent()
	}
	t.findRota()
	slices.SortStableFunc(t.story.Loads, func(a, b *result.Loads) int { return len(a.Key) - len(b.Key) }) // names first
	if errors.Is(t.err, context.Canceled) || errors.Is(t.err, context.DeadlineExceeded) {
		return nil
	}
	return t.err
}

// tellNoSolution keeps only the names and the grid of what the subcommand has told.
func (t *Teller) tellNoSolution() {
	s := t.story
	*s = result.Story{Headline: "No solution", Noun: s.Noun, NameRow: s.NameRow, Loads: s.Loads, Grid: s.Grid}
	for _, l := range s.Loads {
		l.IsWanted = false
	}
	if t.answer.Result.Status == result.Stopped {
		s.Headline = "No solution was found in time"
	}
	if t.facts.Shortage != nil {
		t.explainShortage(t.facts.Shortage)
	}
}

// failed keeps the first error.
func (t *Teller) failed(err error) bool {
	if t.err == nil {
		t.err = err
	}
	return err != nil
}

// mayExplain reports whether a shortfall is to be explained. One that comes from --size or a stop needs no cause,
// and that beyond two rules has its own.
func (t *Teller) mayExplain() bool {
	r := &t.answer.Result
	return t.facts.Explains && t.err == nil && r.Status != result.Stopped && !r.HasNoRows() && r.Size == r.MaxSize &&
		t.answer.HasTwoSides()
}

// lead adds a sentence to the opening. The first is the headline.
func (t *Teller) lead(format string, args ...any) {
	sentence := words.Capital(fmt.Sprintf(format, args...))
	if t.story.Headline == "" {
		t.story.Headline = sentence
	} else {
		t.story.Lead = append(t.story.Lead, result.Roll{Opening: sentence})
	}
}

func (t *Teller) roll(opening string, names []string) {
	if len(names) > 0 {
		t.story.Lead = append(t.story.Lead, result.Roll{Opening: opening, Names: names})
	}
}

// cause adds a sentence to the explanation.
func (t *Teller) cause(format string, args ...any) {
	t.story.Causes = append(t.story.Causes, words.Capital(fmt.Sprintf(format, args...))+".")
}

// beginCauses says that the counts to come are what the required rows leave.
func (t *Teller) beginCauses() {
	if required := len(t.in.Options.Require); required > 0 {
		t.cause("these counts leave aside the %s", words.Counted(required, "required row"))
	}
}

func (t *Teller) hint(format string, args ...any) {
	t.story.Hints = append(t.story.Hints, fmt.Sprintf(format, args...))
}

// incomplete says what --complete asks for, if that is not met.
func (t *Teller) incomplete(format string, args ...any) {
	if t.isIncomplete() {
		t.story.Unmet = "Infeasible under --complete, which asks " + fmt.Sprintf(format, args...)
	}
}

func (t *Teller) isIncomplete() bool {
	r := &t.answer.Result
	return r.Question.Complete && !r.Complete && r.Status == result.Infeasible && !r.HasNoRows()
}

// usable is the noun for the rows that could be chosen.
func (t *Teller) usable() string {
	if len(t.in.Options.Forbid) > len(t.in.Spare) {
		return words.Qualified("usable", t.rowNoun)
	}
	return t.rowNoun
}

// nameByCells names a row by its first cells.
func (t *Teller) nameByCells(row int) string {
	const shown = 3
	cells := t.in.Table.Row(row)
	return strings.Join(lists.Map(cells[:min(shown, len(cells))], words.Short), " ")
}

// addColumn keeps the title apart from those of the file, so that a saved table can be read again.
func (t *Teller) addColumn(c result.Column) {
	isTaken := func(title string) bool {
		isOwn := func(other result.Column) bool { return other.Title == title }
		return t.in.Table.HasColumn(title) || slices.ContainsFunc(t.story.Columns, isOwn)
	}
	for number, stem := 2, c.Title; isTaken(c.Title); number++ {
		c.Title = stem + " " + strconv.Itoa(number)
	}
	t.story.Columns = append(t.story.Columns, c)
}

func (t *Teller) addTrees() {
	trees := make([]string, len(t.answer.Chosen))
	for tree, rows := range t.answer.Why.Groups {
		number := strconv.Itoa(tree + 1)
		for _, row := range rows {
			at, _ := slices.BinarySearch(t.answer.Chosen, row)
			trees[at] = number
		}
	}
	t.addColumn(result.Column{Title: "tree", Values: trees, IsCount: true})
}
