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

// readProblem reads the files and the columns that a question needs, if accept allows the table. It
// passes on the readers' notes, even if it fails.
func (inv *invocation) readProblem(
	path string, command problem.Command, q *result.Question, accept func(*table.Table) error,
) (*problem.Problem, error) {
	var tables []*table.Table
	defer func() {
		for _, t := range tables {
			for _, note := range t.Notes {
				inv.say("note: %s", note)
			}
		}
	}()
	read := func(path string, options table.Options) (*table.Table, error) {
		path, sheet := cutSheet(path)
		options.Sheet = cmp.Or(sheet, options.Sheet)
		name, r, done, err := inv.open(path)
		if err != nil {
			return nil, err
		}
		defer done()
		t, err := table.Read(name, r, options)
		if err == nil {
			tables = append(tables, t)
		}
		return t, err
	}
	// The flags for reading are about the first file, but for the decimal mark, which holds for its added columns too.
	open := func(path string, wanted []string) (*table.Table, error) {
		if path == "-" {
			return nil, errors.New("only FILE can be standard input, since verify must be able to read the others again")
		}
		return read(path, table.Options{Wanted: wanted, Decimal: q.Input.Decimal})
	}
	t, err := read(path, problem.Options(command, q))
	if err != nil {
		return nil, err
	}
	if err := problem.Join(command, q, t, open); err != nil {
		return nil, err
	}
	if accept != nil {
		if err := accept(t); err != nil {
			return nil, err
		}
	}
	return problem.Read(command, q, t, open)
}
