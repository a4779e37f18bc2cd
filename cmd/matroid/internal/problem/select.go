package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
)

// This file reads the rows of --require, --forbid and --why.

var operator = regexp.MustCompile(`<=|>=|!=|[<>=]`)

// condition is COL=VALUE, or a comparison.
type condition struct{ column, operator, value string }

// conditions lists the ways to read a selection as one. A column's name may hold an operator, and wins.
func conditions(selection string) (ways []condition) {
	if column, value, ok := strings.Cut(selection, "="); ok {
		ways = append(ways, condition{column, "=", value})
	}
	for _, at := range operator.FindAllStringIndex(selection, -1) {
		ways = append(ways, condition{selection[:at[0]], selection[at[0]:at[1]], selection[at[1]:]})
	}
	return ways
}

// selectRows reads lists of row numbers, and conditions such as color=red. It keeps the order and any repeats.
// It also returns the conditions, as they would be bans.
func selectRows(t *table.Table, flag string, selections []string) (rows []int, bans []result.Ban, err error) {
	for _, selection := range selections {
		var found []int
		if ways := conditions(selection); ways != nil {
			c := likeliest(t, ways)
			found, err = meeting(t, flag, selection, c)
			column, _ := t.Column(c.column)
			bans = append(bans, result.Ban{Column: column, IsEquality: c.operator == "=", Rows: found})
		} else {
			found, err = numbered(t, flag, selection)
		}
		if err != nil {
			return nil, nil, err
		}
		rows = append(rows, found...)
	}
	return rows, bans, nil
}

func numbered(t *table.Table, flag, list string) (rows []int, err error) {
	for word := range strings.SplitSeq(list, ",") {
		number, err := strconv.Atoi(strings.TrimSpace(word))
		if err != nil || number < 1 || number > t.Rows() {
			return nil, fmt.Errorf("%s takes row numbers from 1 to %d, COL=VALUE or a comparison, not %q", flag, t.Rows(), word)
		}
		rows = append(rows, number-1)
	}
	return rows, nil
}

// likeliest takes the first way whose column there is. Else the one with the first operator words the error.
func likeliest(t *table.Table, ways []condition) condition {
	if at := slices.IndexFunc(ways, func(c condition) bool { return t.HasColumn(c.column) }); at >= 0 {
		return ways[at]
	}
	return slices.MinFunc(ways, func(a, b condition) int { return len(a.column) - len(b.column) })
}

func meeting(t *table.Table, flag, selection string, c condition) ([]int, error) {
	column, err := t.Column(c.column)
	if err != nil {
		return nil, err
	}
	if c.operator != "=" && c.operator != "!=" {
		rows, err := t.Compared(column, c.value, func(order int) bool {
			return strings.Contains(c.operator, [...]string{"<", "=", ">"}[order+1])
		})
		if err != nil {
			return nil, fmt.Errorf("%s %s: %w", flag, selection, err)
		}
		return rows, nil
	}
	found, alike, err := t.Equal(column, c.value)
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", flag, selection, err)
	}
	if c.operator == "!=" {
		if alike != "" {
			t.Notef("%s %s also takes the rows that have %.40q, which is written otherwise", flag, selection, alike)
		}
		return lists.Without(lists.Range[int](t.Rows()), found), nil
	}
	if alike != "" {
		t.Notef("%s %s misses the rows that have %.40q; add %[1]s %[4]s=%.40[3]s if they are meant too",
			flag, selection, alike, c.column)
	}
	if found == nil {
		return nil, fmt.Errorf("%s %s: no row has %q in column %s", flag, selection, c.value, t.Title(column))
	}
	return found, nil
}
