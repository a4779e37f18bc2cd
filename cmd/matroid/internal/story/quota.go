package story

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// quota is a rule's counts, with the loads of the answer.
type quota struct {
	*result.Loads
	stated *rule.Quota
	rule   int // its index, or noRule
	// unnamed counts the names that the file declares, and never gives. They are not among the loads.
	unnamed int
	room    float64 // the mosts of all names together
	isTold  bool
	// isSingle says that no name may have more than one row.
	isSingle bool
	// absent is [rule.Quota.Absent].
	absent func() (names []string, hasAny bool)
}

// noRule is the rule of classes that are only counted.
const noRule = -1

// loadsOf returns those of names that have no rows yet, and all the same most.
func loadsOf(noun string, names []string, most int) *result.Loads {
	n := len(names)
	return &result.Loads{
		Title: words.Singular(noun), Noun: noun, Names: names,
		Has: make([]int, n), Least: make([]int, n), Most: lists.Filled(n, most), Cause: bitset.New(n),
	}
}

func (t *Teller) countLoads() {
	for i, r := range t.facts.Rules {
		if r.Quota != nil {
			t.addQuota(r.Quota, i)
		}
	}
	for _, classes := range t.facts.Even {
		if t.quotaOn(classes.Key) == nil {
			t.addQuota(classes, noRule)
		}
	}
	for _, r := range t.facts.Rules {
		if b := r.Budget; b != nil && b.Classes != nil && t.quotaOn(b.Classes.Key) == nil {
			t.addQuota(b.Classes, noRule)
			t.quotas[len(t.quotas)-1].isTold = true // by its totals; its loads are for pictures and workbooks
		}
	}
}

func (t *Teller) addQuota(stated *rule.Quota, index int) {
	file := t.in.Table
	all := stated.WithRosters(file)
	n := len(all.Names)
	q := &quota{stated: stated, rule: index, unnamed: all.Unnamed}
	q.Loads = &result.Loads{
		Title: file.KeyTitle(all.Key), Noun: keyNoun(file, all.Key), Key: all.Key, Names: all.Names, Class: all.Class,
		Has: make([]int, n), Least: all.Least, Cause: bitset.New(n),
		Most: lists.Map(all.Most, func(most int) int { return min(most, result.Unlimited) }),
	}
	q.Parts = sync.OnceValue(func() [][]string { return all.Parts(file) })
	q.absent = sync.OnceValues(func() ([]string, bool) { return all.Absent(file) })
	if len(all.Key) == 1 { // a title that a reader has made up, such as "to", would mislead
		q.Title = cmp.Or(file.Subject(all.Key[0]), words.Singular(q.Noun))
	}
	for _, row := range t.answer.Chosen {
		q.Has[q.Class(row)]++
	}
	q.room = math.Inf(1)
	if q.hasMost() {
		q.room = all.UnnamedRoom()
		q.isSingle = !slices.ContainsFunc(q.Most, func(most int) bool { return most > 1 && most < result.Unlimited })
		wanting, _ := q.wanting()
		for _, class := range wanting {
			q.room += float64(q.Most[class])
		}
	}
	t.quotas, t.story.Loads = append(t.quotas, q), append(t.story.Loads, q.Loads)
}

// keyOf names a quota's columns, as a flag would.
func (t *Teller) keyOf(q *quota) string { return words.Printable(t.in.Table.KeyTitle(q.Key)) }

func (t *Teller) findQuota(is func(*quota) bool) *quota {
	if at := slices.IndexFunc(t.quotas, is); at >= 0 {
		return t.quotas[at]
	}
	return nil
}

func (t *Teller) quotaOn(key []int) *quota {
	return t.findQuota(func(q *quota) bool { return slices.Equal(q.Key, key) })
}

// quotaOf returns the quota that is a rule, or nil.
func (t *Teller) quotaOf(index int) *quota {
	return t.findQuota(func(q *quota) bool { return q.rule == index && index >= 0 })
}

// tightest returns the one with the least room among the quotas that suit, or nil. On a tie, an exact one wins.
func (t *Teller) tightest(suits func(*quota) bool) (found *quota) {
	for _, q := range t.quotas {
		isTighter := found == nil || q.room < found.room || q.room == found.room && q.isExact() && !found.isExact()
		if q.hasMost() && suits(q) && isTighter {
			found = q
		}
	}
	return found
}

// filled returns the quota of --fill, or nil.
func (t *Teller) filled() *quota {
	return t.tightest(func(q *quota) bool { return slices.Contains(t.facts.Filled, q.stated) })
}

// uncoveredWork returns a quota on work that is not full, or nil. One row each for a single column, as in any
// matching, is no sign that all of it is wanted.
func (t *Teller) uncoveredWork() *quota {
	return t.tightest(func(q *quota) bool {
		return namesWork(t.in.Table, q.Key) && (!q.isSingle || len(q.Key) > 1) && !q.isFull()
	})
}

// hasMost is false of a quota whose mosts are too large to be meant as such.
func (q *quota) hasMost() bool {
	return q.rule != noRule && q.stated.HasMost() && (len(q.Most) == 0 || slices.Min(q.Most) < result.Unlimited)
}

func (q *quota) isExact() bool { return slices.Equal(q.Least, q.Most) }

// onlyBarsClashes is true of a quota such as quota(person+day,1), whose loads say nothing.
func (q *quota) onlyBarsClashes() bool { return len(q.Key) > 1 && q.isSingle }

func (q *quota) hasRoom(class int32) bool { return q.Has[class] < q.Most[class] }

// wanting lists the names that are to have a row, and those of them that are below their most.
func (q *quota) wanting() (all, short []int32) {
	for class := range int32(len(q.Names)) {
		if q.Most[class] > 0 && q.Most[class] < result.Unlimited {
			all = append(all, class)
			if q.hasRoom(class) {
				short = append(short, class)
			}
		}
	}
	return all, short
}

func (q *quota) isFull() bool {
	_, short := q.wanting()
	return q.hasMost() && len(short) == 0 && q.unnamed == 0
}
