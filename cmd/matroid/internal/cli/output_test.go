package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestFailedWrites(t *testing.T) {
	for _, args := range [][]string{{"match", shifts}, {"--help"}} {
		for failure, want := range map[error]int{syscall.EPIPE: exitSolved, errors.New("the disk is full"): exitBadUse} {
			var said bytes.Buffer
			status := Run(args, System{Out: failingWriter{failure}, Err: &said})
			if status != want || (said.Len() > 0) != (want != exitSolved) {
				t.Errorf("%v, %v: status %d, %q", args, failure, status, said.String())
			}
		}
	}
}

func TestOutputFileIsWholeOrUntouched(t *testing.T) {
	path := fileWith(t, "old")
	err := writeFile(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, strings.Repeat("partial", 1<<16))
		return io.ErrShortWrite
	})
	left, _ := os.ReadDir(filepath.Dir(path))
	if text, _ := os.ReadFile(path); err == nil || string(text) != "old" || len(left) != 1 {
		t.Errorf("after a failure: %v, %.20q, %v", err, text, left)
	}
	got := run("", "match", shifts, "-o", path)
	if text, _ := os.ReadFile(path); got.out != "" || string(text) != run("", "match", shifts).out {
		t.Errorf("%+v, %q", got, text)
	}
}

func TestAPlaceThatCannotBeWrittenIsNamedBeforeReading(t *testing.T) {
	readOnly := fileWith(t, "old")
	if err := os.Chmod(readOnly, 0o400); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{
		readOnly, t.TempDir(), filepath.Join(t.TempDir(), "missing", "out"), filepath.Join(readOnly, "out"),
		filepath.Join(t.TempDir(), strings.Repeat("long", 100)),
	} {
		got := run("", "match", "-", "-o", path) // the empty input would be an error too
		if got.status != exitBadUse || !strings.Contains(got.err, "cannot write "+path) ||
			strings.Contains(got.err, ".matroid") {
			t.Errorf("%s: %+v", path, got)
		}
	}
}

func TestOutputFollowsALinkToANewFile(t *testing.T) {
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink("answer", link); err != nil {
		t.Skip(err)
	}
	run("", "match", shifts, "-o", link)
	text, err := os.ReadFile(filepath.Join(filepath.Dir(link), "answer"))
	if string(text) != run("", "match", shifts).out {
		t.Errorf("%q, %v", text, err)
	}
}
