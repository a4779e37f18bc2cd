package table

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	for column, want := range map[string]any{
		"1|-20|+3":                          Numbers{Exact: []int64{1, -20, 3}},
		"0.10|2.5e1|−.5":                    Numbers{Exact: []int64{1, 250, -5}, Exponent: -1},
		"1.234,5|1.000|7":                   Numbers{Exact: []int64{12345, 10000, 70}, Exponent: -1},
		"1,234|1,000,000":                   Numbers{Exact: []int64{1234, 1000000}},
		"1\u00a0234,5|0,250":                Numbers{Exact: []int64{123450, 25}, Exponent: -2},
		"-9223372036854775808|1":            Numbers{Exact: []int64{math.MinInt64, 1}},
		"9223372036854775808|1":             Numbers{Floats: []float64{1 << 63, 1}},
		"1e-999999999|0.30000000000001":     Numbers{Floats: []float64{0, 0.30000000000001}},
		"1|1e999999999":                     "line 3, column w: \"1e999999999\" is too large",
		"1|inf|+Infinity|∞|2":               Numbers{Exact: []int64{1, 0, 0, 0, 2}, Blank: []int{1, 2, 3}},
		"+1.5E+01|2.000000000000000000e-01": Numbers{Exact: []int64{150, 2}, Exponent: -1},
		"1|nan":                             "leave the row out with --forbid 2",
		"1|1e":                              "is not a finite number",
		"1|-inf":                            "would beat every total",
		"1|":                                "the cell is empty",
		"1.5|2,5":                           "decimal mark",
		"1,234|5":                           "say --decimal",
	} {
		table, err := read("k\tw\nx\t"+strings.ReplaceAll(column, "|", "\nx\t"), Options{Header: "yes", AllRows: true})
		if err != nil {
			t.Fatal(err)
		}
		got, _, err := table.Weights(1, false, nil)
		got.Unit = Unit{}
		says, refused := want.(string)
		if refused && !strings.Contains(fmt.Sprint(err), says) || !refused && !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v; want %v", column, got, err, want)
		}
	}
}

func FuzzDecimal(f *testing.F) {
	for _, seed := range []string{"0", "-1.50", "1e-400", "1,234.5", ".5E+3", "9223372036854775807"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var want float64
		d, ok := parseDecimal(text, '.')
		_, err := fmt.Sscanf(text+"\n", "%g\n", &want)
		if ok && err == nil && !strings.Contains(text, " ") && d.float() != want {
			t.Fatalf("%q is read as %v, not %v", text, d, want)
		}
	})
}
