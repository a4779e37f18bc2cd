package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/problem"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// open returns a file, or standard input for "-", and the name by which messages call it.
func (inv *invocation) open(path string) (name string, r io.Reader, done func(), err error) {
	if path == "-" {
		return "standard input", inv.system.In, func() {}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return "", nil, nil, fmt.Errorf("cannot read %s: %s", path, words.FileCause(err))
	}
	return path, file, func() { _ = file.Close() }, nil
}

// cutSheet reads FILE#SHEET. The longest name that a file has wins, since both may hold a #.
func cutSheet(path string) (file, sheet string) {
	for at := len(path); at > 0; at = strings.LastIndexByte(path[:at], '#') {
		if _, err := os.Stat(path[:at]); err == nil {
			return path[:at], strings.TrimPrefix(path[at:], "#")
		}
	}
	return path, ""
}

// reader reads tables, and keeps them for their notes.
type reader struct {
	inv *invocation
	// decimal is the one flag for reading that holds for every file, since columns are added from one to another.
	decimal string
	tables  []*table.Table
}

func (r *reader) read(path string, options table.Options) (*table.Table, error) {
	path, sheet := cutSheet(path)
	options.Sheet = cmp.Or(sheet, options.Sheet)
	name, file, done, err := r.inv.open(path)
	if err != nil {
		return nil, err
	}
	defer done()
	t, err := table.Read(name, file, options)
	if err == nil {
		r.tables = append(r.tables, t)
	}
	return t, err
}

// readFurther is a [problem.Opener].
func (r *reader) readFurther(path string, options table.Options) (*table.Table, error) {
	if path == "-" {
		return nil, errors.New("only FILE can be standard input, since verify must be able to read the others again")
	}
	options.Decimal = r.decimal
	return r.read(path, options)
}

func (r *reader) sayNotes() {
	for _, t := range r.tables {
		for _, note := range t.Notes {
			r.inv.say("note: %s", note)
		}
	}
}

// readProblem reads the files and the columns that a question needs, if accept allows the table. It
// passes on the readers' notes, even if it fails.
func (inv *invocation) readProblem(
	path string, command problem.Command, q *result.Question, accept func(*table.Table) error,
) (*problem.Problem, error) {
	r := &reader{inv: inv, decimal: q.Input.Decimal}
	defer r.sayNotes()
	t, err := r.read(path, problem.Options(command, q))
	if err != nil {
		return nil, err
	}
	if err := problem.Join(command, q, t, r.readFurther); err != nil {
		return nil, err
	}
	if accept != nil {
		if err := accept(t); err != nil {
			return nil, err
		}
	}
	return problem.Read(command, q, t, r.readFurther)
}

// readPlaces returns the position of each vertex, or nil without --positions.
func (inv *invocation) readPlaces(f *flags, g *table.Graph) ([]complex128, error) {
	if f.positions == "" {
		return nil, nil
	}
	if g == nil {
		return nil, errors.New("--positions places the ends of edges, and no rule has any; name them with --edge A,B")
	}
	r := &reader{inv: inv, decimal: f.question.Input.Decimal}
	defer r.sayNotes()
	t, err := r.readFurther(f.positions, table.Options{Wanted: table.PlaceColumns()})
	if err != nil {
		return nil, err
	}
	return t.Places(g.Names)
}
