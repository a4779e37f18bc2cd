package rule

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/table"
)

// Range is MOST, LEAST..MOST or LEAST.., where each bound is a number or a column. After 0| it allows none as well. It
// serves as a flag. The empty one is 0, and a plain number is saved as one.
type Range string

// Set makes a number plain. One that starts with 0 is decimal.
func (r *Range) Set(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("it is empty")
	}
	number, err := strconv.ParseInt(text, 10, 0)
	if err != nil {
		number, err = strconv.ParseInt(text, 0, 0)
	}
	*r = Range(text)
	if err == nil {
		*r = Range(strings.TrimLeft(strconv.FormatInt(number, 10), "0"))
	}
	return nil
}

func (r Range) String() string { return cmp.Or(string(r), "0") }

// Type is for package pflag.
func (Range) Type() string { return "range" }

// MarshalJSON writes a number or a string.
func (r Range) MarshalJSON() ([]byte, error) {
	if number, err := strconv.Atoi(r.String()); err == nil {
		return json.Marshal(number)
	}
	return json.Marshal(string(r))
}

// UnmarshalJSON reads either.
func (r *Range) UnmarshalJSON(text []byte) error {
	if !strings.HasPrefix(string(text), `"`) {
		var number int
		return errors.Join(json.Unmarshal(text, &number), r.Set(strconv.Itoa(number)))
	}
	var words string
	return errors.Join(json.Unmarshal(text, &words), r.Set(words))
}

// IsNegative reports whether the range is one number, below zero.
func (r Range) IsNegative() bool {
	number, ok := wholeNumber(r.String())
	return ok && number < 0
}

// Columns lists the names that may be columns.
func (r Range) Columns() []string {
	names := []string{string(r)}
	if least, most, ok := strings.Cut(string(r), ".."); ok {
		names = append(names, least, most)
	}
	if rest, ok := r.afterNone(); ok {
		names = append(names, rest.Columns()...)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		_, isNumber := wholeNumber(name)
		return isNumber
	})
}

// afterNone cuts 0| off.
func (r Range) afterNone() (rest Range, ok bool) {
	none, after, ok := strings.Cut(string(r), "|")
	return Range(strings.TrimSpace(after)), ok && strings.TrimSpace(none) == "0"
}

// orNone returns the range without its 0|, unless that is part of a column's name.
func (r Range) orNone(t *table.Table) (_ Range, allowsNone bool, _ error) {
	rest, ok := r.afterNone()
	least, _, _ := strings.Cut(string(r), "..")
	switch {
	case !ok || t.HasColumn(string(r)) || t.HasColumn(least):
		return r, false, nil
	case rest == "":
		return r, false, errors.New("a range must follow 0|, as in 0|3..5")
	case !strings.Contains(string(rest), "..") || t.HasColumn(string(rest)):
		return r, false, fmt.Errorf("%s alone is a most, which allows none anyway; "+
			"for none or just so many, say 0|%[1]s..%[1]s", rest)
	}
	return rest, true, nil
}

// cut returns the texts of the least and the most.
func (r Range) cut(t *table.Table) (least, most string, _ error) {
	least, most, isTwo := strings.Cut(r.String(), "..")
	if !isTwo || t.HasColumn(string(r)) {
		least, most = "0", r.String()
	}
	if strings.TrimSpace(least) == "" || strings.HasPrefix(most, ".") && !t.HasColumn(most) {
		return "", "", errors.New("a range is MOST, LEAST..MOST or LEAST.., with two dots")
	}
	return least, cmp.Or(strings.TrimSpace(most), strconv.Itoa(Unlimited)), nil
}

// wholeNumber clamps one that is out of range, which serves as well.
func wholeNumber(text string) (int, bool) {
	number, err := strconv.Atoi(strings.TrimSpace(text))
	return number, err == nil || errors.Is(err, strconv.ErrRange)
}

// bound is a number, or a column that gives one for each row.
type bound struct {
	number int
	column int // or noColumn
}

const noColumn = -1

// Unlimited is the most of a range that has none.
const Unlimited = math.MaxInt

// bounds finds the columns of a range on a key.
func (r Range) bounds(t *table.Table, key []int) (least, most bound, err error) {
	leastText, mostText, err := r.cut(t)
	if err != nil {
		return least, most, err
	}
	least, err = readBound(t, key, leastText)
	if err != nil {
		return least, most, err
	}
	most, err = readBound(t, key, mostText)
	if err == nil && least.column == noColumn && most.column == noColumn && least.number > most.number {
		err = fmt.Errorf("the least, %d, is above the most, %d", least.number, most.number)
	}
	return least, most, err
}

func readBound(t *table.Table, key []int, text string) (bound, error) {
	if number, ok := wholeNumber(text); ok {
		if number < 0 {
			return bound{}, errors.New("the cap or the least count is negative")
		}
		return bound{number, noColumn}, nil
	}
	column, err := t.BoundColumn(key, text)
	if err != nil {
		return bound{}, fmt.Errorf("a bound is a whole number or a column, and %w", err)
	}
	return bound{column: column}, nil
}
