package rule

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/intersection/plan"
)

var budgetKind = kind{
	name: "budget", form: "budget(COL,LIMIT[,KEY])", arguments: 2, takesKey: true,
	meaning: "a total of at most LIMIT, or LEAST..MOST, per KEY",
	read:    readBudget,
}

// Budget limits the total of a column: in all, or for each value of a key.
type Budget struct {
	Column int
	// Classes is nil without a key. It limits no count.
	Classes *Quota
	// These are known after [Budget.Read]. The limits have one entry for each class, or else one in all. Either may be
	// nil, and so may an entry for a class that no row has.
	Numbers     table.Numbers
	Least, Most []*big.Rat

	stated      Rule
	least, most string
	plan        plan.Rule[int]
}

func readBudget(r Rule, t *table.Table) (Stated, error) {
	column, err := t.Column(r.Arguments[0])
	if err != nil {
		return Stated{}, err
	}
	b := &Budget{Column: column, stated: r}
	if r.key() != "" {
		if b.Classes, err = Uncapped(t, r.key()); err != nil {
			return Stated{}, err
		}
	}
	least, most, isRange := strings.Cut(r.Arguments[1], "..")
	if !isRange || b.Classes != nil && t.HasColumn(r.Arguments[1]) {
		least, most, isRange = "", r.Arguments[1], false
	}
	b.least, b.most = strings.TrimSpace(least), strings.TrimSpace(most)
	if isRange && (b.least == "" || strings.HasPrefix(most, ".")) {
		return Stated{}, r.misuse("a limit is MOST, LEAST..MOST or LEAST.., with two dots")
	}
	return Stated{Budget: b}, nil
}

// IsFromBelow reports whether the budget has only a least, so that a high weight is the good one.
func (b *Budget) IsFromBelow() bool { return b.most == "" }

// AllowsNone reports whether totals of zero are within the limits. It needs [Budget.Read].
func (b *Budget) AllowsNone() bool {
	hasSign := func(limits []*big.Rat, sign int) bool {
		return slices.ContainsFunc(limits, func(limit *big.Rat) bool { return limit != nil && limit.Sign() == sign })
	}
	return !hasSign(b.Least, 1) && !hasSign(b.Most, -1)
}

// Read takes the numbers of the column, and reads the limits in their unit. It comes late, since a row that is
// forbidden needs no number.
func (b *Budget) Read(t *table.Table, numbers table.Numbers) error {
	b.Numbers = numbers
	least, err1 := b.readLimit(t, b.least)
	most, err2 := b.readLimit(t, b.most)
	if err := errors.Join(err1, err2); err != nil {
		return b.stated.misuse("%w", err)
	}
	if least.amount != nil && most.amount != nil && least.amount.Cmp(most.amount) > 0 {
		return b.stated.misuse("the least is above the most")
	}
	classes := &table.Classes{Names: []string{""}}
	if b.Classes != nil {
		classes = b.Classes.classes
	}
	err := b.add(t, classes, least, most)
	if err == nil && b.Classes != nil && b.least != "" {
		err = b.addJoined(t, least, most)
	}
	switch {
	case err != nil:
		return err
	case numbers.Floats != nil:
		b.plan, err = limitsOn(b, numbers.Floats, math.Inf(1), func(limit *big.Rat, _ bool) (float64, error) {
			nearest, _ := limit.Float64()
			return nearest, nil
		})
	default:
		b.plan, err = limitsOn(b, numbers.Exact, math.MaxInt64, b.inSteps)
	}
	if err != nil {
		return b.stated.misuse("%w", err)
	}
	return nil
}

// limit is an amount, or a column that gives one for each row, or neither.
type limit struct {
	amount *big.Rat
	column int // or noColumn
}

func (b *Budget) readLimit(t *table.Table, text string) (limit, error) {
	if text == "" {
		return limit{column: noColumn}, nil
	}
	amount, err := t.Amount(b.Column, b.Numbers.Unit, text)
	if err == nil || b.Classes == nil {
		return limit{amount, noColumn}, err
	}
	column, notFound := t.BoundColumn(b.Classes.Key, text)
	switch {
	case notFound == nil:
		return limit{column: column}, nil
	case strings.ContainsAny(text, "0123456789") && !t.HasColumn(text): // it was likely meant as an amount
		return limit{}, err
	}
	return limit{}, fmt.Errorf("a limit is an amount or a column, and %w", notFound)
}

