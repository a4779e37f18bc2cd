package problem

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/lists"
)

// Read reads the columns that a checked question needs.
func Read(command Command, q *result.Question, t *table.Table) (*Problem, error) {
	in := &result.Input{Question: q, Table: t, Rows: lists.Range[int](t.Rows())}
	noteRepeats := t.SeekRepeats()
	s, err := command.read(in)
	noteRepeats()
	if err != nil {
		return nil, err
	}
	in.Options.Require, err = selectRows(t, "--require", q.Require)
	if err != nil {
		return nil, err
	}
	in.Options.Forbid, err = selectRows(t, "--forbid", q.Forbid)
	if err != nil {
		return nil, err
	}
	if err := readWeights(in); err != nil {
		return nil, err
	}
	if err := readZeros(in); err != nil {
		return nil, err
	}
	joinTwins(in, s.twins)
	return &Problem{command: command, in: in, shape: s}, nil
}

// readWeights also forbids the rows whose weight is infinitely bad.
func readWeights(in *result.Input) (err error) {
	q, t := in.Question, in.Table
	if !q.HasObjective() {
		return nil
	}
	in.Weights.Column, err = t.Column(q.Objective())
	if err != nil {
		return err
	}
	var barred []int
	in.Weights.Numbers, barred, err = t.Weights(in.Weights.Column, q.Maximizes(), in.Options.Forbid)
	if len(barred) > 0 {
		t.Notef("an infinitely bad weight leaves out %s", words.Listed(result.FromOne(barred), "row"))
	}
	in.Options.Forbid = append(in.Options.Forbid, barred...)
	return err
}

// joinTwins lets one row stand for each edge that has two: a required one, or else the better, or
// else the first. The other is spare, and left out. To forbid either is to forbid the edge.
func joinTwins(in *result.Input, twins []table.Twins) {
	if len(twins) == 0 {
		return
	}
	o, n := &in.Options, len(in.Rows)
	required, forbidden := bitset.FromInts(n, o.Require), bitset.FromInts(n, o.Forbid)
	for _, rows := range twins {
		kept, spare := int32(rows[0]), int32(rows[1])
		if !required.Has(kept) && (required.Has(spare) || in.IsBetter(rows[1], rows[0])) {
			kept, spare = spare, kept
		}
		if forbidden.Has(spare) {
			forbidden.Add(kept)
		}
		forbidden.Add(spare)
		required.Remove(spare)
		in.Spare = append(in.Spare, int(spare))
	}
	o.Require, o.Forbid = lists.Pick(in.Rows, required.Members()), lists.Pick(in.Rows, forbidden.Members())
}

// readZeros forbids the rows that weigh nothing, if asked. In a matrix it otherwise notes them,
// since a stored zero often means that there is no edge.
func readZeros(in *result.Input) error {
	q, t := in.Question, in.Table
	if !q.SkipZeros && !t.IsMatrix {
		return nil
	}
	column, err := t.ColumnOrUsual(q.Objective(), "weight")
	if err != nil {
		return fmt.Errorf("--skip-zeros needs weights: %w", err)
	}
	zeros := t.Zeros(column)
	if q.SkipZeros {
		in.Options.Forbid = append(in.Options.Forbid, zeros...)
	} else if len(zeros) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf(
			"%s holds %s, which count like any other entry; --skip-zeros leaves them out",
			t.Source, words.Counted(len(zeros), "zero")))
	}
	return nil
}

// selectRows reads lists of row numbers, and conditions such as color=red.
func selectRows(t *table.Table, flag string, selections []string) ([]int, error) {
	var rows []int
	for _, selection := range selections {
		if name, value, ok := strings.Cut(selection, "="); ok {
			column, err := t.Column(name)
			if err != nil {
				return nil, err
			}
			found, alike := t.Where(column, value)
			if alike != "" {
				t.Notef("%s %s misses the rows that have %.40q; add %[1]s %[4]s=%.40[3]s if they are meant too",
					flag, selection, alike, name)
			}
			if found == nil {
				return nil, fmt.Errorf("%s %s: no row has %q in column %s", flag, selection, value, t.Title(column))
			}
			rows = append(rows, found...)
			continue
		}
		for word := range strings.SplitSeq(selection, ",") {
			number, err := strconv.Atoi(strings.TrimSpace(word))
			if err != nil || number < 1 || number > t.Rows() {
				return nil, fmt.Errorf("%s takes row numbers from 1 to %d, or COL=VALUE, not %q", flag, t.Rows(), word)
			}
			rows = append(rows, number-1)
		}
	}
	return lists.Distinct(rows), nil
}
