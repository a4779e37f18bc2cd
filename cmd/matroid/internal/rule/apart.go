package rule

import (
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/intersection/plan"
)

var apartKind = kind{
	name: "apart", form: "apart(COL,FILE[,KEY])", arguments: 2, takesKey: true,
	meaning: "no two rows, or two of one KEY, have a pair in FILE",
	read:    readApart,
}

// Apart keeps pairs of values out of the answer, or out of each of its groups.
type Apart struct {
	Path string
	// Values are those of the Columns, of which there may be several, as in a key.
	Columns []int
	Values  *table.Classes
	// Key is nil if the rule holds among all rows.
	Key    []int
	groups *table.Classes
	// Pairs are known after [Apart.Read].
	Pairs [][2]int32
}

func readApart(r Rule, t *table.Table) (Stated, error) {
	columns, values, err := readKey(t, r.Arguments[0])
	a := &Apart{Path: r.Arguments[1], Columns: columns, Values: values}
	if err == nil && r.key() != "" {
		a.Key, a.groups, err = readKey(t, r.key())
	}
	return Stated{Apart: a}, err
}

// Read takes the file of pairs, which has been read without a header.
func (a *Apart) Read(t, pairs *table.Table) (err error) {
	a.Pairs, err = pairs.PairsOf(t, a.Columns, a.Values.Names)
	return err
}

func (a *Apart) plan() plan.Rule[int] {
	if a.Key == nil {
		return plan.Apart(a.Values.Class, a.Pairs)
	}
	return plan.ApartWithin(a.groups.Class, a.Values.Class, a.Pairs)
}