// add reads the limits of classes of a table's rows.
func (b *Budget) add(t *table.Table, classes *table.Classes, least, most limit) error {
	perClass := func(l limit) ([]*big.Rat, error) {
		if l.column == noColumn {
			return lists.Filled(len(classes.Names), l.amount), nil
		}
		return t.Limits(l.column, classes, b.Numbers.Unit)
	}
	leasts, err1 := perClass(least)
	mosts, err2 := perClass(most)
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	for class, name := range classes.Names {
		if leasts[class] != nil && mosts[class] != nil && leasts[class].Cmp(mosts[class]) > 0 {
			return t.ErrorAt(slices.Index(classes.Of, int32(class)), max(least.column, most.column),
				"the least of %q is above its most", name)
		}
	}
	if b.least != "" {
		b.Least = append(b.Least, leasts...)
	}
	if b.most != "" {
		b.Most = append(b.Most, mosts...)
	}
	return nil
}

// addJoined adds the values that a roster names, and no row has, as [Quota.AddJoined] does.
func (b *Budget) addJoined(t *table.Table, least, most limit) error {
	q := b.Classes
	for _, demandsLeast := range []bool{true, false} {
		for _, j := range t.Rosters() {
			within := func(l limit) limit {
				if own, ok := j.Column(l.column); ok {
					return limit{column: own}
				}
				return limit{l.amount, noColumn}
			}
			own := within(least)
			unseen, parts := q.unseenIn(j)
			if hasLeast := own != (limit{column: noColumn}); len(unseen.Names) == 0 || hasLeast != demandsLeast {
				continue
			}
			if err := cmp.Or(b.add(j.Table, unseen, own, within(most)), q.add(j.Table, unseen, q.least, q.most)); err != nil {
				return err
			}
			q.rosterParts = slices.Concat(q.rosterParts, parts)
		}
	}
	return nil
}

// limitsOn is given the weight that stands for no limit, which only a class without rows can have.
func limitsOn[W int64 | float64](
	b *Budget, weights []W, none W, convert func(limit *big.Rat, isMost bool) (W, error),
) (plan.Rule[int], error) {
	converted := func(limits []*big.Rat, isMost bool, none W) (func(int32) W, error) {
		all, err := lists.TryMap(limits, func(limit *big.Rat) (W, error) {
			if limit == nil {
				return none, nil
			}
			return convert(limit, isMost)
		})
		return func(class int32) W { return all[class] }, err
	}
	least, err1 := converted(b.Least, false, -none)
	most, err2 := converted(b.Most, true, none)
	if err := errors.Join(err1, err2); err != nil {
		return plan.Rule[int]{}, err
	}
	weight, q := func(row int) W { return weights[row] }, b.Classes
	switch {
	case q == nil && b.least == "":
		return plan.AtMost(weight, most(0)), nil
	case q == nil && b.most == "":
		return plan.AtLeast(weight, least(0)), nil
	case q == nil:
		return plan.Within(weight, least(0), most(0)), nil
	case b.least == "":
		return plan.AtMostEach(q.Class, weight, most), nil
	}
	absent := lists.Range[int32](len(q.Names))[len(q.classes.Names):]
	if b.most == "" {
		return plan.AtLeastEach(q.Class, weight, least, absent...), nil
	}
	return plan.WithinEach(q.Class, weight, least, most, absent...), nil
}

// inSteps counts a limit in the power of ten that the column goes by. Every total is whole in that, so to round
// inwards changes nothing.
func (b *Budget) inSteps(limit *big.Rat, isMost bool) (int64, error) {
	steps := new(big.Rat).Quo(limit, b.Numbers.Step())
	whole := new(big.Int).Div(steps.Num(), steps.Denom())
	if !isMost && !steps.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	if whole.IsInt64() {
		return whole.Int64(), nil
	}
	reach := 0.0
	for _, weight := range b.Numbers.Exact {
		reach += math.Abs(float64(weight))
	}
	if reach > math.MaxInt64/2 {
		return 0, errors.New("the limit has more than the 18 digits in which this column is added up")
	}
	return int64(whole.Sign()) * math.MaxInt64, nil // which no total reaches either
}
