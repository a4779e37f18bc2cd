package words

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// fileCauses word what goes wrong with files, and the next step.
var fileCauses = []struct {
	err   error
	words string
}{
	{fs.ErrNotExist, "there is no such file or folder; check the spelling, and the working folder"},
	{fs.ErrPermission, "you lack the permission; change that, or use another place"},
	{syscall.EISDIR, "it is a folder; name a file"},
	{syscall.ENOTDIR, "a part of its path is a file, and not a folder; check the path"},
	{syscall.ENAMETOOLONG, "its name is too long; use a shorter one"},
	{syscall.ELOOP, "its links lead in a circle; name the file itself"},
	{syscall.ENOSPC, "there is no space left on the disk; free some, or use another"},
	{syscall.EDQUOT, "your share of the disk is full; free some space, or use another disk"},
	{syscall.EFBIG, "it would be larger than the system allows; raise that limit, or use another disk"},
	{syscall.EROFS, "its disk is read-only; use another"},
}

// FileCause says why a file could not be read or written. The sentence around it names the file, so the name of
// the call and the path, which may be a draft's, are left out.
func FileCause(err error) string {
	for _, cause := range fileCauses {
		if errors.Is(err, cause.err) {
			return cause.words
		}
	}
	const advice = "; check the file and its disk, and try again"
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return "the system reports: " + failed.Err.Error() + advice
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return "the system reports: " + failed.Err.Error() + advice
	}
	return err.Error()
}
