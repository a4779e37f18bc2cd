package cli

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/term"

	"example.com/matroidkit/cmd/matroid/internal/problem"
	"example.com/matroidkit/cmd/matroid/internal/report"
	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/words"
)

// outlet is one copy of an answer.
type outlet struct {
	format  report.Format
	to      target
	isSaved bool // by --save
	// program, if not nil, takes the place of the format: the file gets the question, and not the answer.
	program problem.ProgramFormat
}

// findOutlets returns the output, and then each --save. It refuses what could not be written.
func (inv *invocation) findOutlets(f *flags, inputs []string) ([]outlet, error) {
	format, _ := report.FormatNamed(f.formatName)
	to, err := inv.findTarget("-o", f.output, inputs)
	if err != nil {
		return nil, err
	}
	if format.IsBinary && isTerminal(to.stream) {
		return nil, fmt.Errorf("--format %s is not for a terminal; say --save FILE.%s", format.Name, format.Extension)
	}
	if named, ok := report.FormatOfFile(f.output); ok && named.Name != format.Name {
		inv.say("note: -o %s gets the format %s, whatever its extension; --format %s or --save %[1]s writes %[3]s",
			f.output, format.Name, named.Name)
	}
	outlets := []outlet{{format: format, to: to}}
	for _, path := range f.saves {
		saved, err := inv.findSaved(path, inputs)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(outlets, saved.sharesFile) {
			return nil, fmt.Errorf("--save %s names a file that is written already; use another name", path)
		}
		outlets = append(outlets, saved)
	}
	if f.positions != "" && !slices.ContainsFunc(outlets, func(o outlet) bool { return o.format.CanDraw != nil }) {
		return nil, errors.New("--positions is for a picture; add --save FILE.svg")
	}
	return outlets, nil
}

func (inv *invocation) findSaved(path string, inputs []string) (outlet, error) {
	format, ok := report.FormatOfFile(path)
	program := problem.ProgramFormats[strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))]
	if !ok && program == nil {
		return outlet{}, fmt.Errorf("--save %q: the extension gives the format, so end the name in one of .%s",
			path, strings.Join(savedExtensions(), ", ."))
	}
	to, err := inv.findTarget("--save", path, inputs)
	return outlet{format, to, true, program}, err
}

func savedExtensions() []string {
	return append(report.Extensions(), slices.Sorted(maps.Keys(problem.ProgramFormats))...)
}

// writePrograms writes the question to the outlets that take it, and returns the others.
func (inv *invocation) writePrograms(outlets []outlet, p *problem.Problem) (others []outlet, _ error) {
	for _, o := range outlets {
		if o.program == nil {
			others = append(others, o)
			continue
		}
		var text bytes.Buffer // so that a refusal is not worded as a failure to write
		if err := p.WriteProgram(context.Background(), &text, o.program); err != nil {
			return nil, fmt.Errorf("--save %s: %w", o.to.path, err)
		}
		if err := inv.write(o.to, func(w io.Writer) error {
			_, err := text.WriteTo(w)
			return err
		}); err != nil {
			return nil, err
		}
	}
	return others, nil
}

func (o outlet) sharesFile(other outlet) bool {
	if o.to.stream != nil || other.to.stream != nil {
		return o.to.stream == other.to.stream
	}
	first, _ := filepath.Abs(o.to.path)
	second, _ := filepath.Abs(other.to.path)
	return first == second
}

func checkPictures(outlets []outlet, q *result.Question, p *problem.Problem) error {
	for _, o := range outlets {
		if canDraw := o.format.CanDraw; canDraw != nil && !canDraw(q, p.Graph() != nil, p.HasLoads()) {
			return errors.New("there is no graph to draw: no rule has edges; name their ends with --edge A,B")
		}
	}
	return nil
}

func needsStory(outlets []outlet) bool {
	return slices.ContainsFunc(outlets, func(o outlet) bool { return o.format.Explains || o.isSaved })
}

// writeAnswer writes every copy that it can, so that one failure does not lose the work.
func (inv *invocation) writeAnswer(answer *result.Answer, outlets []outlet, withStats bool) error {
	if !outlets[0].format.HoldsRemarks {
		for _, remark := range report.Remarks(answer) {
			inv.say("%s", remark)
		}
	}
	if s := answer.Result.Stats; withStats {
		inv.say("%d phases, %d oracle calls, %d path searches, %d bids; read in %.3f s, solved in %.3f s",
			s.Phases, s.OracleCalls, s.Paths, s.Bids, s.ReadSeconds, s.SolveSeconds)
		if s.Method != "" {
			inv.say("the method was %s", s.Method)
		}
		if s.Nodes > 0 {
			inv.say("the search looked at %s", words.Counted(int(s.Nodes), "branch/branches"))
		}
	}
	var failures []error
	for _, o := range slices.Concat(outlets[1:], outlets[:1]) { // the output last, since its reader may be slow
		failures = append(failures, inv.write(o.to, func(w io.Writer) error {
			out := report.Output{Writer: w, IsTerminal: isTerminal(o.to.stream), IsSaved: o.isSaved}
			note, err := o.format.Write(out, answer)
			if note != "" {
				inv.say("note: %s", note)
			}
			return err
		}))
	}
	return errors.Join(failures...)
}

func (inv *invocation) write(to target, render func(io.Writer) error) error {
	switch {
	case to.stream != nil:
		return to.failure(buffered(to.stream, render))
	case to.inPlace:
		return to.failure(appendTo(to.path, render))
	}
	defer inv.holdSignals()() // else one would leave the draft behind
	return to.failure(writeFile(to.path, render))
}

func (inv *invocation) holdSignals() (release func()) {
	if inv.system.HoldSignals == nil {
		return func() {}
	}
	return inv.system.HoldSignals()
}

func buffered(w io.Writer, render func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 1<<16)
	if err := render(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func appendTo(path string, render func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(file, render), file.Close())
}

func createDraft(beside string) (*os.File, error) {
	directory, _ := filepath.Split(beside)
	return os.OpenFile(directory+".matroid-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// writeFile replaces a file only once the new one is whole.
func writeFile(path string, render func(io.Writer) error) error {
	draft, err := createDraft(path)
	if err != nil {
		return err
	}
	if old, statErr := os.Stat(path); statErr == nil {
		err = draft.Chmod(old.Mode().Perm())
	}
	err = errors.Join(err, buffered(draft, render), draft.Sync(), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name())
	}
	return err
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	if runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// checkedWriter keeps the first failure, which the help printer would drop.
type checkedWriter struct {
	writer io.Writer
	err    error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	if w.err == nil {
		_, w.err = w.writer.Write(p)
	}
	return len(p), nil
}
