package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"syscall"

	"example.com/matroidkit/cmd/matroid/internal/words"
)

// target is where an answer goes: to a stream that is open already, or else to a path.
type target struct {
	name   string // for messages
	stream io.Writer
	path   string
	// inPlace says that the path is a device, a pipe or an open file, and is not to be replaced.
	inPlace bool
}

func (inv *invocation) standardOutput() target {
	return target{name: "to standard output", stream: inv.system.Out}
}

// findTarget refuses, before any work is done, a place that would lose the answer or anything else.
func (inv *invocation) findTarget(flag, output string, inputs []string) (target, error) {
	if output == "" {
		return inv.standardOutput(), nil
	}
	to := target{name: output}
	old, err := os.Stat(output)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return to, to.failure(err)
	}
	for _, input := range inputs {
		input, _ = cutSheet(input)
		source, _ := os.Stat(input)
		if input == "-" {
			source = fileBehind(inv.system.In)
		}
		if old != nil && old.Mode().IsRegular() && os.SameFile(source, old) {
			return to, fmt.Errorf("%s %s would replace the input; use another name", flag, output)
		}
	}
	// A log that a stream is redirected to holds more than this run, so it is only added to.
	for _, stream := range []io.Writer{inv.system.Out, inv.system.Err} {
		if os.SameFile(fileBehind(stream), old) {
			to.stream = stream
			return to, nil
		}
	}
	to.path = followLinks(output)
	to.inPlace = old != nil && (!old.Mode().IsRegular() || openFilePath.MatchString(to.path))
	return to, to.failure(inv.checkWritable(to, old))
}

// fileBehind returns nil for a stream that is no file.
func fileBehind[Stream any](stream Stream) fs.FileInfo {
	if file, ok := any(stream).(*os.File); ok {
		info, _ := file.Stat()
		return info
	}
	return nil
}

var openFilePath = regexp.MustCompile(`^/(dev|proc/.+)/fd/\d+$`)

// followLinks returns the file that a path leads to, even if that does not exist yet. It stops at
// the name of an open file.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		directory, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(directory + "."); err == nil {
			directory = resolved + string(filepath.Separator)
		}
		path = directory + name
		next, err := os.Readlink(path)
		if err != nil || openFilePath.MatchString(path) {
			break
		}
		path = next
		if !filepath.IsAbs(next) {
			path = directory + next
		}
	}
	return path
}

// checkWritable tries what writing will do. Old is the file that is there, if any.
func (inv *invocation) checkWritable(to target, old fs.FileInfo) error {
	switch {
	case old == nil:
	case old.IsDir():
		return syscall.EISDIR
	case old.Mode()&fs.ModeNamedPipe != 0:
		return nil // opening would wait for a reader, and closing would end its input
	case old.Mode().Perm()&0o222 == 0:
		// Renaming, and an administrator, would override that.
		return errors.New("it is read-only; change that, or use another name")
	default:
		file, err := os.OpenFile(to.path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = file.Close() // nothing was written
	}
	if to.inPlace {
		return nil
	}
	defer inv.holdSignals()()
	draft, err := createDraft(to.path)
	if err != nil {
		return fmt.Errorf("no file can be made in its folder: %s", words.FileCause(err))
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// failure words an error by the name that the user gave, and not by that of a draft.
func (to target) failure(err error) error {
	if err == nil || isClosedPipe(err) {
		return nil
	}
	return fmt.Errorf("cannot write %s: %s", to.name, words.FileCause(err))
}
