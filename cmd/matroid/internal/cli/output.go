package cli

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"golang.org/x/term"
)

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
