package rule

import (
	"slices"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

var quotaKind = kind{
	name: "quota", form: "quota(KEY,RANGE)", arguments: 2,
	meaning: "each value of KEY, such as A or A+B, RANGE times",
	read:    readQuota,
}

// Quota is a least and a most count for each class of rows.
type Quota struct {
	Key []int // columns
	// Names has the classes of the rows, and after them any that only a joined file names.
	Names       []string
	Least, Most []int
	// Opening, if not nil, has the least count of each class of the rows, for when it has any. Least is then zero.
	Opening []int
	// Unnamed counts the classes that the file declares, but never names. One more class stands for them all.
	Unnamed int

	classes     *table.Classes
	least, most bound
	rosterParts [][]string // the cells of each name that only a joined file has
}

func readQuota(r Rule, t *table.Table) (Stated, error) {
	key, classes, err := readKey(t, r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	t.NoteRepeatedChoosers(key)
	q, err := NewQuota(t, key, classes, Range(r.Arguments[1]), func(err error) error { return r.misuse("%w", err) })
	if err == nil {
		q.noteAbsent(t, r.text)
	}
	return Stated{Quota: q}, err
}

func readKey(t *table.Table, text string) ([]int, *table.Classes, error) {
	key, err := t.Key(text)
	if err != nil {
		return nil, nil, err
	}
	classes, err := t.KeyClasses(key)
	return key, classes, err
}

// Uncapped reads a key whose classes are only counted.
func Uncapped(t *table.Table, text string) (*Quota, error) {
	key, classes, err := readKey(t, text)
	if err != nil {
		return nil, err
	}
	return Capped(key, classes, Unlimited), nil
}

// Capped returns the quota that allows each class of a key so many rows.
func Capped(key []int, classes *table.Classes, most int) *Quota {
	n := len(classes.Names)
	return &Quota{
		Key: key, Names: slices.Clip(classes.Names), Least: make([]int, n), Most: lists.Filled(n, most),
		classes: classes, least: bound{0, noColumn}, most: bound{most, noColumn},
	}
}

// NewQuota reads the counts of some classes. What is wrong with the range itself goes through misuse.
func NewQuota(t *table.Table, key []int, classes *table.Classes, r Range, misuse func(error) error) (*Quota, error) {
	r, allowsNone, err := r.orNone(t)
	if err != nil {
		return nil, misuse(err)
	}
	least, most, err := r.bounds(t, key)
	if err != nil {
		return nil, misuse(err)
	}
	q := &Quota{Key: key, classes: classes, least: least, most: most}
	if err := q.add(t, classes, least, most); err != nil {
		return nil, err
	}
	if allowsNone {
		if slices.ContainsFunc(q.Least, func(n int) bool { return n > 1 }) {
			q.Opening = q.Least
		}
		q.Least, q.least = make([]int, len(q.Least)), bound{0, noColumn}
	} else if least.number > 0 || least.column != noColumn {
		return q, q.AddJoined(t)
	}
	return q, nil
}

// add reads the counts of classes of a table's rows. A row of class −1 has none.
func (q *Quota) add(t *table.Table, classes *table.Classes, least, most bound) error {
	leasts, err := least.perClass(t, classes, "least count")
	if err != nil {
		return err
	}
	mosts, err := most.perClass(t, classes, "cap")
	if err != nil {
		return err
	}
	for class, name := range classes.Names {
		if leasts[class] > mosts[class] {
			return t.ErrorAt(slices.Index(classes.Of, int32(class)), max(least.column, most.column),
				"the least count of %q, %d, is above its most, %d", name, leasts[class], mosts[class])
		}
	}
	q.Names = slices.Concat(q.Names, classes.Names)
	q.Least, q.Most = append(q.Least, leasts...), append(q.Most, mosts...)
	return nil
}

// perClass demands one number for all the rows of a class.
func (b bound) perClass(t *table.Table, classes *table.Classes, noun string) ([]int, error) {
	if b.column == noColumn {
		return lists.Filled(len(classes.Names), b.number), nil
	}
	counts, err := t.Counts(b.column)
	if err != nil {
		return nil, err
	}
	const unknown = -1
	perClass := lists.Filled(len(classes.Names), unknown)
	for row, class := range classes.Of {
		if class < 0 {
			continue
		}
		if perClass[class] != unknown && perClass[class] != counts[row] {
			return nil, t.ErrorAt(row, b.column, "the %s of %q is %d here, and %d in an earlier row",
				noun, classes.Names[class], counts[row], perClass[class])
		}
		perClass[class] = counts[row]
	}
	return perClass, nil
}

// AddJoined adds the values that a roster names, and no row has. It is safe to repeat. A file that gives
// their counts goes first; where none does, a value has no least count and no most.
func (q *Quota) AddJoined(t *table.Table) error {
	for _, demandsCounts := range []bool{true, false} {
		for _, j := range t.Rosters() {
			least, hasLeast := q.least.within(j, 0)
			most, hasMost := q.most.within(j, Unlimited)
			if (hasLeast && hasMost) != demandsCounts {
				continue
			}
			if unseen, parts := q.unseenIn(j); len(unseen.Names) > 0 {
				if err := q.add(j.Table, unseen, least, most); err != nil {
					return err
				}
				q.rosterParts = slices.Concat(q.rosterParts, parts)
			}
		}
	}
	return nil
}

// within returns the bound as a joined file has it, or else the fallback.
func (b bound) within(j table.Joined, fallback int) (_ bound, ok bool) {
	if b.column == noColumn {
		return b, true
	}
	if own, ok := j.Column(b.column); ok {
		return bound{column: own}, true
	}
	return bound{fallback, noColumn}, false
}

// unseenIn classes the rows of a joined file whose key is new. It also returns the cells of each class.
func (q *Quota) unseenIn(j table.Joined) (_ *table.Classes, parts [][]string) {
	unseen, key := &table.Classes{}, make([]int, len(q.Key))
	for i, column := range q.Key {
		var ok bool
		key[i], ok = j.Column(column)
		if !ok {
			return unseen, nil
		}
	}
	numbers := map[string]int32{}
	for _, name := range q.Names {
		numbers[name] = -1
	}
	for row := range j.Table.Rows() {
		cells := j.Table.KeyCells(row, key)
		name := table.KeyName(cells)
		number, isKnown := numbers[name]
		if slices.Contains(cells, "") {
			number = -1
		} else if !isKnown {
			number = int32(len(unseen.Names))
			numbers[name], unseen.Names = number, append(unseen.Names, name)
			parts = append(parts, cells)
		}
		unseen.Of = append(unseen.Of, number)
	}
	return unseen, parts
}

// WithRosters returns a copy that has had its [Quota.AddJoined], as far as the counts of those values can be read.
func (q *Quota) WithRosters(t *table.Table) *Quota {
	all := *q
	all.Least, all.Most = slices.Clip(q.Least), slices.Clip(q.Most)
	_ = all.AddJoined(t) // no answer depends on a value that is left out for that
	return &all
}

// Declare says how many classes the file declares. The ones without a name count only if their counts are known.
func (q *Quota) Declare(t *table.Table, classes int) {
	if q.least.column == noColumn && q.most.column == noColumn {
		q.Unnamed = max(0, classes-len(q.WithRosters(t).Names))
	}
}

// HasLeast reports whether any class has a least count.
func (q *Quota) HasLeast() bool {
	return slices.ContainsFunc(q.Least, func(n int) bool { return n > 0 }) || q.Unnamed > 0 && q.least.number > 0
}

// HasMost reports whether the classes have most counts.
func (q *Quota) HasMost() bool { return q.most != bound{Unlimited, noColumn} }

// Class returns the class of a row.
func (q *Quota) Class(row int) int32 { return q.classes.Of[row] }

// Name returns the name of a class.
func (q *Quota) Name(class int32) string {
	if int(class) == len(q.Names) {
		return table.NoRows
	}
	return q.Names[class]
}

// Cap returns the most count of a class.
func (q *Quota) Cap(class int32) int { return q.Most[class] }

// Room returns how many rows so many classes could take, in a float, which cannot overflow. Any beyond those of
// the rows have the usual cap, if there is one.
func (q *Quota) Room(classes int) (room float64) {
	if q.most.column == noColumn {
		return float64(classes) * float64(q.most.number)
	}
	for _, most := range q.Most[:len(q.classes.Names)] {
		room += float64(most)
	}
	return room
}

func (q *Quota) plan() plan.Rule[int] {
	if q.Opening != nil {
		return plan.QuotaOrNone(q.Class, func(class int32) (int, int) { return q.Opening[class], q.Most[class] })
	}
	return q.Counts()
}

// Counts returns the rule without its [Quota.Opening].
func (q *Quota) Counts() plan.Rule[int] {
	bounds := func(class int32) (int, int) {
		if int(class) == len(q.Names) {
			return q.least.number, q.most.number
		}
		return q.Least[class], q.Most[class]
	}
	return plan.Quota(q.Class, bounds, lists.Range[int32](len(q.Names) + min(q.Unnamed, 1))[len(q.classes.Names):]...)
}

// UnnamedRoom returns how many rows the classes without a name could take.
func (q *Quota) UnnamedRoom() float64 { return float64(q.Unnamed) * float64(q.most.number) }
